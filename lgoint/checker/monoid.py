"""Questions on the integer points of a cone, for modules that must not import numpy when they are loaded."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate
from operator import or_

from lgoint.checker.cone import Cone
from lgoint.exact import IntVector
from lgoint.exact.vectors import transpose


class Dominance:
    """Finds the vectors of a list that are at most a given one in every entry."""

    def __init__(self, vectors: Sequence[IntVector]) -> None:
        self._all = (1 << len(vectors)) - 1
        self._columns = []
        for column in transpose(vectors, 0):
            with_value: dict[int, int] = defaultdict(int)
            for index, value in enumerate(column):
                with_value[value] |= 1 << index
            values = sorted(with_value)
            self._columns.append((values, [0, *accumulate(map(with_value.__getitem__, values), or_)]))

    def below(self, vector: IntVector) -> int:
        """Their bit mask."""
        mask = self._all
        for entry, (values, up_to) in zip(vector, self._columns, strict=False):
            mask &= up_to[bisect_right(values, entry)]
        return mask


def generates(points: Sequence[IntVector], cone: Cone) -> bool:
    """Whether the `points`, which lie in the cone, and its integer lines generate its integer points."""
    from lgoint.checker.hilbert_bases import IntegerPoints

    return IntegerPoints(points, cone).generate()
