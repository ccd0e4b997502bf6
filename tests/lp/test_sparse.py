import random
import subprocess
import sys
from fractions import Fraction

import highspy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lgoint._kernel.lp import Proposer, ScaledProgram, SparseSimplex
from lgoint.exact.linalg import rank
from lgoint.exact.vectors import dot
from lgoint.lp import highs, sparse
from lgoint.lp.form import BoundedForm
from lgoint.lp.solver import LinearOptimizer, solve_lp
from lgoint.model.program import Program
from lgoint.model.system import System
from lgoint.runtime.control import watch
from lgoint.runtime.errors import LimitReached
from tests.lp.certificates import assert_certified, assert_feasible
from tests.strategies import huge_integers, small_rationals, systems, vectors

PROPOSERS = ["tableau", "highs"]


def force(patch, proposer):
    patch.setattr(sparse, "MAX_DENSE_SIDE", -1)
    patch.setattr(sparse, "MAX_OWN_ROWS", -1 if proposer == "highs" else 10**9)


def packing(height, width, seed=0):
    draw = random.Random(seed)
    A = [[draw.randint(1, 999) * (draw.random() < 0.3) for _ in range(width)] for _ in range(height)]
    A += [[-int(i == j) for j in range(width)] for i in range(width)]
    b = [draw.randint(500, 999) for _ in range(height)] + [0] * width
    return Program(System(A, b), [draw.randint(1, 999) for _ in range(width)])


@pytest.mark.parametrize("proposer", PROPOSERS)
@given(data=st.data())
def test_every_answer_of_a_warm_optimizer_proves_itself(proposer, data):
    entries = data.draw(st.sampled_from([small_rationals, st.one_of(small_rationals, huge_integers)]))
    system = data.draw(systems(4, 8, entries))
    with pytest.MonkeyPatch.context() as patch:
        force(patch, proposer)
        optimizer = LinearOptimizer(system)
    for sense in ("max", "min", "max"):
        solution = optimizer.solve(data.draw(vectors(len(system.variables), entries)), sense, 3)
        assert_certified(solution)
        if solution.status == "optimal":
            assert rank([row.coefficients for row in system if row.slack(solution.x) == 0]) == rank(system.A)


@pytest.mark.parametrize("proposer", PROPOSERS)
@pytest.mark.parametrize("digits", [12, 30, 400])
def test_where_floats_fail(proposer, digits, monkeypatch, capfd):
    force(monkeypatch, proposer)
    N = 10**digits
    for text, status, value in [
        (f"max y; x + y <= 1; -{N}x - {N - 1}y <= 0", "optimal", N),
        (f"max x; {N}x + {N}y <= {N}; {N}x + {N}y >= {N + 1}", "infeasible", None),
        (f"max {N + 1}x - {N}y; x - y <= 1", "unbounded", None),
        (f"min x + {N}y; x + {N + 1}y >= 1; x, y >= 0", "optimal", Fraction(N, N + 1)),
        (f"max x + y; x + {N}y <= {N}; {N}x + y <= {N}", "optimal", Fraction(2 * N, N + 1)),
    ]:
        solution = solve_lp(text)
        assert (solution.status, solution.value) == (status, value)
        assert_certified(solution)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("proposer", PROPOSERS)
def test_the_proposals_for_a_benign_program_are_optimal(proposer):
    program = packing(40, 60)
    form, draw = BoundedForm(program.system), random.Random(1)
    data = form.sparse_rows, form.width, form.bounds
    exact, scaled = SparseSimplex(*data), ScaledProgram(*data)
    tableau, solver = Proposer(scaled), highs.HighsProposer(scaled)
    for _ in range(8):
        objective = draw.sample(range(-99, 999), form.width)
        basis, _ = solver.propose(objective) if proposer == "highs" else tableau.propose(objective, watch())
        assert exact.maximize(objective, watch()) == "optimal"
        assert basis == exact.basis()


@pytest.mark.parametrize("proposer", PROPOSERS)
@pytest.mark.parametrize("status", ["infeasible", "unbounded"])
def test_a_proposal_names_the_variable_that_proves_it(proposer, status):
    program = packing(30, 40)
    A, b, objective = program.system.A, program.system.b, program.objective
    if status == "infeasible":
        system = System([*A, [-c for c in objective]], [*b, -int(solve_lp(program).value) - 1])
    else:
        system = System(A[:35], b[:35])
    form = BoundedForm(system)
    data = form.sparse_rows, form.width, form.bounds
    exact, scaled = SparseSimplex(*data), ScaledProgram(*data)
    if proposer == "highs":
        basis, suspect = highs.HighsProposer(scaled).propose(objective)
    else:
        basis, suspect = Proposer(scaled).propose(objective, watch())
    exact.propose(basis)
    exact.suspect(suspect)
    assert (exact.maximize(objective, watch()), exact.basis().count("b")) == (status, len(form.sparse_rows))
    assert [letter == "b" for letter in exact.basis()] == [letter == "b" for letter in basis]
    assert (basis[suspect] == "b") == (status == "infeasible")
    assert status == "unbounded" or exact.multipliers()[0][suspect] != 0


@pytest.mark.parametrize("fault", ["crashes", "idles", "lies", "is missing"])
def test_a_faulty_highs_changes_no_answer(fault, monkeypatch):
    program = packing(12, 15)
    expected, draw = solve_lp(program), random.Random(0)

    def lie(_):
        basis, statuses = highspy.HighsBasis(), list(highspy.HighsBasisStatus.__members__.values())
        basis.valid, basis.col_status, basis.row_status = True, draw.choices(statuses, k=19), statuses
        return basis

    force(monkeypatch, "highs")
    if fault == "is missing":
        monkeypatch.setitem(sys.modules, "highspy", None)
    elif fault == "lies":
        monkeypatch.setattr(highspy.Highs, "getBasis", lie)
    else:
        monkeypatch.setattr(highspy.Highs, "run", lambda _: 1 / 0 if fault == "crashes" else None)
    solution = solve_lp(program)
    assert solution.value == expected.value
    assert_certified(solution)


def test_an_interruption_stops_highs(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    program = packing(150, 200)
    form = BoundedForm(program.system)
    proposer = highs.HighsProposer(ScaledProgram(form.sparse_rows, form.width, form.bounds))
    with monkeypatch.context() as patch:
        patch.setattr(highs, "_POLL_SECONDS", 0)
        patch.setattr(highs, "checkpoint", interrupt)
        with pytest.raises(KeyboardInterrupt):
            proposer.propose(program.objective)
    assert proposer._highs.getModelStatus() == highspy.HighsModelStatus.kInterrupt
    proposer.propose(program.objective)
    assert proposer._highs.getModelStatus() == highspy.HighsModelStatus.kOptimal


def test_a_stopped_solve_gives_its_feasible_point(monkeypatch):
    def stop(progress):
        if progress.done:
            raise LimitReached("enough")

    program = packing(200, 300)
    force(monkeypatch, "highs")
    monkeypatch.setattr(highs.HighsProposer, "propose", lambda *_: ("", None))
    with pytest.raises(LimitReached) as caught:
        solve_lp(program, progress=stop)
    assert_feasible(program, caught.value.partial)
    assert f"feasible point of value {dot(program.objective, caught.value.partial)}." in str(caught.value)


def test_a_program_of_middle_size_does_not_import_highs():
    text = "max x0; x300 <= 7; " + "; ".join(f"x{i} <= x{i + 1} + 1" for i in range(300))
    code = f"import sys, lgoint.lp; print(lgoint.lp.solve_lp({text!r}).value, 'highspy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["307", "False"]
