"""The search for a "no" among the optima of seeded objectives, which needs no conversion.

With integer right-hand sides, the tight rows at a fractional vertex do not even generate the lattice. At
other vertices, random points of the normal cone are tried.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from math import gcd
from random import Random

from lgoint._kernel.core import Rows
from lgoint.exact import IntVector
from lgoint.exact.vectors import is_integer_vector, scale_to_integers
from lgoint.hilbert.holes import Hole, lattice_hole
from lgoint.hilbert.separation import Descent
from lgoint.polyhedra.cones import rows_with_product
from lgoint.runtime import Steps, Withdrawn, charge, watch
from lgoint.runtime.scheduler import work_done
from lgoint.tdi.faces import Faces, Failure

_LARGEST_WEIGHT = 1000
_OBJECTIVES_PER_CONE, _POINTS_PER_CONE = 32, 32
_ROW_WORK, _ENTRY_WORK = 3000, 1500


def sampled_failure(faces: Faces, most_work: int | None = None) -> Steps[Failure]:
    random, start = Random(0), work_done()
    for normal in (normal for normal in faces.normals if gcd(*normal) > 1):
        if failure := lattice_failure(faces, faces.optimum(normal)):
            return failure
        yield
    for turn, objective in enumerate(_objectives(faces.normals, faces.width, random), 1):
        if (point := faces.optimum(objective)) is None or (most_work and work_done() - start > most_work):
            break
        is_due = turn % _OBJECTIVES_PER_CONE == 0
        if (is_due or point.tuples()[0][0] > 1) and (failure := lattice_failure(faces, point)):
            return failure
        if is_due and (failure := (yield from _failure_in_cone(faces, point, random))):
            return failure
        yield
    raise Withdrawn("sampling found no objective without an integer dual optimum")


def lattice_failure(faces: Faces, point: Rows | None) -> Failure | None:
    """A failure of the tight rows at this point of a minimal face to generate the lattice of their span."""
    if point is None:
        return None
    normals = faces.written_normals(rows_with_product(faces.rows, point.tuples()[0], 0))
    charge(_ENTRY_WORK * len(normals) * faces.width)
    hole = lattice_hole(normals)
    return None if hole is None else Failure(faces.points(point)[0], normals, hole)


def _objectives(normals: Sequence[IntVector], width: int, random: Random) -> Iterator[IntVector]:
    """Sums of few or many normals, which are bounded on every polyhedron."""
    rows = Rows(normals, width)
    for turn in count() if normals else ():
        halvings = turn % len(rows).bit_length()
        size = len(rows) >> halvings
        weights = Rows([random.choices(range(1, _LARGEST_WEIGHT), k=size)], size)
        charge(_ROW_WORK * (size + width))
        yield weights.times(rows.take(random.sample(range(len(rows)), size)), watch()).tuples()[0]


def _failure_in_cone(faces: Faces, point: Rows, random: Random) -> Steps[Failure | None]:
    normals = faces.written_normals(rows_with_product(faces.rows, point.tuples()[0], 0))
    if len(normals) < 2 or not all(map(is_integer_vector, normals)):
        return None
    descent = Descent(list(map(scale_to_integers, normals)), faces.width)
    for _ in range(_POINTS_PER_CONE):
        if rest := (yield from descent.remainder(descent.random_point(random))):
            return Failure(faces.points(point)[0], normals, Hole(rest, descent.grading))
        yield
    return None
