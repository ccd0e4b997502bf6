// The checker's numbers: a 128-bit word for as long as no operation overflows it, and else GMP.
#pragma once

#include <memory>

#include "core/integers.hpp"
#include "core/watch.hpp"

namespace lgoint::checker {

class Integer {
  public:
    Integer(Int128 value = 0) : small_(value) {
        if (value == kLeast) move_to_gmp();
    }
    explicit Integer(Big value) : small_(sgn(value)) {
        if (bit_length(value) < 128)
            small_ = convert<Wide>(value).raw;
        else
            big_ = std::make_shared<const Big>(std::move(value));
    }

    // The value as an operand of GMP's functions, for as long as the integer and the view last.
    class View {
      public:
        explicit View(const Integer& value)
            : limbs_{mp_limb_t(magnitude(Wide(value.small_))),
                     mp_limb_t(magnitude(Wide(value.small_)) >> 64)},
              number_(value.big_ ? value.big_->get_mpz_t() : mpz_roinit_n(own_, limbs_, 2 * value.sign())) {}
        View(const View&) = delete;
        operator mpz_srcptr() const { return number_; }

      private:
        mp_limb_t limbs_[2];
        mpz_t own_;
        mpz_srcptr number_;
    };

    bool is_small() const { return !big_; }
    Int128 small() const { return small_; }
    bool is_word() const { return !big_ && small_ == std::int64_t(small_); }
    Big big() const { return big_ ? *big_ : convert<Big>(Wide(small_)); }
    std::size_t limbs() const { return big_ ? mpz_size(big_->get_mpz_t()) : 1; }
    std::uint64_t hash() const {
        if (big_) return mpz_fdiv_ui(big_->get_mpz_t(), kPrime);
        return std::uint64_t(small_) + kPrime * std::uint64_t(small_ >> 64);
    }
    int sign() const { return (small_ > 0) - (small_ < 0); }

    friend Integer operator+(const Integer& a, const Integer& b) {
        Int128 sum;
        if (!a.big_ && !b.big_ && !__builtin_add_overflow(a.small_, b.small_, &sum)) return sum;
        return by_gmp(mpz_add, a, b);
    }
    friend Integer operator-(const Integer& a, const Integer& b) {
        Int128 difference;
        if (!a.big_ && !b.big_ && !__builtin_sub_overflow(a.small_, b.small_, &difference)) return difference;
        return by_gmp(mpz_sub, a, b);
    }
    friend Integer operator*(const Integer& a, const Integer& b) {
        Int128 product;
        if (!a.big_ && !b.big_ && !__builtin_mul_overflow(a.small_, b.small_, &product)) return product;
        return by_gmp(mpz_mul, a, b);
    }
    // Rounds down, for b > 0.
    friend Integer operator/(const Integer& a, const Integer& b) {
        if (b == 1) return a;
        if (a.big_ || b.big_) return by_gmp(mpz_fdiv_q, a, b);
        return a.small_ / b.small_ - (a.small_ < 0 && a.small_ % b.small_);
    }
    friend Integer gcd(const Integer& a, const Integer& b) {
        if (a == 1 || b == 1) return 1;
        return a.big_ || b.big_ ? by_gmp(mpz_gcd, a, b) : lgoint::gcd(Wide(a.small_), Wide(b.small_)).raw;
    }
    // For a, b > 0.
    friend Integer lcm(const Integer& a, const Integer& b) {
        return b == 1 || a == b ? a : a * (b / gcd(a, b));
    }
    friend bool operator==(const Integer& a, const Integer& b) {
        return a.big_ && b.big_ ? *a.big_ == *b.big_ : !a.big_ && !b.big_ && a.small_ == b.small_;
    }
    friend bool operator!=(const Integer& a, const Integer& b) { return !(a == b); }

  private:
    static constexpr Int128 kLeast = Int128(UInt128(1) << 127);
    static constexpr std::uint64_t kPrime = (std::uint64_t(1) << 61) - 1;

    [[gnu::cold, gnu::noinline]] void move_to_gmp() { *this = Integer(big()); }
    [[gnu::noinline]] static Integer by_gmp(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr),
                                            const Integer& a, const Integer& b) {
        Big result;
        operation(result.get_mpz_t(), View(a), View(b));
        return Integer(std::move(result));
    }

    // A value is in `big_` if and only if its magnitude is at least 2^127. Then `small_` is its sign.
    Int128 small_;
    std::shared_ptr<const Big> big_;
};

// The bottom is positive.
struct Ratio {
    Integer top, bottom = 1;

    Ratio reduced() const {
        const Integer divisor = gcd(top, bottom);
        return {top / divisor, bottom / divisor};
    }
    friend Ratio operator+(const Ratio& a, const Ratio& b) {
        if (a.bottom == b.bottom) return {a.top + b.top, a.bottom};
        const Integer bottom = lcm(a.bottom, b.bottom);
        return {a.top * (bottom / a.bottom) + b.top * (bottom / b.bottom), bottom};
    }
    // The sign of a - b.
    friend int compare(const Ratio& a, const Ratio& b) {
        return (a.top * b.bottom - b.top * a.bottom).sign();
    }
};

// Looks at the watch once in a while: rarely among small numbers, and at every step among very long ones.
class Pace {
  public:
    explicit Pace(Watch& watch) : watch_(watch) {}

    void step(std::size_t limbs) {
        if ((limbs_ += limbs) < 4096) return;
        limbs_ = 0;
        watch_.tick();
    }

  private:
    Watch& watch_;
    std::size_t limbs_ = 0;
};

// One step of a hash function.
inline std::uint64_t mixed(std::uint64_t hash, std::uint64_t word) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    return hash ^ hash >> 32;
}

}  // namespace lgoint::checker
