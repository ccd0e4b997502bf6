#include "polyhedra/conversion/ray_shooting.hpp"

#include <random>

#include "polyhedra/conversion/double_description.hpp"
#include "polyhedra/conversion/incidence.hpp"
#include "polyhedra/conversion/ray_arithmetic.hpp"

namespace lgoint::polyhedra::conversion {
namespace {

constexpr std::size_t kPricingBlock = 512;

// So that each block is a fair sample. std::shuffle differs between libraries.
Rows shuffled(const Rows& rows) {
    Indices order = indices_below(rows.height());
    std::minstd_rand random;
    for (std::size_t k = order.size(); k > 1; --k) std::swap(order[k - 1], order[random() % k]);
    return take_rows(rows, order);
}

template <class T>
std::optional<std::size_t> first_facet_met(const Dense<T>& facets, const Dense<T>& start,
                                           const T* direction) {
    using W = Wider<T>;
    const auto value = [&](std::size_t i, const T* vector) {
        return convert<W>(dot(facets[i], vector, facets.width));
    };
    std::vector<std::pair<std::size_t, W>> approached, first;  // each with the speed
    for (std::size_t i = 0; i < facets.height; ++i)
        if (const W speed = -value(i, direction); sgn(speed) > 0) approached.emplace_back(i, speed);
    for (std::size_t k = 0; approached.size() > 1; ++k, approached.swap(first)) {
        first.clear();
        W least(0);
        for (const auto& [i, speed] : approached) {
            const W height = value(i, start[k]);
            const int order = first.empty() ? -1 : sgn(height * first[0].second - least * speed);
            if (order < 0) first.clear(), least = height;
            if (order <= 0) first.emplace_back(i, speed);
        }
    }
    return approached.empty() ? std::nullopt : std::optional(approached[0].first);
}

// Exchanges the generator opposite to the facet `kept` for one that is not on that facet either.
template <class T>
void exchange(Dense<T>& facets, std::size_t kept, const T* generator, Watch& watch) {
    const std::size_t width = facets.width, bits = largest_bit_length(facets);
    watch.charge(work_of(facets.height * width * 8, 2 * bits));
    if (sgn(dot(facets[kept], generator, width)) < 0)
        for (std::size_t j = 0; j < width; ++j) facets[kept][j] = -facets[kept][j];
    with_linear_form(generator, width, bits, [&](const auto& form) {
        typename std::decay_t<decltype(form)>::Value height, value, spare;
        Combiner combiner(width, bits);
        for (std::size_t i = 0; i < facets.height; ++i) {
            form.evaluate(facets[i], value, spare);
            if (i == kept || sgn(value) == 0) continue;
            form.evaluate(facets[kept], height, spare);
            value = -value;
            combiner.combine(height, facets[i], value, facets[kept], facets[i]);
        }
    });
}

}  // namespace

RayShooting::RayShooting(const Rows& generators, const Rows& lines, Watch& watch)
    : generators_(shuffled(generators)), generator_bits_(largest_bit_length(generators)) {
    DoubleDescription start(generators.width());
    start.add_equations(lines, watch);
    start.add_independent(generators_, watch);
    equations_ = start.lines(), facets_ = start.rays();
    // Generators before the one that was taken for a facet depend on those taken earlier.
    const BitRows positive = products_with_sign(facets_, generators_, 1, watch);
    Indices taken(positive.height);
    for (std::size_t i = 0; i < positive.height; ++i)
        while (!has_bit(positive[i], taken[i])) ++taken[i];
    basis_ = take_rows(generators_, taken);
}

void RayShooting::start_from(const Rows& generators, Watch& watch) {
    if (generators.width() != generators_.width()) throw std::invalid_argument("the widths differ");
    in_narrowest_type([&](auto zero) {
        using T = decltype(zero);
        Dense<T> basis = basis_.as<T>(), facets = facets_.as<T>();
        const Dense<T> offered = generators.as<T>();
        const std::size_t width = basis.width;
        for (std::size_t k = 0, settled = 0; k < offered.height && settled < basis.height; ++k) {
            watch.tick();
            watch.charge((basis.height - settled) * width * (kIsBig<T> ? 20 : 1));
            std::size_t i = settled;
            while (i < basis.height && sgn(dot(facets[i], offered[k], width)) == 0) ++i;
            if (i == basis.height) continue;
            std::swap_ranges(facets[i], facets[i] + width, facets[settled]);
            std::swap_ranges(basis[i], basis[i] + width, basis[settled]);
            exchange(facets, settled, offered[k], watch);
            std::copy_n(offered[k], width, basis[settled++]);
        }
        basis_ = std::move(basis), facets_ = std::move(facets);
    });
}

std::optional<Rows> RayShooting::violated_facet(const Rows& vector, Watch& watch) const {
    if (vector.height() != 1 || vector.width() != generators_.width())
        throw std::invalid_argument("the shapes do not match");
    return in_narrowest_type([&](auto zero) -> std::optional<Rows> {
        using T = decltype(zero);
        const Dense<T> start = basis_.as<T>(), direction = vector.as<T>();
        Dense<T> facets = facets_.as<T>();
        for (std::size_t block = 0;;) {
            const auto met = first_facet_met(facets, start, direction[0]);
            if (!met) return std::nullopt;
            const auto beyond = generator_beyond(facets[*met], block, watch);
            if (!beyond) return facets.take({*met});
            exchange(facets, *met, take_rows(generators_, {*beyond}).template as<T>()[0], watch);
        }
    });
}

// The farthest in the first block that has any, from `block` on.
template <class T>
std::optional<std::size_t> RayShooting::generator_beyond(const T* facet, std::size_t& block,
                                                         Watch& watch) const {
    const std::size_t count = generators_.height(), blocks = (count + kPricingBlock - 1) / kPricingBlock;
    const std::size_t bits = generator_bits_ + largest_bit_length(facet, generators_.width());
    std::optional<std::size_t> farthest;
    with_linear_form(facet, generators_.width(), generator_bits_, [&](const auto& form) {
        typename std::decay_t<decltype(form)>::Value least(0), value, spare;
        for (std::size_t seen = 0; seen < blocks && !farthest; ++seen, block = (block + 1) % blocks) {
            const std::size_t begin = block * kPricingBlock, end = std::min(begin + kPricingBlock, count);
            watch.tick();
            watch.charge(work_of((end - begin) * (2 + form.size()), bits));
            generators_.visit([&](const auto& rows) {
                for (std::size_t k = begin; k < end; ++k) {
                    form.evaluate(rows[k], value, spare);
                    if (value < least) least = value, farthest = k;
                }
            });
        }
    });
    return farthest;
}

}  // namespace lgoint::polyhedra::conversion
