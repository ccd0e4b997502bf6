#include "polyhedra/conversion/adjacency.hpp"

#include <optional>

#include "polyhedra/conversion/set_index.hpp"

namespace lgoint::polyhedra::conversion {
namespace {

// Some rays, with their tight rows cut down to those that matter in this step.
struct Group {
    RayList rays;
    BitRows sets;
    std::vector<char> is_simple;
};

std::vector<Bits> union_of(const BitRows& tight, const RayList& rays) {
    std::vector<Bits> rows(tight.words);
    for (const RayIndex ray : rays)
        for (std::size_t w = 0; w < tight.words; ++w) rows[w] |= tight[ray][w];
    return rows;
}

RayList overlapping(const BitRows& tight, const RayList& rays, const std::vector<Bits>& rows, int needed) {
    RayList found;
    with_fast_bits([&] {
        for (const RayIndex ray : rays)
            if (count_common(tight[ray], rows.data(), tight.words) >= needed) found.push_back(ray);
    });
    return found;
}

// Packs the chosen rows into as few words as hold them.
class Restriction {
  public:
    Restriction(const BitRows& tight, std::vector<Bits> rows, int needed)
        : tight_(tight), rows_(std::move(rows)), needed_(needed), new_bit_(64 * tight.words) {
        std::uint32_t count = 0;
        for_each_bit(rows_.data(), tight.words, [&](std::size_t bit) { new_bit_[bit] = count++; });
        words_ = std::max<std::size_t>(words_for(count), 1);
        // Packing visits every bit, which a small saving does not repay.
        if (4 * words_ > 3 * tight.words) words_ = tight.words;
    }

    std::size_t words() const { return words_; }

    Group apply(const RayList& rays) const {
        Group group{overlapping(tight_, rays, rows_, needed_), {}, {}};
        group.sets = BitRows(group.rays.size(), words_);
        group.is_simple.resize(group.rays.size());
        with_fast_bits([&] {
            for (std::size_t k = 0; k < group.rays.size(); ++k) {
                const Bits* all = tight_[group.rays[k]];
                Bits* packed = group.sets[k];
                group.is_simple[k] = count_bits(all, tight_.words) == needed_ + 1;
                for (std::size_t w = 0; w < tight_.words; ++w) {
                    const Bits kept = all[w] & rows_[w];
                    if (words_ == tight_.words)
                        packed[w] = kept;
                    else
                        for_each_bit(&kept, 1, [&](auto bit) { set_bit(packed, new_bit_[64 * w + bit]); });
                }
            }
        });
        return group;
    }

  private:
    const BitRows& tight_;
    std::vector<Bits> rows_;
    int needed_;
    std::vector<std::uint32_t> new_bit_;
    std::size_t words_;
};

// Rays that refuted pairs with one query. They tend to refute its next pairs too.
class Refuters {
  public:
    void clear() { count_ = 0; }

    // `target` is the refuter's position if it is a target itself.
    void remember(const Bits* set, const Bits* query, std::size_t words, RayIndex target) {
        Bits digest = 0;
        for (std::size_t w = 0; w < words; ++w) digest |= set[w] & query[w];
        const std::size_t slot = count_++ % kCapacity;
        digests_[slot] = digest, sets_[slot] = set, targets_[slot] = target;
    }

    // `digest` is the union of the words of `common`.
    bool refute(const Bits* common, Bits digest, std::size_t words, RayIndex target) const {
        for (std::size_t k = std::min(count_, kCapacity); k-- > 0;)
            if (!(digest & ~digests_[k]) && targets_[k] != target && is_subset(common, sets_[k], words))
                return true;
        return false;
    }

  private:
    static constexpr std::size_t kCapacity = 64;
    std::size_t count_ = 0;
    Bits digests_[kCapacity];
    const Bits* sets_[kCapacity];
    RayIndex targets_[kCapacity];
};

// Each ray of the smaller side (a query) looks for its neighbours in the larger one (the targets).
class EdgeSearch {
  public:
    EdgeSearch(Group queries, Group targets, int needed, Watch& watch)
        : queries_(std::move(queries)),
          targets_(std::move(targets)),
          words_(queries_.sets.words),
          index_(std::move(targets_.sets), queries_.rays.size(), watch),
          needed_(needed),
          watch_(watch) {}

    bool may_meet_degenerate_pairs() const {
        const auto has_degenerate = [](const Group& group) {
            return std::find(group.is_simple.begin(), group.is_simple.end(), false) != group.is_simple.end();
        };
        return has_degenerate(queries_) && has_degenerate(targets_);
    }

    // Degenerate pairs can also be refuted by other queries and by the rays on the hyperplane.
    void add_bystanders(BitRows others) {
        first_query_ = others.height;
        others.bits.insert(others.bits.end(), queries_.sets.bits.begin(), queries_.sets.bits.end());
        others.height += queries_.sets.height;
        others_.emplace(std::move(others), 8 * queries_.rays.size(), watch_);
    }

