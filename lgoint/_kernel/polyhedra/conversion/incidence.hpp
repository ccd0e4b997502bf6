// Which vectors are orthogonal to which, and what that says about redundancy.
#pragma once

#include "core/bit_rows.hpp"
#include "core/row_operations.hpp"

namespace lgoint::polyhedra::conversion {

// For each row of `left`, the set of rows of `right` whose product with it has the given sign.
BitRows products_with_sign(const Rows& left, const Rows& right, int sign, Watch& watch);

// Generators of a cone, sorted by the extreme rays of its dual on which they vanish: the extreme ones, one
// for each maximal proper set of dual rays; and those of the lineality space, which vanish on all.
std::pair<Indices, Indices> generator_roles(const Rows& generators, const Rows& dual_rays, Watch& watch);

// The first of the points (t, x), with t > 0, at whose x / t the one row of `form` is least.
std::size_t lowest_point(const Rows& points, const Rows& form, Watch& watch);

}  // namespace lgoint::polyhedra::conversion
