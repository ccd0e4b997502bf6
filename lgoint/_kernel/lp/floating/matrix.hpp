// A sparse matrix by columns and by rows. Each row has its active columns in front, so that multiplying by
// a vector costs nothing for basic and fixed columns.
#pragma once

#include <utility>

#include "lp/floating/markowitz.hpp"

namespace lgoint::lp::floating {

class Matrix {
  public:
    // `twin` is the place of the same entry in the other order.
    struct Element {
        Index index, twin;
        double value;
    };

    explicit Matrix(Index width) : column_starts_(width + 1), is_active_(width) {}

    Index width() const { return Index(is_active_.size()); }
    Index height() const { return Index(active_ends_.size()); }
    std::size_t size() const { return by_rows_.size(); }
    Slice<Element> column(Index j) const {
        return {by_columns_.data() + column_starts_[j], by_columns_.data() + column_starts_[j + 1]};
    }
    Slice<Element> active_part(Index i) const {
        return {by_rows_.data() + row_starts_[i], by_rows_.data() + active_ends_[i]};
    }

    // After these two, call `index_columns`.
    void add_row(const std::vector<Entry>& entries, double factor) {
        active_ends_.push_back(row_starts_.back());
        for (const auto [j, value] : entries) by_rows_.push_back({j, 0, factor * value});
        row_starts_.push_back(Index(by_rows_.size()));
    }
    void remove_rows(const std::vector<char>& is_removed) {
        Index kept = 0, size = 0;
        for (Index i = 0, begin = 0; i < height(); ++i) {
            const Index end = row_starts_[i + 1];
            if (!is_removed[i]) {
                while (begin < end) by_rows_[size++] = by_rows_[begin++];
                row_starts_[++kept] = size;
            }
            begin = end;
        }
        by_rows_.resize(size), row_starts_.resize(kept + 1), active_ends_.resize(kept);
    }

    // It leaves no column active.
    void index_columns() {
        column_starts_.assign(width() + 2, 0);
        for (const Element& element : by_rows_) ++column_starts_[element.index + 2];
        for (Index j = 2; j < column_starts_.size(); ++j) column_starts_[j] += column_starts_[j - 1];
        by_columns_.resize(by_rows_.size());
        for (Index i = 0; i < height(); ++i) {
            for (Index k = active_ends_[i] = row_starts_[i]; k < row_starts_[i + 1]; ++k) {
                Element& element = by_rows_[k];
                by_columns_[element.twin = column_starts_[element.index + 1]++] = {i, k, element.value};
            }
        }
        is_active_.assign(width(), false);
    }

    bool is_active(Index j) const { return is_active_[j]; }
    void set_active(Index j, bool is_active) {
        if (std::exchange(is_active_[j], is_active) == is_active) return;
        for (Index k = column_starts_[j]; k < column_starts_[j + 1]; ++k) {
            Index& end = active_ends_[by_columns_[k].index];
            const Index from = by_columns_[k].twin, to = is_active ? end++ : --end;
            std::swap(by_rows_[from], by_rows_[to]);
            by_columns_[by_rows_[from].twin].twin = from, by_columns_[k].twin = to;
        }
    }

  private:
    std::vector<Index> column_starts_, row_starts_{0}, active_ends_;
    std::vector<Element> by_columns_, by_rows_;
    std::vector<char> is_active_;
};

}  // namespace lgoint::lp::floating
