"""Which vectors of a list are at most a given one in every entry. `reduction` asks that for many at once."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from operator import or_

from lgoint.exact import IntVector
from lgoint.runtime import checkpoint


class Dominance:
    """For `count` vectors, which are given by the `columns` of their entries."""

    def __init__(self, columns: Sequence[IntVector], count: int) -> None:
        self._all = (1 << count) - 1
        self._columns = []
        for column in columns:
            checkpoint()
            with_value = {value: bytearray(count // 8 + 1) for value in sorted(set(column))}
            for index, value in enumerate(column):
                with_value[value][index // 8] |= 1 << index % 8
            masks = (int.from_bytes(bits, "little") for bits in with_value.values())
            self._columns.append((list(with_value), [0, *accumulate(masks, or_)]))

    def below(self, vector: Sequence[int]) -> int:
        """Their bit mask."""
        mask = self._all
        for entry, (values, up_to) in zip(vector, self._columns, strict=False):
            if not (mask := mask & up_to[bisect_right(values, entry)]):
                break
        return mask
