#include "mip/search/relaxation.hpp"

#include "lp/floating/scaled_program.hpp"

namespace lgoint::mip::search {
namespace {

// In the simplex's units.
constexpr double kTolerance = 1e-8, kTilt = 2e-7, kLargestCost = 1e4, kNegligibleEntry = 1e-10;
constexpr long kLargestUnitExponent = 40;

double power_of_two_near(double value) { return std::ldexp(1, std::ilogb(value)); }

}  // namespace

Relaxation::Relaxation(const Problem& problem, const std::vector<Wide>& costs)
    : simplex_(problem.columns, kTolerance), units_(problem.columns, 1) {
    if (std::count(problem.is_integer.begin(), problem.is_integer.end(), false)) {
        const auto exponents = lp::floating::balance(problem.rows, problem.columns, problem.is_integer);
        for (Index j = 0; j < columns(); ++j)
            units_[j] =
                std::ldexp(1, int(std::clamp(exponents[j], -kLargestUnitExponent, kLargestUnitExponent)));
    }
    for (Index j = 0; j < columns(); ++j) {
        const auto& [lower, upper] = problem.bounds[j];
        const auto is_usable = [](const auto& bound) { return bound && bit_length(*bound) < 100; };
        given_.push_back(
            {is_usable(lower) ? lower->get_d() : -INFINITY, is_usable(upper) ? upper->get_d() : INFINITY});
        costs_.push_back(to_float(costs[j]));
    }
    cost_scale_ = cost_scale_for([](Index) { return true; });
    set_costs(true);
}

// It brings a typical cost to 1, unless that makes one that counts too large.
double Relaxation::cost_scale_for(const std::function<bool(Index)>& counts) const {
    double exponents = 0, count = 0, largest = 0;
    for (Index j = 0; j < columns(); ++j) {
        const double size = std::abs(costs_[j]) * units_[j];
        if (size) exponents += std::ilogb(size), ++count;
        if (counts(j)) largest = std::max(largest, size);
    }
    const double typical = count ? std::ldexp(1, -int(exponents / count)) : 1;
    return largest ? std::min(typical, power_of_two_near(kLargestCost / largest)) : typical;
}

void Relaxation::set_costs(bool tilts_unbounded) {
    std::minstd_rand random;
    std::vector<double> costs(columns());
    tilt_offset_ = 0, tilts_unbounded_ = tilts_unbounded, ++version_;
    for (Index j = 0; j < columns(); ++j) {
        costs[j] = costs_[j] * units_[j] * cost_scale_;
        const auto [lower, upper] = given_[j];
        const double start = std::isfinite(lower) ? lower : upper;
        if (!std::isfinite(start) || (!tilts_unbounded && !std::isfinite(upper - lower))) continue;
        const double size = (kTilt + kTilt / 20 * std::abs(costs[j])) * (1 + double(random() % 4096) / 4096);
        const double tilt = start == lower ? size : -size;
        costs[j] += tilt, tilt_offset_ += tilt * start / units_[j] / cost_scale_;
    }
    simplex_.set_costs(costs);
}

void Relaxation::add(std::vector<LpRow> rows) {
    if (rows.empty()) return;
    std::vector<lp::floating::Row> scaled;
    for (LpRow& row : rows) {
        auto& [entries, lower, upper] = scaled.emplace_back();
        const Side side = Side(row.sides[kUpper] != nullptr);
        double largest = 0;
        for (const Term& term : row.sides[side]->terms)
            largest = std::max(largest, std::abs(double(term.value)) * units_[term.column]);
        entries.reserve(row.sides[side]->terms.size());
        row.scale = largest ? 1 / power_of_two_near(largest) : 1;
        for (const Term& term : row.sides[side]->terms) {
            const double entry = sign_of(side) * double(term.value) * units_[term.column] * row.scale;
            if (std::abs(entry) > kNegligibleEntry || row.source != kNone)
                entries.push_back({term.column, entry});
        }
        upper = row.sides[kUpper] ? double(row.sides[kUpper]->rhs) * row.scale : INFINITY;
        lower = row.sides[kLower] ? -double(row.sides[kLower]->rhs) * row.scale : -INFINITY;
        row.id = next_id_++, row.idle = 0;
        rows_.push_back(std::move(row));
    }
    simplex_.add_rows(scaled);
    ++version_;
}

void Relaxation::age_cuts() {
    for (Index i = 0; i < rows_.size(); ++i) {
        LpRow& row = rows_[i];
        row.idle = is_basic(columns() + i) ? row.idle + 1 : 0;
        row.tightness += (!row.idle - row.tightness) / kRecentNodes;
    }
}

void Relaxation::remove_rare_cuts() {
    for (LpRow& row : rows_) row.idle = row.idle && row.tightness < kLeastTightness;
    remove_cuts(1);
}

std::vector<LpRow> Relaxation::remove_cuts(Index least_idle) {
    std::vector<char> is_removed;
    for (const LpRow& row : rows_) is_removed.push_back(row.source == kNone && row.idle >= least_idle);
    std::vector<LpRow> kept, removed;
    if (!std::count(is_removed.begin(), is_removed.end(), true)) return removed;
    for (Index i = 0; i < rows_.size(); ++i) (is_removed[i] ? removed : kept).push_back(std::move(rows_[i]));
    rows_ = std::move(kept);
    simplex_.remove_rows(is_removed);
    ++version_;
    return removed;
}

// Other bounds that propagation finds for a continuous column follow from the rows.
void Relaxation::follow(const Domain& domain, Index column) {
    auto [lower, upper] = given_[column];
    if (const auto [least, most] = domain.box()[column]; domain.is_integer()[column] || least == most) {
        if (is_finite(least)) lower = double(least);
        if (is_finite(most)) upper = double(most);
    }
    simplex_.set_bounds(column, lower / units_[column], upper / units_[column]);
}

Status Relaxation::solve(Domain& domain, double cutoff, std::size_t pivot_limit, Watch& watch) {
    domain.take_changed([&](Index column) { follow(domain, column); });
    if (std::exchange(follows_all_, false))
        for (Index j = 0; j < columns(); ++j) follow(domain, j);
    const Status status = simplex_.solve((cutoff + tilt_offset_) * cost_scale_, pivot_limit, watch);
    // A huge penalty that is not paid must not make all other costs look like noise.
    if (status == Status::optimal && !std::exchange(is_rescaled_, true)) {
        const double scale = cost_scale_for([&](Index j) { return is_basic(j); });
        if (scale > 100 * cost_scale_) {
            cost_scale_ = scale, set_costs(tilts_unbounded_);
            return solve(domain, cutoff, pivot_limit, watch);
        }
    }
    if (status != Status::unbounded || !tilts_unbounded_) return status;
    set_costs(false);
    return solve(domain, cutoff, pivot_limit, watch);
}

void Relaxation::read_point(std::vector<double>& point) const {
    point.resize(columns());
    for (Index j = 0; j < columns(); ++j) point[j] = value(j);
}

double Relaxation::value_at(const std::vector<double>& point) const {
    double sum = 0;
    for (Index j = 0; j < columns(); ++j) sum += costs_[j] * point[j];
    return sum;
}

void Relaxation::read_multipliers(double dual_share, double ray_share,
                                  std::vector<Multiplier>& multipliers) const {
    multipliers.clear();
    for (Index i = 0; i < rows_.size(); ++i) {
        const double weight =
            dual_share * simplex_.row_weight(i) + (ray_share ? ray_share * simplex_.farkas_weight(i) : 0);
        const Inequality* const inequality = rows_[i].sides[weight > 0].get();
        if (std::abs(weight) > 1e-13 && inequality)
            multipliers.push_back({inequality, std::abs(weight) * rows_[i].scale / cost_scale_});
    }
}

double Relaxation::slack(Index index, Side side) const {
    const LpRow& row = rows_[index];
    if (!row.sides[side]) return INFINITY;
    return double(row.sides[side]->rhs) * row.scale - sign_of(side) * simplex_.value(columns() + index);
}

double Relaxation::slack(Index row) const { return std::min(slack(row, kLower), slack(row, kUpper)); }

Multiplier Relaxation::multiplier(RowWeight given) const {
    const auto [i, weight] = given;
    const Side side = Side(rows_[i].is_equation() ? weight > 0 : slack(i, kUpper) < slack(i, kLower));
    return {rows_[i].sides[side].get(), sign_of(side) * weight};
}

std::vector<RowWeight> Relaxation::tableau_row(Index variable) {
    std::vector<RowWeight> weights;
    const double unit = variable < columns() ? -units_[variable] : 1 / rows_[variable - columns()].scale;
    for (const auto [i, entry] : simplex_.tableau_row(variable))
        if (std::abs(entry) > 1e-11) weights.push_back({i, unit * entry * rows_[i].scale});
    return weights;
}

Basis Relaxation::basis() const {
    Basis basis;
    std::size_t size = 0;
    for (Index i = 0; i < rows_.size(); ++i) size += !is_basic(columns() + i);
    basis.reserve(2 * size);
    for (Index j = 0; j < columns(); ++j)
        if (is_basic(j)) basis.push_back(j);
    for (Index i = 0; i < rows_.size(); ++i)
        if (!is_basic(columns() + i)) basis.push_back(columns() + rows_[i].id);
    return basis;
}

// The reduced costs tell the simplex at which bound a variable belongs.
void Relaxation::load(const Basis& basis) {
    std::vector<Place> places(columns(), Place::at_lower);
    auto next = basis.begin();
    for (; next != basis.end() && *next < columns(); ++next) places[*next] = Place::basic;
    for (const LpRow& row : rows_) {
        while (next != basis.end() && *next < columns() + row.id) ++next;
        places.push_back(next != basis.end() && *next == columns() + row.id ? Place::at_lower : Place::basic);
    }
    simplex_.load(places);
}

void Relaxation::save(Snapshot& snapshot) { simplex_.save(snapshot.state), snapshot.version = version_; }

bool Relaxation::restore(const Snapshot& snapshot) {
    if (snapshot.version != version_) return false;
    simplex_.restore(snapshot.state);
    return follows_all_ = true;
}

}  // namespace lgoint::mip::search
