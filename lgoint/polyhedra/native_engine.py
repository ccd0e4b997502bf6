"""Extreme rays by the kernel. Small cones get the double description method alone, and others a portfolio."""

from __future__ import annotations

from lgoint._kernel.core import Rows
from lgoint.polyhedra.conversion.insertion import Insertion, RaysAndLines, by_graph, suits_graph
from lgoint.polyhedra.conversion.insertion import double_description as double_description
from lgoint.polyhedra.conversion.insertion import insertion_order as insertion_order
from lgoint.runtime import Method, Steps, Withdrawn, finish, race
from lgoint.runtime.scheduler import TURN, restarted

HEAD_START = 2 * TURN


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
    if suits_graph(rows, equations):
        refuters = [Method(_if_empty(rows, equations), spent=HEAD_START)] if needs_point else []
        if found := (yield from race(Method(by_graph(rows, equations)), *refuters)):
            return found
    begun = Insertion(rows, equations)
    if found := begun.advance(HEAD_START):
        return found
    yield
    from lgoint.polyhedra.conversion.portfolio import Portfolio

    return (yield from Portfolio(rows, equations, extreme_ray_steps).steps(begun, needs_point=needs_point))


def _if_empty(rows: Rows, equations: Rows) -> Steps[RaysAndLines]:
    from lgoint.polyhedra.conversion.portfolio import Portfolio

    if (yield from restarted(Portfolio(rows, equations, extreme_ray_steps).has_point)):
        raise Withdrawn("the polyhedron is not empty")
    return rows.take([]), rows.take([])
