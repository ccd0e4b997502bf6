// What the families of cuts share. Floating point chooses a cut; exact arithmetic builds it.
#pragma once

#include "mip/search/relaxation.hpp"

namespace lgoint::mip::cuts {

using namespace search;

constexpr double kLeastEfficacy = 1e-4, kFractional = 1e-6;

struct Cut {
    Inequality inequality;
    double efficacy;
    // Writes its derivation. It may give up, with kNoLine.
    std::function<Line(const Inequality&)> prove;
};

// One round at the root.
struct Separation {
    Domain& domain;
    Relaxation& lp;
    const std::vector<double>& point;
    Watch& watch;
    std::size_t allowance;  // The unit of work that a family may spend.
    std::vector<Cut> cuts = {};
    std::size_t work = 0, work_limit = 0;

    void allow(std::size_t units) { work_limit = work + units * allowance; }
    bool may_go_on() { return watch.tick(), work < work_limit; }
    void charge(std::size_t amount) { work += amount, watch.charge(amount); }

    double norm(const Inequality& inequality) const {
        double squares = 0;
        for (const Term& term : inequality.terms)
            squares += std::pow(double(term.value) * lp.unit(term.column), 2);
        return std::sqrt(squares);
    }
    // The distance by which it cuts off the point.
    double efficacy(const Inequality& inequality) const {
        return (inequality.activity(point) - double(inequality.rhs)) / std::max(norm(inequality), 1e-9);
    }
    bool add(Inequality inequality, decltype(Cut::prove) prove) {
        charge(100 + 10 * inequality.terms.size());
        const double distance = efficacy(inequality);
        if (!(distance > kLeastEfficacy)) return false;
        inequality.describe(domain.is_integer());
        cuts.push_back({std::move(inequality), distance, std::move(prove)});
        return true;
    }
};

// A binary column at one of its bounds.
struct Literal {
    Index column;
    Side side;

    Index id() const { return 2 * column + side; }
    static Literal of(Index id) { return {id / 2, Side(id % 2)}; }
    Literal negation() const { return {column, opposite(side)}; }
    Change change(const Domain& domain) const {
        return {column, opposite(side), domain.root_box()[column][side]};
    }
    // From 0 if it is false to 1 if it is true.
    double value(const Domain& domain, const std::vector<double>& point) const {
        return 1 - std::abs(point[column] - double(domain.root_box()[column][side]));
    }
    // Adds weight · [the literal is true] to the left-hand side.
    void add_to(Inequality& inequality, Value weight, const Domain& domain) const {
        inequality.terms.push_back({column, sign_of(side) * weight});
        inequality.rhs += Int128(sign_of(side) * weight) * domain.root_box()[column][!side];
    }
};

// An inequality as a knapsack on binary columns, with all other terms at their least.
struct Knapsack {
    struct Item {
        Literal literal;
        Value weight;
    };
    std::vector<Item> items;
    Int128 capacity;

    static std::optional<Knapsack> of(const Inequality& row, const Domain& domain) {
        Knapsack knapsack{{}, row.rhs};
        for (const Term& term : row.terms) {
            const Value least = domain.root_box()[term.column][term.roomy()];
            if (!is_finite(least)) return {};
            knapsack.capacity -= Int128(term.value) * least;
            if (domain.is_binary(term.column))
                knapsack.items.push_back({{term.column, opposite(term.roomy())}, std::abs(term.value)});
        }
        return knapsack;
    }
};

// rounding.cpp
void separate_mir(Separation& separation);
void separate_gomory(Separation& separation);
// covers.cpp
void separate_covers(Separation& separation);

}  // namespace lgoint::mip::cuts
