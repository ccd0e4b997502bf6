"""Extreme rays by the kernel. Small cones get the double description method alone, and others a portfolio."""

from __future__ import annotations

from lgoint._kernel.core import Rows
from lgoint.polyhedra.conversion.insertion import (
    WORK_ALONE,
    Insertion,
    RaysAndLines,
    by_graph,
    insertion_order,
    suits_graph,
)
from lgoint.runtime import Method, Steps, finish, race
from lgoint.runtime.scheduler import TURN, restarted

HEAD_START = 2 * TURN
"""The work that the lexicographic order gets before linear programs are tried."""
_GRAPH_WORK_PER_ENTRY = 1500


def extreme_rays(inequalities: Rows, equations: Rows, *, needs_point: bool = False) -> RaysAndLines:
    """The extreme rays and a basis of the lines of {x : inequalities·x >= 0, equations·x = 0}.

    With `needs_point`, the inequalities include x[0] >= 0, and the answer may be empty if x[0] must be 0.
    """
    return finish(extreme_ray_steps(inequalities, equations, needs_point=needs_point))


def extreme_ray_steps(
    inequalities: Rows, equations: Rows, *, needs_point: bool = False
) -> Steps[RaysAndLines]:
    """`extreme_rays` as a method for the scheduler."""
    rows = insertion_order(inequalities)
    steps = _by_search(rows, equations, needs_point)
    if suits_graph(rows, equations):
        delay = WORK_ALONE + _GRAPH_WORK_PER_ENTRY * len(rows) * rows.width
        steps = race(Method(by_graph(rows, equations)), Method(steps, spent=delay), independent=True)
    return (yield from steps)


def _by_search(rows: Rows, equations: Rows, needs_point: bool) -> Steps[RaysAndLines]:
    begun = Insertion(rows, equations)
    # One linear program may show that constraints have no solution, which is worth an early try.
    if found := (yield from begun.steps_until(HEAD_START if needs_point else WORK_ALONE)):
        return found
    from lgoint.polyhedra.conversion.portfolio import Portfolio

    return (yield from Portfolio(rows, equations, extreme_ray_steps).steps(begun, needs_point=needs_point))


def has_point(inequalities: Rows, equations: Rows) -> Steps[bool]:
    """By a linear program, whether x[0] can be positive. The inequalities include x[0] >= 0."""
    from lgoint.polyhedra.conversion.portfolio import Portfolio

    return (yield from restarted(Portfolio(inequalities, equations, extreme_ray_steps).has_point))


def extreme_generators(rays: Rows, lines: Rows) -> Steps[RaysAndLines]:
    """By linear programs, the same cone with nothing to spare."""
    from lgoint.polyhedra.conversion import redundancy

    return (yield from redundancy.extreme_generators(rays, lines))
