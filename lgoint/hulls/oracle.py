"""Growing the integer hull from within, by one integer program for each tentative facet.

If no integer point violates a facet of the hull of the points so far, it is a facet of the integer hull;
otherwise the worst violator joins the points. A non-empty integer hull has the recession cone of its
relaxation (Meyer), so the rays and lines are known from the start and every such program is bounded.
"""

from __future__ import annotations

from dataclasses import replace

from lgoint._kernel.core import Rows
from lgoint.exact import IntVector, Vector, dot, negated
from lgoint.exact.vectors import scale_to_integers
from lgoint.hulls.approximation import Approximation
from lgoint.hulls.relaxation import integer_vertices
from lgoint.mip.optimizer import IntegerOptimizer
from lgoint.polyhedra.cones import Cone
from lgoint.polyhedra.conversion.insertion import double_description, insertion_order
from lgoint.polyhedra.support import grow
from lgoint.results.blocks import counted
from lgoint.runtime import Steps, charge, checkpoint, limits, watch
from lgoint.runtime.scheduler import restarted

_PROGRAM_WORK = 40_000
_MOST_VERTICES = 20_000
"""A relaxation with more vertices than this is not converted."""


class Growth:
    def __init__(self, known: Approximation) -> None:
        # The copy has a cache of its own, so that no rival changes the work that is done here.
        self._known, self._frame = known, replace(known.frame)
        self._optimizer = IntegerOptimizer(self._frame.system, range(len(self._frame.widths)))
        self._points: list[IntVector] = []

    def steps(self) -> Steps[tuple[Cone, Cone | None]]:
        """The cone over the hull and, unless that is empty, its dual. Each step is an integer program."""
        known = self._known
        first = yield from self._best_point((0,) * (known.width - 1), None)
        if first is None:
            return Cone.of((), (), known.width), None
        known.points = self._points = [_homogeneous(first)]
        rays, lines = known.directions = yield from restarted(lambda: self._frame.recession_cone)
        # In lexicographic order the relaxation's integer vertices keep the hulls on the way small, which the
        # oracle's order does not.
        vertices, hull = yield from integer_vertices(self._frame, _MOST_VERTICES)
        self._points[:] = dict.fromkeys([*self._points, *vertices])
        if hull is not None:
            return hull
        self._dual = double_description(insertion_order(rays), lines)
        for point in insertion_order(Rows(self._points, known.width)).tuples():
            self._dual.add_inequalities(Rows([point], known.width), watch())
            yield
        yield from grow(self._dual, self._violator, known.equations, known.facets)
        cone = Cone(Rows(self._points, known.width).stack(rays), lines)
        return cone, Cone(self._dual.rays(), self._dual.lines())

    def _violator(self, inequality: IntVector) -> Steps[IntVector | None]:
        """The point that violates (b, -a) most, which is also noted; None if that is valid for the hull."""
        detail = counted(len(self._points), "tentative vertex", "tentative vertices")
        checkpoint("facets confirmed", len(self._known.facets), self._dual.ray_count(), detail)
        charge(_PROGRAM_WORK + self._dual.ray_count())
        yield
        normal = negated(inequality[1:])
        if (point := (yield from self._best_point(normal, inequality[0]))) is None:
            return None
        self._points.append(_homogeneous(point))
        self._known.supports.append(scale_to_integers((dot(normal, point), *inequality[1:])))
        return self._points[-1]

    def _best_point(self, normal: IntVector, rhs: int | None) -> Steps[Vector | None]:
        def solve() -> Vector | None:
            with limits(progress=False):
                return self._optimizer.maximize(normal, above=rhs)

        return restarted(solve)


def _homogeneous(point: Vector) -> IntVector:
    return scale_to_integers((1, *point))
