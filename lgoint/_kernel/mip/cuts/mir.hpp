// Mixed-integer rounding (Nemhauser and Wolsey), in exact arithmetic.
//
// Integer multiples of inequalities, each with its slack, add up to an equation. Measured from a bound, every
// variable in it is nonnegative: Σ g·z = β. For a divisor d and f = β mod d, each mixed-integer point
// satisfies
//     Σ (⌊g/d⌋(d - f) + max(0, g mod d - f))·z  +  Σ min(0, g)·z  <=  ⌊β/d⌋(d - f),
// with the first sum over the integer variables. It is a split cut, and that is how it is proved.
#pragma once

#include "mip/cuts/cut.hpp"

namespace lgoint::mip::cuts {

// Any proposal gives a valid cut.
struct RoundingProposal {
    std::vector<Multiplier> multipliers;  // For the divisor 1.
    std::vector<Index> flipped;           // Columns that are measured from their farther bound.
    double efficacy = 0;
};

inline Side nearer_bound(const Separation& separation, Index column) {
    const auto [lower, upper] = separation.domain.root_box()[column];
    const double value = separation.point[column];
    return Side(is_finite(upper) && (!is_finite(lower) || double(upper) - value < value - double(lower)));
}

// Adds the cut, if it cuts off the point and has at most so many terms.
bool add_rounding_cut(Separation& separation, const RoundingProposal& proposal, std::size_t most_terms);

}  // namespace lgoint::mip::cuts
