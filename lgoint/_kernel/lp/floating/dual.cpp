// The dual simplex method. The steepest edge chooses the row (Forrest and Goldfarb). The ratio test passes
// boxed variables for as long as the objective falls, and takes a large pivot among near ties (Harris).
#include "lp/floating/simplex.hpp"

namespace lgoint::lp::floating {
namespace {

constexpr double kLeastRate = 1e-9, kLeastEdgeWeight = 1e-4;
constexpr std::size_t kDualStall = 30, kNoCandidate = ~std::size_t(0);
// In tolerances. A smaller shift is not worth undoing.
constexpr double kLargeShift = 4, kCostPerturbation = 300;

}  // namespace

void Simplex::shift_cost(Index variable, double reduced_cost) {
    State& s = state_;
    s.costs[variable] += reduced_cost - s.reduced_costs[variable];
    s.reduced_costs[variable] = reduced_cost;
    if (std::abs(s.costs[variable] - true_costs_[variable]) > kLargeShift * tolerance_) s.is_shifted = true;
}

void Simplex::make_dual_feasible(Index variable) {
    State& s = state_;
    const int move = s.moves[variable];
    if (!move || dual_infeasibility(variable) <= tolerance_) return;
    if (s.upper[variable] - s.lower[variable] < kInfinity) {
        const double from = s.values[variable];
        rest(variable, -move);
        return move_nonbasic(variable, from);
    }
    const bool is_slight = dual_infeasibility(variable) <= kLargeShift * tolerance_;
    shift_cost(variable, move == kFree || is_slight ? 0 : move * noise() * kCostPerturbation * tolerance_);
}

void Simplex::perturb_costs() {
    State& s = state_;
    for (Index v = 0; v < variables(); ++v) {
        const double size = kCostPerturbation * tolerance_ * (1 + std::abs(true_costs_[v]));
        if (std::abs(s.moves[v]) == 1) shift_cost(v, s.reduced_costs[v] + s.moves[v] * noise() * size);
    }
}

Index Simplex::leaving_position() const {
    const State& s = state_;
    Index best = kNone;
    double best_score = 0;
    for (Index p = 0; p < rows(); ++p) {
        const double value = s.basic_values[p];
        const double excess = std::max(s.basic_lower[p] - value, value - s.basic_upper[p]);
        if (excess > tolerance_ && excess * excess > best_score * s.edge_weights[p] &&
            excess > 1e-12 * std::abs(value))
            best = p, best_score = excess * excess / s.edge_weights[p];
    }
    return best;
}

// The entering candidate. With none, `excess_` becomes what is left of it when all have been flipped.
std::size_t Simplex::dual_ratio_test() {
    const State& s = state_;
    if (candidates_.size() <= variables()) candidates_.resize(variables() + 1);
    const double sign = excess_ > 0 ? 1 : -1;
    std::size_t count = 0;
    for (const auto [v, entry] : pivot_row()) {
        const double move = s.moves[v] != kFree ? s.moves[v] : sign * entry > 0 ? 1 : -1;
        candidates_[count] = {v, move * s.reduced_costs[v], sign * move * entry};
        count += candidates_[count].rate > kLeastRate;
    }
    const auto harris_step = [&](std::size_t begin) {
        double step = kInfinity;
        for (std::size_t k = begin; k < count; ++k) {
            const double distance = std::max(candidates_[k].distance, 0.0) + tolerance_;
            if (distance < step * candidates_[k].rate) step = distance / candidates_[k].rate;
        }
        return step;
    };
    // Moves the candidates that a step passes to the front, and lowers the slope by what they can do.
    const auto pass = [&](std::size_t end, double step, double& slope) {
        work_ += 2 * (count - end);
        for (std::size_t k = end; k < count; ++k) {
            const Candidate& candidate = candidates_[k];
            if (candidate.distance > step * candidate.rate) continue;
            slope -= candidate.rate * (s.upper[candidate.index] - s.lower[candidate.index]);
            std::swap(candidates_[k], candidates_[end++]);
        }
        return end;
    };
    if (count > 16) {
        std::size_t end = 0;
        double slope = std::abs(excess_), step = harris_step(0);
        for (; end < count && slope > 0; step *= 8) end = pass(end, step, slope);
        count = end;
    }
    std::size_t best = kNoCandidate, end = 0;
    double slope = std::abs(excess_);
    while (end < count && slope > 0) {
        const std::size_t begin = end;
        end = std::max(pass(begin, harris_step(begin), slope), begin + 1);
        std::size_t largest = begin;
        for (std::size_t k = begin; k < end; ++k)
            if (candidates_[k].rate > candidates_[largest].rate) largest = k;
        // A shorter step is better than a much smaller pivot.
        if (best == kNoCandidate || candidates_[largest].rate > std::min(0.01 * candidates_[best].rate, 1e-3))
            best = largest, flips_ = begin;
    }
    if (best != kNoCandidate && slope <= tolerance_) return best;
    excess_ = sign * slope;
    return kNoCandidate;
}

void Simplex::update_edge_weights(Index position) {
    State& s = state_;
    const double reciprocal = 1 / column_.values[position], weight = s.edge_weights[position];
    for (const Index p : column_.nonzeros()) {
        const double ratio = column_.values[p] * reciprocal;
        s.edge_weights[p] = std::max(s.edge_weights[p] + ratio * (ratio * weight - 2 * overlaps_.values[p]),
                                     kLeastEdgeWeight);
    }
    s.edge_weights[position] = std::max(weight * reciprocal * reciprocal, kLeastEdgeWeight);
    last_edge_weights_[s.basic[position]] = weight;
}

Simplex::Status Simplex::dual(double cutoff, Watch& watch) {
    State& s = state_;
    const auto start = [&] {
        apply_moves();
        compute_objective();
    };
    const auto renew = [&] {
        const bool keeps_shifts = s.is_shifted;
        factorise();
        compute_reduced_costs(keeps_shifts);
        compute_values();
        for (Index v = 0; v < variables(); ++v) make_dual_feasible(v);
        start();
    };
    start();
    for (std::size_t stalled = 0;;) {
        if (s.lu.is_stale(renewal_work_)) renew();
        if (objective() < cutoff && !s.is_shifted) return Status::cut_off;
        const Index position = leaving_position();
        work_ += rows();
        if (position == kNone) return Status::optimal;
        if (!may_go_on(watch)) return Status::unfinished;
        compute_row(position);
        double weight = 0;
        for (const Index i : row_.nonzeros()) weight += row_.values[i] * row_.values[i];
        s.edge_weights[position] = std::max(weight, kLeastEdgeWeight);
        const bool is_above = s.basic_values[position] > s.basic_upper[position];
        const double bound = is_above ? s.basic_upper[position] : s.basic_lower[position];
        excess_ = s.basic_values[position] - bound;

        const std::size_t chosen = dual_ratio_test();
        if (chosen == kNoCandidate) {
            suspect_ = s.basic[position];
            if (!s.lu.updates() || std::abs(excess_) > 1e3 * tolerance_) return Status::infeasible;
            renew();
            continue;
        }
        const auto [entering, distance, rate] = candidates_[chosen];
        for (std::size_t k = 0; k < flips_; ++k) {
            const Index v = candidates_[k].index;
            const double from = s.values[v];
            rest(v, -s.moves[v]);
            move_nonbasic(v, from);
            s.objective += s.reduced_costs[v] * (s.values[v] - from);
        }
        compute_column(entering, true);
        const double pivot = column_.values[position];
        if (!pivots_agree(rate, std::abs(pivot))) {
            const bool was_fresh = !s.lu.updates();
            renew();
            if (was_fresh) return Status::unfinished;
            continue;
        }
        if (distance < 0) shift_cost(entering, 0);
        update_edge_weights(position);
        exchange(entering, position, (s.basic_values[position] - bound) / pivot,
                 s.reduced_costs[entering] / pivot, is_above ? -1 : 1);
        stalled = distance > 1e-3 * tolerance_ ? 0 : stalled + 1;
        if (stalled > kDualStall) perturb_costs(), stalled = 0;
    }
}

}  // namespace lgoint::lp::floating
