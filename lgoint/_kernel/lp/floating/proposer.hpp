// Bases for the exact simplex to start from.
#pragma once

#include "lp/floating/scaled_program.hpp"
#include "lp/floating/simplex.hpp"

namespace lgoint::lp::floating {

class Proposer {
  public:
    explicit Proposer(ScaledProgram program)
        : program_(std::move(program)), simplex_(Index(program_.columns), kTolerance) {
        std::vector<Row> rows(program_.starts.size() - 1);
        for (std::size_t i = 0; i < rows.size(); ++i)
            for (std::size_t k = program_.starts[i]; k < program_.starts[i + 1]; ++k)
                rows[i].entries.push_back({Index(program_.indices[k]), program_.entries[k]});
        simplex_.add_rows(rows);
    }

    void set_bounds(std::size_t variable, const Bounds<Big>& bounds) {
        program_.set_bounds(variable, bounds);
    }

    // A basis that seems optimal, or to prove that none is. It starts from the last one.
    std::vector<Place> propose(const std::vector<Big>& objective, Watch& watch) {
        simplex_.set_costs(program_.costs(objective));
        for (Index v = 0; v < simplex_.variables(); ++v)
            simplex_.set_bounds(v, program_.lower[v], program_.upper[v]);
        simplex_.solve(-kInfinity, kPivotsPerVariable * simplex_.variables(), watch);
        return simplex_.places();
    }
    // The variable whose row seemed to prove infeasibility, or whose column seemed to be a ray.
    std::optional<std::size_t> suspect() const {
        return simplex_.suspect() == kNone ? std::nullopt : std::optional<std::size_t>(simplex_.suspect());
    }

  private:
    // Floats are much cheaper than the exact pivots that would repair a basis.
    static constexpr double kTolerance = 1e-9;
    static constexpr std::size_t kPivotsPerVariable = 50;

    ScaledProgram program_;
    Simplex simplex_;
};

}  // namespace lgoint::lp::floating
