#include "hulls/irreducible.hpp"

#include <set>

#include "hulls/step_finder.hpp"

namespace lgoint::hulls {
namespace {

struct TooManyNodes {};

class CornerSearch {
  public:
    CornerSearch(const Corner& corner, Dense<Word>& points, std::optional<std::size_t> proof_nodes,
                 Watch& watch)
        : size_(corner.caps.size()),
          rows_(corner.rows.as<Word>()),
          congruences_(corner.congruences.as<Word>()),
          modulus_(convert<Word>(corner.modulus)),
          finder_(rows_, congruences_, modulus_),
          values_(size_ + 1, rows_.height),
          least_rest_(size_ + 1, rows_.height),
          most_rest_(size_ + 1, rows_.height),
          point_(size_ + 1, 1),
          radii_(size_, 0),
          rooms_(rows_.height),
          credits_(size_, kFirstCredit),
          points_(points),
          proof_nodes_(proof_nodes),
          watch_(watch) {
        const auto bound = [](const Corner::Bound& given) {
            return given ? convert<Word>(*given) : kEndless;
        };
        for (std::size_t j = 0; j < size_; ++j)
            widths_.push_back(bound(corner.widths[j])), caps_.push_back(bound(corner.caps[j]));
        for (std::size_t i = 0; i < rows_.height; ++i) {
            values_[0][i] = rows_[i][0];
            for (std::size_t j = size_; j--;) {
                const Word rate = rows_[i][j + 1], rest = most_rest_[j + 1][i];
                const bool is_endless = rest == kEndless || (rate > 0 && caps_[j] == kEndless);
                least_rest_[j][i] = least_rest_[j + 1][i] + std::min(rate, Word(0)) * caps_[j];
                most_rest_[j][i] = is_endless ? kEndless : rest + std::max(rate, Word(0)) * caps_[j];
            }
        }
    }

    void descend(std::size_t j) {
        if (j == size_) return watch_.charge(20 * size_), points_.append(point_.data());
        Word value = 0, last = caps_[j];
        for (std::size_t i = 0; i < rows_.height; ++i) {
            if (most_rest_[j + 1][i] == kEndless) continue;
            const Word spare = values_[j][i] + most_rest_[j + 1][i], rate = rows_[i][j + 1];
            if (rate > 0 && spare < 0) value = std::max(value, -floor_quotient(spare, rate));
            if (rate < 0) last = std::min(last, floor_quotient(spare, -rate));
            if (rate == 0 && spare < 0) return;
        }
        while (value <= last) {
            fix(j, value);
            const bool is_last = j + 1 == size_, is_point = is_last && is_on_lattice();
            if (is_reducible(j, is_point)) {
                if (proof_nodes_) steps.insert(finder_.step);
                value = last_fit(j);
            } else if (is_point || !is_last) {
                descend(j + 1);
            }
            if (value == kEndless) break;
            value += 1;
        }
        radii_[j] = 0;
    }

    std::set<StepFinder::Vector> steps;

  private:
    static constexpr Word kEndless = std::numeric_limits<std::int64_t>::max();
    static constexpr std::int64_t kFirstCredit = 1'000'000, kCreditPerNode = 50, kCreditPerStep = 50'000;

    void fix(std::size_t j, Word value) {
        watch_.charge(40 + 8 * rows_.height + 2 * std::exchange(finder_.work, 0));
        if (++nodes_ % 64 == 0) watch_.set_progress(points_.height, 0), watch_.tick();
        if (proof_nodes_ && nodes_ > *proof_nodes_) throw TooManyNodes{};
        point_[j + 1] = value;
        radii_[j] = std::min(value, widths_[j] - value);
        for (std::size_t i = 0; i < rows_.height; ++i) {
            values_[j + 1][i] = values_[j][i] + rows_[i][j + 1] * value;
            // A slack is a multiple of the modulus, so its bound may be rounded up.
            rooms_[i] = std::max(Word(0), values_[j + 1][i] + least_rest_[j + 1][i] + modulus_ - 1);
        }
    }

    bool is_on_lattice() const {
        for (std::size_t i = 0; i < congruences_.height; ++i)
            if (dot(congruences_[i], point_.data(), size_ + 1) % modulus_ != 0) return false;
        return true;
    }

    // Each depth pays for its searches with the steps that they find, so futile ones become rare.
    bool is_reducible(std::size_t j, bool is_point) {
        if (finder_.along_an_axis(radii_, rooms_)) return true;
        if (is_point) return finder_.by_collision(radii_, rooms_);
        credits_[j] += kCreditPerNode;
        if (credits_[j] < 0 || point_[j + 1] == 0) return false;
        const bool is_found = finder_.by_collision(radii_, rooms_);
        credits_[j] += kCreditPerStep * is_found - std::int64_t(finder_.work);
        return is_found;
    }

    // The largest value of the coordinate for which the step still fits.
    Word last_fit(std::size_t j) const {
        const auto& step = finder_.step;
        Word last = widths_[j] == kEndless ? kEndless : widths_[j] - abs(step[j]);
        for (std::size_t i = 0; i < rows_.height; ++i) {
            if (rows_[i][j + 1] >= 0) continue;
            const Word need = abs(dot(rows_[i] + 1, step.data(), size_));
            if (need > 0) last = std::min(last, point_[j + 1] + (rooms_[i] - need) / -rows_[i][j + 1]);
        }
        return last;
    }

    std::size_t size_;
    Dense<Word> rows_, congruences_;
    Word modulus_;
    StepFinder finder_;
    // For each depth and row: the part of the fixed coordinates, and the range of that of the others.
    Dense<Word> values_, least_rest_, most_rest_;
    std::vector<Word> widths_, caps_, point_, radii_, rooms_;
    std::vector<std::int64_t> credits_;
    Dense<Word>& points_;
    std::optional<std::size_t> proof_nodes_;
    std::size_t nodes_ = 0;
    Watch& watch_;
};

}  // namespace

bool IrreduciblePoints::run(std::optional<std::size_t> proof_nodes, Watch& watch) {
    const std::size_t size = corner_.caps.size();
    if (corner_.rows.width() != size + 1 || corner_.congruences.width() != size + 1 ||
        corner_.widths.size() != size || corner_.modulus <= 0)
        throw std::invalid_argument("the parts of the corner do not fit");
    points_ = Dense<Word>(0, size + 1), steps_ = Dense<Word>(0, size);
    try {
        CornerSearch search(corner_, points_, proof_nodes, watch);
        search.descend(0);
        for (const auto& step : search.steps) steps_.append(step.data());
        return true;
    } catch (const Overflow&) {
        return false;
    } catch (const TooManyNodes&) {
        return false;
    }
}

}  // namespace lgoint::hulls
