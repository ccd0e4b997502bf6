// The integer points of a polytope that can be vertices of their hull, by projecting and lifting.
//
// Two linear programs give the range of a variable once the earlier ones are fixed. A point x is no vertex
// if x + d and x - d are in the polytope; the steps d tried are the unit vectors and their sums and
// differences. The values of a variable for which one step fits, whatever follows, are skipped as a block.
#pragma once

#include "lp/dense/simplex.hpp"

namespace lgoint::hulls {

class VertexCandidates {
  public:
    VertexCandidates(lp::dense::Simplex body, Rows rows, std::size_t depth)
        : body_(std::move(body)), rows_(std::move(rows)), depth_(depth), points_(Dense<Word>(0, depth + 1)) {}

    void run(Watch& watch);
    Rows points() const { return points_; }

  private:
    lp::dense::Simplex body_;
    Rows rows_;
    std::size_t depth_;
    Rows points_;
};

}  // namespace lgoint::hulls
