// The irreducible points of a polyhedron, in Gomory's sense: they include the vertices of its integer hull.
//
// The coordinates y >= 0 are the slacks of a basis of constraints, so the lattice is given by congruences and
// the other constraints are side rows. A point is reducible if a step d of the lattice fits both ways. Steps
// that fit the least slacks below a node of the search prune it. They are found as differences of two
// sub-vectors of y that agree in the congruences and in all rows without slack.
#pragma once

#include <optional>

#include "core/rows.hpp"
#include "core/watch.hpp"

namespace lgoint::hulls {

struct Corner {
    using Bound = std::optional<Big>;

    // At lattice points, each of these times (1, y) is a multiple of `modulus`; for `rows`, not a negative
    // one.
    Rows rows, congruences;
    Big modulus;
    // No point has y beyond `widths`, and no vertex beyond `caps`. Without a cap, no row falls along y.
    std::vector<Bound> widths, caps;
};

class IrreduciblePoints {
  public:
    explicit IrreduciblePoints(Corner corner)
        : corner_(std::move(corner)), points_(0, corner_.caps.size() + 1) {}

    // False if the numbers outgrow a machine word. A search for a proof has a node limit, and keeps its
    // steps.
    bool run(std::optional<std::size_t> proof_nodes, Watch& watch);
    Rows points() const { return points_; }
    Rows steps() const { return steps_; }

  private:
    Corner corner_;
    Dense<Word> points_, steps_;
};

}  // namespace lgoint::hulls
