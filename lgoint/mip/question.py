"""Linear and mixed-integer programs."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from lgoint.exact import Number, quotient, simplify
from lgoint.lp.form import BoundedForm
from lgoint.lp.solution import Solution
from lgoint.methods.catalogue import Method, run_method
from lgoint.mip.gomory import with_gomory_cuts
from lgoint.mip.lazy import needs_separation, solve_lazily, solve_relaxation
from lgoint.mip.optimizer import IntegerOptimizer
from lgoint.mip.oracle import LazyRows, Oracle, Oracles
from lgoint.mip.partial import PartialSolution, stopped_with
from lgoint.mip.strategy import needs_no_lattice, small_node_limit
from lgoint.mip.tree import HybridTree, Incumbent
from lgoint.model import ImplicitSystem, ModelLike, Program, as_program, to_count
from lgoint.runtime import InputError, LimitReached, ProgressOption, limits


def solve(
    problem: ModelLike,
    *,
    relax: bool = False,
    method: Method | None = None,
    gomory_rounds: int = 0,
    lazy_rows: LazyRows | None = None,
    separate_fractional: bool = False,
    time_limit: float | None = None,
    progress: ProgressOption = None,
) -> Solution:
    """Solve a linear or mixed-integer program exactly.

    Parameters
    ----------
    problem
        A program, or typed text. Only the variables marked integer are so. Without an objective any
        feasible point is optimal. A model of `lgoint.families` with many constraints gets them as they are
        needed, and the solution's `program` has just those.
    relax
        Whether to ignore the marks, and solve the linear relaxation.
    method
        For a linear program, a textbook method such as ``"ellipsoid"``; see `lgoint.methods`.
    gomory_rounds
        How many rounds of Gomory's mixed-integer cuts to add before branching.
    lazy_rows
        For constraints too many to write out: a function that takes a point, integer where it must be, and
        returns some of those that it violates, or none. The solution's `program` has the constraints that
        were added.
    separate_fractional
        Whether `lazy_rows` also gets fractional points, which can shorten the search by far. What it returns
        for them must hold for all solutions too.
    time_limit, progress
        See `limits`.

    Returns
    -------
    Solution
        Optimal, infeasible or unbounded.

    Raises
    ------
    InputError
        For an unknown `method`, or if `lazy_rows` returns anything but constraints.
    LimitReached, Interrupted
        At the time limit, or on Ctrl-C. Once the relaxation is solved, its `partial` is a `PartialSolution`.

    Notes
    -----
    For rational data, a mixed-integer program with a feasible point is unbounded exactly if its relaxation is
    (Meyer). Otherwise it has an optimum, which branch-and-bound [1]_ finds. Floating point may suggest a
    basis or a branch, but each answer is confirmed in exact arithmetic.

    References
    ----------
    .. [1] A. H. Land and A. G. Doig, "An automatic method of solving discrete programming problems",
       Econometrica 28, 1960.
    .. [2] A. Schrijver, "Theory of Linear and Integer Programming", Wiley, 1986.

    Examples
    --------
    >>> knapsack = "max 5x + 3y; 11x + 7y <= 37; x, y >= 0; int x, y"
    >>> solution = solve(knapsack)
    >>> solution.value, solution.x, solution["y"]
    (16, (2, 2), 2)
    >>> solve(knapsack, relax=True).value
    Fraction(185, 11)
    """
    gomory_rounds = to_count(gomory_rounds, "the number of rounds of cuts", 0)
    if not (lazy_rows is None or callable(lazy_rows)):
        raise InputError("lazy_rows must be a function from a point to the constraints that it violates")
    with limits(time_limit, progress):
        program = as_program(problem).relaxation() if relax else as_program(problem)
        if method is not None:
            by_method = partial(_by, method)
            return by_method(program) if lazy_rows is None else solve_lazily(program, lazy_rows, by_method)
        if lazy_rows is None:
            return _solve(program, gomory_rounds)
        separating = partial(_solve, gomory_rounds=gomory_rounds, oracles=[(lazy_rows, separate_fractional)])
        return solve_lazily(program, lazy_rows, separating)


def _by(method: str, program: Program) -> Solution:
    return run_method(method, program).solution


def _solve(program: Program, gomory_rounds: int, oracles: Oracles = ()) -> Solution:
    relaxed = solve_relaxation(program)
    if not program.integers:
        return relaxed
    if needs_separation(program):
        return separate_integers(program, relaxed, gomory_rounds, oracles)
    try:
        tightened, tighter = with_gomory_cuts(program, relaxed, gomory_rounds)
    except (LimitReached, KeyboardInterrupt) as error:
        known = PartialSolution(program, None, None, relaxed.value)
        raise stopped_with(error, known) from None
    oracle = Oracle(program, oracles) if oracles else None
    solution = solve_from_relaxation(tightened, tighter, oracle)
    stated = program.with_rows(oracle.added) if oracle and oracle.added else program
    return replace(solution, program=stated, farkas=relaxed.farkas)


def separate_integers(
    program: Program, relaxed: Solution, gomory_rounds: int = 0, oracles: Oracles = ()
) -> Solution:
    """Go on from `solve_relaxation`, whose constraints stay in front."""
    assert isinstance(program.system, ImplicitSystem)
    start, system = program.with_system(relaxed.program.system), program.system
    known = None if relaxed.value is None else PartialSolution(start, None, None, relaxed.value)
    if relaxed.x is not None and known and all(relaxed.x[j].denominator == 1 for j in program.integers):
        return replace(relaxed, program=start, dual=None, nodes=0)
    separating = partial(
        _solve, gomory_rounds=gomory_rounds, oracles=[(system.violated_in_families, True), *oracles]
    )
    return solve_lazily(start, system.violated, separating, known)


def solve_from_relaxation(program: Program, relaxed: Solution, oracle: Oracle | None = None) -> Solution:
    """Solve `program`, given the solution of its relaxation, with the rows that the `oracle` gets to add."""
    if relaxed.value is None:
        oracle = None
    if relaxed.x is None or (not oracle and all(relaxed.x[j].denominator == 1 for j in program.integers)):
        return replace(relaxed, program=program, dual=None, nodes=0)
    # With an unbounded relaxation only feasibility is in question.
    sign = 0 if relaxed.value is None else 1 if program.sense == "max" else -1
    incumbent, factor = Incumbent.of([sign * entry for entry in program.objective], program.integers)
    if relaxed.value is not None:
        incumbent.lower_ceiling(sign * factor * (relaxed.value - program.constant))
        incumbent.shown_as = quotient(sign, factor), program.constant
    try:
        _settle(program, incumbent, oracle)
    except (LimitReached, KeyboardInterrupt) as error:
        known = (
            _partial_solution(program, incumbent, sign * factor)
            if sign
            else PartialSolution(program, None, None, None)
        )
        raise stopped_with(error, known) from None
    x, nodes = incumbent.point, incumbent.nodes
    if x is None:
        return Solution(program, "infeasible", nodes=nodes)
    if relaxed.value is None:
        return Solution(program, "unbounded", x=x, ray=relaxed.ray, nodes=nodes)
    return Solution(program, "optimal", program.value_at(x), x, nodes=nodes)


def _settle(program: Program, incumbent: Incumbent, oracle: Oracle | None) -> None:
    """Where branching on variables might not end, the oracle may be left out of the rest of the search."""
    if oracle:
        form, integers = BoundedForm(program.system, program.integers), program.integers
        node_limit = None if needs_no_lattice(form, integers) else small_node_limit(len(integers))
        if HybridTree(form, integers, oracle).improve(incumbent, node_limit):
            return
        program = program.with_rows(oracle.added)
    IntegerOptimizer(program.system, program.integers).settle(incumbent)


def _partial_solution(program: Program, incumbent: Incumbent, factor: Number) -> PartialSolution:
    """The incumbent and the dual bound of a search whose costs are `factor` times the objective."""
    bound = max(limit for limit in (incumbent.floor, incumbent.ceiling) if limit is not None)
    value = None if incumbent.point is None else program.value_at(incumbent.point)
    dual_bound = simplify(quotient(bound, factor) + program.constant)
    return PartialSolution(program, incumbent.point, value, dual_bound)