    std::vector<RayPair> edges() const {
        const std::size_t count = queries_.rays.size();
        const std::size_t work_each = targets_.rays.size() / kBitLanes + (others_ ? 64 * words_ : 8);
        const std::size_t chunk = std::max<std::size_t>(kChunkWork / work_each, 1);
        std::vector<std::vector<RayPair>> parts((count + chunk - 1) / chunk);
        watch_.parallel_for(count, chunk, [&](std::size_t begin, std::size_t end, unsigned) {
            Scratch scratch(words_);
            with_fast_bits([&] {
                for (std::size_t query = begin; query < end; ++query)
                    search(query, scratch, parts[begin / chunk]);
            });
            watch_.charge((end - begin) * (100 + targets_.rays.size() / 16) + scratch.work);
        });
        std::vector<RayPair> pairs;
        for (const auto& part : parts) pairs.insert(pairs.end(), part.begin(), part.end());
        return pairs;
    }

  private:
    static constexpr std::size_t kChunkWork = 8000;
    static constexpr RayIndex kNoTarget = ~RayIndex(0);

    struct Scratch {
        explicit Scratch(std::size_t words) : elements(words), common(words) {}
        ElementList elements;
        std::vector<Bits> common;
        RayList candidates;
        Refuters refuters;
        std::size_t work = 0;
    };

    void search(std::size_t query, Scratch& scratch, std::vector<RayPair>& edges) const {
        scratch.elements.assign(queries_.sets[query]);
        scratch.candidates.clear();
        index_.each_overlapping(scratch.elements, needed_,
                                [&](RayIndex found) { scratch.candidates.push_back(found); });
        scratch.refuters.clear();
        const std::size_t size = scratch.elements.end() - scratch.elements.begin();
        scratch.work += (20 + 2 * words_) * scratch.candidates.size() + 4 * size;
        std::size_t seen = 0;
        for (const RayIndex position : scratch.candidates) {
            if (++seen % 1024 == 0) watch_.tick();
            const RayIndex target = index_.origin(position);
            if (queries_.is_simple[query] || targets_.is_simple[target] ||
                !is_refuted(query, position, scratch))
                edges.emplace_back(queries_.rays[query], targets_.rays[target]);
        }
    }

    // Whether a third ray is tight on all rows that the pair has in common.
    bool is_refuted(std::size_t query, RayIndex position, Scratch& scratch) const {
        const Bits *mine = queries_.sets[query], *theirs = index_.set(position);
        Bits *common = scratch.common.data(), digest = 0;
        for (std::size_t w = 0; w < words_; ++w) digest |= common[w] = mine[w] & theirs[w];
        if (scratch.refuters.refute(common, digest, words_, position)) return true;
        scratch.elements.assign(common);
        scratch.work +=
            100 + targets_.rays.size() / 64 + 4 * (scratch.elements.end() - scratch.elements.begin());
        const auto other_refutes = [&](RayIndex third) {
            if (others_->origin(third) == first_query_ + query) return false;
            scratch.refuters.remember(others_->set(third), mine, words_, kNoTarget);
            return true;
        };
        const auto target_refutes = [&](RayIndex third) {
            if (third == position) return false;
            scratch.refuters.remember(index_.set(third), mine, words_, third);
            return true;
        };
        return others_->any_containing(scratch.elements, other_refutes) ||
               index_.any_containing(scratch.elements, target_refutes);
    }

    Group queries_, targets_;
    std::size_t words_;
    SetIndex index_;
    std::optional<SetIndex> others_;
    std::size_t first_query_ = 0;
    unsigned needed_;
    Watch& watch_;
};

}  // namespace

std::vector<RayPair> crossing_edges(const BitRows& tight, const Sides& sides, std::size_t dimension,
                                    Watch& watch) {
    watch.charge(2000 + tight.height * (20 + 4 * tight.words));
    const int needed = int(dimension) - 2;
    const bool from_positive = sides.positive.size() < sides.negative.size();
    const RayList& smaller = from_positive ? sides.positive : sides.negative;

    // Only rows that are tight somewhere on both sides matter, and only rays with enough of them.
    std::vector<Bits> rows = union_of(tight, smaller);
    const RayList larger = overlapping(tight, from_positive ? sides.negative : sides.positive, rows, needed);
    const std::vector<Bits> on_larger = union_of(tight, larger);
    for (std::size_t w = 0; w < tight.words; ++w) rows[w] &= on_larger[w];
    const Restriction restriction(tight, std::move(rows), needed);
    Group queries = restriction.apply(smaller), targets = restriction.apply(larger);
    if (queries.rays.empty() || targets.rays.empty()) return {};

    watch.charge((queries.rays.size() + targets.rays.size()) * 20 * (restriction.words() - 1));
    EdgeSearch search(std::move(queries), std::move(targets), needed, watch);
    if (search.may_meet_degenerate_pairs()) search.add_bystanders(restriction.apply(sides.zero).sets);
    std::vector<RayPair> edges = search.edges();
    if (!from_positive)
        for (auto& [first, second] : edges) std::swap(first, second);
    return edges;
}

}  // namespace lgoint::polyhedra::conversion
