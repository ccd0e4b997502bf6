// Which values of the next variable make every completion a midpoint of two integer points.
#pragma once

#include "lp/dense/tableau.hpp"

namespace lgoint::hulls {

using lp::dense::Index;

template <class T>
struct Range {
    T least, largest;

    bool is_empty() const { return least > largest; }
};

template <class T>
class Midpoints {
  public:
    // `rows` are (b, -a), and `box` holds each variable's range on the polytope.
    Midpoints(Dense<T> rows, const std::vector<Range<T>>& box)
        : rows_(std::move(rows)), box_(box), slacks_(box.size() + 1, rows_.height) {
        for (Index i = 0; i < rows_.height; ++i) {
            slacks_[0][i] = rows_[i][0];
            for (Index j = 0; j < box.size(); ++j) slacks_[0][i] += least_term(i, j);
        }
        // No step fits along a variable with two values.
        for (Index j = 0; j < box.size(); ++j) {
            if (box[j].largest - box[j].least < T(2)) continue;
            add_step(j, j, 0);
            for (const Index earlier : wide_)
                for (const int sign : {-1, 1}) add_step(j, earlier, sign);
            wide_.push_back(j);
        }
    }

    // Call for each variable in turn, before `fix`. The ranges are sorted by their least value.
    std::vector<Range<T>> within(Index variable, const Range<T>& range) {
        std::vector<Range<T>> ranges;
        if (steps_.empty()) return ranges;
        for (Index i = 0; i < rows_.height; ++i) slacks_[variable][i] -= least_term(i, variable);
        for (const Step& step : steps_) {
            if (step.last > variable) break;
            Range<T> fits = range;
            for (const auto& [row, need] : step.needs) {
                const T spare = slacks_[variable][row] - need;
                const T& rate = rows_[row][variable + 1];
                if (sgn(rate) > 0) fits.least = std::max(fits.least, T(-floor_quotient(spare, rate)));
                if (sgn(rate) < 0) fits.largest = std::min(fits.largest, floor_quotient(spare, T(-rate)));
                if (sgn(rate) == 0 && sgn(spare) < 0) fits.largest = fits.least - T(1);
                if (fits.is_empty()) break;
            }
            if (fits.is_empty()) continue;
            if (fits.least == range.least && fits.largest == range.largest) return {fits};
            ranges.push_back(fits);
        }
        std::sort(ranges.begin(), ranges.end(),
                  [](const auto& a, const auto& b) { return a.least < b.least; });
        return ranges;
    }

    // About the number of operations that `within` takes.
    std::size_t size() const { return 4 * steps_.size(); }

    void fix(Index variable, const T& value) {
        if (steps_.empty()) return;
        for (Index i = 0; i < rows_.height; ++i)
            slacks_[variable + 1][i] = slacks_[variable][i] + rows_[i][variable + 1] * value;
    }

  private:
    struct Step {
        Index last;                              // The last variable that it moves.
        std::vector<std::pair<Index, T>> needs;  // Rows, and the slack that the step takes from each.
    };

    T least_term(Index row, Index variable) const {
        const T& rate = rows_[row][variable + 1];
        return rate * (sgn(rate) > 0 ? box_[variable].least : box_[variable].largest);
    }

    void add_step(Index last, Index other, int sign) {
        Step step{last, {}};
        for (Index i = 0; i < rows_.height; ++i) {
            const T need = abs(T(rows_[i][last + 1] + T(sign) * rows_[i][other + 1]));
            if (sgn(need) != 0) step.needs.emplace_back(i, need);
        }
        steps_.push_back(std::move(step));
    }

    Dense<T> rows_;
    std::vector<Range<T>> box_;
    Dense<T> slacks_;  // For each depth, the least slack of each row over the box of the open variables.
    std::vector<Index> wide_;
    std::vector<Step> steps_;
};

}  // namespace lgoint::hulls
