// Reliability branching (Achterberg, Koch and Martin): a column's children are tried out until its
// pseudo-costs can be trusted. A child that closes in its trial leaves a tighter bound instead of a split.
#include "mip/search/node_solver.hpp"

namespace lgoint::mip::search {

struct NodeSolver::Trial : Fractional {
    std::array<double, 2> losses;
    double score;
};

// True if a child is closed.
bool NodeSolver::try_out(Trial& trial, Watch& watch) {
    const double objective = lp.objective();
    const std::size_t pivot_limit =
        std::clamp(2 * node_pivots_ / nodes_, kFewestTrialPivots, kMostTrialPivots);
    Reasons* const reasons = domain.reasons();
    for (const Side side : {kLower, kUpper}) {
        const Time start = domain.now();
        Split split{kNoLine, kNoLine};
        if (reasons) split = reasons->proof.split(trial.column, trial.change(kUpper).value);
        domain.tighten(trial.change(side), split[side]);
        auto conclusion = domain.propagate();
        pseudo_costs.observe({trial.column, side, PseudoCosts::inferences, double(domain.now() - start - 1)});
        if (!conclusion) {
            const Status status = lp.solve(domain, float_cutoff(), pivot_limit, watch);
            const double loss = std::max(objective - lp.objective(), 0.0);
            if (status != Status::infeasible && std::isfinite(loss))
                pseudo_costs.observe({trial.column, side, PseudoCosts::loss,
                                      (trial.losses[side] = loss) / trial.distance(side)});
            if (status == Status::infeasible || status == Status::cut_off) {
                conclusion = closes(status, true);
                if (!conclusion) trial.losses[side] = 1e30;
            }
            if (!lp.restore(snapshot_)) lp.solve(domain, -INFINITY, 0, watch);
        }
        pseudo_costs.observe({trial.column, side, PseudoCosts::closed, double(conclusion.has_value())});
        const Conclusion without = domain.undo_to(start, conclusion.value_or(Conclusion{}));
        if (!conclusion) continue;
        domain.tighten(trial.change(opposite(side)));
        if (reasons) reasons->explain({split, side, without});
        return true;
    }
    trial.score = pseudo_costs.score(trial.column, trial.losses);
    return false;
}

// Nothing if the node has a tighter bound, and must be solved again.
std::optional<Verdict> NodeSolver::branch(bool may_try, Watch& watch) {
    Verdict verdict{Verdict::split, {}, {}};
    verdict.objective = verdict.estimate = lp.objective();
    std::vector<Trial> trials;
    trials.reserve(fractional.size());
    for (const Fractional& candidate : fractional) {
        Trial trial{candidate, {}, 0};
        for (const Side side : {kLower, kUpper})
            trial.losses[side] =
                candidate.distance(side) * pseudo_costs.mean(candidate.column, side, PseudoCosts::loss);
        verdict.estimate -= std::min(trial.losses[kLower], trial.losses[kUpper]);
        trial.score = pseudo_costs.score(candidate.column, trial.losses) +
                      1e-9 * candidate.distance(kLower) * candidate.distance(kUpper);
        if (std::isnan(trial.score)) trial.score = 0;
        trials.push_back(trial);
    }
    std::sort(trials.begin(), trials.end(), [](const Trial& a, const Trial& b) {
        return std::pair(a.score, b.column) > std::pair(b.score, a.column);
    });
    own_work_ += 150 * trials.size();

    const std::size_t reliable = techniques.is_plain() ? 1 : kReliable;
    const Trial* best = nullptr;
    bool is_saved = false;
    std::size_t since_better = 0;
    for (Trial& trial : trials) {
        const double seen =
            std::min(pseudo_costs.count(trial.column, kLower), pseudo_costs.count(trial.column, kUpper));
        const double share =
            double(trial_work_) / (kTrialShare * double(work() - trial_work_ - dive_work_) + trial_allowance);
        // The more of its share strong branching has used, the less evidence is asked for.
        const std::size_t enough = share < 0.5 ? reliable : share < 1 ? (reliable + 1) / 2 : share < 2;
        if (may_try && trials.size() > 1 && seen < enough) {
            const std::size_t start = work();
            if (!std::exchange(is_saved, true)) lp.save(snapshot_);
            const bool is_tighter = try_out(trial, watch);
            trial_work_ += work() - start;
            if (is_tighter) return {};
        }
        if (!best || trial.score > best->score)
            best = &trial, since_better = 0;
        else if (++since_better == kLookahead)
            break;
    }
    for (const Side side : {kLower, kUpper})
        verdict.children[side] = {best->change(side), best->distance(side), verdict.objective};
    const auto inferences = [&](Side side) {
        return pseudo_costs.mean(best->column, side, PseudoCosts::inferences);
    };
    // A dive that fixes more ends sooner. But a plain search has no other way to a good point.
    verdict.first = !techniques.is_plain() ? Side(inferences(kUpper) > inferences(kLower))
                                           : Side(best->losses[kUpper] < best->losses[kLower]);
    return verdict;
}

}  // namespace lgoint::mip::search
