// Constraints and their vectors. Each is stored once, so equal ones have equal addresses.
#pragma once

#include <unordered_set>

#include "checker/tokens.hpp"

namespace lgoint::checker {

using Column = std::uint32_t;
using Terms = std::vector<std::pair<Column, Ratio>>;

// The entries over `scale`, in lowest terms, at rising columns. None is 0.
struct Vector {
    std::vector<Column> columns;
    // The entries are `words` if all fit, and else `bigs`.
    std::vector<std::int64_t> words;
    std::vector<Integer> bigs;
    Integer scale;
    // Whether its product with every mixed-integer point is an integer.
    bool is_integral;

    Integer entry(std::size_t k) const { return bigs.empty() ? Integer(words[k]) : bigs[k]; }
    bool operator==(const Vector& other) const {
        return columns == other.columns && words == other.words && bigs == other.bigs && scale == other.scale;
    }
};

constexpr int kAtMost = 1, kEqual = 0, kAtLeast = -1;

// What a constraint says of its left-hand side.
struct Bound {
    int sense;
    Ratio rhs;

    bool excludes_zero() const { return sense ? sense * rhs.top.sign() < 0 : rhs.top.sign() != 0; }
    bool implies(const Bound& other) const {
        const int room = compare(other.rhs, rhs);
        return (sense == kEqual || sense == other.sense) && (other.sense ? room * other.sense >= 0 : !room);
    }
};

struct Row {
    const Vector* left;
    Bound bound;  // In lowest terms.

    // It is absurd; or it has the coefficients of `other`, and a right-hand side at least as tight.
    bool implies(const Row& other) const {
        return this == &other || (left->columns.empty() && bound.excludes_zero()) ||
               (left == other.left && bound.implies(other.bound));
    }
    bool operator==(const Row& other) const {
        return left == other.left && bound.sense == other.bound.sense &&
               bound.rhs.top == other.bound.rhs.top && bound.rhs.bottom == other.bound.rhs.bottom;
    }
};

class RowStore {
  public:
    RowStore(std::size_t width, const std::vector<std::size_t>& integers);

    std::size_t width() const { return is_integer_.size(); }
    bool is_integer(Column column) const { return is_integer_[column]; }
    // Sorts `terms`.
    const Vector& vector(Terms& terms, Pace& pace);
    const Row& row(const Vector& left, const Bound& bound);

  private:
    struct Hash {
        std::size_t operator()(const Vector& vector) const;
        std::size_t operator()(const Row& row) const;
    };

    std::vector<bool> is_integer_;
    std::unordered_set<Vector, Hash> vectors_;
    std::unordered_set<Row, Hash> rows_;
    Vector draft_{};
};

}  // namespace lgoint::checker
