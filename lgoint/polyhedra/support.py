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
from lgoint.polyhedra.conversion.insertion import double_description
from lgoint.runtime import Steps, charge, checkpoint, watch

Support: TypeAlias = Callable[[IntVector], Sequence[int]]
"""For a row (b, -a), a point (t, x) that maximises a·x, or else a direction (0, r) in which that grows."""
Violator: TypeAlias = Callable[[IntVector], Steps[IntVector | None]]
"""For a row (b, -a), a generator beyond it; None if it is valid."""

_QUERY_WORK, _FACETS_AT_ONCE = 40_000, 4


def grow(
    dual: DoubleDescription, violator: Violator, equations: list[IntVector], facets: list[IntVector]
) -> Steps[None]:
    """Cuts `dual` with generators until all its rows are valid. The lists get the confirmed ones."""

    def holds(row: IntVector) -> Steps[bool]:
        if (generator := (yield from violator(row))) is not None:
            dual.add_inequalities(Rows([generator], len(row)), watch())
        return generator is None

    # A line that is an equation is orthogonal to every new generator, so it stays as it is.
    while line := next((line for line in dual.lines().tuples() if line not in equations), None):
        if (yield from holds(line)) and (yield from holds(negated(line))):
            equations.append(line)
        yield
    serial = 0
    while True:
        serials, tentative = dual.rays_after(serial, _FACETS_AT_ONCE)
        if not serials:
            return
        for serial, facet in zip(serials, tentative.tuples(), strict=True):  # noqa: B007
            if not (yield from holds(facet)):
                break
            if any(facet[1:]):
                facets.append(facet)
        yield


def grown(start: Cone, support: Support) -> Steps[tuple[Cone, Cone]]:
    """The cone over the polyhedron, and its dual. `start` has at least one of its points."""
    dual, found, facets = double_description(*start), list[IntVector](), list[IntVector]()

    def violator(row: IntVector) -> Steps[IntVector | None]:
        checkpoint("facets confirmed", len(facets))
        charge(_QUERY_WORK + 2 * dual.ray_count())
        yield from ()
        if dot(row, generator := support(row)) >= 0:
            return None
        found.append(primitive(generator))
        return found[-1]

    yield from grow(dual, violator, [], facets)
    return Cone(start.rays.stack(Rows(found, start.width)), start.lines), Cone(dual.rays(), dual.lines())
