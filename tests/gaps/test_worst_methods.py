import json
import pickle
from fractions import Fraction
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from benchmarks.cliffs.gaps import FAMILIES, knapsack, set_cover
from lgoint.exact.vectors import dot
from lgoint.gaps.worst import record
from lgoint.gaps.worst.monotone import best_solutions
from lgoint.gaps.worst.parts import Part
from lgoint.runtime import LimitReached
from tests.gaps.test_worst import senses
from tests.strategies import huge_integers, matrices

METHODS = ("auto", "classes", "vertices", "facets")
SMALL = st.integers(-2, 5)


@st.composite
def non_negative_programs(draw, entries=SMALL, is_pure=False):
    """They have a solution, and may be products, unbounded, or mixed."""
    size = draw(st.integers(2, 5))
    A = draw(matrices(size, 1, 4, st.just(0) | entries))
    x = draw(st.lists(st.integers(0, 2), min_size=size, max_size=size))
    relations = [draw(st.sampled_from(["<=", ">=", "<=", ">=", "="])) for _ in A]
    room = [draw(st.integers(0, 4)) * {"<=": 1, ">=": -1, "=": 0}[relation] for relation in relations]
    rows = [
        (row, dot(row, x) + more, relation) for row, more, relation in zip(A, room, relations, strict=True)
    ]
    for j in range(size):
        unit = [int(j == k) for k in range(size)]
        rows += [(unit, 0, ">="), *[(unit, x[j] + draw(st.integers(0, 1)), "<=")] * draw(st.integers(0, 3))][
            :2
        ]
    system = lg.System(*map(list, zip(*rows, strict=True)))
    integers = (
        True if is_pure else draw(st.just(True) | st.sets(st.sampled_from(system.variables), min_size=1))
    )
    return lg.Program(system, [1] * size, draw(senses), integers=integers)


def by_all_facets(program):
    """The largest ratio of a facet of the hull's dominant, or None if one has none (Goemans)."""
    hull, size, sign = lg.integer_hull(program), len(program.variables), 1 if program.sense == "min" else -1
    units = [[sign * int(j == k) for k in range(size)] for j in range(size)]
    dominant = lg.Polyhedron.from_generators(hull.vertices, [*hull.rays, *units])
    ratios = []
    for row in dominant.inequalities:
        gap = lg.integrality_gap(lg.Program(program, [abs(a) for a in row.coefficients], program.sense))
        ratios += [gap.ratio] * bool(gap.lp_value or gap.ip_value)
    return None if None in ratios else max(ratios, default=None)


@given(non_negative_programs())
def test_all_methods_give_the_ratio_of_the_worst_facet(program):
    truth = by_all_facets(program)
    for method in METHODS:
        worst = lg.worst_case_gap(program, method=method)
        assert worst.ratio == truth
        assert lg.verify(worst, program)
        assert json.loads(worst.to_json())["fractional_classes"] == len(worst.bounds)


@given(non_negative_programs(st.integers(1, 5) | huge_integers.map(abs)), st.data())
def test_the_methods_agree_on_other_cones_and_large_numbers(program, data):
    generators = data.draw(matrices(len(program.variables), 1, 4, st.integers(0, 3)))
    results = [lg.worst_case_gap(program, generators, method=method) for method in METHODS]
    assert len({worst.ratio for worst in results}) == 1
    assert all(map(lg.verify, results))


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)
def test_the_methods_agree_on_the_benchmark_families(family):
    program = family.text(4 if "general" in family.name else 12 if "facility" in family.name else 9, 1)
    results = [lg.worst_case_gap(program, method=method) for method in METHODS]
    assert len({worst.ratio for worst in results}) == 1
    assert all(map(lg.verify, results))


@pytest.mark.parametrize(
    ("graph", "chromatic"),
    [
        (nx.petersen_graph(), Fraction(5, 2)),
        (nx.mycielski_graph(4), Fraction(29, 10)),
        (nx.complete_graph(14), 14),
    ],
)
def test_the_gap_of_vertex_cover_follows_from_the_fractional_chromatic_number(graph, chromatic):
    """Singh's theorem."""
    for method in ("auto", "vertices", "facets"):
        assert (
            lg.worst_case_gap(lg.families.vertex_cover(graph), method=method).ratio
            == 2 - Fraction(2) / chromatic
        )


@given(non_negative_programs(is_pure=True))
def test_the_listed_solutions_are_those_that_no_step_improves(program):
    part = Part.whole(program, lg.worst_case_gap(program).costs)
    if (listed := best_solutions(part, 1000)) is None:
        return
    size, sign = len(program.variables), part.combiner.sign
    solutions = {z for z in product(range(5), repeat=size) if all(row.holds_at(z) for row in program.system)}
    steps = [[sign * int(j == k) for k in range(size)] for j in range(size)]

    def is_best(z):
        moved = ([a - b for a, b in zip(z, step, strict=True)] for step in steps)
        return not any(all(row.holds_at(x) for row in program.system) for x in moved)

    assert {z[1:] for z in listed if max(z) < 5} == set(filter(is_best, solutions))


def cycles(*lengths):
    return lg.families.vertex_cover(nx.disjoint_union_all(map(nx.cycle_graph, lengths)))


def test_a_product_is_as_bad_as_its_worst_factor():
    worst = lg.worst_case_gap(cycles(7, 9, 5, 11, 13, 15, 6))
    assert (worst.ratio, sum(worst.objective)) == (Fraction(6, 5), 5)
    assert len(lg.certificate(worst).proof["parts"]) == 7
    assert lg.verify(worst)


