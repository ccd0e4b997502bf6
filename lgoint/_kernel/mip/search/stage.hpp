// The search on one presolved problem: probing, cuts and heuristics at the root, and then the tree. It ends
// with the answer, or with a smaller problem on which to start again.
#pragma once

#include "mip/cuts/separator.hpp"
#include "mip/search/proving_tree.hpp"
#include "mip/search/tree.hpp"

namespace lgoint::mip::search {

// What one stage tells the next, in the next one's variables.
struct Hints {
    std::vector<Place> places;
    std::vector<double> guide;
    std::optional<PseudoCosts> pseudo_costs;
    int restarts = 0;
};

class Stage {
  public:
    enum class Outcome { open, closed, restart };

    // The problem must outlive it.
    Stage(Problem& problem, Client client, const Techniques& techniques, Hints hints, ProofWriter* proof);
    Stage(const Stage&) = delete;

    // Does the next piece of work, and counts its nodes.
    Outcome step(std::size_t& nodes, std::size_t node_limit, Watch& watch);
    bool is_cutting() const { return phase_ <= Phase::cuts; }
    // After `closed`.
    Conclusion conclusion() const { return conclusion_; }
    // In the user's terms, on any point that counts.
    std::optional<Rational> bound() const;
    std::size_t work() const;
    // A rough measure, from 0 to 1, of how far the tree has got.
    double closed_share() const {
        return tree_ ? tree_->closed_share() : proving_tree_ ? proving_tree_->closed_share() : 0;
    }

    // The problem with the root's bounds and tight cuts. `places` gets the root's basis for it.
    Problem tightened(std::vector<Place>& places);
    NodeSolver& solver() { return tree_ ? tree_->solver() : *root_; }
    const Objective& objective() const { return objective_; }

  private:
    enum class Phase { start, cuts, heuristics, tree };

    enum Neighbourhood { reduced_costs, rounding, agreement };

    // stage.cpp
    Outcome start(Watch& watch);
    Outcome cut(Watch& watch);
    bool have_cuts_stalled() const;
    std::optional<Outcome> solve_root(Watch& watch);
    Outcome enter_tree();
    Outcome search(std::size_t& nodes, std::size_t node_limit, Watch& watch);
    Outcome close(Conclusion conclusion);
    bool has_shrunk(double share);
    // neighbourhoods.cpp
    // True if the search is complete.
    bool search_neighbourhood(Neighbourhood kind, const std::vector<double>& point, std::size_t most_work,
                              Watch& watch);
    void fix_neighbourhood(Neighbourhood kind, const std::vector<double>& point);
    std::optional<Outcome> find_first_point(Watch& watch);
    Outcome improve_root(Watch& watch);
    void improve_if_due(Watch& watch);

    Problem& problem_;
    Client client_;
    Techniques techniques_;
    Hints hints_;
    Objective objective_;
    std::optional<Reasons> reasons_;
    std::optional<NodeSolver> root_;
    cuts::Separator separator_;
    std::optional<Tree> tree_;
    std::optional<ProvingTree> proving_tree_;

    Phase phase_ = Phase::start;
    Conclusion conclusion_;
    Int128 bound_ = kNoValue;
    Sum<Wide> root_sum_;
    std::vector<double> root_values_;  // Of the relaxation, after each round of cuts.
    std::size_t root_work_ = 0, root_neighbourhood_work_ = 0, neighbourhood_work_ = 0, neighbourhoods_ = 0,
                lucky_neighbourhoods_ = 0;
    std::array<double, 3> free_shares_{0.3, 0.3,
                                       0.3};  // Of the integer columns, in each kind of neighbourhood.
    std::array<std::size_t, 3> tries_{};
    std::minstd_rand random_;
};

}  // namespace lgoint::mip::search
