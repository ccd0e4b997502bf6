// Valid inequalities with shorter numbers: the columns' bounds make up for the rounding.
#pragma once

#include "mip/search/domain.hpp"

namespace lgoint::mip::search {

struct Rounding {
    Side side;           // The bound that takes up the rest of a division: the lower if it is rounded down.
    bool drops = false;  // Or else a bound takes up the whole term.
};

// About `sum` over `divisor`, or nothing if that takes an infinite bound or too long a number. The sum has
// one term for each column, and choose(column, entry, rest) gives its `Rounding`.
template <class T, class Choose>
std::optional<Inequality> shorten(const Sum<T>& sum, const T& divisor, const Domain& domain,
                                  const Choose& choose) {
    Inequality result;
    T rhs = sum.rhs;
    for (const auto& [column, entry] : sum.terms) {
        T quotient = floor_quotient(entry, divisor), rest = entry - quotient * divisor;
        const Rounding rounding = choose(column, entry, rest);
        if (rounding.drops)
            quotient = 0, rest = entry;
        else if (rest != 0 && rounding.side == kUpper)
            quotient += T(1), rest -= divisor;
        if (rest != 0) {
            const Value bound = domain.root_box()[column][rest < 0];
            if (!is_finite(bound)) return {};
            rhs -= rest * convert<T>(Word(bound));
        }
        if (bit_length(quotient) > kEntryBits) return {};
        if (quotient != 0) result.terms.push_back({column, convert<Word>(quotient).raw});
    }
    result.describe(domain.is_integer());
    const T weight = sum.objective_weight / divisor;
    rhs = result.is_integral && weight == 0 ? floor_quotient(rhs, divisor)
                                            : T(-floor_quotient(T(-rhs), divisor));
    if (bit_length(rhs) > kRhsBits || bit_length(weight) > kEntryBits ||
        weight * divisor != sum.objective_weight)
        return {};
    result.rhs = convert<Wide>(rhs).raw, result.objective_weight = convert<Word>(weight).raw;
    return result;
}

// The rounding that takes the bound nearer to 0.
inline Rounding by_shorter_bound(const Domain& domain, Index column) {
    const auto [lower, upper] = domain.root_box()[column];
    return {Side(std::abs(upper) < std::abs(lower))};
}

}  // namespace lgoint::mip::search
