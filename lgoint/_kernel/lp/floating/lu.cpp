#include "lp/floating/lu.hpp"

#include <algorithm>
#include <cmath>

namespace lgoint::lp::floating {
namespace {

constexpr double kNoise = 1e-14;
constexpr Index kSpareEntries = 4;
constexpr std::size_t kMostUpdates = 120;

void remove_entry(Entry* entries, Index begin, Index& end, Index index) {
    while (entries[begin].index != index) ++begin;
    entries[begin] = entries[--end];
}

}  // namespace

void Lu::assign(const Markowitz& elimination, Index height) {
    height_ = height;
    lower_columns_.clear(), lower_rows_.clear(), row_etas_.clear(), upper_columns_.clear();
    column_entries_.clear();
    place_.assign(height, kNone), spike_.resize(height + 1), next_eta_.resize(height);
    lower_entries_ = elimination.multiples;
    Index begin = 0;
    for (const auto& pivot : elimination.pivots) {
        if (begin < pivot.end_of_multiples)
            lower_columns_.push_back({pivot.row, begin, pivot.end_of_multiples});
        begin = pivot.end_of_multiples;
        const auto& above = elimination.above[pivot.column];
        const Index first = Index(column_entries_.size());
        column_entries_.insert(column_entries_.end(), above.begin(), above.end());
        place_[pivot.row] = Index(upper_columns_.size());
        upper_columns_.push_back({{pivot.row, first, Index(column_entries_.size())}, 1 / pivot.value});
    }

    // Lays out a copy by rows of some columns, from `start` on.
    const auto transpose = [&](const auto& columns, const std::vector<Entry>& from, std::vector<Entry>& to,
                               Index start, Index spare) {
        upper_rows_.assign(height, {0, 0, 0});
        for (const Entry& entry : from) ++upper_rows_[entry.index].limit;
        for (Row& row : upper_rows_) row.begin = row.end = start, start = row.limit += start + spare;
        to.resize(start);
        for (const Eta& column : columns)
            for (Index k = column.begin; k < column.end; ++k)
                to[upper_rows_[from[k].index].end++] = {column.row, from[k].value};
    };
    transpose(lower_columns_, elimination.multiples, lower_entries_, begin, 0);
    const auto keep_row = [&](Index i) {
        if (upper_rows_[i].begin < upper_rows_[i].end)
            lower_rows_.push_back({i, upper_rows_[i].begin, upper_rows_[i].end});
    };
    for (Index i = 0; i < height; ++i)
        if (place_[i] == kNone) keep_row(i);
    for (auto column = upper_columns_.rbegin(); column != upper_columns_.rend(); ++column)
        keep_row(column->row);
    transpose(upper_columns_, column_entries_, row_entries_, 0, kSpareEntries);
    wasted_work_ = 0, fresh_size_ = lower_entries_.size() + column_entries_.size();
    work += 8 * fresh_size_ + 10 * height;
}

bool Lu::is_stale(std::size_t renewal_work) const {
    return updates() >= kMostUpdates || 2 * wasted_work_ > 3 * renewal_work;
}

inline void Lu::spread(const Entry* entries, Index begin, Index end, double factor, double* vector) {
    work += 4 + end - begin;
    for (; begin < end; ++begin) vector[entries[begin].index] -= factor * entries[begin].value;
}

template <std::size_t kCount>
void Lu::solve(const std::array<double*, kCount> vectors, bool is_entering) {
    const auto for_each_vector = [](const auto& visit) {
        visit(0);
        if constexpr (kCount > 1) visit(1);
        if constexpr (kCount > 2) visit(2);
    };
    std::size_t steps = 0;
    const auto eliminate = [&](const Entry* entries, const Eta& column, double scale) {
        std::array<double, kCount> factors;
        double size = 0;
        for_each_vector([&](int v) { size += std::abs(factors[v] = vectors[v][column.row]); });
        if (!(size > kNoise)) return;
        for_each_vector([&](int v) { vectors[v][column.row] = factors[v] *= scale; });
        for (const Entry *next = entries + column.begin, *end = entries + column.end; next < end; ++next) {
            const Entry entry = *next;
            for_each_vector([&](int v) { vectors[v][entry.index] -= factors[v] * entry.value; });
        }
        steps += 6 + column.end - column.begin;
    };
    const Entry* const lower = lower_entries_.data();
    for (const Eta& eta : lower_columns_) eliminate(lower, eta, 1);
    for (const Eta& eta : row_etas_) {
        std::array<double, kCount> sums{};
        for (Index k = eta.begin; k < eta.end; ++k)
            for_each_vector([&](int v) { sums[v] += lower[k].value * vectors[v][lower[k].index]; });
        for_each_vector([&](int v) { vectors[v][eta.row] -= sums[v]; });
        steps += 4 + eta.end - eta.begin;
    }
    if (is_entering) {
        Entry* next = spike_.data();
        for (Index i = 0, height = height_; i < height; ++i) {
            next->index = i, next->value = vectors[0][i];
            next += std::abs(vectors[0][i]) > kNoise;
        }
        spike_size_ = Index(next - spike_.data()), work += height_;
    }
    for (auto column = upper_columns_.rbegin(); column != upper_columns_.rend(); ++column)
        eliminate(column_entries_.data(), *column, column->reciprocal);
    work += (steps + lower_columns_.size() + upper_columns_.size()) * (kCount + 1) / 2;
}

template void Lu::solve(std::array<double*, 1>, bool);
template void Lu::solve(std::array<double*, 2>, bool);
template void Lu::solve(std::array<double*, 3>, bool);

void Lu::solve_transposed(double* vector) {
    for (Index i = 0; i < height_; ++i)
        if (place_[i] == kNone && vector[i] != 0)
            spread(row_entries_.data(), upper_rows_[i].begin, upper_rows_[i].end, vector[i], vector);
    finish_transposed(0, vector);
}

void Lu::inverse_row(Index row, double* vector) {
    vector[row] = 1;
    if (place_[row] != kNone) return finish_transposed(place_[row], vector);
    spread(row_entries_.data(), upper_rows_[row].begin, upper_rows_[row].end, 1, vector);
    finish_transposed(0, vector);
}

void Lu::finish_transposed(Index first_column, double* vector) {
    Entry* next = next_eta_.data();
    for (std::size_t k = first_column; k < upper_columns_.size(); ++k) {
        const Index row = upper_columns_[k].row;
        if (!(std::abs(vector[row]) > kNoise)) continue;
        const double value = vector[row] *= upper_columns_[k].reciprocal;
        next->index = row, next++->value = value;
        spread(row_entries_.data(), upper_rows_[row].begin, upper_rows_[row].end, value, vector);
    }
    next_eta_size_ = Index(next - next_eta_.data());
    const Entry* const lower = lower_entries_.data();
    for (auto eta = row_etas_.rbegin(); eta != row_etas_.rend(); ++eta)
        if (std::abs(vector[eta->row]) > kNoise)
            spread(lower, eta->begin, eta->end, vector[eta->row], vector);
    for (const Eta& eta : lower_rows_)
        if (std::abs(vector[eta.row]) > kNoise) spread(lower, eta.begin, eta.end, vector[eta.row], vector);
    work += upper_columns_.size() - first_column + row_etas_.size() + lower_rows_.size();
}

void Lu::append_to_row(Index index, Entry entry) {
    Row& row = upper_rows_[index];
    if (row.end == row.limit) {
        const Index size = row.end - row.begin, begin = Index(row_entries_.size());
        row_entries_.resize(begin + 2 * size + kSpareEntries);
        std::copy_n(row_entries_.begin() + row.begin, size, row_entries_.begin() + begin);
        row = {begin, begin + size, Index(row_entries_.size())};
    }
    row_entries_[row.end++] = entry;
}

// The spike becomes the last column of U, and the later rows clear the row of its pivot.
void Lu::update(Index row, double pivot) {
    double diagonal = 1;
    if (place_[row] != kNone) {
        Column& old = upper_columns_[place_[row]];
        for (Index k = old.begin; k < old.end; ++k) {
            Row& other = upper_rows_[column_entries_[k].index];
            work += 4 + (other.end - other.begin) / 2;
            remove_entry(row_entries_.data(), other.begin, other.end, row);
        }
        diagonal = 1 / old.reciprocal, old.row = height_;
    }
    for (Row& own = upper_rows_[row]; own.end > own.begin;) {
        Column& other = upper_columns_[place_[row_entries_[--own.end].index]];
        work += 4 + (other.end - other.begin) / 2;
        remove_entry(column_entries_.data(), other.begin, other.end, row);
    }
    Index begin = Index(column_entries_.size());
    for (const Entry& entry : Slice<Entry>{spike_.data(), spike_.data() + spike_size_}) {
        if (entry.index == row) continue;
        column_entries_.push_back(entry);
        append_to_row(entry.index, {row, entry.value});
    }
    place_[row] = Index(upper_columns_.size());
    upper_columns_.push_back({{row, begin, Index(column_entries_.size())}, 1 / (diagonal * pivot)});
    begin = Index(lower_entries_.size());
    // The leaving row comes first, if it has a pivot.
    const Index first = next_eta_size_ && next_eta_[0].index == row;
    lower_entries_.insert(lower_entries_.end(), next_eta_.begin() + first,
                          next_eta_.begin() + next_eta_size_);
    for (std::size_t k = begin; k < lower_entries_.size(); ++k) lower_entries_[k].value *= -diagonal;
    row_etas_.push_back({row, begin, Index(lower_entries_.size())});
    wasted_work_ += lower_entries_.size() + column_entries_.size() - fresh_size_ + 10 * updates();
    work += 8 * spike_size_ + 3 * next_eta_size_;
}

}  // namespace lgoint::lp::floating
