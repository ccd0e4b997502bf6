// The arithmetic of double description. Vectors are stored in one type T, but each operation runs in the
// narrowest type that the sizes of its operands guarantee, since products are much longer than results.
#pragma once

#include <tuple>
#include <vector>

#include "core/rows.hpp"
#include "polyhedra/conversion/adjacency.hpp"

namespace lgoint::polyhedra::conversion {

// Runs work(V{}) with a type V that holds every number below 2^bits in absolute value.
template <class Work>
auto in_type_holding(std::size_t bits, Work&& work) {
    if (bits < 64) return work(Word{});
    if (bits < 128) return work(Wide{});
    return work(Big{});
}

// `value` as a V, through `spare` only where the types differ.
template <class V, class T>
const V& view_as(const T& value, V& spare) {
    if constexpr (std::is_same_v<V, T>) {
        return value;
    } else {
        assign(spare, value);
        return spare;
    }
}

// A row's non-zero coefficients, in a type V that holds its product with any of the vectors it will meet.
template <class V>
class LinearForm {
  public:
    using Value = V;

    template <class R>
    LinearForm(const R* row, std::size_t width) {
        for (std::size_t j = 0; j < width; ++j)
            if (sgn(row[j])) columns_.push_back(j), coefficients_.push_back(convert<V>(row[j]));
    }

    std::size_t size() const { return columns_.size(); }

    template <class T>
    void evaluate(const T* vector, V& value, V& spare) const {
        if constexpr (kIsBig<V> || kIsBig<T>) {
            value = 0;
            for (std::size_t k = 0; k < size(); ++k)
                add_product(value, coefficients_[k], view_as(vector[columns_[k]], spare));
        } else {
            decltype(value.raw) sum = 0;
            for (std::size_t k = 0; k < size(); ++k)
                sum += coefficients_[k].raw * decltype(sum)(vector[columns_[k]].raw);
            value = sum;
        }
    }

  private:
    std::vector<std::size_t> columns_;
    std::vector<V> coefficients_;
};

// Runs work(form) with `row` as a LinearForm fit for vectors whose entries have at most `vector_bits` bits.
template <class R, class Work>
auto with_linear_form(const R* row, std::size_t width, std::size_t vector_bits, Work&& work) {
    const std::size_t bits =
        vector_bits + largest_bit_length(row, width) + bit_length(Word(std::int64_t(width)));
    return in_type_holding(bits, [&](auto zero) { return work(LinearForm<decltype(zero)>(row, width)); });
}

// Forms primitive combinations of two vectors. One object a thread: it keeps GMP's buffers between calls.
class Combiner {
  public:
    Combiner(std::size_t width, std::size_t vector_bits) : width_(width), vector_bits_(vector_bits) {}

    // result = the primitive vector along a·u + b·v; throws Overflow if that does not fit. Changes a and b.
    template <class V, class T>
    void combine(V& a, const T* u, V& b, const T* v, T* result) {
        if (a != b) {
            const V common = gcd(a, b);
            if (common != 1) divide_exactly(a, common), divide_exactly(b, common);
        } else {
            a = b = sgn(a);
        }
        in_type_holding(std::max(bit_length(a), bit_length(b)) + vector_bits_ + 1, [&](auto zero) {
            using W = decltype(zero);
            auto& buffer = std::get<std::vector<W>>(buffers_);
            buffer.resize(width_ + 3);
            W* sum = buffer.data();
            const W &first = view_as(a, sum[width_]), &second = view_as(b, sum[width_ + 1]);
            for (std::size_t j = 0; j < width_; ++j) {
                sum[j] = first * view_as(u[j], sum[width_ + 2]);
                add_product(sum[j], second, view_as(v[j], sum[width_ + 2]));
            }
            make_primitive(sum, width_);
            for (std::size_t j = 0; j < width_; ++j) assign(result[j], sum[j]);
        });
    }

  private:
    std::size_t width_, vector_bits_;
    std::tuple<std::vector<Word>, std::vector<Wide>, std::vector<Big>> buffers_;
};

// How many operations on vectors make a chunk that is worth a thread, yet short between two ticks.
inline std::size_t chunk_for(std::size_t operations_each, std::size_t bits) {
    return 200000 / work_of(operations_each + 1, bits);
}

// Where each edge meets the form's hyperplane.
template <class T, class V>
Dense<T> crossings(const Dense<T>& rays, const std::vector<RayPair>& edges, const LinearForm<V>& form,
                   std::size_t bits, Watch& watch) {
    Dense<T> result(edges.size(), rays.width);
    watch.parallel_for(edges.size(), chunk_for(12 * rays.width, 2 * bits),
                       [&](auto begin, auto end, unsigned) {
                           Combiner combiner(rays.width, bits);
                           V above, below, spare;
                           for (std::size_t k = begin; k < end; ++k) {
                               const T *positive = rays[edges[k].first], *negative = rays[edges[k].second];
                               form.evaluate(positive, above, spare);
                               form.evaluate(negative, below, spare);
                               below = -below;
                               combiner.combine(below, positive, above, negative, result[k]);
                           }
                       });
    return result;
}

}  // namespace lgoint::polyhedra::conversion
