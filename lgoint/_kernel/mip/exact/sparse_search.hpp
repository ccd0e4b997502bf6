// Branch-and-bound with every relaxation solved exactly, depth first. It takes numbers of any length, can
// split on the activities of rows, and writes proofs.
#pragma once

#include "mip/exact/relaxation.hpp"
#include "mip/incumbent.hpp"

namespace lgoint::mip::exact {

class SparseSearch {
  public:
    // With `in_order`, the first of the `integral` variables that is fractional is split.
    SparseSearch(const Problem& problem, std::vector<Index> integral, bool in_order, Incumbent& incumbent,
                 ProofWriter* proof)
        : problem_(problem),
          integral_(std::move(integral)),
          in_order_(in_order),
          incumbent_(incumbent),
          proof_(proof) {}

    // Solves one node. Returns the conclusion once there is none left.
    std::optional<Conclusion> step(Watch& watch) {
        if (!relaxation_ || bounds_.size() < problem_.variables()) adopt_rows();
        watch.charge(1000 + 100 * problem_.variables());
        ++incumbent_.nodes;
        const auto& value = relaxation_->solve(watch);
        if (value && objective_.admits(*value, incumbent_.best())) {
            if (const auto found = relaxation_->fractional(integral_, problem_.rows, in_order_)) {
                const Index v = found->variable;
                Level level{*found, found->nearer, bounds_[v], lines_[v], {}, {}};
                if (proof_)
                    level.split = v < problem_.columns
                                      ? proof_->split(v, found->floor)
                                      : proof_->split(problem_.rows[v - problem_.columns], found->floor);
                return enter(path_.emplace_back(std::move(level))), std::nullopt;
            }
            incumbent_.offer(relaxation_->point, watch);
            if (bounds_.size() < problem_.variables()) return std::nullopt;
        }
        Conclusion conclusion;
        if (proof_)
            conclusion = relaxation_->refute(*proof_, [&](Index v, Side side) { return lines_[v][side]; });
        for (; !path_.empty(); path_.pop_back()) {
            Level& level = path_.back();
            level.conclusions[level.side] = conclusion;
            if (level.side == level.nearer)
                return level.side = opposite(level.side), enter(level), std::nullopt;
            set(level.variable, level.bounds, level.lines);
            if (proof_) conclusion = proof_->join(level.split, level.conclusions);
        }
        return conclusion;
    }

  private:
    struct Level : Relaxation::Fractional {
        Side side;  // The bound that the present child sets.
        lp::Bounds<Big> bounds;
        std::array<Line, 2> lines;
        Split split;
        std::array<Conclusion, 2> conclusions;
    };

    void adopt_rows() {
        for (auto v = Index(bounds_.size()); v < problem_.variables(); ++v)
            bounds_.push_back(problem_.bounds[v]),
                lines_.push_back({problem_.line(v, kLower), problem_.line(v, kUpper)});
        const std::vector<Place> basis = relaxation_ ? relaxation_->simplex.basis() : std::vector<Place>();
        relaxation_.emplace(problem_.rows, bounds_, objective_).simplex.propose(basis);
    }

    void enter(const Level& level) {
        auto bounds = level.bounds;
        auto lines = level.lines;
        level.side == kUpper ? bounds.upper = level.floor : bounds.lower = level.floor + 1;
        lines[level.side] = level.split[level.side];
        set(level.variable, bounds, lines);
    }

    void set(Index variable, const lp::Bounds<Big>& bounds, const std::array<Line, 2>& lines) {
        relaxation_->simplex.set_bounds(variable, {bounds.lower, bounds.upper});
        bounds_[variable] = bounds, lines_[variable] = lines;
    }

    const Problem& problem_;
    const Objective& objective_ = problem_.objective;
    std::vector<Index> integral_;
    bool in_order_;
    Incumbent& incumbent_;
    ProofWriter* proof_;
    std::optional<Relaxation> relaxation_;
    std::vector<lp::Bounds<Big>> bounds_;
    std::vector<std::array<Line, 2>> lines_;
    std::vector<Level> path_;
};

}  // namespace lgoint::mip::exact
