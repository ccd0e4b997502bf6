// Presolve in exact arithmetic.
//
// Every reduction is a projection: the new columns are linear forms in the old, and the new constraints
// follow from the old. That is all that a proof of a bound needs. Conversely, each point of the new problem
// leads back to one of the old that is no worse. The way back gives the integer columns; a linear program,
// the rest.
#pragma once

#include "mip/proof/writer.hpp"
#include "mip/techniques.hpp"

namespace lgoint::mip::presolve {

struct Postsolve {
    // column = constant + terms · x
    struct Step {
        Index column;
        Big constant;
        SparseRow terms;
    };
    Index old_columns = 0;
    std::vector<Index> origins;  // For each new variable the old one that it stands for, or kNone.
    std::vector<Step> steps;

    // Only the values of integer columns mean something.
    std::vector<Big> restore(std::vector<Big> values) const {
        std::vector<Big> old(old_columns);
        for (Index j = 0; j < values.size(); ++j) old[origins[j]] = std::move(values[j]);
        for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
            Big& value = old[step->column] = step->constant;
            for (const auto& [j, entry] : step->terms) add_product(value, entry, old[j]);
        }
        return old;
    }
};

struct Presolved {
    Problem problem;
    Postsolve postsolve;
    std::optional<Conclusion> infeasible;  // With it, the rest means nothing.
};

// It changes the proof's forms to those of the new columns.
Presolved presolve(const Problem& problem, const Techniques& techniques, ProofWriter* proof, Watch& watch);

}  // namespace lgoint::mip::presolve
