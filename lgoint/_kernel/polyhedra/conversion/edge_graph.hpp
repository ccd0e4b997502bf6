// Double description for cones whose rays are nearly all simple, with the edges kept instead of searched for.
//
// The rays that a row cuts off are connected, so a step visits only them and their neighbours. Each waiting
// row is filed under one ray that it cuts off, as in Quickhull. When that ray goes, the row either cuts off a
// ray of the new facet or is redundant.
#pragma once

#include <memory>

#include "core/rows.hpp"
#include "core/watch.hpp"

namespace lgoint::polyhedra::conversion {

// The rays and lines of {x : inequalities·x >= 0, equations·x = 0}.
class GraphDescription {
  public:
    GraphDescription(Rows inequalities, const Rows& equations, Watch& watch);

    // Goes on to the end of the turn. False if the cone is too degenerate for this method.
    bool advance(Watch& watch);
    bool is_done() const { return graph_ && graph_->is_done(); }
    Rows rays() const { return is_done() ? graph_->rays() : throw std::logic_error("not done"); }
    const Rows& lines() const { return lines_; }

    struct Graph {
        virtual ~Graph() = default;
        virtual bool advance(Watch& watch) = 0;
        virtual bool is_done() const = 0;
        virtual Rows rays() const = 0;
    };

  private:
    Rows rows_, simplex_, lines_;
    std::shared_ptr<Graph> graph_;
    int overflows_ = 0;
};

}  // namespace lgoint::polyhedra::conversion
