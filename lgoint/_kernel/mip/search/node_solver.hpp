// Solves one node: floating point proposes, and exact arithmetic decides. Each worker has its own copy.
#pragma once

#include "mip/exact/relaxation.hpp"
#include "mip/search/pseudo_costs.hpp"
#include "mip/search/relaxation.hpp"
#include "mip/search/safe_bound.hpp"
#include "mip/techniques.hpp"

namespace lgoint::mip::search {

// Values for the integer columns. In the user's terms, they are known to reach `promised`.
struct Candidate {
    std::vector<Big> values;
    std::optional<Rational> promised;
};

// What a search is for.
struct Client {
    // The value to beat, in the user's terms. It does not change while several workers run.
    const std::optional<Rational>* best;
    // Says if the candidate gave a better point. The problem may gain rows.
    std::function<bool(Candidate, Watch&)> offer;
    // If there is one, it may add rows that a point of the relaxation violates.
    std::function<void(const std::vector<double>&)> separate;
    bool adds_rows = false;
    bool needs_certainty = true;  // A heuristic's search does not.
};

struct Fractional {
    Index column;
    double value;

    // How far the child that sets this bound moves the column.
    double distance(Side side) const {
        return side == kUpper ? value - std::floor(value) : std::ceil(value) - value;
    }
    Change change(Side side) const { return {column, side, Value(std::floor(value)) + (side == kLower)}; }
};

// The decision that leads to a node, and what its pseudo-cost is measured against.
struct Branch {
    Change change{kNone, kLower, 0};
    double distance = 0, objective = 0;
};

struct Verdict {
    enum Kind { closed, split, postponed } kind = closed;
    Conclusion conclusion;
    std::array<Branch, 2> children;
    Side first = kLower;  // The child to dive into.
    Int128 bound = kNoValue;
    double objective = INFINITY, estimate = INFINITY;  // Of the relaxation, and of the best point below.
};

class NodeSolver {
  public:
    // The objective is the problem's, with shorter costs if need be.
    NodeSolver(const Problem& problem, const Objective& objective, Client client,
               const Techniques& techniques, Reasons* reasons);

    // A tie with the incumbent costs an exact solve, unless it `may_wait` and a better point turns up first.
    Verdict solve(const Branch& branch, bool may_wait, Watch& watch);

    // node_solver.cpp: the parts of that.
    void follow_client();
    // Solves the relaxation. A conclusion closes the node; else, with `is_solved`, the point is read.
    std::optional<Conclusion> solve_relaxation(Watch& watch);
    // By the sum of a safe bound, and the present cutoff.
    std::optional<Conclusion> tighten_by(const Sum<Wide>& sum, bool may_change = true);
    void offer(const std::vector<double>& values, Watch& watch);
    std::size_t work() const { return lp.work() + domain.work + safe.work + own_work_; }
    void report_work(Watch& watch);
    bool is_point_inside() const;
    // By the problem's variables.
    void load_places(const std::vector<Place>& places);

    // heuristics.cpp
    enum class DiveRule { fractional, locks, pseudo_costs, vector_length, guided };
    static constexpr int kDiveRules = 5;
    // Whether such values seem to beat the cutoff.
    bool promises(const std::vector<double>& values) const;
    // Makes it the `guide`.
    void follow(const Candidate& candidate);
    void round_by_locks(Watch& watch);
    void dive(DiveRule rule, std::size_t most_work, Watch& watch);
    void dive_if_due(Watch& watch);

    const Problem* problem;
    Client client;
    Techniques techniques;
    Domain domain;
    Relaxation lp;
    SafeBound safe;
    PseudoCosts pseudo_costs;
    std::vector<Index> integers;
    std::vector<double> point, guide;  // The relaxation's, and the best one known.
    std::vector<Fractional> fractional;
    bool is_solved = false, has_safe_bound = false;
    double trial_allowance = 0;  // The work that strong branching gets beyond its share.

  private:
    // It is built when it is needed, so a copy starts without.
    struct ExactCache {
        ExactCache() = default;
        ExactCache(const ExactCache&) {}
        std::optional<exact::Relaxation> relaxation;
        std::size_t version = 0;
    };

    // node_solver.cpp
    void adopt_rows();
    std::size_t pivot_limit() const { return 2000 + 20 * (lp.columns() + lp.rows().size()); }
    double float_cutoff() const;
    std::optional<Conclusion> closes(Status status, bool learns);
    bool read_point();
    void find_fractional(double tolerance);
    std::optional<Verdict> solve_exactly(Watch& watch);
    // conflicts.cpp
    void learn();
    // branching.cpp
    struct Trial;
    std::optional<Verdict> branch(bool may_try, Watch& watch);
    bool try_out(Trial& trial, Watch& watch);

    const Objective* objective_;
    std::optional<Rational> best_;
    Index known_rows_ = 0;
    std::vector<std::array<Index, 2>> locks_;  // The rows that mind a move towards each bound.
    std::vector<Multiplier> multipliers_;
    Relaxation::Snapshot snapshot_;
    ExactCache exact_;
    std::size_t own_work_ = 0, reported_work_ = 0, trial_work_ = 0, dive_work_ = 0;
    std::size_t nodes_ = 0, node_pivots_ = 0, dives_ = 0, lucky_dives_ = 0, conflict_limit_ = kNewConflicts;
};

}  // namespace lgoint::mip::search
