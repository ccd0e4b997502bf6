// Reduces the question whether integer vectors are a Hilbert basis to small faces of their cone.
//
// Call a vector low if its lattice height over each facet is 0 or 1, and not always 0. It can be subtracted
// from each integer point whose smallest face holds it, and the rest is in the cone. So only the faces with
// no low vector can have a first hole. These are cones with facets and heights of their own.
// A face that lies in a facet which an earlier cone shares has been dealt with there.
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

    void peel(const RowSet& cone, Indices shared_facets) {
        done_ = std::move(shared_facets);
        const Indices all = indices_below(heights_.height), rows = members(cone);
        zeros_ = BitRows(all.size(), cone.size());
        RowSet high(cone.size()), moved(cone.size());
        for (const std::size_t facet : all)
            for (const std::size_t row : rows) {
                const T& height = heights_[facet][row];
                set_bit(sgn(height) == 0 ? zeros_[facet] : moved.data(), row);
                if (height > 1) set_bit(high.data(), row);
            }
        watch_.charge(3 * all.size() * rows.size());
        for (std::size_t w = 0; w < cone.size(); ++w) high[w] |= cone[w] & ~moved[w];
        search(std::move(high), cone, all);
    }

  private:
    bool holds(std::size_t facet, const RowSet& set) const {
        return is_subset(set.data(), zeros_[facet], set.size());
    }

    RowSet on(std::size_t facet, RowSet set) const {
        for (std::size_t w = 0; w < set.size(); ++w) set[w] &= zeros_[facet][w];
        return set;
    }

    // Deals with the faces that hold only vectors of `rest`, and lie in a `face` with these facets.
    void search(const RowSet& rest, RowSet face, const Indices& facets) {
        watch_.tick(), watch_.charge(200 + 4 * (done_.size() + facets.size()));
        if (is_done(rest)) return;
        for (const std::size_t facet : facets)
            if (holds(facet, rest)) face = on(facet, std::move(face));
        if (peeled_.seen.count(face)) return;
        settle(face, facets_of(face, facets));
        peeled_.seen.insert(std::move(face));
    }

    void settle(const RowSet& face, const Indices& facets) {
        const Indices rows = members(face);
        watch_.charge(500 + rows.size() * facets.size() * 4);
        std::vector<T> units(facets.size(), T(0));
        for (std::size_t k = 0; k < facets.size(); ++k)
            for (std::size_t i = 0; i < rows.size() && units[k] != 1; ++i)
                units[k] = gcd(units[k], heights_[facets[k]][rows[i]]);
        // Heights are integers. A larger gcd divides them all if the vectors generate the face's lattice.
        const auto is_one = [](const T& unit) { return unit == 1; };
        const bool are_units = (!units.empty() && std::all_of(units.begin(), units.end(), is_one)) ||
                               fills_span(vectors_.take(rows), watch_);
        if (are_units && facets.empty()) return;
        RowSet rest(face.size());
        Indices low;
        for (const std::size_t row : rows) {
            bool is_low = are_units, is_moved = false;
            for (std::size_t k = 0; is_low && k < facets.size(); ++k)
                if (const T& height = heights_[facets[k]][row]; sgn(height) != 0)
                    is_moved = true, is_low = height == units[k];
            if (is_low && is_moved)
                low.push_back(row);
            else
                set_bit(rest.data(), row);
        }
        if (low.empty()) return peeled_.unsettled.push_back({rows, facets_.take(facets)});
        if (std::any_of(facets.begin(), facets.end(), [&](std::size_t f) { return holds(f, rest); }))
            return search(rest, face, facets);
        // A face that misses a vector lies in a facet that misses it.
        const std::size_t before = done_.size();
        for (const std::size_t facet : largest_meets(rest, fewest_missing(low, rest, facets))) {
            search(on(facet, rest), face, facets);
            done_.push_back(facet);
        }
        done_.resize(before);
    }

    bool is_done(const RowSet& set) const {
        return std::any_of(done_.begin(), done_.end(), [&](std::size_t facet) { return holds(facet, set); });
    }

    // The facets that miss one of the `low` vectors and leave some of `rest` to do; as few as can be.
    Indices fewest_missing(const Indices& low, const RowSet& rest, const Indices& facets) const {
        Indices live, fewest, missing;
        watch_.charge(facets.size() * (30 + 2 * done_.size() + 2 * low.size()));
        for (const std::size_t facet : facets)
            if (!is_done(on(facet, rest))) live.push_back(facet);
        for (const std::size_t row : low) {
            missing.clear();
            for (const std::size_t facet : live)
                if (!has_bit(zeros_[facet], row)) missing.push_back(facet);
            if (row == low[0] || missing.size() < fewest.size()) fewest.swap(missing);
        }
        return fewest;
    }

    // The facets of `face` are among its meets with the `candidates`.
    Indices facets_of(const RowSet& face, const Indices& candidates) const {
        Indices proper;
        for (const std::size_t facet : candidates)
            if (!holds(facet, face)) proper.push_back(facet);
        return largest_meets(face, proper);
    }

    Indices largest_meets(const RowSet& set, const Indices& facets) const {
        BitRows meets(facets.size(), set.size());
        for (std::size_t k = 0; k < facets.size(); ++k)
            for (std::size_t w = 0; w < set.size(); ++w) meets[k][w] = set[w] & zeros_[facets[k]][w];
        Indices largest = maximal(meets, watch_);
        for (std::size_t& k : largest) k = facets[k];
        return largest;
    }

    const Dense<T>&vectors_, &facets_, &heights_;
    BitRows zeros_;
    Indices done_;  // Facets whose faces need no more care.
    PeeledFaces& peeled_;
    Watch& watch_;
};

}  // namespace lgoint::tdi
