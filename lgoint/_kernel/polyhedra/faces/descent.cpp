#include "polyhedra/faces/descent.hpp"

#include <string>
#include <unordered_map>

#include "polyhedra/conversion/incidence.hpp"

namespace lgoint::polyhedra::faces {
namespace {

// Of a nonsingular matrix, by Bareiss' elimination.
template <class T>
Big absolute_determinant(Dense<T> matrix, Watch& watch) {
    T divisor(1);
    for (std::size_t k = 0; k < matrix.height; ++k) {
        if (matrix.height - k > 40) watch.tick();
        std::size_t pivot = k;
        while (sgn(matrix[pivot][k]) == 0) ++pivot;
        if (pivot != k) std::swap_ranges(matrix[k], matrix[k] + matrix.width, matrix[pivot]);
        for (std::size_t i = k + 1; i < matrix.height; ++i) {
            if (sgn(matrix[i][k]) == 0 && matrix[k][k] == divisor) continue;
            const T factor = -matrix[i][k];
            for (std::size_t j = k + 1; j < matrix.width; ++j) {
                matrix[i][j] *= matrix[k][k];
                add_product(matrix[i][j], factor, matrix[k][j]);
                if (divisor != 1) divide_exactly(matrix[i][j], divisor);
            }
        }
        divisor = matrix[k][k];
    }
    return abs(convert<Big>(divisor));
}

// Adds in a balanced tree, since the denominators may grow with each term.
mpq_class balanced_sum(std::vector<mpq_class>& terms, Watch& watch) {
    for (std::size_t step = 1; step < terms.size(); step *= 2)
        for (std::size_t k = 0; k + step < terms.size(); k += 2 * step) {
            if (step > 2) watch.tick();
            terms[k] += terms[k + step];
        }
    return std::move(terms[0]);
}

template <class T>
class Descent {
  public:
    Descent(Dense<T> vertices, const BitRows& on_facet, Watch& watch)
        : vertices_(std::move(vertices)), on_facet_(on_facet), degrees_(vertices_.height), watch_(watch) {}

    // A face with the `columns` of its projection, and its facets: their vertices and rows in those columns.
    struct Face {
        const Bits* vertices;
        Indices columns;
        BitRows facets;
        Dense<T> rows;
    };

    mpq_class volume(const Face& face) {
        const std::size_t apex = apex_of(face), width = face.columns.size();
        std::vector<mpq_class> pyramids;
        for (std::size_t k = 0; k < face.facets.height; ++k) {
            if (width == vertices_.width) watch_.set_progress(k, face.facets.height);
            if (has_bit(face.facets[k], apex)) continue;
            watch_.tick();
            const T* row = face.rows[k];
            std::size_t axis = width - 1;
            while (sgn(row[axis]) == 0) --axis;
            T slack(0);
            for (std::size_t j = 0; j < width; ++j)
                add_product(slack, row[j], vertices_[apex][face.columns[j]]);
            mpq_class height(convert<Big>(slack),
                             abs(convert<Big>(row[axis])) * convert<Big>(vertices_[apex][0]));
            height.canonicalize();
            pyramids.push_back(height * base_volume(face, k, axis));
        }
        return balanced_sum(pyramids, watch_);
    }

    mpq_class simplex_volume(const Bits* set, const Indices& columns) {
        Dense<T> corners(columns.size(), columns.size());
        Big scale = 1;
        std::size_t count = 0;
        for_each_bit(set, on_facet_.words, [&](std::size_t vertex) {
            for (std::size_t j = 0; j < columns.size(); ++j)
                corners[count][j] = vertices_[vertex][columns[j]];
            if (corners[count++][0] != 1) scale *= convert<Big>(vertices_[vertex][0]);
        });
        watch_.charge(count * count * count * (needs_big_ ? 15 : 1));
        mpq_class size(determinant_of(corners), scale);
        size.canonicalize();
        return size;
    }

  private:
    Big determinant_of(const Dense<T>& corners) {
        try {
            if (!needs_big_) return absolute_determinant(corners.template as<Wide>(), watch_);
        } catch (const Overflow&) {
            needs_big_ = true;
        }
        return absolute_determinant(corners.template as<Big>(), watch_);
    }

