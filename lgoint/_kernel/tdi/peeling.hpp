// Reduces the question whether integer vectors are a Hilbert basis to small faces of their cone.
//
// Call a vector low if its lattice height over each facet is 0 or 1, and not always 0. It can be subtracted
// from each integer point whose smallest face holds it, and the rest is in the cone. So only the faces with
// no low vector can have a first hole. These are cones with facets and heights of their own.
#pragma once

#include "tdi/row_sets.hpp"

namespace lgoint::tdi {

// Whether the rows generate all integer points of their span: their diagonal form has only 1, -1 and 0.
template <class T>
bool fills_span(Dense<T> matrix, Watch& watch) {
    for (;;) {
        watch.tick(), watch.charge(50 + matrix.entries.size());
        T* pivot = nullptr;
        for (T& entry : matrix.entries) {
            if (sgn(entry) != 0 && (!pivot || abs(entry) < abs(*pivot))) pivot = &entry;
            if (pivot == &entry && abs(entry) == 1) break;
        }
        if (!pivot) return true;
        const std::size_t place = pivot - matrix[0], column = place % matrix.width;
        T* const row = pivot - column;
        bool is_alone = true;
        for (std::size_t i = 0; i < matrix.height; ++i) {
            if (matrix[i] == row || sgn(matrix[i][column]) == 0) continue;
            const T factor = -(matrix[i][column] / *pivot);
            for (std::size_t j = 0; j < matrix.width; ++j) add_product(matrix[i][j], factor, row[j]);
            is_alone &= sgn(matrix[i][column]) == 0;
        }
        if (!is_alone) continue;
        for (std::size_t j = 0; j < matrix.width; ++j)
            if (j != column) row[j] = row[j] % *pivot, is_alone &= sgn(row[j]) == 0;
        if (!is_alone) continue;
        if (abs(*pivot) != 1) return false;
        *pivot = 0;
    }
}

// The rows of a face, and an inner normal for each of its facets if those are known.
using Unsettled = std::pair<Indices, std::optional<Rows>>;

// What is known of the faces of all normal cones, which share many.
struct PeeledFaces {
    RowSets seen;
    std::vector<Unsettled> unsettled;
};

template <class T>
class Peeling {
  public:
    // `heights` has a row for each of the `facets`: the products of that integer normal with all `vectors`.
    Peeling(const Dense<T>& vectors, const Dense<T>& facets, const Dense<T>& heights, PeeledFaces& peeled,
            Watch& watch)
        : vectors_(vectors), facets_(facets), heights_(heights), peeled_(peeled), watch_(watch) {}

    void peel(const RowSet& cone) {
        Indices all = indices_below(heights_.height);
        const Indices rows = members(cone);
        for (const std::size_t facet : all) {
            RowSet& zeros = zeros_.emplace_back(cone.size());
            for (const std::size_t row : rows)
                if (sgn(heights_[facet][row]) == 0) set_bit(zeros.data(), row);
        }
        for (const RowSet& face : faces_without_low(cone, all, std::vector<T>(all.size(), T(1))))
            settle(face, all);
    }

  private:
    // The facets of `face` are among its meets with the `candidates`.
    void settle(const RowSet& face, const Indices& candidates) {
        if (peeled_.seen.count(face)) return;
        const Indices rows = members(face);
        const Indices facets = facets_of(face, candidates);
        const auto hand_over = [&] { peeled_.unsettled.emplace_back(rows, facets_.take(facets)); };
        if (!fills_span(vectors_.take(rows), watch_)) {
            hand_over();
        } else if (!facets.empty()) {
            // The vectors generate the face's lattice, so their heights have its unit as their gcd.
            std::vector<T> units(facets.size(), T(0));
            for (std::size_t k = 0; k < facets.size(); ++k)
                for (const std::size_t row : rows) units[k] = gcd(units[k], heights_[facets[k]][row]);
            for (const RowSet& smaller : faces_without_low(face, facets, units))
                smaller == face ? hand_over() : settle(smaller, facets);
        }
        peeled_.seen.insert(face);
    }

    Indices facets_of(const RowSet& face, const Indices& candidates) const {
        Indices proper, facets;
        std::vector<RowSet> meets;
        for (const std::size_t facet : candidates)
            if (!contains(zeros_[facet], face))
                proper.push_back(facet), meets.push_back(meet(face, zeros_[facet]));
        for (const std::size_t k : maximal(meets, watch_)) facets.push_back(proper[k]);
        return facets;
    }

    // The largest such faces. A face that misses a vector lies in a facet that misses it.
    std::vector<RowSet> faces_without_low(const RowSet& face, const Indices& facets,
                                          const std::vector<T>& units) const {
        std::vector<RowSet> faces{RowSet(face.size())};
        std::vector<Indices> missing_a_low_vector;
        watch_.charge(count_bits(face.data(), face.size()) * (100 + 10 * facets.size()));
        for (const std::size_t row : members(face)) {
            Indices missing;
            bool is_low = true;
            for (std::size_t k = 0; is_low && k < facets.size(); ++k) {
                const T& height = heights_[facets[k]][row];
                if (sgn(height) != 0) missing.push_back(facets[k]), is_low = height == units[k];
            }
            if (is_low && !missing.empty())
                missing_a_low_vector.push_back(std::move(missing));
            else
                set_bit(faces[0].data(), row);
        }
        const auto holds_the_rest = [&](std::size_t facet) { return contains(zeros_[facet], faces[0]); };
        if (std::all_of(facets.begin(), facets.end(), holds_the_rest)) return faces;
        // Vectors that few facets miss leave few choices.
        std::stable_sort(missing_a_low_vector.begin(), missing_a_low_vector.end(),
                         [](const Indices& a, const Indices& b) { return a.size() < b.size(); });
        for (const Indices& missing : missing_a_low_vector) {
            std::vector<RowSet> meets;
            for (RowSet& set : faces) {
                const auto holds_it = [&](std::size_t facet) { return contains(zeros_[facet], set); };
                if (std::any_of(missing.begin(), missing.end(), holds_it)) {
                    meets.push_back(std::move(set));
                    continue;
                }
                std::vector<RowSet> own;
                for (const std::size_t facet : missing) own.push_back(meet(set, zeros_[facet]));
                for (const std::size_t k : maximal(own, watch_)) meets.push_back(std::move(own[k]));
                watch_.tick();
            }
            faces.clear();
            for (const std::size_t k : maximal(meets, watch_)) faces.push_back(std::move(meets[k]));
        }
        return faces;
    }

    const Dense<T>&vectors_, &facets_, &heights_;
    std::vector<RowSet> zeros_;
    PeeledFaces& peeled_;
    Watch& watch_;
};

}  // namespace lgoint::tdi
