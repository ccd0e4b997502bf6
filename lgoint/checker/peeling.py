"""The faces of a normal cone on which it depends whether the tight constraints are a Hilbert basis.

Let functions that are integer on the integer points describe a cone, and call an integer vector low if they
take only the values 0 and 1 on it, and not just 0. It can be subtracted from each integer point whose
smallest face holds it, and leaves a smaller one of the cone. So only faces without a low vector need a test.
A face of a cone is a cone too, with more low vectors.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from math import gcd
from operator import and_, or_

from lgoint.checker.face_graph import Corner, Heights
from lgoint.checker.lattices import fills_span, hermite_basis
from lgoint.exact import Vector
from lgoint.exact.bitmasks import maximal_masks, members
from lgoint.exact.vectors import scale_to_integers
from lgoint.runtime import checkpoint


class Peeling:
    """Works with the least integer multiples of the `normals`. Faces are bit masks of them."""

    def __init__(self, normals: Sequence[Vector]) -> None:
        self._normals = normals
        self._seen = {0}

    def open_faces(self, corner: Corner) -> Iterator[list[Vector]]:
        """The normals of each face that is left to test, unless an earlier corner had it too."""
        rest = _not_low(corner.tight, corner.edges, [1] * len(corner.edges))
        return self._search(rest, corner.tight, corner.edges, corner.shared)

    def _search(self, rest: int, whole: int, edges: list[Heights], done: list[int]) -> Iterator[list[Vector]]:
        """The faces of `whole` that hold only vectors of `rest`, but for those inside one that is `done`."""
        checkpoint()
        if _is_inside(rest, done):
            return
        face = reduce(and_, (edge[0] for edge in edges if rest & edge[0] == rest), whole)
        if face in self._seen:
            return
        meets = {edge[0] & face: edge for edge in edges}
        edges = [meets[facet] for facet in maximal_masks(meets.keys() - {face})]
        units = [gcd(*[height for height, rows in edge.items() if rows & face]) for edge in edges]
        rest = _not_low(face, edges, units)
        # If the multiples generate the integer points of their span, a gcd on them divides all heights.
        if (rest == face and edges) or (set(units) != {1} and not self._fills_span(face)):
            yield [self._normals[i] for i in members(face)]
        elif any(rest & edge[0] == rest for edge in edges):
            yield from self._search(rest, face, edges, done)
        elif edges:
            # A face that misses a vector lies in a facet that misses it.
            live = [edge[0] for edge in edges if not _is_inside(rest & edge[0], done)]
            choices = ([facet for facet in live if not facet >> i & 1] for i in members(face & ~rest))
            facets, done = {rest & facet: facet for facet in min(choices, key=len)}, list(done)
            for part in maximal_masks(facets):
                yield from self._search(part, face, edges, done)
                done.append(facets[part])
        self._seen.add(face)

    def _fills_span(self, face: int) -> bool:
        vectors = [scale_to_integers(self._normals[i]) for i in members(face)]
        has_unit_pivots = all(next(filter(None, row)) == 1 for row in hermite_basis(vectors))
        return has_unit_pivots or fills_span(vectors, len(vectors[0]))


def _is_inside(part: int, wholes: Sequence[int]) -> bool:
    return part in map(part.__and__, wholes)


def _not_low(face: int, edges: Sequence[Heights], units: Sequence[int]) -> int:
    pairs = zip(edges, units, strict=True)
    high = (rows for edge, unit in pairs for height, rows in edge.items() if height > unit)
    return face & reduce(or_, high, reduce(and_, (edge[0] for edge in edges), face))
