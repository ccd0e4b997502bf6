"""What is known about an integer hull when a limit ends the search: it lies between two polyhedra."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from lgoint.hulls.approximation import Progress
from lgoint.model import Constraint, System
from lgoint.polyhedra.cones import Cone, joined, product_of
from lgoint.polyhedra.descriptions import Facets, Generators, point_of, readable
from lgoint.polyhedra.homogeneous import HomogeneousRow, inequality_of
from lgoint.polyhedra.polyhedron import Polyhedron
from lgoint.results import Result, exact_json
from lgoint.results.blocks import Blocks, Constraints, Indented, Sentence, Vectors, counted, names
from lgoint.runtime import cached_property, watch

_MOST_SHOWN = 20


@dataclass(frozen=True, eq=False)
class PartialHull(Result):
    """The `partial` of a `LimitReached` from `integer_hull`: ``inner <= hull <= outer``.

    Attributes
    ----------
    relaxation
        The system whose hull was sought.
    equations, facets
        Those that are confirmed.
    supports
        More valid inequalities, each of which touches the hull.
    """

    kind: ClassVar[str] = "partial-hull"
    relaxation: System
    equations: tuple[Constraint, ...]
    facets: tuple[Constraint, ...]
    supports: tuple[Constraint, ...]
    _spanning: Cone = field(repr=False)

    @classmethod
    def of(
        cls, relaxation: System, blocks: Sequence[Progress] | None, is_each_begun: bool = False
    ) -> PartialHull:
        """From what is known of a product's first blocks, of which only the last is unfinished."""
        names, width = relaxation.variables, len(relaxation.variables) + 1
        inner = nothing = Cone.of((), (), width)
        blocks = blocks or ()
        confirmed = Facets.of(joined([nothing, *(block.confirmed for block in blocks)]), names)
        supports = blocks[-1].supports.rays.primitive(watch()).tuples() if blocks else ()
        if is_each_begun and len(blocks[-1].inner.rays):
            # The whole product could take long to write down.
            points = [rays.take(rays.with_sign(0, 1)[:1]) for (rays, _), _, _ in blocks[:-1]]
            inner = product_of([*(Cone(point, nothing.lines) for point in points), blocks[-1].inner], width)
        return cls(
            relaxation,
            confirmed.equations,
            tuple(row for row in confirmed.inequalities if row.terms),
            tuple(inequality_of(HomogeneousRow(row), names) for row in dict.fromkeys(supports)),
            inner,
        )

    @cached_property
    def inner(self) -> Polyhedron:
        """Spanned by the solutions found. Asking for its vertices or facets starts a conversion."""
        return Polyhedron.from_vrep(self._spanning, self.relaxation.variables)

    @cached_property
    def outer(self) -> Polyhedron:
        """The relaxation with the valid constraints found. Likewise."""
        rows = (*self.relaxation, *self.equations, *self.facets, *self.supports)
        return Polyhedron(System.from_rows(rows, self.relaxation.variables))

    @cached_property
    def _generators(self) -> Generators:
        return Generators.of(self._spanning, self.relaxation.variables)

    def summary(self) -> str:
        """How much is known, in a sentence."""
        points, facets = counted(len(self._generators.points), "point"), counted(len(self.facets), "facet")
        return f"{points} of the hull and {facets} are known."

    def _blocks(self) -> Blocks:
        found = self._generators
        yield Sentence("Inner approximation, in {}, spanned by:", names(found.variables))
        for noun, rows in (("point", found.points), ("ray", found.directions), ("line", found.lineality)):
            if len(rows) or noun == "point":
                first = rows.take(range(min(len(rows), _MOST_SHOWN))).tuples()
                vectors = Vectors([point_of(row) if row[0] else row[1:] for row in first])
                yield _section(counted(len(rows), noun), len(rows), vectors)
        yield "Outer approximation: the relaxation, with"
        if self.equations:
            yield _valid(self.equations, "equation")
        yield _valid(self.facets, "confirmed facet")
        if self.supports:
            yield _valid(self.supports, "other valid inequality", "other valid inequalities")

    def _json_fields(self) -> dict[str, Any]:
        found, rows = self._generators, (*self.relaxation, *self.equations, *self.facets, *self.supports)
        return {
            "variables": found.variables,
            "inner": {
                "points": exact_json(found.vertices),
                "rays": exact_json(found.rays),
                "lines": exact_json(found.lines),
            },
            "outer": {
                "inequalities": exact_json(row for row in rows if row.relation != "="),
                "equations": exact_json(row for row in rows if row.relation == "="),
            },
            "confirmed_facets": exact_json(self.facets),
        }


def _valid(constraints: tuple[Constraint, ...], *noun: str) -> Indented:
    first = Constraints(map(readable, constraints[:_MOST_SHOWN]))
    return _section(counted(len(constraints), *noun), len(constraints), first)


def _section(title: str, count: int, first: Vectors | Constraints) -> Indented:
    rest = Indented([Sentence("... and {} more; the JSON has all", count - _MOST_SHOWN)])
    return Indented([title, first, rest] if count > _MOST_SHOWN else [title, first] if count else [title])
