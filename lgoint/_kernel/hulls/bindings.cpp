#include "core/python.hpp"
#include "hulls/candidates.hpp"
#include "hulls/irreducible.hpp"

namespace lgoint::hulls {
namespace {

const Bindings bindings([](nb::module_& m) {
    nb::class_<VertexCandidates>(m, "VertexCandidates")
        .def(nb::init<lp::dense::Simplex, Rows, std::size_t>())
        .def("run", &VertexCandidates::run, WithoutGil())
        .def("points", &VertexCandidates::points);
    nb::class_<IrreduciblePoints>(m, "IrreduciblePoints")
        .def("__init__",
             [](IrreduciblePoints* self, Rows rows, Rows congruences, Big modulus,
                std::vector<Corner::Bound> widths, std::vector<Corner::Bound> caps) {
                 new (self) IrreduciblePoints({rows, congruences, modulus, widths, caps});
             })
        .def("run", &IrreduciblePoints::run, nb::arg().none(), nb::arg(), WithoutGil())
        .def("points", &IrreduciblePoints::points)
        .def("steps", &IrreduciblePoints::steps);
});

}  // namespace
}  // namespace lgoint::hulls
