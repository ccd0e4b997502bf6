// The double description method for the many small cones of a walk, where setting up is most of the cost.
//
// A vector is kept with its products with all rows. The cone of the tight rows is often very degenerate, and
// in any fixed order of the rows those on the way can have thousands of times more rays. Taking next the row
// that cuts off the most rays keeps them small.
#pragma once

#include "tdi/row_sets.hpp"

namespace lgoint::tdi {

template <class T>
constexpr std::size_t kEntryWork = kIsBig<T> ? 30 : sizeof(T) / 8;

template <class T>
class SmallCone {
  public:
    // The whole space, to be cut by normal·x >= 0 for these `rows`.
    SmallCone(const Dense<T>& normals, const Indices& rows, Watch& watch)
        : width_(normals.width),
          rays_(width_, width_ + rows.size()),
          zeros_(0, words_for(rows.size() + 1)),
          cut_off_(rows.size()),
          watch_(watch) {
        for (std::size_t j = 0; j < width_; ++j) {
            rays_[j][j] = 1;
            for (std::size_t i = 0; i < rows.size(); ++i) rays_[j][width_ + i] = normals[rows[i]][j];
        }
    }

    // The extreme rays; nothing if they take more than `most_work`.
    std::optional<Dense<T>> extreme_rays(std::size_t most_work) {
        const std::size_t start = watch_.meter.done;
        use_up_lines();
        for (;;) {
            const auto most = std::max_element(cut_off_.begin(), cut_off_.end());
            if (most == cut_off_.end() || !*most) break;
            const std::size_t column = width_ + (most - cut_off_.begin());
            if (watch_.meter.done - start + *most * (rays_.height - *most) > most_work) return std::nullopt;
            const Pairs pairs = adjacent_pairs(column);
            if (pairs.size() * rays_.width > most_work) return std::nullopt;
            cut(column, pairs);
        }
        Dense<T> rays(0, width_);
        for (std::size_t k = 0; k < rays_.height; ++k) rays.append(rays_[k]);
        return rays;
    }

  private:
    using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

    // The first `rank_` vectors are rays, and the others lines, which are dropped in the end.
    void use_up_lines() {
        for (std::size_t column = width_; column < rays_.width; ++column) {
            std::size_t line = rank_;
            while (line < width_ && sgn(rays_[line][column]) == 0) ++line;
            if (line == width_) continue;
            if (width_ > 64) watch_.tick();
            if (line != rank_) std::swap_ranges(rays_[line], rays_[line + 1], rays_[rank_]);
            T* const rising = rays_[rank_];
            if (sgn(rising[column]) < 0)
                for (std::size_t j = 0; j < rays_.width; ++j) rising[j] = -rising[j];
            for (std::size_t k = 0; k < width_; ++k)
                if (k != rank_ && sgn(rays_[k][column]) != 0) level(rays_[k], rising, column, rays_[k]);
            ++rank_;
        }
        rays_.resize(rank_), zeros_.resize(rank_);
        for (std::size_t k = 0; k < rank_; ++k) {
            count(rays_[k], 1);
            for (std::size_t other = 0; other < rank_; ++other)
                if (other != k) set_bit(zeros_[k], other);
        }
        cuts_ = rank_;
        watch_.charge(1000 + 4 * width_ * rays_.width * kEntryWork<T>);
    }

    void cut(std::size_t column, const Pairs& pairs) {
        const std::size_t old = rays_.height, words = zeros_.words;
        rays_.resize(old + pairs.size()), zeros_.resize(rays_.height);
        for (std::size_t k = old; k < rays_.height; ++k) {
            const auto [low, high] = pairs[k - old];
            level(rays_[low], rays_[high], column, rays_[k]);
            count(rays_[k], 1);
            for (std::size_t w = 0; w < words; ++w) zeros_[k][w] = zeros_[low][w] & zeros_[high][w];
        }
        std::size_t kept = rays_.height;
        for (auto low = falling_.rbegin(); low != falling_.rend(); ++low) {
            count(rays_[*low], -1);
            if (*low == --kept) continue;
            std::move(rays_[kept], rays_[kept + 1], rays_[*low]);
            std::copy_n(zeros_[kept], words, zeros_[*low]);
        }
        rays_.resize(kept), zeros_.resize(kept);
        for (std::size_t k = 0; k < kept; ++k)
            if (sgn(rays_[k][column]) == 0) set_bit(zeros_[k], cuts_);
        ++cuts_;
    }

    // Two rays are adjacent iff no third is 0 in all the rows so far in which both are.
    Pairs adjacent_pairs(std::size_t column) {
        rising_.clear(), falling_.clear();
        for (std::size_t k = 0; k < rays_.height; ++k)
            if (const int sign = sgn(rays_[k][column])) (sign > 0 ? rising_ : falling_).push_back(k);
        Pairs pairs;
        const std::size_t words = words_for(cuts_);
        RowSet common(words);
        std::size_t third = 0;
        const bool starts_low = falling_.size() <= rising_.size();
        for (const std::size_t start : starts_low ? falling_ : rising_) {
            std::size_t tests = 0;
            const Bits* const own = zeros_[start];
            with_fast_bits([&] {
                for (const std::size_t end : starts_low ? rising_ : falling_) {
                    if (count_common(own, zeros_[end], words) + 2 < int(rank_)) continue;
                    for (std::size_t w = 0; w < words; ++w) common[w] = own[w] & zeros_[end][w];
                    const auto is_third = [&](std::size_t k) {
                        return is_subset(common.data(), zeros_[k], words) && k != start && k != end;
                    };
                    // The third ray of the last pair often serves again.
                    if (is_third(third)) continue;
                    std::size_t k = zeros_.height;
                    while (k && !is_third(k - 1)) --k;
                    tests += zeros_.height - k + 10;
                    if (k)
                        third = k - 1;
                    else
                        pairs.emplace_back(starts_low ? start : end, starts_low ? end : start);
                }
            });
            const std::size_t ends = std::max(falling_.size(), rising_.size());
            watch_.tick(), watch_.charge(100 + (2 * ends + tests) * (1 + words));
        }
        return pairs;
    }

    // `vector` moved along `rising` until it is 0 in `column`, and made primitive.
    void level(const T* vector, const T* rising, std::size_t column, T* result) const {
        const T own = rising[column], other = -vector[column];
        T divisor(0);
        for (std::size_t j = 0; j < rays_.width; ++j) result[j] = own * vector[j] + other * rising[j];
        for (std::size_t j = 0; j < width_ && divisor != 1; ++j) divisor = gcd(divisor, result[j]);
        for (std::size_t j = 0; divisor > 1 && j < rays_.width; ++j) divide_exactly(result[j], divisor);
        if (kIsBig<T>) watch_.tick();
        watch_.charge(100 + 4 * rays_.width * kEntryWork<T>);
    }

    void count(const T* ray, int change) {
        for (std::size_t i = 0; i < cut_off_.size(); ++i) cut_off_[i] += change * (sgn(ray[width_ + i]) < 0);
    }

    std::size_t width_, rank_ = 0, cuts_ = 0;
    Dense<T> rays_;
    BitRows zeros_;                     // For each ray, the rows so far in which it is 0.
    std::vector<std::size_t> cut_off_;  // For each row, the number of rays that violate it.
    Indices rising_, falling_;
    Watch& watch_;
};

}  // namespace lgoint::tdi
