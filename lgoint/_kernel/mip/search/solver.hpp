// Branch-and-cut on one problem: presolve and a stage, again and again until a stage ends the search.
#pragma once

#include "mip/presolve/presolve.hpp"
#include "mip/search/stage.hpp"

namespace lgoint::mip::search {

class Solver {
  public:
    // The problem must outlive it. It throws Overflow if the numbers do not suit machine words.
    Solver(Problem& problem, Client client, const Techniques& techniques, ProofWriter* proof,
           Hints hints = {});
    Solver(const Solver&) = delete;

    // Does the next piece of work, and counts its nodes. True once no point is left that counts.
    bool step(std::size_t& nodes, std::size_t node_limit, Watch& watch);
    Conclusion conclusion() const { return conclusion_; }
    // In the user's terms, on any point that counts.
    std::optional<Rational> bound() const { return stage_ ? stage_->bound() : std::nullopt; }

  private:
    bool start_stage(const Problem& problem, Watch& watch);
    bool restart(Watch& watch);
    bool offer(Candidate candidate, Watch& watch);

    Problem& given_;
    Client client_;
    Techniques techniques_;
    ProofWriter* proof_;
    Hints hints_;
    bool is_plain_;
    Problem presolved_;
    std::vector<presolve::Postsolve> postsolves_;
    std::optional<Stage> stage_;
    Conclusion conclusion_;
};

}  // namespace lgoint::mip::search
