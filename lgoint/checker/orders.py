"""The checker's ways to convert a cone, from either side: each is by far the best at times."""

from __future__ import annotations

from collections.abc import Sequence

from lgoint.checker.arrays import matrix, tuples
from lgoint.checker.corners import confirmed_dual
from lgoint.checker.double_description import by_faces, extreme_rays
from lgoint.checker.forecast import most_promising
from lgoint.checker.incidence import Side
from lgoint.runtime import Method, Steps

_PRODUCT_WORK, _ROW_WORK, _HEAD_START = 4, 100_000, 60_000_000
_SHARES = {"corners": 3}
"""Corners are taken at random, so what they promise is kept. Rows mostly get harder."""


def first_conversion(sides: Sequence[Side], width: int) -> Steps[tuple[int, Side]]:
    """The index of a side, and its dual. Of two sides, each is claimed to be the dual of the other."""
    ways = ("rising", "by faces", "greedy", "corners") if sides[1:] else ("rising", "falling", "greedy")
    methods = []
    for k, side in enumerate(sides):
        for rank, way in enumerate(ways):
            # What a way does before its first pause is paid in advance.
            products = len(side.rays) * len(sides[k - 1].rays) * (way in ("by faces", "corners"))
            spent = rank * _HEAD_START + len(side.rays) * _ROW_WORK + products * width * _PRODUCT_WORK
            methods.append(Method(conversion(way, sides, k, width), _SHARES.get(way, 1), spent))
    return most_promising(*methods)


def conversion(way: str, sides: Sequence[Side], k: int, width: int) -> Steps[tuple[int, Side]]:
    side, other = sides[k], sides[k - 1]
    if way == "corners":
        return k, (yield from confirmed_dual(side, other, width))
    rows = matrix(sorted(set(side.rays), reverse=way == "falling"), width)
    if way == "by faces":
        rows = by_faces(rows, matrix(other.rays, width))
    rays, lines = yield from extreme_rays(rows, side.lines, is_greedy=way == "greedy")
    return k, Side(tuples(rays), tuples(lines))
