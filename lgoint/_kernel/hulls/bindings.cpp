#include "core/python.hpp"
#include "hulls/candidates.hpp"
#include "hulls/irreducible.hpp"

namespace lgoint::hulls {
namespace {

template <class Call>
auto in_words(Call&& call) {
    try {
        return call();
    } catch (const Overflow&) {
        throw std::overflow_error("the search for irreducible points needs numbers of more than 64 bits");
    }
}

const Bindings bindings([](nb::module_& m) {
    nb::class_<VertexCandidates>(m, "VertexCandidates")
        .def(nb::init<lp::dense::Simplex, Rows, std::size_t>())
        .def("run", &VertexCandidates::run, WithoutGil())
        .def("points", &VertexCandidates::points);
    using Search = IrreduciblePoints;
    nb::class_<Search>(m, "IrreduciblePoints")
        .def("__init__",
             [](Search* self, const Rows& rows, const Rows& congruences, const Big& modulus,
                const Search::Bounds& widths, const Search::Bounds& caps, bool is_for_proof) {
                 in_words([&] { new (self) Search(rows, congruences, modulus, widths, caps, is_for_proof); });
             })
        .def(
            "run",
            [](Search& self, std::optional<std::size_t> node_limit, Watch& watch) {
                return in_words([&] { return self.run(node_limit, watch); });
            },
            nb::arg().none(), nb::arg(), WithoutGil())
        .def("points", &Search::points)
        .def("steps", &Search::steps);
});

}  // namespace
}  // namespace lgoint::hulls
