#include "mip/search/solver.hpp"

namespace lgoint::mip::search {

namespace {

bool is_worth_staying_plain(const Stage& stage) {
    const std::size_t work = stage.work();
    return work < kPlainWork || double(work) < stage.closed_share() * kLongPlainWork;
}

}  // namespace

Solver::Solver(Problem& problem, Client client, const Techniques& techniques, ProofWriter* proof, Hints hints)
    : given_(problem),
      client_(std::move(client)),
      techniques_(techniques),
      proof_(proof),
      hints_(std::move(hints)),
      is_plain_(techniques[Technique::patience] && problem.entries() <= kPlainEntries) {
    // Rows that are still to come are in the columns as given.
    if (client_.adds_rows) techniques_.set(Technique::restarts, false);
}

bool Solver::offer(Candidate candidate, Watch& watch) {
    for (auto postsolve = postsolves_.rbegin(); postsolve != postsolves_.rend(); ++postsolve)
        candidate.values = postsolve->restore(std::move(candidate.values));
    return client_.offer(std::move(candidate), watch);
}

bool Solver::start_stage(const Problem& problem, Watch& watch) {
    Client client = client_;
    client.offer = [this](Candidate candidate, Watch& own_watch) {
        return offer(std::move(candidate), own_watch);
    };
    Techniques without_probing = techniques_;
    without_probing.set(Technique::probing, techniques_[Technique::restarts]);
    if (is_plain_ || client_.adds_rows || !without_probing.any_of(Technique::bounds, Technique::parallel)) {
        stage_.emplace(given_, client, is_plain_ ? Techniques() : techniques_, hints_, proof_);
        return false;
    }
    presolve::Presolved result = presolve::presolve(problem, techniques_, proof_, watch);
    if (result.infeasible) return conclusion_ = *result.infeasible, true;
    const auto& origins = result.postsolve.origins;
    Hints hints{{}, {}, {}, hints_.restarts};
    for (Index v = 0; v < origins.size() && !hints_.places.empty(); ++v)
        hints.places.push_back(origins[v] < hints_.places.size() ? hints_.places[origins[v]] : Place::basic);
    for (Index j = 0; j < result.problem.columns && !hints_.guide.empty(); ++j)
        hints.guide.push_back(hints_.guide[origins[j]]);
    if (hints_.pseudo_costs)
        hints.pseudo_costs = hints_.pseudo_costs->for_columns(origins, result.problem.columns);
    presolved_ = std::move(result.problem);
    postsolves_.push_back(std::move(result.postsolve));
    stage_.emplace(presolved_, client, techniques_, std::move(hints), proof_);
    return false;
}

bool Solver::restart(Watch& watch) {
    hints_.guide = stage_->solver().guide,
    hints_.pseudo_costs = stage_->solver().pseudo_costs.scaled(stage_->objective().scale.get_d());
    if (std::exchange(is_plain_, false)) {
        // Whatever the plain search has written, nothing will cite.
        stage_.reset();
        return start_stage(given_, watch);
    }
    ++hints_.restarts;
    const Problem tightened = stage_->tightened(hints_.places);
    stage_.reset();
    return start_stage(tightened, watch);
}

bool Solver::step(std::size_t& nodes, std::size_t node_limit, Watch& watch) try {
    if (!stage_) return start_stage(given_, watch);
    if (is_plain_ && !is_worth_staying_plain(*stage_)) return restart(watch);
    const Stage::Outcome outcome = stage_->step(nodes, node_limit, watch);
    if (outcome == Stage::Outcome::restart) return restart(watch);
    if (outcome == Stage::Outcome::closed) conclusion_ = stage_->conclusion();
    return outcome == Stage::Outcome::closed;
} catch (const Overflow&) {
    // Presolve may make the numbers shorter.
    if (!std::exchange(is_plain_, false)) throw;
    stage_.reset();
    return false;
}

}  // namespace lgoint::mip::search
