// The columns' bounds at the current node, and their propagation through inequalities in exact arithmetic.
//
// All bounds are integers. Those of continuous columns are rounded outwards.
#pragma once

#include "mip/search/reasons.hpp"

namespace lgoint::mip::search {

using Box = std::vector<std::array<Value, 2>>;

class Domain {
  public:
    // A constraint also bounds continuous columns; a conflict is forgotten unless it proves useful.
    enum class Role : char { constraint, cut, conflict };

    Domain(const Problem& problem, Reasons* reasons);

    Index columns() const { return Index(box_.size()); }
    const std::vector<char>& is_integer() const { return *is_integer_; }
    const Box& box() const { return box_; }
    Value bound(Index column, Side side) const { return box_[column][side]; }
    bool is_fixed(Index column) const { return box_[column][kLower] == box_[column][kUpper]; }
    bool is_binary(Index column) const {
        return is_integer()[column] && root_box_[column][kUpper] - root_box_[column][kLower] == 1;
    }
    bool is_tighter(const Change& change) const {
        return sign_of(change.side) * (change.value - bound(change.column, change.side)) < 0;
    }
    bool is_crossing(const Change& change) const {
        return sign_of(change.side) * (change.value - bound(change.column, opposite(change.side))) < 0;
    }
    Reasons* reasons() const { return reasons_; }

    // The bounds that hold everywhere.
    const Box& root_box() const { return root_box_; }
    Time root_time() const { return root_time_; }
    void make_root();

    void add(SharedInequality inequality, Role role);
    void forget_idle_conflicts();
    std::size_t conflicts() const { return conflicts_; }
    void set_cutoff(const Cutoff& cutoff);
    const Cutoff& cutoff() const { return cutoff_; }

    Time now() const { return Time(trail_.size()); }
    // The present bound of what changed at that time.
    Change change_at(Time time) const {
        const Change& old = trail_[time];
        return {old.column, old.side, bound(old.column, old.side)};
    }
    // The change must be tighter, and must not cross.
    void tighten(const Change& change, Line line = kNoLine);
    // Tightens integer columns by a sum whose terms can rise by `room` in all.
    void tighten_by(const Sum<Wide>& sum, Int128 room);
    Conclusion undo_to(Time time, Conclusion conclusion = {});
    // A conclusion means that no point counts. Without `uses_cutoff`, all that is found holds for every
    // point.
    std::optional<Conclusion> propagate(bool uses_cutoff = true);
    // The same without the cutoff and without a proof. False for a contradiction.
    bool try_propagation() { return find_conflict(false) == kNone; }
    void skip_propagation();
    // The next propagation looks at every row.
    void wake_all();

    // Calls visit(column) for each column whose bounds may have changed since the last call.
    template <class Visit>
    void take_changed(const Visit& visit) {
        for (const Index column : changed_) is_changed_[column] = false, visit(column);
        changed_.clear();
    }

    std::size_t work = 0;

  private:
    struct Row {
        Int128 room;      // The right-hand side less the least activity, apart from unbounded terms.
        Int128 capacity;  // With so much room, nothing follows.
        Index unbounded;
        bool is_queued;
        Role role;
        Index uses;
    };
    struct Watcher {
        Index row;
        Value size;
    };

    void watch(Index row);
    void measure(Index row);
    void enqueue_if_tight(Index row);
    void shift_rows(Index column, Side side, Value from, Value to, bool enqueues);
    void restrict(Index column, Side side, Int128 size, Int128 room);
    Index find_conflict(bool uses_cutoff);
    void propagate_row(Index row);

    const std::vector<char>* is_integer_;
    Reasons* reasons_;
    Box box_, root_box_;
    Time root_time_ = 0;
    Cutoff cutoff_;
    std::vector<Change> trail_;  // Each with the bound that it replaced.
    std::vector<SharedInequality> inequalities_;
    std::vector<Row> rows_;
    std::vector<std::array<std::vector<Watcher>, 2>> watchers_;
    std::vector<Index> queue_, changed_;
    std::vector<Index> changes_;  // How many each column has on the trail.
    std::vector<char> is_changed_;
    std::size_t conflicts_ = 0;
};

}  // namespace lgoint::mip::search
