// The integer points of a box that satisfy some inequalities, and no longer do if one entry falls by 1.
#pragma once

#include <optional>

#include "core/rows.hpp"
#include "core/watch.hpp"

namespace lgoint::gaps {

// For 0 <= z <= upper and rows·(1, z) >= 0, as (1, z). None if there are more than `most`, or if the search
// takes far longer than so many would.
std::optional<Rows> minimal_points(const Rows& rows, const std::vector<Big>& upper, std::size_t most,
                                   Watch& watch);

}  // namespace lgoint::gaps
