#include "core/python.hpp"
#include "tdi/face_walk.hpp"

namespace lgoint::tdi {
namespace {

const Bindings bindings([](nb::module_& m) {
    nb::class_<FaceWalk>(m, "FaceWalk")
        .def(nb::init<Rows, std::vector<Indices>, std::size_t>())
        .def("add", &FaceWalk::add, WithoutGil())
        .def("run", &FaceWalk::run, WithoutGil())
        .def("adopt_generators", &FaceWalk::adopt_generators, WithoutGil())
        .def("skip_faces_without", &FaceWalk::skip_faces_without)
        .def("hard_cone", &FaceWalk::hard_cone)
        .def("give_edges", &FaceWalk::give_edges)
        .def("visited", &FaceWalk::visited)
        .def("last_point", &FaceWalk::last_point)
        .def("visit_count", &FaceWalk::visit_count)
        .def("found", &FaceWalk::found)
        .def("waiting", &FaceWalk::waiting)
        .def("is_full", &FaceWalk::is_full);
});

}  // namespace
}  // namespace lgoint::tdi