def test_the_bounds_of_all_classes_are_there_whatever_the_method():
    program = lg.families.vertex_cover(nx.wheel_graph(6))
    by_classes, by_facets = (lg.worst_case_gap(program, method=method) for method in ("classes", "facets"))
    by_facets = pickle.loads(pickle.dumps(by_facets))
    assert [bound.vertex for bound in by_facets.bounds] == [bound.vertex for bound in by_classes.bounds]
    assert (by_facets.integer_vertices, by_facets.group) == (by_classes.integer_vertices, by_classes.group)
    assert json.loads(by_facets.to_json())["method"] == "facets"


def test_threads_change_neither_the_answer_nor_its_proof():
    program, proofs = knapsack(11, Random(1)), set()
    for threads in (1, 3):
        with lg.limits(threads=threads):
            proofs.add(lg.certificate(lg.worst_case_gap(program)).to_json())
    assert len(proofs) == 1


def test_a_limit_gives_a_bad_objective_where_the_vertices_cannot_be_listed(monkeypatch):
    program, offer = lg.Program.parse(set_cover(40, Random(1))), record.Record.offer
    own = lg.integrality_gap(program).ratio

    def offer_until_worse(self, objective):
        gap = offer(self, objective)
        if self.ratio > own:
            raise LimitReached("the time is up")
        return gap

    monkeypatch.setattr(record.Record, "offer", offer_until_worse)
    with pytest.raises(LimitReached, match="The worst-case gap is at least") as stop:
        lg.worst_case_gap(program)
    assert lg.integrality_gap(stop.value.partial.ip_solution.program).ratio > own


def test_vertices_and_facets_need_signs():
    for program, costs in (("min x; 2x >= -1", None), ("min x; 2x >= 1", [[-1]])):
        with pytest.raises(lg.InputError, match="cannot be negative"):
            lg.worst_case_gap(program, costs, method="facets")


@pytest.mark.parametrize("side", ["vertices", "facets"])
def test_a_proof_by_parts_needs_all_its_pieces(side):
    text = lg.certificate(lg.worst_case_gap(cycles(3, 5), method=side)).to_json()

    def failure(change):
        fields = json.loads(text)
        change(fields["proof"]["parts"])
        return lg.verify(json.dumps(fields)).failure

    def swap_variables(parts):
        parts[0]["variables"][0], parts[1]["variables"][0] = (
            parts[1]["variables"][0],
            parts[0]["variables"][0],
        )

    for k in range(len(json.loads(text)["proof"]["parts"][1]["combinations"])):
        assert "missing" in failure(lambda parts, k=k: parts[1]["combinations"].pop(k))
    assert "partition" in failure(list.pop)
    assert "ties two parts" in failure(swap_variables)
    assert "fractional" in failure(lambda parts: parts[0]["solutions"].append(["2", "1", "1", "1"]))
    assert "no solution" in failure(lambda parts: parts[0]["solutions"].append(["1", "1", "0", "0"]))
    assert "no solution" in failure(lambda parts: parts[0]["solutions"].append(["0", "1", "0", "0"]))
    for line, words in (("0 -1", "digits"), ("0", "lacks a weight"), ("999 1", "too large")):
        assert words in failure(lambda parts, line=line: parts[0]["combinations"].append(line))


@pytest.mark.parametrize("side", ["vertices", "facets"])
def test_the_combinations_for_one_ratio_prove_no_smaller_one(side):
    program = cycles(3, 5)
    fields = json.loads(lg.certificate(lg.worst_case_gap(program, method=side)).to_json())
    for objective in ([0] * 3 + [1] * 5, [1] * 8):
        mild = lg.certificate(lg.worst_case_gap(program, [objective]))
        fields["answer"], fields["proof"]["gap"] = mild.answer, mild.proof["gap"]
        assert "may be larger" in lg.verify(json.dumps(fields)).failure


def test_only_bounds_that_the_dominant_lacks_are_left_out():
    rows = [f"{a} + {b} + {c} >= 2" for a, b, c in combinations("uvwx", 3)]
    for more, count in (([], 12), (["u + y >= 1", "0 <= y <= 1"], 14)):
        worst = lg.worst_case_gap(["min u", *rows, "0 <= u, v, w, x <= 1", *more], method="vertices")
        assert len(lg.certificate(worst).proof["parts"][0]["rows"]) == count


def test_a_bound_stays_where_leaving_it_out_would_give_a_new_vertex():
    program = "min x + y; x + 5 >= 2y; y + 5 >= 2x; 2x + 2y + z >= 3; 0 <= x, y <= 3; 0 <= z <= 1/2; int x, y"
    assert all(lg.verify(lg.worst_case_gap(program, method=method)) for method in METHODS)


def test_stable_sets_take_no_more_vertices_than_their_complements():
    graph = nx.petersen_graph()
    edges, names = [f"x{u} + x{v}" for u, v in graph.edges], ", ".join(f"x{v}" for v in graph)
    stable = ["max x0", *(f"{edge} <= 1" for edge in edges), f"{names} >= 0"]
    cover = ["min x0", *(f"{edge} >= 1" for edge in edges), f"{names} >= 0"]
    proofs = [lg.certificate(lg.worst_case_gap(text, method="vertices")).proof for text in (stable, cover)]
    assert len({len(proof["parts"][0]["combinations"]) for proof in proofs}) == 1
