// What branching on each column has done so far. It affects only the size of the tree.
#pragma once

#include "mip/search/inequality.hpp"

namespace lgoint::mip::search {

class PseudoCosts {
  public:
    enum Kind : char {
        loss,        // Of the objective, for each unit that the column was moved.
        inferences,  // The number of bounds that followed.
        closed,      // Whether the child was a leaf.
    };
    struct Observation {
        Index column;
        Side side;
        Kind kind;
        double value;
    };

    explicit PseudoCosts(Index columns) : records_(columns) {}
    // For a problem whose columns stand for these. What was seen in another problem counts as seen once.
    PseudoCosts for_columns(const std::vector<Index>& origins, Index columns) const {
        PseudoCosts result(0);
        result.overall_ = overall_;
        for (Index j = 0; j < columns; ++j)
            for (Record& record : result.records_.emplace_back(records_[origins[j]]))
                for (Average& average : record) average = {average.mean(0), std::min(average.count, 1.0)};
        return result;
    }
    // For an objective that is `factor` times ours.
    PseudoCosts scaled(double factor) const {
        PseudoCosts result(0);
        result.records_ = records_, result.overall_ = overall_;
        if (!std::isnormal(factor)) return result;
        result.overall_[loss].sum *= factor;
        for (auto& sides : result.records_)
            for (Record& record : sides) record[loss].sum *= factor;
        return result;
    }

    void observe(const Observation& seen) {
        records_[seen.column][seen.side][seen.kind].add(seen.value), overall_[seen.kind].add(seen.value);
        if (keeps_log) log.push_back(seen);
    }
    void learn_from(const std::vector<Observation>& other_log) {
        const bool kept = std::exchange(keeps_log, false);
        for (const Observation& seen : other_log) observe(seen);
        keeps_log = kept;
    }

    double mean(Index column, Side side, Kind kind) const {
        return records_[column][side][kind].mean(overall_[kind].mean(0));
    }
    double count(Index column, Side side) const { return records_[column][side][loss].count; }

    // Achterberg's hybrid score, given the losses of the two children.
    double score(Index column, const std::array<double, 2>& losses) const {
        const auto relative = [&](Kind kind, double first, double second, double least) {
            const double unit = std::max(overall_[kind].mean(0), 1e-9);
            const double product = std::max(first / unit, least) * std::max(second / unit, least);
            return product / (1 + product);
        };
        const auto of_kind = [&](Kind kind) {
            return relative(kind, mean(column, kLower, kind), mean(column, kUpper, kind), 0.1);
        };
        return relative(loss, losses[kLower], losses[kUpper], 1e-4) +
               1e-4 * (of_kind(inferences) + of_kind(closed));
    }

    bool keeps_log = false;
    std::vector<Observation> log;

  private:
    struct Average {
        double sum = 0, count = 0;

        void add(double value) { sum += value, ++count; }
        double mean(double otherwise) const { return count ? sum / count : otherwise; }
    };
    using Record = std::array<Average, 3>;

    std::vector<std::array<Record, 2>> records_;
    Record overall_;
};

}  // namespace lgoint::mip::search
