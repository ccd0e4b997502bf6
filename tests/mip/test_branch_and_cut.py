"""Branch-and-cut, against the search that is exact throughout."""

import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.exact.vectors import dot
from lgoint.lp.form import BoundedForm
from lgoint.mip.optimizer import IntegerOptimizer
from lgoint.mip.tree import HybridTree, Tree
from tests.lp.certificates import assert_feasible
from tests.mip.samples import hard_knapsack, random_program
from tests.mip.test_solver import boxed, brute_force, programs
from tests.strategies import huge_integers, small_integers


def search(kind, program, node_limit=None):
    incumbent, factor = IntegerOptimizer(program.system, program.integers).new_record(program.objective)
    is_complete = kind(BoundedForm(program.system, program.integers), program.integers).improve(
        incumbent, node_limit
    )
    if incumbent.point is not None:
        assert_feasible(program, incumbent.point)
    return incumbent, factor, is_complete


def optimum(kind, program):
    incumbent, _, is_complete = search(kind, program)
    assert is_complete
    return None if incumbent.point is None else dot(program.objective, incumbent.point)


@given(st.one_of(programs(), programs(mixed=False), programs(small_integers | huge_integers)))
def test_agrees_with_brute_force(program):
    program = lg.Program(boxed(program.system), program.objective, integers=program.integers)
    assert optimum(HybridTree, program) == brute_force(program.system, program.objective, program.integers)


@pytest.mark.parametrize("seed", range(60))
def test_agrees_with_the_exact_tree(seed):
    program = random_program(seed)
    assert optimum(HybridTree, program) == optimum(Tree.on_variables, program)


@pytest.mark.parametrize("digits", [8, 13, 17, 30, 400])
def test_differences_that_floats_cannot_see_still_count(digits):
    rng = random.Random(digits)
    weights = [10**digits + rng.randint(0, 9) for _ in range(12)]
    values = [10**digits + rng.randint(0, 9) for _ in range(12)]
    names = [f"x{j}" for j in range(12)]
    row = lg.Constraint(tuple(names), tuple(enumerate(weights)), "<=", 5 * 10**digits + 17)
    program = lg.Program(lg.Program.parse(f"bin {', '.join(names)}"), values).with_rows([row])
    assert optimum(HybridTree, program) == optimum(Tree.on_variables, program)


@pytest.mark.parametrize("node_limit", [1, 3, 20])
@pytest.mark.parametrize("seed", range(12))
def test_a_stopped_search_has_a_true_bound(seed, node_limit):
    program = random_program(seed)
    best = optimum(Tree.on_variables, program)
    incumbent, factor, is_complete = search(HybridTree, program, node_limit)
    if best is not None and not is_complete:
        assert (
            max(limit for limit in (incumbent.floor, incumbent.ceiling) if limit is not None) >= best * factor
        )


def test_a_time_limit_and_ctrl_c_leave_a_solution_and_a_bound():
    program = hard_knapsack()

    def press_ctrl_c(progress):
        if progress.task == "branch-and-bound nodes" and progress.done > 200:
            raise KeyboardInterrupt

    def run_out_of_time(progress):
        if progress.task == "branch-and-bound nodes" and progress.done > 200:
            raise lg.LimitReached("the time limit was reached")

    for stop, kind in ((press_ctrl_c, KeyboardInterrupt), (run_out_of_time, lg.LimitReached)):
        with pytest.raises(kind, match="best solution found") as caught:
            lg.solve(program, progress=stop)
        known = caught.value.partial
        assert_feasible(program, known.x)
        assert program.value_at(known.x) == known.value <= known.bound <= lg.solve(program, relax=True).value


def test_progress_shows_both_bounds_in_the_terms_of_the_objective():
    knapsack, seen = hard_knapsack(), []
    program = lg.Program(knapsack, [Fraction(-c, 2) for c in knapsack.objective], "min", constant=7)

    def note(progress):
        if progress.task == "branch-and-bound nodes" and progress.done > 200:
            seen.append(progress.detail)
            raise KeyboardInterrupt

    with pytest.raises(lg.Interrupted) as caught:
        lg.solve(program, progress=note)
    known = caught.value.partial
    assert [Fraction(part.split()[1]) for part in seen[0].split(", ")] == [known.value, known.bound]
    assert known.bound < known.value


def test_creeping_bounds_on_unbounded_integers_do_not_hold_up_the_lattice_search():
    solution = lg.solve("""
        -3x3 + 9x4 - 16x5 + 6x10 = 8; 15x1 + 17x3 - 2x5 - 14x6 + 3x10 = 3
        x3, x4, x5 >= 0; int x1, x3, x4, x5; bin x6, x10
        0 <= x2, x7, x8, x9, x11 <= 1; int x2, x7, x8, x9, x11
    """)
    assert solution.status == "optimal"
    assert lg.verify(solution)


@pytest.mark.parametrize("digits", [9, 15, 20, 30])
def test_a_huge_penalty_that_is_not_paid_changes_nothing(digits):
    knapsack = hard_knapsack(24, 3)
    names = [*knapsack.variables, "excess"]
    A = [[*row, -(i < 3)] for i, row in enumerate(knapsack.system.A)]
    system = lg.System(A, knapsack.system.b, [row.relation for row in knapsack.system], variables=names)
    program = lg.Program(system, [*knapsack.objective, -(10**digits)], integers=range(24))
    assert lg.solve(program.with_rows(["excess >= 0"])).value == lg.solve(knapsack).value


def test_a_big_m_gives_no_false_optimum():
    rows = "; ".join(f"x{j} <= 10000000000 y{j}; 0 <= x{j} <= 1/2; bin y{j}" for j in range(12))
    solution = lg.solve(f"max {' + '.join(f'x{j} - 0.49 y{j}' for j in range(12))}; {rows}")
    assert solution.value == Fraction(12, 100)


def test_a_reduced_cost_on_the_branching_variable_crosses_no_bounds():
    solution = lg.solve("""
        min -25x1 + 31x2 - x3 + 10x4 - 12x5 - 22x7 - 8x8 + 8x9 - 25x10 - 14x12 - 13x13 + 7x14
        2x1 - 8x2 - 5x3 - 3x4 + 6x5 + 9x7 + 5x8 - 8x9 + 8x10 - x11 + 7x12 - 7x14 <= 60
        9x1 - 7x3 - 7x12 + 6x13 >= -19
        7x2 + 9x3 - 8x5 - 4x9 + 2x10 - 9x12 - 6x13 - 2x14 <= -37
        -4x1 + 9x2 - 5x4 + 5x8 + 6x9 + 3x10 + 7x11 + x12 + 3x13 - 3x14 >= 34
        -9x1 + 3x2 - 5x3 + 5x4 - 2x7 - x8 - 8x9 - 6x10 - 9x13 - 3x14 >= -163/2
        x1 >= 0; x2 >= 0; x3 >= 0; x3 <= 1; 0 >= 0; x4 <= 10; 0 >= 0; x6 >= 0; x7 >= 0
        x8 >= 0; x8 <= 4; x11 >= 0; x11 <= 3; x12 >= 0; x12 <= 4; x13 >= 0; x14 >= 0
        int x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14
    """)
    assert solution.value == -280
    assert lg.verify(solution)
