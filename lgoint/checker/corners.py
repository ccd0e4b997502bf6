"""That a list of facets is complete, from the small cones at some of the points.

If the listed facets through a point v leave only edges towards listed points, no facet through v is missing.
It is enough to see that at the points which these two arguments leave.

Suppose that each point stays a listed one when x_j is moved to its greatest value u, or else to its least.
A facet a·x <= b for which that move raises a·x has x_j = u at all its points, and so is that bound. Any other
facet holds with a point those that move to it. So its points all come from *unmoved* ones on it: points that
no move gives.

Take a listed facet that no move leaves. Any other facet has a point off it, and so an unmoved one off it.
"""

from __future__ import annotations

from math import lcm
from random import Random

import numpy as np

from lgoint.checker.arrays import Array, blocks, matrix, packed, sizes, times, tuples, unpacked
from lgoint.checker.double_description import by_faces, extreme_rays
from lgoint.checker.fields import require
from lgoint.checker.forecast import most_promising
from lgoint.checker.incidence import DIFFERENT, Side, are_dual, irredundant
from lgoint.exact import IntMatrix, IntVector
from lgoint.exact.linalg import null_space
from lgoint.exact.vectors import primitive
from lgoint.runtime import Method, Steps, Withdrawn, charge, checkpoint, watched

_POINT_WORK, _CALL_WORK = 1000, 20_000
_HEAD_START = 40_000_000


def confirmed_dual(cone: Side, claimed: Side, width: int) -> Steps[Side]:
    """The dual of a cone, unless the `claimed` one is rejected. Yields the number of corners to come."""
    rays = tuple(sorted(set(filter(any, cone.rays))))
    if cone.lines or not rays:
        raise Withdrawn
    unmoved, bounds = yield from _moves(rays)
    require(are_dual(cone, claimed), DIFFERENT)
    yield
    points = matrix(rays, width)
    # The Gram matrix has the null space of the points.
    equations = null_space(tuples(times(points.T, points.T)), width)
    facets = sorted(irredundant(Side((*claimed.rays, *bounds.values()), ()), Side(rays, ())).rays)
    if width - len(equations) < 3 or not facets:
        raise Withdrawn
    yield
    rows = matrix(facets, width)
    zeros = np.concatenate([packed(times(block, rows) == 0) for block in blocks(points, len(rows))])
    corners = _off_one_facet(np.flatnonzero([ray in unmoved for ray in rays]), zeros, rows[:, list(bounds)])
    # Shuffled, the first few tell the time for all.
    for done, k in enumerate(Random(0).sample(corners.tolist(), len(corners))):
        yield len(corners) - done
        tight, ends = rows[np.flatnonzero(unpacked(zeros[k]))], points[sorted(_neighbours(k, zeros))]
        edges, lines = yield from most_promising(
            *(
                Method(_edges(tight[::first], ends[::second], equations), spent=rank * _HEAD_START)
                for rank, (first, second) in enumerate([(-1, -1), (1, 1), (1, -1), (-1, 1)])
            )
        )
        if len(lines) > 1:
            raise Withdrawn
        # Along an extreme ray lies any point that is 0 in just the same rows.
        found, listed = (set(map(bytes, packed(times(part, tight) == 0))) for part in (edges, ends))
        require(found <= listed, DIFFERENT)
    return Side(tuple(facets), equations)


def _edges(tight: Array, ends: Array, equations: IntMatrix) -> Steps[tuple[Array, Array]]:
    """The time varies much with the way in which `by_faces` breaks ties, and so with the order of both."""
    return (yield from extreme_rays(by_faces(tight, ends), equations))


def _moves(rays: IntMatrix) -> Steps[tuple[set[IntVector], dict[int, IntVector]]]:
    """The unmoved rays, and the bound of each entry that moves. It moves one way, so there is no cycle."""
    if min(rays)[0] <= 0:
        return set(rays), {}
    scale = lcm(*{ray[0] for ray in rays})
    points = {tuple([a * (scale // ray[0]) for a in ray]): ray for ray in watched(rays)}
    unmoved, bounds, width = set(points), {}, len(rays[0])
    for j in range(1, width):
        values = {point[j] for point in points}
        for sign, end in ((-1, min(values)), (1, max(values))) if len(values) > 1 else ():
            if all((*x[:j], end, *x[j + 1 :]) in points for x in watched(points) if x[j] != end):
                unmoved -= {(*x[:j], end, *x[j + 1 :]) for x in watched(points) if x[j] != end}
                bounds[j] = primitive((sign * end, *[0] * (j - 1), -sign * scale, *[0] * (width - 1 - j)))
                charge(_POINT_WORK * len(points))
                break
        charge(_POINT_WORK * len(points) // 5)
        yield
    return {points[point] for point in unmoved}, bounds


def _off_one_facet(corners: Array, zeros: Array, rates: Array) -> Array:
    """Without those on the facet that saves most, among the facets whose `rates` along all moves are 0."""
    savings = np.zeros(len(rates))
    for block in blocks(corners, len(rates)):
        savings += sizes(zeros[block]).astype(float) ** 3 @ unpacked(zeros[block])[:, : len(rates)]
    savings[(rates != 0).any(axis=1)] = 0
    if not savings.any():
        return corners
    word, bit = divmod(int(savings.argmax()), 64)
    off: Array = corners[zeros[corners, word] & np.uint64(1 << bit) == 0]
    return off


def _neighbours(k: int, zeros: Array) -> list[int]:
    """A point for each maximal set of zeros that another has in common with point k."""
    others = np.delete(np.arange(len(zeros)), k)
    others = others[np.argsort(-sizes(zeros & zeros[k])[others], kind="stable")]
    common, found = zeros[others] & zeros[k], []
    while len(others):
        checkpoint()
        charge(_CALL_WORK + 5 * common.size)
        found.append(others[0])
        kept = np.flatnonzero(sizes(common & ~common[0]))
        others, common = others[kept], common.take(kept, axis=0)
    return found
