// The revised simplex method in floating point, for sparse programs with bounds. It only proposes bases and
// multipliers, so it may be wrong.
//
// The dual method does the work, with steepest-edge pricing and a ratio test that flips bounds. Where a
// basis is not dual feasible, or stalls, costs are shifted; the primal method then returns to the true ones.
// The variables are the columns, then the rows' activities, and the data should be scaled to about 1.
#pragma once

#include <limits>
#include <random>

#include "lp/floating/lu.hpp"
#include "lp/floating/matrix.hpp"
#include "lp/program.hpp"

namespace lgoint::lp::floating {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Row {
    std::vector<Entry> entries;
    double lower, upper;
};

class Simplex {
  public:
    enum class Status { optimal, infeasible, unbounded, cut_off, unfinished };

    // All that a solve changes. Inside, activities - rows · columns = 0, and the costs are minimised.
    struct State {
        std::vector<double> lower, upper, values, costs, reduced_costs;
        std::vector<Index> positions;    // Of the basic variables, else kNone.
        std::vector<signed char> moves;  // 1 at the lower bound, -1 at the upper, 0 if basic or fixed.
        std::vector<Index> basic;        // This and the following are by position.
        std::vector<double> basic_values, basic_lower, basic_upper, edge_weights;
        Lu lu;
        double objective = 0;
        bool is_shifted = false, is_dual_feasible = false;
    };

    // The columns start free, and without costs.
    Simplex(Index columns, double tolerance);

    Index columns() const { return matrix_.width(); }
    Index rows() const { return matrix_.height(); }
    Index variables() const { return columns() + rows(); }

    void add_rows(const std::vector<Row>& rows);
    void remove_rows(const std::vector<char>& is_removed);
    void set_bounds(Index variable, double lower, double upper);
    void set_costs(const std::vector<double>& costs);
    // Any places will do: they are repaired to a basis.
    void load(const std::vector<Place>& places);
    // Clears the rounding errors that updates have gathered.
    void refresh() { needs_factors_ = true; }

    // Maximises. It may stop once the optimum is seen to be below `cutoff`.
    Status solve(double cutoff, std::size_t pivot_limit, Watch& watch);

    // These describe the last solve.
    double objective() const { return -state_.objective; }
    double value(Index variable) const {
        return is_basic(variable) ? state_.basic_values[state_.positions[variable]] : state_.values[variable];
    }
    bool is_basic(Index variable) const { return state_.positions[variable] != kNone; }
    std::vector<Place> places() const;
    // Positive on an upper bound, negative on a lower.
    double row_weight(Index row) const { return -state_.reduced_costs[columns() + row]; }
    // After `infeasible`: the same for the proof of that, and by how much its sum is violated.
    double farkas_weight(Index row) const { return excess_ > 0 ? row_.values[row] : -row_.values[row]; }
    double farkas_violation() const { return std::abs(excess_); }
    // The variable whose row showed infeasibility, or whose column is a ray.
    Index suspect() const { return suspect_; }
    // The weights on the activities in the tableau's equation for a basic variable, whose own weight is 1.
    std::vector<Entry> tableau_row(Index variable);
    double edge_weight(Index variable) const { return state_.edge_weights[state_.positions[variable]]; }

    // Between the two, no rows or costs may change.
    void save(State& state);
    void restore(const State& state);

    std::size_t work() const { return work_; }
    std::size_t pivots() const { return pivots_; }

  private:
    static constexpr signed char kFree = 2;  // The move of a nonbasic variable without bounds.

    struct Vector {
        std::vector<double> values;
        std::vector<Index> indices;
        Index count = 0;

        void reset(Index size) { values.assign(size + 1, 0), indices.resize(size + 1), count = 0; }
        void clear() { std::fill(values.begin(), values.end(), 0.0); }
        void find_nonzeros();
        Slice<Index> nonzeros() const { return {indices.data(), indices.data() + count}; }
    };
    // A variable that is `distance` from its limit and nears it at `rate`.
    struct Candidate {
        Index index;
        double distance, rate;
    };

    // simplex.cpp
    double noise() { return 1 + double(random_() % 1024) / 1024; }
    bool may_go_on(Watch& watch);
    void report(Watch& watch);
    void prepare();
    void factorise();
    void compute_values();
    void compute_reduced_costs(bool keeps_shifts);
    void compute_objective();
    double priced(Index column) const;
    void add_column(Index variable, double factor, Vector& sum);
    void rest(Index variable, int move);
    void move_nonbasic(Index variable, double from);
    void apply_moves();
    void apply_solved_moves();
    void compute_row(Index position);
    Slice<Entry> pivot_row() const { return {entries_.data(), entries_.data() + entry_count_}; }
    void compute_column(Index variable, bool has_row);
    bool pivots_agree(double in_row, double in_column);
    void exchange(Index entering, Index position, double step, double dual_step, int move);

    // dual.cpp
    Status dual(double cutoff, Watch& watch);
    void shift_cost(Index variable, double reduced_cost);
    void make_dual_feasible(Index variable);
    void perturb_costs();
    Index leaving_position() const;
    std::size_t dual_ratio_test();
    void update_edge_weights(Index position);

    // primal.cpp
    Status primal(Watch& watch);
    double dual_infeasibility(Index variable) const;
    Index entering_variable() const;
    Index primal_ratio_test(int direction, double& step);
    void perturb_bounds(std::vector<std::pair<Index, std::pair<double, double>>>& originals);

    Matrix matrix_;
    double tolerance_;
    std::vector<double> true_costs_;
    State state_;
    bool needs_factors_ = true, has_moves_ = false;

    Markowitz elimination_;
    Vector row_, column_, moved_, overlaps_;
    std::vector<double> scattered_, last_edge_weights_, devex_weights_;
    std::vector<Entry> entries_;
    Index entry_count_ = 0;
    std::vector<Index> touched_;
    std::vector<Candidate> candidates_;
    std::size_t flips_ = 0;  // The first so many candidates change to their other bound.
    double excess_ = 0;
    Index suspect_ = kNone;
    std::size_t work_ = 0, reported_work_ = 0, renewal_work_ = 0, pivots_ = 0, last_pivot_ = 0;
    std::minstd_rand random_;
};

}  // namespace lgoint::lp::floating
