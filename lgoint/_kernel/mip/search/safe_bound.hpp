// An exact bound from inexact multipliers (Neumaier and Shcherbina).
//
// Any multipliers on the inequalities, rounded to integers, leave a remainder of the objective that the
// columns' bounds can absorb. Errors in the multipliers make the bound weaker, never wrong.
#pragma once

#include "mip/search/domain.hpp"

namespace lgoint::mip::search {

// The most that objective_weight · objective can be under a sum; nothing if that takes an infinite bound.
inline std::optional<Wide> most_under(const Sum<Wide>& sum, const Box& box) {
    Wide most = sum.rhs;
    for (const auto& [column, entry] : sum.terms) {
        const Value bound = box[column][entry < 0];
        if (!bound) continue;
        if (!is_finite(bound)) return {};
        most -= bound == 1 ? entry : entry * Wide(bound);
    }
    return most;
}

class SafeBound {
  public:
    explicit SafeBound(std::vector<Wide> costs)
        : costs_(std::move(costs)),
          cost_bits_(int(largest_bit_length(costs_.data(), costs_.size()))),
          sums_(costs_.size()) {}

    // False if it finds no bound. A `brief` one has short multipliers, and may be weaker.
    bool compute(const std::vector<Multiplier>& multipliers, bool of_objective, const Domain& domain,
                 bool brief) {
        int size = of_objective ? cost_bits_ : -1000, longest_row = 0;
        for (const auto& [inequality, weight] : multipliers) {
            if (!std::isfinite(weight)) return false;
            size = std::max(size, std::ilogb(weight) + 1 + inequality->bits);
            longest_row = std::max(longest_row, inequality->bits);
        }
        for (;; bits_ -= kBitsGivenUp) {
            const int bits = brief ? std::min(longest_row + kBriefBits, bits_) : bits_;
            try {
                return (bits >= size || !of_objective) &&
                       add_up(multipliers, of_objective, bits - size, domain);
            } catch (const Overflow&) {
                if (brief || bits_ <= kFewestBits) return false;
            }
        }
    }

    const Sum<Wide>& sum() const { return sum_; }
    // How far the terms of the sum can rise at a point that counts. If it is negative, there is none. Without
    // a cutoff, it means nothing more than that.
    Int128 room() const { return room_; }
    // On the objective, in units of 2^-kFraction.
    Int128 bound() const {
        const int shift = int(bit_length(sum_.objective_weight)) - 1 - kFraction;
        if (shift >= 0) return -(-most_ >> shift);
        return bit_length(Wide(most_)) - shift < 121 ? most_ * (Int128(1) << -shift) : kNoValue;
    }

    std::size_t work = 0;

  private:
    static constexpr int kBriefBits = 24, kFewestBits = 56, kBitsGivenUp = 12;

    // No term has more than `bits_` bits, so the sums of the columns cannot overflow.
    bool add_up(const std::vector<Multiplier>& multipliers, bool of_objective, int shift,
                const Domain& domain) {
        sum_.objective_weight = of_objective ? Int128(1) << shift : 0;
        sum_.rhs = 0, sum_.terms.clear(), sum_.cited.clear();
        for (Index j = 0; j < sums_.size(); ++j)
            sums_[j] = of_objective ? -Int128(UInt128(costs_[j].raw) << shift) : 0;
        const double scale = std::ldexp(1, std::min(shift, 1000));
        for (const auto& [inequality, real] : multipliers) {
            const double scaled = real * scale + 0.5;
            if (scaled < 1) continue;
            const auto high = Value(scaled * 0x1p-50);
            const Wide weight = (Int128(high) << 50) + Value(scaled - double(high) * 0x1p50);
            for (const Term& term : inequality->terms) sums_[term.column] += weight.raw * term.value;
            if (inequality->rhs) sum_.rhs += weight * inequality->rhs;
            if (domain.reasons()) sum_.cited.emplace_back(inequality->line, inequality->sign * weight.raw);
            work += 30 + 3 * inequality->terms.size();
        }
        for (Index j = 0; j < sums_.size(); ++j)
            if (sums_[j]) sum_.terms.emplace_back(j, sums_[j]);
        work += 10 * sums_.size();
        const auto most = most_under(sum_, domain.box());
        if (!most) return false;
        most_ = most->raw;
        room_ = of_objective && !domain.cutoff().exists()
                    ? kNoValue
                    : (*most - domain.cutoff().least(sum_.objective_weight)).raw;
        return true;
    }

    std::vector<Wide> costs_;
    int cost_bits_, bits_ = 92;
    std::vector<Int128> sums_;
    Sum<Wide> sum_;
    Int128 most_ = 0, room_ = 0;
};

}  // namespace lgoint::mip::search
