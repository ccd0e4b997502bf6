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

inline bool contains(const RowSet& whole, const RowSet& part) {
    return is_subset(part.data(), whole.data(), part.size());
}

inline RowSet meet(RowSet set, const RowSet& other) {
    for (std::size_t w = 0; w < set.size(); ++w) set[w] &= other[w];
    return set;
}

// The positions of the sets that no other contains, and of one among equal sets.
inline Indices maximal(const std::vector<RowSet>& sets, Watch& watch) {
    std::vector<std::pair<int, std::size_t>> largest_first;
    for (std::size_t k = 0; k < sets.size(); ++k)
        largest_first.emplace_back(-count_bits(sets[k].data(), sets[k].size()), k);
    std::sort(largest_first.begin(), largest_first.end());
    Indices kept;
    std::size_t compared = 0;
    BitRows larger(0, sets.empty() ? 1 : sets[0].size());
    for (const auto& entry : largest_first) {
        if (kept.size() % 256 == 255) watch.tick();
        const RowSet& set = sets[entry.second];
        std::size_t k = 0;
        while (k < larger.height && !is_subset(set.data(), larger[k], larger.words)) ++k;
        compared += k;
        if (k < larger.height) continue;
        kept.push_back(entry.second);
        larger.resize(k + 1);
        std::copy(set.begin(), set.end(), larger[k]);
    }
    watch.charge(300 + 120 * sets.size() + 3 * compared);
    return kept;
}

}  // namespace lgoint::tdi
