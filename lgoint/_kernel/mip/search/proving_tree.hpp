// The tree of a proof. The value to beat is known from the start, so the order of the nodes does not matter,
// and depth first keeps the reasons for all bounds at hand.
#pragma once

#include "mip/search/node_solver.hpp"

namespace lgoint::mip::search {

class ProvingTree {
  public:
    explicit ProvingTree(NodeSolver& solver) : solver_(solver), proof_(solver.domain.reasons()->proof) {}

    // Solves one node. Returns the conclusion once there is none left.
    std::optional<Conclusion> step(Watch& watch) {
        watch.charge(proof_.take_work());
        const Verdict verdict =
            solver_.solve(path_.empty() ? Branch{} : path_.back().children[path_.back().side], false, watch);
        if (verdict.kind == Verdict::split) {
            const Change& down = verdict.children[kUpper].change;
            path_.push_back({verdict.children,
                             proof_.split(down.column, down.value),
                             solver_.domain.now(),
                             kUpper,
                             solver_.lp.basis(),
                             {}});
            return enter(path_.back());
        }
        Conclusion conclusion = verdict.conclusion;
        for (; !path_.empty(); path_.pop_back()) {
            Level& level = path_.back();
            level.conclusions[level.side] = solver_.domain.undo_to(level.time, conclusion);
            if (std::exchange(level.side, kLower) == kUpper)
                return solver_.lp.load(level.basis), enter(level);
            conclusion = proof_.join(level.split, level.conclusions);
        }
        return conclusion;
    }

    double closed_share() const {
        double share = 0;
        for (auto level = path_.rbegin(); level != path_.rend(); ++level)
            share = (share + (level->side == kLower)) / 2;
        return share;
    }

  private:
    struct Level {
        std::array<Branch, 2> children;
        Split split;
        Time time;
        Side side;
        Basis basis;
        std::array<Conclusion, 2> conclusions;
    };

    std::nullopt_t enter(const Level& level) {
        solver_.domain.tighten(level.children[level.side].change, level.split[level.side]);
        return std::nullopt;
    }

    NodeSolver& solver_;
    ProofWriter& proof_;
    std::vector<Level> path_;
};

}  // namespace lgoint::mip::search
