// The branch-and-bound tree. Workers dive from the open nodes with the best bounds.
//
// They work in epochs, on nodes that are dealt out beforehand, for a counted amount of work. Only between
// epochs do they share points, pseudo-costs and new nodes. Their number grows with the work done, not with
// the cores. So the search is the same on any number of threads.
#pragma once

#include <deque>

#include "mip/search/node_solver.hpp"

namespace lgoint::mip::search {

// A node that has been split.
struct Fork {
    std::shared_ptr<Fork> parent;
    std::vector<Change> changes;
    Basis basis;
    Index depth = 0;

    // A long chain must not end in as long a recursion.
    ~Fork() {
        while (parent && parent.use_count() == 1) parent = std::shared_ptr<Fork>(std::move(parent->parent));
    }
};

struct OpenNode {
    std::shared_ptr<Fork> parent;
    Branch branch;
    Int128 bound = kNoValue;
    double objective = INFINITY, estimate = INFINITY;
    bool has_waited = false;

    Index depth() const { return parent ? parent->depth + 1 : 0; }
    double rank() const {
        return std::isfinite(estimate) ? objective + kEstimateWeight * (estimate - objective) : objective;
    }
    // The order of the heap.
    bool operator<(const OpenNode& other) const {
        const double own = rank(), others = other.rank();
        return own != others ? own < others : depth() < other.depth();
    }
};

class Worker {
  public:
    explicit Worker(NodeSolver solver) : solver(std::move(solver)) {}

    // Works on `dive` and `hand`. What it leaves for others goes to `hand` too.
    void run(std::size_t work, std::size_t node_limit, double best_objective, bool saves_memory,
             Watch& watch);
    // Goes back to the root, and tightens its bounds by this sum. False if no point counts any more.
    bool tighten_root(const Sum<Wide>& sum);

    NodeSolver solver;
    std::vector<OpenNode> hand, dive;  // A heap and a stack.
    std::vector<Candidate> found;
    std::size_t nodes = 0, dives = 0, bytes = 0;
    double closed_share = 0;  // Of the tree, where a node at depth d counts 2^-d.

  private:
    struct Saved {
        std::shared_ptr<Fork> fork;
        Relaxation::Snapshot snapshot;
    };

    bool move_to(const std::shared_ptr<Fork>& fork);
    void load_basis(const std::shared_ptr<Fork>& fork);
    void solve(OpenNode node, Watch& watch);

    // The forks whose bounds the domain has, each with the time after them.
    std::vector<std::pair<std::shared_ptr<Fork>, Time>> path_;
    std::vector<Saved> saved_;
    std::size_t next_saved_ = 0, leaves_ = 0;
    std::shared_ptr<Fork> basis_owner_;
};

class Tree {
  public:
    // `root_sum` is that of the root's safe bound.
    Tree(NodeSolver root, Sum<Wide> root_sum, bool is_shared);

    bool is_done() const;
    // Returns the number of nodes solved.
    std::size_t run_epoch(std::size_t node_limit, Watch& watch);
    // The first worker, back at the root. False if no point counts any more.
    bool return_to_root();
    NodeSolver& solver() { return workers_[0].solver; }
    Int128 bound() const;
    std::size_t work() const { return work_; }
    double closed_share() const;

  private:
    void add_workers();

    std::deque<Worker> workers_;
    std::vector<OpenNode> heap_;
    Sum<Wide> root_sum_;
    Client client_;
    Cutoff root_cutoff_;
    bool is_shared_, is_closed_ = false;
    std::size_t work_ = 0, nodes_ = 0, hand_size_ = 4;
};

}  // namespace lgoint::mip::search
