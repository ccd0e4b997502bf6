// The search's constraints and bounds: exact, in machine words.
#pragma once

#include <memory>

#include "mip/proof/writer.hpp"
#include "mip/tuning.hpp"

namespace lgoint::mip::search {

using namespace tuning;

using Value = std::int64_t;
// These lengths keep every activity within 128 bits.
constexpr std::size_t kBoundBits = 46, kEntryBits = 56, kRhsBits = 110;
constexpr Value kNoBound = Value(1) << 60;  // With the sign of its side.

inline bool is_finite(Value bound) { return bound != kNoBound && bound != -kNoBound; }
inline Big to_big(Int128 value) { return convert<Big>(Wide(value)); }

struct Term {
    Index column;
    Value value;

    // The bound at which the term is least.
    Side roomy() const { return Side(value < 0); }
};

struct Change {
    Index column;
    Side side;
    Value value;
};

// objective_weight · objective + terms · x <= rhs
struct Inequality {
    std::vector<Term> terms;
    Int128 rhs = 0;
    Value objective_weight = 0;
    Line line = kNoLine;
    int sign = 1;              // -1 if the line states it as >=.
    int bits = 0;              // Of the largest term.
    bool is_integral = false;  // Whether all its columns are integer.

    void describe(const std::vector<char>& is_integer) {
        Value all = 0;
        is_integral = true;
        for (const Term& term : terms) all |= std::abs(term.value), is_integral &= is_integer[term.column];
        bits = int(bit_length(Word(all)));
    }
    SparseRow as_row() const {
        SparseRow row;
        for (const Term& term : terms) row.emplace_back(term.column, term.value);
        return row;
    }
    double activity(const std::vector<double>& point) const {
        double sum = 0;
        for (const Term& term : terms) sum += double(term.value) * point[term.column];
        return sum;
    }
};
using SharedInequality = std::shared_ptr<const Inequality>;

// A proposal from floating point.
struct Multiplier {
    const Inequality* inequality;
    double weight;
};

// An inequality with wider numbers, and the lines that add up to it. A column may have several terms.
template <class T>
struct Sum {
    std::vector<std::pair<Index, T>> terms;
    T rhs = 0, objective_weight = 0;
    Citations<T> cited;

    void add(const Inequality& inequality, const T& weight) {
        if (weight == 0) return;
        for (const Term& term : inequality.terms)
            terms.emplace_back(term.column, weight * convert<T>(Word(term.value)));
        rhs += weight * convert<T>(Wide(inequality.rhs));
        objective_weight += weight * convert<T>(Word(inequality.objective_weight));
        cited.emplace_back(inequality.line, inequality.sign > 0 ? weight : T(-weight));
    }
    // Leaves one term for each column, in order, and none that is 0.
    void gather() {
        std::sort(terms.begin(), terms.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
        std::size_t count = 0;
        for (std::size_t k = 0; k < terms.size(); ++k) {
            if (count && terms[count - 1].first == terms[k].first)
                terms[count - 1].second += terms[k].second;
            else
                terms[count++] = terms[k];
            count -= terms[count - 1].second == 0;
        }
        terms.resize(count);
    }
};

// Bounds on the objective are kept in units of 2^-kFraction, rounded up.
constexpr int kFraction = 40;
constexpr Int128 kNoValue = Int128(1) << 122;

// Only points whose objective is above this count.
class Cutoff {
  public:
    Cutoff() = default;
    Cutoff(const Objective& objective, const std::optional<Rational>& best) {
        if (!best) return;
        const Rational value = objective.to_beat(*best);
        const Big level = objective.is_integral ? Big(((value.get_num() + 1) << kFraction) - 1)
                                                : floor_of(value << kFraction);
        if (level > -to_big(kNoValue)) level_ = convert<Wide>(std::min(level, to_big(kNoValue - 1))).raw;
    }

    bool exists() const { return level_ != -kNoValue; }
    bool closes(Int128 bound) const { return exists() && bound <= level_; }
    double estimate() const { return exists() ? std::ldexp(double(level_), -kFraction) : -INFINITY; }
    // A point that counts has weight · objective >= this, for a power of 2. It may overflow.
    Wide least(Wide weight) const {
        if (weight == 0) return 0;
        if (!exists()) overflow();
        const int shift = int(bit_length(weight)) - 1 - kFraction;
        return (shift < 0 ? Wide(level_ >> -shift) : Wide(level_) * (Int128(1) << shift)) + 1;
    }
    bool operator==(const Cutoff& other) const { return level_ == other.level_; }

  private:
    Int128 level_ = -kNoValue;
};

}  // namespace lgoint::mip::search
