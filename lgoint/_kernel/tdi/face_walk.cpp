#include "tdi/face_walk.hpp"

#include "polyhedra/conversion/double_description.hpp"

namespace lgoint::tdi {
namespace {

// What a node of a container and its allocations take besides the contents, roughly.
constexpr std::size_t kSetOverhead = 80, kPointOverhead = 144;
// Up to this many generators, a search among them is sure to cost less than a conversion.
constexpr std::size_t kFewGenerators = 10'000, kWorkToScanAGenerator = 16;

}  // namespace

template <class T>
const FaceWalk::Matrices<T>& FaceWalk::matrices() {
    auto& known = std::get<std::optional<Matrices<T>>>(matrices_);
    if (!known) {
        Dense<T> rows = rows_.as<T>();
        Indices all = indices_below(rows.height);
        Dense<T> columns = columns_of(rows, all);
        for (const std::size_t row : all) rows[row][0] = 0;
        known = Matrices<T>{std::move(columns), std::move(rows)};
    }
    return *known;
}

// Puts a new minimal face in the queue, and marks its whole class as found.
template <class T>
void FaceWalk::enter(Dense<T> point, RowSet tight, Watch& watch) {
    const Rank rank{point[0][0] == 1, count_bits(tight.data(), tight.size()), is_peeled_.size()};
    is_peeled_.push_back(false);
    for (const T& entry : point.entries) point_bytes_ += sizeof(T) + bit_length(entry) / 64 * 8;
    point_bytes_ += kPointOverhead;
    waiting_.emplace(rank, std::move(point));
    std::vector<const RowSet*> orbit{&found_.try_emplace(std::move(tight), std::get<2>(rank)).first->first};
    RowSet image(orbit[0]->size());
    for (std::size_t k = 0; k < orbit.size() && !is_full(); ++k) {
        if (k % 256 == 255) watch.tick();
        for (const Indices& symmetry : symmetries_) {
            std::fill(image.begin(), image.end(), 0);
            for_each_bit(orbit[k]->data(), image.size(),
                         [&](std::size_t row) { set_bit(image.data(), symmetry[row]); });
            if (const auto [place, is_new] = found_.try_emplace(image, std::get<2>(rank)); is_new)
                orbit.push_back(&place->first);
        }
    }
    watch.charge(orbit.size() * (500 + symmetries_.size() * (100 + 3 * std::get<1>(rank))));
}

// The ratio test: enters the other end of an edge, if it has one. Returns whether that is peeled.
template <class T>
bool FaceWalk::follow(const T* point, const T* slacks, const T* edge, const T* rates, Watch& watch) {
    const std::size_t count = rows_.height();
    std::size_t first = count;
    for (std::size_t i = 0; i < count; ++i)
        if (sgn(rates[i]) < 0 && (first == count || slacks[i] * rates[first] > slacks[first] * rates[i]))
            first = i;
    if (first == count) return false;
    RowSet tight(words_for(count));
    for (std::size_t i = 0; i < count; ++i)
        if (slacks[i] * rates[first] == slacks[first] * rates[i]) set_bit(tight.data(), i);
    if (is_skipped(tight)) return false;
    if (const auto known = found_.find(tight); known != found_.end()) return is_peeled_[known->second];
    Dense<T> end(1, rows_.width());
    for (std::size_t j = 0; j < end.width; ++j) end[0][j] = slacks[first] * edge[j] - rates[first] * point[j];
    make_primitive(end[0], end.width);
    enter(std::move(end), std::move(tight), watch);
    return false;
}

bool FaceWalk::is_skipped(const RowSet& tight) const {
    const auto is_missed = [&](const RowSet& rows) {
        return !count_common(rows.data(), tight.data(), tight.size());
    };
    return std::any_of(needed_.begin(), needed_.end(), is_missed);
}

void FaceWalk::skip_faces_without(const std::vector<Indices>& row_lists) {
    needed_.clear();
    for (const Indices& rows : row_lists) {
        RowSet set(words_for(rows_.height()));
        for (const std::size_t row : rows) {
            if (row >= rows_.height()) throw std::out_of_range("no such row");
            set_bit(set.data(), row);
        }
        needed_.push_back(std::move(set));
    }
}

// The first coordinate is in no normal, so it stays a line and is 0 in all edges.
template <class T>
std::optional<Dense<T>> FaceWalk::edges_at(const T* point, const RowSet& tight, std::size_t most_work,
                                           Watch& watch) {
    const Dense<T>& normals = matrices<T>().normals;
    if (!generators_)
        return given_edges_ ? given_edges_->as<T>()
                            : SmallCone<T>(normals, members(tight), watch).extreme_rays(most_work);
    if (const std::size_t count = generators_->tight.height; count > kFewGenerators)
        if (auto edges =
                SmallCone<T>(normals, members(tight), watch).extreme_rays(count * kWorkToScanAGenerator))
            return edges;
    return edges_to(*generators_, point, tight, watch);
}

// Returns whether the face counts as visited. If it is done again, what was already recorded does not change.
template <class T>
bool FaceWalk::visit(const Dense<T>& point, std::size_t most_conversion, Watch& watch) {
    const auto& [columns, normals] = matrices<T>();
    const Dense<T> slacks = products(point, columns, watch);
    const RowSet tight = zeros_of(slacks[0], slacks.width);
    if (is_skipped(tight)) return false;
    if (generators_ && generators_->has_two_levels) return true;
    const std::optional<Dense<T>> edges = edges_at(point[0], tight, most_conversion, watch);
    if (!edges) {
        Dense<T> cone = normals.take(members(tight));
        if (!fills_span(cone, watch)) peeled_.unsettled.emplace_back(members(tight), std::nullopt);
        hard_cone_ = std::move(cone);
        return false;
    }
    const Dense<T> rates = products(*edges, columns, watch);
    Indices shared;
    for (std::size_t k = 0; k < edges->height; ++k) {
        if (k % 64 == 63) watch.tick();
        if (follow(point[0], slacks[0], (*edges)[k], rates[k], watch)) shared.push_back(k);
    }
    watch.charge(rates.height * (200 + 3 * rates.width * kEntryWork<T>));
    Peeling<T>(normals, *edges, rates, peeled_, watch).peel(tight, std::move(shared));
    return true;
}

void FaceWalk::add(const Rows& point, Watch& watch) {
    in_narrowest_type([&](auto zero) {
        Dense<decltype(zero)> own = point.as<decltype(zero)>();
        RowSet tight = zeros_of(products(own, matrices<decltype(zero)>().columns, watch)[0], rows_.height());
        if (!found_.count(tight)) enter(std::move(own), std::move(tight), watch);
    });
}

std::vector<Unsettled> FaceWalk::run(std::size_t work, std::size_t most_conversion, Watch& watch) {
    const std::size_t start = watch.meter.done;
    // A visit that ran out of work may have left unsettled faces.
    while (!waiting_.empty() && peeled_.unsettled.empty() && !hard_cone_) {
        if (watch.meter.done - start >= work || is_full()) break;
        watch.tick();
        const auto next = given_edges_ ? waiting_.find(last_rank_) : waiting_.begin();
        std::tie(last_rank_, last_point_) = *next;
        const bool is_visited = in_narrowest_type(
            [&](auto zero) { return visit(last_point_.as<decltype(zero)>(), most_conversion, watch); });
        given_edges_.reset();
        if (is_visited) visited_.push_back(last_point_), is_peeled_[std::get<2>(last_rank_)] = true;
        if (!hard_cone_) waiting_.erase(next);
    }
    return std::exchange(peeled_.unsettled, {});
}

// Enters all minimal faces at once, and keeps the list for their edges.
template <class T>
void FaceWalk::adopt(Dense<T> rays, Watch& watch) {
    const auto& [columns, normals] = matrices<T>();
    BitRows tight(rays.height, words_for(normals.height));
    RowSet everywhere(tight.words, ~Bits(0));
    bool has_two_levels = true;
    for (std::size_t k = 0; k < rays.height; ++k) {
        watch.tick();
        Dense<T> ray = rays.take({k});
        const std::vector<T> slacks = products(ray, columns, watch).entries;
        const RowSet zeros = zeros_of(slacks.data(), slacks.size());
        std::copy(zeros.begin(), zeros.end(), tight[k]);
        everywhere = meet(std::move(everywhere), zeros);
        has_two_levels &= ray[0][0] <= 1 && *std::max_element(slacks.begin(), slacks.end()) <= 1;
        if (sgn(ray[0][0]) != 0 && !found_.count(zeros)) enter(std::move(ray), zeros, watch);
    }
    // The rows that are tight everywhere are not low, and are all that is left of each normal cone.
    const Dense<T> no_edges(0, normals.width);
    if (has_two_levels) Peeling<T>(normals, no_edges, no_edges, peeled_, watch).peel(everywhere, {});
    polyhedra::conversion::DoubleDescription basis(normals.width);
    basis.add_independent(normals, watch);
    generators_ = Generators{std::move(rays), std::move(tight), int(basis.ray_count()), has_two_levels};
}

void FaceWalk::adopt_generators(const Rows& rays, Watch& watch) {
    in_narrowest_type([&](auto zero) { adopt(rays.as<decltype(zero)>(), watch); });
    hard_cone_.reset(), given_edges_.reset();
}

bool FaceWalk::is_full() const {
    const std::size_t set_bytes = kSetOverhead + sizeof(Bits) * words_for(rows_.height());
    return (found_.size() + peeled_.seen.size()) * set_bytes + point_bytes_ > most_bytes_;
}

}  // namespace lgoint::tdi
