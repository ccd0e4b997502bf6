// Whether a vector lies in a cone that is given by generators, and if not, a facet that it violates.
//
// A ray from an inner point in the vector's direction passes through simplicial cones of generators. It
// leaves each through a facet, which a generator beyond it extends to the next; if there is none, the ray has
// left the cone. This is the lexicographic simplex method: the inner point is g1 + e·g2 + e²·g3 + ... for a
// basis of generators and a tiny e. So the facet holds g1 if any violated one does, then g2 if possible, and
// so on.
#pragma once

#include <optional>

#include "core/rows.hpp"
#include "core/watch.hpp"

namespace lgoint::polyhedra::conversion {

class RayShooting {
  public:
    RayShooting(const Rows& generators, const Rows& lines, Watch& watch);

    // A basis of the forms that vanish on the cone.
    const Rows& equations() const { return equations_; }

    // The basis becomes the first independent ones of these generators, as far as they reach.
    void start_from(const Rows& generators, Watch& watch);

    // For a single row in the cone's span. Nothing if it lies in the cone.
    std::optional<Rows> violated_facet(const Rows& vector, Watch& watch) const;

  private:
    template <class T>
    std::optional<std::size_t> generator_beyond(const T* facet, std::size_t& block, Watch& watch) const;

    Rows generators_, equations_;
    std::size_t generator_bits_;
    Rows basis_, facets_;  // facet i is positive on generator i of the basis, and vanishes on the others
};

}  // namespace lgoint::polyhedra::conversion
