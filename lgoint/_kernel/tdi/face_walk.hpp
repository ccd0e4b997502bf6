// A walk over the minimal faces of a polyhedron, whose graph is connected.
//
// The edges that leave a minimal face are the facets of its normal cone. So one small conversion there gives
// both the neighbours and the heights by which the normal cone is peeled.
#pragma once

#include <map>
#include <tuple>
#include <unordered_map>

#include "tdi/edges.hpp"
#include "tdi/peeling.hpp"

namespace lgoint::tdi {

class FaceWalk {
  public:
    FaceWalk(Rows rows, std::vector<Indices> symmetries, std::size_t most_bytes)
        : rows_(std::move(rows)), symmetries_(std::move(symmetries)), most_bytes_(most_bytes) {}

    void add(const Rows& point, Watch& watch);
    std::vector<Unsettled> run(std::size_t work, std::size_t most_conversion, Watch& watch);
    void adopt_generators(const Rows& rays, Watch& watch);
    void skip_faces_without(const std::vector<Indices>& row_lists);

    std::optional<Rows> hard_cone() const { return hard_cone_; }
    void give_edges(Rows edges) { given_edges_ = std::move(edges), hard_cone_.reset(); }

    Rows visited() const { return concatenate(visited_, rows_.width()); }
    Rows last_point() const { return last_point_; }
    std::size_t visit_count() const { return visited_.size(); }
    std::size_t found() const { return found_.size(); }
    std::size_t waiting() const { return waiting_.size(); }
    bool is_full() const;

  private:
    template <class T>
    struct Matrices {
        Dense<T> columns, normals;
    };
    // Fractional points are the likeliest to fail, and those with few tight rows are the quickest to test.
    using Rank = std::tuple<bool, int, std::size_t>;

    template <class T>
    const Matrices<T>& matrices();
    template <class T>
    bool follow(const T* point, const T* slacks, const T* edge, const T* rates, Watch& watch);
    template <class T>
    void enter(Dense<T> point, RowSet tight, Watch& watch);

    template <class T>
    void adopt(Dense<T> rays, Watch& watch);
    template <class T>
    std::optional<Dense<T>> edges_at(const T* point, const RowSet& tight, std::size_t most_work,
                                     Watch& watch);
    template <class T>
    bool visit(const Dense<T>& point, std::size_t most_conversion, Watch& watch);

    bool is_skipped(const RowSet& tight) const;

    Rows rows_;
    std::tuple<std::optional<Matrices<Word>>, std::optional<Matrices<Wide>>, std::optional<Matrices<Big>>>
        matrices_;
    std::vector<Indices> symmetries_;
    std::size_t most_bytes_, point_bytes_ = 0;
    // Each face by its tight rows, with the number of its class; and for each class whether it is peeled.
    std::unordered_map<RowSet, std::size_t, RowSetHash> found_;
    std::vector<bool> is_peeled_;
    std::map<Rank, Rows> waiting_;
    std::vector<Rows> visited_;
    Rank last_rank_;
    Rows last_point_;
    std::vector<RowSet> needed_;
    std::optional<Rows> hard_cone_, given_edges_;
    std::optional<Generators> generators_;
    PeeledFaces peeled_;
};

}  // namespace lgoint::tdi
