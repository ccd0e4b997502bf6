#include "mip/presolve/workspace.hpp"

namespace lgoint::mip::presolve {

Workspace::Workspace(const Problem& problem, ProofWriter* proof, Watch& watch)
    : rows(problem.rows.size()), columns(problem.columns), proof(proof), watch_(watch) {
    for (Index v = 0; v < problem.variables(); ++v) {
        Limits& limits = v < problem.columns ? columns[v].limits : rows[v - problem.columns].limits;
        for (const Side side : {kLower, kUpper}) {
            const auto& given = problem.bounds[v].toward(sign_of(side));
            if (!given) continue;
            limits[side].emplace().value = sign_of(side) * *given;
            if (proof) limits[side]->sum = {{problem.line(v, side), sign_of(side)}};
        }
    }
    const Objective& objective = problem.objective;
    for (Index j = 0; j < problem.columns; ++j)
        columns[j].cost = objective.scale * objective.costs[j], columns[j].is_integer = problem.is_integer[j];
    objective_.value = objective.offset;
    if (objective.link != kNoLine) objective_.sum = {{objective.link, objective.scale}};
    for (Index i = 0; i < rows.size(); ++i) {
        for (const auto& [j, entry] : problem.rows[i]) {
            Cell* const cell = &cells_.emplace_back(Cell{i, j, entry});
            rows[i].cells.push_back(cell), ++rows[i].size;
            columns[j].cells.push_back(cell), ++columns[j].size;
        }
        charge(2 * rows[i].size + 10);
    }
}

const std::vector<Cell*>& Workspace::cells(Vector& vector) {
    auto& list = vector.cells;
    if (list.size() > vector.size)
        list.erase(std::remove_if(list.begin(), list.end(), [](Cell* cell) { return !sgn(cell->value); }),
                   list.end());
    return list;
}

const Activity& Workspace::activity(Index row, Side side) {
    auto& both = rows[row].activities;
    if (both) return (*both)[side];
    charge(rows[row].size + 5);
    both.emplace();
    std::array<Big, 2> whole;
    for (const Cell* cell : cells(rows[row])) {
        for (const Side own : {kLower, kUpper}) {
            const auto& limit = columns[cell->column].limits[cell->roomy(own)];
            if (!limit)
                ++(*both)[own].unbounded;
            else if (!is_whole(limit->value))
                (*both)[own].least -= abs(cell->value) * limit->value;
            else if (sgn(cell->value) > 0)
                subtract_product(whole[own], cell->value, limit->value.get_num());
            else
                add_product(whole[own], cell->value, limit->value.get_num());
        }
    }
    for (const Side own : {kLower, kUpper}) (*both)[own].least += whole[own];
    return (*both)[side];
}

bool Workspace::is_integral(Index row) {
    const auto& list = cells(rows[row]);
    return std::all_of(list.begin(), list.end(),
                       [&](const Cell* cell) { return columns[cell->column].is_integer; });
}

void Workspace::add(Limit& to, const Limit& from, const Rational& weight) const {
    if (sgn(from.value)) to.value += weight * from.value;
    for (const auto& [line, multiplier] : from.sum) to.sum.emplace_back(line, weight * multiplier);
}

void Workspace::multiply(Limit& limit, const Rational& factor) const {
    limit.value *= factor;
    for (auto& [line, multiplier] : limit.sum) multiplier *= factor;
}

template <class Terms>
void Workspace::give_line(Limit& limit, const Terms& terms, Side side, bool rounds) {
    const int sign = sign_of(side);
    limit.sum = {
        {proof->derive(proof->state(terms, side, sign * limit.value), limit.sum, sign, rounds), sign}};
}

Form Workspace::form(Index row) {
    Form terms;
    for (const Cell* cell : cells(rows[row])) terms.emplace_back(cell->column, cell->value);
    return terms;
}

const Limit& Workspace::row_limit(Index row, Side side) {
    Limit& limit = *rows[row].limits[side];
    if (limit.sum.size() > 1) give_line(limit, form(row), side, false);
    return limit;
}

const Limit& Workspace::bound(Index column, Side side) {
    Limit& limit = *columns[column].limits[side];
    if (limit.sum.size() > 1) give_line(limit, column, side, false);
    return limit;
}

void Workspace::refute(Limit limit) {
    throw Infeasible{proof ? proof->refute(limit.sum, Rational(0), {}) : Conclusion{}};
}

void Workspace::touch_row(Index row) {
    rows[row].is_changed = true, rows[row].activities.reset();
    ++changes;
}

void Workspace::touch_column(Index column) {
    columns[column].is_changed = true;
    for (const Cell* cell : cells(columns[column])) touch_row(cell->row);
    ++changes;
}

void Workspace::tighten_row(Index row, Side side, Limit limit) {
    auto& own = rows[row].limits[side];
    if (own && own->value <= limit.value) return;
    own = std::move(limit);
    touch_row(row);
}

void Workspace::round_row(Index row, Side side) {
    auto& limit = rows[row].limits[side];
    if (!limit || is_whole(limit->value)) return;
    limit->value = floor_of(limit->value);
    if (proof) give_line(*limit, form(row), side, true);
}

void Workspace::tighten_column(Index column, Side side, Limit limit) {
    Limits& limits = columns[column].limits;
    const bool rounds = columns[column].is_integer && !is_whole(limit.value);
    if (rounds) limit.value = floor_of(limit.value);
    if (limits[side] && limits[side]->value <= limit.value) return;
    if (rounds && proof) give_line(limit, column, side, true);
    if (const auto& other = limits[opposite(side)]; other && limit.value < -other->value)
        add(limit, *other, 1), refute(std::move(limit));
    limits[side] = std::move(limit);
    touch_column(column);
}

void Workspace::drop_side(Index row, Side side) {
    Row& own = rows[row];
    own.limits[side].reset();
    own.is_changed = true, ++changes;
    own.is_gone = !own.limits[opposite(side)];
    for (Cell* cell : own.cells) {
        columns[cell->column].is_changed = true;
        if (own.is_gone && sgn(cell->value)) set_value(*cell, 0);
    }
}

void Workspace::drop_bound(Index column, Side side) {
    columns[column].limits[side].reset();
    touch_column(column);
}

void Workspace::set_value(Cell& cell, Big value) {
    if (!sgn(cell.value = std::move(value))) --rows[cell.row].size, --columns[cell.column].size;
    columns[cell.column].is_changed = true;
    touch_row(cell.row);
}

void Workspace::add_to_cell(Index row, Index column, const Big& value) {
    Vector& shorter =
        rows[row].size < columns[column].size ? static_cast<Vector&>(rows[row]) : columns[column];
    for (Cell* cell : shorter.cells)
        if (cell->row == row && cell->column == column && sgn(cell->value))
            return set_value(*cell, cell->value + value);
    Cell* const cell = &cells_.emplace_back(Cell{row, column, 0});
    rows[row].cells.push_back(cell), ++rows[row].size;
    columns[column].cells.push_back(cell), ++columns[column].size;
    set_value(*cell, value);
}

void Workspace::multiply_row(Index row, const Rational& factor) {
    if (factor == 1) return;
    charge(rows[row].size);
    for (Cell* cell : cells(rows[row])) divide_exactly(cell->value *= factor.get_num(), factor.get_den());
    for (auto& limit : rows[row].limits)
        if (limit) multiply(*limit, factor);
    rows[row].activities.reset();
}

void Workspace::make_primitive(Index row) {
    Big divisor;
    for (const Cell* cell : cells(rows[row]))
        if ((divisor = gcd(divisor, cell->value)) == 1) return;
    if (sgn(divisor)) multiply_row(row, 1 / Rational(divisor));
}

// Removes entry · column from the row's limits, or with kNone from the objective's.
void Workspace::take_out(Index row, Index column, const Rational& entry) {
    if (!sgn(entry)) return;
    if (row == kNone) return add(objective_, bound(column, side_of(sgn(entry))), abs(entry));
    for (const Side side : {kLower, kUpper}) {
        const Side roomy = Side((sgn(entry) > 0) != side);
        if (!rows[row].limits[side]) continue;
        if (columns[column].limits[roomy])
            add(*rows[row].limits[side], bound(column, roomy), abs(entry));
        else
            drop_side(row, side);
    }
    touch_row(row);
}

void Workspace::drop_column(Index column) {
    Column& own = columns[column];
    charge(4 * own.size + 5);
    take_out(kNone, column, own.cost);
    for (Cell* cell : cells(own)) {
        const Rational entry = cell->value;
        set_value(*cell, 0);
        take_out(cell->row, column, entry);
    }
    own.is_gone = true, ++changes;
}

void Workspace::substitute(const Cell& pivot) {
    const Index row = pivot.row, column = pivot.column;
    const std::vector<Cell*> source = cells(rows[row]), targets = cells(columns[column]);
    charge(6 * source.size() * targets.size());
    for (const Cell* target : targets) {
        if (target == &pivot) continue;
        const Rational ratio = Rational(-target->value) / pivot.value;
        const Index other = target->row;
        multiply_row(other, ratio.get_den());
        for (const Side side : {kLower, kUpper})
            if (auto& limit = rows[other].limits[side])
                add(*limit, row_limit(row, sgn(ratio) > 0 ? side : opposite(side)), abs(ratio.get_num()));
        for (const Cell* cell : source) add_to_cell(other, cell->column, ratio.get_num() * cell->value);
        make_primitive(other);
    }
    if (const Rational ratio = columns[column].cost / pivot.value; sgn(ratio)) {
        cost_denominator = lcm(cost_denominator, ratio.get_den());
        add(objective_, row_limit(row, side_of(sgn(ratio))), abs(ratio));
        for (const Cell* cell : source)
            columns[cell->column].cost -= ratio * cell->value, columns[cell->column].is_changed = true;
    }
    drop_column(column);
}

void Workspace::merge(Index kept, Index gone, const Rational& ratio) {
    std::map<Index, Rational> rest{{kNone, columns[gone].cost - ratio * columns[kept].cost}};
    charge(10 * (columns[kept].size + columns[gone].size));
    for (const Cell* cell : cells(columns[kept])) rest[cell->row] = -ratio * cell->value;
    for (const Cell* cell : cells(columns[gone])) rest[cell->row] += cell->value;
    for (const auto& [row, entry] : rest) take_out(row, gone, entry);
    for (const Side side : {kLower, kUpper}) {
        auto& limit = columns[kept].limits[side];
        const Side other = sgn(ratio) > 0 ? side : opposite(side);
        if (limit && columns[gone].limits[other])
            add(*limit, bound(gone, other), abs(ratio));
        else
            limit.reset();
    }
    if (proof)
        for (const auto& [variable, entry] : proof->forms[gone])
            proof->forms[kept].emplace_back(variable, ratio * entry);
    for (Cell* cell : cells(columns[gone])) set_value(*cell, 0);
    columns[gone].is_gone = true;
    touch_column(kept);
}

void Workspace::scale_column(Index column, const Big& factor) {
    Column& own = columns[column];
    for (Cell* cell : cells(own)) {
        multiply_row(cell->row, Big(factor / gcd(factor, cell->value)));
        divide_exactly(cell->value, factor);
    }
    for (auto& limit : own.limits)
        if (limit) multiply(*limit, factor);
    own.cost /= factor;
    if (proof)
        for (auto& [variable, entry] : proof->forms[column]) entry *= factor;
    touch_column(column);
}

void Workspace::export_objective(const std::vector<Index>& kept, Objective& objective) {
    Big numerator, denominator = 1;
    for (const Index j : kept) {
        if (numerator != 1) numerator = gcd(numerator, columns[j].cost.get_num());
        if (!is_whole(columns[j].cost)) denominator = lcm(denominator, columns[j].cost.get_den());
    }
    if (sgn(numerator)) objective.scale = Rational(numerator) / denominator;
    objective.offset = objective_.value;
    for (const Index j : kept)
        objective.costs.push_back(Rational(columns[j].cost / objective.scale).get_num());
    if (objective_.sum.empty()) return;
    Form terms{{kObjectiveColumn, 1 / objective.scale}};
    for (Index k = 0; k < kept.size(); ++k) terms.emplace_back(kept[k], -objective.costs[k]);
    multiply(objective_, 1 / objective.scale);
    give_line(objective_, terms, kUpper, false);
    objective.link = objective_.sum[0].first;
}

Presolved Workspace::finish() {
    Presolved result;
    Problem& problem = result.problem;
    auto& origins = result.postsolve.origins;
    std::vector<Index> places(columns.size());
    for (Index j = 0; j < columns.size(); ++j) {
        if (columns[j].is_gone) continue;
        places[j] = problem.columns++;
        origins.push_back(j), problem.is_integer.push_back(columns[j].is_integer);
        // The search takes only integer bounds, so another becomes a row.
        for (const Side side : {kLower, kUpper}) {
            auto& limit = columns[j].limits[side];
            if (!limit || is_whole(limit->value)) continue;
            rows.emplace_back().limits[side] = bound(j, side);
            add_to_cell(Index(rows.size() - 1), j, 1);
            limit->value = floor_of(limit->value) + 1;
        }
    }
    export_objective(origins, problem.objective);
    problem.objective.is_integral = problem.has_integral(problem.objective.costs);

    const auto export_limits = [&](Limits& limits, const auto& terms) {
        auto& bounds = problem.bounds.emplace_back();
        if (proof) problem.lines.push_back({kNoLine, kNoLine});
        for (const Side side : {kLower, kUpper}) {
            if (!limits[side]) continue;
            Limit& limit = *limits[side];
            (side == kUpper ? bounds.upper : bounds.lower) = sign_of(side) * limit.value.get_num();
            if (!proof) continue;
            if (limit.sum.size() != 1 || limit.sum[0].second != sign_of(side))
                give_line(limit, terms(), side, false);
            problem.lines.back()[side] = limit.sum[0].first;
        }
    };
    for (const Index j : origins) export_limits(columns[j].limits, [&] { return j; });
    for (Index i = 0; i < rows.size(); ++i) {
        if (rows[i].is_gone) continue;
        for (const auto& limit : rows[i].limits)
            if (limit) multiply_row(i, Big(limit->value.get_den()));
        export_limits(rows[i].limits, [&] { return form(i); });
        SparseRow& row = problem.rows.emplace_back();
        row.reserve(rows[i].size);
        for (Cell* cell : cells(rows[i])) row.emplace_back(places[cell->column], std::move(cell->value));
        origins.push_back(Index(columns.size()) + i);
        charge(row.size() + 5);
    }
    if (proof) {
        for (Index j = 0; j < problem.columns; ++j) proof->forms[j].swap(proof->forms[origins[j]]);
        proof->forms.resize(problem.columns);
    }
    result.postsolve.old_columns = Index(columns.size());
    result.postsolve.steps = std::move(steps);
    return result;
}

}  // namespace lgoint::mip::presolve
