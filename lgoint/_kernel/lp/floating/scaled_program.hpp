// A linear program rounded to floats, for the solvers that propose bases.
//
// Rows and columns are scaled by powers of 2 first, which changes no basis and brings numbers of any
// length near to 1 where that is possible.
#pragma once

#include "lp/program.hpp"

namespace lgoint::lp::floating {

// An exponent for each column and then each row, such that in units of 2^exponent the geometric mean of each
// is near to 1. The columns that `is_anchored` marks keep their unit.
std::vector<long> balance(const std::vector<SparseRow>& rows, std::size_t columns,
                          const std::vector<char>& is_anchored = {});

class ScaledProgram {
  public:
    ScaledProgram(const std::vector<SparseRow>& rows, std::size_t columns,
                  const std::vector<Bounds<Big>>& bounds);

    std::vector<double> costs(const std::vector<Big>& objective) const;
    void set_bounds(std::size_t variable, const Bounds<Big>& bounds);

    std::size_t columns;
    // Row i has the `entries` from starts[i] to starts[i + 1], in the columns `indices`.
    std::vector<std::size_t> starts, indices;
    std::vector<double> entries;
    std::vector<double> lower, upper;  // Of the columns, then of the rows; infinite where there is none.

  private:
    std::vector<long> exponents_;  // Each variable is measured in units of 2^(exponent + unit).
    long unit_;
};

}  // namespace lgoint::lp::floating
