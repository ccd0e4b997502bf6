// Heuristics that start from a node's relaxation: rounding and diving. What they find is only a proposal.
#include "mip/search/node_solver.hpp"

namespace lgoint::mip::search {

// Rounds each fractional column in a direction that no row minds.
void NodeSolver::round_by_locks(Watch& watch) {
    const auto is_locked = [&](const Fractional& entry) {
        return locks_[entry.column][kLower] && locks_[entry.column][kUpper];
    };
    if (fractional.empty() || std::any_of(fractional.begin(), fractional.end(), is_locked)) return;
    std::vector<double> rounded = point;
    for (const auto& [j, value] : fractional)
        rounded[j] = locks_[j][kLower] ? std::ceil(value) : std::floor(value);
    if (promises(rounded)) offer(rounded, watch);
}

void NodeSolver::follow(const Candidate& candidate) {
    guide.clear();
    for (const Big& value : candidate.values) guide.push_back(value.get_d());
}

bool NodeSolver::promises(const std::vector<double>& values) const {
    const double level = domain.cutoff().estimate();
    return !domain.cutoff().exists() ||
           lp.value_at(values) > level + (objective_->is_integral ? -0.01 : 1e-9 * std::abs(level));
}

// Rounds one column after another, each time with propagation and a new relaxation, and takes back at most
// the last step. It leaves the node as it found it.
void NodeSolver::dive(DiveRule rule, std::size_t most_work, Watch& watch) {
    const std::size_t start = work();
    const Time time = domain.now();
    const auto node = std::tuple(point, fractional, best_);
    lp.save(snapshot_);
    // The side to round towards, and a score that is larger for a better choice.
    const auto rate = [&](const Fractional& entry) -> std::pair<double, Side> {
        const Index j = entry.column;
        const Side nearer = Side(entry.distance(kUpper) < 0.5);
        const double penalty =
            (locks_[j][kLower] && locks_[j][kUpper] ? 0 : 1e9) + (domain.is_binary(j) ? 0 : 1e6);
        if (rule == DiveRule::guided && !guide.empty()) {
            const Side side = Side(guide[j] < entry.value);
            return {-entry.distance(side) - penalty, side};
        }
        if (rule == DiveRule::locks) {
            const Side side =
                locks_[j][kLower] == locks_[j][kUpper] ? nearer : Side(locks_[j][kLower] < locks_[j][kUpper]);
            return {-double(locks_[j][!side]) - entry.distance(side) - penalty, side};
        }
        if (rule == DiveRule::vector_length) {
            const Side side = Side(lp.cost(j) > 0);
            return {-(std::abs(lp.cost(j)) + 1e-3) * entry.distance(side) /
                        (1 + locks_[j][kLower] + locks_[j][kUpper]),
                    side};
        }
        if (rule == DiveRule::pseudo_costs) {
            const auto loss = [&](Side side) {
                return 1e-6 + entry.distance(side) * pseudo_costs.mean(j, side, PseudoCosts::loss);
            };
            const Side side = entry.distance(nearer) < 0.3 ? nearer : Side(loss(kUpper) < loss(kLower));
            return {loss(opposite(side)) / loss(side) - penalty, side};
        }
        return {-entry.distance(nearer) - penalty, nearer};
    };
    const auto leads_on = [&](const Change& change) {
        domain.tighten(change);
        return !domain.propagate() &&
               lp.solve(domain, float_cutoff(), 50 + lp.rows().size() / 2, watch) == Status::optimal;
    };
    while (!fractional.empty() && work() - start < most_work) {
        std::pair<double, Change> best{-INFINITY, fractional[0].change(kLower)};
        for (const Fractional& entry : fractional)
            if (const auto [score, side] = rate(entry); score > best.first)
                best = {score, entry.change(side)};
        const auto [column, side, value] = best.second;
        const Time before = domain.now();
        if (!leads_on(best.second) &&
            (domain.undo_to(before), !leads_on({column, opposite(side), value + sign_of(side)})))
            break;
        own_work_ += 30 * fractional.size();
        if (!read_point()) break;
        if (!fractional.empty())
            round_by_locks(watch);
        else if (promises(point))
            offer(point, watch);
    }
    domain.undo_to(time);
    if (!lp.restore(snapshot_)) lp.solve(domain, -INFINITY, pivot_limit(), watch);
    point = std::get<0>(node), fractional = std::get<1>(node);
    dive_work_ += work() - start;
    ++dives_, lucky_dives_ += best_ != std::get<2>(node);
}

void NodeSolver::dive_if_due(Watch& watch) {
    const double share =
        (best_ ? kDiveShare : kDiveShareWithoutPoint) * (1 + 10 * double(lucky_dives_) / double(dives_ + 1));
    const double allowed = share * double(work() - dive_work_),
                 usual = double(dive_work_) / double(dives_ + 1);
    if (allowed > double(dive_work_) + usual)
        dive(DiveRule(dives_ % kDiveRules), std::size_t(3 * usual + 0.1 * allowed + 1e6), watch);
}

}  // namespace lgoint::mip::search
