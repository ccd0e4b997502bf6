#include "gaps/minimal_points.hpp"

namespace lgoint::gaps {
namespace {

constexpr std::size_t kNodesPerPoint = 500, kNodesPerCharge = 256;

// Fixes one entry after another. Each row keeps the least and the most slack that it can still end with.
class MinimalPoints {
  public:
    MinimalPoints(const Dense<Word>& rows, std::vector<Word> upper)
        : upper_(std::move(upper)), columns_(upper_.size()), point_(rows.width, Word(0)) {
        point_[0] = 1;
        for (std::size_t i = 0; i < rows.height; ++i) {
            least_.push_back(rows[i][0]), most_.push_back(rows[i][0]);
            for (std::size_t j = 0; j < upper_.size(); ++j) {
                const Word entry = rows[i][1 + j];
                if (entry == 0) continue;
                columns_[j].push_back({i, entry});
                (entry > 0 ? most_ : least_)[i] += entry * upper_[j];
                ++entries_;
            }
        }
    }

    std::optional<Rows> list(std::size_t most, Watch& watch) {
        Dense<Word> found(0, point_.size());
        if (std::any_of(most_.begin(), most_.end(), [](Word slack) { return slack < 0; })) return found;
        std::size_t depth = 0;
        fix(0, 1);
        for (std::size_t nodes = 1; nodes < most * kNodesPerPoint && found.height <= most; ++nodes) {
            if (nodes % kNodesPerCharge == 0)
                watch.charge(kNodesPerCharge * (20 + entries_ / 2)), watch.tick();
            if (is_feasible(depth) && may_be_minimal(depth)) {
                if (depth + 1 < upper_.size()) {
                    fix(++depth, 1);
                    continue;
                }
                found.append(point_.data());
            }
            for (; value(depth) == upper_[depth] || !is_needed(depth); --depth) {
                shift(depth, -value(depth));
                fix(depth, -1);
                if (depth == 0) return found;
            }
            shift(depth, 1);
        }
        return {};
    }

  private:
    Word value(std::size_t j) const { return point_[1 + j]; }

    // Fixes the entry at 0 for the sign 1, and frees it again for -1.
    void fix(std::size_t j, Word sign) {
        for (const auto& [i, entry] : columns_[j])
            (entry > 0 ? most_ : least_)[i] -= sign * entry * upper_[j];
    }

    void shift(std::size_t j, Word step) {
        point_[1 + j] += step;
        for (const auto& [i, entry] : columns_[j]) least_[i] += step * entry, most_[i] += step * entry;
    }

    bool is_feasible(std::size_t j) const {
        return std::all_of(columns_[j].begin(), columns_[j].end(),
                           [&](const auto& term) { return most_[term.first] >= 0; });
    }

    // Whether a row may forbid to lower the entry.
    bool is_needed(std::size_t j) const {
        return std::any_of(columns_[j].begin(), columns_[j].end(), [&](const auto& term) {
            return term.second > 0 && least_[term.first] < term.second;
        });
    }

    bool may_be_minimal(std::size_t depth) const {
        for (std::size_t j = depth + 1; j-- > 0;)
            if (value(j) > 0 && !is_needed(j)) return false;
        return true;
    }

    std::vector<Word> upper_, least_, most_;
    std::vector<std::vector<std::pair<std::size_t, Word>>> columns_;
    std::vector<Word> point_;
    std::size_t entries_ = 0;
};

}  // namespace

std::optional<Rows> minimal_points(const Rows& rows, const std::vector<Big>& upper, std::size_t most,
                                   Watch& watch) {
    if (upper.empty() || rows.width() != 1 + upper.size()) throw std::invalid_argument("the widths differ");
    try {
        return MinimalPoints(rows.as<Word>(), convert_all<Word>(upper)).list(most, watch);
    } catch (const Overflow&) {
        return {};
    }
}

}  // namespace lgoint::gaps
