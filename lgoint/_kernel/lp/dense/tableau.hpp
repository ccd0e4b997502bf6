// A condensed simplex tableau over bounded variables, in integers.
//
// The variables are the n structural ones, then the activities of the m rows. Tableau row i reads
//     denominator * basic(i) = sum over the columns j of entry(i, j) * nonbasic(j),
// and the last row is the objective. The denominator is the basis' determinant, so by Cramer's rule all
// entries are integers (Edmonds, Bareiss). Bounds are integers, so the nonbasic values are too.
#pragma once

#include "lp/dense/arithmetic.hpp"
#include "lp/program.hpp"

namespace lgoint::lp::dense {

using Index = std::size_t;

template <class T>
class Tableau {
  public:
    Tableau() = default;

    // No lower bound may exceed its upper bound.
    Tableau(const Dense<T>& rows, std::vector<Bounds<T>> bounds)
        : entries_(rows.height + 1, rows.width + 1), bounds_(std::move(bounds)) {
        for (Index variable = 0; variable < bounds_.size(); ++variable) {
            variable_at_.push_back(variable);
            place_of_.push_back(variable);
        }
        for (Index j = 0; j < columns(); ++j)
            levels_.push_back(bounds_[j].lower.value_or(bounds_[j].upper.value_or(T(0))));
        for (Index i = 0; i < rows.height; ++i) {
            std::copy_n(rows[i], columns(), entries_[i]);
            entries_[i][columns()] = dot(rows[i], levels_.data(), columns());
        }
    }

    template <class To>
    Tableau<To> as() const {
        Tableau<To> result;
        result.entries_ = entries_.template as<To>();
        assign(result.denominator_, denominator_);
        result.bounds_.reserve(bounds_.size());
        for (const auto& bounds : bounds_) result.bounds_.push_back(bounds.template as<To>());
        result.levels_ = convert_all<To>(levels_);
        result.variable_at_ = variable_at_;
        result.place_of_ = place_of_;
        return result;
    }

    Index rows() const { return entries_.height - 1; }
    Index columns() const { return entries_.width - 1; }
    Index objective_row() const { return rows(); }
    const T& denominator() const { return denominator_; }
    const T& entry(Index row, Index column) const { return entries_[row][column]; }
    // The row's value in the basic solution, times the denominator.
    const T& scaled_value(Index row) const { return entries_[row][columns()]; }
    // The value of the column's variable.
    const T& level(Index column) const { return levels_[column]; }

    Index basic(Index row) const { return variable_at_[columns() + row]; }
    Index nonbasic(Index column) const { return variable_at_[column]; }
    bool is_basic(Index variable) const { return place_of_[variable] >= columns(); }
    Index row_of(Index variable) const { return place_of_[variable] - columns(); }
    Index column_of(Index variable) const { return place_of_[variable]; }
    const Bounds<T>& bounds(Index variable) const { return bounds_[variable]; }

    T scaled_value_of(Index variable) const {
        if (is_basic(variable)) return scaled_value(row_of(variable));
        return denominator_ * levels_[column_of(variable)];
    }
    bool can_move(Index column, int direction) const {
        const auto& bound = bounds_[nonbasic(column)].toward(direction);
        return !bound || *bound != levels_[column];
    }
    // The direction in which the row's variable must move to get within its bounds, or 0.
    int violation(Index row) const {
        const auto& [lower, upper] = bounds_[basic(row)];
        if (lower && compare_products(scaled_value(row), one_, *lower, denominator_) < 0) return 1;
        if (upper && compare_products(scaled_value(row), one_, *upper, denominator_) > 0) return -1;
        return 0;
    }

    // One coefficient for each structural variable.
    void set_objective(const std::vector<T>& objective) {
        T* costs = entries_[objective_row()];
        std::fill_n(costs, columns() + 1, T(0));
        for (Index variable = 0; variable < columns(); ++variable) {
            const T& weight = objective[variable];
            if (sgn(weight) == 0) continue;
            if (is_basic(variable)) {
                const T* row = entries_[row_of(variable)];
                for (Index j = 0; j <= columns(); ++j) add_product(costs[j], weight, row[j]);
            } else {
                add_product(costs[column_of(variable)], weight, denominator_);
                add_product(costs[columns()], weight, scaled_value_of(variable));
            }
        }
    }

    // A nonbasic variable goes to the bound that its reduced cost favours, if it has that bound.
    void set_bounds(Index variable, const Bounds<T>& bounds) {
        bounds_[variable] = bounds;
        if (is_basic(variable) || bounds.is_free()) return;
        const Index column = column_of(variable);
        const int side = sgn(entry(objective_row(), column)) > 0 ? 1 : -1;
        move(column, *bounds.toward(bounds.toward(side) ? side : -side));
    }

    void move(Index column, const T& level) {
        const T step = level - levels_[column];
        if (sgn(step) == 0) return;
        for (Index i = 0; i <= rows(); ++i) add_product(entries_[i][columns()], entries_[i][column], step);
        levels_[column] = level;
    }

    // Exchanges the variables of the row and the column; the one that leaves the basis stays at `level`.
    void pivot(Index row, Index column, const T& level, Watch& watch) {
        const Index width = entries_.width;
        T* pivot_row = entries_[row];
        const T pivot = abs(pivot_row[column]);
        pivot_row[columns()] -= denominator_ * level;
        const bool is_positive = sgn(pivot_row[column]) > 0;
        pivot_row[column] = -denominator_;
        if (is_positive)
            for (Index j = 0; j < width; ++j) pivot_row[j] = -pivot_row[j];

        Elimination<T> eliminate(pivot, denominator_);
        const bool rescales = pivot != denominator_;
        T factor;
        Index changed = 0;
        for (Index i = 0; i <= rows(); ++i) {
            T* target = entries_[i];
            if (i == row || (!rescales && sgn(target[column]) == 0)) continue;
            factor = target[column], ++changed;
            target[column] = 0;
            for (Index j = 0; j < width; ++j) eliminate(target[j], factor, pivot_row[j]);
            if constexpr (kIsBig<T>) watch.tick();
        }
        denominator_ = pivot;
        add_product(pivot_row[columns()], denominator_, levels_[column]);
        levels_[column] = level;
        std::swap(place_of_[basic(row)], place_of_[nonbasic(column)]);
        std::swap(variable_at_[columns() + row], variable_at_[column]);
        watch.tick();
        // This also stands for the choice of the pivot.
        const std::size_t bits = kIsBig<T> ? 128 + 2 * bit_length(denominator_) : 8 * sizeof(T) - 1;
        watch.charge(150 + work_of((2 * changed + rows()) * width, bits));
    }

  private:
    template <class>
    friend class Tableau;

    Dense<T> entries_;  // The last column holds the scaled values.
    T denominator_{1}, one_{1};
    std::vector<Bounds<T>> bounds_;
    std::vector<T> levels_;
    std::vector<Index> variable_at_, place_of_;  // The places are the columns, then the rows.
};

}  // namespace lgoint::lp::dense
