#include "mip/branch_and_cut.hpp"

namespace lgoint::mip {

BranchAndCut::BranchAndCut(Problem given, std::vector<Index> integers,
                           std::optional<std::vector<Index>> directions)
    : problem(std::move(given)), integers_(std::move(integers)), directions_(std::move(directions)) {
    problem.is_integer.assign(problem.columns, false);
    for (const Index column : integers_) problem.is_integer.at(column) = true;
    for (const Index variable : directions_.value_or(std::vector<Index>()))
        if (variable >= problem.variables()) throw std::out_of_range("no such variable");
}

void BranchAndCut::start(std::vector<Big> costs, const std::optional<Rational>& cutoff,
                         const Techniques& techniques, std::unique_ptr<ProofWriter> proof) {
    if (costs.size() != problem.columns) throw std::invalid_argument("expected a cost for each column");
    solver_.reset(), exact_search_.reset();
    proof_ = std::move(proof);
    problem.objective = {};
    problem.objective.is_integral = problem.has_integral(costs), problem.objective.costs = std::move(costs);
    incumbent.reset();
    if (cutoff) incumbent.raise(*cutoff);
    if (proof_) proof_->assume_better(problem.objective);
    if (directions_) return void(exact_search_.emplace(problem, *directions_, true, incumbent, proof_.get()));

    search::Client client{&incumbent.best(), nullptr, nullptr, bool(incumbent.oracle), true};
    client.offer = [this](search::Candidate candidate, Watch& watch) {
        const std::size_t rows = problem.rows.size();
        const bool is_better = incumbent.offer(std::move(candidate.values), watch);
        if (candidate.promised && problem.rows.size() == rows && !(incumbent.best() >= candidate.promised))
            throw std::logic_error("a point of the presolved problem has not led back to the given one");
        return is_better;
    };
    if (incumbent.separates_fractional)
        client.separate = [this](const auto& point) { incumbent.separate(point); };
    solver_.emplace(problem, std::move(client), techniques, proof_.get());
}

std::vector<std::pair<SparseRow, Big>> BranchAndCut::root_cuts(std::vector<Big> costs,
                                                               const Techniques& techniques, Watch& watch) {
    start(std::move(costs), {}, {}, nullptr);
    std::vector<std::pair<SparseRow, Big>> cuts;
    try {
        // With no incumbent, each cut holds for all points.
        search::Stage stage(problem,
                            {&incumbent.best(), [](search::Candidate, Watch&) { return false; }, nullptr},
                            techniques, {}, nullptr);
        while (stage.is_cutting() && stage.step(incumbent.nodes, 1, watch) == search::Stage::Outcome::open)
            watch.tick();
        for (const search::LpRow& row : stage.solver().lp.rows())
            if (row.source == kNone)
                cuts.emplace_back(row.sides[kUpper]->as_row(), search::to_big(row.sides[kUpper]->rhs));
    } catch (const Overflow&) {
    }
    return cuts;
}

bool BranchAndCut::step(std::size_t node_limit, Watch& watch) {
    if (exact_search_) {
        const auto found = exact_search_->step(watch);
        return found && (conclusion = *found, true);
    }
    try {
        return solver_->step(incumbent.nodes, node_limit, watch) &&
               (conclusion = solver_->conclusion(), true);
    } catch (const Overflow&) {
        // The search starts again with numbers of any length, but keeps its incumbent.
        solver_.reset();
        if (proof_) proof_->forget_presolve();
        exact_search_.emplace(problem, integers_, false, incumbent, proof_.get());
        return false;
    }
}

void BranchAndCut::update_bound() {
    const auto bound = solver_ ? solver_->bound() : std::nullopt;
    if (bound && (!incumbent.bound || *bound < *incumbent.bound)) incumbent.bound = bound;
}

bool BranchAndCut::advance(std::size_t node_limit, Watch& watch) {
    if (!solver_ && !exact_search_) throw std::logic_error("no search has been started");
    try {
        // Finding the bound takes a look at each open node.
        for (std::size_t next_bound = 0; !step(node_limit, watch);) {
            const bool pauses = incumbent.nodes >= node_limit || watch.meter.done >= watch.meter.turn_end;
            if (pauses || watch.meter.done >= next_bound)
                update_bound(), next_bound = watch.meter.done + 500 * incumbent.nodes;
            if (proof_ && incumbent.point()) return true;
            if (pauses) return false;
            watch.set_progress(incumbent.nodes, 0), watch.tick();
        }
    } catch (...) {
        solver_.reset(), exact_search_.reset();
        throw;
    }
    if (proof_) conclusion = proof_->finish(conclusion);
    solver_.reset(), exact_search_.reset();
    return true;
}

}  // namespace lgoint::mip
