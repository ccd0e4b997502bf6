#include "checker/derivations.hpp"

namespace lgoint::checker {

const Vector& Derivations::read_vector(Tokens& tokens, Pace& pace) {
    const std::string_view first = tokens.word();
    if (first == "OBJ" && objective) return *objective;
    terms_.clear();
    for (std::size_t count = tokens.to_count(first); count; --count) {
        const auto column = Column(tokens.index(store.width(), "a variable"));
        terms_.emplace_back(column, tokens.ratio());
        pace.step(terms_.back().second.top.limbs());
    }
    return store.vector(terms_, pace);
}

const Row& Derivations::read_row(Tokens& tokens, Pace& pace) {
    tokens.word();
    const std::string_view letter = tokens.word();
    require(letter == "L" || letter == "E" || letter == "G", "the sense of a constraint must be L, E or G");
    const int sense = letter == "L" ? kAtMost : letter == "G" ? kAtLeast : kEqual;
    const Bound bound{sense, tokens.ratio()};
    pace.step(16 + bound.rhs.top.limbs());
    return store.row(read_vector(tokens, pace), bound);
}

const Derivations::Line& Derivations::read_line(Tokens& tokens) const {
    return lines_[tokens.index(lines_.size(), "an earlier constraint")];
}

void Derivations::derive(Tokens& tokens, Pace& pace) {
    const Row& row = read_row(tokens, pace);
    require(tokens.word() == "{", "expected { after the constraint");
    const std::string_view rule = tokens.word();
    Assumptions::Set assumptions = Assumptions::kNone;
    if (rule == "lin" || rule == "rnd") {
        assumptions = combine(row, rule == "rnd", tokens, pace);
    } else if (rule == "asm") {
        assumptions = assumptions_.assume(row);
    } else if (rule == "uns") {
        assumptions = join(row, tokens);
    } else {
        require(rule == "sol", "the reason must be asm, lin, rnd, uns or sol");
        require(cutoff && cutoff->implies(row), "no listed solution justifies the stated constraint");
    }
    require(tokens.word() == "}", "expected } after the reason");
    // The last use only tells a checker when it may forget the constraint.
    const std::string_view last_use = tokens.word();
    require(last_use == "-1" || is_digits(last_use), "expected -1 or an index after }");
    tokens.skip_at_line_end("global");
    lines_.push_back({&row, assumptions});
}

void Derivations::conclude(const Row& goal) const {
    require(!lines_.empty(), "there is no constraint to prove the claim");
    require(lines_.back().assumptions == Assumptions::kNone,
            "the last constraint rests on an assumption that no split has discharged");
    require(lines_.back().row->implies(goal), "the last constraint does not imply the claim");
}

Assumptions::Set Derivations::combine(const Row& row, bool is_rounded, Tokens& tokens, Pace& pace) {
    const int sense = read_multipliers(tokens, pace);
    Integer scale = 1;
    for (const auto& [cited, multiplier] : cited_) {
        if (multiplier.bottom != 1) scale = lcm(scale, multiplier.bottom);
        pace.step(scale.limbs());
    }
    Bound bound{sense, add_up(scale, pace)};
    if (is_rounded) {
        for (const auto& [column, entry] : total_) {
            require(store.is_integer(column) && entry / scale * scale == entry,
                    "only integer multiples of integer variables can be rounded");
            pace.step(entry.limbs());
        }
        // An equation may be rounded to either side.
        if (const int side = sense ? sense : row.bound.sense)
            bound = {side, {side * (side * bound.rhs.top / bound.rhs.bottom)}};
    }
    const bool is_absurd = total_.empty() && bound.excludes_zero();
    require(is_absurd || (is_total(*row.left, scale, pace) && bound.implies(row.bound)),
            "the sum of the cited constraints does not imply the stated constraint");
    return assumptions_.unite(cited_sets_);
}

// Fills `cited_` and `cited_sets_`, and returns the sense of the sum. A multiplier is divided by its row's
// scale, so that it goes with the integer entries.
int Derivations::read_multipliers(Tokens& tokens, Pace& pace) {
    const std::string_view first = tokens.word();
    if (first == "weak" || first == "incomplete") throw UnfinishedSum(std::string(first));
    cited_.clear();
    bool has_at_most = false, has_at_least = false;
    for (std::size_t count = tokens.to_count(first); count; --count) {
        const Line& line = read_line(tokens);
        Ratio multiplier = tokens.ratio();
        pace.step(multiplier.top.limbs());
        if (multiplier.top.sign() == 0) continue;
        const int sense = multiplier.top.sign() * line.row->bound.sense;
        has_at_most |= sense == kAtMost, has_at_least |= sense == kAtLeast;
        if (line.row->left->scale != 1) multiplier.bottom = multiplier.bottom * line.row->left->scale;
        cited_.emplace_back(line.row, std::move(multiplier));
        if (line.assumptions != Assumptions::kNone) cited_sets_.push_back(line.assumptions);
    }
    require(!has_at_most || !has_at_least, "the signs of the multipliers mix <= with >=");
    return has_at_most ? kAtMost : has_at_least ? kAtLeast : kEqual;
}

// Sets `total_` to `scale` times the sum's vector, and returns its right-hand side. Uses up `cited_`.
Ratio Derivations::add_up(const Integer& scale, Pace& pace) {
    Accumulator whole;
    Ratio right;
    for (auto& [cited, multiplier] : cited_) {
        Integer& weight = multiplier.top;
        if (multiplier.bottom != scale) weight = weight * (scale / multiplier.bottom);
        sum_.add(weight, *cited->left, pace);
        // The weight is for the entries, which are the row's times its scale.
        if (cited->left->scale != 1) weight = weight * cited->left->scale;
        if (const Ratio& rhs = cited->bound.rhs; rhs.bottom == 1)
            whole.add(weight, rhs.top);
        else
            right = right + Ratio{weight * rhs.top, rhs.bottom};
        pace.step(weight.limbs() + right.top.limbs() + cited->bound.rhs.top.limbs());
    }
    sum_.take(total_);
    right = right + Ratio{whole.take()};
    return {right.top, right.bottom * scale};
}

// Whether `vector` is `total_` over `scale`.
bool Derivations::is_total(const Vector& vector, const Integer& scale, Pace& pace) {
    if (total_.size() != vector.columns.size()) return false;
    std::sort(total_.begin(), total_.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    for (std::size_t k = 0; k < total_.size(); ++k) {
        const auto& [column, entry] = total_[k];
        if (column != vector.columns[k] || entry * vector.scale != vector.entry(k) * scale) return false;
        pace.step(entry.limbs());
    }
    return true;
}

Assumptions::Set Derivations::join(const Row& row, Tokens& tokens) {
    const Line first = read_line(tokens), first_side = read_line(tokens);
    const Line second = read_line(tokens), second_side = read_line(tokens);
    const Row *below = first_side.row, *above = second_side.row;
    require(assumptions_.has(*below) && assumptions_.has(*above), "the sides of a split must be assumptions");
    if (below->bound.sense == kAtLeast) std::swap(below, above);
    require(below->bound.sense == kAtMost && above->bound.sense == kAtLeast,
            "a split needs one <= and one >= side");
    const Ratio &upper = below->bound.rhs, &lower = above->bound.rhs;
    require(below->left->is_integral && above->left->scale == 1 && upper.bottom == 1 && lower.bottom == 1,
            "a split needs integer multiples of integer variables, and integer right-hand sides");
    require(below->left == above->left, "the sides of the split have different vectors");
    require(lower.top == upper.top + 1, "the right-hand sides of a split must be t and t + 1");
    require(first.row->implies(row) && second.row->implies(row),
            "a branch of the split does not imply the stated constraint");
    cited_sets_ = {assumptions_.without(first.assumptions, *first_side.row),
                   assumptions_.without(second.assumptions, *second_side.row)};
    return assumptions_.unite(cited_sets_);
}

}  // namespace lgoint::checker
