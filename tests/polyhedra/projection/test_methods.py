import json
import random
from itertools import product

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.exact.numbers import quotient
from lgoint.lp.solver import solve_lp
from lgoint.polyhedra.projection import eliminator
from lgoint.polyhedra.projection.question import METHODS
from tests.lp.certificates import assert_sums_to
from tests.polyhedra.samples import by_cdd, names, polyhedra_in, systems_in


def some_of(data, width):
    return data.draw(st.permutations(range(width)))[: data.draw(st.integers(0, width))]


def shadow_by_cdd(source, kept):
    copy = by_cdd(source)
    blocks = [[[row[j] for j in kept] for row in block] for block in (copy.vertices, copy.rays, copy.lines)]
    return lg.Polyhedron.from_generators(*blocks, variables=[copy.variables[j] for j in kept], engine="cdd")


def lifted(result, point):
    """Back-substitution through the steps."""
    x = [0] * len(result.original.variables)
    for name, value in zip(result.system.variables, point, strict=True):
        x[result.original.variables.index(name)] = value
    for step in reversed(result.steps):
        rows = [step.equation] if step.equation else step.lower or step.upper
        values = [quotient(row.slack(x), row.coefficients[step.variable]) for row in rows]
        x[step.variable] = (max if step.lower else min)(values, default=0)
    return x


def assert_right(result):
    original, system = result.original, result.system
    kept = list(map(original.variables.index, system.variables))
    shadow = shadow_by_cdd(original, kept)
    assert lg.Polyhedron(result) == shadow
    for row, multipliers in zip(system, result.multipliers, strict=True):
        vector = [0] * len(original.variables) + [row.rhs]
        for j, value in row.terms:
            vector[kept[j]] = value
        assert_sums_to(original, multipliers, vector, 1)
        if row.relation == "=":
            assert_sums_to(original, multipliers, vector, -1)
        else:
            others = lg.System.from_rows([other for other in system if other is not row], system.variables)
            best = solve_lp(lg.Program(others, row.coefficients, "max"))
            assert best.status == "unbounded" or best.value > row.rhs
    assert not any(multipliers[index] for multipliers in result.multipliers for index in result.dropped)
    assert (result.farkas is not None) == shadow.is_empty == (str(system) == "0 <= -1")
    for point in shadow.vertices:
        x = lifted(result, point)
        assert all(row.holds_at(x) for row in original)
    assert str(result).count("Eliminate ") == len(json.loads(result.to_json())["steps"]) == len(result.steps)


@given(st.integers(0, 4).flatmap(polyhedra_in), st.sampled_from(METHODS), st.data())
def test_every_method_gives_the_shadow_of_the_generators(polyhedron, method, data):
    kept = some_of(data, len(polyhedron.variables))
    assert lg.project(polyhedron, kept, method=method).to_json() == shadow_by_cdd(polyhedron, kept).to_json()


@given(st.integers(0, 5).flatmap(lambda width: systems_in(width, 9)), st.booleans(), st.data())
def test_elimination_is_proved_irredundant_and_reversible(system, reorder, data):
    doomed = some_of(data, len(system.variables))
    result = lg.fourier_motzkin(system, doomed, reorder=reorder)
    order = [step.variable for step in result.steps]
    assert sorted(order) == sorted(doomed) if reorder else order == doomed
    assert_right(result)


@pytest.mark.parametrize("seed", range(6))
def test_degenerate_systems_with_many_sums(seed):
    rng = random.Random(seed)
    A = [[rng.randint(-1, 1) for _ in range(6)] for _ in range(24)]
    system = lg.System(A, [rng.choice([1, 1, 1, -(seed % 3)]) for _ in A])
    result = lg.fourier_motzkin(system, range(3))
    assert_right(result)
    assert lg.project(system, range(3, 6)) == lg.Polyhedron(result)


@pytest.mark.parametrize("seed", range(4))
def test_equations_in_disguise(seed):
    rng = random.Random(seed)
    A = [[rng.randint(-2, 2) for _ in range(6)] for _ in range(20)]
    closing = [-a - b for a, b in zip(A[0], A[1], strict=True)]
    assert_right(lg.fourier_motzkin(lg.System([closing, *A], [0] * 3 + [1] * 18), range(3)))


