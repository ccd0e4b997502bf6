// The primal simplex method, from a feasible basis, with Harris' Devex pricing and ratio test.
#include "lp/floating/simplex.hpp"

namespace lgoint::lp::floating {
namespace {

constexpr double kLeastEntry = 1e-9, kLargestDevexWeight = 1e7, kBoundPerturbation = 300;
constexpr std::size_t kPrimalStall = 30;

}  // namespace

double Simplex::dual_infeasibility(Index variable) const {
    const double reduced_cost = state_.reduced_costs[variable];
    return state_.moves[variable] == kFree ? std::abs(reduced_cost) : -state_.moves[variable] * reduced_cost;
}

Index Simplex::entering_variable() const {
    Index best = kNone;
    double best_score = 0;
    for (Index v = 0; v < variables(); ++v) {
        const double gain = dual_infeasibility(v);
        if (gain > tolerance_ && gain * gain > best_score * devex_weights_[v])
            best = v, best_score = gain * gain / devex_weights_[v];
    }
    return best;
}

// The position that blocks a move along the computed column, if one does within `step`.
Index Simplex::primal_ratio_test(int direction, double& step) {
    const State& s = state_;
    const auto distance = [&](Index p) {
        const bool falls = direction * column_.values[p] > 0;
        return std::max(falls ? s.basic_values[p] - s.basic_lower[p] : s.basic_upper[p] - s.basic_values[p],
                        0.0);
    };
    double longest = kInfinity, best_rate = kLeastEntry;
    for (const Index p : column_.nonzeros())
        if (const double rate = std::abs(column_.values[p]); rate > kLeastEntry)
            longest = std::min(longest, (distance(p) + tolerance_ / 2) / rate);
    if (step <= longest) return kNone;
    Index best = kNone;
    for (const Index p : column_.nonzeros())
        if (const double rate = std::abs(column_.values[p]);
            rate > best_rate && distance(p) <= longest * rate)
            best = p, best_rate = rate;
    if (best != kNone) step = distance(best) / best_rate;
    return best;
}

void Simplex::perturb_bounds(std::vector<std::pair<Index, std::pair<double, double>>>& originals) {
    const State& s = state_;
    for (Index p = 0; p < rows(); ++p) {
        const double lower = s.basic_lower[p], upper = s.basic_upper[p], value = s.basic_values[p];
        if (std::min(value - lower, upper - value) > tolerance_) continue;
        const double size = kBoundPerturbation * tolerance_ * noise() * (1 + std::abs(value));
        originals.push_back({s.basic[p], {lower, upper}});
        set_bounds(s.basic[p], lower - size, upper + size);
    }
}

Simplex::Status Simplex::primal(Watch& watch) {
    State& s = state_;
    devex_weights_.assign(variables(), 1);
    std::vector<std::pair<Index, std::pair<double, double>>> originals;
    const auto restore_bounds = [&] {
        if (originals.empty()) return;
        needs_factors_ = true;
        for (auto entry = originals.rbegin(); entry != originals.rend(); ++entry)
            set_bounds(entry->first, entry->second.first, entry->second.second);
    };
    Status status = Status::optimal;
    Index next_free = 0;
    try {
        for (std::size_t stalled = 0;;) {
            if (s.lu.is_stale(renewal_work_)) refresh();
            prepare();
            Index entering = entering_variable();
            work_ += variables();
            // A point of a minimal face needs the free variables in the basis.
            const bool is_optimal = entering == kNone;
            for (; entering == kNone && next_free < 2 * variables(); ++next_free)
                if (s.moves[next_free / 2] == kFree) entering = next_free / 2;
            if (entering == kNone) break;
            status = Status::unfinished;
            if (!may_go_on(watch)) break;
            const int direction = (is_optimal ? next_free % 2 : s.reduced_costs[entering] < 0) ? 1 : -1;
            compute_column(entering, false);
            double step = s.upper[entering] - s.lower[entering];
            const Index position = primal_ratio_test(direction, step);
            if (position != kNone) {
                compute_row(position);
                const double pivot = column_.values[position],
                             weight = devex_weights_[entering] / (pivot * pivot);
                double in_row = 0;
                for (const auto [v, entry] : pivot_row()) {
                    devex_weights_[v] = std::max(devex_weights_[v], entry * entry * weight);
                    if (v == entering) in_row = entry;
                }
                if (pivots_agree(in_row, pivot)) {
                    devex_weights_[s.basic[position]] = std::max(weight, 1.0);
                    if (weight > kLargestDevexWeight) devex_weights_.assign(variables(), 1);
                    s.edge_weights[position] = 1;
                    exchange(entering, position, direction * step, s.reduced_costs[entering] / pivot,
                             direction * pivot > 0 ? 1 : -1);
                } else if (s.lu.updates()) {
                    refresh();
                } else {
                    break;
                }
            } else if (step < kInfinity) {
                const double from = s.values[entering];
                rest(entering, -direction);
                move_nonbasic(entering, from);
                ++pivots_;
            } else if (!is_optimal && s.lu.updates()) {
                refresh();
            } else if (!is_optimal) {
                status = Status::unbounded, suspect_ = entering;
                break;
            }
            status = Status::optimal;
            stalled = step > tolerance_ || is_optimal ? 0 : stalled + 1;
            if (stalled > kPrimalStall) perturb_bounds(originals), stalled = 0;
        }
    } catch (...) {
        restore_bounds();
        refresh();
        throw;
    }
    restore_bounds();
    prepare();
    return status;
}

}  // namespace lgoint::lp::floating
