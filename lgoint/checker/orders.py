"""The double description of either side of a cone, in several orders by turns: each is the best at times."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

import numpy as np

from lgoint.checker.arrays import Array, blocks, matrix, times, tuples
from lgoint.checker.double_description import DoubleDescription
from lgoint.exact import IntMatrix
from lgoint.runtime import Method, Steps, charge, checkpoint, race
from lgoint.runtime.scheduler import TURN, work_done

_Side: TypeAlias = tuple[IntMatrix, IntMatrix]
_MOST_INCIDENCES = 2**24
_ROW_WORK = 50_000


def first_conversion(sides: Sequence[_Side], width: int) -> Steps[tuple[int, _Side]]:
    """The index of a side, as rays and lines, and its dual. Of two sides, each is a hint for the other."""
    methods = []
    for k, (rays, _) in enumerate(sides):
        ordered = partial(_lexicographic, rays, width)
        second = partial(_by_faces, rays, sides[1 - k][0], width) if sides[1:] else partial(ordered, -1)
        start = len(rays) * _ROW_WORK
        for rank, (order, is_greedy) in enumerate([(ordered, False), (second, False), (ordered, True)]):
            steps = _conversion(k, order, sides[k][1], is_greedy)
            methods.append(Method(steps, spent=start + rank * 4 * TURN))
    return (yield from race(*methods))


def _conversion(
    side: int, order: Callable[[], Array], equations: IntMatrix, is_greedy: bool
) -> Steps[tuple[int, _Side]]:
    """It pays in advance for the remaining rows, at the price of the latest. So a bad order stops early."""
    cone = DoubleDescription(order(), equations)
    advance, remaining, price, start = 0, cone.remaining, 0, work_done()
    for _ in cone.cut_all(is_greedy):
        price = work_done() - start + price * (remaining == cone.remaining)
        remaining = cone.remaining
        charge(max(price * remaining // 4 - advance, 0))
        advance = max(price * remaining // 4, advance)
        yield
        start = work_done()
    return side, (tuples(cone.rays), tuples(cone.lines))


def _lexicographic(rows: IntMatrix, width: int, sign: int = 1) -> Array:
    return matrix(sorted(set(rows))[::sign], width)


def _by_faces(rows: IntMatrix, normals: IntMatrix, width: int) -> Array:
    """Those on the largest facet first, and so on in both parts. The `normals` are only a hint."""
    vectors = _lexicographic(rows, width)
    hints = matrix(normals[:: len(rows) * len(normals) // _MOST_INCIDENCES + 1], width)
    incidences = np.concatenate([times(block, hints) == 0 for block in blocks(vectors, len(hints))])
    order, waiting = [], [(np.arange(len(vectors)), incidences.sum(axis=0))]
    while waiting:
        part, counts = waiting.pop()
        charge(_ROW_WORK + 10 * len(counts))
        checkpoint()
        proper = counts * (counts < len(part))
        if len(part) <= 2 or not proper.any():
            order.append(part)
            continue
        is_on = incidences[part, proper.argmax()]
        off = incidences[part[~is_on]].sum(axis=0)
        waiting += [(part[~is_on], off), (part[is_on], counts - off)]
    ordered: Array = vectors[np.concatenate(order)]
    return ordered
