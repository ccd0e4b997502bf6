"""Listing lattice points, one coordinate after another.

The constraints confine each coordinate, given the earlier ones and a box for the later ones. Where that leads
into too many dead ends, what is left is cut into slices, each with a reduced basis of its own. A slice that
is wide in such a basis has lattice points close by (the flatness theorem), so the next point is never far.
"""

from __future__ import annotations

from collections.abc import Generator, Iterator
from itertools import count
from math import comb

from lgoint._kernel.core import Rows
from lgoint._kernel.counting import walk_box
from lgoint.counting.region import Box, Region
from lgoint.counting.result import LatticePointList
from lgoint.exact import IntVector
from lgoint.exact.vectors import identity, scale_to_integers, unit_vector
from lgoint.mip.optimizer import IntegerOptimizer
from lgoint.model import ModelLike, all_integer
from lgoint.polyhedra.point_rows import stacked
from lgoint.polyhedra.polyhedron import Polyhedron, as_polyhedron
from lgoint.runtime import checkpoint, watch

_BATCH = 4096
_ROW_VISITS = 1 << 21
"""The work after which a walk that finds few points is given up."""
_STEPS_PER_POINT = 200
_NARROW = 16
"""A box of this width gets a try in the user's coordinates, before any reduction."""
_FEW_BASES = 50_000
"""By the upper bound theorem there are then few enough vertices to find them all."""


def lattice_points(polyhedron: ModelLike) -> Iterator[IntVector]:
    """The integer points of a polyhedron, each once, found as they are asked for.

    If there are infinitely many, the iterator is endless and reaches each of them in time. The order is the
    same on each run, but no particular one. For a time limit, iterate inside a `limits` block.

    Parameters
    ----------
    polyhedron
        A polyhedron, a system or text. All variables are integers, whatever a program marks.

    Returns
    -------
    iterator of tuples of int
        In the order of the polyhedron's variables.

    Raises
    ------
    InputError
        If the input describes no polyhedron.

    Notes
    -----
    The coordinates are fixed one after another. Where that meets many dead ends, the rest is cut into
    slices, each with a reduced lattice basis of its own [1]_. An unbounded polyhedron is exhausted by cubes
    of doubling radius around one of its integer points.

    References
    ----------
    .. [1] A. K. Lenstra, H. W. Lenstra and L. Lovász, "Factoring polynomials with rational coefficients",
       Mathematische Annalen 261, 1982.

    Examples
    --------
    >>> sorted(lattice_points("3x + 5y = 30; x, y >= 0"))
    [(0, 6), (5, 3), (10, 0)]
    >>> list(lattice_points("1 <= 3x - 3y <= 2"))
    []
    """
    return _points(Region.of(as_polyhedron(all_integer(polyhedron))))


def sorted_points(polyhedron: Polyhedron) -> LatticePointList:
    """All integer points of a polyhedron that has finitely many."""
    region = Region.of(polyhedron)
    found = [Rows((), region.rows.width)]
    if region.ray() is None:
        done = 0
        for batch in _batches(region):
            found.append(batch)
            checkpoint("integer points", done := done + len(batch))
    return LatticePointList(stacked(found).sorted(watch()), polyhedron.variables, polyhedron)


def some_point(region: Region) -> IntVector | None:
    """An integer point, also of an unbounded region."""
    point = IntegerOptimizer(region.polyhedron.hrep, range(region.size)).maximize([0] * region.size)
    return None if point is None else scale_to_integers(point)


def _batches(polytope: Region) -> Iterator[Rows]:
    """The integer points of a bounded region as rows (1, x), in the user's coordinates."""
    if polytope.box is None:
        return
    is_narrow = not polytope.has_few_vertices and max(polytope.box.widths, default=0) <= _NARROW
    waiting = (yield from _walk(polytope.box, patience=1)) if is_narrow else [polytope]
    while waiting:
        piece = waiting.pop()
        if piece.box and (reduced := piece.reduced_box):
            region, widths = min(reduced, piece.box, key=lambda box: box.capacity)
            if region.has_few_vertices or comb(len(region.rows), region.size // 2) <= _FEW_BASES:
                region = region.with_projections()
            waiting += yield from _walk(Box(region, widths), patience=piece.size)


def _points(region: Region) -> Iterator[IntVector]:
    if region.ray() is None:
        yield from _tuples(region)
    elif (centre := some_point(region)) is not None:
        yield centre
        # Cubes of doubling radius exhaust the space.
        for level in count():
            radius = 1 << level
            sides = [
                (radius - sign * middle, *(sign * entry for entry in unit))
                for middle, unit in zip(centre, identity(region.size), strict=True)
                for sign in (1, -1)
            ]
            for point in _tuples(region.cut(sides)):
                if any(2 * abs(a - b) > radius for a, b in zip(point, centre, strict=True)):
                    yield point


def _tuples(polytope: Region) -> Iterator[IntVector]:
    return (row[1:] for batch in _batches(polytope) for row in batch.tuples())


def _walk(box: Box, patience: int) -> Generator[Rows, None, list[Region]]:
    """Yields points while they come quickly enough, and returns the pieces that are left."""
    region, start = box.region, list[int]()
    steps = max(patience * _ROW_VISITS // len(region.rows), 4 * _STEPS_PER_POINT + region.size)
    while True:
        found, start = walk_box(region.rows, box.widths, start, _BATCH, steps, watch())
        yield found.times(region.frame, watch())
        if not start or len(found) < min(_BATCH, steps // (patience * _STEPS_PER_POINT)):
            return _pieces_from(region, start)


def _pieces_from(region: Region, start: list[int]) -> list[Region]:
    """The points that are lexicographically at or after the prefix `start`, by where they first exceed it."""
    at_least = [(-value, *unit_vector(k, region.size)) for k, value in enumerate(start)]
    return [
        region.cut([(row[0] - (k + 1 < len(start)), *row[1:])], equations=at_least[:k])
        for k, row in enumerate(at_least)
    ]
