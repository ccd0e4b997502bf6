// The edges that leave a minimal face, from all generators of the polyhedron.
#pragma once

#include "tdi/small_cone.hpp"

namespace lgoint::tdi {

// The products of each vector with the rows of a matrix, given its columns. Most vectors are sparse.
template <class T>
Dense<T> products(const Dense<T>& vectors, const Dense<T>& columns, Watch& watch) {
    Dense<T> result(vectors.height, columns.width);
    const auto is_zero = [](const T& entry) { return sgn(entry) == 0; };
    const std::size_t zeros = std::count_if(vectors.entries.begin(), vectors.entries.end(), is_zero);
    watch.charge((vectors.entries.size() - zeros + 3 * vectors.height) * (8 + columns.width) * kEntryWork<T>);
    for (std::size_t k = 0; k < vectors.height; ++k) {
        if (k % 64 == 63) watch.tick();
        T* const sums = result[k];
        for (std::size_t j = 0; j < vectors.width; ++j) {
            const T &factor = vectors[k][j], *const column = columns[j];
            if (sgn(factor) != 0)
                for (std::size_t i = 0, count = columns.width; i < count; ++i)
                    add_product(sums[i], factor, column[i]);
        }
    }
    return result;
}

template <class T>
Dense<T> columns_of(const Dense<T>& matrix, const Indices& rows) {
    Dense<T> columns(matrix.width, rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i)
        for (std::size_t j = 0; j < matrix.width; ++j) columns[j][i] = matrix[rows[i]][j];
    return columns;
}

template <class T>
RowSet zeros_of(const T* values, std::size_t count) {
    RowSet zeros(words_for(count));
    for (std::size_t i = 0; i < count; ++i)
        if (sgn(values[i]) == 0) set_bit(zeros.data(), i);
    return zeros;
}

// The extreme rays (t, x) of the cone over a polyhedron, and their tight rows.
struct Generators {
    Rows rays;
    BitRows tight;
    int rank;  // of the polyhedron's rows
    // With integer rays and all slacks 0 or 1, each row is low at each minimal face, as for perfect graphs.
    bool has_two_levels;
};

// An edge leads to each generator with which the point has a maximal set of tight rows in common.
template <class T>
Dense<T> edges_to(const Generators& generators, const T* point, const RowSet& tight, Watch& watch) {
    Indices near;
    with_fast_bits([&] {
        for (std::size_t k = 0; k < generators.tight.height; ++k) {
            const Bits* other = generators.tight[k];
            if (count_common(tight.data(), other, tight.size()) + 1 >= generators.rank &&
                !is_subset(tight.data(), other, tight.size()))
                near.push_back(k);
        }
    });
    watch.charge(generators.tight.height * (2 + tight.size()));
    BitRows common(near.size(), tight.size());
    for (std::size_t k = 0; k < near.size(); ++k)
        for (std::size_t w = 0; w < common.words; ++w) common[k][w] = generators.tight[near[k]][w] & tight[w];
    Indices ends;
    for (const std::size_t k : maximal(common, watch)) ends.push_back(near[k]);
    Dense<T> edges = take_rows(generators.rays, ends).as<T>();
    for (std::size_t k = 0; k < edges.height; ++k) {
        const T weight = edges[k][0];
        for (std::size_t j = 0; j < edges.width; ++j)
            edges[k][j] = point[0] * edges[k][j] - weight * point[j];
        make_primitive(edges[k], edges.width);
    }
    return edges;
}

}  // namespace lgoint::tdi
