#include "mip/cuts/mir.hpp"

#include "mip/search/shorten.hpp"

namespace lgoint::mip::cuts {
namespace {

// Lengths in bits: of the equation's numbers, of a cut that is kept as it is, and of the largest and the
// smallest entry of one that is rounded.
constexpr int kEquationBits = 78, kExactBits = 30, kLargestBits = 32, kSmallestBits = 22, kMostBits = 44;
constexpr double kWidestRange = 1e6;

// The least multiplier up to `limit` that makes all values nearly integers, or 0.
double common_denominator(const std::vector<double>& values, double limit, double tolerance) {
    double common = 1;
    for (const double value : values) {
        const double target = std::abs(value) * common;
        double previous = 0, denominator = 1, rest = target - std::floor(target);
        while (std::abs(target * denominator - std::nearbyint(target * denominator)) >
               tolerance * target * denominator) {
            const double next = std::floor(1 / rest);
            rest = 1 / rest - next;
            previous = std::exchange(denominator, next * denominator + previous);
            if (!(denominator * common <= limit)) return 0;
        }
        common *= denominator;
    }
    return common;
}

class Equation {
  public:
    Equation(const Separation& separation, const RoundingProposal& proposal) {
        std::vector<double> weights;
        int size = 0;
        for (const auto& [inequality, weight] : proposal.multipliers) {
            if (!std::isfinite(weight)) overflow();
            weights.push_back(weight), size = std::max(size, std::ilogb(weight) + 1 + inequality->bits);
        }
        if (size > kExactBits + 10) overflow();
        // Where the multipliers are simple fractions, the cut is as well.
        double divisor = common_denominator(weights, 0x1p30, 1e-11);
        if (!divisor) divisor = std::ldexp(1, kEquationBits - size);
        divisor_ = Int128(divisor);
        std::vector<Int128> sums(separation.domain.columns());
        for (const auto& [inequality, weight] : proposal.multipliers) {
            const Int128 whole = Int128(std::nearbyint(weight * divisor));
            for (const Term& term : inequality->terms) sums[term.column] += whole * term.value;
            rhs_ += Wide(whole) * inequality->rhs;
            // A slack with a positive coefficient may count as continuous, which drops it.
            slacks_.push_back({inequality, whole, inequality->is_integral && whole < 0});
        }
        for (Index j = 0; j < sums.size(); ++j) {
            if (!sums[j]) continue;
            const bool is_flipped = std::count(proposal.flipped.begin(), proposal.flipped.end(), j);
            const Side side = Side(nearer_bound(separation, j) != is_flipped);
            const Value bound = separation.domain.root_box()[j][side];
            if (!is_finite(bound)) overflow();
            columns_.push_back({j, -sign_of(side), bound, -sign_of(side) * sums[j],
                                bool(separation.domain.is_integer()[j])});
            rhs_ -= Wide(sums[j]) * bound;
        }
        floor_ = floor_quotient(rhs_, divisor_), rest_ = rhs_ - floor_ * divisor_;
    }

    Sum<Wide> cut(Index width) const {
        return in_columns(
            width, [&](Wide g, bool is_integer) { return coefficient(g, is_integer); },
            floor_ * (divisor_ - rest_));
    }

    // The target is the cut over `scale`, or weaker.
    Line prove(const Inequality& target, Wide scale, const Domain& domain) const {
        Reasons& reasons = *domain.reasons();
        Sum<Wide> below = in_columns(
            domain.columns(), [&](Wide g, bool is_integer) { return in_split(g, is_integer); }, floor_);
        Split split{kNoLine, kNoLine};
        if (!below.terms.empty()) {
            SparseRow terms;
            for (const auto& [j, entry] : below.terms) terms.emplace_back(j, convert<Big>(entry));
            split = reasons.proof.split(terms, convert<Big>(below.rhs));
        }
        const auto prove_case = [&](Side side) {
            const Wide weight = side == kUpper ? divisor_ - rest_ : -rest_;
            Sum<Wide> sum;
            for (const auto& [j, entry] : below.terms) sum.terms.emplace_back(j, weight * entry);
            if (!below.terms.empty())
                sum.rhs = weight * (below.rhs + Wide(side == kLower)), sum.cited = {{split[side], weight}};
            for (const auto& [inequality, g, is_integer] : slacks_)
                sum.add(*inequality, weight * in_split(g, is_integer) - coefficient(g, is_integer) +
                                         (side == kLower ? g : 0));
            return reasons.prove(target, scale, std::move(sum), domain.root_time());
        };
        if (below.terms.empty()) return prove_case(Side(below.rhs >= 0));
        const std::array<Line, 2> lines{prove_case(kLower), prove_case(kUpper)};
        if (lines[kLower] == kNoLine || lines[kUpper] == kNoLine) return kNoLine;
        return reasons.proof.join(reasons.proof.state(target.terms, kUpper, to_big(target.rhs)), split,
                                  lines);
    }

  private:
    // z = sign · (x - bound)
    struct Column {
        Index index;
        int sign;
        Value bound;
        Wide coefficient;
        bool is_integer;
    };
    struct Slack {
        const Inequality* inequality;
        Wide coefficient;
        bool is_integer;
    };

