// A node's relaxation, solved in exact arithmetic.
#pragma once

#include "lp/sparse/exact_simplex.hpp"
#include "mip/proof/writer.hpp"

namespace lgoint::mip::exact {

class Relaxation {
  public:
    // The line that states a bound of a variable.
    using LineOf = std::function<Line(Index, Side)>;
    struct Fractional {
        Index variable;
        Big floor;
        Side nearer;  // The bound that rounding to the nearest integer sets.
    };

    Relaxation(const std::vector<SparseRow>& rows, const std::vector<lp::Bounds<Big>>& bounds,
               const Objective& objective)
        : simplex(rows, objective.costs.size(), bounds), objective_(objective) {}

    // The optimal value, if there is a point.
    const std::optional<Rational>& solve(Watch& watch) {
        value_.reset();
        const lp::Status status = simplex.maximize(objective_.costs, watch);
        if (status == lp::Status::unbounded)
            throw std::invalid_argument("the objective is unbounded on the relaxation");
        if (status != lp::Status::optimal) return value_;
        point = simplex.point();
        value_ =
            Rational(dot(objective_.costs.data(), point.first.data(), point.first.size())) / point.second;
        return value_;
    }

    // The first of these variables that is fractional, or the most fractional. `rows` give those that are no
    // columns.
    std::optional<Fractional> fractional(const std::vector<Index>& variables,
                                         const std::vector<SparseRow>& rows, bool takes_first) const {
        std::optional<Fractional> found;
        const std::size_t columns = point.first.size();
        Big best, value, floor, below;
        for (const Index variable : variables) {
            value = variable < columns ? point.first[variable] : 0;
            if (variable >= columns)
                for (const auto& [j, entry] : rows[variable - columns])
                    add_product(value, entry, point.first[j]);
            mpz_fdiv_qr(floor.get_mpz_t(), below.get_mpz_t(), value.get_mpz_t(), point.second.get_mpz_t());
            const Big above = point.second - below;
            if (std::min(below, above) <= best) continue;
            best = std::min(below, above);
            found = {variable, floor, Side(below < above)};
            if (takes_first) break;
        }
        return found;
    }

    // For a solve that found no point, or none that counts.
    Conclusion refute(ProofWriter& proof, const LineOf& line_of) const {
        const auto [weights, denominator] = simplex.multipliers();
        Citations<Big> sum;
        for (Index variable = 0; variable < weights.size(); ++variable)
            if (const int sign = sgn(weights[variable]))
                sum.emplace_back(line_of(variable, side_of(sign)), weights[variable]);
        return proof.refute(sum, value_ ? denominator : Big(0), objective_);
    }

    lp::sparse::ExactSimplex simplex;
    ScaledVector point;

  private:
    const Objective& objective_;
    std::optional<Rational> value_;
};

}  // namespace lgoint::mip::exact
