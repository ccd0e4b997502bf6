#include "checker/derivations.hpp"
#include "core/python.hpp"

namespace lgoint::checker {
namespace {

// As Python's `Row`: terms, sense, right-hand side, and their common denominator.
using PlainTerms = std::vector<std::pair<Column, Big>>;
using PlainRow = std::tuple<PlainTerms, int, Big, Big>;

nb::str python_text(std::string_view text) { return nb::str(text.data(), text.size()); }

Tokens::Source source_of(nb::callable read, nb::callable parse_number, nb::callable quote) {
    return {[read](std::string& text) {
                const nb::gil_scoped_acquire gil;
                const auto data = nb::cast<nb::bytes>(read());
                text.assign(data.c_str(), data.size());
            },
            [parse_number](std::string_view word) {
                const nb::gil_scoped_acquire gil;
                const auto [top, bottom] = nb::cast<std::pair<Big, Big>>(parse_number(python_text(word)));
                return Ratio{Integer(top), Integer(bottom)};
            },
            [quote](std::string_view word) {
                const nb::gil_scoped_acquire gil;
                return nb::cast<std::string>(quote(python_text(word)));
            }};
}

const Row& stored(Derivations& self, const PlainRow& row, Pace& pace) {
    const auto& [entries, sense, rhs, scale] = row;
    if (sense < kAtLeast || sense > kAtMost || scale <= 0) throw std::invalid_argument("this is no row");
    const Integer bottom(scale);
    Terms terms;
    for (const auto& [column, entry] : entries) terms.emplace_back(column, Ratio{Integer(entry), bottom});
    return self.store.row(self.store.vector(terms, pace), {sense, {Integer(rhs), bottom}});
}

PlainTerms plain_terms(const Vector& vector, const Integer& factor) {
    PlainTerms terms;
    for (std::size_t k = 0; k < vector.columns.size(); ++k)
        terms.emplace_back(vector.columns[k], (vector.entry(k) * factor).big());
    return terms;
}

PlainRow plain_row(const Row& row) {
    const Ratio& rhs = row.bound.rhs;
    const Integer scale = lcm(row.left->scale, rhs.bottom);
    const Integer right = rhs.top * (scale / rhs.bottom);
    return {plain_terms(*row.left, scale / row.left->scale), row.bound.sense, right.big(), scale.big()};
}

std::size_t derive_lines(Derivations& self, Tokens& tokens, std::optional<std::size_t> count, Watch& watch) {
    Pace pace(watch);
    std::size_t done = 0;
    for (; count ? done < *count : !tokens.is_at_end(); ++done) {
        watch.set_progress(done, count.value_or(0));
        self.derive(tokens, pace);
    }
    return done;
}

const Bindings bindings([](nb::module_& m) {
    nb::exception<Rejected>(m, "Rejected");
    nb::exception<UnfinishedSum>(m, "UnfinishedSum");
    nb::class_<Tokens>(m, "Tokens")
        .def("__init__", [](Tokens* self, nb::callable read, nb::callable parse_number,
                            nb::callable quote) { new (self) Tokens(source_of(read, parse_number, quote)); })
        .def("word", [](Tokens& self) { return python_text(self.word()); })
        .def("count", [](Tokens& self) { return self.to_count(self.word()); })
        .def("index", &Tokens::index)
        .def("is_at_end", &Tokens::is_at_end)
        .def_prop_ro("line_number", &Tokens::line_number);
    nb::class_<Derivations>(m, "DerivationChecker")
        .def(nb::init<std::size_t, const std::vector<std::size_t>&>())
        .def("read_vector",
             [](Derivations& self, Tokens& tokens, Watch& watch) {
                 Pace pace(watch);
                 const Vector& vector = self.read_vector(tokens, pace);
                 return std::pair(plain_terms(vector, 1), vector.scale.big());
             })
        .def("read_row",
             [](Derivations& self, Tokens& tokens, bool is_admitted, Watch& watch) {
                 Pace pace(watch);
                 const Row& row = self.read_row(tokens, pace);
                 if (is_admitted) self.admit(row);
                 return plain_row(row);
             })
        .def("admit",
             [](Derivations& self, const PlainRow& row, Watch& watch) {
                 Pace pace(watch);
                 self.admit(stored(self, row, pace));
             })
        .def("set_objective",
             [](Derivations& self, const PlainRow& row, Watch& watch) {
                 Pace pace(watch);
                 self.objective = stored(self, row, pace).left;
             })
        .def("set_cutoff",
             [](Derivations& self, const PlainRow& row, Watch& watch) {
                 Pace pace(watch);
                 self.cutoff = &stored(self, row, pace);
             })
        .def("derive", &derive_lines, nb::arg(), nb::arg().none(), nb::arg(), WithoutGil())
        .def("conclude", [](Derivations& self, const PlainRow& goal, Watch& watch) {
            Pace pace(watch);
            self.conclude(stored(self, goal, pace));
        });
});

}  // namespace
}  // namespace lgoint::checker
