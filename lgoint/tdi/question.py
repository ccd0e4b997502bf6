"""The test for total dual integrality."""

from __future__ import annotations

from typing import Literal

from lgoint.exact import dot
from lgoint.model import ModelLike, Program, System, as_written
from lgoint.results.blocks import counted
from lgoint.runtime import LimitReached, ProgressOption, finish, limits, require_choice, stopped_knowing
from lgoint.tdi.faces import Failure, distinct_halves
from lgoint.tdi.methods import METHODS, Test
from lgoint.tdi.result import FractionalDual, TDIVerdict


def is_tdi(
    system: ModelLike,
    *,
    method: Literal["auto", "walk", "conversion", "perfect-graph", "sampling"] = "auto",
    time_limit: float | None = None,
    progress: ProgressOption = None,
) -> TDIVerdict:
    """Whether the dual of max c·x has an integer optimum for every integer c where the maximum is finite.

    Parameters
    ----------
    system
        A `System`, a `Program`, typed text or sympy relations. The constraints count as written: scaling one,
        or adding a redundant one, can change the answer. An equation counts as two inequalities.
    method
        ``"walk"`` goes from one minimal face to the next, and ``"conversion"`` lists them at once.
        ``"perfect-graph"`` is for x >= 0 with rows x(S) <= 1, and ``"sampling"`` can only find a "no".
        ``"auto"`` lets them take turns, after a test for total unimodularity.
    time_limit, progress
        See `limits`.

    Returns
    -------
    TDIVerdict
        True or false. The `certificate` of a "no" holds an integer `objective` with no integer dual optimum.
        An infeasible system is TDI vacuously.

    Raises
    ------
    InputError
        For a bare polyhedron, which does not determine the constraints.
    LimitReached
        At the time limit, where it says how many minimal faces have passed; or if `method` gives up.

    Notes
    -----
    By complementary slackness a dual optimum combines the constraints that are tight at an optimal face. So a
    feasible system is TDI iff at each minimal face the tight constraints are a Hilbert basis. A totally
    unimodular matrix settles it at once. With integer right-hand sides, the polyhedron of a TDI system is
    integral [1]_.

    References
    ----------
    .. [1] J. Edmonds and R. Giles, "A min-max relation for submodular functions on graphs", Annals of
       Discrete Mathematics 1, 1977.
    .. [2] A. Schrijver, "Theory of Linear and Integer Programming", Wiley, 1986.

    Examples
    --------
    >>> is_tdi("x + y <= 0; x - y <= 0").certificate.objective
    (1, 0)
    >>> bool(is_tdi("x + y <= 0; x - y <= 0; x <= 0"))
    True
    """
    require_choice("method", method, METHODS)
    with limits(time_limit, progress):
        rows = as_written(system, "TDI")
        test = Test(rows)
        try:
            failure, count, reason = finish(test.steps(method))
        except (LimitReached, KeyboardInterrupt) as error:
            if test.walk is None:
                raise
            passed = counted(test.passed, "minimal face")
            known = f"The tight constraints are a Hilbert basis at {passed}, of {test.walk.found} or more."
            raise stopped_knowing(error, known) from None
        return TDIVerdict(rows, failure and _fractional_dual(rows, failure), count, reason)


def _fractional_dual(system: System, failure: Failure) -> FractionalDual:
    from lgoint.hilbert.holes import in_whole_cone
    from lgoint.lp.solver import solve_lp

    point, normals, hole = failure
    tight = tuple(i for i, row in enumerate(system) if not row.slack(point))
    hole = in_whole_cone(hole, normals, [row[:-1] for row in distinct_halves(system, tight)])
    dual = solve_lp(Program(system, hole.point)).dual
    assert dual is not None
    return FractionalDual(hole.point, point, dot(hole.point, point), tight, dual, hole.grading, hole.farkas)
