"""Motzkin's double description, in plain Python, for many small cones, on which numpy's calls cost more.

A vector is written with its products with all rows, so a row is just an entry that must not be negative. Two
extreme rays are adjacent iff no third is 0 in all the rows in which both are. A row keeps the rays that
satisfy it, and adds one for each adjacent pair that it separates.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import gcd

from lgoint.checker.engines import OWN, credit
from lgoint.exact import IntVector, negated
from lgoint.exact.vectors import transpose
from lgoint.runtime import checkpoint


class Generators:
    """The extreme `rays` and the `lines` of the part of a space where no entry in `rows` is negative."""

    def __init__(self, basis: Sequence[IntVector], rows: Sequence[int]) -> None:
        credit(OWN)
        self.lines = list(basis)
        self.rays: list[IntVector] = []
        self._done: list[int] = []
        for i in rows:
            checkpoint()
            if line := next((line for line in self.lines if line[i]), None):
                rising = line if line[i] > 0 else negated(line)
                self.lines = [level(other, rising, i) for other in self.lines if other is not line]
                self.rays = [*(level(ray, rising, i) for ray in self.rays), rising]
                self._done.append(i)
        self._rank = len(self._done)
        while self.rays:
            checkpoint()
            entries = transpose(self.rays, 0)
            self._zeros = [_mask([not entry for entry in entries[i]]) for i in self._done]
            rows = [i for i in rows if min(entries[i]) < 0]
            if not rows:
                break
            # The row that cuts off the most rays comes next, which keeps their number small.
            self._cut(max(rows, key=lambda i: len([1 for entry in entries[i] if entry < 0])))

    def adjacent(self, ray: IntVector, candidates: int) -> Iterator[IntVector]:
        """The rays adjacent to `ray` among those of a bit mask, which leaves out `ray` itself."""
        own = [zeros for i, zeros in zip(self._done, self._zeros, strict=True) if not ray[i]]
        candidates = _in_at_least(self._rank - 2, own, candidates)
        while candidates:
            checkpoint()
            # Narrow down to candidates whose common zeros with the ray are maximal.
            best, face, with_other_zeros = candidates, (1 << len(self.rays)) - 1, 0
            for zeros in own:
                if fewer := best & zeros:
                    best, face = fewer, face & zeros
                else:
                    with_other_zeros |= zeros
            if face.bit_count() == 2:
                yield self.rays[best.bit_length() - 1]
            candidates &= with_other_zeros

    def _cut(self, i: int) -> None:
        rising = _mask([ray[i] > 0 for ray in self.rays])
        falling = (ray for ray in self.rays if ray[i] < 0)
        new = [level(ray, other, i) for ray in falling for other in self.adjacent(ray, rising)]
        self.rays = [ray for ray in self.rays if ray[i] >= 0] + new
        self._done.append(i)


def level(vector: IntVector, rising: IntVector, i: int) -> IntVector:
    """`vector` moved along `rising` until entry i is 0, and made primitive."""
    own, other = vector[i], rising[i]
    if not own:
        return vector
    moved = [other * a - own * b for a, b in zip(vector, rising, strict=True)]
    divisor = gcd(*moved)
    return tuple(moved if divisor == 1 else [entry // divisor for entry in moved])


def _in_at_least(count: int, masks: list[int], candidates: int) -> int:
    """The candidates that `count` of the masks hold. All count their misses at once, in binary."""
    spare = len(masks) - count
    # The counters start so that they overflow at the first miss too many.
    start = (1 << spare.bit_length()) - 1 - spare
    digits = [candidates if start >> k & 1 else 0 for k in range(spare.bit_length())]
    for mask in masks:
        carry = candidates & ~mask
        for k, digit in enumerate(digits):
            if not carry:
                break
            digits[k], carry = digit ^ carry, digit & carry
        candidates ^= carry
    return candidates


def _mask(flags: list[bool]) -> int:
    return int(bytes(flags)[::-1].translate(_DIGITS), 2)


_DIGITS = bytes.maketrans(b"\0\1", b"01")
