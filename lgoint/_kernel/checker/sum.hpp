// A sum of integer multiples of the entries of vectors.
#pragma once

#include "checker/rows.hpp"

namespace lgoint::checker {

class Sum {
  public:
    explicit Sum(std::size_t width) : cells_(width) {}

    // Adds `weight` times the entries, without regard to the scale.
    void add(const Integer& weight, const Vector& vector, Pace& pace) {
        if (!vector.bigs.empty() || !weight.is_small() || magnitude(Wide(weight.small())) >> (kShift + 63))
            return add_by_gmp(weight.big(), vector, pace);
        // Both parts fit 64 bits, so their products with a word fit 128.
        const auto high = std::int64_t(weight.small() / kBase), low = std::int64_t(weight.small() % kBase);
        pace.step(vector.words.size());
        for (std::size_t k = 0; k < vector.words.size(); ++k) {
            Cell& cell = touch(vector.columns[k]);
            const Int128 more_high = Int128(high) * vector.words[k], more_low = Int128(low) * vector.words[k];
            Int128 new_high, new_low;
            if (__builtin_add_overflow(cell.high, more_high, &new_high) ||
                __builtin_add_overflow(cell.low, more_low, &new_low)) {
                cell.rest += cell.in_words().big();
                new_high = more_high, new_low = more_low;
            }
            cell.high = new_high, cell.low = new_low;
        }
    }

    // Moves the entries that are not 0, in any order, to `entries`. The sum is then 0 again.
    void take(std::vector<std::pair<Column, Integer>>& entries) {
        entries.clear();
        for (const Column column : touched_) {
            Cell& cell = cells_[column];
            Integer value = cell.in_words();
            if (sgn(cell.rest)) {
                value = Integer(Big(cell.rest + value.big()));
                cell.rest = 0;
            }
            if (value.sign()) entries.emplace_back(column, std::move(value));
            cell.high = cell.low = 0, cell.is_touched = false;
        }
        touched_.clear();
    }

  private:
    static constexpr int kShift = 60;
    static constexpr Int128 kBase = Int128(1) << kShift;

    // Stands for high * kBase + low + rest.
    struct Cell {
        Int128 high = 0, low = 0;
        Big rest;
        bool is_touched = false;

        Integer in_words() const { return high ? Integer(high) * kBase + low : Integer(low); }
    };

    Cell& touch(Column column) {
        if (!std::exchange(cells_[column].is_touched, true)) touched_.push_back(column);
        return cells_[column];
    }

    void add_by_gmp(const Big& weight, const Vector& vector, Pace& pace) {
        for (std::size_t k = 0; k < vector.columns.size(); ++k) {
            Big& rest = touch(vector.columns[k]).rest;
            if (vector.bigs.empty()) word_ = long(vector.words[k]);
            const Big& entry = vector.bigs.empty() ? word_ : vector.bigs[k];
            add_product(rest, weight, entry);
            pace.step(mpz_size(weight.get_mpz_t()) + mpz_size(entry.get_mpz_t()));
        }
    }

    std::vector<Cell> cells_;
    std::vector<Column> touched_;
    Big word_;
};

}  // namespace lgoint::checker
