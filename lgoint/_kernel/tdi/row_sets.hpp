// Sets of rows, which name the faces of a polyhedron and of its normal cones.
#pragma once

#include <string_view>
#include <unordered_set>

#include "core/bit_rows.hpp"
#include "core/row_operations.hpp"

namespace lgoint::tdi {

using RowSet = std::vector<Bits>;

struct RowSetHash {
    std::size_t operator()(const RowSet& set) const {
        return std::hash<std::string_view>()(
            {reinterpret_cast<const char*>(set.data()), set.size() * sizeof(Bits)});
    }
};
using RowSets = std::unordered_set<RowSet, RowSetHash>;

inline Indices members(const RowSet& set) {
    Indices rows;
    for_each_bit(set.data(), set.size(), [&](std::size_t row) { rows.push_back(row); });
    return rows;
}

inline RowSet meet(RowSet set, const RowSet& other) {
    for (std::size_t w = 0; w < set.size(); ++w) set[w] &= other[w];
    return set;
}

// The positions of the sets that no other contains, and of one among equal sets.
inline Indices maximal(const BitRows& sets, Watch& watch) {
    std::vector<std::pair<int, std::size_t>> largest_first(sets.height);
    Indices kept;
    // For each element, the kept sets that hold it.
    BitRows holders(64 * sets.words, words_for(sets.height));
    Indices elements;
    std::size_t work = 300 + holders.bits.size();
    with_fast_bits([&] {
        for (std::size_t k = 0; k < sets.height; ++k)
            largest_first[k] = {-count_bits(sets[k], sets.words), k};
    });
    std::sort(largest_first.begin(), largest_first.end());
    for (const auto& [size, k] : largest_first) {
        if (k % 256 == 255) watch.tick();
        elements.clear();
        for_each_bit(sets[k], sets.words, [&](std::size_t element) { elements.push_back(element); });
        Bits larger = 0;
        for (std::size_t w = 0; !larger && 64 * w < kept.size(); ++w) {
            larger = ~Bits(0);
            std::size_t i = 0;
            for (; larger && i < elements.size(); ++i) larger &= holders[elements[i]][w];
            work += 2 * i;
        }
        work += 60 + 3 * elements.size();
        if (larger) continue;
        for (const std::size_t element : elements) set_bit(holders[element], kept.size());
        kept.push_back(k);
    }
    watch.charge(work);
    return kept;
}

}  // namespace lgoint::tdi
