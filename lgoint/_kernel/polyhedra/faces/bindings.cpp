#include "core/python.hpp"
#include "polyhedra/faces/descent.hpp"
#include "polyhedra/faces/face_iterator.hpp"
#include "polyhedra/faces/skeleton.hpp"

namespace lgoint::polyhedra::faces {
namespace {

const Bindings bindings([](nb::module_& m) {
    using Size = std::size_t;
    m.def("normalized_volume", normalized_volume, WithoutGil());
    m.def(
        "count_faces",
        [](const Rows& rays, const Rows& facets, Size points, Size rank, Watch& watch) {
            return count_faces({rays, facets, points, rank}, watch);
        },
        WithoutGil());
    m.def(
        "list_faces",
        [](const Rows& rays, const Rows& facets, Size points, Size rank, Size wanted, bool upwards,
           Size most_entries, Watch& watch) {
            return list_faces({rays, facets, points, rank}, wanted, upwards, most_entries, watch);
        },
        WithoutGil());
    nb::class_<FaceList>(m, "FaceList")
        .def("__len__", [](const FaceList& self) { return self.ends.size(); })
        .def("face", [](const FaceList& self, Size index) {
            const auto end = self.rays.begin() + self.ends.at(index);
            const auto begin = self.rays.begin() + (index ? self.ends[index - 1] : 0);
            return std::pair(self.ranks[index], std::vector<std::uint32_t>(begin, end));
        });
    nb::class_<Skeleton>(m, "Skeleton")
        .def(
            "__init__",
            [](Skeleton* self, const Rows& rays, const Rows& facets, Size points, Size rank, Watch& watch) {
                new (self) Skeleton({rays, facets, points, rank}, watch);
            },
            WithoutGil())
        .def("later_neighbours", &Skeleton::later_neighbours)
        .def("diameter", &Skeleton::diameter, WithoutGil());
});

}  // namespace
}  // namespace lgoint::polyhedra::faces
