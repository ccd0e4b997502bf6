// What the dual and the primal method share: the basis, its solves, and a pivot.
#include "lp/floating/simplex.hpp"

namespace lgoint::lp::floating {
namespace {

constexpr double kZero = 1e-13;
constexpr std::size_t kWorkBetweenReports = 200000;
constexpr int kMostRounds = 8;

}  // namespace

void Simplex::Vector::find_nonzeros() {
    count = 0;
    for (Index i = 0, size = Index(values.size() - 1); i < size; ++i) {
        indices[count] = i;
        count += std::abs(values[i]) > kZero;
    }
}

Simplex::Simplex(Index columns, double tolerance)
    : matrix_(columns),
      tolerance_(tolerance),
      true_costs_(columns),
      scattered_(columns),
      touched_(columns + 1) {
    State& s = state_;
    s.lower.assign(columns, -kInfinity), s.upper.assign(columns, kInfinity);
    s.values = s.costs = s.reduced_costs = true_costs_;
    s.positions.assign(columns, kNone), s.moves.assign(columns, kFree);
    last_edge_weights_.assign(columns, 1);
}

void Simplex::add_rows(const std::vector<Row>& rows) {
    State& s = state_;
    for (const Row& row : rows) {
        matrix_.add_row(row.entries, -1);
        s.lower.push_back(row.lower), s.upper.push_back(row.upper);
        for (auto* vector : {&s.values, &s.costs, &s.reduced_costs, &true_costs_}) vector->push_back(0);
        s.positions.push_back(0), s.moves.push_back(0), last_edge_weights_.push_back(1);
    }
    matrix_.index_columns();
    work_ += 8 * matrix_.size();
    needs_factors_ = true;
}

void Simplex::remove_rows(const std::vector<char>& is_removed) {
    State& s = state_;
    for (Index p = 0; p < s.basic.size(); ++p) last_edge_weights_[s.basic[p]] = s.edge_weights[p];
    s.basic.clear();
    const auto compact = [&](auto&... vectors) {
        Index kept = columns();
        for (Index i = 0; i < rows(); ++i)
            if (!is_removed[i]) ((vectors[kept] = vectors[columns() + i]), ...), ++kept;
        (vectors.resize(kept), ...);
    };
    compact(s.lower, s.upper, s.values, s.costs, s.reduced_costs, s.positions, s.moves, true_costs_,
            last_edge_weights_);
    matrix_.remove_rows(is_removed);
    add_rows({});
}

void Simplex::set_costs(const std::vector<double>& costs) {
    for (Index j = 0; j < columns(); ++j) true_costs_[j] = -costs[j];
    needs_factors_ = true;
}

void Simplex::set_bounds(Index variable, double lower, double upper) {
    State& s = state_;
    if (s.lower[variable] == lower && s.upper[variable] == upper) return;
    s.lower[variable] = lower, s.upper[variable] = upper;
    if (needs_factors_) return;
    if (is_basic(variable)) {
        s.basic_lower[s.positions[variable]] = lower, s.basic_upper[s.positions[variable]] = upper;
        return;
    }
    const double from = s.values[variable];
    if (variable < columns() && !matrix_.is_active(variable) && lower < upper)
        s.reduced_costs[variable] = priced(variable);
    rest(variable, s.moves[variable] == -1 || (!s.moves[variable] && from == upper) ? -1 : 1);
    move_nonbasic(variable, from);
    make_dual_feasible(variable);
    if (variable < columns()) work_ += 20 + 6 * matrix_.column(variable).size();
}

void Simplex::load(const std::vector<Place>& places) {
    for (Index v = 0; v < variables(); ++v) {
        state_.positions[v] = places[v] == Place::basic ? 0 : kNone;
        state_.moves[v] = places[v] == Place::at_upper ? -1 : 1;
    }
    needs_factors_ = true;
}

std::vector<Place> Simplex::places() const {
    std::vector<Place> places(variables());
    for (Index v = 0; v < variables(); ++v)
        places[v] = is_basic(v) ? Place::basic : state_.moves[v] == -1 ? Place::at_upper : Place::at_lower;
    return places;
}

void Simplex::save(State& state) {
    prepare();
    state = state_;
    work_ += 2 * variables() + 8 * rows();
}

void Simplex::restore(const State& state) {
    state_ = state;
    for (Index j = 0; j < columns(); ++j) matrix_.set_active(j, state_.moves[j] != 0);
    moved_.reset(rows());
    needs_factors_ = has_moves_ = false;
    work_ += 3 * variables() + 8 * rows();
}

std::vector<Entry> Simplex::tableau_row(Index variable) {
    prepare();
    std::vector<Entry> weights;
    if (!is_basic(variable)) return weights;
    row_.clear();
    state_.lu.inverse_row(state_.positions[variable], row_.values.data());
    row_.find_nonzeros();
    for (const Index i : row_.nonzeros()) weights.push_back({i, row_.values[i]});
    work_ += 2 * rows() + std::exchange(state_.lu.work, 0);
    return weights;
}

Simplex::Status Simplex::solve(double cutoff, std::size_t pivot_limit, Watch& watch) {
    last_pivot_ = pivots_ + pivot_limit, suspect_ = kNone;
    Status status = Status::optimal;
    prepare();
    for (int round = 0; round < kMostRounds; ++round) {
        if (!state_.is_dual_feasible) {
            // After a change of costs the basis may be feasible, which flipping bounds would undo.
            if (leaving_position() == kNone && (status = primal(watch)) != Status::optimal) break;
            for (Index v = 0; v < variables(); ++v) make_dual_feasible(v);
            state_.is_dual_feasible = true;
        }
        status = dual(cutoff, watch);
        if (status != Status::optimal || !state_.is_shifted) break;
        compute_reduced_costs(false);
        state_.is_dual_feasible = false, status = Status::unfinished;
    }
    report(watch);
    return status;
}

void Simplex::report(Watch& watch) {
    work_ += std::exchange(state_.lu.work, 0);
    watch.charge(work_ - std::exchange(reported_work_, work_));
    watch.tick();
}

bool Simplex::may_go_on(Watch& watch) {
    work_ += std::exchange(state_.lu.work, 0);
    if (work_ - reported_work_ > kWorkBetweenReports) report(watch);
    return pivots_ < last_pivot_ && std::isfinite(state_.objective);
}

void Simplex::prepare() {
    if (!needs_factors_) return apply_moves();
    factorise();
    compute_reduced_costs(false);
    compute_values();
    state_.objective = 0, state_.is_dual_feasible = false;
}

void Simplex::factorise() {
    State& s = state_;
    for (Index p = 0; p < s.basic.size(); ++p) last_edge_weights_[s.basic[p]] = s.edge_weights[p];
    const std::size_t start = work_ + s.lu.work;
    std::vector<Index> chosen;
    for (Index j = 0; j < columns(); ++j)
        if (is_basic(j)) chosen.push_back(j);
    elimination_.start(rows(), Index(chosen.size()));
    for (Index k = 0; k < chosen.size(); ++k) {
        for (const auto& element : matrix_.column(chosen[k])) {
            if (is_basic(columns() + element.index))
                elimination_.above[k].push_back({element.index, element.value});
            else
                elimination_.add(element.index, k, element.value);
        }
        work_ += 6 * matrix_.column(chosen[k]).size();
    }
    work_ += elimination_.eliminate() + 6 * variables();
    s.lu.assign(elimination_, rows());
    renewal_work_ = work_ + s.lu.work - start + matrix_.size() + 10 * variables();

    s.basic.resize(rows());
    for (Index i = 0; i < rows(); ++i) s.basic[i] = columns() + i;
    for (const auto& pivot : elimination_.pivots) s.basic[pivot.row] = chosen[pivot.column];
    std::fill(s.positions.begin(), s.positions.end(), kNone);
    for (auto* vector : {&s.basic_values, &s.basic_lower, &s.basic_upper, &s.edge_weights})
        vector->resize(rows());
    for (Index p = 0; p < rows(); ++p) {
        const Index v = s.basic[p];
        s.positions[v] = p, s.moves[v] = 0;
        s.basic_lower[p] = s.lower[v], s.basic_upper[p] = s.upper[v],
        s.edge_weights[p] = last_edge_weights_[v];
        if (v < columns()) matrix_.set_active(v, false);
    }
    for (Index v = 0; v < variables(); ++v)
        if (!is_basic(v)) rest(v, s.moves[v] == -1 ? -1 : 1);
    for (Vector* vector : {&row_, &column_, &moved_, &overlaps_}) vector->reset(rows());
    needs_factors_ = has_moves_ = false;
}

void Simplex::compute_values() {
    State& s = state_;
    moved_.clear();
    std::fill(s.basic_values.begin(), s.basic_values.end(), 0.0);
    for (Index v = 0; v < variables(); ++v)
        if (!is_basic(v)) move_nonbasic(v, 0);
    apply_moves();
}

void Simplex::compute_reduced_costs(bool keeps_shifts) {
    State& s = state_;
    if (!keeps_shifts) s.costs = true_costs_, s.is_shifted = false;
    row_.clear();
    for (Index p = 0; p < rows(); ++p) row_.values[p] = s.costs[s.basic[p]];
    s.lu.solve_transposed(row_.values.data());
    for (Index v = columns(); v < variables(); ++v)
        s.reduced_costs[v] = is_basic(v) ? 0 : s.costs[v] - row_.values[v - columns()];
    for (Index j = 0; j < columns(); ++j) {
        s.reduced_costs[j] = s.moves[j] ? priced(j) : 0;
        work_ += 2 + (s.moves[j] ? matrix_.column(j).size() : 0);
    }
}

void Simplex::compute_objective() {
    State& s = state_;
    s.objective = 0;
    for (Index v = 0; v < variables(); ++v) s.objective += s.costs[v] * value(v);
    work_ += variables();
}

double Simplex::priced(Index column) const {
    const State& s = state_;
    double sum = s.costs[column];
    for (const auto& element : matrix_.column(column))
        sum +=
            element.value * (s.reduced_costs[columns() + element.index] - s.costs[columns() + element.index]);
    return sum;
}

void Simplex::add_column(Index variable, double factor, Vector& sum) {
    if (variable >= columns()) return void(sum.values[variable - columns()] += factor);
    for (const auto& element : matrix_.column(variable)) sum.values[element.index] += factor * element.value;
    work_ += matrix_.column(variable).size();
}

// Puts a nonbasic variable on the bound from which it would `move`, or else where it can be.
void Simplex::rest(Index variable, int move) {
    State& s = state_;
    const double lower = s.lower[variable], upper = s.upper[variable];
    if (upper == kInfinity)
        move = lower == -kInfinity ? kFree : 1;
    else if (lower == -kInfinity)
        move = -1;
    else if (lower >= upper)
        move = 0;
    s.moves[variable] = static_cast<signed char>(move);
    s.values[variable] = move == kFree ? 0 : move < 0 ? upper : lower;
    if (variable < columns()) matrix_.set_active(variable, move != 0);
}

// The basic variables follow in `apply_moves`.
void Simplex::move_nonbasic(Index variable, double from) {
    if (state_.values[variable] == from) return;
    add_column(variable, state_.values[variable] - from, moved_);
    has_moves_ = true;
}

void Simplex::apply_moves() {
    if (!has_moves_) return;
    state_.lu.solve<1>({moved_.values.data()}, false);
    apply_solved_moves();
}

void Simplex::apply_solved_moves() {
    has_moves_ = false;
    for (Index p = 0; p < rows(); ++p) state_.basic_values[p] -= std::exchange(moved_.values[p], 0);
    work_ += rows();
}

// The tableau's row, in the variables that can move and in the activities of all nonbasic rows.
void Simplex::compute_row(Index position) {
    row_.clear();
    state_.lu.inverse_row(position, row_.values.data());
    row_.find_nonzeros();
    std::size_t size = 0;
    for (const Index i : row_.nonzeros()) size += matrix_.active_part(i).size();
    work_ += rows() + 8 * row_.count + size;
    const bool is_dense = 2 * size > columns();
    double* const sums = scattered_.data();
    Index count = 0;
    for (const Index i : row_.nonzeros()) {
        const double factor = row_.values[i];
        if (is_dense) {
            for (const auto& element : matrix_.active_part(i)) sums[element.index] += factor * element.value;
            continue;
        }
        for (const auto& element : matrix_.active_part(i)) {
            touched_[count] = element.index;
            count += sums[element.index] == 0;
            sums[element.index] += factor * element.value;
        }
    }
    if (is_dense) count = columns();
    if (entries_.size() < variables() + 1) entries_.resize(variables() + 1);
    Entry* next = entries_.data();
    for (Index k = 0; k < count; ++k) {
        const Index j = is_dense ? k : touched_[k];
        *next = {j, std::exchange(sums[j], 0)};
        next += std::abs(next->value) > kZero;
    }
    for (const Index i : row_.nonzeros()) {
        *next = {columns() + i, row_.values[i]};
        next += !is_basic(columns() + i);
    }
    entry_count_ = Index(next - entries_.data());
    work_ += count + 5 * entry_count_;
}

// With `has_row`, it also solves for the row's overlaps with the other rows, and applies the moves.
void Simplex::compute_column(Index variable, bool has_row) {
    column_.clear();
    add_column(variable, 1, column_);
    if (has_row) overlaps_.values = row_.values;
    if (!has_row)
        state_.lu.solve<1>({column_.values.data()}, true);
    else if (!has_moves_)
        state_.lu.solve<2>({column_.values.data(), overlaps_.values.data()}, true);
    else
        state_.lu.solve<3>({column_.values.data(), overlaps_.values.data(), moved_.values.data()}, true),
            apply_solved_moves();
    column_.find_nonzeros();
    work_ += 2 * rows() + 6 * column_.count + 300;
}

bool Simplex::pivots_agree(double in_row, double in_column) {
    const double error = std::abs(in_row - in_column);
    return error <= (state_.lu.updates() ? 1e-7 : 0.1) * std::abs(in_column);
}

// The pivot for which the row and the column were computed. The leaving variable can then `move`.
void Simplex::exchange(Index entering, Index position, double step, double dual_step, int move) {
    State& s = state_;
    const Index leaving = s.basic[position];
    s.objective += step * s.reduced_costs[entering];
    for (const Index p : column_.nonzeros()) s.basic_values[p] -= step * column_.values[p];
    for (const auto [v, entry] : pivot_row()) s.reduced_costs[v] -= dual_step * entry;
    s.reduced_costs[entering] = 0, s.reduced_costs[leaving] = -dual_step;
    s.basic_values[position] = s.values[entering] + step;
    s.basic_lower[position] = s.lower[entering], s.basic_upper[position] = s.upper[entering];
    s.basic[position] = entering;
    s.positions[entering] = position, s.positions[leaving] = kNone, s.moves[entering] = 0;
    if (entering < columns()) matrix_.set_active(entering, false);
    rest(leaving, move);
    s.lu.update(position, column_.values[position]);
    ++pivots_;
}

}  // namespace lgoint::lp::floating
