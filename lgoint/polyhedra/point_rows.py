"""Points and directions in the kernel's form: a row (t, x) is the point x / t, or for t = 0 a direction."""

from __future__ import annotations

from collections.abc import Sequence

from lgoint._kernel.core import Rows
from lgoint.exact.vectors import dense_vector, transpose, unit_vector
from lgoint.runtime import Steps, charge, checkpoint, watch

_ENTRY_WORK = 40


def points_among(rays: Rows) -> Rows:
    return rays.take(rays.with_sign(0, 1))


def directions_among(rays: Rows) -> Rows:
    return rays.take(rays.with_sign(0, 0))


def stacked(blocks: Sequence[Rows]) -> Rows:
    """One or more blocks below each other. Halving keeps a row from being copied once for each block."""
    checkpoint()
    middle = len(blocks) // 2
    return stacked(blocks[:middle]).stack(stacked(blocks[middle:])) if middle else blocks[0]


def embedding(columns: Sequence[int], width: int) -> Rows:
    """The matrix that keeps t, moves x to these `columns`, and leaves zeros in the others."""
    return Rows([unit_vector(j, width) for j in (0, *columns)], width)


def selection(columns: Sequence[int], width: int) -> Rows:
    """The matrix that keeps t and these `columns`."""
    return Rows(transpose(embedding(columns, width).tuples(), width), 1 + len(columns))


def translated(points: Rows, by: Sequence[int]) -> Rows:
    """(t, x) + (s, y) as points is (ts, ty + sx)."""
    scaling = (dense_vector([(j, by[0])], points.width) for j in range(1, points.width))
    return points.times(Rows([by, *scaling], points.width), watch())


def all_sums(left: Rows, right: Rows) -> Steps[Rows]:
    """The sum of each point on the left with each on the right, in coprime integers."""
    few, many = sorted((left, right), key=len)
    parts = [left.take([])]
    for point in few.tuples():
        parts.append(translated(many, point).primitive(watch()))
        charge(_ENTRY_WORK * left.width * (left.width + len(many)))
        yield
    return stacked(parts)
