"""A polyhedron that is known by its support function, grown from within (Lassez and Lassez).

Each facet of the hull of the generators so far is either valid, or yields a generator beyond it. So the work
follows the size of the answer, whatever the polyhedron is an image or a sum of.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

from lgoint._kernel.core import Rows
from lgoint._kernel.polyhedra import DoubleDescription
from lgoint.exact import IntVector, dot, negated
from lgoint.exact.vectors import primitive
from lgoint.polyhedra.cones import Cone
from lgoint.runtime import Steps, charge, checkpoint, watch

Support: TypeAlias = Callable[[IntVector], Sequence[int]]
"""For a row (b, -a), a point (t, x) that maximises a·x, or else a direction (0, r) in which that grows."""

_QUERY_WORK, _FACETS_AT_ONCE = 40_000, 4


def grown(start: Cone, support: Support) -> Steps[tuple[Cone, Cone]]:
    """The cone over the polyhedron, and its dual. `start` has at least one of its points."""
    width, found = start.width, []
    dual = DoubleDescription(width)
    dual.add_equations(start.lines, watch())
    dual.add_inequalities(start.rays, watch())

    def is_valid(row: IntVector) -> bool:
        charge(_QUERY_WORK + 2 * dual.ray_count())
        generator = support(row)
        if dot(row, generator) >= 0:
            return True
        found.append(primitive(generator))
        dual.add_inequalities(Rows(found[-1:], width), watch())
        return False

    # A line that is an equation stays as it is when others go.
    equations = set[IntVector]()
    while line := next((line for line in dual.lines().tuples() if line not in equations), None):
        if is_valid(line) and is_valid(negated(line)):
            equations.add(line)
        yield
    serial = confirmed = 0
    while True:
        serials, facets = dual.rays_after(serial, _FACETS_AT_ONCE)
        if not serials:
            return Cone(start.rays.stack(Rows(found, width)), start.lines), Cone(dual.rays(), dual.lines())
        for serial, facet in zip(serials, facets.tuples(), strict=True):  # noqa: B007
            if not is_valid(facet):
                break
            confirmed += 1
        checkpoint("facets confirmed", confirmed)
        yield
