// Writes derivations in the VIPR format, one a line.
//
// Whatever presolve has done, each column stands for a linear form in the user's variables, and constraints
// are written in those. So the proof is about the problem as it was given.
#pragma once

#include <map>
#include <string>

#include "mip/problem.hpp"

namespace lgoint::mip {

// Lines with their multipliers. These are positive on <= and negative on >=, so the sum reads <=.
template <class Weight>
using Citations = std::vector<std::pair<Line, Weight>>;
using Form = std::vector<std::pair<Index, Rational>>;
// In a `Form`, the user's objective.
constexpr Index kObjectiveColumn = kNone;

// The line that closes a part of the search: a contradiction, or else the goal.
struct Conclusion {
    Line line = kNoLine;
    bool is_contradiction = true;
};

// The assumptions form <= t and form >= t + 1, by the side of the bound that each states.
using Split = std::array<Line, 2>;

// One side of a split is closed, and the proof goes on under the other.
struct Exclusion {
    Split split;
    Side closed;
    Conclusion conclusion;
};

class ProofWriter {
  public:
    using Sink = std::function<void(const std::string&)>;

    // The `goal` is `goal_factor` times the constraint that bounds costs · x by the cutoff.
    ProofWriter(Line next_line, std::vector<Big> costs, std::optional<Rational> cutoff, std::string goal,
                Rational goal_factor, Sink sink);

    template <class Terms>
    std::string state(const Terms& terms, Side side, const Rational& rhs) const {
        std::string text;
        if (std::all_of(terms.begin(), terms.end(), [&](const auto& term) { return is_plain(term); })) {
            begin_statement(text, side, rhs, terms.size());
            for (const auto& [column, value] : terms) append_term(text, forms[column][0].first, value);
            return text;
        }
        std::map<Index, Rational> sums;
        for (const auto& [column, value] : terms) expand(column, Rational(value), sums);
        begin_statement(text, side, rhs, sums.size());
        for (const auto& [variable, value] : sums) append_term(text, variable, value);
        return text;
    }
    std::string state(Index column, Side side, const Rational& rhs) const {
        return state(std::array{std::pair(column, 1L)}, side, rhs);
    }

    template <class Terms>
    Split split(const Terms& terms, const Big& floor) {
        const Line above = assume(state(terms, kLower, Rational(floor + 1)));
        return {above, assume(state(terms, kUpper, floor))};
    }
    Split split(Index column, const Big& floor) { return split(std::array{std::pair(column, 1L)}, floor); }

    // The statement follows from `factor` times the sum; with `rounds`, after rounding its right-hand side.
    template <class Weight>
    Line derive(const std::string& statement, const Citations<Weight>& sum, const Rational& factor,
                bool rounds);
    // The sum is `objective_weight` >= 0 times the objective, and its right-hand side is too small.
    template <class Weight>
    Conclusion refute(Citations<Weight>& sum, const Weight& objective_weight, const Objective& objective);
    // `lines` are indexed like the split, and each implies the statement.
    Line join(const std::string& statement, const Split& split, const std::array<Line, 2>& lines);
    Conclusion join(const Split& split, const std::array<Conclusion, 2>& conclusions);
    Conclusion join(const Exclusion& exclusion, Conclusion rest);

    // Splits on an integral objective.
    void assume_better(Objective& objective);
    // Makes the columns the given variables again.
    void forget_presolve();
    // Discharges `exclusions`, and hands over the rest of the text.
    Conclusion finish(Conclusion conclusion);

    // Of the writing since the last call.
    std::size_t take_work() { return std::exchange(work_, 0); }

    std::vector<Form> forms;
    std::vector<Exclusion> exclusions;  // Those that hold until the end.

  private:
    template <class Term>
    bool is_plain(const Term& term) const {
        const auto& [column, value] = term;
        return column != kObjectiveColumn && forms[column].size() == 1 && forms[column][0].second == 1;
    }
    template <class Value>
    static void append_term(std::string& text, Line index, const Value& value) {
        append(text, index), append(text, value);
    }
    static void append(std::string& text, long number);
    static void append(std::string& text, const Big& number);
    static void append(std::string& text, Wide number);
    static void append(std::string& text, const Rational& number);
    static void begin_statement(std::string& text, Side side, const Rational& rhs, std::size_t size);
    void expand(Index column, const Rational& value, std::map<Index, Rational>& sums) const;
    Line assume(const std::string& statement);
    void begin_line(const std::string& statement, const char* rule);
    Line end_line();

    Line next_line_;
    std::vector<Big> costs_;
    std::size_t zero_costs_, work_ = 0;
    std::optional<Rational> cutoff_;
    std::string goal_, text_;
    std::map<Rational, std::string> multiples_;  // Of the goal.
    Rational goal_factor_;
    Sink sink_;
};

}  // namespace lgoint::mip
