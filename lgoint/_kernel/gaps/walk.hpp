// The first phase of the revised simplex method, from the basis at which the last point left it.
//
// Floats choose the pivots that lessen the sum of the negative weights. Every basis is exact, so a bad choice
// costs only time. If that does not end, one weight after another is repaired, at last by Bland's rule.
#pragma once

#include "core/bit_rows.hpp"
#include "gaps/sieve.hpp"

namespace lgoint::gaps {

template <class T>
class Walk {
  public:
    using Weight = Wider<T>;

    Walk(const Pool& pool, const Basis<Big>& start, Watch& watch)
        : pool_(pool),
          width_(pool.exact.width),
          watch_(watch),
          basis_(start.as<T>()),
          weights_(width_),
          column_(width_),
          prices_(width_),
          rough_prices_(width_),
          fitting_(width_) {
        if constexpr (kIsBig<T>) {
            generators_ = &pool.exact;
        } else {
            if (!pool.words) overflow();
            generators_ = &*pool.words;
        }
    }

    // Whether the point lies in the cone. If not, and a facet is wanted, `prices` is one.
    bool reach(const Weight* point, bool wants_facet) {
        basis_.express(point, weights_);
        select_fitting(point);
        spend(width_ * width_);
        for (std::size_t i = 0; i < width_; ++i) {
            if (basis_.members[i] != kVacant || sgn(weights_[i]) == 0) continue;
            for (std::size_t j = 0; j < width_; ++j) prices_[j] = basis_.inverse[i][j] * T(-sgn(weights_[i]));
            return false;
        }
        for (std::size_t pivots = 0; pivots < kPatience * width_; ++pivots) {
            if (!price_negative_weights()) return true;
            const auto entering = entering_generator(false);
            if (!entering && !wants_facet) return false;
            if (!entering) break;
            basis_.express((*generators_)[*entering], column_);
            exchange(end_of_descent(), *entering);
        }
        for (std::size_t i = 0; i < width_; ++i)
            if (!repair(i)) return false;
        return true;
    }

    const Basis<T>& basis() const { return basis_; }
    const std::vector<T>& prices() const { return prices_; }

    Combination combination() const {
        Combination result{{}, convert<Big>(basis_.determinant)};
        for (std::size_t i = 0; i < width_; ++i)
            if (sgn(weights_[i]) != 0)
                result.first.emplace_back(basis_.members[i], convert<Big>(weights_[i]));
        return result;
    }

  private:
    static constexpr std::size_t kPatience = 20, kFitting = 64, kMostRanked = 20'000, kWorkPerCharge = 50'000;

    void spend(std::size_t operations) {
        if ((work_ += operations * (kIsBig<T> ? 30 : 2)) < kWorkPerCharge) return;
        watch_.charge(std::exchange(work_, 0));
        watch_.tick();
    }

    void exchange(std::size_t row, std::size_t generator) {
        basis_.exchange(row, generator, column_, weights_);
        spend(3 * width_ * width_ / 2);
    }

    // False if there are none.
    bool price_negative_weights() {
        bool found = false;
        std::fill(prices_.begin(), prices_.end(), T(0));
        for (std::size_t i = 0; i < width_; ++i) {
            if (sgn(weights_[i]) >= 0) continue;
            for (std::size_t j = 0; j < width_; ++j) prices_[j] += basis_.inverse[i][j];
            found = true;
        }
        return found;
    }

    bool is_cheap(std::size_t generator) const {
        return sgn(dot(prices_.data(), (*generators_)[generator], width_)) < 0;
    }

    // One with a negative price; under Bland's rule the first.
    std::optional<std::size_t> entering_generator(bool bland) {
        if (!bland)
            if (const auto guessed = guess(); guessed && is_cheap(*guessed)) return guessed;
        for (std::size_t k = 0; k < generators_->height; ++k) {
            spend(width_ / 2);
            if (is_cheap(k)) return k;
        }
        return {};
    }

    std::optional<std::size_t> guess() {
        double largest = 0;
        for (const T& price : prices_) largest = std::max(largest, std::abs(size_of(price)));
        if (largest == 0) return {};
        for (std::size_t j = 0; j < width_; ++j) rough_prices_[j] = float(size_of(prices_[j]) / largest);
        std::size_t from = 0;
        const auto chosen = fitting_.cheap(rough_prices_.data(), from, work_);
        return chosen ? chosen : pool_.all.cheap(rough_prices_.data(), cursor_, work_);
    }

