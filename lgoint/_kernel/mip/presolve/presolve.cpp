#include "mip/presolve/workspace.hpp"

namespace lgoint::mip::presolve {
namespace {

constexpr int kMostSweeps = 25, kMostPairSearches = 3;

void sweep(Workspace& w, const Techniques& techniques, bool bounds_continuous) {
    const auto reduce_columns = [&](bool only_fixed) {
        for (Index j = 0; j < w.columns.size(); ++j) {
            auto& column = w.columns[j];
            if (column.is_gone || !column.is_changed || (only_fixed && !column.is_fixed())) continue;
            column.is_changed = false;
            reduce_column(w, j, techniques);
        }
    };
    reduce_columns(true);
    for (int round = 0; round < kMostSweeps; ++round) {
        const std::size_t changes = w.changes;
        for (Index i = 0; i < w.rows.size(); ++i) {
            if (w.rows[i].is_gone || !std::exchange(w.rows[i].is_changed, false)) continue;
            reduce_row(w, i, techniques, bounds_continuous);
            for (const Cell* cell : w.cells(w.rows[i])) w.columns[cell->column].is_changed = true;
        }
        reduce_columns(false);
        if (w.changes == changes) break;
    }
}

}  // namespace

Presolved presolve(const Problem& problem, const Techniques& techniques, ProofWriter* proof, Watch& watch) {
    Workspace w(problem, proof, watch);
    try {
        sweep(w, techniques, false);
        for (int round = 0; round < kMostPairSearches; ++round) {
            const std::size_t changes = w.changes;
            if (techniques[Technique::parallel]) merge_parallel_rows(w), merge_parallel_columns(w);
            if (techniques[Technique::dominated]) merge_dominated_columns(w);
            if (w.changes == changes) break;
            sweep(w, techniques, false);
        }
        // Bounds on continuous columns come last, as they would stand in the way of the rest.
        for (Index i = 0; i < w.rows.size(); ++i) w.rows[i].is_changed |= !w.is_integral(i);
        sweep(w, techniques, true);
        for (Index j = 0; j < w.columns.size(); ++j)
            if (!w.columns[j].is_gone) scale_to_whole_bounds(w, j);
        // The limits of a row may have crossed in the last change.
        for (Index i = 0; i < w.rows.size(); ++i)
            if (!w.rows[i].is_gone && w.rows[i].is_changed) reduce_row(w, i, {}, false);
    } catch (const Infeasible& infeasible) {
        return {{}, {}, infeasible.conclusion};
    }
    return w.finish();
}

}  // namespace lgoint::mip::presolve
