"""Textbook rules, Gomory's cuts and lazy constraints."""

import json
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.mip import question
from lgoint.mip.gomory import gomory_cuts
from lgoint.mip.textbook import BRANCHING_RULES, SEARCH_ORDERS
from tests.lp.certificates import assert_certified
from tests.mip.samples import hard_knapsack, random_program, structured_program
from tests.mip.test_solver import programs


def answer(solution):
    assert_certified(solution)
    return solution.status, solution.value


@given(
    programs(),
    st.sampled_from(list(BRANCHING_RULES)),
    st.sampled_from(SEARCH_ORDERS),
    st.sampled_from(["max", "min"]),
)
def test_each_textbook_rule_solves_and_each_node_is_its_relaxation(program, branching, search, sense):
    program = lg.Program(program, sense=sense)
    tree = lg.branch_and_bound(program, branching=branching, search=search, max_nodes=15)
    assert answer(tree.solution) == answer(lg.solve(program))
    assert lg.verify(tree)
    graph = tree.to_networkx()
    assert nx.is_arborescence(graph)
    for number, node in enumerate(tree.nodes):
        assert graph.out_degree(number) == (2 if node.outcome == "branched" else 0)
        rows = [tree.nodes[above].row for above in {number, *nx.ancestors(graph, number)} - {0}]
        if node.outcome != "open":
            assert lg.solve(program.with_rows(rows), relax=True).value == node.value
    assert len(json.loads(tree.to_json())["tree"]) == len(tree.nodes) < len(str(tree).splitlines())


def test_the_search_order_is_the_one_asked_for():
    text = "max 5x + 3y; 11x + 7y <= 37; x, y >= 0; int x, y"
    parents = {
        order: [node.parent for node in lg.branch_and_bound(text, search=order).nodes[1:]]
        for order in SEARCH_ORDERS
    }
    assert parents["breadth-first"] == sorted(parents["breadth-first"])
    assert parents["depth-first"][-1] == 0
    nodes = lg.branch_and_bound(text, search="best-bound").nodes
    bounds = [nodes[parent].value for parent in parents["best-bound"]]
    assert bounds == sorted(bounds, reverse=True)


def test_textbook_rules_get_their_answer_on_a_lattice_free_strip():
    tree = lg.branch_and_bound("min x; 1 <= 3x - 3y <= 2; x >= 0; int x, y", max_nodes=20)
    assert tree.solution.status == "infeasible"
    assert "left open" in str(tree)


@given(programs())
def test_gomory_cuts_remove_the_vertex_and_no_integer_point(program):
    relaxed, hull = lg.solve(program, relax=True), lg.integer_hull(program)
    for cut in gomory_cuts(program, relaxed):
        assert not cut.holds_at(relaxed.x)
        assert hull <= lg.Polyhedron(lg.System.from_rows([cut]))
    assert answer(lg.solve(program, gomory_rounds=3)) == answer(lg.solve(program))


@pytest.mark.parametrize("seed", range(15))
def test_cuts_and_lazy_rows_leave_the_optimum(seed):
    program = random_program(seed)
    hidden = program.system.rows[: -2 * len(program.variables)]
    bounds = lg.System.from_rows(program.system.rows[len(hidden) :])
    start = lg.Program(bounds, program.objective, integers=program.integers)
    lazy = lg.solve(start, lazy_rows=lambda x: [row for row in hidden if not row.holds_at(x)][:1])
    assert answer(lazy) == answer(lg.solve(program, gomory_rounds=2)) == answer(lg.solve(program))
    assert set(lazy.program.system) <= set(program.system)


def test_one_round_of_cuts_can_save_all_branching():
    assert lg.solve("max x + y; 2x + 2y <= 3; x, y >= 0; int x, y", gomory_rounds=1).nodes == 0


def test_lazy_rows_can_bound_the_objective_but_not_show_it_unbounded():
    assert lg.solve("max x; x >= 0; int x", lazy_rows=lambda point: "2x <= 2001").value == 1000
    with pytest.raises(lg.LimitReached, match="unbounded"):
        lg.solve("max x; x >= 0", lazy_rows=lambda point: None)


def test_a_stopped_search_reports_no_point_that_the_callback_refuses():
    def stop(progress):
        if progress.task == "branch-and-bound nodes" and progress.done > 200:
            raise KeyboardInterrupt

    with pytest.raises(lg.Interrupted) as caught:
        lg.solve(hard_knapsack(), lazy_rows=lambda point: "x1 + x2 + x3 + x4 + x5 + x6 <= 0", progress=stop)
    assert caught.value.partial.x[:6] == (0,) * 6


@pytest.mark.parametrize("fractional", [False, True])
@pytest.mark.parametrize("seed", range(30))
def test_lazy_rows_join_one_search_and_give_the_optimum_of_all_rows(seed, fractional, monkeypatch):
    whole = structured_program(seed, 14)
    hidden = [row for row in whole.system if len(row.terms) > 1][::2]
    start = whole.with_system(
        lg.System.from_rows([row for row in whole.system if row not in hidden], whole.variables)
    )
    if lg.solve(start, relax=True).status == "unbounded":
        start = whole
    expected, points, searches = lg.solve(whole), [], []
    if expected.status == "unbounded":
        return

    def violated(point):
        points.append(point)
        return [row for row in hidden if not row.holds_at(point)][:1]

    settle = question._settle
    monkeypatch.setattr(question, "_settle", lambda *arguments: searches.append(settle(*arguments)))
    solution = lg.solve(start, lazy_rows=violated, separate_fractional=fractional)
    assert (solution.status, solution.value) == (expected.status, expected.value)
    assert len(searches) <= 1
    assert fractional or all(point[j].denominator == 1 for point in points for j in whole.integers)
    assert lg.verify(solution)


def test_lazy_rows_get_fractional_points_only_if_they_ask():
    def count(**options):
        points = []
        edges = "; ".join(f"x{j} + x{j % 7 + 1} <= 1; bin x{j}" for j in range(1, 8))
        lg.solve(
            f"max {' + '.join(f'x{j}' for j in range(1, 8))}; {edges}", lazy_rows=points.append, **options
        )
        return points.count((Fraction(1, 2),) * 7)

    assert count() == 0 < count(separate_fractional=True)


def test_an_error_in_lazy_rows_comes_out_of_the_search_as_it_is():
    with pytest.raises(ZeroDivisionError):
        lg.solve(hard_knapsack(), lazy_rows=lambda point: 1 / 0)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"lazy_rows": lambda point: 3}, "must return constraints"),
        ({"lazy_rows": lambda point: ["z <= 1"]}, "a constraint from lazy_rows"),
        ({"lazy_rows": ["x <= 1"]}, "must be a function"),
        ({"gomory_rounds": -1}, "rounds"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(lg.InputError, match=message):
        lg.solve("max x; x <= 2", **options)
