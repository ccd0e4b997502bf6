// A mixed-integer program in integers, as the user's or as presolve has left it.
#pragma once

#include <array>

#include "lp/program.hpp"

namespace lgoint::mip {

using Index = std::uint32_t;
constexpr Index kNone = ~Index(0);
using Line = std::int64_t;  // The number of a constraint in a proof.
constexpr Line kNoLine = -1;
using lp::Place, lp::Rational, lp::ScaledVector, lp::SparseRow;

// Indexes pairs of things that a variable has for each of its bounds.
enum Side : bool { kLower = false, kUpper = true };
inline Side opposite(Side side) { return Side(!side); }
inline Side side_of(int sign) { return Side(sign > 0); }
inline int sign_of(Side side) { return side == kUpper ? 1 : -1; }

inline Big floor_of(const Rational& value) { return floor_quotient(value.get_num(), value.get_den()); }
inline bool is_whole(const Rational& value) { return mpz_cmp_ui(value.get_den_mpz_t(), 1) == 0; }

// It is maximised. The user's objective is at most scale · costs · x + offset.
struct Objective {
    std::vector<Big> costs;
    Rational scale = 1, offset = 0;
    bool is_integral = false;  // Whether costs · x is an integer at all mixed-integer points.

    // In a proof, `link` states the above, divided by the scale. After a split on the objective the proof
    // goes on under the assumption costs · x >= level, and so every leaf ends in a contradiction.
    Line link = kNoLine, level_line = kNoLine;
    std::optional<Big> level;

    // What costs · x must exceed to beat the user's value `best`; if it is integral, rounded down.
    Rational to_beat(const Rational& best) const {
        const Rational value = (best - offset) / scale;
        return is_integral ? Rational(floor_of(value)) : value;
    }
    bool admits(const Rational& bound, const std::optional<Rational>& best) const {
        return !best || (is_integral ? bound >= to_beat(*best) + 1 : bound > to_beat(*best));
    }
};

// The variables are the columns, then the rows' activities.
struct Problem {
    Index columns = 0;
    std::vector<SparseRow> rows;
    std::vector<lp::Bounds<Big>> bounds;
    std::vector<std::array<Line, 2>> lines;  // In a proof, those that state the bounds.
    std::vector<char> is_integer;            // By column.
    Objective objective;

    Index variables() const { return Index(bounds.size()); }
    Line line(Index variable, Side side) const { return lines.empty() ? kNoLine : lines[variable][side]; }
    std::size_t entries() const {
        std::size_t count = 0;
        for (const SparseRow& row : rows) count += row.size();
        return count;
    }
    bool has_integral(const std::vector<Big>& costs) const {
        for (Index j = 0; j < columns; ++j)
            if (!is_integer[j] && sgn(costs[j])) return false;
        return true;
    }
};

}  // namespace lgoint::mip
