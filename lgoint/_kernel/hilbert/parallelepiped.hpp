// The integer points of the half-open parallelepiped of d independent vectors in Z^d.
//
// They stand for the cosets of the vectors' lattice, so there are |det| of them. A point is held as its
// coefficients times their common denominator; adding two points is then adding modulo that.
#pragma once

#include <stdexcept>

#include "core/row_operations.hpp"
#include "hilbert/lanes.hpp"

namespace lgoint::hilbert {

// Divides multiples of a positive number by it.
template <class T>
struct Divisor {
    explicit Divisor(const T& value) : value(value) {}
    void divide(T& multiple) const { divide_exactly(multiple, value); }
    T value;
};

// For words, by a shift and the inverse of the odd part modulo 2^64.
template <>
struct Divisor<Word> {
    explicit Divisor(Word value)
        : twos(__builtin_ctzll(value.raw)), inverse(wrapping_inverse<std::uint64_t>(value.raw >> twos)) {}
    void divide(Word& multiple) const { multiple = std::int64_t((multiple.raw >> twos) * inverse); }
    int twos;
    std::uint64_t inverse;
};

// Starts as the unit cube, and moves from one simplex of `rays` to the next by exchanging edges.
template <class T>
class Parallelepiped {
  public:
    Parallelepiped(const Rows& rays, Watch& watch)
        : size_(rays.width()),
          rays_(rays),
          edges_(size_, size_),
          inverse_(size_, size_),
          ray_at_(size_, kNoRay),
          column_(size_),
          watch_(watch) {
        for (std::size_t i = 0; i < size_; ++i) inverse_[i][i] = 1;
    }

    const T& volume() const { return volume_; }

    const T& denominator() const { return denominator_; }

    // The number of non-zero entries in the inverse. The work on a simplex grows with it.
    std::size_t inverse_support() const {
        const auto is_non_zero = [](const T& entry) { return sgn(entry) != 0; };
        return std::count_if(inverse_.entries.begin(), inverse_.entries.end(), is_non_zero);
    }

    // Makes `ray` an edge in place of one that is not among `staying`, if they then stay independent.
    bool exchange(std::size_t ray, const Indices& staying) {
        if (size_ > 32 || kIsBig<T>) watch_.tick();
        entering_.resize(size_);
        rays_.visit([&](const auto& matrix) {
            for (std::size_t j = 0; j < size_; ++j) assign(entering_[j], matrix[ray][j]);
        });
        for (std::size_t i = 0; i < size_; ++i) column_[i] = dot(inverse_[i], entering_.data(), size_);
        std::size_t k = 0;
        while (k < size_ && (sgn(column_[k]) == 0 || holds(staying, ray_at_[k]))) ++k;
        if (k == size_) return false;
        pivot(k);
        ray_at_[k] = ray;
        std::copy(entering_.begin(), entering_.end(), edges_[k]);
        return true;
    }

    void move_to(const Indices& simplex) {
        for (const std::size_t ray : simplex)
            if (!holds(ray_at_, ray) && !exchange(ray, simplex))
                throw std::invalid_argument("the rays of a simplex must be independent");
    }

    // The edges on which `point` has a negative coefficient, once it is moved by (ε, ε², ...).
    Indices negative_edges(const std::vector<T>& point) const {
        Indices edges;
        for (std::size_t i = 0; i < size_; ++i) {
            int sign = sgn(dot(inverse_[i], point.data(), size_));
            for (std::size_t j = 0; sign == 0; ++j) sign = sgn(inverse_[i][j]);
            if (sign < 0) edges.push_back(i);
        }
        return edges;
    }

    // Finds triangular generators of the group of points, and the order of each modulo the later ones.
    void find_steps() {
        T common = volume_;
        for (std::size_t k = 0; k < size_ * size_ && common != 1; ++k)
            if (const T& entry = inverse_.entries[k]; sgn(entry) != 0 && abs(entry) != common)
                common = gcd(common, entry);
        denominator_ = volume_ / common;
        const Divisor<T> divisor(common);
        Dense<T> units(size_, size_);
        for (std::size_t i = 0; i < size_; ++i)
            for (std::size_t j = 0; j < size_; ++j) {
                divisor.divide(units[j][i] = inverse_[i][j]);
                reduce(units[j][i]);
            }
        steps_ = Dense<T>(0, size_), orders_.clear();
        std::vector<T> step(size_);
        T count(1);
        for (std::size_t k = 0; count != volume_; ++k) {
            std::fill(step.begin(), step.end(), T(0));
            step[k] = denominator_;
            for (std::size_t i = 0; i < size_ && (step[k] != 1 || count * denominator_ != volume_); ++i)
                euclid(step.data(), units[i], k);
            if (step[k] == denominator_) continue;
            orders_.push_back(denominator_ / step[k]);
            count *= orders_.back();
            steps_.append(step.data());
        }
    }

