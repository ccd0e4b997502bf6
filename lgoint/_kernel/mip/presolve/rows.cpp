// What one row says about its columns: bounds, redundancy, and smaller coefficients (Savelsbergh).
#include "mip/presolve/workspace.hpp"
#include "mip/proof/term_bounds.hpp"

namespace lgoint::mip::presolve {
namespace {

// Longer bounds on an unbounded column are of little use, and may grow for ever.
constexpr std::size_t kLongestNewBound = 32;

double roughly(const Rational& value) { return is_whole(value) ? value.get_num().get_d() : value.get_d(); }

void refute_row(Workspace& w, Index row, Side side) {
    Limit limit = *w.rows[row].limits[side];
    for (const Cell* cell : w.cells(w.rows[row]))
        w.add(limit, w.bound(cell->column, cell->roomy(side)), abs(cell->value));
    w.refute(std::move(limit));
}

// The limit that the row puts on a column, on the side opposite to the roomy one, if it is worth having.
std::optional<Rational> new_bound(const Workspace::Column& column, const Cell& cell, Side side,
                                  const Rational& room, bool bounds_continuous) {
    const auto &near = column.limits[cell.roomy(side)], &far = column.limits[!cell.roomy(side)];
    const bool fixes = near && sgn(room) == 0;
    if (!column.is_integer && !fixes && !bounds_continuous) return {};
    // A first look in floating point can only miss a bound.
    const double steps = roughly(room) / std::abs(cell.value.get_d());
    if (near && far &&
        steps >= (roughly(far->value) + roughly(near->value)) * (column.is_integer ? 1 : 0.7) && !fixes)
        return {};
    Rational value = room / abs(cell.value);
    if (near) value -= near->value;
    if (!column.is_integer && !fixes) value = -floor_of(-value);
    if (far ? value >= far->value : !fixes && bit_length(floor_of(value)) > kLongestNewBound) return {};
    return value;
}

void tighten_bounds(Workspace& w, Index row, Side side, bool bounds_continuous) {
    const Activity activity = w.activity(row, side);
    if (activity.unbounded > 1) return;
    const Rational room = w.rows[row].limits[side]->value - activity.least;
    std::vector<std::pair<const Cell*, Rational>> found;
    for (const Cell* cell : w.cells(w.rows[row])) {
        const auto& column = w.columns[cell->column];
        if (activity.unbounded && column.limits[cell->roomy(side)]) continue;
        if (auto value = new_bound(column, *cell, side, room, bounds_continuous))
            found.emplace_back(cell, *value);
    }
    if (found.empty()) return;
    std::optional<TermBounds> term_bounds;
    if (w.proof) {
        Limit rest = *w.rows[row].limits[side];
        std::vector<TermBounds::Term> terms;
        for (const Cell* cell : w.cells(w.rows[row])) {
            Limit roomy{0, {}};
            if (w.columns[cell->column].limits[cell->roomy(side)])
                w.add(roomy, w.bound(cell->column, cell->roomy(side)), abs(cell->value));
            if (terms.size() == found.size() || found[terms.size()].first != cell)
                w.add(rest, roomy, 1);
            else
                terms.push_back({cell->column, Rational(sign_of(side) * cell->value), -roomy.value,
                                 roomy.sum.empty() ? std::pair(kNoLine, Rational()) : roomy.sum[0]});
        }
        term_bounds.emplace(std::move(terms), std::move(rest.sum), rest.value);
    }
    for (std::size_t k = 0; k < found.size(); ++k) {
        const Cell& cell = *found[k].first;
        Limit limit;
        if (term_bounds)
            limit.sum = term_bounds->isolate(k, *w.proof), w.multiply(limit, 1 / Rational(abs(cell.value)));
        limit.value = found[k].second;
        w.tighten_column(cell.column, opposite(cell.roomy(side)), std::move(limit));
    }
}

// Let the row be violated by at most e, with all columns at their tight bounds. One step of an integer column
// away from that bound need not gain more than e. The proof splits on whether any of them takes a step.
void tighten_coefficients(Workspace& w, Index row, Side side) {
    const Activity activity = w.activity(row, opposite(side));
    if (activity.unbounded) return;
    Rational excess = -activity.least - w.rows[row].limits[side]->value;
    std::vector<Cell*> large;
    const Big floor = floor_of(excess);
    for (Cell* cell : w.cells(w.rows[row]))
        if (w.columns[cell->column].is_integer && mpz_cmpabs(cell->value.get_mpz_t(), floor.get_mpz_t()) > 0)
            large.push_back(cell);
    if (large.empty()) return;
    w.multiply_row(row, Big(excess.get_den()));
    excess = excess.get_num();

    const auto tight = [&](const Cell* cell) -> const Limit& {
        return w.bound(cell->column, cell->roomy(opposite(side)));
    };
    Limit& limit = *w.rows[row].limits[side];
    std::array<Limit, 2> cases{limit, Limit{}};
    Split split{};
    if (w.proof) {
        // The sum of the steps is `start` - `steps` · x.
        Form steps;
        Rational start, largest;
        for (const Cell* cell : large) {
            steps.emplace_back(cell->column, sign_of(cell->roomy(opposite(side))));
            start += tight(cell).value, largest = std::max(largest, Rational(abs(cell->value)));
        }
        split = w.proof->split(steps, start.get_num() - 1);
        cases[kLower].sum.emplace_back(split[kLower], excess - largest);
        cases[kUpper].sum.emplace_back(split[kUpper], excess);
        std::size_t next = 0;
        for (const Cell* cell : w.cells(w.rows[row])) {
            if (next < large.size() && large[next] == cell)
                w.add(cases[kLower], tight(large[next++]), largest - abs(cell->value));
            else
                w.add(cases[kUpper], tight(cell), abs(cell->value));
        }
    }
    for (Cell* cell : large) {
        limit.value -= (abs(cell->value) - excess) * tight(cell).value;
        w.set_value(*cell, sgn(cell->value) * excess.get_num());
    }
    if (!w.proof) return;
    const int sign = sign_of(side);
    const std::string statement = w.proof->state(w.form(row), side, sign * limit.value);
    std::array<Line, 2> lines;
    for (const Side own : {kLower, kUpper})
        lines[own] = w.proof->derive(statement, cases[own].sum, sign, false);
    limit.sum = {{w.proof->join(statement, split, lines), sign}};
}

}  // namespace

void reduce_row(Workspace& w, Index row, const Techniques& techniques, bool bounds_continuous) {
    Limits& limits = w.rows[row].limits;
    w.charge(2 * w.rows[row].size + 10);
    w.make_primitive(row);
    if (w.rows[row].size && w.is_integral(row)) w.round_row(row, kLower), w.round_row(row, kUpper);
    if (limits[0] && limits[1] && limits[0]->value < -limits[1]->value)
        w.add(*limits[0], *limits[1], 1), w.refute(*limits[0]);
    for (const Side side : {kLower, kUpper}) {
        if (!limits[side]) continue;
        const Activity& activity = w.activity(row, side);
        if (!activity.unbounded && activity.least > limits[side]->value) refute_row(w, row, side);
        if (w.rows[row].size == 1 && techniques[Technique::singletons]) {
            const Cell& cell = *w.cells(w.rows[row])[0];
            w.tighten_column(cell.column, opposite(cell.roomy(side)), *limits[side]);
        } else if (techniques[Technique::bounds]) {
            tighten_bounds(w, row, side, bounds_continuous);
        }
    }
    for (const Side side : {kLower, kUpper}) {
        const Activity& activity = w.activity(row, opposite(side));
        if (limits[side] && !activity.unbounded && -activity.least <= limits[side]->value)
            w.drop_side(row, side);
    }
    if (!limits[kLower] && !limits[kUpper]) return w.rows[row].is_gone ? void() : w.drop_side(row, kLower);
    if (techniques[Technique::coefficients] && !(limits[kLower] && limits[kUpper]))
        tighten_coefficients(w, row, limits[kUpper] ? kUpper : kLower);
}

}  // namespace lgoint::mip::presolve