@pytest.mark.parametrize("seed", range(4))
def test_auto_is_not_held_up_by_factors_that_go(seed):
    rng = random.Random(seed)
    A = [[rng.randint(-3, 3) for _ in range(6)] for _ in range(14)]
    core = lg.Polyhedron(A, [1] * 14)
    padded = lg.product(*["0 <= x1 <= 1"] * 20, core)
    assert lg.project(padded, [24, 21]).to_system().A == shadow_by_cdd(core, [4, 1]).to_system().A


@pytest.mark.parametrize("seed", range(8))
def test_support_functions_agree_with_generators_on_larger_sets(seed):
    rng = random.Random(seed)
    A = [[rng.randint(-1 - seed % 2, 2) for _ in range(7)] for _ in range(10 + 2 * seed)]
    polyhedron = lg.Polyhedron(
        lg.System(A, [rng.randint(0, 3) for _ in A], ["="] * (seed % 3) + ["<="] * (len(A) - seed % 3))
    )
    shadow = lg.project(polyhedron, range(2 + seed % 4), method="support")
    assert shadow.to_json() == lg.project(polyhedron, range(2 + seed % 4), method="generators").to_json()
    assert lg.verify(shadow, polyhedron).proved


def test_auto_finds_the_shadow_of_a_dense_system_with_too_many_vertices():
    rng = random.Random(0)
    system = lg.System([[rng.randint(-9, 9) for _ in range(24)] for _ in range(70)], [20] * 70)
    shadow = lg.project(system, [0, 1], time_limit=120)
    for costs in ([1, 0], [-3, 7], [-2, -5]):
        best = max(costs[0] * x + costs[1] * y for x, y in shadow.vertices)
        assert best == solve_lp(lg.Program(system, costs + [0] * 22, "max")).value


def test_the_steps_count_the_rows():
    cross_polytope = lg.System(list(product([-1, 1], repeat=5)), [1] * 32)
    steps = lg.fourier_motzkin(cross_polytope, "x5 x4").steps
    assert [(step.rows_made, step.rows_kept) for step in steps] == [(256, 16), (64, 8)]


def test_a_contradiction_among_the_variables_that_stay_is_found():
    result = lg.fourier_motzkin("x + y >= 3; x <= 1; y <= 1; z >= x", "z")
    assert result.farkas == (-1, 1, 1, 0)


def test_auto_does_not_list_the_vertices_of_a_large_cube():
    rows = f"0 <= {', '.join(names(40))} <= 1; {' + '.join(names(40))} >= 39"
    assert lg.project(rows, "x1 x2", time_limit=60).vertices == ((0, 1), (1, 0), (1, 1))


@pytest.mark.parametrize("onto", ["z, x", ["z", 0], (2, 0), sympy.symbols("z x"), iter("zx")])
def test_the_variables_keep_the_order_given(onto):
    shadow = lg.project("x = 1; y = 2; z = 3", onto)
    assert (shadow.variables, shadow.vertices) == (("z", "x"), ((3, 1),))


@pytest.mark.parametrize("function", [lg.project, lg.fourier_motzkin])
@pytest.mark.parametrize(
    ("chosen", "message"),
    [
        ("w", "no variable w"),
        ([2], "no variable 2"),
        (["x", 0], "x is named twice"),
        ([True, False], "give a name, or an index"),
    ],
)
def test_bad_variables(function, chosen, message):
    with pytest.raises(lg.InputError, match=message):
        function("x <= y", chosen)


def test_a_limit_keeps_the_finished_steps(monkeypatch):
    monkeypatch.setattr(eliminator, "MAX_ENTRIES", 1)
    with pytest.raises(lg.LimitReached, match="1 of 2 variables eliminated") as caught:
        lg.fourier_motzkin("z = x + y; 0 <= z <= 0; x >= 0", "z y")
    assert caught.value.partial.system.variables == ("x", "y")
    assert_right(caught.value.partial)
