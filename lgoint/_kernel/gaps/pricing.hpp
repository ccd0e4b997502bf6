// Generators in floats, for guessing quickly at one whose price is negative.
#pragma once

#include <optional>

#include "core/rows.hpp"

namespace lgoint::gaps {

class Directions {
  public:
    explicit Directions(std::size_t width) : width_(width) {}

    std::size_t size() const { return labels_.size(); }
    void clear() { labels_.clear(), entries_.clear(); }

    void append(std::size_t label, const float* direction) {
        const std::size_t lane = size() % kLanes;
        if (lane == 0) entries_.resize(entries_.size() + width_);
        Lanes* block = entries_.data() + entries_.size() - width_;
        for (std::size_t j = 0; j < width_; ++j) block[j][lane / 4][lane % 4] = direction[j];
        labels_.push_back(label);
    }

    // Goes on round the list from the block `cursor`, and leaves off early once it has a candidate.
    std::optional<std::size_t> cheap(const float* prices, std::size_t& cursor, std::size_t& work) const {
        const std::size_t blocks = entries_.size() / width_;
        std::optional<std::size_t> chosen;
        float least = -kTolerance;
        for (std::size_t seen = 0; seen < blocks && !(chosen && seen >= kEnoughBlocks); ++seen) {
            cursor = cursor + 1 < blocks ? cursor + 1 : 0;
            const Lanes* block = entries_.data() + cursor * width_;
            Four a{}, b{}, c{}, d{};
            for (std::size_t j = 0; j < width_; ++j) {
                a += prices[j] * block[j][0], b += prices[j] * block[j][1];
                c += prices[j] * block[j][2], d += prices[j] * block[j][3];
            }
            work += 10 + 3 * width_ / 2;
            const auto is_less = (a < least) | (b < least) | (c < least) | (d < least);
            if (!(is_less[0] | is_less[1] | is_less[2] | is_less[3])) continue;
            const Lanes costs{a, b, c, d};
            for (std::size_t k = 0; k < kLanes; ++k)
                if (costs[k / 4][k % 4] < least)
                    least = costs[k / 4][k % 4], chosen = labels_[cursor * kLanes + k];
        }
        return chosen;
    }

  private:
    using Four [[gnu::vector_size(16)]] = float;
    struct Lanes {
        Four fours[4];
        Four& operator[](std::size_t k) { return fours[k]; }
        const Four& operator[](std::size_t k) const { return fours[k]; }
    };
    static constexpr std::size_t kLanes = 16, kEnoughBlocks = 16;
    static constexpr float kTolerance = 1e-5f;

    std::size_t width_;
    Indices labels_;
    std::vector<Lanes> entries_;  // For each block of kLanes generators, one for each coordinate.
};

}  // namespace lgoint::gaps
