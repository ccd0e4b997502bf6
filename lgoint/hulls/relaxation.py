"""The relaxation's own vertices. If all are integer it is its own hull, with the same facets."""

from __future__ import annotations

from random import Random

from lgoint.exact import IntVector
from lgoint.hulls.frame import Frame
from lgoint.lp.form import BoundedForm
from lgoint.polyhedra.cones import Cone, dual_within, irredundant
from lgoint.polyhedra.homogeneous import constraint_cone
from lgoint.runtime import Steps, watch
from lgoint.runtime.scheduler import restarted

_PROBES, _LARGEST_WEIGHT = 20, 1000


def integer_vertices(frame: Frame, most: int) -> Steps[tuple[list[IntVector], tuple[Cone, Cone] | None]]:
    """The integer vertices; and if those are all, the cone over the hull and its dual.

    Nothing is returned once the conversion holds more than `most` rays.
    """
    constraints = constraint_cone(frame.system)
    if (cone := (yield from restarted(lambda: dual_within(constraints, most_rays=most)))) is None:
        return [], None
    vertices = cone.points.tuples()
    integer = [point for point in vertices if _is_integer(frame, point)]
    return integer, (cone, irredundant(constraints, cone)) if len(integer) == len(vertices) else None


def seems_integral(frame: Frame) -> bool:
    """Whether a few linear programs all miss a fractional optimum. Only speed depends on this."""
    form, random = BoundedForm(frame.system), Random(0)
    body = form.simplex()
    for _ in range(_PROBES):
        costs = [random.randint(-_LARGEST_WEIGHT, _LARGEST_WEIGHT) for _ in range(form.width)]
        if body.maximize(costs, watch()) == "optimal":
            point, scale = body.point()
            if not _is_integer(frame, (scale, *point)):
                return False
    return True


def _is_integer(frame: Frame, point: IntVector) -> bool:
    return not any(entry % point[0] for entry in point[1 : 1 + len(frame.widths)])
