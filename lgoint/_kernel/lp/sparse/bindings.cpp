#include "lp/floating/proposer.hpp"
#include "lp/python.hpp"
#include "lp/sparse/exact_simplex.hpp"

namespace lgoint::lp::sparse {
namespace {

using floating::Proposer, floating::ScaledProgram;

// Python spells a basis with one letter for each variable, in the order of `Place`.
constexpr std::string_view kLetters = "blu";

std::string spell(const std::vector<Place>& places) {
    std::string letters;
    for (const Place place : places) letters += kLetters[std::size_t(place)];
    return letters;
}

std::vector<Place> places_of(const std::string& letters) {
    std::vector<Place> places;
    for (const char letter : letters) {
        if (kLetters.find(letter) == kLetters.npos) throw std::invalid_argument("a place is b, l or u");
        places.push_back(Place(kLetters.find(letter)));
    }
    return places;
}

const Bindings bindings([](nb::module_& m) {
    nb::class_<ExactSimplex>(m, "SparseSimplex")
        .def(nb::init<const std::vector<SparseRow>&, std::size_t, const std::vector<Bounds<Big>>&>())
        .def("set_bounds",
             [](ExactSimplex& self, std::size_t variable, const Bounds<Fraction>& bounds) {
                 self.set_bounds(variable, {to_rational(bounds.lower), to_rational(bounds.upper)});
             })
        .def("propose", [](ExactSimplex& self, const std::string& basis) { self.propose(places_of(basis)); })
        .def("suspect", &ExactSimplex::suspect)
        .def("maximize", &ExactSimplex::maximize, WithoutGil())
        .def("basis", [](const ExactSimplex& self) { return spell(self.basis()); })
        .def("is_feasible", &ExactSimplex::is_feasible)
        .def("point", &ExactSimplex::point)
        .def("multipliers", &ExactSimplex::multipliers)
        .def("ray", &ExactSimplex::ray);
    nb::class_<ScaledProgram>(m, "ScaledProgram")
        .def(nb::init<const std::vector<SparseRow>&, std::size_t, const std::vector<Bounds<Big>>&>())
        .def("costs", &ScaledProgram::costs)
        .def_ro("columns", &ScaledProgram::columns)
        .def_ro("starts", &ScaledProgram::starts)
        .def_ro("indices", &ScaledProgram::indices)
        .def_ro("entries", &ScaledProgram::entries)
        .def_ro("lower", &ScaledProgram::lower)
        .def_ro("upper", &ScaledProgram::upper);
    nb::class_<Proposer>(m, "Proposer")
        .def(nb::init<const ScaledProgram&>())
        .def(
            "propose",
            [](Proposer& self, const std::vector<Big>& objective, Watch& watch) {
                const std::string basis = spell(self.propose(objective, watch));
                return std::pair(basis, self.suspect());
            },
            WithoutGil());
});

}  // namespace
}  // namespace lgoint::lp::sparse
