#include "hilbert/candidates.hpp"

#include <new>
#include <numeric>

#include "hilbert/hilbert.hpp"
#include "hilbert/reduction.hpp"

namespace lgoint::hilbert {
namespace {

constexpr std::size_t kMostEntries = 1 << 25;  // Of the irreducible points of one simplex.
constexpr std::size_t kMostListed = 4096;  // Points of a parallelepiped that is listed before any is dropped.
constexpr std::size_t kMostComparedDirectly = 128;
constexpr std::size_t kFirstStage = 256, kSieveSize = 2048;

template <class Lane>
Dense<Lane> irreducible_rows(const Dense<Lane>& rows, std::size_t size, Watch& watch) {
    std::vector<Degree<Lane>> degrees(rows.height);
    for (std::size_t i = 0; i < rows.height; ++i) degrees[i] = degree_of(rows[i], size);
    const auto heights_of = [&](std::size_t i, Lane*) { return rows[i]; };
    Dense<Lane> kept = rows.take(irreducible<Lane>(degrees, size, heights_of, false, watch));
    if (kept.entries.size() > kMostEntries) throw std::bad_alloc();
    return kept;
}

// Recognises most points that dominate one of 64 given ones, from the leading bits of their entries alone.
template <class Lane>
class CoarseSieve {
  public:
    CoarseSieve(std::size_t size, std::size_t bits)
        : shift_(std::max(bits, kBits) - kBits), surely_below_(size, (1 << kBits) + 1) {}

    void set_points(const Dense<Lane>& points) {
        std::fill(surely_below_.bits.begin(), surely_below_.bits.end(), 0);
        for (std::size_t j = 0; j < surely_below_.height; ++j) {
            Bits* sets = surely_below_[j];
            for (std::size_t i = 0; i < std::min<std::size_t>(points.height, 64); ++i)
                sets[((points[i][j] - 1) >> shift_) + 1] |= Bits(1) << i;
            std::partial_sum(sets, sets + surely_below_.words, sets, std::bit_or<Bits>());
        }
    }

    bool reduces(const Lane* point) const {
        Bits common = ~Bits(0);
        for (std::size_t j = 0; j < surely_below_.height; ++j) common &= surely_below_[j][point[j] >> shift_];
        return common;
    }

  private:
    static constexpr std::size_t kBits = 9;
    std::size_t shift_;
    BitRows surely_below_;
};

// The lowest points so far sieve the next ones, so that few are ever stored or sorted.
template <class Lane, class T>
Dense<Lane> sieve(const Parallelepiped<T>& box, std::size_t size, Watch& watch) {
    Dense<Lane> found(0, padded<Lane>(size));
    CoarseSieve<Lane> coarse(size, bit_length(box.denominator()));
    Reducers<Lane> lowest(size);
    typename Reducers<Lane>::Question question;
    std::size_t capacity = kFirstStage;
    const auto next_stage = [&]() __attribute__((noinline)) {
        found = irreducible_rows(found, size, watch);
        lowest = Reducers<Lane>(size);
        for (std::size_t i = 0; i < std::min(found.height / 2 + 1, kSieveSize); ++i) lowest.add(found[i]);
        lowest.index(watch), coarse.set_points(found);
        capacity = 3 * found.height + kFirstStage;
    };
    with_fast_bits([&] {
        box.template enumerate<Lane>([&](const Lane* point) {
            if (coarse.reduces(point) || lowest.reduce(point, question)) return true;
            found.append(point);
            if (found.height == capacity) next_stage();
            return true;
        });
    });
    return irreducible_rows(found, size, watch);
}

// The irreducible points with a positive coefficient on each of the `needed` edges.
template <class Lane, class T>
Dense<T> own_points(const Parallelepiped<T>& box, std::size_t size, const Indices& needed, Watch& watch) {
    const std::size_t width = padded<Lane>(size);
    std::vector<Lane> least(width);
    for (const std::size_t edge : needed) least[edge] = 1;
    Dense<T> points(0, size);
    const auto report = [&](const Lane* point) {
        points.resize(points.height + 1);
        box.to_point(point, points[points.height - 1]);
    };
    Dense<Lane> rows;
    if (box.volume() > long(kMostListed)) {
        rows = sieve<Lane>(box, size, watch);
    } else {
        rows = Dense<Lane>(convert<Word>(box.volume()).raw - 1, width);
        Indices own;
        with_fast_bits([&] {
            std::size_t count = 0;
            box.template enumerate<Lane>([&](const Lane* point) {
                if (dominates(point, least.data(), width)) own.push_back(count);
                for (std::size_t j = 0; j < width; j += kLanesPerVector<Lane>)
                    std::memcpy(rows[count] + j, point + j, sizeof(Lane) * kLanesPerVector<Lane>);
                return ++count, true;
            });
            if (own.size() > kMostComparedDirectly) return;
            for (const std::size_t i : own) {
                std::size_t k = 0;
                while (k < count && (k == i || !dominates(rows[i], rows[k], width))) ++k;
                if (k == count) report(rows[i]);
            }
        });
        if (own.size() <= kMostComparedDirectly) return points;
        rows = irreducible_rows(rows, size, watch);
    }
    for (std::size_t i = 0; i < rows.height; ++i) {
        if (i % 256 == 255) watch.tick();
        if (dominates(rows[i], least.data(), width)) report(rows[i]);
    }
    return points;
}

}  // namespace

template <class T>
std::size_t Candidates::add_points(Parallelepiped<T>& box, const Indices& simplex) {
    box.move_to(simplex);
    const std::size_t size = simplex.size(), inversion = 100 + size * size + 9 * box.inverse_support();
    if (box.volume() == 1) return inversion;
    if (convert<Big>(box.volume()) > max_volume_) {
        oversized.push_back(take_rows(rays_, simplex));
        return inversion;
    }
    const Indices needed = centre_.height() ? box.negative_edges(centre_.as<T>().entries) : Indices{};
    box.find_steps();
    const std::size_t bits = bit_length(box.volume());
    const auto list = bits <= kLaneBits<std::int16_t> && size > 8 ? own_points<std::int16_t, T>
                      : bits <= kLaneBits<std::int32_t>           ? own_points<std::int32_t, T>
                                                                  : own_points<std::int64_t, T>;
    Dense<T> found = list(box, size, needed, watch_);
    const std::size_t work =
        3 * inversion + (convert<Word>(box.volume()).raw + 40 * found.height) * (4 + size);
    if (found.height) points.emplace_back(std::move(found));
    return work;
}

std::size_t Candidates::add_simplex(const Indices& simplex) {
    try {
        if (!box_) box_.emplace(rays_, watch_);
        return add_points(*box_, simplex);
    } catch (const Overflow&) {
        box_.reset();
        Parallelepiped<Big> box(rays_, watch_);
        return add_points(box, simplex);
    }
}

Rows parallelepiped_points(const std::vector<Rows>& simplices, Watch& watch) {
    const Rows no_centre;
    const Big max_volume = Big(1) << 60;
    std::vector<Rows> parts(simplices.size());
    watch.parallel_for(simplices.size(), 1, [&](std::size_t k, auto, unsigned) {
        Indices all = indices_below(simplices[k].height());
        Candidates candidates(simplices[k], no_centre, max_volume, watch);
        watch.charge(candidates.add_simplex(all));
        if (!candidates.oversized.empty()) throw std::bad_alloc();
        candidates.points.push_back(simplices[k]);
        parts[k] = concatenate(candidates.points, all.size());
    });
    return concatenate(parts, simplices.at(0).width());
}

}  // namespace lgoint::hilbert
