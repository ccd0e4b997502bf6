#include "lp/floating/scaled_program.hpp"

#include <stdexcept>

namespace lgoint::lp::floating {
namespace {

constexpr int kBalancingRounds = 4;
constexpr long kLargestExponent = 45, kLeastExponent = -200;

// Roughly value * 2^shift, but never so large that a solver would take it for infinite.
double to_float(const Big& value, long shift) {
    long exponent;
    const double mantissa = mpz_get_d_2exp(&exponent, value.get_mpz_t());
    return std::ldexp(mantissa, int(std::clamp(exponent + shift, kLeastExponent, kLargestExponent)));
}

long median(std::vector<long> values) {
    if (values.empty()) return 0;
    std::nth_element(values.begin(), values.begin() + values.size() / 2, values.end());
    return values[values.size() / 2];
}

struct Mean {
    long sum = 0, count = 0;

    void add(long value) { sum += value, ++count; }
    long value() const { return count ? std::lround(double(sum) / double(count)) : 0; }
};

}  // namespace

std::vector<long> balance(const std::vector<SparseRow>& rows, std::size_t columns,
                          const std::vector<char>& is_anchored) {
    std::vector<long> exponents(columns + rows.size());
    for (int round = 0; round < kBalancingRounds; ++round) {
        std::vector<Mean> column_means(columns);
        for (std::size_t i = 0; i < rows.size(); ++i) {
            Mean row_mean;
            for (const auto& [j, entry] : rows[i]) {
                if (j >= columns) throw std::invalid_argument("a column is out of range");
                row_mean.add(long(bit_length(entry)) + exponents[j]);
            }
            const long exponent = exponents[columns + i] = row_mean.value();
            for (const auto& [j, entry] : rows[i]) column_means[j].add(exponent - long(bit_length(entry)));
        }
        for (std::size_t j = 0; j < columns; ++j)
            if (is_anchored.empty() || !is_anchored[j]) exponents[j] = column_means[j].value();
    }
    return exponents;
}

ScaledProgram::ScaledProgram(const std::vector<SparseRow>& rows, std::size_t columns,
                             const std::vector<Bounds<Big>>& bounds)
    : columns(columns),
      starts{0},
      lower(bounds.size()),
      upper(bounds.size()),
      exponents_(balance(rows, columns)) {
    if (bounds.size() != columns + rows.size()) throw std::invalid_argument("wrong number of bounds");
    for (std::size_t i = 0; i < rows.size(); ++i) {
        for (const auto& [j, entry] : rows[i]) {
            indices.push_back(j);
            entries.push_back(to_float(entry, exponents_[j] - exponents_[columns + i]));
        }
        starts.push_back(entries.size());
    }
    std::vector<long> lengths;
    for (std::size_t v = 0; v < bounds.size(); ++v)
        for (const auto* bound : {&bounds[v].lower, &bounds[v].upper})
            if (*bound && sgn(**bound)) lengths.push_back(long(bit_length(**bound)) - exponents_[v]);
    unit_ = median(std::move(lengths));
    for (std::size_t v = 0; v < bounds.size(); ++v) set_bounds(v, bounds[v]);
}

void ScaledProgram::set_bounds(std::size_t variable, const Bounds<Big>& bounds) {
    const long shift = -exponents_[variable] - unit_;
    lower[variable] = bounds.lower ? to_float(*bounds.lower, shift) : -INFINITY;
    upper[variable] = bounds.upper ? to_float(*bounds.upper, shift) : INFINITY;
}

std::vector<double> ScaledProgram::costs(const std::vector<Big>& objective) const {
    if (objective.size() != columns) throw std::invalid_argument("wrong objective length");
    std::vector<long> lengths;
    for (std::size_t j = 0; j < columns; ++j)
        if (sgn(objective[j])) lengths.push_back(long(bit_length(objective[j])) + exponents_[j]);
    const long unit = median(std::move(lengths));
    std::vector<double> scaled;
    for (std::size_t j = 0; j < columns; ++j) scaled.push_back(to_float(objective[j], exponents_[j] - unit));
    return scaled;
}

}  // namespace lgoint::lp::floating
