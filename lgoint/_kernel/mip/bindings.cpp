#include <nanobind/stl/array.h>

#include "lp/python.hpp"
#include "mip/branch_and_cut.hpp"

namespace lgoint::mip {
namespace {

using lp::Fraction, lp::to_rational;
using Directions = std::optional<std::vector<Index>>;
using Names = std::vector<std::string>;
using BoundedRows = std::vector<std::pair<SparseRow, lp::Bounds<Big>>>;
// The next line, the lines of the bounds, the goal and its factor, and what takes the text.
using ProofSetting = std::tuple<Line, std::vector<std::array<Line, 2>>, std::string, Fraction, nb::callable>;

std::optional<Fraction> to_fraction(const std::optional<Rational>& value) {
    return value ? std::optional(Fraction(value->get_num(), value->get_den())) : std::nullopt;
}

void require_row(const SparseRow& row, const lp::Bounds<Big>& bounds, Index columns) {
    bounds.require_ordered();
    for (std::size_t k = 0; k < row.size(); ++k)
        if (row[k].first >= columns || row[k].second == 0 || (k && row[k - 1].first >= row[k].first))
            throw std::invalid_argument("a bad entry");
}

// It owns the Python functions, which the search may only borrow, as it runs without the GIL.
class Search : public BranchAndCut {
  public:
    Search(std::vector<SparseRow> rows, std::vector<lp::Bounds<Big>> bounds, std::vector<Index> integers,
           Directions directions)
        : BranchAndCut(checked(std::move(rows), std::move(bounds)), std::move(integers),
                       std::move(directions)) {}

    void set_oracle(nb::callable oracle, bool takes_fractional) {
        oracle_ = std::move(oracle), incumbent.separates_fractional = takes_fractional;
        incumbent.oracle = [this](const ScaledVector& point, bool is_integer) {
            const nb::gil_scoped_acquire gil;
            const auto rows = nb::cast<BoundedRows>(oracle_(point, is_integer));
            for (const auto& [row, bounds] : rows) require_row(row, bounds, problem.columns);
            return rows;
        };
    }

    void start(std::vector<Big> costs, const std::optional<Fraction>& cutoff, const Names& techniques,
               std::optional<ProofSetting> setting) {
        std::unique_ptr<ProofWriter> proof;
        problem.lines.clear();
        if (setting) {
            auto& [next_line, lines, goal, factor, sink] = *setting;
            if (lines.size() != problem.variables() || oracle_.is_valid())
                throw std::invalid_argument("expected lines for each variable");
            problem.lines = std::move(lines), sink_ = std::move(sink);
            proof = std::make_unique<ProofWriter>(next_line, costs, to_rational(cutoff), goal,
                                                  *to_rational(factor), [this](const std::string& text) {
                                                      const nb::gil_scoped_acquire gil;
                                                      sink_(text);
                                                  });
        }
        BranchAndCut::start(std::move(costs), to_rational(cutoff), Techniques(techniques), std::move(proof));
    }

  private:
    static Problem checked(std::vector<SparseRow> rows, std::vector<lp::Bounds<Big>> bounds) {
        if (bounds.size() < rows.size()) throw std::invalid_argument("expected bounds for each variable");
        const auto columns = Index(bounds.size() - rows.size());
        for (Index v = 0; v < bounds.size(); ++v)
            require_row(v < columns ? SparseRow() : rows[v - columns], bounds[v], columns);
        return {columns, std::move(rows), std::move(bounds), {}, {}, {}};
    }

    nb::callable oracle_, sink_;
};

const Bindings search_bindings([](nb::module_& m) {
    using namespace nb::literals;
    nb::class_<Search>(m, "BranchAndCut")
        .def(nb::init<std::vector<SparseRow>, std::vector<lp::Bounds<Big>>, std::vector<Index>, Directions>(),
             "rows"_a, "bounds"_a, "integers"_a, "directions"_a = nb::none())
        .def("set_oracle", &Search::set_oracle)
        .def("start", &Search::start, "costs"_a, "cutoff"_a.none(), "techniques"_a, "proof"_a.none())
        .def("raise_cutoff",
             [](Search& self, const Fraction& cutoff) { self.incumbent.raise(*to_rational(cutoff)); })
        .def(
            "advance",
            [](Search& self, std::optional<std::size_t> node_limit, Watch& watch) {
                return self.advance(node_limit.value_or(std::size_t(1) << 62), watch);
            },
            "node_limit"_a.none(), "watch"_a, WithoutGil())
        .def(
            "root_cuts",
            [](Search& self, std::vector<Big> costs, const Names& techniques, Watch& watch) {
                return self.root_cuts(std::move(costs), Techniques(techniques), watch);
            },
            WithoutGil())
        .def_prop_ro("point", [](const Search& self) { return self.incumbent.point(); })
        .def_prop_ro("best", [](const Search& self) { return to_fraction(self.incumbent.best()); })
        .def_prop_ro("bound", [](const Search& self) { return to_fraction(self.incumbent.bound); })
        .def_prop_ro("nodes", [](const Search& self) { return self.incumbent.nodes; })
        .def_prop_ro("conclusion", [](const Search& self) {
            return std::pair(self.conclusion.line, self.conclusion.is_contradiction);
        });
    m.attr("TECHNIQUES") = nb::tuple(nb::cast(Names(Techniques::kNames.begin(), Techniques::kNames.end())));
});

}  // namespace
}  // namespace lgoint::mip
