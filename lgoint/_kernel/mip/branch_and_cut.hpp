// Maximises one objective after another over the mixed-integer points of a problem.
#pragma once

#include "mip/exact/sparse_search.hpp"
#include "mip/search/solver.hpp"

namespace lgoint::mip {

class BranchAndCut {
  public:
    // With `directions`, which are activities, the search is exact and splits the first that is fractional.
    BranchAndCut(Problem problem, std::vector<Index> integers, std::optional<std::vector<Index>> directions);
    BranchAndCut(const BranchAndCut&) = delete;

    // With a proof it only shows that no point beats the cutoff.
    void start(std::vector<Big> costs, const std::optional<Rational>& cutoff, const Techniques& techniques,
               std::unique_ptr<ProofWriter> proof);
    // Goes on until the search is complete, has so many nodes in all, or its turn ends. True if it is
    // complete. After an exception it must be started anew.
    bool advance(std::size_t node_limit, Watch& watch);
    // The cuts terms · x <= rhs that are tight after all rounds at the root.
    std::vector<std::pair<SparseRow, Big>> root_cuts(std::vector<Big> costs, const Techniques& techniques,
                                                     Watch& watch);

    Problem problem;
    Incumbent incumbent{problem};
    Conclusion conclusion;

  private:
    bool step(std::size_t node_limit, Watch& watch);
    void update_bound();

    std::vector<Index> integers_;
    std::optional<std::vector<Index>> directions_;
    std::unique_ptr<ProofWriter> proof_;
    std::optional<search::Solver> solver_;
    std::optional<exact::SparseSearch> exact_search_;
};

}  // namespace lgoint::mip
