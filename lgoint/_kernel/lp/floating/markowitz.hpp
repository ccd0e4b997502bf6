// Gaussian elimination on a sparse matrix of floats, with pivots that cause little fill (Markowitz).
#pragma once

#include <cstdint>
#include <vector>

namespace lgoint::lp::floating {

using Index = std::uint32_t;
constexpr Index kNone = ~Index(0);

struct Entry {
    Index index;
    double value;
};

template <class T>
struct Slice {
    const T *first, *last;

    const T* begin() const { return first; }
    const T* end() const { return last; }
    std::size_t size() const { return std::size_t(last - first); }
};

class Markowitz {
  public:
    struct Pivot {
        Index row, column;
        double value;
        Index end_of_multiples;
    };

    // The matrix may have any shape and rank: rows and columns that are left over get no pivot.
    void start(Index height, Index width);
    void add(Index row, Index column, double value) {
        columns_[column].push_back({row, value});
        rows_[row].push_back(column);
    }
    // Returns its work.
    std::size_t eliminate();

    std::vector<Pivot> pivots;
    std::vector<Entry> multiples;           // The columns of L, one after another.
    std::vector<std::vector<Entry>> above;  // The columns of U, without their pivots.

  private:
    // Rows or columns, in one doubly linked list for each number of entries.
    struct Buckets {
        std::vector<Index> heads, next, previous, counts;

        void reset(Index size, Index largest_count);
        void remove(Index item);
        void put(Index item, std::size_t count);
    };
    struct Choice {
        Index row = kNone, column = kNone;
        std::size_t fill = ~std::size_t(0);
    };

    Choice choose();
    void consider(Index column, Index only_row, Choice& best);
    void pivot(Index row, Index column);
    void subtract(Index column, double factor, Slice<Entry> pivot_column);
    void forget(Index row, Index column);

    Index height_ = 0, width_ = 0, open_columns_ = 0;
    std::vector<std::vector<Entry>> columns_;
    std::vector<std::vector<Index>> rows_;
    Buckets row_buckets_, column_buckets_;
    std::vector<double> scattered_;
    std::vector<Index> last_seen_;
    Index visit_ = 0;
    std::size_t work_ = 0;
};

}  // namespace lgoint::lp::floating
