"""The Hilbert basis of a pointed cone from a triangulation.

An integer point of a simplicial cone is a point of its half-open parallelepiped plus whole multiples of its
rays. So these points and the rays generate all integer points, and the irreducible ones are the basis.
"""

from __future__ import annotations

from collections.abc import Iterator

from lgoint._kernel.core import Rows
from lgoint._kernel.hilbert import Placing, irreducible_points, parallelepiped_points
from lgoint.exact import format_number
from lgoint.hilbert.plane import PATIENCE, plane_basis
from lgoint.hilbert.pointed import PointedCone
from lgoint.hilbert.subdivision import largest_plain_volume, subdivide
from lgoint.runtime import Steps, Withdrawn, watch

_HOPELESS_VOLUME = 2**40
_ENTRIES_BEFORE_REDUCING = 2**23
_PIECES_PER_CALL = 16


def pointed_basis(cone: PointedCone) -> Steps[Rows]:
    """The Hilbert basis, in the cone's own coordinates."""
    size = cone.dimension
    if size <= 1:
        return cone.rays
    if size == 2:
        return Rows(plane_basis(*cone.rays.tuples()), size)
    parts, count, reduced = [cone.rays], 0, 0
    for points, is_last in generating_points(cone):
        parts.append(points)
        count += len(points)
        # Merging like a binary counter copies each point only a few times.
        is_due = is_last or (count - reduced) * size > _ENTRIES_BEFORE_REDUCING
        while len(parts) > 1 and (is_due or len(parts[-1]) >= len(parts[-2])):
            parts.append(parts.pop().stack(parts.pop()))
        if is_due:
            # Which reducible points survive for now depends on their order, which threads must not decide.
            points = parts[0] if is_last else parts[0].sorted(watch())
            parts = [irreducible_points(points, cone.facets, watch())]
            count, reduced = 0, len(parts[0])
        if not is_last:
            yield
    return parts[0]


def generating_points(cone: PointedCone) -> Iterator[tuple[Rows, bool]]:
    """Batches of points, each with whether it is the last. With the rays they generate all integer points."""
    placing = Placing(cone.rays, cone.facets, largest_plain_volume(cone.dimension), watch())
    is_last = False
    while not is_last:
        points, oversized, is_last = placing.advance(watch("simplicial cones"))
        for simplex in sorted(oversized, key=Rows.tuples):
            yield from ((more, False) for more in _points_of_pieces(simplex))
        yield points, is_last


def _points_of_pieces(simplex: Rows) -> Iterator[Rows]:
    pieces = []
    for piece, volume in subdivide(simplex.tuples()):
        if volume > _HOPELESS_VOLUME:
            raise Withdrawn(
                f"a part of the cone has {format_number(volume)} candidates for the Hilbert basis, "
                "too many to list",
                PATIENCE,
            )
        pieces.append(Rows(piece, simplex.width))
        if len(pieces) == _PIECES_PER_CALL:
            yield parallelepiped_points(pieces, watch())
            pieces = []
    if pieces:
        yield parallelepiped_points(pieces, watch())