    Wide coefficient(Wide g, bool is_integer) const {
        if (!is_integer) return std::min(g, Wide(0));
        const Wide floor = floor_quotient(g, divisor_);
        return floor * (divisor_ - rest_) + std::max(Wide(0), g - floor * divisor_ - rest_);
    }
    // g / d, rounded up where its remainder is above f.
    Wide in_split(Wide g, bool is_integer) const {
        return is_integer ? floor_quotient(g + divisor_ - rest_ - 1, divisor_) : 0;
    }

    // Σ function(g)·z <= rhs
    template <class Function>
    Sum<Wide> in_columns(Index width, const Function& function, Wide rhs) const {
        std::vector<Wide> entries(width, 0);
        for (const Column& column : columns_) {
            const Wide entry = entries[column.index] =
                function(column.coefficient, column.is_integer) * column.sign;
            if (column.bound) rhs += entry * column.bound;
        }
        for (const Slack& slack : slacks_) {
            const Wide entry = function(slack.coefficient, slack.is_integer);
            if (entry == 0) continue;
            for (const Term& term : slack.inequality->terms) entries[term.column] -= entry * term.value;
            rhs -= entry * slack.inequality->rhs;
        }
        Sum<Wide> sum;
        for (Index j = 0; j < width; ++j)
            if (entries[j] != 0) sum.terms.emplace_back(j, entries[j]);
        sum.rhs = rhs;
        return sum;
    }

    std::vector<Column> columns_;
    std::vector<Slack> slacks_;
    Wide divisor_, rhs_ = 0, floor_, rest_;
};

// What to divide a cut by, so that its numbers are short. Entries below `least` will be dropped if they can.
Wide divisor_for(const Sum<Wide>& cut, const Separation& separation, double least) {
    const Domain& domain = separation.domain;
    std::vector<double> sizes;
    bool is_integral = true, has_noise = false;
    for (const auto& [j, entry] : cut.terms) {
        if (std::abs(to_float(entry)) * separation.lp.unit(j) < least) {
            has_noise |= !is_finite(domain.root_box()[j][entry < 0]);
        } else {
            sizes.push_back(std::abs(to_float(entry)));
            is_integral &= domain.is_integer()[j];
        }
    }
    const double smallest = *std::min_element(sizes.begin(), sizes.end()),
                 largest = *std::max_element(sizes.begin(), sizes.end());
    if (largest < 0x1p60 && !has_noise) {
        Wide common = is_integral && sizes.size() == cut.terms.size() ? 0 : cut.rhs;
        for (auto term = cut.terms.begin(); term != cut.terms.end() && common != 1; ++term)
            common = gcd(common, term->second);
        if (largest < std::ldexp(to_float(common), kExactBits)) return common;
    }
    if (is_integral && !has_noise) {
        for (double& size : sizes) size /= smallest;
        const double multiple = common_denominator(sizes, 1000, 1e-10);
        if (multiple && smallest / multiple > 0x1p30) return Int128(smallest / multiple);
    }
    const int top = std::ilogb(largest) + 1;
    const int shift =
        has_noise ? top - kMostBits
                  : std::clamp(std::ilogb(smallest) - kSmallestBits, top - kMostBits, top - kLargestBits);
    return Int128(1) << std::max(shift, 0);
}

}  // namespace

bool add_rounding_cut(Separation& separation, const RoundingProposal& proposal, std::size_t most_terms) try {
    const Domain& domain = separation.domain;
    const auto& point = separation.point;
    Equation equation(separation, proposal);
    const Sum<Wide> cut = equation.cut(domain.columns());
    std::size_t entries = 0;
    for (const Multiplier& multiplier : proposal.multipliers) entries += multiplier.inequality->terms.size();
    separation.charge(6 * domain.columns() + 10 * entries + 100 * cut.terms.size());

    double largest = 0, violation = -to_float(cut.rhs);
    for (const auto& [j, entry] : cut.terms) {
        if (!domain.is_fixed(j))
            largest = std::max(largest, std::abs(to_float(entry)) * separation.lp.unit(j));
        violation += to_float(entry) * point[j];
    }
    if (!(violation > kLeastEfficacy * largest) || !largest) return false;
    const double least = largest / kWidestRange, tolerable = 1e-3 * violation / double(cut.terms.size());
    const Wide divisor = divisor_for(cut, separation, least);
    auto shorter = shorten(cut, divisor, domain, [&](Index j, Wide entry, Wide rest) -> Rounding {
        const auto loss = [&](Side side, Wide amount) {
            const Value bound = domain.root_box()[j][side];
            return is_finite(bound) ? to_float(amount) * std::abs(point[j] - double(bound)) : INFINITY;
        };
        if (domain.is_fixed(j)) return {kLower, true};
        if (std::abs(to_float(entry)) * separation.lp.unit(j) < least &&
            loss(Side(entry < 0), abs(entry)) < 100 * tolerable)
            return {kLower, true};
        const std::array<double, 2> losses{loss(kLower, rest), loss(kUpper, divisor - rest)};
        const Side nearest = Side(rest > divisor - rest);
        return {losses[nearest] <= losses[!nearest] + tolerable ? nearest : opposite(nearest)};
    });
    if (!shorter || shorter->terms.size() > most_terms) return false;
    decltype(Cut::prove) prove;
    if (domain.reasons())
        prove = [equation = std::move(equation), divisor, &domain](const Inequality& target) {
            return equation.prove(target, divisor, domain);
        };
    return separation.add(std::move(*shorter), std::move(prove));
} catch (const Overflow&) {
    return false;
}

}  // namespace lgoint::mip::cuts
