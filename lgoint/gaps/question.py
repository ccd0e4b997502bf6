"""The integrality gap of one objective."""

from __future__ import annotations

from lgoint.exact import format_number
from lgoint.gaps.result import IntegralityGap
from lgoint.mip.lazy import needs_separation, over_more_constraints, solve_relaxation
from lgoint.mip.partial import PartialSolution
from lgoint.mip.question import separate_integers, solve_from_relaxation
from lgoint.model import ModelLike, Program, as_model, integer_variables
from lgoint.runtime import InputError, LimitReached, ProgressOption, Unfinished, limits, stopped_knowing
from lgoint.unimodular.short_cut import is_integral_by_unimodularity


def integrality_gap(
    program: ModelLike, *, time_limit: float | None = None, progress: ProgressOption = None
) -> IntegralityGap:
    """Compare a program's optimum with that of its linear relaxation.

    Parameters
    ----------
    program
        A program, or typed text with an objective. If no variable is marked integer, all are.
    time_limit, progress
        See `limits`.

    Returns
    -------
    IntegralityGap
        With `lp_value`, `ip_value`, `difference`, `ratio` and both solutions.

    Raises
    ------
    InputError
        If the objective depends on no variable.
    LimitReached, Interrupted
        At the time limit, or on Ctrl-C. Once the relaxation is solved, its `partial` is a `PartialSolution`.

    Notes
    -----
    Every integer solution is a solution of the linear relaxation, so the relaxation's optimum is at least as
    good. The gap says how much better it is. There is none if the matrix is totally unimodular and the
    right-hand sides are integers [1]_.

    References
    ----------
    .. [1] A. J. Hoffman and J. B. Kruskal, "Integral boundary points of convex polyhedra", in Linear
       Inequalities and Related Systems, Princeton University Press, 1956.

    Examples
    --------
    >>> print(integrality_gap("max 5x + 3y; 11x + 7y <= 37; x, y >= 0"))
    LP relaxation:   185/11, at x = 37/11, y = 0
    Integer program: 16, at x = 2, y = 2
    Difference:      9/11
    Ratio:           185/176
    """
    with limits(time_limit, progress):
        model = as_model(program)
        if not isinstance(model, Program) or not any(model.objective):
            raise InputError(
                "an integrality gap needs an objective that depends on a variable, such as 'max x + y'"
            )
        program = model.with_integers(integer_variables(model))
        relaxed = solve_relaxation(program)
        try:
            if not needs_separation(program):
                # Under total unimodularity the relaxation's optimum is integer, so no search starts.
                is_unimodular = is_integral_by_unimodularity(program.system)
                return IntegralityGap(relaxed, solve_from_relaxation(program, relaxed), is_unimodular)
            solution = separate_integers(program, relaxed)
            return IntegralityGap(over_more_constraints(relaxed, solution.program.system), solution)
        except (LimitReached, KeyboardInterrupt) as error:
            if relaxed.value is None:
                raise
            known = f"The relaxation's value is {format_number(relaxed.value)}."
            if isinstance(error, Unfinished) and error.known:
                raise error.knowing(f"{known} {error.known}", error.partial) from None
            partial = PartialSolution(program, None, None, relaxed.value)
            raise stopped_knowing(error, known, partial) from None
