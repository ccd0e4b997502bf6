#include "lp/floating/markowitz.hpp"

#include <algorithm>
#include <cmath>

namespace lgoint::lp::floating {
namespace {

constexpr double kThreshold = 0.1, kLeastPivot = 1e-10, kCancelled = 1e-14;
constexpr int kLinesSearched = 4;

}  // namespace

void Markowitz::Buckets::reset(Index size, Index largest_count) {
    heads.assign(largest_count + 1, kNone);
    next.resize(size), previous.resize(size);
    counts.assign(size, 0);
}

void Markowitz::Buckets::remove(Index item) {
    if (!counts[item]) return;
    (previous[item] == kNone ? heads[counts[item]] : next[previous[item]]) = next[item];
    if (next[item] != kNone) previous[next[item]] = previous[item];
    counts[item] = 0;
}

void Markowitz::Buckets::put(Index item, std::size_t count) {
    if (counts[item] == count) return;
    remove(item);
    if (!(counts[item] = Index(count))) return;
    next[item] = heads[count], previous[item] = kNone;
    if (heads[count] != kNone) previous[heads[count]] = item;
    heads[count] = item;
}

void Markowitz::start(Index height, Index width) {
    height_ = height, width_ = width;
    if (rows_.size() < height) rows_.resize(height);
    if (columns_.size() < width) columns_.resize(width), above.resize(width);
    for (Index i = 0; i < height; ++i) rows_[i].clear();
    for (Index k = 0; k < width; ++k) columns_[k].clear(), above[k].clear();
    pivots.clear(), multiples.clear();
    scattered_.assign(height, 0), last_seen_.assign(height, 0);
    visit_ = 0;
}

std::size_t Markowitz::eliminate() {
    work_ = 10 * height_ + 60 * width_, open_columns_ = 0;
    row_buckets_.reset(height_, std::max(height_, width_));
    column_buckets_.reset(width_, std::max(height_, width_));
    for (Index i = 0; i < height_; ++i) row_buckets_.put(i, rows_[i].size());
    for (Index k = 0; k < width_; ++k) column_buckets_.put(k, columns_[k].size());
    for (open_columns_ = width_; open_columns_; --open_columns_) {
        const Choice choice = choose();
        if (choice.row == kNone) break;
        pivot(choice.row, choice.column);
    }
    return work_;
}

Markowitz::Choice Markowitz::choose() {
    Choice best;
    int searched = 0;
    const auto is_enough = [&](std::size_t count) {
        return best.row != kNone && (++searched >= kLinesSearched || best.fill <= (count - 1) * (count - 1));
    };
    for (Index count = 1; count < column_buckets_.heads.size(); ++count) {
        for (Index k = column_buckets_.heads[count]; k != kNone; k = column_buckets_.next[k]) {
            consider(k, kNone, best);
            if (is_enough(count)) return best;
        }
        for (Index i = row_buckets_.heads[count]; i != kNone; i = row_buckets_.next[i]) {
            for (const Index k : rows_[i])
                if ((count - 1) * (columns_[k].size() - 1) < best.fill) consider(k, i, best);
            if (is_enough(count)) return best;
        }
        if (best.fill <= std::size_t(count) * count) break;
    }
    return best;
}

void Markowitz::consider(Index column, Index only_row, Choice& best) {
    const auto& entries = columns_[column];
    work_ += 3 * entries.size();
    double largest = 0;
    for (const Entry& entry : entries) largest = std::max(largest, std::abs(entry.value));
    for (const auto [row, value] : entries) {
        if (only_row != kNone && row != only_row) continue;
        const std::size_t fill = (rows_[row].size() - 1) * (entries.size() - 1);
        // A row's only entry changes no other, so it need not be large.
        if (fill < best.fill &&
            std::abs(value) >= std::max(kLeastPivot, (fill ? kThreshold : 1e-4) * largest))
            best = {row, column, fill};
    }
}

void Markowitz::forget(Index row, Index column) {
    auto& pattern = rows_[row];
    work_ += pattern.size() / 2;
    *std::find(pattern.begin(), pattern.end(), column) = pattern.back();
    pattern.pop_back();
}

void Markowitz::pivot(Index row, Index column) {
    const auto take = [&](Index from) {
        auto& entries = columns_[from];
        Entry& place = *std::find_if(entries.begin(), entries.end(),
                                     [&](const Entry& entry) { return entry.index == row; });
        const double value = place.value;
        place = entries.back();
        entries.pop_back();
        work_ += 10 + entries.size();
        return value;
    };
    const double value = take(column);
    const std::size_t first = multiples.size();
    for (const Entry& entry : columns_[column]) {
        multiples.push_back({entry.index, scattered_[entry.index] = entry.value / value});
        forget(entry.index, column);
    }
    pivots.push_back({row, column, value, Index(multiples.size())});
    const Slice<Entry> pivot_column{multiples.data() + first, multiples.data() + multiples.size()};
    column_buckets_.remove(column), row_buckets_.remove(row);
    for (const Index other : rows_[row]) {
        if (other == column) continue;
        const double factor = take(other);
        above[other].push_back({row, factor});
        if (pivot_column.size()) subtract(other, factor, pivot_column);
        column_buckets_.put(other, columns_[other].size());
    }
    for (const Entry& entry : pivot_column) {
        scattered_[entry.index] = 0;
        row_buckets_.put(entry.index, rows_[entry.index].size());
    }
}

void Markowitz::subtract(Index column, double factor, Slice<Entry> pivot_column) {
    auto& entries = columns_[column];
    work_ += 2 * (entries.size() + pivot_column.size());
    ++visit_;
    for (std::size_t k = 0; k < entries.size();) {
        Entry& entry = entries[k];
        last_seen_[entry.index] = visit_;
        entry.value -= factor * scattered_[entry.index];
        if (std::abs(entry.value) > kCancelled || scattered_[entry.index] == 0) {
            ++k;
            continue;
        }
        forget(entry.index, column);
        entry = entries.back();
        entries.pop_back();
    }
    for (const Entry& entry : pivot_column)
        if (last_seen_[entry.index] != visit_) add(entry.index, column, -factor * entry.value);
}

}  // namespace lgoint::lp::floating
