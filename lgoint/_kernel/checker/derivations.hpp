// The rules of branch-and-bound proofs, as the VIPR format has them.
//
// Each line states a constraint, and carries a set of assumed constraints. Every rule keeps this true: a
// mixed-integer solution of the problem that satisfies a line's assumptions satisfies its constraint.
#pragma once

#include "checker/assumptions.hpp"
#include "checker/sum.hpp"

namespace lgoint::checker {

// A sum is marked weak or incomplete, as the message says.
struct UnfinishedSum : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// The lines that are established so far. After an exception it must not be used again.
class Derivations {
  public:
    Derivations(std::size_t width, const std::vector<std::size_t>& integers)
        : store(width, integers), sum_(width) {}

    const Vector& read_vector(Tokens& tokens, Pace& pace);
    const Row& read_row(Tokens& tokens, Pace& pace);
    // Adds a constraint of the problem.
    void admit(const Row& row) { lines_.push_back({&row, Assumptions::kNone}); }
    // Checks one line, `name sense rhs vector { reason } last-use`, and adds it.
    void derive(Tokens& tokens, Pace& pace);
    void conclude(const Row& goal) const;

    RowStore store;
    // What the word OBJ stands for.
    const Vector* objective = nullptr;
    // What the rule `sol` may state. With it, the lines hold only for the solutions that satisfy it.
    const Row* cutoff = nullptr;

  private:
    struct Line {
        const Row* row;
        Assumptions::Set assumptions;
    };

    const Line& read_line(Tokens& tokens) const;
    // These check a reason for `row`, and return the assumptions on which it rests.
    Assumptions::Set combine(const Row& row, bool is_rounded, Tokens& tokens, Pace& pace);
    Assumptions::Set join(const Row& row, Tokens& tokens);
    int read_multipliers(Tokens& tokens, Pace& pace);
    Ratio add_up(const Integer& scale, Pace& pace);
    bool is_total(const Vector& vector, const Integer& scale, Pace& pace);

    std::deque<Line> lines_;
    Assumptions assumptions_;

    // The line in hand: its vector, the cited rows with multipliers, their assumptions, and their sum.
    Terms terms_;
    std::vector<std::pair<const Row*, Ratio>> cited_;
    std::vector<Assumptions::Set> cited_sets_;
    Sum sum_;
    std::vector<std::pair<Column, Integer>> total_;
};

}  // namespace lgoint::checker
