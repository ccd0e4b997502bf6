#include "mip/search/reasons.hpp"

namespace lgoint::mip::search {
namespace {

constexpr int kDeepestRecursion = 200;

Rational to_rational(Wide value) { return convert<Big>(value); }

}  // namespace

void Reasons::record(const Change& change, Line line) {
    steps_.push_back({change, std::exchange(latest_[change.column][change.side], now()), line, nullptr});
}

void Reasons::explain(Time first, std::variant<SharedInequality, Sum<Wide>> source) {
    const auto inference = std::make_shared<Inference>(Inference{first, now(), std::move(source), {}, {}});
    for (Time step = first; step < now(); ++step) steps_[step].inference = inference;
}

void Reasons::explain(const Exclusion& exclusion) {
    Step& step = steps_.back();
    step.line = exclusion.split[step.change.side];
    if (!exclusion.conclusion.is_contradiction) return void(exclusions_.emplace(now() - 1, exclusion));
    std::array<Line, 2> lines{step.line, step.line};
    lines[exclusion.closed] = exclusion.conclusion.line;
    step.line = proof.join(proof.state(step.change.column, step.change.side, step.change.value),
                           exclusion.split, lines);
}

Conclusion Reasons::undo_to(Time time, Conclusion conclusion) {
    for (; !exclusions_.empty() && exclusions_.rbegin()->first >= time;
         exclusions_.erase(std::prev(exclusions_.end())))
        if (conclusion.line != kNoLine) conclusion = proof.join(exclusions_.rbegin()->second, conclusion);
    for (; now() > time; steps_.pop_back())
        latest_[steps_.back().change.column][steps_.back().change.side] = steps_.back().previous;
    return conclusion;
}

void Reasons::hand_over() {
    for (const auto& [time, exclusion] : exclusions_) proof.exclusions.push_back(exclusion);
    exclusions_.clear();
}

void Reasons::promise(const std::shared_ptr<Inequality>& inequality,
                      std::function<Line(const Inequality&)> prove) {
    if (promises_.size() > 2 * kept_promises_) {
        for (auto next = promises_.begin(); next != promises_.end();)
            next = next->second.first.expired() ? promises_.erase(next) : std::next(next);
        kept_promises_ = promises_.size();
    }
    promises_[inequality.get()] = {inequality, std::move(prove)};
}

Sum<Wide> Reasons::as_sum(const Inequality& inequality) {
    if (inequality.line == kNoLine) {
        const auto [own, prove] = std::move(promises_.at(&inequality));
        promises_.erase(&inequality);
        own.lock()->line = prove(inequality);
    }
    Sum<Wide> sum;
    sum.add(inequality, 1);
    return sum;
}

Time Reasons::step_at(Index column, Side side, Time time) const {
    Time step = latest_[column][side];
    while (step != kNone && step >= time) step = steps_[step].previous;
    return step;
}

Line Reasons::line_of(Time step) {
    if (steps_[step].line != kNoLine) return steps_[step].line;
    // In order, each step finds the lines that it cites.
    if (depth_ == kDeepestRecursion) {
        ++depth_;
        for (Time earlier = 0; earlier < steps_[step].inference->first; ++earlier) line_of(earlier);
        --depth_;
    }
    ++depth_;
    Inference& inference = *steps_[step].inference;
    if (const auto* inequality = std::get_if<SharedInequality>(&inference.source))
        inference.source = as_sum(**inequality);
    const auto& sum = std::get<Sum<Wide>>(inference.source);
    const auto is_shared = [&](Time member) {
        const Change& change = steps_[member].change;
        const Time roomy = step_at(change.column, opposite(change.side), inference.first);
        return !needs_split(sum) || (roomy != kNone && steps_[roomy].change.value == change.value);
    };
    Citations<Rational> cited;
    const auto [column, side, value] = steps_[step].change;
    Rational weight = sign_of(side);
    if (!is_shared(step)) {
        cited = term_bounds(sum, inference.first, {step}).isolate(0, proof);
    } else {
        auto& members = inference.members;
        if (!inference.term_bounds) {
            for (Time member = inference.first; member < inference.end; ++member)
                if (is_shared(member)) members.push_back(member);
            inference.term_bounds = term_bounds(sum, inference.first, members);
        }
        const std::size_t k = std::lower_bound(members.begin(), members.end(), step) - members.begin();
        cited = inference.term_bounds->isolate(k, proof), weight = inference.term_bounds->weight(k);
    }
    --depth_;
    return steps_[step].line =
               proof.derive(proof.state(column, side, value), cited, 1 / weight, is_integer_[column]);
}

// The members are in the order of the sum's terms.
TermBounds Reasons::term_bounds(const Sum<Wide>& sum, Time time, const std::vector<Time>& members) {
    std::vector<TermBounds::Term> terms;
    Citations<Rational> cited;
    Rational rhs = to_rational(sum.rhs);
    for (const auto& [line, weight] : sum.cited) cited.emplace_back(line, to_rational(weight));
    for (const auto& [column, entry] : sum.terms) {
        const Time roomy = step_at(column, Side(entry < 0), time);
        const Rational weight = to_rational(entry);
        TermBounds::Term term{column, weight, 0, {kNoLine, -weight}};
        const bool is_member =
            terms.size() < members.size() && steps_[members[terms.size()]].change.column == column;
        if (roomy != kNone && !(is_member && members.size() == 1))
            term.least = weight * steps_[roomy].change.value, term.cancelled.first = line_of(roomy);
        if (is_member)
            terms.push_back(std::move(term));
        else
            cited.push_back(term.cancelled), rhs -= term.least;
    }
    const Rational objective_weight = to_rational(sum.objective_weight);
    if (!needs_split(sum)) {
        if (sgn(objective_weight) && objective_.level_line != kNoLine)
            cited.emplace_back(objective_.level_line, -objective_weight),
                rhs -= objective_weight * *objective_.level;
        return TermBounds(std::move(terms), std::move(cited), rhs);
    }
    // The split is on whether any member passes its new bound. Each that is not alone has no other choice.
    Rational least_weight = abs(terms[0].weight), limit;
    for (const auto& term : terms) least_weight = std::min(least_weight, Rational(abs(term.weight)));
    Form steps;
    for (std::size_t k = 0; k < terms.size(); ++k) {
        auto& term = terms[k];
        const int sign = sgn(term.weight);
        if (abs(term.weight) != least_weight)
            cited.emplace_back(term.cancelled.first, sign * least_weight - term.weight);
        term.weight = sign, term.cancelled.second = -sign,
        term.least = sign * steps_[members[k]].change.value;
        steps.emplace_back(term.column, sign), limit += term.least;
    }
    const Split split = proof.split(steps, limit.get_num());
    cited.emplace_back(split[kLower], -least_weight);
    exclusions_.emplace(time, Exclusion{split, kLower, proof.refute(cited, objective_weight, objective_)});
    return TermBounds(std::move(terms), {{split[kUpper], 1}}, limit);
}

Conclusion Reasons::refute(const Sum<Wide>& sum) {
    Citations<Wide> cited = sum.cited;
    for (const auto& [column, entry] : sum.terms) cited.emplace_back(line(column, Side(entry < 0)), -entry);
    return proof.refute(cited, sum.objective_weight, objective_);
}

template <class T>
Line Reasons::prove(const Inequality& target, const T& scale, Sum<T> sum, Time time) {
    for (const Term& term : target.terms)
        sum.terms.emplace_back(term.column, -scale * convert<T>(Word(term.value)));
    sum.gather();
    for (const auto& [column, entry] : sum.terms) {
        const Time roomy = step_at(column, Side(entry < 0), time);
        if (roomy == kNone) return kNoLine;
        sum.rhs -= entry * convert<T>(Word(steps_[roomy].change.value));
    }
    const T excess = sum.rhs - scale * convert<T>(Wide(target.rhs));
    const bool rounds = sgn(excess) > 0;
    if (rounds && (!target.is_integral || target.objective_weight || excess >= scale)) return kNoLine;
    for (const auto& [column, entry] : sum.terms)
        sum.cited.emplace_back(line_of(step_at(column, Side(entry < 0), time)), -entry);
    const Rational factor = 1 / Rational(convert<Big>(scale)), rhs = to_big(target.rhs);
    if (!target.objective_weight)
        return proof.derive(proof.state(target.terms, kUpper, rhs), sum.cited, factor, rounds);
    Sum<Big> whole;
    whole.add(target, 1);
    for (Index j = 0; j < objective_.costs.size(); ++j)
        whole.terms.emplace_back(j, whole.objective_weight * objective_.costs[j]);
    whole.gather();
    return proof.derive(proof.state(whole.terms, kUpper, rhs), sum.cited, factor, false);
}

template Line Reasons::prove(const Inequality&, const Wide&, Sum<Wide>, Time);
template Line Reasons::prove(const Inequality&, const Big&, Sum<Big>, Time);

}  // namespace lgoint::mip::search
