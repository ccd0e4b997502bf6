#include "mip/cuts/implications.hpp"

namespace lgoint::mip::cuts {
namespace {

// Of one literal, and in all.
constexpr std::size_t kMostEffects = 200, kMostImplications = 300000;

Line prove_from(std::size_t next, const Inequality& target, const std::vector<Literal>& literals,
                Domain& domain, std::size_t& budget) {
    Reasons& reasons = *domain.reasons();
    if (const Line line = reasons.prove<Wide>(target, 1, {}, domain.now()); line != kNoLine) return line;
    while (next < literals.size() && domain.is_fixed(literals[next].column)) ++next;
    if (next == literals.size() || !budget) return kNoLine;
    --budget;
    const Literal literal = literals[next];
    const Split split = reasons.proof.split(literal.column, domain.bound(literal.column, kLower));
    std::array<Line, 2> lines;
    for (const Literal& assumed : {literal, literal.negation()}) {
        const Time time = domain.now();
        const Change change = assumed.change(domain);
        domain.tighten(change, split[change.side]);
        const auto conflict = domain.propagate(false);
        lines[change.side] =
            conflict ? conflict->line : prove_from(next + 1, target, literals, domain, budget);
        domain.undo_to(time);
        if (lines[change.side] == kNoLine) return kNoLine;
    }
    return reasons.proof.join(reasons.proof.state(target.terms, kUpper, to_big(target.rhs)), split, lines);
}

}  // namespace

Line prove_by_cases(const Inequality& target, const std::vector<Literal>& literals, Domain& domain) {
    std::size_t budget = 4 * literals.size();
    return prove_from(0, target, literals, domain, budget);
}

std::optional<Inequality> Implications::as_inequality(const Implication& implication, const Domain& domain) {
    const auto [column, side, value] = implication.effect;
    const Value otherwise = domain.root_box()[column][side], gain = sign_of(side) * (otherwise - value);
    if (!is_finite(otherwise) || gain <= 0 || !domain.is_binary(implication.cause.column)) return {};
    Inequality inequality{{{column, sign_of(side)}}, sign_of(side) * otherwise};
    implication.cause.add_to(inequality, gain, domain);
    inequality.describe(domain.is_integer());
    return inequality;
}

std::optional<Conclusion> Implications::probe(Domain& domain, const std::vector<Index>& columns,
                                              bool tightens, std::size_t most_work, Watch& watch) {
    Box first_case(domain.columns(), {-kNoBound, kNoBound});
    std::vector<char> is_dependent(domain.columns());
    std::size_t end = domain.work + most_work;
    const std::size_t last_end = domain.work + 10 * most_work;
    for (auto next = columns.begin(); next != columns.end() && domain.work < std::min(end, last_end);
         ++next) {
        const Index probed = *next;
        if (domain.is_fixed(probed) || !domain.is_binary(probed)) continue;
        watch.tick();
        std::array<std::vector<Change>, 2> effects;
        std::vector<Change> certain;
        for (const Side side : {kUpper, kLower}) {
            const Time time = domain.now();
            domain.tighten(Literal{probed, side}.change(domain));
            const bool is_impossible = !domain.try_propagation();
            for (Time later = time + 1; later < domain.now(); ++later)
                effects[side].push_back(domain.change_at(later));
            domain.undo_to(time);
            if (!is_impossible) continue;
            certain.push_back(Literal{probed, opposite(side)}.change(domain)), effects = {};
            break;
        }
        for (const auto& [j, side, value] : effects[kUpper]) first_case[j][side] = value;
        std::vector<std::array<Implication, 2>> dependent;
        for (const Change& effect : effects[kLower]) {
            const auto [j, side, value] = effect;
            if (is_finite(first_case[j][side]))
                certain.push_back({j, side,
                                   side == kUpper ? std::max(value, first_case[j][side])
                                                  : std::min(value, first_case[j][side])});
            const Value other = domain.bound(j, side);
            if (value == domain.bound(j, opposite(side)) && first_case[j][!side] == other &&
                !is_dependent[probed] && !std::exchange(is_dependent[j], true))
                dependent.push_back(
                    {{{{probed, kLower}, effect}, {{probed, kUpper}, {j, opposite(side), other}}}});
        }
        for (const Side side : {kLower, kUpper}) {
            for (const Change& effect : effects[side]) {
                first_case[effect.column] = {-kNoBound, kNoBound};
                if (implications_.size() < kMostImplications &&
                    (effects[side].size() <= kMostEffects || !domain.is_binary(effect.column)))
                    implications_.push_back({{probed, side}, effect});
            }
        }
        if (!tightens) continue;

        const auto is_proved = [&](Inequality& inequality) {
            return !domain.reasons() ||
                   (inequality.line = prove_by_cases(inequality, {{probed, kUpper}}, domain)) != kNoLine;
        };
        for (const auto& pair : dependent) {
            auto first = as_inequality(pair[0], domain), second = as_inequality(pair[1], domain);
            if (first && second && is_proved(*first) && is_proved(*second))
                equivalences.push_back({*first, *second}), end += most_work / 50;
        }
        for (const Change& change : certain) {
            Inequality bound{{{change.column, sign_of(change.side)}}, sign_of(change.side) * change.value};
            bound.describe(domain.is_integer());
            if (!domain.is_tighter(change) || !is_proved(bound)) continue;
            if (Reasons* const reasons = domain.reasons(); reasons && change.side == kLower)
                bound.line = reasons->proof.derive(reasons->proof.state(change.column, kLower, change.value),
                                                   Citations<Wide>{{bound.line, -1}}, 1, false);
            domain.tighten(change, bound.line);
            if (change.column == probed) end += most_work / 50;
        }
        if (const auto conflict = domain.propagate()) return conflict;
    }
    domain.make_root();
    return {};
}

void Implications::separate_implied_bounds(Separation& s) const {
    s.charge(8 * implications_.size());
    for (const Implication& implication : implications_) {
        const auto [column, side, value] = implication.effect;
        const double share = implication.cause.value(s.domain, s.point),
                     otherwise = double(s.domain.root_box()[column][side]);
        if (sign_of(side) * (s.point[column] - otherwise - share * (double(value) - otherwise)) < kFractional)
            continue;
        if (auto cut = as_inequality(implication, s.domain))
            s.add(std::move(*cut), [cause = implication.cause, &domain = s.domain](const Inequality& target) {
                return prove_by_cases(target, {cause}, domain);
            });
    }
}

}  // namespace lgoint::mip::cuts
