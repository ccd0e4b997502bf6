import random
from fractions import Fraction

import networkx as nx
import pytest

import lgoint as lg
from lgoint import families
from lgoint.families.catalogue import GRAPH_FAMILIES
from lgoint.families.cuts import capacitated, cuts_below
from lgoint.lp.solver import LinearOptimizer
from lgoint.model.implicit import AddedRows, ImplicitSystem

IMPLICIT = [name for name, f in GRAPH_FAMILIES.items() if isinstance(f(nx.Graph()).system, ImplicitSystem)]


def with_lengths(graph, seed):
    rng = random.Random(seed)
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 99) for edge in graph.edges}, "weight")
    return graph


@pytest.mark.parametrize("name", IMPLICIT)
def test_an_oracle_finds_a_row_exactly_if_one_is_violated(name):
    verdicts = set()
    for seed in range(3):
        rng = random.Random(seed)
        order = 6 if "perfect" in name else 7
        model = GRAPH_FAMILIES[name](nx.gnp_random_graph(order, 0.8, seed))
        rows, points = set(model.system), set()
        for system, count in [(model.system.core, 30), (model.system, 3)]:
            optimizer = LinearOptimizer(system)
            for _ in range(count):
                points.add(optimizer.solve([rng.randint(1, 9) ** 2 for _ in model.variables], model.sense).x)
        for _ in range(15):
            share = Fraction(rng.randint(0, 6), 6)
            point = [
                share * a + (1 - share) * b for a, b in zip(*rng.choices(sorted(points), k=2), strict=True)
            ]
            found, violated = set(model.separate(point)), {row for row in rows if not row.holds_at(point)}
            assert found <= violated
            assert bool(found) == bool(violated)
            verdicts.add(bool(found))
    assert verdicts == {False, True}


@pytest.mark.parametrize("seed", range(3))
def test_generated_rows_make_matchings_and_trees_integral(seed):
    graph = with_lengths(nx.gnp_random_graph(24, 0.4, seed), seed)
    for model, edges in [
        (families.matching(graph, odd_sets=True), nx.max_weight_matching(graph)),
        (families.perfect_matching(graph, odd_sets=True), nx.min_weight_matching(graph)),
        (families.spanning_tree(graph), nx.minimum_spanning_tree(graph).edges),
    ]:
        gap = lg.integrality_gap(model)
        assert gap.lp_value == gap.ip_value == sum(graph.edges[edge]["weight"] for edge in edges)
        assert lg.verify(gap)


def test_ties_and_huge_weights():
    graph = nx.disjoint_union(nx.complete_graph(11), nx.complete_graph(9))
    nx.set_edge_attributes(graph, 10**400, "weight")
    assert lg.solve(families.matching(graph, odd_sets=True), relax=True).value == 9 * 10**400
    graph.add_edge(0, 19)
    assert lg.verify(lg.integrality_gap(families.spanning_tree(graph)))


def test_generated_rows_give_the_optima_of_all_rows_and_a_proof_about_them():
    model = families.tsp(with_lengths(nx.complete_graph(10), 5))
    gap, written = lg.integrality_gap(model), lg.integrality_gap(str(model))
    assert len(gap.ip_solution.program.system) < len(model.system)
    assert (gap.lp_value, gap.ip_value) == (written.lp_value, written.ip_value)
    assert lg.verify(gap, model)
    assert lg.verify(lg.solve(model, relax=True), model)


def test_added_rows_come_last_and_are_obeyed():
    model = families.tsp(nx.complete_graph(10))
    row = lg.System.parse("x[0,1] + x[0,2] <= 0", variables=model.variables).rows[0]
    assert model.with_rows([row]).system.rows == (*model.system, row)
    assert row.holds_at(lg.solve(model.with_rows([row])).x)


def test_a_large_tour_is_solved_but_not_written_out():
    model = families.tsp(with_lengths(nx.complete_graph(30), 0))
    tour = nx.Graph(model.chosen(lg.solve(model, lazy_rows=lambda x: ["x[0,1] >= 1"])))
    assert nx.is_isomorphic(tour, nx.cycle_graph(30))
    assert tour.has_edge(0, 1)
    assert "subtour constraints" in repr(model)
    with pytest.raises(lg.LimitReached, match="subtour constraints are too many"):
        lg.is_tdi(model)


def test_a_stopped_search_knows_a_bound_and_no_false_solution():
    model = families.tsp(with_lengths(nx.complete_graph(20), 1))
    shortest = lg.solve(model).value

    class Stopping(AddedRows):
        candidates = 10**9

        def violated(self, point):
            raise lg.LimitReached("stopped")

    with pytest.raises(lg.LimitReached) as stop:
        lg.solve(model.with_system(ImplicitSystem(model.system.core, [Stopping([])])))
    assert stop.value.partial.x is None
    assert stop.value.partial.bound <= shortest


@pytest.mark.parametrize("question", [lg.is_tdi, lg.is_box_tdi, lg.worst_case_gap])
def test_a_proof_is_accepted_for_the_model_with_its_oracle(question):
    model = families.matching(nx.cycle_graph(3), odd_sets=True)
    result = question(model)
    assert lg.verify(result, model)
    assert (
        "another problem" in lg.verify(lg.certificate(result), families.matching(nx.cycle_graph(3))).failure
    )


def written_out(model):
    return model.with_system(lg.System.from_rows(model.system, model.variables))


@pytest.mark.parametrize("seed", range(3))
def test_a_closed_gap_by_oracles_is_that_of_the_written_rows(seed):
    graph = with_lengths(nx.gnm_random_graph(10, 20, seed), seed)
    weak, strong = families.spanning_tree(graph, rows="cuts"), families.spanning_tree(graph)
    plain = families.matching(nx.disjoint_union(nx.cycle_graph(5), nx.cycle_graph(5 + 2 * (seed % 2))))
    odd = families.matching(nx.Graph(list(plain.columns["x"])), odd_sets=True)
    further = lg.Program(f"{weak.variables[seed]} >= z; z >= 0")
    for model, cuts in ((weak, strong), (weak, further), (plain, odd)):
        closed, truth = lg.closed_gap(model, cuts), lg.closed_gap(written_out(model), written_out(cuts))
        assert (closed.value, closed.share) == (truth.value, truth.share)
        assert lg.verify(closed)
        assert lg.verify(closed, model)


def test_modelling_helpers_keep_the_oracle():
    graph = with_lengths(nx.complete_graph(20), 2)
    model = families.tsp(graph)
    solution = lg.solve(lg.with_either_or(model, "x[0,1] >= 1", "x[0,2] >= 1"))
    forced = (lg.System.parse(f"x[0,{k}] >= 1", variables=model.variables) for k in (1, 2))
    assert solution.value == min(lg.solve(model.with_rows(rows)).value for rows in forced)
    assert not model.separate(solution.x[: len(model.variables)])


@pytest.mark.parametrize("seed", range(60))
def test_light_cuts_are_found_exactly_if_there_is_one(seed):
    rng = random.Random(seed)
    ring = [(u, (u + 1) % 8, rng.choice([1, 2, 2, 3])) for u in range(8)]
    graph = capacitated(range(8), ring + [(*rng.sample(range(8), 2), 1) for _ in range(rng.randint(0, 6))])
    sides = [{u for u in range(8) if mask >> u & 1} for mask in range(1, 128)]
    least = min(nx.cut_size(graph, side, weight="capacity") for side in sides)
    assert not cuts_below(graph, least)
    found = cuts_below(graph, least + 1)
    assert {nx.cut_size(graph, side, weight="capacity") for side in found} == {least}
