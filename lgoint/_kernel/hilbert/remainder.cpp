// Tests whether given points generate the rays and parallelepipeds of some simplicial cones.
#include "hilbert/hilbert.hpp"
#include "hilbert/parallelepiped.hpp"

namespace lgoint::hilbert {
namespace {

constexpr std::size_t kSimplicesPerChunk = 32;
constexpr std::size_t kProbes = 64;  // Points tried in a simplex that is too large to enumerate.

Indices marked(const std::vector<char>& flags) {
    Indices indices;
    for (std::size_t k = 0; k < flags.size(); ++k)
        if (flags[k]) indices.push_back(k);
    return indices;
}

template <class T>
Dense<T> heights_over(const Dense<T>& facets, const Dense<T>& points, Watch& watch) {
    Dense<T> heights(0, facets.height);
    heights.entries.reserve(points.height * facets.height);
    for (std::size_t i = 0; i < points.height; ++i) {
        if (i % 16 == 0) watch.tick();
        heights.resize(i + 1);
        for (std::size_t f = 0; f < facets.height; ++f)
            heights[i][f] = dot(facets[f], points[i], points.width);
    }
    return heights;
}

// Takes members from a point for as long as it stays in the cone.
template <class T>
class Subtractor {
  public:
    Subtractor(const Rows& facets, const Rows& members, Watch& watch)
        : facets_(facets.as<T>()),
          members_(members.as<T>()),
          member_heights_(heights_over(facets_, members_, watch)) {}

    // What is left, unless that is zero. One pass is enough: heights only fall, so a member that does not
    // fit never will.
    std::optional<Point> remainder(std::vector<T> point) const {
        std::vector<T> heights(facets_.height);
        for (std::size_t f = 0; f < heights.size(); ++f)
            heights[f] = dot(facets_[f], point.data(), point.size());
        for (std::size_t m = 0; m < members_.height; ++m) {
            const T* member = member_heights_[m];
            if (!std::equal(heights.begin(), heights.end(), member, std::greater_equal<T>())) continue;
            T times(0);
            for (std::size_t f = 0; f < heights.size(); ++f)
                if (sgn(member[f]) > 0 && (sgn(times) == 0 || heights[f] / member[f] < times))
                    times = heights[f] / member[f];
            for (std::size_t f = 0; f < heights.size(); ++f) heights[f] -= times * member[f];
            for (std::size_t j = 0; j < point.size(); ++j) point[j] -= times * members_[m][j];
        }
        if (std::all_of(point.begin(), point.end(), [](const T& entry) { return sgn(entry) == 0; }))
            return {};
        return convert_all<Big>(point);
    }

  private:
    Dense<T> facets_, members_, member_heights_;
};

template <class T>
std::optional<Point> remainder_in(Parallelepiped<T>& box, std::size_t size, bool only_probe,
                                  const Subtractor<T>& subtractor, std::size_t& tried) {
    std::optional<Point> remainder;
    std::vector<T> point(size);
    using Lane = std::conditional_t<kIsBig<T>, Big, std::int64_t>;
    box.find_steps();
    box.template enumerate<Lane>([&](const Lane* coefficients) {
        box.to_point(coefficients, point.data());
        remainder = subtractor.remainder(point);
        return (++tried < kProbes || !only_probe) && !remainder;
    });
    return remainder;
}

}  // namespace

std::pair<std::optional<Point>, Indices> first_remainder(const Rows& rays, const Simplices& simplices,
                                                         const std::optional<Big>& max_volume,
                                                         const Rows& facets, const Rows& members,
                                                         Watch& watch) {
    return in_narrowest_type([&](auto zero) -> std::pair<std::optional<Point>, Indices> {
        using T = decltype(zero);
        const Subtractor<T> subtractor(facets, members, watch);
        const Dense<T> edges = rays.as<T>();
        const std::size_t size = rays.width(), each_point = facets.height() * size + 8 * members.height();
        watch.charge(2 * (members.height() + edges.height) * each_point);
        for (std::size_t i = 0; i < edges.height; ++i) {
            watch.tick();
            if (auto rest = subtractor.remainder({edges[i], edges[i] + edges.width})) return {rest, {}};
        }
        std::vector<std::optional<Point>> remainders(simplices.size());
        std::vector<char> is_oversized(simplices.size());
        // Only simplices after a find are skipped, so the first find is the same on any number of threads.
        std::atomic<std::size_t> found_at{simplices.size()};
        std::vector<std::size_t> tried(simplices.size());
        watch.parallel_for(simplices.size(), kSimplicesPerChunk, [&](auto begin, auto end, unsigned) {
            Parallelepiped<T> box(rays, watch);
            for (std::size_t k = begin; k < end && k < found_at; ++k) {
                box.move_to(simplices[k]);
                if (box.volume() == 1) continue;
                is_oversized[k] = max_volume && convert<Big>(box.volume()) > *max_volume;
                remainders[k] = remainder_in(box, size, is_oversized[k], subtractor, tried[k]);
                if (remainders[k]) found_at = k;
            }
        });
        for (std::size_t k = 0; k < simplices.size(); ++k) {
            watch.charge(500 + 12 * size * size + 2 * tried[k] * each_point);
            if (remainders[k]) return {remainders[k], {}};
        }
        return {std::nullopt, marked(is_oversized)};
    });
}

}  // namespace lgoint::hilbert