    // After find_steps, calls visit(padded coefficients) on each point but 0, for as long as it returns true.
    template <class Lane, class Visit>
    void enumerate(Visit&& visit) const {
        const std::size_t width = padded<Lane>(size_);
        const Lane modulus = to_lane<Lane>(denominator_);
        Dense<Lane> steps(steps_.height, width);
        std::vector<Lane> point(width), orders;
        for (std::size_t i = 0; i < steps.height; ++i) {
            orders.push_back(to_lane<Lane>(orders_[i]));
            for (std::size_t j = 0; j < size_; ++j) steps[i][j] = to_lane<Lane>(steps_[i][j]);
        }
        std::vector<Lane> left = orders;
        // An odometer. A digit that wraps need not be undone: any point starts its coset equally well.
        for (std::size_t count = 1;; ++count) {
            std::size_t place = orders.size();
            for (; place > 0 && --left[place - 1] == 0; --place) left[place - 1] = orders[place - 1];
            if (place == 0) return;
            add_modulo(point.data(), steps[place - 1], modulus, width);
            if (!visit(point.data())) return;
            if (count % 256 == 0) watch_.tick();
        }
    }

    template <class Lane>
    void to_point(const Lane* coefficients, T* point) const {
        std::fill_n(point, size_, T(0));
        for (std::size_t i = 0; i < size_; ++i) {
            const T coefficient = from_lane<T>(coefficients[i]);
            for (std::size_t j = 0; j < size_; ++j) add_product(point[j], coefficient, edges_[i][j]);
        }
        const Divisor<T> divisor(denominator_);
        for (std::size_t j = 0; j < size_; ++j) divisor.divide(point[j]);
    }

  private:
    static constexpr std::size_t kNoRay = -1;

    static bool holds(const Indices& rays, std::size_t ray) {
        return std::find(rays.begin(), rays.end(), ray) != rays.end();
    }

    // The fraction-free pivot on the entering edge's coefficient k.
    void pivot(std::size_t k) {
        if (sgn(column_[k]) < 0)
            for (std::size_t j = 0; j < size_; ++j) inverse_[k][j] = -inverse_[k][j];
        const T volume = abs(column_[k]);
        const Divisor<T> divisor(volume_);
        for (std::size_t i = 0; i < size_; ++i) {
            if (i == k || (sgn(column_[i]) == 0 && volume == volume_)) continue;
            for (std::size_t j = 0; j < size_; ++j)
                divisor.divide(inverse_[i][j] = inverse_[i][j] * volume - column_[i] * inverse_[k][j]);
        }
        volume_ = volume;
    }

    // Modulo the denominator. Most values are small enough to spare the division.
    void reduce(T& value) const {
        if (abs(value) > denominator_) value = value % denominator_;
        if (sgn(value) < 0) value += denominator_;
        if (value == denominator_) value = 0;
    }

    // Unimodular steps on two points that leave the gcd of their entries k in the first, and 0 in the second.
    void euclid(T* first, T* second, std::size_t k) const {
        while (sgn(second[k]) != 0) {
            if (kIsBig<T>) watch_.tick();
            const T factor = first[k] / second[k];
            for (std::size_t j = k; j < size_; ++j) {
                reduce(first[j] -= factor * second[j]);
                std::swap(first[j], second[j]);
            }
        }
    }

    template <class Lane>
    static void add_modulo(Lane* __restrict point, const Lane* __restrict step, const Lane modulus,
                           std::size_t width) {
        for (std::size_t j = 0; j < width; j += kLanesPerVector<Lane>)
            for (std::size_t k = 0; k < kLanesPerVector<Lane>; ++k) {
                const Lane sum = point[j + k] + step[j + k];
                point[j + k] = sum - (sum >= modulus ? modulus : Lane(0));
            }
    }

    std::size_t size_;
    const Rows& rays_;
    Dense<T> edges_;
    Dense<T> inverse_;  // Row i gives the coefficient of edge i times the volume.
    Dense<T> steps_;
    Indices ray_at_;
    std::vector<T> column_, entering_, orders_;
    T volume_ = 1, denominator_ = 1;
    Watch& watch_;
};

}  // namespace lgoint::hilbert
