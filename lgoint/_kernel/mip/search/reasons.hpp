// Why each bound holds. A bound gets its line of the proof only when something cites it.
//
// VIPR cannot say that the objective is strictly above a value, unless it is integral. A bound that rests on
// that is one side of a split, whose other side reaches the goal. The split ends when the bound is undone.
#pragma once

#include <variant>

#include "mip/proof/term_bounds.hpp"
#include "mip/search/inequality.hpp"

namespace lgoint::mip::search {

// The number of changes of bounds so far.
using Time = Index;

class Reasons {
  public:
    Reasons(const std::vector<char>& is_integer, const Objective& objective, ProofWriter& proof)
        : proof(proof),
          is_integer_(is_integer),
          objective_(objective),
          latest_(is_integer.size(), {kNone, kNone}) {}

    Time now() const { return Time(steps_.size()); }
    void record(const Change& change, Line line);
    // The changes from `first` on follow from this inequality and the bounds before them.
    void explain(Time first, std::variant<SharedInequality, Sum<Wide>> source);
    // The last change is the open side of this split.
    void explain(const Exclusion& exclusion);
    // Returns the conclusion that holds without the changes from `time` on.
    Conclusion undo_to(Time time, Conclusion conclusion);
    // Leaves the open splits to the writer, when the search goes on in another problem.
    void hand_over();

    // The inequality gets its line from `prove`, when something first cites it.
    void promise(const std::shared_ptr<Inequality>& inequality, std::function<Line(const Inequality&)> prove);
    Sum<Wide> as_sum(const Inequality& inequality);

    Line line(Index column, Side side) { return line_of(latest_[column][side]); }
    // With the bounds, the sum leaves too little for the objective, or is a contradiction.
    Conclusion refute(const Sum<Wide>& sum);
    // Derives `scale` times the target from the sum and the bounds at `time`. kNoLine if it does not follow.
    template <class T>
    Line prove(const Inequality& target, const T& scale, Sum<T> sum, Time time);

    ProofWriter& proof;

  private:
    struct Inference {
        Time first, end;
        std::variant<SharedInequality, Sum<Wide>> source;
        std::optional<TermBounds> term_bounds;
        std::vector<Time> members;  // Of `term_bounds`.
    };
    struct Step {
        Change change;
        Time previous;
        Line line;
        std::shared_ptr<Inference> inference;
    };

    Time step_at(Index column, Side side, Time time) const;
    Line line_of(Time step);
    bool needs_split(const Sum<Wide>& sum) const { return sum.objective_weight != 0 && !objective_.level; }
    TermBounds term_bounds(const Sum<Wide>& sum, Time time, const std::vector<Time>& members);

    const std::vector<char>& is_integer_;
    const Objective& objective_;
    std::vector<std::array<Time, 2>> latest_;
    std::vector<Step> steps_;
    std::multimap<Time, Exclusion> exclusions_;
    std::map<const Inequality*, std::pair<std::weak_ptr<Inequality>, std::function<Line(const Inequality&)>>>
        promises_;
    std::size_t kept_promises_ = 0;
    int depth_ = 0;
};

}  // namespace lgoint::mip::search
