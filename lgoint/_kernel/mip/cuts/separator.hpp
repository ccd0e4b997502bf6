// Rounds of cuts: all families propose, and the deepest cuts that differ enough enter the relaxation.
#pragma once

#include "mip/cuts/implications.hpp"
#include "mip/search/node_solver.hpp"

namespace lgoint::mip::cuts {

class Separator {
  public:
    // For the solver's point, at the root. Returns the number of cuts added.
    std::size_t add_cuts(NodeSolver& solver, Watch& watch);

    Implications implications;
    std::size_t work = 0;

  private:
    // A family whose cuts are not taken sits out ever more rounds.
    struct Pause {
        int length = 0, left = 0;
    };

    std::array<Pause, 5> pauses_;
    // Cuts that have left the relaxation, and may return.
    std::vector<SharedInequality> pool_;
};

}  // namespace lgoint::mip::cuts
