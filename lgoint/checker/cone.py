"""A cone with both its descriptions, its faces and a triangulation, in the plainest way.

Modulo its lines a cone is pointed, so a face is known by the extreme rays that it holds, and the facets of a
face are its largest proper meets with the facets of the cone.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from operator import and_

from lgoint.checker.conversion import Recomputed, homogenised
from lgoint.checker.engines import OWN, credit
from lgoint.checker.incidence import products, zero_masks
from lgoint.exact import IntMatrix, IntVector
from lgoint.exact.bitmasks import maximal_masks, members
from lgoint.exact.vectors import primitive, unit_vector
from lgoint.model import System
from lgoint.results import Span
from lgoint.runtime import cached_property, charge, checkpoint

_MOST_FACES = 2**17
_MEET_WORK = 200


@dataclass(frozen=True)
class Cone:
    """cone(rays) + lin(lines) = {x : facets·x >= 0, equations·x = 0}. Only a facet may be redundant."""

    rays: IntMatrix
    lines: IntMatrix
    facets: IntMatrix
    equations: IntMatrix
    width: int

    @classmethod
    def over(cls, span: Span, system: System) -> Cone:
        """The cone of the (t, t·x), from the irredundant descriptions of a non-empty polyhedron."""
        width, (facets, equations) = len(span.variables) + 1, homogenised(system)
        return cls(*homogenised(span), (*facets, unit_vector(0, width)), equations, width)

    @classmethod
    def at_origin(cls, cone: Recomputed) -> Cone:
        """A polyhedron that is a cone itself."""
        over = cls.over(cone.span, cone.system)
        blocks = (over.rays[1:], over.lines, over.facets[:-1], over.equations)
        rays, lines, facets, equations = (tuple(row[1:] for row in block) for block in blocks)
        return cls(rays, lines, facets, equations, over.width - 1)

    @property
    def rank(self) -> int:
        """The dimension modulo the lines."""
        return self.width - len(self.equations) - len(self.lines)

    @property
    def whole(self) -> int:
        """The cone as a face: the bit mask of all its rays."""
        return (1 << len(self.rays)) - 1

    @cached_property
    def facet_masks(self) -> list[int]:
        return zero_masks(self.facets, self.rays)

    @cached_property
    def _facets_at(self) -> list[int]:
        return zero_masks(self.rays, self.facets)

    def neighbours(self, index: int) -> Iterator[int]:
        """The rays whose smallest common face with ray `index` holds no third one."""
        credit(OWN)
        for other, facets in enumerate(self._facets_at):
            checkpoint()
            common = facets & self._facets_at[index]
            if other != index and common.bit_count() >= self.rank - 2:
                face = reduce(and_, (self.facet_masks[k] for k in members(common)), self.whole)
                if face.bit_count() == 2:
                    yield other

    def normal_cone(self, index: int) -> Cone:
        """The objectives that are largest at the point `index` of the polyhedron under this cone.

        The facets at the point generate them, and none rises along an edge that leaves it.
        """
        t, *x = self.rays[index]
        ends = (self.rays[other] for other in self.neighbours(index))
        return Cone(
            tuple(tuple(-entry for entry in self.facets[k][1:]) for k in members(self._facets_at[index])),
            tuple(equation[1:] for equation in self.equations),
            tuple(primitive([s * a - t * b for a, b in zip(x, y, strict=True)]) for s, *y in ends),
            tuple(line[1:] for line in self.lines),
            self.width - 1,
        )

    def slacks(self, vector: IntVector) -> IntVector:
        """The products with the facets. They determine a vector of the cone modulo the lines."""
        return products(vector, self.facets)

    def holds(self, vector: IntVector) -> bool:
        return not any(products(vector, self.equations)) and min(self.slacks(vector), default=0) >= 0

    def facets_of(self, face: int) -> list[int]:
        checkpoint()
        credit(OWN)
        return maximal_masks({face & mask for mask in self.facet_masks} - {face})

    def simplices(self) -> Iterator[tuple[int, ...]]:
        """A triangulation, by ray indices: a face is the joins of one ray to the facets that miss it."""
        credit(OWN)
        # The facets of a facet are among its meets with the others.
        known: dict[int, list[int]] = {}
        waiting = [(tuple[int, ...](), self.whole, self.rank, self.facet_masks)]
        while waiting:
            apices, face, rank, others = waiting.pop()
            if face.bit_count() == rank:
                checkpoint()
                yield apices + members(face)
                continue
            if face not in known:
                checkpoint()
                if len(known) > _MOST_FACES:
                    known.clear()
                known[face] = maximal_masks({face & other for other in others} - {face})
                charge(_MEET_WORK * (len(others) + len(known[face]) ** 2 // 4))
            apex, facets = face & -face, known[face]
            apices += (apex.bit_length() - 1,)
            waiting += [(apices, base, rank - 1, facets) for base in facets if not base & apex]
