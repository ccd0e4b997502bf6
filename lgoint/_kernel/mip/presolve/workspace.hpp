// The problem while it is presolved, and the operations on it. Each keeps every constraint proved.
#pragma once

#include <deque>

#include "mip/presolve/presolve.hpp"

namespace lgoint::mip::presolve {

struct Infeasible {
    Conclusion conclusion;
};

// One side of a row or of a column, read as ±form <= value. In a proof, `sum` gives that or more.
struct Limit {
    Rational value;
    Citations<Rational> sum;
};
using Limits = std::array<std::optional<Limit>, 2>;

struct Cell {
    Index row, column;
    Big value;  // 0 once the cell is gone.

    // The column's bound that leaves the most room on this side of the row.
    Side roomy(Side side) const { return Side((sgn(value) > 0) != side); }
};

// The least value of ±row, apart from the terms that have none.
struct Activity {
    Rational least;
    Index unbounded = 0;
};

class Workspace {
  public:
    struct Vector {
        Limits limits;
        std::vector<Cell*> cells;
        Index size = 0;
        bool is_gone = false, is_changed = true;
    };
    struct Row : Vector {
        std::optional<std::array<Activity, 2>> activities;

        bool is_equation() const { return limits[0] && limits[1] && limits[0]->value == -limits[1]->value; }
    };
    struct Column : Vector {
        Rational cost;
        bool is_integer;

        bool is_fixed() const { return limits[0] && limits[1] && limits[0]->value == -limits[1]->value; }
    };

    Workspace(const Problem& problem, ProofWriter* proof, Watch& watch);
    Presolved finish();

    const std::vector<Cell*>& cells(Vector& vector);
    const Activity& activity(Index row, Side side);
    bool is_integral(Index row);
    void charge(std::size_t cells) { watch_.charge(40 * cells), watch_.tick(); }

    // to += weight · from, with weight >= 0. A limit that is cited often is first given a line of its own.
    void add(Limit& to, const Limit& from, const Rational& weight) const;
    void multiply(Limit& limit, const Rational& factor) const;
    const Limit& row_limit(Index row, Side side);
    const Limit& bound(Index column, Side side);
    Form form(Index row);
    // The limit reads 0 <= value, and the value is negative.
    [[noreturn]] void refute(Limit limit);

    // These keep the tighter of two limits.
    void tighten_row(Index row, Side side, Limit limit);
    void tighten_column(Index column, Side side, Limit limit);
    void round_row(Index row, Side side);
    void drop_side(Index row, Side side);
    void drop_bound(Index column, Side side);
    void set_value(Cell& cell, Big value);
    void multiply_row(Index row, const Rational& factor);
    void make_primitive(Index row);

    // Takes a column out of each constraint and of the objective by the bound that leaves the most room.
    void drop_column(Index column);
    // The same, after this cell's row has taken it out of all others.
    void substitute(const Cell& pivot);
    // The first column comes to stand for itself plus `ratio` times the second, which goes. What is left of
    // the second is taken out as in `drop_column`.
    void merge(Index kept, Index gone, const Rational& ratio);
    void scale_column(Index column, const Big& factor);

    std::vector<Row> rows;
    std::vector<Column> columns;
    std::vector<Postsolve::Step> steps;
    ProofWriter* const proof;
    std::size_t changes = 0;
    Big cost_denominator = 1;  // A common one of what substitutions have added to the costs.

  private:
    template <class Terms>
    void give_line(Limit& limit, const Terms& terms, Side side, bool rounds);
    void add_to_cell(Index row, Index column, const Big& value);
    void take_out(Index row, Index column, const Rational& entry);
    void touch_row(Index row);
    void touch_column(Index column);
    void export_objective(const std::vector<Index>& kept, Objective& objective);

    Watch& watch_;
    std::deque<Cell> cells_;
    Limit objective_;  // The user's objective - costs · x <= value.
};

// rows.cpp
void reduce_row(Workspace& workspace, Index row, const Techniques& techniques, bool bounds_continuous);
// columns.cpp
void reduce_column(Workspace& workspace, Index column, const Techniques& techniques);
void scale_to_whole_bounds(Workspace& workspace, Index column);
// pairs.cpp
void merge_parallel_rows(Workspace& workspace);
void merge_parallel_columns(Workspace& workspace);
void merge_dominated_columns(Workspace& workspace);

}  // namespace lgoint::mip::presolve
