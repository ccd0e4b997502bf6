#include "mip/incumbent.hpp"

namespace lgoint::mip {
namespace {

// Most values of small relaxations are multiples of its reciprocal.
constexpr long kDenominator = 720720L * 256;

}  // namespace

bool Incumbent::offer(std::vector<Big> values, Watch& watch) {
    for (std::size_t rows = ~std::size_t(0);
         std::exchange(rows, problem_.rows.size()) != problem_.rows.size();) {
        auto point = complete(values, watch);
        if (point && offer(std::move(*point), watch)) return true;
    }
    return false;
}

bool Incumbent::offer(ScaledVector point, Watch& watch) {
    watch.charge(20 * problem_.columns);
    const auto& costs = problem_.objective.costs;
    const Rational value = Rational(dot(costs.data(), point.first.data(), costs.size())) / point.second;
    if ((best_ && value <= *best_) || ask_oracle(point, true)) return false;
    best_ = value, point_ = std::move(point);
    return true;
}

void Incumbent::separate(const std::vector<double>& point) {
    ScaledVector rounded{{}, kDenominator};
    for (Index j = 0; j < problem_.columns; ++j) {
        Big& value = rounded.first.emplace_back(std::nearbyint(point[j] * kDenominator));
        const auto& [lower, upper] = problem_.bounds[j];
        if (lower) value = std::max(value, Big(*lower * kDenominator));
        if (upper) value = std::min(value, Big(*upper * kDenominator));
    }
    ask_oracle(rounded, false);
}

bool Incumbent::ask_oracle(const ScaledVector& point, bool is_integer) {
    if (!oracle) return false;
    auto found = oracle(point, is_integer);
    for (auto& [row, bounds] : found)
        problem_.rows.push_back(std::move(row)), problem_.bounds.push_back(std::move(bounds));
    return !found.empty();
}

std::optional<ScaledVector> Incumbent::complete(const std::vector<Big>& values, Watch& watch) {
    std::vector<lp::Bounds<Big>> bounds;
    std::vector<Big> costs;
    for (Index j = 0; j < problem_.columns; ++j) {
        if (problem_.is_integer[j] && !problem_.bounds[j].contains(values[j])) return {};
        if (!problem_.is_integer[j])
            bounds.push_back(problem_.bounds[j]), costs.push_back(problem_.objective.costs[j]);
    }
    watch.charge(5 * problem_.entries() + 100 * problem_.rows.size());
    Big activity;
    for (Index i = 0; i < problem_.rows.size(); ++i) {
        bool is_mixed = false;
        activity = 0;
        for (const auto& [j, entry] : problem_.rows[i])
            if (!problem_.is_integer[j])
                is_mixed = true;
            else if (sgn(values[j]))
                add_product(activity, entry, values[j]);
        const auto& given = problem_.bounds[problem_.columns + i];
        if (!is_mixed && !given.contains(activity)) return {};
        if (!is_mixed) continue;
        auto& [lower, upper] = bounds.emplace_back(given);
        if (lower) *lower -= activity;
        if (upper) *upper -= activity;
    }
    ScaledVector point{values, 1};
    if (costs.empty()) return point;

    if (!remainder_.simplex || remainder_.known_rows != problem_.rows.size()) prepare_remainder(bounds);
    auto& proposer = *remainder_.proposer;
    auto& simplex = *remainder_.simplex;
    for (Index v = 0; v < bounds.size(); ++v)
        proposer.set_bounds(v, bounds[v]), simplex.set_bounds(v, {bounds[v].lower, bounds[v].upper});
    simplex.propose(proposer.propose(costs, watch));
    if (const auto suspect = proposer.suspect()) simplex.suspect(*suspect);
    const lp::Status status = simplex.maximize(costs, watch);
    if (status == lp::Status::unbounded)
        throw std::invalid_argument("the objective is unbounded on the relaxation");
    if (status != lp::Status::optimal) return {};
    auto [rest, denominator] = simplex.point();
    for (Index j = 0, next = 0; j < problem_.columns; ++j)
        point.first[j] = problem_.is_integer[j] ? Big(values[j] * denominator) : rest[next++];
    point.second = denominator;
    return point;
}

void Incumbent::prepare_remainder(const std::vector<lp::Bounds<Big>>& bounds) {
    std::vector<Index> places;
    Index columns = 0;
    for (const char is_integer : problem_.is_integer) places.push_back(is_integer ? kNone : columns++);
    std::vector<SparseRow> rows;
    for (const SparseRow& row : problem_.rows) {
        SparseRow rest;
        for (const auto& [j, entry] : row)
            if (places[j] != kNone) rest.emplace_back(places[j], entry);
        if (!rest.empty()) rows.push_back(std::move(rest));
    }
    remainder_.proposer.emplace(lp::floating::ScaledProgram(rows, columns, bounds));
    remainder_.simplex.emplace(rows, columns, bounds);
    remainder_.known_rows = problem_.rows.size();
}

}  // namespace lgoint::mip
