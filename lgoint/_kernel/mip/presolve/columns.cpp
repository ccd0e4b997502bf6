// Ways to be rid of one column: it is fixed, nothing holds it back from a bound, or a row gives its value.
#include "mip/presolve/workspace.hpp"

namespace lgoint::mip::presolve {
namespace {

constexpr long kFill = 4, kFillOfFreeColumn = 2000;
constexpr std::size_t kLongestEntry = 44, kLongestDenominator = 20;
// The activity of a longer row is not computed anew for each of its columns.
constexpr Index kShortRow = 100;

std::size_t longest_entry(Workspace& w, Index row) {
    std::size_t bits = 0;
    for (const Cell* cell : w.cells(w.rows[row])) bits = std::max(bits, bit_length(cell->value));
    w.charge(w.rows[row].size / 8);
    return bits;
}

// Whether the cell's row keeps the column within this bound.
bool implies_bound(Workspace& w, const Cell& cell, Side bound) {
    const auto& row = w.rows[cell.row];
    const auto& column = w.columns[cell.column];
    const Side side = sgn(cell.value) > 0 ? bound : opposite(bound);
    if (!row.limits[side] || (row.size > kShortRow && !row.activities)) return false;
    const Activity& activity = w.activity(cell.row, side);
    const auto& near = column.limits[opposite(bound)];
    if (activity.unbounded > (near ? 0 : 1)) return false;
    Rational implied = (row.limits[side]->value - activity.least) / abs(cell.value);
    if (near) implied -= near->value;
    return implied <= column.limits[bound]->value;
}

bool is_implied_free(Workspace& w, Index column, Side bound) {
    if (!w.columns[column].limits[bound]) return true;
    const auto& cells = w.cells(w.columns[column]);
    w.charge(5 * cells.size());
    return std::any_of(cells.begin(), cells.end(),
                       [&](const Cell* cell) { return implies_bound(w, *cell, bound); });
}

// An integer column must come out as an integer, and numbers should stay short.
bool is_good_pivot(Workspace& w, const Cell& pivot, bool is_urgent) {
    const auto& column = w.columns[pivot.column];
    if (column.is_integer) {
        const Limits& limits = w.rows[pivot.row].limits;
        if (abs(pivot.value) != 1 || !is_whole(limits[limits[kUpper].has_value()]->value) ||
            !w.is_integral(pivot.row))
            return false;
    }
    if (is_urgent) return true;
    if (const Big denominator = lcm(w.cost_denominator, Rational(column.cost / pivot.value).get_den());
        denominator != w.cost_denominator && bit_length(denominator) > kLongestDenominator)
        return false;
    const std::size_t own = column.size > 1 ? longest_entry(w, pivot.row) : 0;
    for (const Cell* cell : column.cells) {
        if (cell == &pivot) continue;
        const Rational ratio = Rational(cell->value) / pivot.value;
        if (bit_length(ratio.get_num()) + own > kLongestEntry ||
            (!is_whole(ratio) && bit_length(ratio.get_den()) + longest_entry(w, cell->row) > kLongestEntry))
            return false;
    }
    return true;
}

// The row holds with equality, on its only side or on both.
void eliminate(Workspace& w, const Cell& pivot) {
    if (w.columns[pivot.column].is_integer) {
        const Limits& limits = w.rows[pivot.row].limits;
        const Side side = Side(limits[kUpper].has_value());
        Postsolve::Step step{pivot.column, sign_of(side) * limits[side]->value.get_num() * pivot.value, {}};
        for (const Cell* cell : w.cells(w.rows[pivot.row]))
            if (cell != &pivot) step.terms.emplace_back(cell->column, -cell->value * pivot.value);
        w.steps.push_back(std::move(step));
    }
    w.substitute(pivot);
}

void fix(Workspace& w, Index column, Side side) {
    const auto& own = w.columns[column];
    if (own.is_integer && own.limits[side] && sgn(own.limits[side]->value))
        w.steps.push_back({column, sign_of(side) * own.limits[side]->value.get_num(), {}});
    w.drop_column(column);
}

long fill_of(const Workspace& w, const Cell& pivot) {
    const long height = w.columns[pivot.column].size, width = w.rows[pivot.row].size;
    return (height - 1) * (width - 1) - (height + width - 1);
}

bool aggregate(Workspace& w, Index column, const Techniques& techniques) {
    const auto& own = w.columns[column];
    if (!techniques[own.size == 1 ? Technique::singletons : Technique::aggregation]) return false;
    // Without bounds on a column, inexact multipliers prove nothing.
    const bool is_free = !own.limits[kLower] && !own.limits[kUpper];
    const Cell* pivot = nullptr;
    for (const Cell* cell : own.cells) {
        const auto& row = w.rows[cell->row];
        if ((own.size == 1 || fill_of(w, *cell) <= (is_free ? kFillOfFreeColumn : kFill)) &&
            (!pivot || row.size < w.rows[pivot->row].size) && row.is_equation() &&
            is_good_pivot(w, *cell, is_free))
            pivot = cell;
    }
    if (!pivot) return false;
    if (own.size > 1 && w.rows[pivot->row].size > 2) {
        if (!is_implied_free(w, column, kLower) || !is_implied_free(w, column, kUpper)) return false;
        w.drop_bound(column, kLower), w.drop_bound(column, kUpper);
    }
    eliminate(w, *pivot);
    return true;
}

}  // namespace

void reduce_column(Workspace& w, Index column, const Techniques& techniques) {
    const auto& own = w.columns[column];
    w.charge(own.size + 2);
    if (own.is_fixed()) return fix(w, column, kLower);
    // The rows that keep the column from moving towards each bound.
    std::array<Index, 2> locks{};
    std::array<const Cell*, 2> last_lock{};
    for (const Cell* cell : w.cells(w.columns[column]))
        for (const Side side : {kLower, kUpper})
            if (w.rows[cell->row].limits[side])
                ++locks[!cell->roomy(side)], last_lock[!cell->roomy(side)] = cell;
    const auto gains = [&](Side bound) { return sgn(own.cost) * sign_of(bound) >= 0; };

    if (techniques[Technique::dominated] || !own.size) {
        for (const Side bound : {kLower, kUpper})
            if (!locks[bound] && gains(bound) && own.limits[bound]) return fix(w, column, bound);
        // It can go as far as its rows need.
        if (!sgn(own.cost) && (own.is_integer ? !own.size : !locks[kLower] || !locks[kUpper]))
            return w.drop_column(column);
    }
    if (techniques[Technique::singletons] && own.size == 1 && !own.is_integer && !sgn(own.cost))
        return w.drop_column(column);
    if (aggregate(w, column, techniques) || !techniques[Technique::dominated]) return;
    // If only one row stops a column that gains, some optimum has that row tight.
    for (const Side bound : {kLower, kUpper}) {
        const Cell* const pivot = last_lock[bound];
        if (locks[bound] != 1 || !gains(bound) || fill_of(w, *pivot) > kFill) continue;
        const Limits& limits = w.rows[pivot->row].limits;
        if ((limits[kLower] && limits[kUpper]) || (own.limits[bound] && !implies_bound(w, *pivot, bound)))
            continue;
        if (is_good_pivot(w, *pivot, false)) return eliminate(w, *pivot);
    }
}

void scale_to_whole_bounds(Workspace& w, Index column) {
    Big factor = 1;
    for (const auto& limit : w.columns[column].limits)
        if (limit && !is_whole(limit->value)) factor = lcm(factor, limit->value.get_den());
    if (factor == 1 || bit_length(factor) > 2 * kLongestDenominator) return;
    for (const auto& limit : w.columns[column].limits)
        if (limit && bit_length(floor_of(limit->value * factor)) > kLongestEntry) return;
    for (const Cell* cell : w.cells(w.columns[column]))
        if (bit_length(Big(factor / gcd(factor, cell->value))) + longest_entry(w, cell->row) > kLongestEntry)
            return;
    w.scale_column(column, factor);
}

}  // namespace lgoint::mip::presolve
