#include "mip/search/stage.hpp"

#include "mip/search/shorten.hpp"

namespace lgoint::mip::search {
namespace {

constexpr int kLongestCost = 72, kCostBits = 50;

// The objective with costs that fit machine words. It is no less than the problem's.
Objective with_short_costs(const Problem& problem, ProofWriter* proof) {
    const Objective& given = problem.objective;
    const int bits = int(largest_bit_length(given.costs.data(), given.costs.size())),
              shift = bits - kCostBits;
    if (bits <= kLongestCost) return given;
    // If most costs would vanish, the floats would be no guide.
    std::ptrdiff_t balance = 0;
    for (const Big& cost : given.costs) balance += !sgn(cost) ? 0 : int(bit_length(cost)) > shift ? 1 : -1;
    if (balance < 0) overflow();
    Objective result{{}, given.scale * (Big(1) << shift), given.offset, false, kNoLine, kNoLine, {}};
    Citations<Big> sum;
    if (given.link != kNoLine) sum.emplace_back(given.link, 1);
    Form terms{{kObjectiveColumn, 1 / result.scale}};
    for (Index j = 0; j < problem.columns; ++j) {
        const auto& [lower, upper] = problem.bounds[j];
        const Side side = Side(!lower || (upper && abs(*upper) < abs(*lower)));
        Big& cost = result.costs.emplace_back(given.costs[j] >> shift);
        if (side == kLower && cost << shift != given.costs[j]) ++cost;
        if (sgn(cost)) terms.emplace_back(j, -cost);
        const Big rest = given.costs[j] - (cost << shift);
        if (!sgn(rest)) continue;
        if (!lower && !upper) overflow();
        result.offset += given.scale * rest * *problem.bounds[j].toward(sign_of(side));
        sum.emplace_back(problem.line(j, side), rest);
    }
    if (proof)
        result.link = proof->derive(proof->state(terms, kUpper, result.offset / result.scale), sum,
                                    given.scale / result.scale, false);
    return result;
}

}  // namespace

Stage::Stage(Problem& problem, Client client, const Techniques& techniques, Hints hints, ProofWriter* proof)
    : problem_(problem), client_(std::move(client)), techniques_(techniques), hints_(std::move(hints)) {
    if (proof) proof->assume_better(problem.objective);
    objective_ = with_short_costs(problem, proof);
    if (proof) reasons_.emplace(problem.is_integer, objective_, *proof);
    root_.emplace(problem, objective_, client_, techniques, proof ? &*reasons_ : nullptr);
    if (!hints_.places.empty()) root_->load_places(hints_.places);
    if (hints_.pseudo_costs) root_->pseudo_costs = hints_.pseudo_costs->scaled(1 / objective_.scale.get_d());
    root_->guide = std::move(hints_.guide);
}

std::optional<Rational> Stage::bound() const {
    const Int128 bound = tree_ ? std::min(bound_, tree_->bound()) : bound_;
    if (bound == kNoValue || bound == -kNoValue) return {};
    Rational value = Rational(to_big(bound)) >> kFraction;
    if (objective_.is_integral) value = floor_of(value);
    return value * objective_.scale + objective_.offset;
}

std::size_t Stage::work() const {
    return (tree_ ? root_work_ + tree_->work() : root_->work()) + separator_.work + neighbourhood_work_;
}

Stage::Outcome Stage::step(std::size_t& nodes, std::size_t node_limit, Watch& watch) {
    if (phase_ == Phase::tree) return search(nodes, node_limit, watch);
    root_->follow_client();
    nodes += !nodes && phase_ != Phase::start;
    const Outcome outcome = phase_ == Phase::start  ? start(watch)
                            : phase_ == Phase::cuts ? cut(watch)
                                                    : improve_root(watch);
    solver().report_work(watch);
    return outcome;
}

Stage::Outcome Stage::close(Conclusion conclusion) {
    conclusion_ = conclusion;
    if (reasons_) reasons_->hand_over();
    return Outcome::closed;
}

// Whether it pays to presolve again.
bool Stage::has_shrunk(double share) {
    if (!techniques_[Technique::restarts] || hints_.restarts >= kMostRestarts) return false;
    const NodeSolver& own = solver();
    const auto is_fixed = [&](Index j) {
        return own.domain.root_box()[j][kLower] == own.domain.root_box()[j][kUpper];
    };
    const auto gone = double(std::count_if(own.integers.begin(), own.integers.end(), is_fixed) +
                             separator_.implications.equivalences.size());
    return gone > share * double(own.integers.size());
}

Stage::Outcome Stage::start(Watch& watch) {
    NodeSolver& root = *root_;
    const bool has_cuts = techniques_.any_of(Technique::mir, Technique::implied);
    if (!has_cuts && !techniques_[Technique::probing] && !techniques_[Technique::heuristics])
        return enter_tree();
    // Cuts that are to be judged alone get no help from bounds.
    if (!techniques_[Technique::bounds]) root.domain.skip_propagation();
    if (const auto conflict = root.domain.propagate()) return close(*conflict);
    root.domain.make_root();
    if (techniques_[Technique::probing] || techniques_.any_of(Technique::clique, Technique::implied)) {
        const std::size_t work =
            std::min(kProbingWork + kProbingWorkPerEntry * problem_.entries(), kMostProbingWork) /
            (client_.needs_certainty ? 1 : 5);
        const auto conflict = separator_.implications.probe(root.domain, root.integers,
                                                            techniques_[Technique::probing], work, watch);
        if (conflict) return close(*conflict);
        if (has_shrunk(kRestartAfterProbing)) return Outcome::restart;
    }
    if (const auto outcome = solve_root(watch)) return *outcome;
    if (techniques_[Technique::heuristics])
        if (const auto outcome = find_first_point(watch)) return *outcome;
    phase_ = Phase::cuts;
    return Outcome::open;
}

// Nothing if work on the root can go on. It enters the tree if the root needs more than floating point can
// do.
std::optional<Stage::Outcome> Stage::solve_root(Watch& watch) {
    NodeSolver& root = *root_;
    for (int round = 0;; ++round) {
        if (const auto conclusion = root.solve_relaxation(watch)) return close(*conclusion);
        if (!root.is_solved) return enter_tree();
        if (root.has_safe_bound) root_sum_ = root.safe.sum(), bound_ = std::min(bound_, root.safe.bound());
        const std::size_t rows = problem_.rows.size();
        if (root.fractional.empty() && root.promises(root.point))
            root.offer(root.point, watch);
        else if (client_.separate)
            client_.separate(root.point), root.follow_client();
        if (problem_.rows.size() == rows && techniques_[Technique::heuristics]) root.round_by_locks(watch);
        const Time time = root.domain.now();
        if (const auto conclusion = root.tighten_by(root_sum_, round < kMostTightenings))
            return close(*conclusion);
        if (root.domain.now() > root.domain.root_time()) root.domain.make_root();
        if (problem_.rows.size() == rows && (root.domain.now() == time || root.is_point_inside())) break;
    }
    if (root.fractional.empty() || !root.promises(root.point)) return enter_tree();
    return {};
}

bool Stage::have_cuts_stalled() const {
    const auto& values = root_values_;
    if (values.size() > (client_.needs_certainty ? kMostRounds : kRoundsInHeuristic)) return true;
    std::size_t entries = 0;
    for (const LpRow& row : root_->lp.rows())
        if (row.source == kNone && !row.idle) entries += row.sides[kUpper]->terms.size();
    if (entries > kCutEntries + kCutEntriesPerEntry * problem_.entries()) return true;
    const std::size_t window = client_.needs_certainty ? kRoundsJudged : 1;
    if (values.size() <= window) return false;
    const double recent = values[values.size() - 1 - window] - values.back(),
                 gap = values.back() - root_->domain.cutoff().estimate();
    return recent <= kLeastProgress * std::min(values[0] - values.back(), 3 * gap) +
                         1e-7 * std::abs(values.back()) ||
           (std::isfinite(gap) && recent < kLeastGapClosed * gap);
}

Stage::Outcome Stage::cut(Watch& watch) {
    NodeSolver& root = *root_;
    if (const auto outcome = solve_root(watch)) return *outcome;
    root_values_.push_back(root.lp.objective());
    if (has_shrunk(kRestartInRounds)) return Outcome::restart;
    if (have_cuts_stalled() || !techniques_.any_of(Technique::mir, Technique::implied) ||
        !separator_.add_cuts(root, watch)) {
        root.lp.age_cuts(), root.lp.remove_cuts(1);
        phase_ = Phase::heuristics;
    }
    return Outcome::open;
}

Stage::Outcome Stage::enter_tree() {
    NodeSolver& root = *root_;
    for (const LpRow& row : root.lp.rows())
        if (row.source == kNone && row.sides[kUpper]->terms.size() <= kLongestPropagatedCut)
            root.domain.add(row.sides[kUpper], Domain::Role::cut);
    root.domain.make_root();
    root_work_ = root.work(), root_neighbourhood_work_ = neighbourhood_work_;
    root.trial_allowance =
        client_.needs_certainty ? kTrialWork + 2 * double(root.lp.work()) : kTrialWorkInHeuristic;
    if (reasons_) root.domain.wake_all();
    phase_ = Phase::tree;
    if (reasons_)
        proving_tree_.emplace(root);
    else
        tree_.emplace(std::move(root), root_sum_, client_.needs_certainty && !client_.adds_rows),
            root_.reset();
    return Outcome::open;
}

Stage::Outcome Stage::search(std::size_t& nodes, std::size_t node_limit, Watch& watch) {
    if (proving_tree_) {
        const auto conclusion = proving_tree_->step(watch);
        ++nodes;
        return conclusion ? close(*conclusion) : Outcome::open;
    }
    nodes += tree_->run_epoch(node_limit - nodes, watch);
    if (!tree_->is_done() && techniques_[Technique::heuristics] && client_.needs_certainty)
        improve_if_due(watch);
    if (tree_->is_done()) return close({});
    if (tree_->closed_share() < kYoungTree && has_shrunk(kRestartInTree))
        return tree_->return_to_root() ? Outcome::restart : close({});
    return Outcome::open;
}

Problem Stage::tightened(std::vector<Place>& places) {
    NodeSolver& own = solver();
    Problem result{problem_.columns,  {}, problem_.bounds, problem_.lines, problem_.is_integer,
                   problem_.objective};
    for (const SparseRow& row : problem_.rows) {
        // Most entries of a wide problem go this way. In a proof, presolve must see them.
        const auto counts = [&](const auto& term) {
            return reasons_ || own.domain.box()[term.first] != std::array<Value, 2>{};
        };
        std::copy_if(row.begin(), row.end(), std::back_inserter(result.rows.emplace_back()), counts);
    }
    for (Index j = 0; j < result.columns; ++j) {
        for (const Side side : {kLower, kUpper}) {
            const Value bound = own.domain.bound(j, side);
            if (!is_finite(bound) || !(result.is_integer[j] || own.domain.is_fixed(j))) continue;
            (side == kUpper ? result.bounds[j].upper : result.bounds[j].lower) = bound;
            if (reasons_) result.lines[j][side] = reasons_->line(j, side);
        }
    }
    if (reasons_) reasons_->hand_over();
    const std::vector<Place> found = own.lp.places();
    places.assign(found.begin(), found.begin() + result.columns);
    places.resize(result.variables(), Place::basic);
    const auto append = [&](const Inequality& inequality, Place place) {
        result.rows.push_back(inequality.as_row());
        result.bounds.push_back({std::nullopt, to_big(inequality.rhs)}), places.push_back(place);
        if (reasons_) result.lines.push_back({kNoLine, inequality.line});
    };
    for (Index i = 0; i < own.lp.rows().size(); ++i) {
        const LpRow& row = own.lp.rows()[i];
        const Place place = found[result.columns + i];
        if (row.source != kNone)
            places[result.columns + row.source] = place;
        else if (place != Place::basic || tree_)
            append(*row.sides[kUpper], place);
    }
    for (const auto& pair : separator_.implications.equivalences)
        append(pair[0], Place::basic), append(pair[1], Place::basic);
    return result;
}

}  // namespace lgoint::mip::search
