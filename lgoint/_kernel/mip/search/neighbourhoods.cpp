// Heuristics that search a smaller problem. Integer columns are fixed where the relaxation is integer
// (Berthold's RENS), where it agrees with the incumbent (RINS, by Danna, Rothberg and Le Pape), or where the
// root's reduced costs are large.
#include "mip/search/solver.hpp"

namespace lgoint::mip::search {

void Stage::fix_neighbourhood(Neighbourhood kind, const std::vector<double>& point) {
    NodeSolver& own = solver();
    Domain& domain = own.domain;
    std::vector<double> prices(problem_.columns);
    for (const auto& [j, entry] : root_sum_.terms) prices[j] = to_float(entry);
    const auto target = [&](Index j) {
        if (kind == reduced_costs && prices[j]) return double(domain.bound(j, Side(prices[j] < 0)));
        return std::nearbyint(kind == agreement ? own.guide[j] : point[j]);
    };
    // The columns that are nearest to their targets are fixed first, and of those the dearest to move.
    std::vector<std::tuple<double, double, Index>> order;
    for (const Index j : own.integers) {
        const double distance = std::abs(point[j] - target(j)), chance = double(random_() % 1024 + 1) / 1024;
        const double price = kind == reduced_costs ? std::abs(prices[j]) * (tree_ ? chance : 1) : 0;
        if (!domain.is_fixed(j) && std::abs(target(j)) < 1e12)
            order.emplace_back(distance > 1e-6 ? distance : 0, -price - 1e-9 * chance, j);
    }
    std::sort(order.begin(), order.end());
    auto surplus = std::ptrdiff_t((1 - free_shares_[kind]) * double(order.size()));
    for (const auto& [distance, price, j] : order) {
        if (surplus <= 0 && (kind == reduced_costs || tries_[kind] || distance)) break;
        const Time before = domain.now();
        const Value value = std::clamp(Value(target(j)), domain.bound(j, kLower), domain.bound(j, kUpper));
        for (const Side side : {kLower, kUpper})
            if (domain.is_tighter({j, side, value})) domain.tighten({j, side, value});
        if (domain.propagate()) domain.undo_to(before);
        for (Time time = before; time < domain.now(); ++time) {
            const Index changed = domain.change_at(time).column;
            surplus -=
                problem_.is_integer[changed] && domain.is_fixed(changed) && (changed != j || time == before);
        }
    }
}

bool Stage::search_neighbourhood(Neighbourhood kind, const std::vector<double>& point, std::size_t most_work,
                                 Watch& watch) {
    NodeSolver& own = solver();
    Domain& domain = own.domain;
    const std::size_t start = watch.meter.done;
    const Time time = domain.now();
    fix_neighbourhood(kind, point);
    std::vector<Place> places;
    Problem smaller = tightened(places);
    domain.undo_to(time);

    Client client = client_;
    client.needs_certainty = false, client.separate = nullptr;
    client.offer = [&](Candidate candidate, Watch& own_watch) {
        if (!client_.offer(candidate, own_watch)) return false;
        own.follow(candidate);
        return true;
    };
    Techniques techniques = techniques_;
    techniques.set(Technique::patience, false), techniques.set(Technique::restarts, false);
    if (client_.adds_rows)
        techniques = Techniques({"bounds", "coefficients", "singletons", "heuristics"}),
        client.adds_rows = false;
    const auto best = *client_.best;
    const double scale = objective_.scale.get_d();
    Solver search(smaller, client, techniques, nullptr,
                  {places, own.guide, own.pseudo_costs.scaled(scale), 0});
    std::size_t nodes = 0;
    bool is_complete = false;
    try {
        while (!is_complete && nodes < kNeighbourhoodNodes && watch.meter.done - start < most_work)
            is_complete = search.step(nodes, nodes + 100, watch);
    } catch (const Overflow&) {
    }
    own.follow_client();
    const bool is_lucky = best != *client_.best;
    if (!is_lucky) free_shares_[kind] = std::min(free_shares_[kind] * (is_complete ? 1.4 : 0.7), 0.8);
    ++tries_[kind];
    neighbourhood_work_ += watch.meter.done - start, ++neighbourhoods_, lucky_neighbourhoods_ += is_lucky;
    return is_complete;
}

// With far more columns than rows, a good point early lets reduced costs fix most of them.
std::optional<Stage::Outcome> Stage::find_first_point(Watch& watch) {
    NodeSolver& root = *root_;
    const double columns = client_.needs_certainty ? double(root.integers.size()) : 0;
    for (double core = kCoreColumns + kCoreColumnsPerRow * double(problem_.rows.size());
         kCoresInWideProblem * core < columns; core *= 2.5) {
        free_shares_[reduced_costs] = core / columns;
        const bool is_complete =
            search_neighbourhood(reduced_costs, root.point, 2 * work() + 5 * kNeighbourhoodWork, watch);
        if (const auto outcome = solve_root(watch)) return outcome;
        if (has_shrunk(0.5)) return Outcome::restart;
        if (!is_complete) break;
    }
    if (!*client_.best) root.dive(NodeSolver::DiveRule::locks, root.lp.work() + 2'000'000, watch);
    return {};
}

Stage::Outcome Stage::improve_root(Watch& watch) {
    NodeSolver& root = *root_;
    if (const auto outcome = solve_root(watch)) return *outcome;
    if (techniques_[Technique::heuristics]) {
        using Rule = NodeSolver::DiveRule;
        const std::size_t effort = work();
        for (const Rule rule : {Rule::fractional, Rule::vector_length, Rule::guided}) {
            if (*client_.best && rule != Rule::guided) continue;
            root.dive(rule, effort / 2 + 1'000'000, watch);
            if (const auto outcome = solve_root(watch)) return *outcome;
        }
        for (const Neighbourhood kind : {rounding, reduced_costs, agreement}) {
            if (!client_.needs_certainty || has_shrunk(kRestartInRounds)) break;
            if (kind == agreement ? root.guide.empty() : tries_[kind]) continue;
            search_neighbourhood(kind, root.point, effort / 3 + kNeighbourhoodWork, watch);
            if (const auto outcome = solve_root(watch)) return *outcome;
        }
    }
    return has_shrunk(kRestartAtRoot) ? Outcome::restart : enter_tree();
}

void Stage::improve_if_due(Watch& watch) {
    const double share = kNeighbourhoodShare *
                         (1 + 10 * double(lucky_neighbourhoods_) / double(neighbourhoods_ + 1)) *
                         (1 - tree_->closed_share());
    if (double(neighbourhood_work_ - root_neighbourhood_work_) + double(root_work_) / 20 + 1e6 >
        share * double(tree_->work()))
        return;
    const std::vector<double> point = solver().point;
    if (point.empty() || !tree_->return_to_root()) return;
    const std::size_t turn = neighbourhoods_ % (solver().guide.empty() ? 2 : 5);
    search_neighbourhood(Neighbourhood(std::min<std::size_t>(turn, agreement)), point,
                         root_work_ + tree_->work() / 20 + kNeighbourhoodWork, watch);
}

}  // namespace lgoint::mip::search
