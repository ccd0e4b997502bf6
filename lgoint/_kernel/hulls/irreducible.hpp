// The irreducible points of a polyhedron, in Gomory's sense: they include the vertices of its integer hull.
//
// The coordinates y >= 0 are the slacks of a basis of constraints, so the lattice is given by congruences and
// the other constraints are side rows. A point is reducible if a step d of the lattice fits both ways. Steps
// that fit the least slacks below a node of the search prune it. They are found as differences of two
// sub-vectors of y that agree in the congruences and in all rows without slack.
#pragma once

#include <optional>
#include <set>

#include "core/watch.hpp"
#include "hulls/step_finder.hpp"

namespace lgoint::hulls {

// All is in machine words, and throws Overflow if they are too short.
class IrreduciblePoints {
  public:
    using Bounds = std::vector<std::optional<Big>>;

    IrreduciblePoints(const Rows& rows, const Rows& congruences, const Big& modulus, const Bounds& widths,
                      const Bounds& caps, bool is_for_proof);
    IrreduciblePoints(const IrreduciblePoints&) = delete;

    // Goes on until the turn ends, or it has made `node_limit` nodes in all. True if the list is complete.
    bool run(std::optional<std::size_t> node_limit, Watch& watch);
    Rows points() const { return points_; }
    Rows steps() const;

  private:
    static constexpr Word kEndless = std::numeric_limits<std::int64_t>::max();

    void open(std::size_t j);
    void visit(std::size_t j);
    void skip_to_lattice(std::size_t j);
    void fix(std::size_t j);
    bool is_on_lattice() const;
    bool is_reducible(std::size_t j, bool is_point);
    Word last_fit(std::size_t j) const;

    std::size_t size_;
    Dense<Word> rows_, congruences_;
    Word modulus_;
    bool is_for_proof_;
    StepFinder finder_;
    // For each depth and row: the part of the fixed coordinates, and the range of that of the others.
    Dense<Word> values_, least_rest_, most_rest_;
    std::vector<Word> widths_, caps_, point_, radii_, rooms_;
    std::vector<Word> next_, last_;  // The values that are left for each coordinate up to the depth.
    std::vector<std::int64_t> credits_;
    // The first congruence can be solved for the last coordinate by these.
    Word divisor_ = 1, inverse_ = 0;
    std::size_t depth_ = 0, nodes_ = 0;
    Dense<Word> points_;
    std::set<StepFinder::Vector> steps_;
};

}  // namespace lgoint::hulls
