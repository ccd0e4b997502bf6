#include "polyhedra/conversion/incidence.hpp"

#include <stdexcept>

#include "polyhedra/conversion/ray_arithmetic.hpp"

namespace lgoint::polyhedra::conversion {
namespace {

template <class V, class T>
void mark_sign(const LinearForm<V>& form, const Dense<T>& vectors, int sign, Bits* set, Watch& watch) {
    V value, spare;
    for (std::size_t k = 0; k < vectors.height; ++k) {
        if (k % 1024 == 1023) watch.tick();
        form.evaluate(vectors[k], value, spare);
        set[k / 64] |= Bits(sgn(value) == sign) << k % 64;
    }
}

}  // namespace

BitRows products_with_sign(const Rows& left, const Rows& right, int sign, Watch& watch) {
    if (left.width() != right.width()) throw std::invalid_argument("the widths differ");
    BitRows sets(left.height(), words_for(right.height()));
    const std::size_t bits = largest_bit_length(right);
    const std::size_t chunk = 100000 / ((right.height() + 8) * (right.width() + 1) * (1 + bits / 8));
    watch.charge(work_of(left.height() * right.height() * right.width(), bits));
    watch.parallel_for(left.height(), chunk, [&](std::size_t begin, std::size_t end, unsigned) {
        for (std::size_t i = begin; i < end; ++i) {
            const auto mark = [&](const auto& form) {
                right.visit([&](const auto& vectors) { mark_sign(form, vectors, sign, sets[i], watch); });
            };
            left.visit([&](const auto& rows) { with_linear_form(rows[i], rows.width, bits, mark); });
        }
    });
    return sets;
}

std::pair<Indices, Indices> generator_roles(const Rows& generators, const Rows& dual_rays, Watch& watch) {
    const BitRows sets = products_with_sign(generators, dual_rays, 0, watch);
    std::vector<int> sizes(sets.height);
    with_fast_bits([&] {
        for (std::size_t i = 0; i < sets.height; ++i) sizes[i] = count_bits(sets[i], sets.words);
    });
    Indices order = indices_below(sets.height);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t i, std::size_t k) {
        if (sizes[i] != sizes[k]) return sizes[i] > sizes[k];
        return std::lexicographical_compare(sets[i], sets[i] + sets.words, sets[k], sets[k] + sets.words);
    });

    Indices extreme, lineality;
    std::vector<Indices> extreme_on(dual_rays.height());
    for (std::size_t at = 0; at < order.size(); ++at) {
        watch.tick();
        const std::size_t i = order[at];
        if (std::size_t(sizes[i]) == dual_rays.height()) {
            lineality.push_back(i);
            continue;
        }
        if (at && std::equal(sets[i], sets[i] + sets.words, sets[order[at - 1]])) continue;
        // A larger set that contains this one has each of its dual rays, so the rarest of them is searched.
        const Indices* rivals = &extreme;
        for_each_bit(sets[i], sets.words, [&](std::size_t ray) {
            if (extreme_on[ray].size() < rivals->size()) rivals = &extreme_on[ray];
        });
        bool is_maximal = true;
        for (auto k = rivals->begin(); is_maximal && k != rivals->end() && sizes[*k] > sizes[i]; ++k)
            is_maximal = !is_subset(sets[i], sets[*k], sets.words);
        if (!is_maximal) continue;
        extreme.push_back(i);
        for_each_bit(sets[i], sets.words, [&](std::size_t ray) { extreme_on[ray].push_back(i); });
    }
    std::sort(extreme.begin(), extreme.end());
    return {std::move(extreme), std::move(lineality)};
}

std::size_t lowest_point(const Rows& points, const Rows& form, Watch& watch) {
    if (form.height() != 1 || form.width() != points.width())
        throw std::invalid_argument("the shapes differ");
    const Dense<Big> row = form.as<Big>();
    // Values are multiplied by a t to be compared.
    const std::size_t bits = 2 * largest_bit_length(points);
    watch.charge(work_of(points.height() * points.width(), bits + largest_bit_length(row)));
    return with_linear_form(row[0], row.width, bits, [&](const auto& linear) {
        return points.visit([&](const auto& rows) {
            typename std::decay_t<decltype(linear)>::Value least(0), height(0), value, spare;
            std::size_t lowest = 0;
            for (std::size_t k = 0; k < rows.height; ++k) {
                linear.evaluate(rows[k], value, spare);
                const auto& t = view_as(rows[k][0], spare);
                if (k == 0 || value * height < least * t) least = value, height = t, lowest = k;
            }
            return lowest;
        });
    });
}

}  // namespace lgoint::polyhedra::conversion
