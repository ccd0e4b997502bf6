// Decides for many points whether they lie in the cone of a growing pool of generators.
#pragma once

#include <optional>

#include "core/watch.hpp"
#include "gaps/basis.hpp"
#include "gaps/pricing.hpp"

namespace lgoint::gaps {

// Pairs of a generator's index and its weight, and the positive multiple of the point that they add up to.
using Combination = std::pair<std::vector<std::pair<std::size_t, Big>>, Big>;

// A set of the first 64 coordinates.
using Support = std::uint64_t;

struct Pool {
    explicit Pool(std::size_t width)
        : exact(0, width), words(Dense<Word>(0, width)), rough(0, width), all(width) {}

    Dense<Big> exact;
    std::optional<Dense<Word>> words;  // None once an entry does not fit.
    Dense<float> rough;                // Scaled to length 1.
    Directions all;
    std::vector<Support> supports;
    Support positive = 0, negative = 0;  // Where some generator is so.
};

class Sieve {
  public:
    explicit Sieve(std::size_t width);

    void add(const Rows& generators, Watch& watch);
    // None for a point of the cone. Else a facet or an equation, whose product with the point is negative.
    std::optional<std::vector<Big>> separate(const std::vector<Big>& point, Watch& watch);
    Indices outside(const Rows& points, Watch& watch) const;
    std::vector<std::optional<Combination>> combinations(const Rows& points, Watch& watch) const;

  private:
    template <class Visit>
    void walk_through(const Rows& points, Watch& watch, const Visit& visit) const;
    void require_width(std::size_t width) const;

    Pool pool_;
    Basis<Big> start_;  // It spans the same space as the pool.
};

}  // namespace lgoint::gaps
