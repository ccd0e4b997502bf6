// The linear relaxation in floating point, in the problem's units.
//
// The costs are tilted a little, for good, so that each column gains by leaving its finite bound. That breaks
// ties, which would stall the simplex. And the true reduced costs then have the right sign in spite of
// rounding errors, so that a safe bound does without the infinite bounds.
#pragma once

#include "lp/floating/simplex.hpp"
#include "mip/search/domain.hpp"

namespace lgoint::mip::search {

using lp::floating::Simplex;
using RowWeight = lp::floating::Entry;
using Status = Simplex::Status;

struct LpRow {
    // The upper side, and the lower one negated.
    std::array<SharedInequality, 2> sides;
    Index source = kNone;  // Its row in the problem; a cut has none.
    Index id = 0;          // It stays the same while other rows come and go.
    double scale = 1;
    Index idle = 0;        // The number of solves since it was last tight.
    double tightness = 1;  // A moving average of how often it is.

    bool is_equation() const {
        return sides[kLower] && sides[kUpper] && sides[kLower]->rhs == -sides[kUpper]->rhs;
    }
};

// The basic columns, then the nonbasic rows as columns + id.
using Basis = std::vector<Index>;

class Relaxation {
  public:
    struct Snapshot {
        Simplex::State state;
        std::size_t version = 0;
    };

    Relaxation(const Problem& problem, const std::vector<Wide>& costs);

    Index columns() const { return simplex_.columns(); }
    const std::vector<LpRow>& rows() const { return rows_; }
    // It changes with the rows and the costs.
    std::size_t version() const { return version_; }
    // The size of a column's natural unit.
    double unit(Index column) const { return units_[column]; }
    double cost(Index column) const { return costs_[column]; }

    void add(std::vector<LpRow> rows);
    void age_cuts();
    // Returns those that it removes.
    std::vector<LpRow> remove_cuts(Index least_idle);
    void remove_rare_cuts();
    Status solve(Domain& domain, double cutoff, std::size_t pivot_limit, Watch& watch);
    void refresh() { simplex_.refresh(); }

    // With the tilt, so never much less than the true value.
    double objective() const { return simplex_.objective() / cost_scale_ - tilt_offset_; }
    double value(Index column) const { return simplex_.value(column) * units_[column]; }
    void read_point(std::vector<double>& point) const;
    double value_at(const std::vector<double>& point) const;
    bool is_basic(Index variable) const { return simplex_.is_basic(variable); }
    Index suspect() const { return simplex_.suspect(); }
    double edge_weight(Index variable) const { return simplex_.edge_weight(variable); }
    // The optimal multipliers times `dual_share`, plus `ray_share` times those of an infeasible solve.
    void read_multipliers(double dual_share, double ray_share, std::vector<Multiplier>& multipliers) const;
    // By how much one share of the ray lowers the objective.
    double ray_gain() const { return simplex_.farkas_violation() / cost_scale_; }
    // Weights on the rows that give a basic variable the coefficient 1, and the other basic ones 0.
    std::vector<RowWeight> tableau_row(Index variable);
    // On the side of the row that the point is nearest to. Its weight may be negative.
    Multiplier multiplier(RowWeight weight) const;
    // The distance to that side, where the row's largest entry counts about 1.
    double slack(Index row) const;

    std::vector<Place> places() const { return simplex_.places(); }
    void load(const std::vector<Place>& places) { simplex_.load(places); }
    Basis basis() const;
    void load(const Basis& basis);
    void save(Snapshot& snapshot);
    // False if the rows have changed since.
    bool restore(const Snapshot& snapshot);

    std::size_t work() const { return simplex_.work(); }
    std::size_t pivots() const { return simplex_.pivots(); }

  private:
    double slack(Index row, Side side) const;
    double cost_scale_for(const std::function<bool(Index)>& counts) const;
    void set_costs(bool tilts_unbounded);
    void follow(const Domain& domain, Index column);

    Simplex simplex_;
    std::vector<LpRow> rows_;
    std::vector<double> units_, costs_;
    std::vector<std::array<double, 2>> given_;  // The problem's bounds on the columns.
    double cost_scale_ = 1, tilt_offset_ = 0;
    bool tilts_unbounded_ = true, follows_all_ = true, is_rescaled_ = false;
    std::size_t version_ = 1;
    Index next_id_ = 0;
};

}  // namespace lgoint::mip::search
