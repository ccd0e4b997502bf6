// The LU factors of a basis, kept up to date by the method of Forrest and Tomlin.
//
// A basic column goes by the row of its pivot, so vectors need no permuting. A row without a pivot has a
// unit column. Vectors have one entry more than there are rows, which stays 0.
#pragma once

#include <array>

#include "lp/floating/markowitz.hpp"

namespace lgoint::lp::floating {

class Lu {
  public:
    void assign(const Markowitz& elimination, Index height);

    // Several vectors take little longer than one. Before `update`, solve for the leaving row, and with
    // `is_entering` for the entering column as the first vector.
    template <std::size_t kCount>
    void solve(std::array<double*, kCount> vectors, bool is_entering);
    void solve_transposed(double* vector);
    // Writes a row of the inverse into a vector of zeros.
    void inverse_row(Index row, double* vector);
    void update(Index row, double pivot);

    std::size_t updates() const { return row_etas_.size(); }
    // Whether the updates have slowed the solves by more than new factors would cost.
    bool is_stale(std::size_t renewal_work) const;

    std::size_t work = 0;

  private:
    struct Eta {
        Index row, begin, end;
    };
    struct Column : Eta {
        double reciprocal;
    };
    struct Row {
        Index begin, end, limit;
    };

    void spread(const Entry* entries, Index begin, Index end, double factor, double* vector);
    void finish_transposed(Index first_column, double* vector);
    void append_to_row(Index row, Entry entry);

    Index height_ = 0;
    std::size_t fresh_size_ = 0, wasted_work_ = 0;
    std::vector<Eta> lower_columns_, lower_rows_, row_etas_;
    std::vector<Column> upper_columns_;  // In the order of their pivots.
    std::vector<Row> upper_rows_;
    std::vector<Index> place_;  // Of each row's column in `upper_columns_`.
    std::vector<Entry> lower_entries_, column_entries_, row_entries_;
    std::vector<Entry> spike_, next_eta_;  // Of the next update. Only so many entries count:
    Index spike_size_ = 0, next_eta_size_ = 0;
};

}  // namespace lgoint::lp::floating
