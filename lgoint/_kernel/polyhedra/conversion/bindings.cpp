#include "core/python.hpp"
#include "polyhedra/conversion/double_description.hpp"
#include "polyhedra/conversion/edge_graph.hpp"
#include "polyhedra/conversion/incidence.hpp"
#include "polyhedra/conversion/ray_shooting.hpp"
#include "polyhedra/conversion/rotation.hpp"

namespace lgoint::polyhedra::conversion {
namespace {

std::vector<Big> sign_masks(const Rows& left, const Rows& right, int sign, Watch& watch) {
    const BitRows sets = products_with_sign(left, right, sign, watch);
    std::vector<Big> masks(sets.height);
    for (std::size_t i = 0; i < sets.height; ++i)
        mpz_import(masks[i].get_mpz_t(), sets.words, -1, sizeof(Bits), 0, 0, sets[i]);
    return masks;
}

const Bindings bindings([](nb::module_& m) {
    nb::class_<DoubleDescription>(m, "DoubleDescription")
        .def(nb::init<std::size_t>())
        .def("add_inequalities", &DoubleDescription::add_inequalities, WithoutGil())
        .def("add_some", &DoubleDescription::add_some, WithoutGil())
        .def("rays_after", &DoubleDescription::rays_after)
        .def("add_equations", &DoubleDescription::add_equations, WithoutGil())
        .def("rays", &DoubleDescription::rays)
        .def("lines", &DoubleDescription::lines)
        .def("memory", &DoubleDescription::memory)
        .def("ray_count", &DoubleDescription::ray_count)
        .def("ray_after", &DoubleDescription::ray_after);
    nb::class_<GraphDescription>(m, "GraphDescription")
        .def(nb::init<Rows, const Rows&, Watch&>(), WithoutGil())
        .def("advance", &GraphDescription::advance, WithoutGil())
        .def("is_done", &GraphDescription::is_done)
        .def("rays", &GraphDescription::rays)
        .def("lines", &GraphDescription::lines);
    nb::class_<RayShooting>(m, "RayShooting")
        .def(nb::init<const Rows&, const Rows&, Watch&>(), WithoutGil())
        .def("equations", &RayShooting::equations)
        .def("start_from", &RayShooting::start_from, WithoutGil())
        .def("violated_facet", &RayShooting::violated_facet, WithoutGil());
    m.def("neighbouring_facets", neighbouring_facets, WithoutGil());
    m.def("lowest_point", lowest_point, WithoutGil());
    m.def("sign_masks", sign_masks, WithoutGil());
    m.def("generator_roles", generator_roles, WithoutGil());
});

}  // namespace
}  // namespace lgoint::polyhedra::conversion
