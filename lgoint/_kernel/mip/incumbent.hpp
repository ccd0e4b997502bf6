// What is known about the user's problem: the best point, and a bound. Only points that are checked against
// that problem in exact arithmetic get in.
#pragma once

#include <memory>

#include "lp/floating/proposer.hpp"
#include "lp/sparse/exact_simplex.hpp"
#include "mip/problem.hpp"

namespace lgoint::mip {

class Incumbent {
  public:
    // Gives constraints that the problem does not list and the point violates. It is told if the point is
    // one whose integer columns are integers.
    using Oracle =
        std::function<std::vector<std::pair<SparseRow, lp::Bounds<Big>>>(const ScaledVector&, bool)>;

    // The oracle's constraints are added to the problem.
    explicit Incumbent(Problem& problem) : problem_(problem) {}

    void reset() { best_.reset(), point_.reset(), bound.reset(), nodes = 0; }
    // Only larger values count from now on.
    void raise(const Rational& value) {
        if (!best_ || value > *best_) best_ = value;
    }
    const std::optional<Rational>& best() const { return best_; }
    const std::optional<ScaledVector>& point() const { return point_; }

    // The best point whose integer columns have these values. True if it is kept.
    bool offer(std::vector<Big> values, Watch& watch);
    // A point that satisfies the listed constraints.
    bool offer(ScaledVector point, Watch& watch);
    // Asks the oracle about a point of a relaxation.
    void separate(const std::vector<double>& point);

    Oracle oracle;
    bool separates_fractional = false;
    std::optional<Rational> bound;  // No better point has a larger value.
    std::size_t nodes = 0;

  private:
    // The linear program that is left when the integer columns are fixed.
    struct Remainder {
        std::size_t known_rows = 0;
        std::optional<lp::floating::Proposer> proposer;
        std::optional<lp::sparse::ExactSimplex> simplex;
    };

    std::optional<ScaledVector> complete(const std::vector<Big>& values, Watch& watch);
    void prepare_remainder(const std::vector<lp::Bounds<Big>>& bounds);
    bool ask_oracle(const ScaledVector& point, bool is_integer);

    Problem& problem_;
    std::optional<Rational> best_;
    std::optional<ScaledVector> point_;
    Remainder remainder_;
};

}  // namespace lgoint::mip
