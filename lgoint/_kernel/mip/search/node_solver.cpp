#include "mip/search/node_solver.hpp"

#include "mip/search/shorten.hpp"

namespace lgoint::mip::search {
namespace {

constexpr double kIntegral = 1e-6, kFinelyIntegral = 1e-10, kLargestValue = 0x1p45;
constexpr int kShortenedBits = 44, kMostSeparations = 30;

// One side of a row of the problem, weakened if its numbers are too long.
SharedInequality inequality_of(const Problem& problem, Index row, Side side, const Domain& domain) {
    const auto& limit = problem.bounds[problem.columns + row].toward(sign_of(side));
    if (!limit) return nullptr;
    const int sign = sign_of(side);
    Inequality result;
    std::size_t bits = 0;
    for (const auto& [j, entry] : problem.rows[row]) bits = std::max(bits, bit_length(entry));
    if (bits <= kEntryBits && bit_length(*limit) <= kRhsBits) {
        result.terms.reserve(problem.rows[row].size());
        for (const auto& [j, entry] : problem.rows[row]) result.terms.push_back({j, sign * entry.get_si()});
        result.rhs = sign * convert<Wide>(*limit).raw;
        result.line = problem.line(problem.columns + row, side), result.sign = sign;
        result.describe(problem.is_integer);
        return std::make_shared<Inequality>(std::move(result));
    }
    Sum<Big> sum{{}, sign * *limit, 0, {{problem.line(problem.columns + row, side), sign}}};
    for (const auto& [j, entry] : problem.rows[row]) sum.terms.emplace_back(j, sign * entry);
    const Big divisor = Big(1) << std::max(int(bits) - kShortenedBits, 0);
    auto shorter = shorten(sum, divisor, domain,
                           [&](Index j, const Big&, const Big&) { return by_shorter_bound(domain, j); });
    if (!shorter) return nullptr;
    if (domain.reasons()) shorter->line = domain.reasons()->prove(*shorter, divisor, sum, domain.root_time());
    return std::make_shared<Inequality>(std::move(*shorter));
}

}  // namespace

NodeSolver::NodeSolver(const Problem& problem, const Objective& objective, Client client,
                       const Techniques& techniques, Reasons* reasons)
    : problem(&problem),
      client(std::move(client)),
      techniques(techniques),
      domain(problem, reasons),
      lp(problem, convert_all<Wide>(objective.costs)),
      safe(convert_all<Wide>(objective.costs)),
      pseudo_costs(problem.columns),
      objective_(&objective),
      locks_(problem.columns) {
    for (Index j = 0; j < problem.columns; ++j)
        if (problem.is_integer[j]) integers.push_back(j);
    follow_client();
}

void NodeSolver::follow_client() {
    if (best_ != *client.best) domain.set_cutoff(Cutoff(*objective_, best_ = *client.best));
    if (known_rows_ < problem->rows.size()) adopt_rows();
}

void NodeSolver::adopt_rows() {
    std::vector<LpRow> rows;
    for (; known_rows_ < problem->rows.size(); ++known_rows_) {
        LpRow row;
        row.source = known_rows_;
        for (const Side side : {kLower, kUpper}) {
            if (!(row.sides[side] = inequality_of(*problem, known_rows_, side, domain))) continue;
            for (const Term& term : row.sides[side]->terms) ++locks_[term.column][!term.roomy()];
            domain.add(row.sides[side], Domain::Role::constraint);
            own_work_ += 30 * row.sides[side]->terms.size();
        }
        if (row.sides[kLower] || row.sides[kUpper]) rows.push_back(std::move(row));
    }
    lp.add(std::move(rows));
}

void NodeSolver::load_places(const std::vector<Place>& places) {
    std::vector<Place> own(places.begin(), places.begin() + problem->columns);
    for (const LpRow& row : lp.rows()) own.push_back(places[problem->columns + row.source]);
    lp.load(own);
}

void NodeSolver::report_work(Watch& watch) {
    const std::size_t done = work() - lp.work();
    watch.charge(done - std::exchange(reported_work_, done));
    watch.tick();
}

// Far enough below the cutoff that a safe bound is likely to confirm it.
double NodeSolver::float_cutoff() const {
    const double level = domain.cutoff().estimate();
    return level - 1e-9 * std::abs(level) - (objective_->is_integral ? 1e-4 : 0);
}

std::optional<Conclusion> NodeSolver::closes(Status status, bool learns) {
    const auto with = [&](double dual_share, double ray_share, bool is_likely) {
        lp.read_multipliers(dual_share, ray_share, multipliers_);
        // Short multipliers make a short proof.
        const bool is_brief = domain.reasons() && safe.compute(multipliers_, dual_share, domain, true) &&
                              (safe.room() < 0 || !is_likely);
        const bool is_bounded = is_brief || safe.compute(multipliers_, dual_share, domain, false);
        has_safe_bound = is_bounded && dual_share;
        return is_bounded && safe.room() < 0;
    };
    bool is_closed = status != Status::infeasible ? with(1, 0, lp.objective() < domain.cutoff().estimate())
                                                  : with(0, 1, true);
    if (!is_closed && status == Status::infeasible) {
        // The ray alone needs an infinite bound. The tilt of the costs can make up for its errors.
        const double gap = lp.objective() - domain.cutoff().estimate();
        is_closed = with(1, std::clamp(4 * gap / lp.ray_gain(), 1.0, 1e6), true);
    }
    if (!is_closed) return {};
    if (learns && techniques[Technique::conflicts]) learn();
    return domain.reasons() ? domain.reasons()->refute(safe.sum()) : Conclusion{};
}

std::optional<Conclusion> NodeSolver::solve_relaxation(Watch& watch) {
    is_solved = false;
    Status status = lp.solve(domain, float_cutoff(), pivot_limit(), watch);
    if (const auto conclusion = closes(status, true)) return conclusion;
    if (status != Status::optimal) {
        if (!client.needs_certainty) return Conclusion{};
        lp.refresh();
        status = lp.solve(domain, -INFINITY, pivot_limit(), watch);
        if (const auto conclusion = closes(status, true)) return conclusion;
        if (status != Status::optimal) return {};
    }
    is_solved = read_point();
    return {};
}

bool NodeSolver::read_point() {
    lp.read_point(point);
    own_work_ += 5 * point.size();
    const auto is_moderate = [&](Index j) { return std::abs(point[j]) < kLargestValue; };
    if (!std::isfinite(lp.objective()) || !std::all_of(integers.begin(), integers.end(), is_moderate))
        return false;
    find_fractional(kIntegral);
    return true;
}

void NodeSolver::find_fractional(double tolerance) {
    fractional.clear();
    for (const Index j : integers) {
        const double value = point[j];
        if (value > double(domain.bound(j, kLower)) && value < double(domain.bound(j, kUpper)) &&
            std::abs(value - std::nearbyint(value)) > tolerance)
            fractional.push_back({j, value});
    }
}

bool NodeSolver::is_point_inside() const {
    return std::all_of(integers.begin(), integers.end(), [&](Index j) {
        return point[j] > double(domain.bound(j, kLower)) - kIntegral &&
               point[j] < double(domain.bound(j, kUpper)) + kIntegral;
    });
}

std::optional<Conclusion> NodeSolver::tighten_by(const Sum<Wide>& sum, bool may_change) {
    if (!domain.cutoff().exists() || sum.objective_weight == 0) return {};
    Int128 room;
    try {
        const auto most = most_under(sum, domain.box());
        if (!most) return {};
        room = (*most - domain.cutoff().least(sum.objective_weight)).raw;
    } catch (const Overflow&) {
        return {};
    }
    if (room < 0) return domain.reasons() ? domain.reasons()->refute(sum) : Conclusion{};
    if (!may_change) return {};
    domain.tighten_by(sum, room);
    return domain.propagate();
}

void NodeSolver::offer(const std::vector<double>& values, Watch& watch) {
    std::vector<Big> rounded(values.size());
    for (const Index j : integers)
        if (const double value = std::nearbyint(values[j])) rounded[j] = value;
    if (client.offer({std::move(rounded), {}}, watch)) guide = values;
    follow_client();
}

Verdict NodeSolver::solve(const Branch& from, bool may_wait, Watch& watch) {
    ++nodes_, own_work_ += 1500;
    report_work(watch);
    follow_client();
    if (nodes_ % 100 == 0) lp.remove_rare_cuts();
    const auto observe = [&](PseudoCosts::Kind kind, double value) {
        if (from.distance) pseudo_costs.observe({from.change.column, from.change.side, kind, value});
    };
    const auto closed = [&](Conclusion conclusion) {
        observe(PseudoCosts::closed, 1);
        return Verdict{Verdict::closed, conclusion, {}};
    };
    for (int round = 0, separations = 0;; ++round) {
        const Time start = domain.now();
        if (const auto conflict = domain.propagate()) return closed(*conflict);
        const std::size_t pivots = lp.pivots();
        auto conclusion = solve_relaxation(watch);
        if (!round) {
            node_pivots_ += lp.pivots() - pivots;
            observe(PseudoCosts::inferences, domain.now() - start);
            if (is_solved || (conclusion && lp.objective() < float_cutoff()))
                observe(PseudoCosts::loss, std::max(from.objective - lp.objective(), 0.0) / from.distance);
        }
        if (!round) lp.age_cuts();
        if (conclusion) return closed(*conclusion);
        const Int128 bound = has_safe_bound ? safe.bound() : kNoValue;
        const Index known_rows = known_rows_;
        bool needs_exact = !is_solved;
        if (is_solved) {
            if (fractional.empty() && promises(point))
                offer(point, watch);
            else if (!fractional.empty() && client.separate && separations++ < kMostSeparations)
                client.separate(point), follow_client();
            if (known_rows_ == known_rows && !fractional.empty() && !domain.reasons()) {
                round_by_locks(watch);
                if (known_rows_ == known_rows && techniques[Technique::heuristics]) dive_if_due(watch);
            }
            if (known_rows_ > known_rows) continue;
            if (has_safe_bound) {
                const Time before = domain.now();
                if ((conclusion = tighten_by(safe.sum(), round < kMostTightenings)))
                    return closed(*conclusion);
                if (domain.now() > before && !is_point_inside()) continue;
                if (domain.now() > before) find_fractional(kIntegral);
            }
            // Branching does not end a tie with the incumbent, and floating point cannot see one.
            const bool is_tie = !promises(point);
            if (fractional.empty() && !is_tie) find_fractional(kFinelyIntegral);
            needs_exact = is_tie || fractional.empty();
        }
        if (needs_exact && !client.needs_certainty) return closed({});
        if (needs_exact && may_wait && (is_solved || has_safe_bound))
            return {Verdict::postponed, {}, {}, kLower, bound, is_solved ? lp.objective() : -INFINITY,
                    -INFINITY};
        auto verdict = needs_exact ? solve_exactly(watch) : branch(round < kMostTightenings, watch);
        if (!verdict) continue;
        if (verdict->kind == Verdict::split) observe(PseudoCosts::closed, 0);
        verdict->bound = std::min(verdict->bound, bound);
        return *verdict;
    }
}

// Nothing if the problem has gained rows.
std::optional<Verdict> NodeSolver::solve_exactly(Watch& watch) {
    const Index columns = problem->columns;
    // The problem's rows keep their places, and the cuts follow.
    std::vector<Index> places;
    std::vector<const Inequality*> cuts;
    for (const LpRow& row : lp.rows()) {
        places.push_back(columns + (row.source != kNone ? row.source : known_rows_ + Index(cuts.size())));
        if (row.source == kNone) cuts.push_back(row.sides[kUpper].get());
    }
    if (std::exchange(exact_.version, lp.version() + known_rows_) != lp.version() + known_rows_) {
        auto rows = problem->rows;
        auto bounds = problem->bounds;
        for (const Inequality* cut : cuts) {
            rows.push_back(cut->as_row());
            bounds.push_back({std::nullopt, to_big(cut->rhs)});
        }
        exact_.relaxation.emplace(rows, bounds, problem->objective);
    }
    exact::Relaxation& exact = *exact_.relaxation;
    const auto found = lp.places();
    std::vector<Place> basis(found.begin(), found.begin() + columns);
    basis.resize(problem->variables() + cuts.size(), Place::basic);
    for (Index i = 0; i < places.size(); ++i) basis[places[i]] = found[columns + i];
    for (Index j = 0; j < columns; ++j) {
        lp::Bounds<Rational> bounds{problem->bounds[j].lower, problem->bounds[j].upper};
        if (is_finite(domain.bound(j, kLower))) bounds.lower = domain.bound(j, kLower);
        if (is_finite(domain.bound(j, kUpper))) bounds.upper = domain.bound(j, kUpper);
        exact.simplex.set_bounds(j, std::move(bounds));
        if (basis[j] != Place::basic && domain.is_fixed(j)) basis[j] = Place::at_lower;
    }
    exact.simplex.propose(basis);
    if (const Index suspect = lp.suspect(); suspect != kNone)
        exact.simplex.suspect(suspect < columns ? suspect : places[suspect - columns]);
    own_work_ += 500 * basis.size() + 200 * problem->entries();

    const Objective& objective = problem->objective;
    const auto& value = exact.solve(watch);
    if (value && objective.admits(*value, best_)) {
        if (const auto split = exact.fractional(integers, {}, false)) {
            if (bit_length(split->floor) >= kBoundBits) overflow();
            Verdict verdict{Verdict::split, {}, {}, split->nearer};
            for (const Side side : {kLower, kUpper})
                verdict.children[side].change = {split->variable, side,
                                                 split->floor.get_si() + (side == kLower)};
            verdict.objective = verdict.estimate =
                Rational(*value * objective.scale / objective_->scale).get_d();
            return verdict;
        }
        std::vector<Big> values = exact.point.first;
        for (const Index j : integers) divide_exactly(values[j], exact.point.second);
        client.offer({std::move(values), *value * objective.scale + objective.offset}, watch);
        const Index known_rows = known_rows_;
        follow_client();
        if (known_rows_ > known_rows) return {};
    }
    Reasons* const reasons = domain.reasons();
    if (!reasons) return Verdict{};
    const auto line_of = [&](Index v, Side side) {
        if (v >= problem->variables()) return cuts[v - problem->variables()]->line;
        return v < columns && is_finite(domain.bound(v, side)) ? reasons->line(v, side)
                                                               : problem->line(v, side);
    };
    return Verdict{Verdict::closed, exact.refute(reasons->proof, line_of), {}};
}

}  // namespace lgoint::mip::search
