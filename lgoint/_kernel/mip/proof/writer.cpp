#include "mip/proof/writer.hpp"

#include <charconv>

namespace lgoint::mip {
namespace {

const std::string kContradiction = "L -1 0";
constexpr std::size_t kChunk = 1 << 20, kMostMultiples = 64;

}  // namespace

ProofWriter::ProofWriter(Line next_line, std::vector<Big> costs, std::optional<Rational> cutoff,
                         std::string goal, Rational goal_factor, Sink sink)
    : next_line_(next_line),
      costs_(std::move(costs)),
      zero_costs_(std::count(costs_.begin(), costs_.end(), 0)),
      cutoff_(std::move(cutoff)),
      goal_(std::move(goal)),
      goal_factor_(std::move(goal_factor)),
      sink_(std::move(sink)) {
    forget_presolve();
}

void ProofWriter::forget_presolve() {
    forms.clear();
    for (Index j = 0; j < costs_.size(); ++j) forms.push_back({{j, 1}});
}

void ProofWriter::append(std::string& text, long number) {
    char digits[24] = " ";
    text.append(digits, std::to_chars(digits + 1, digits + sizeof digits, number).ptr);
}

void ProofWriter::append(std::string& text, Wide number) {
    if (number.raw == long(number.raw)) return append(text, long(number.raw));
    constexpr long kBase = 1'000'000'000'000'000'000;
    append(text, Wide(number.raw / kBase));
    char digits[24];
    text.append(digits + 1,
                std::to_chars(digits, digits + sizeof digits, kBase + long(magnitude(number) % kBase)).ptr);
}

void ProofWriter::append(std::string& text, const Big& number) {
    if (mpz_size(number.get_mpz_t()) < 2 || bit_length(number) < 127)
        return append(text, convert<Wide>(number));
    text += ' ' + number.get_str();
}

void ProofWriter::append(std::string& text, const Rational& number) {
    append(text, number.get_num());
    if (is_whole(number)) return;
    const std::size_t slash = text.size();
    append(text, number.get_den());
    text[slash] = '/';
}

void ProofWriter::begin_statement(std::string& text, Side side, const Rational& rhs, std::size_t size) {
    text += side == kUpper ? 'L' : 'G';
    append(text, rhs), append(text, long(size));
}

void ProofWriter::expand(Index column, const Rational& value, std::map<Index, Rational>& sums) const {
    const auto add = [&](Index variable, const Rational& term) {
        if (sgn(sums[variable] += term) == 0) sums.erase(variable);
    };
    if (column != kObjectiveColumn)
        for (const auto& [variable, entry] : forms[column]) add(variable, value * entry);
    else
        for (Index variable = 0; variable < costs_.size(); ++variable)
            add(variable, value * costs_[variable]);
}

void ProofWriter::begin_line(const std::string& statement, const char* rule) {
    const std::size_t name = text_.size();
    append(text_, next_line_);
    text_[name] = 'd';
    text_.append(" ").append(statement).append(" { ").append(rule);
}

Line ProofWriter::end_line() {
    text_ += " } -1\n";
    if (text_.size() >= kChunk) sink_(text_), text_.clear();
    return next_line_++;
}

Line ProofWriter::assume(const std::string& statement) {
    begin_line(statement, "asm");
    return end_line();
}

template <class Weight>
Line ProofWriter::derive(const std::string& statement, const Citations<Weight>& sum, const Rational& factor,
                         bool rounds) {
    begin_line(statement, rounds ? "rnd" : "lin");
    append(text_, long(sum.size()));
    work_ += 2000 + 300 * sum.size();
    const bool is_scaled = factor != 1;
    Rational multiplier;
    for (const auto& [line, weight] : sum) {
        if (line == kNoLine) throw std::logic_error("a proof cites a constraint that it has not stated");
        if (!is_scaled) {
            append_term(text_, line, weight);
            continue;
        }
        if constexpr (std::is_same_v<Weight, Wide>)
            assign(multiplier.get_num(), weight), multiplier.get_den() = 1;
        else
            multiplier = weight;
        append_term(text_, line, multiplier *= factor);
    }
    return end_line();
}

template <class Weight>
Conclusion ProofWriter::refute(Citations<Weight>& sum, const Weight& objective_weight,
                               const Objective& objective) {
    if (objective_weight == 0 || objective.level) {
        if (objective_weight != 0 && objective.level_line != kNoLine)
            sum.emplace_back(objective.level_line, -objective_weight);
        return {derive(kContradiction, sum, 1, false), true};
    }
    if (objective.link != kNoLine) sum.emplace_back(objective.link, objective_weight);
    Rational weight = 1 / objective.scale;
    if constexpr (std::is_same_v<Weight, Wide>)
        weight *= convert<Big>(objective_weight);
    else
        weight *= objective_weight;
    if (sum.size() <= costs_.size() - zero_costs_)
        return {derive(goal_, sum, goal_factor_ / weight, false), false};
    // To state a multiple of the goal first is shorter than to write each multiplier as a fraction.
    if (multiples_.size() > kMostMultiples) multiples_.clear();
    std::string& multiple = multiples_[weight];
    if (multiple.empty()) multiple = state(Form{{kObjectiveColumn, weight}}, kUpper, weight * *cutoff_);
    return {derive(goal_, Citations<Big>{{derive(multiple, sum, 1, false), 1}}, goal_factor_ / weight, false),
            false};
}

template Line ProofWriter::derive(const std::string&, const Citations<Wide>&, const Rational&, bool);
template Line ProofWriter::derive(const std::string&, const Citations<Big>&, const Rational&, bool);
template Line ProofWriter::derive(const std::string&, const Citations<Rational>&, const Rational&, bool);
template Conclusion ProofWriter::refute(Citations<Wide>&, const Wide&, const Objective&);
template Conclusion ProofWriter::refute(Citations<Big>&, const Big&, const Objective&);
template Conclusion ProofWriter::refute(Citations<Rational>&, const Rational&, const Objective&);

Line ProofWriter::join(const std::string& statement, const Split& split, const std::array<Line, 2>& lines) {
    begin_line(statement, "uns");
    for (const Side side : {kUpper, kLower}) append_term(text_, lines[side], split[side]);
    return end_line();
}

Conclusion ProofWriter::join(const Split& split, const std::array<Conclusion, 2>& conclusions) {
    const bool is_contradiction = conclusions[0].is_contradiction && conclusions[1].is_contradiction;
    return {
        join(is_contradiction ? kContradiction : goal_, split, {conclusions[0].line, conclusions[1].line}),
        is_contradiction};
}

Conclusion ProofWriter::join(const Exclusion& exclusion, Conclusion rest) {
    std::array<Conclusion, 2> conclusions{rest, rest};
    conclusions[exclusion.closed] = exclusion.conclusion;
    return join(exclusion.split, conclusions);
}

void ProofWriter::assume_better(Objective& objective) {
    if (!objective.is_integral || objective.level || !cutoff_) return;
    const Big floor = objective.to_beat(*cutoff_).get_num();
    SparseRow terms;
    for (Index j = 0; j < objective.costs.size(); ++j)
        if (sgn(objective.costs[j])) terms.emplace_back(j, objective.costs[j]);
    if (terms.empty()) {
        if (sgn(floor) < 0) objective.level = 0;
        return;
    }
    const Split sides = split(terms, floor);
    Citations<Big> sum{{sides[kUpper], 1}};
    exclusions.push_back({sides, kUpper, refute(sum, Big(1), objective)});
    objective.level = floor + 1, objective.level_line = sides[kLower];
}

Conclusion ProofWriter::finish(Conclusion conclusion) {
    for (; !exclusions.empty(); exclusions.pop_back()) conclusion = join(exclusions.back(), conclusion);
    sink_(text_), text_.clear();
    return conclusion;
}

}  // namespace lgoint::mip
