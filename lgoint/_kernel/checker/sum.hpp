// Sums of products, where nearly all of the checker's time goes.
#pragma once

#include "checker/rows.hpp"

namespace lgoint::checker {

// A sum of products. It avoids GMP where one factor has up to 123 bits and the other fits a word.
class Accumulator {
  public:
    // A factor as high * 2^60 + low.
    struct Parts {
        std::int64_t high, low;
    };
    static bool has_parts(const Integer& factor) {
        return factor.is_small() && magnitude(Wide(factor.small())) < UInt128(kBase) << 63;
    }
    static Parts parts(const Integer& factor) {
        return {std::int64_t(factor.small() / kBase), std::int64_t(factor.small() % kBase)};
    }

    // A product of two words always fits 128 bits.
    void add(Parts factor, std::int64_t word) {
        if (factor.high) add_to(high_, Int128(factor.high) * word);
        add_to(low_, Int128(factor.low) * word);
    }
    void add(const Integer& a, const Integer& b) {
        if (has_parts(a) && b.is_word()) return add(parts(a), std::int64_t(b.small()));
        mpz_addmul(rest_.get_mpz_t(), Integer::View(a), Integer::View(b));
    }
    void add(mpz_srcptr a, mpz_srcptr b) { mpz_addmul(rest_.get_mpz_t(), a, b); }

    // The sum, which is then 0 again.
    Integer take() {
        Integer sum = take_words();
        if (sgn(rest_) == 0) return sum;
        sum = sum + Integer(rest_);
        rest_ = 0;
        return sum;
    }

  private:
    static constexpr Int128 kBase = Int128(1) << 60;

    void add_to(Int128& part, Int128 product) {
        Int128 sum;
        if (__builtin_add_overflow(part, product, &sum)) {
            move_words_to_rest();
            sum = product;
        }
        part = sum;
    }
    [[gnu::cold, gnu::noinline]] void move_words_to_rest() { rest_ += take_words().big(); }
    Integer take_words() {
        const Integer low = std::exchange(low_, 0);
        return high_ ? Integer(std::exchange(high_, 0)) * kBase + low : low;
    }

    // The sum is high_ * kBase + low_ + rest_.
    Int128 high_ = 0, low_ = 0;
    Big rest_;
};

// A sum of integer multiples of the entries of vectors.
class Sum {
  public:
    explicit Sum(std::size_t width) : cells_(width) {}

    // Adds `weight` times the entries, without regard to the scale.
    void add(const Integer& weight, const Vector& vector, Pace& pace) {
        pace.step(vector.columns.size());
        if (vector.bigs.empty() && Accumulator::has_parts(weight))
            return add_words(Accumulator::parts(weight), vector);
        const Integer::View factor(weight);
        for (std::size_t k = 0; k < vector.columns.size(); ++k) {
            const Integer entry = vector.entry(k);
            touch(vector.columns[k]).add(factor, Integer::View(entry));
            pace.step(weight.limbs() + entry.limbs());
        }
    }

    // Moves the entries that are not 0, in any order, to `entries`. The sum is then 0 again.
    void take(std::vector<std::pair<Column, Integer>>& entries) {
        entries.clear();
        for (const Column column : touched_) {
            if (Integer entry = cells_[column].sum.take(); entry.sign())
                entries.emplace_back(column, std::move(entry));
            cells_[column].is_touched = false;
        }
        touched_.clear();
    }

  private:
    struct Cell {
        Accumulator sum;
        bool is_touched = false;
    };

    // Inlined, the parts would be multiplied as the 128-bit numbers that they came from.
    [[gnu::noinline]] void add_words(Accumulator::Parts weight, const Vector& vector) {
        const std::int64_t* word = vector.words.data();
        for (const Column column : vector.columns) touch(column).add(weight, *word++);
    }

    Accumulator& touch(Column column) {
        Cell& cell = cells_[column];
        if (!cell.is_touched) touched_.push_back(column), cell.is_touched = true;
        return cell.sum;
    }

    std::vector<Cell> cells_;
    std::vector<Column> touched_;
};

}  // namespace lgoint::checker