    // The generators to try first: unit vectors, and those that lack the least of the point's support. Where
    // the point is 0 and no two generators differ in sign, they must be 0 too.
    void select_fitting(const Weight* point) {
        Support support = 0;
        for (std::size_t j = 0; j < std::min<std::size_t>(width_, 64); ++j)
            support |= Support(sgn(point[j]) != 0) << j;
        const Support barred = ~support & (pool_.positive ^ pool_.negative);
        const std::size_t count = std::min(pool_.supports.size(), kMostRanked);
        std::size_t at_rank[65] = {}, ranked = 0;
        ranks_.resize(count);
        with_fast_bits([&] {
            for (std::size_t k = 0; k < count; ++k) {
                const Support own = pool_.supports[k];
                if (own & barred) continue;
                const unsigned rank = own & (own - 1) ? __builtin_popcountll(support & ~own) : 0;
                ranks_[ranked++] = {unsigned(k), rank};
                ++at_rank[rank];
            }
        });
        std::size_t last = 0, better = 0;
        for (; last < 64 && better + at_rank[last] < kFitting; ++last) better += at_rank[last];
        fitting_.clear();
        for (std::size_t i = 0; i < ranked; ++i) {
            const auto [k, rank] = ranks_[i];
            if (rank < last || (rank == last && better++ < kFitting)) fitting_.append(k, pool_.rough[k]);
        }
        work_ += count + 2 * ranked + 2 * fitting_.size() * width_;
    }

    double size_of(const T& value) const { return lp::dense::estimate(value, basis_.determinant); }

    // As the entering weight grows, each weight that passes 0 flattens the descent. This one ends it.
    std::size_t end_of_descent() {
        double slope = 0;
        kinks_.clear();
        for (std::size_t i = 0; i < width_; ++i) {
            const bool is_negative = sgn(weights_[i]) < 0;
            const double rate = size_of(column_[i]);
            if (is_negative) slope += rate;
            if (sgn(column_[i]) == (is_negative ? -1 : 1))
                kinks_.push_back({double(to_float(weights_[i]) / to_float(column_[i])), std::abs(rate), i});
        }
        for (;;) {
            const auto next =
                std::min_element(kinks_.begin(), kinks_.end(), [](const Kink& a, const Kink& b) {
                    return a.step != b.step ? a.step < b.step : a.rate > b.rate;
                });
            if ((slope += next->rate) >= 0 || kinks_.size() == 1) return next->row;
            kinks_.erase(next);
        }
    }

    // Raises the weight at `goal` to 0, while none that has got there falls below. False if that cannot be.
    bool repair(std::size_t goal) {
        for (std::size_t pivots = 0; sgn(weights_[goal]) < 0; ++pivots) {
            const bool bland = pivots > kPatience * width_;
            std::copy_n(basis_.inverse[goal], width_, prices_.begin());
            const auto entering = entering_generator(bland);
            if (!entering) return false;
            basis_.express((*generators_)[*entering], column_);
            std::size_t row = goal;
            for (std::size_t i = 0; i < width_; ++i) {
                if (sgn(weights_[i]) < 0 || sgn(column_[i]) <= 0) continue;
                const int order =
                    lp::dense::compare_products(weights_[i], convert<Weight>(T(abs(column_[row]))),
                                                abs(weights_[row]), convert<Weight>(column_[i]));
                const bool wins_tie =
                    bland ? basis_.members[i] < basis_.members[row] : column_[i] > column_[row];
                if (order < 0 || (order == 0 && row != goal && wins_tie)) row = i;
            }
            exchange(row, *entering);
        }
        return true;
    }

    struct Kink {
        double step, rate;
        std::size_t row;
    };

    const Pool& pool_;
    const Dense<T>* generators_;
    std::size_t width_, cursor_ = 0, work_ = 0;
    Watch& watch_;
    Basis<T> basis_;
    std::vector<Weight> weights_;
    std::vector<T> column_, prices_;
    std::vector<float> rough_prices_;
    std::vector<Kink> kinks_;
    Directions fitting_;
    std::vector<std::pair<unsigned, unsigned>> ranks_;
};

}  // namespace lgoint::gaps