    // The first of the vertices on the most facets, which leaves the fewest pyramids.
    std::size_t apex_of(const Face& face) {
        for (std::size_t k = 0; k < face.facets.height; ++k)
            for_each_bit(face.facets[k], face.facets.words, [&](std::size_t vertex) { ++degrees_[vertex]; });
        std::size_t apex = 0, most = 0, total = 0;
        for_each_bit(face.vertices, face.facets.words, [&](std::size_t vertex) {
            if (degrees_[vertex] > most) most = degrees_[vertex], apex = vertex;
            total += std::exchange(degrees_[vertex], 0);
        });
        watch_.charge(2 * total + 500 * face.facets.height);
        return apex;
    }

    mpq_class base_volume(const Face& face, std::size_t k, std::size_t axis) {
        Face base{face.facets[k], face.columns, {}, {}};
        base.columns.erase(base.columns.begin() + axis);
        if (std::size_t(count_bits(base.vertices, on_facet_.words)) == base.columns.size())
            return simplex_volume(base.vertices, base.columns);
        std::string key = key_of(base.vertices);
        if (const auto known = volumes_.find(key); known != volumes_.end()) return known->second;
        find_facets(base, face, k, axis);
        return volumes_.emplace(std::move(key), volume(base)).first->second;
    }

    // The face's vertices or the facets that contain it, whichever is shorter.
    std::string key_of(const Bits* set) const {
        if (on_facet_.height >= vertices_.height)
            return {reinterpret_cast<const char*>(set), sizeof(Bits) * on_facet_.words};
        std::string key((on_facet_.height + 6) / 7, 0);
        for (std::size_t i = 0; i < on_facet_.height; ++i)
            if (is_subset(set, on_facet_[i], on_facet_.words)) key[i / 7] |= char(1 << i % 7);
        return key;
    }

    // They are its largest meets with the other facets of `face`, whose rows lose the coordinate `axis`.
    void find_facets(Face& base, const Face& face, std::size_t k, std::size_t axis) {
        const std::size_t words = on_facet_.words, width = base.columns.size();
        std::vector<std::pair<int, std::size_t>> meets;
        Indices kept;
        with_fast_bits([&] {
            for (std::size_t i = 0; i < face.facets.height; ++i) {
                const int size = count_common(base.vertices, face.facets[i], words);
                if (i != k && std::size_t(size) + 1 >= width) meets.emplace_back(-size, i);
            }
        });
        std::sort(meets.begin(), meets.end());
        base.facets = BitRows(meets.size(), words);
        for (const auto& meet : meets) {
            Bits* set = base.facets[kept.size()];
            for (std::size_t w = 0; w < words; ++w) set[w] = base.vertices[w] & face.facets[meet.second][w];
            std::size_t larger = 0;
            while (!is_subset(set, base.facets[larger], words)) ++larger;
            if (larger == kept.size()) kept.push_back(meet.second);
        }
        base.facets.resize(kept.size());
        watch_.charge((face.facets.height + meets.size() * kept.size()) * (2 + words) +
                      kept.size() * width * (kIsBig<T> ? 100 : 4));

        base.rows = Dense<T>(kept.size(), width);
        const T *equation = face.rows[k], pivot = abs(equation[axis]);
        for (std::size_t i = 0; i < kept.size(); ++i) {
            const T* row = face.rows[kept[i]];
            const T factor = sgn(equation[axis]) > 0 ? T(-row[axis]) : row[axis];
            for (std::size_t j = 0; j < width; ++j) {
                base.rows[i][j] = pivot * row[j + (j >= axis)];
                add_product(base.rows[i][j], factor, equation[j + (j >= axis)]);
            }
            make_primitive(base.rows[i], width);
        }
    }

    Dense<T> vertices_;
    const BitRows& on_facet_;
    std::vector<std::uint32_t> degrees_;
    std::unordered_map<std::string, mpq_class> volumes_;
    bool needs_big_ = false;
    Watch& watch_;
};

}  // namespace

std::pair<Big, Big> normalized_volume(const Rows& vertices, const Rows& facets, Watch& watch) {
    const BitRows on_facet = conversion::products_with_sign(facets, vertices, 0, watch);
    std::vector<Bits> all(on_facet.words);
    for (std::size_t vertex = 0; vertex < vertices.height(); ++vertex) set_bit(all.data(), vertex);
    const Indices columns = indices_below(vertices.width());
    const mpq_class volume = in_narrowest_type([&](auto zero) {
        using T = decltype(zero);
        Descent<T> descent(vertices.as<T>(), on_facet, watch);
        return vertices.height() == columns.size()
                   ? descent.simplex_volume(all.data(), columns)
                   : descent.volume({all.data(), columns, on_facet, facets.as<T>()});
    });
    return {volume.get_num(), volume.get_den()};
}

}  // namespace lgoint::polyhedra::faces
