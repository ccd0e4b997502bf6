"""Programs with too many constraints to write out: a callback supplies those that a candidate violates.

An optimum over some of the constraints that satisfies all the others is an optimum over all.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from dataclasses import replace

from lgoint.exact import Number, Vector, quotient
from lgoint.exact.vectors import combination
from lgoint.lp.solution import Solution
from lgoint.lp.solver import solve_lp
from lgoint.mip.oracle import LazyRows, violated_rows
from lgoint.mip.partial import PartialSolution, stopped_with
from lgoint.model import Constraint, ImplicitSystem, Program, System
from lgoint.runtime import LimitReached, Unfinished, checkpoint, stopped_knowing, without_limits

_AVERAGED_OPTIMA = 16
_FARTHEST_PROBE = 256
"""An unbounded ray is followed for up to 2 to this power of its steps."""


def needs_separation(program: Program) -> bool:
    return isinstance(program.system, ImplicitSystem) and not program.system.is_short


def solve_relaxation(program: Program) -> Solution:
    """The linear relaxation's solution. Of a long `ImplicitSystem` it has only the constraints needed."""
    if not needs_separation(program):
        return solve_lp(program)
    assert isinstance(program.system, ImplicitSystem)
    system, size = program.system, len(program.variables)
    recent: deque[Vector] = deque(maxlen=_AVERAGED_OPTIMA)

    def violated(point: Vector) -> list[Constraint]:
        # Small cuts only move a violation elsewhere. The mean of the last optima violates larger ones.
        recent.append(point)
        rows = system.violated(point)
        if rows and len(recent) > 2:
            total = combination([1] * len(recent), recent, size)
            rows += system.violated(tuple(quotient(entry, len(recent)) for entry in total))
        return rows

    costs = tuple(entry if program.sense == "min" else -entry for entry in program.objective)
    guesses = [x for family in system.families for x in family.guesses(costs) if not system.violated(x)]

    def solve(part: Program) -> Solution:
        # Where optima tie, it takes many cuts to remove all infeasible ones. The duals fit any optimum.
        solution = solve_lp(part)
        return next((replace(solution, x=x) for x in guesses if part.value_at(x) == solution.value), solution)

    try:
        return solve_lazily(program.with_system(system.first_rows(costs)).relaxation(), violated, solve)
    except Unfinished as error:
        if isinstance(error.partial, PartialSolution):
            error.partial = replace(error.partial, program=program)
        raise


def solve_lazily(
    program: Program,
    lazy_rows: LazyRows,
    solve: Callable[[Program], Solution],
    known: PartialSolution | None = None,
) -> Solution:
    """Solve again and again, each time with the constraints that the last optimum violates.

    A `solve` that asks the callback itself needs no second call, unless the relaxation is unbounded.
    """
    added = 0
    while True:
        try:
            checkpoint("constraints added", added)
            solution = solve(program)
            if program.integers and not needs_separation(program):
                program = solution.program
            if solution.x is None:
                return solution
            if solution.ray is None:
                known = PartialSolution(program, None, None, solution.value)
                rows = violated_rows(lazy_rows, solution.x, program)
            else:
                rows = _blocking(lazy_rows, solution.x, solution.ray, program)
        except (LimitReached, KeyboardInterrupt) as error:
            latest = getattr(error, "partial", None)
            if isinstance(latest, PartialSolution):
                with without_limits():
                    known = _checked(latest, known, lazy_rows)
            if known is not None:
                raise stopped_with(error, known) from None
            if latest is not None:
                raise stopped_knowing(error, "No point is known to satisfy all constraints.") from None
            raise
        if not rows:
            return solution
        program, added = program.with_rows(rows), added + len(rows)


def over_more_constraints(solution: Solution, system: System) -> Solution:
    """The same solution for a system with further constraints that it satisfies. Their multipliers are 0."""
    places = {row: index for index, row in enumerate(system)}

    def moved(multipliers: Vector | None) -> Vector | None:
        if multipliers is None:
            return None
        sums: list[Number] = [0] * len(system)
        for row, multiplier in zip(solution.program.system, multipliers, strict=True):
            sums[places[row]] += multiplier
        return tuple(sums)

    program = solution.program.with_system(system)
    return replace(solution, program=program, dual=moved(solution.dual), farkas=moved(solution.farkas))


def _blocking(lazy_rows: LazyRows, point: Vector, ray: Vector, program: Program) -> list[Constraint]:
    for power in range(0, _FARTHEST_PROBE + 1, 8):
        if rows := violated_rows(
            lazy_rows, combination([1, 2**power - 1], [point, ray], len(point)), program
        ):
            return rows
    raise LimitReached(
        "lazy_rows accepts every point tried on a ray, and no finite number of points can show unboundedness",
        "The constraints so far leave the objective unbounded.",
    )


def _checked(
    latest: PartialSolution, earlier: PartialSolution | None, lazy_rows: LazyRows
) -> PartialSolution:
    """`latest` without a point that the callback refuses, and with the better of the two bounds."""
    if latest.x is not None and violated_rows(lazy_rows, latest.x, latest.program):
        latest = replace(latest, x=None, value=None)
    bounds = [part.bound for part in (latest, earlier) if part and part.bound is not None]
    return replace(latest, bound=(min if latest.program.sense == "max" else max)(bounds, default=None))
