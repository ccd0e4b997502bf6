// Volume by descent through the faces: a face is the union of the pyramids from one vertex over the facets
// that miss it. A face that several chains reach is measured once.
//
// Each face is measured by its projection on the first coordinates that are independent on it. That of a
// facet lacks the last coordinate in its inequality, so heights are taken along that axis and stay rational.
#pragma once

#include "core/rows.hpp"
#include "core/watch.hpp"

namespace lgoint::polyhedra::faces {

// d! times the volume of a d-polytope in d variables with the vertices (t, x) and the facets (b, -a), as a
// numerator and a denominator.
std::pair<Big, Big> normalized_volume(const Rows& vertices, const Rows& facets, Watch& watch);

}  // namespace lgoint::polyhedra::faces
