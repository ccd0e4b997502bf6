#include "mip/hybrid/float_simplex.hpp"

#include <cmath>

#include "core/bit_rows.hpp"

namespace lgoint::mip::hybrid {
namespace {

constexpr double kFeasible = 1e-8, kDualFeasible = 1e-9, kLeastPivot = 1e-8, kNoise = 1e-12;
// Stands in for an infinite bound where the basis would not be dual feasible without one.
constexpr double kFar = 1e7;
// Breaks ties among the costs, which would make the method stall.
constexpr double kPerturbation = 1e-7;

using Quad = double __attribute__((vector_size(32), aligned(8), may_alias));

double dot(const double* a, const double* b, std::size_t size) {
    Quad even{}, odd{};
    for (std::size_t j = 0; j < size; j += 8) {
        even += *reinterpret_cast<const Quad*>(a + j) * *reinterpret_cast<const Quad*>(b + j);
        odd += *reinterpret_cast<const Quad*>(a + j + 4) * *reinterpret_cast<const Quad*>(b + j + 4);
    }
    even += odd;
    return (even[0] + even[1]) + (even[2] + even[3]);
}

void add_multiple(double* to, double factor, const double* from, std::size_t size) {
    for (std::size_t j = 0; j < size; j += 8) {
        *reinterpret_cast<Quad*>(to + j) += factor * *reinterpret_cast<const Quad*>(from + j);
        *reinterpret_cast<Quad*>(to + j + 4) += factor * *reinterpret_cast<const Quad*>(from + j + 4);
    }
}

// Geometric means for the columns, the largest entry for the rows; powers of two, so that nothing is rounded.
std::vector<double> scales(const Model& model) {
    std::vector<double> scale(model.variables(), 1);
    for (int pass = 0; pass < 3; ++pass) {
        std::vector<double> least(model.columns, kInfinity), most(model.columns, 0);
        for (std::size_t i = 0; i < model.rows.size(); ++i) {
            double low = kInfinity, high = 0;
            for (const auto& [j, value] : model.rows[i]) {
                const double size = std::abs(value.get_d()) / scale[j];
                low = std::min(low, size), high = std::max(high, size);
            }
            double& own = scale[model.columns + i];
            if (high > 0) own = std::exp2(-std::round(std::log2(pass < 2 ? std::sqrt(low * high) : high)));
            for (const auto& [j, value] : model.rows[i]) {
                const double size = std::abs(value.get_d()) * own;
                least[j] = std::min(least[j], size), most[j] = std::max(most[j], size);
            }
        }
        for (std::size_t j = 0; pass < 2 && j < model.columns; ++j)
            if (most[j] > 0) scale[j] = std::exp2(std::round(std::log2(least[j] * most[j]) / 2));
    }
    return scale;
}

}  // namespace

FloatSimplex::FloatSimplex(const Model& model, const std::vector<Big>& costs)
    : height_(model.rows.size()),
      width_(model.columns),
      stride_((width_ + 7) / 8 * 8),
      basic_values_(height_ + 1),
      nonbasic_values_(stride_),
      lower_(model.variables(), -kInfinity),
      upper_(model.variables(), kInfinity),
      basic_(height_),
      nonbasic_(width_),
      position_(model.variables()) {
    Scaled scaled{scales(model), std::vector<double>(width_), {}, 0, 0};
    for (std::size_t i = 0; i < height_; ++i) {
        scaled.rows.emplace_back();
        for (const auto& [j, value] : model.rows[i])
            scaled.rows[i].emplace_back(j, value.get_d() * scaled.scale[width_ + i] / scaled.scale[j]);
    }
    double logarithms = 0, count = 0;
    for (std::size_t j = 0; j < width_; ++j) {
        scaled.costs[j] = costs[j].get_d() / scaled.scale[j];
        if (costs[j] != 0) logarithms += std::log2(std::abs(scaled.costs[j])), ++count;
    }
    scaled.cost_unit = count ? std::exp2(std::round(logarithms / count)) : 1;
    for (std::size_t j = 0; j < width_; ++j) {
        scaled.costs[j] /= scaled.cost_unit;
        const auto& [lower, upper] = model.bounds[j];
        if (!lower || !upper) continue;
        const double reach = (std::abs(lower->get_d()) + std::abs(upper->get_d())) * scaled.scale[j];
        const double change =
            kPerturbation * (1 + std::fmod(0.6180339887 * double(j), 1)) / std::max(reach, 1.0);
        scaled.costs[j] -= change;
        scaled.perturbation += change * reach * scaled.cost_unit;
    }
    shared_ = std::make_shared<const Scaled>(std::move(scaled));
    reset();
}

void FloatSimplex::reset() {
    entries_.assign((height_ + 1) * stride_, 0);
    for (std::size_t i = 0; i < height_; ++i) {
        for (const auto& [j, value] : shared_->rows[i]) row(i)[j] = value;
        basic_[i] = Variable(width_ + i), position_[width_ + i] = ~std::int32_t(i);
    }
    for (std::size_t j = 0; j < width_; ++j)
        row(height_)[j] = shared_->costs[j], nonbasic_[j] = Variable(j), position_[j] = std::int32_t(j);
}

void FloatSimplex::load(const std::vector<Place>& basis, Watch& watch) {
    reset();
    for (std::size_t j = 0; j < width_; ++j) {
        if (basis[j] != Place::basic) continue;
        watch.tick();
        std::optional<std::size_t> best;
        for (std::size_t i = 0; i < height_; ++i)
            if (basis[basic_[i]] != Place::basic &&
                std::abs(row(i)[j]) > (best ? std::abs(row(*best)[j]) : kLeastPivot))
                best = i;
        if (best) with_fast_bits([&] { pivot(*best, j); });
    }
    for (std::size_t j = 0; j < width_; ++j)
        nonbasic_values_[j] = basis[nonbasic_[j]] == Place::at_upper ? kInfinity : -kInfinity;
    pivots_ = 0;
}

std::vector<Place> FloatSimplex::basis() const {
    std::vector<Place> places(position_.size(), Place::basic);
    for (std::size_t j = 0; j < width_; ++j) {
        const Variable variable = nonbasic_[j];
        const bool is_fixed = lower_[variable] == upper_[variable];
        places[variable] = (is_fixed ? row(height_)[j] > 0 : nonbasic_values_[j] >= upper_[variable])
                               ? Place::at_upper
                               : Place::at_lower;
    }
    return places;
}

void FloatSimplex::row_weights(Status status, std::vector<double>& weights) const {
    weights.assign(height_, 0);
    const double* source = row(height_);
    double factor = shared_->cost_unit;
    if (status == Status::infeasible) {
        // The row, read as 0 = its right-hand side - its basic variable, pushed as far as it goes.
        const Variable stuck = basic_[infeasible_row_];
        source = row(infeasible_row_), factor = basic_values_[infeasible_row_] < lower_[stuck] ? 1 : -1;
        if (stuck >= width_) weights[stuck - width_] = -factor * shared_->scale[stuck];
    }
    for (std::size_t j = 0; j < width_; ++j)
        if (nonbasic_[j] >= width_ && std::abs(source[j]) > kNoise)
            weights[nonbasic_[j] - width_] = factor * source[j] * shared_->scale[nonbasic_[j]];
}

FloatSimplex::Status FloatSimplex::solve(double cutoff, std::size_t most_pivots, Watch& watch) {
    place_nonbasic_variables();
    with_fast_bits([&] {
        for (std::size_t i = 0; i <= height_; ++i)
            basic_values_[i] = dot(row(i), nonbasic_values_.data(), stride_);
    });
    return iterate(cutoff, most_pivots, watch);
}

FloatSimplex::Status FloatSimplex::solve_branch(Variable variable, Side side, double bound, double cutoff,
                                                std::size_t most_pivots, Watch& watch) {
    (side == kUpper ? upper_ : lower_)[variable] = bound * shared_->scale[variable];
    return iterate(cutoff, most_pivots, watch);
}

void FloatSimplex::place_nonbasic_variables() {
    for (std::size_t j = 0; j < width_; ++j) {
        const double lower = lower_[nonbasic_[j]], upper = upper_[nonbasic_[j]], cost = row(height_)[j];
        double& value = nonbasic_values_[j];
        if (cost > 10 * kDualFeasible)
            value = upper < kInfinity ? upper : std::max(lower, 0.0) + kFar;
        else if (cost < -10 * kDualFeasible)
            value = lower > -kInfinity ? lower : std::min(upper, 0.0) - kFar;
        else if (upper < kInfinity && (value >= upper || lower == -kInfinity))
            value = upper;
        else
            value = lower > -kInfinity ? lower : 0;
    }
}

FloatSimplex::Status FloatSimplex::iterate(double cutoff, std::size_t most_pivots, Watch& watch) {
    for (std::size_t pivots = 0; std::isfinite(objective()); ++pivots) {
        if (objective() < cutoff) return Status::cut_off;
        if (pivots % 16 == 15 || entries_.size() > 100000) watch.tick();
        watch.charge(100 + 5 * (height_ + width_) + entries_.size() / 6);
        std::optional<Status> end;
        with_fast_bits([&] {
            const auto leaving = leaving_row();
            if (!leaving || pivots == most_pivots) {
                end = leaving ? Status::gave_up : Status::optimal;
                return;
            }
            const Variable variable = basic_[*leaving];
            const int direction = basic_values_[*leaving] < lower_[variable] ? 1 : -1;
            const double target = direction > 0 ? lower_[variable] : upper_[variable];
            const auto entering =
                entering_column(*leaving, direction, std::abs(target - basic_values_[*leaving]));
            if (!entering) {
                infeasible_row_ = *leaving, end = Status::infeasible;
                return;
            }
            const double value =
                nonbasic_values_[*entering] + (target - basic_values_[*leaving]) / row(*leaving)[*entering];
            move(*entering, value);
            pivot(*leaving, *entering);
            basic_values_[*leaving] = value, nonbasic_values_[*entering] = target;
        });
        if (end) return *end;
    }
    return Status::gave_up;
}

// The steepest edge.
std::optional<std::size_t> FloatSimplex::leaving_row() const {
    std::optional<std::size_t> chosen;
    double best = 0;
    for (std::size_t i = 0; i < height_; ++i) {
        const double value = basic_values_[i],
                     excess = std::max(lower_[basic_[i]] - value, value - upper_[basic_[i]]);
        if (!(excess > kFeasible * (1 + 0.01 * std::abs(value))) || excess * excess <= best) continue;
        const double score = excess * excess / (1 + dot(row(i), row(i), stride_));
        if (score > best) best = score, chosen = i;
    }
    return chosen;
}

// Harris's ratio test with long steps: variables whose whole range does not make up the shortfall are
// flipped.
std::optional<std::size_t> FloatSimplex::entering_column(std::size_t leaving, int direction,
                                                         double shortfall) {
    const double *entries = row(leaving), *costs = row(height_);
    candidates_.clear();
    for (std::uint32_t j = 0; j < width_; ++j) {
        const double rate = direction * entries[j], size = std::abs(rate);
        if (size < kLeastPivot) continue;
        if (rate > 0 ? nonbasic_values_[j] < upper_[nonbasic_[j]]
                     : nonbasic_values_[j] > lower_[nonbasic_[j]])
            candidates_.push_back({j, std::max(-costs[j] / rate, 0.0), size});
    }
    const auto far_end = [&](std::uint32_t j) {
        return (direction * entries[j] > 0 ? upper_ : lower_)[nonbasic_[j]];
    };
    for (auto open = candidates_.begin(); open != candidates_.end();) {
        double limit = kInfinity, reach = 0;
        for (auto at = open; at != candidates_.end(); ++at)
            limit = std::min(limit, at->ratio + kDualFeasible / at->size);
        const auto rest =
            std::partition(open, candidates_.end(), [&](const Candidate& c) { return !(c.ratio > limit); });
        for (auto at = open; at != rest; ++at)
            reach += at->size * std::abs(far_end(at->column) - nonbasic_values_[at->column]);
        if (!(reach < shortfall - kFeasible)) {
            for (auto passed = candidates_.begin(); passed != open; ++passed)
                move(passed->column, far_end(passed->column));
            return std::max_element(open, rest, [](const auto& a, const auto& b) { return a.size < b.size; })
                ->column;
        }
        shortfall -= reach;
        open = rest;
    }
    return std::nullopt;
}

void FloatSimplex::move(std::size_t column, double value) {
    const double step = value - std::exchange(nonbasic_values_[column], value);
    for (std::size_t i = 0; i <= height_; ++i) basic_values_[i] += step * row(i)[column];
}

void FloatSimplex::pivot(std::size_t i, std::size_t j) {
    double* source = row(i);
    const double reciprocal = 1 / source[j];
    for (std::size_t k = 0; k < stride_; ++k)
        source[k] = std::abs(source[k]) < kNoise ? 0 : -reciprocal * source[k];
    source[j] = reciprocal;
    for (std::size_t other = 0; other <= height_; ++other) {
        if (other == i) continue;
        const double factor = row(other)[j];
        if (std::abs(factor) > kNoise) add_multiple(row(other), factor, source, stride_);
        row(other)[j] = std::abs(factor) > kNoise ? factor * reciprocal : 0;
    }
    std::swap(basic_[i], nonbasic_[j]);
    position_[basic_[i]] = ~std::int32_t(i), position_[nonbasic_[j]] = std::int32_t(j);
    ++pivots_;
}

}  // namespace lgoint::mip::hybrid
