#include "core/python.hpp"
#include "gaps/minimal_points.hpp"
#include "gaps/sieve.hpp"

namespace lgoint::gaps {
namespace {

const Bindings bindings([](nb::module_& m) {
    nb::class_<Sieve>(m, "Sieve")
        .def(nb::init<std::size_t>())
        .def("add", &Sieve::add, WithoutGil())
        .def("separate", &Sieve::separate, WithoutGil())
        .def("outside", &Sieve::outside, WithoutGil())
        .def("combinations", &Sieve::combinations, WithoutGil());
    m.def("minimal_points", &minimal_points, WithoutGil());
});

}  // namespace
}  // namespace lgoint::gaps
