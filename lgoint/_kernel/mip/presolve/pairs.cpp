// Reductions on two rows or two columns. Hashes bring the likely pairs together.
#include "mip/presolve/workspace.hpp"

namespace lgoint::mip::presolve {
namespace {

// A column is compared with at most so many others of its hash.
constexpr std::size_t kRivals = 200;

using Hash = std::uint64_t;
using Hashed = std::vector<std::pair<Hash, Index>>;

Hash mixed(Hash key) {
    key = (key + 1) * 0x9e3779b97f4a7c15;
    return (key ^ key >> 29) * 0xbf58476d1ce4e5b9;
}
Hash hash_of(const Big& value) { return Hash(sgn(value)) * mpz_getlimbn(value.get_mpz_t(), 0); }

template <class Visit>
void for_each_group(Hashed hashed, const Visit& visit) {
    std::sort(hashed.begin(), hashed.end());
    std::vector<Index> group;
    for (std::size_t k = 0; k < hashed.size(); ++k) {
        group.push_back(hashed[k].second);
        if (k + 1 < hashed.size() && hashed[k + 1].first == hashed[k].first) continue;
        if (group.size() > 1) visit(group);
        group.clear();
    }
}

const std::vector<Cell*>& sorted_cells(Workspace& w, Workspace::Vector& vector) {
    w.cells(vector);
    const auto precedes = [](const Cell* a, const Cell* b) {
        return std::pair(a->row, a->column) < std::pair(b->row, b->column);
    };
    if (!std::is_sorted(vector.cells.begin(), vector.cells.end(), precedes))
        std::sort(vector.cells.begin(), vector.cells.end(), precedes);
    return vector.cells;
}

// The factor that turns the first of two sorted rows or columns into the second.
std::optional<Rational> ratio_of(Workspace& w, Workspace::Vector& first, Workspace::Vector& second) {
    const auto &a = w.cells(first), &b = w.cells(second);
    if (a.empty() || a.size() != b.size()) return {};
    for (std::size_t k = 0; k < a.size(); ++k) {
        w.charge(1);
        if ((a[k]->row != b[k]->row && a[k]->column != b[k]->column) ||
            a[k]->value * b[0]->value != b[k]->value * a[0]->value)
            return {};
    }
    return Rational(b[0]->value) / a[0]->value;
}

// Whether moving a unit from the second column to the first leaves at least as much room in each row.
bool is_no_worse(Workspace& w, Index first, Index second) {
    static const Big zero;
    const auto &a = w.cells(w.columns[first]), &b = w.cells(w.columns[second]);
    w.charge(1 + a.size() / 4);
    for (std::size_t p = 0, q = 0; p < a.size() || q < b.size();) {
        const Index row = std::min(p < a.size() ? a[p]->row : kNone, q < b.size() ? b[q]->row : kNone);
        const Big& own = p < a.size() && a[p]->row == row ? a[p++]->value : zero;
        const int order = cmp(own, q < b.size() && b[q]->row == row ? b[q++]->value : zero);
        if (order && w.rows[row].limits[side_of(order)]) return false;
    }
    return true;
}

// Marks the columns that have no upper bound, or one that follows from a row and lower bounds alone.
std::vector<char> columns_that_can_grow(Workspace& w) {
    std::vector<char> can_grow(w.columns.size());
    for (Index j = 0; j < w.columns.size(); ++j) can_grow[j] = !w.columns[j].limits[kUpper];
    for (Index i = 0; i < w.rows.size(); ++i) {
        const auto& cells = w.cells(w.rows[i]);
        if (cells.empty()) continue;
        const Side side = side_of(sgn(cells[0]->value));
        const auto uses_lower = [&](const Cell* cell) { return cell->roomy(side) == kLower; };
        if (!w.rows[i].limits[side] || !std::all_of(cells.begin(), cells.end(), uses_lower) ||
            w.activity(i, side).unbounded)
            continue;
        const Rational room = w.rows[i].limits[side]->value - w.activity(i, side).least;
        for (const Cell* cell : cells) {
            const auto& column = w.columns[cell->column];
            if (can_grow[cell->column]) continue;
            w.charge(5);
            const Rational steps = room / abs(cell->value);
            can_grow[cell->column] = (column.is_integer ? Rational(floor_of(steps)) : steps) <=
                                     column.limits[kUpper]->value + column.limits[kLower]->value;
        }
    }
    return can_grow;
}

}  // namespace

void merge_parallel_rows(Workspace& w) {
    Hashed hashed;
    for (Index i = 0; i < w.rows.size(); ++i) {
        const auto& cells = sorted_cells(w, w.rows[i]);
        Hash hash = 0;
        for (const Cell* cell : cells) hash += mixed(cell->column) * hash_of(cell->value);
        if (!cells.empty()) hashed.emplace_back(hash * Hash(sgn(cells[0]->value)), i);
        w.charge(1 + cells.size() / 2);
    }
    for_each_group(std::move(hashed), [&](const std::vector<Index>& group) {
        for (std::size_t k = 1; k < group.size(); ++k) {
            const auto ratio = ratio_of(w, w.rows[group[k]], w.rows[group[0]]);
            for (const Side side : {kLower, kUpper}) {
                auto limit = w.rows[group[k]].limits[side];
                if (!ratio || !limit) continue;
                w.multiply(*limit, abs(*ratio));
                w.tighten_row(group[0], sgn(*ratio) > 0 ? side : opposite(side), std::move(*limit));
                w.drop_side(group[k], side);
            }
        }
    });
}

void merge_parallel_columns(Workspace& w) {
    Hashed hashed;
    for (Index j = 0; j < w.columns.size(); ++j) {
        if (w.columns[j].is_integer || !w.columns[j].size) continue;
        Hash hash = 0;
        for (const Cell* cell : sorted_cells(w, w.columns[j])) hash += mixed(cell->row);
        hashed.emplace_back(hash, j);
        w.charge(1 + w.columns[j].size / 2);
    }
    for_each_group(std::move(hashed), [&](const std::vector<Index>& group) {
        for (std::size_t k = 1; k < group.size(); ++k) {
            for (std::size_t kept = 0; kept < std::min(k, kRivals); ++kept) {
                auto &first = w.columns[group[kept]], &second = w.columns[group[k]];
                const auto ratio = ratio_of(w, first, second);
                if (ratio && *ratio * first.cost == second.cost) w.merge(group[kept], group[k], *ratio);
            }
        }
    });
}

// A column that can grow takes over from one that is no better in any row or in the objective.
void merge_dominated_columns(Workspace& w) {
    Hashed hashed;
    // For each column, a digest of the rows that it helps, and of those that it burdens.
    std::vector<std::array<Hash, 2>> digests(w.columns.size());
    for (Index j = 0; j < w.columns.size(); ++j) {
        Hash hash = 0;
        for (const Cell* cell : sorted_cells(w, w.columns[j])) {
            const Limits& limits = w.rows[cell->row].limits;
            if (limits[kLower] && limits[kUpper])
                hash += mixed(cell->row) * hash_of(cell->value);
            else
                digests[j][limits[side_of(sgn(cell->value))].has_value()] |= Hash(1)
                                                                             << (mixed(cell->row) >> 58);
        }
        if (w.columns[j].size) hashed.emplace_back(hash, j);
        w.charge(1 + w.columns[j].size / 2);
    }
    std::vector<char> can_grow;
    for_each_group(std::move(hashed), [&](std::vector<Index>& group) {
        if (can_grow.empty()) can_grow = columns_that_can_grow(w);
        std::stable_sort(group.begin(), group.end(),
                         [&](Index a, Index b) { return w.columns[a].cost > w.columns[b].cost; });
        std::vector<Index> rivals;
        for (const Index k : group) {
            const auto& own = w.columns[k];
            const auto dominates = [&](Index j) {
                return !(digests[k][0] & ~digests[j][0]) && !(digests[j][1] & ~digests[k][1]) &&
                       (own.is_integer || !w.columns[j].is_integer) && is_no_worse(w, j, k);
            };
            const auto last = rivals.rbegin() + std::min(rivals.size(), kRivals);
            const bool starts_at_zero = own.limits[kLower] && !sgn(own.limits[kLower]->value);
            const auto rival = starts_at_zero ? std::find_if(rivals.rbegin(), last, dominates) : last;
            w.charge(1 + std::min(rivals.size(), kRivals) / 32);
            if (rival != last)
                w.drop_bound(*rival, kUpper), w.merge(*rival, k, 1);
            else if (can_grow[k])
                rivals.push_back(k);
        }
    });
}

}  // namespace lgoint::mip::presolve
