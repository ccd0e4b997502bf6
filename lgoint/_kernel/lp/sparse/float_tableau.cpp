#include "lp/sparse/float_tableau.hpp"

#include <numeric>

namespace lgoint::lp::sparse {
namespace {

constexpr double kNegligible = 1e-13, kLeastPivot = 1e-8, kTolerance = 1e-10, kPerturbation = 1e-6;
// Steps for each variable: in one solve, and before the rounding errors call for a fresh tableau.
constexpr std::size_t kMostSteps = 10, kStepsToRestart = 5;

int sign_of(double value) { return value > 0 ? 1 : -1; }

}  // namespace

FloatTableau::FloatTableau(ScaledProgram program)
    : program_(std::move(program)), height_(program_.starts.size() - 1), width_(program_.columns) {}

std::vector<Place> FloatTableau::propose(const std::vector<Big>& objective, Watch& watch) {
    const std::vector<double> costs = program_.costs(objective);
    if (steps_ == 0 || steps_ > kStepsToRestart * (height_ + width_)) restart(watch);
    last_step_ = steps_ + kMostSteps * (height_ + width_);
    set_costs(costs);
    for (const double relaxation : {kPerturbation, 0.0}) {
        suspect_.reset();
        set_bounds(relaxation);
        if (!dual(watch)) break;
        set_costs(costs);
        primal(watch);
    }
    std::vector<Place> places(height_ + width_, Place::basic);
    for (Index j = 0; j < width_; ++j)
        places[nonbasic_[j]] = sides_[j] > 0 ? Place::at_upper : Place::at_lower;
    return places;
}

bool FloatTableau::can_move(Index column, int direction) const {
    const Index variable = nonbasic_[column];
    return is_free(variable) || (direction != sides_[column] && lower_[variable] != upper_[variable]);
}

double FloatTableau::noise() { return 1 + double(random_()) / random_.max(); }

bool FloatTableau::goes_on(Watch& watch) {
    watch.set_progress(steps_, 0);
    watch.tick();
    watch.charge(20 * (height_ + width_) + entries_.size() / 4);
    return ++steps_ <= last_step_;
}

// Goes to the basis of all rows, then exchanges the free variables in: they never leave.
void FloatTableau::restart(Watch& watch) {
    steps_ = 0;
    entries_.assign(height_ * width_, 0), constants_.assign(height_, 0);
    reduced_costs_.assign(width_, 0), row_norms_.assign(height_, 1), column_norms_.assign(width_, 1);
    basic_.resize(height_), nonbasic_.resize(width_), sides_.assign(width_, -1);
    std::iota(nonbasic_.begin(), nonbasic_.end(), 0), std::iota(basic_.begin(), basic_.end(), width_);
    for (Index i = 0; i < height_; ++i)
        for (Index k = program_.starts[i]; k < program_.starts[i + 1]; ++k) {
            const double entry = row(i)[program_.indices[k]] = program_.entries[k];
            row_norms_[i] += entry * entry, column_norms_[program_.indices[k]] += entry * entry;
        }
    set_bounds(0);
    for (Index j = 0; j < width_; ++j) drop_if_fixed(j);
    for (Index j = 0; j < width_; ++j) {
        if (!is_free(nonbasic_[j])) continue;
        candidates_.clear();
        for (Index i = 0; i < height_; ++i)
            if (!is_free(basic_[i]) && std::abs(row(i)[j]) > kLeastPivot)
                candidates_.push_back({i, 0, std::abs(row(i)[j])});
        if (const Candidate* largest = ratio_test()) pivot(largest->index, j, -1);
        watch.tick();
    }
}

void FloatTableau::set_bounds(double relaxation) {
    lower_ = program_.lower, upper_ = program_.upper;
    for (Index v = 0; v < lower_.size(); ++v)
        if (lower_[v] != upper_[v]) lower_[v] -= relaxation * noise(), upper_[v] += relaxation * noise();
    compute_values();
}

void FloatTableau::set_costs(const std::vector<double>& costs) {
    for (Index j = 0; j < width_; ++j) reduced_costs_[j] = nonbasic_[j] < width_ ? costs[nonbasic_[j]] : 0;
    for (Index i = 0; i < height_; ++i)
        if (const double cost = basic_[i] < width_ ? costs[basic_[i]] : 0)
            for (Index j = 0; j < width_; ++j) reduced_costs_[j] += cost * row(i)[j];
}

void FloatTableau::compute_values() {
    values_.resize(height_ + width_);
    std::vector<double> levels(width_);
    for (Index j = 0; j < width_; ++j) {
        const Index variable = nonbasic_[j];
        if (std::isinf(bound(variable, sides_[j]))) sides_[j] = -sides_[j];
        values_[variable] = levels[j] = is_free(variable) ? 0 : bound(variable, sides_[j]);
    }
    for (Index i = 0; i < height_; ++i)
        values_[basic_[i]] = std::inner_product(levels.begin(), levels.end(), row(i), constants_[i]);
}

void FloatTableau::move(Index column, double step) {
    values_[nonbasic_[column]] += step;
    for (Index i = 0; i < height_; ++i) values_[basic_[i]] += step * row(i)[column];
}

void FloatTableau::pivot(Index i, Index column, int side) {
    const auto replace = [&](double& entry, Index j, double value) {
        value = std::abs(value) > kNegligible ? value : 0;
        const double growth = value * value - entry * entry;
        entry = value, column_norms_[j] += growth;
        return growth;
    };
    const double reciprocal = 1 / row(i)[column];
    pivot_row_.clear();
    row_norms_[i] = 1;
    constants_[i] *= -reciprocal;
    for (Index j = 0; j < width_; ++j) {
        if (row(i)[j] == 0) continue;
        replace(row(i)[j], j, j == column ? reciprocal : -row(i)[j] * reciprocal);
        row_norms_[i] += row(i)[j] * row(i)[j];
        if (j != column) pivot_row_.emplace_back(j, row(i)[j]);
    }
    for (Index other = 0; other < height_; ++other) {
        double* target = row(other);
        const double factor = target[column];
        if (other == i || factor == 0) continue;
        double growth = replace(target[column], column, factor * reciprocal);
        for (const auto& [j, entry] : pivot_row_) growth += replace(target[j], j, target[j] + factor * entry);
        row_norms_[other] += growth;
        constants_[other] += factor * constants_[i];
    }
    for (const auto& [j, entry] : pivot_row_) reduced_costs_[j] += reduced_costs_[column] * entry;
    reduced_costs_[column] *= reciprocal;
    std::swap(basic_[i], nonbasic_[column]);
    sides_[column] = side;
    drop_if_fixed(column);
}

// A fixed variable never enters the basis, so its column need not be kept up.
void FloatTableau::drop_if_fixed(Index column) {
    const Index variable = nonbasic_[column];
    if (lower_[variable] != upper_[variable]) return;
    for (Index i = 0; i < height_; ++i) {
        const double entry = std::exchange(row(i)[column], 0);
        constants_[i] += entry * lower_[variable], row_norms_[i] -= entry * entry;
    }
}

// Of the candidates that are first within the tolerance, the one with the largest pivot.
const FloatTableau::Candidate* FloatTableau::ratio_test() const {
    double limit = INFINITY;
    for (const auto& [index, distance, rate] : candidates_)
        limit = std::min(limit, (std::max(distance, 0.0) + kTolerance) / rate);
    const Candidate* chosen = nullptr;
    for (const Candidate& next : candidates_)
        if (next.distance <= limit * next.rate && (!chosen || next.rate > chosen->rate)) chosen = &next;
    return chosen;
}

// Makes the basis dual feasible, by a small random margin at least.
void FloatTableau::shift_costs() {
    for (Index j = 0; j < width_; ++j) {
        double& cost = reduced_costs_[j];
        if (std::abs(cost) > kPerturbation && !std::isinf(bound(nonbasic_[j], sign_of(cost))))
            sides_[j] = sign_of(cost);
        cost = sides_[j] * (std::abs(cost) + kPerturbation * noise());
    }
    compute_values();
}

// Says whether it reached a feasible basis.
bool FloatTableau::dual(Watch& watch) {
    for (bool is_shifted = false; goes_on(watch);) {
        Index leaving = 0;
        int side = 0;
        double steepest = 0;
        for (Index i = 0; i < height_; ++i) {
            const Index v = basic_[i];
            const double excess = values_[v] - std::clamp(values_[v], lower_[v], upper_[v]);
            if (std::abs(excess) <= kTolerance) continue;
            const double slope = excess * excess / std::max(row_norms_[i], 1.0);
            if (slope > steepest) leaving = i, side = sign_of(excess), steepest = slope;
        }
        if (!side) return true;
        if (!std::exchange(is_shifted, true)) {
            shift_costs();
            continue;
        }
        candidates_.clear();
        for (Index j = 0; j < width_; ++j) {
            const double rate = -side * row(leaving)[j];
            if (std::abs(rate) > kLeastPivot && can_move(j, sign_of(rate)))
                candidates_.push_back({j, -sign_of(rate) * reduced_costs_[j], std::abs(rate)});
        }
        const Candidate* entering = ratio_test();
        if (!entering) return suspect_ = basic_[leaving], false;
        const Index column = entering->index, variable = basic_[leaving];
        if (entering->distance < 0) reduced_costs_[column] = 0;
        move(column, (bound(variable, side) - values_[variable]) / row(leaving)[column]);
        pivot(leaving, column, side);
    }
    return false;
}

void FloatTableau::primal(Watch& watch) {
    while (goes_on(watch)) {
        Index column = 0;
        int direction = 0;
        double steepest = 0;
        for (Index j = 0; j < width_; ++j) {
            const double cost = reduced_costs_[j];
            if (std::abs(cost) <= kTolerance || !can_move(j, sign_of(cost))) continue;
            const double slope = cost * cost / std::max(column_norms_[j], 1.0);
            if (slope > steepest) column = j, direction = sign_of(cost), steepest = slope;
        }
        if (!direction) return;
        candidates_.clear();
        const auto consider = [&](Index index, Index variable, double rate) {
            const double distance = sign_of(rate) * (bound(variable, sign_of(rate)) - values_[variable]);
            if (std::abs(rate) > kLeastPivot && distance < INFINITY)
                candidates_.push_back({index, distance, std::abs(rate)});
        };
        for (Index i = 0; i < height_; ++i) consider(i, basic_[i], direction * row(i)[column]);
        consider(height_, nonbasic_[column], direction);
        const Candidate* block = ratio_test();
        if (!block) return void(suspect_ = nonbasic_[column]);
        move(column, direction * std::max(block->distance, 0.0) / block->rate);
        if (block->index == height_) {
            sides_[column] = direction;
        } else {
            pivot(block->index, column, direction * sign_of(row(block->index)[column]));
        }
    }
}

}  // namespace lgoint::lp::sparse
