"""Motzkin's double description of the cone {x : rows·x >= 0, equations·x = 0}.

A row keeps the extreme rays that satisfy it, and adds one for each adjacent pair that it separates. Two rays
are adjacent iff no third is 0 in all the rows in which both are; these then have the rank of all rows less 2.
The order of the rows decides the time, and never the result.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from lgoint.checker.arrays import (
    BLOCK,
    Array,
    bit_counts,
    blocks,
    levelled,
    matrix,
    packed,
    sizes,
    superset_counts,
    times,
    unpacked,
)
from lgoint.exact import IntMatrix
from lgoint.exact.linalg import null_space
from lgoint.runtime import Steps, Withdrawn, charge, checkpoint

_MOST_ENTRIES = 2**26
_SAMPLE = 64
_CALL_WORK = 50_000


class DoubleDescription:
    """The extreme `rays` and the `lines`, once `cut_all` has ended. Until then, some rows are `remaining`."""

    def __init__(self, rows: Array, equations: IntMatrix) -> None:
        """Begin with the first basis of the rows."""
        self._rows, width = rows, rows.shape[1]
        vectors, is_ray = matrix(null_space(equations, width), width), []
        for k in range(len(vectors)):
            products = times(rows, vectors[k : k + 1])[:, 0]
            is_ray.append(products.any())
            if is_ray[k]:
                i = np.flatnonzero(products)[0]
                vectors[k] *= 1 if products[i] > 0 else -1
                heights = times(vectors, rows[i : i + 1])[:, 0]
                rate, heights[k] = heights[k : k + 1].copy(), 0
                vectors = levelled(vectors, heights, vectors[k : k + 1], rate)
        self.rays, self.lines = vectors[np.array(is_ray, bool)], vectors[~np.array(is_ray, bool)]
        self.remaining = len(rows)
        self._rank = self._cuts = len(self.rays)
        # For each ray, the rows so far in which it is 0.
        self._zeros = packed(~np.eye(self._rank, dtype=bool))

    def cut_all(self, is_greedy: bool) -> Steps[None]:
        """The rows in their order; or if `is_greedy`, next the one that cuts off most of a sample of rays."""
        waiting = self._rows
        while len(waiting) and len(self.rays):
            if is_greedy:
                sample = self.rays[:: len(self.rays) // _SAMPLE + 1]
                losses = (times(waiting, sample) < 0).sum(axis=1)
                if len(sample) == len(self.rays):
                    waiting, losses = waiting[losses > 0], losses[losses > 0]
                    if not len(waiting):
                        return
                i = losses.argmax()
                row, waiting = waiting[i : i + 1], np.delete(waiting, i, axis=0)
            else:
                row, waiting = waiting[:1], waiting[1:]
            self.remaining = len(waiting)
            yield from self._cut(times(self.rays, row)[:, 0])
            charge(_CALL_WORK)
            yield

    def _cut(self, heights: Array) -> Steps[None]:
        falling, rising = heights < 0, heights > 0
        if not falling.any():
            return
        rays, zeros = [self.rays[~falling]], [self._zeros[~falling]]
        is_reversed, count = rising.sum() < falling.sum(), len(rays[0])
        for pairs in self.edges(rising, falling) if is_reversed else self.edges(falling, rising):
            for block in blocks(pairs, self.rays.shape[1]):
                low, high = block.T[::-1] if is_reversed else block.T
                rays.append(levelled(self.rays[low], heights[low], self.rays[high], heights[high]))
                zeros.append(self._zeros[low] & self._zeros[high])
            count += len(pairs)
            if count * (self.rays.shape[1] + self._zeros.shape[1]) > _MOST_ENTRIES:
                raise Withdrawn("there are too many extreme rays to hold")
            yield
        self.rays, self._zeros = np.concatenate(rays), np.concatenate(zeros)
        word, bit = divmod(self._cuts, 64)
        if word == self._zeros.shape[1]:
            self._zeros = np.pad(self._zeros, ((0, 0), (0, 1)))
        is_zero = np.concatenate([~rising[~falling], np.ones(count - len(rays[0]), bool)])
        self._zeros[is_zero, word] |= np.uint64(1 << bit)
        self._cuts += 1
        charge(2 * _CALL_WORK + 4 * (self.rays.size + self._zeros.size) + 40 * count)

    def edges(self, is_start: Array, is_end: Array) -> Iterator[Array]:
        """The pairs of indices of adjacent rays from one set to another, in batches."""
        # A ray with no more zeros than it needs is adjacent to each ray that shares all but one of them.
        is_simple = sizes(self._zeros) == self._rank - 1
        for starts, ends, shared in self._near_pairs(np.flatnonzero(is_start)):
            is_sure = is_simple[starts] | is_simple[ends]
            pairs = np.column_stack([starts, ends])
            if (is_end[ends] & ~is_sure).any():
                rest = ~is_simple[starts]
                yield self._adjacent(pairs[rest], shared[rest], is_sure[rest], is_end)
            yield pairs[is_sure & is_end[ends]]

    def _near_pairs(self, starts: Array) -> Iterator[tuple[Array, Array, Array]]:
        """All pairs that share enough zeros, by their starts, and how many. No start is in two batches."""
        zeros, least = self._zeros, self._rank - 2
        waiting = [(starts, np.arange(len(zeros)))] if len(starts) else []
        while waiting:
            checkpoint()
            starts, ends = waiting.pop()
            own = zeros.take(starts, axis=0)
            union = np.bitwise_or.reduce(own, axis=0)
            charge(_CALL_WORK + (len(starts) + len(ends)) * (10 + 4 * len(union)))
            ends = ends[sizes(zeros.take(ends, axis=0) & union) >= least]
            if len(starts) > 4 and len(starts) * len(ends) * len(union) > BLOCK:
                # Each half has fewer zeros in all, which leaves it fewer ends.
                flags = unpacked(own[:: len(own) // _SAMPLE + 1])
                word, bit = divmod(int(abs(2 * flags.sum(axis=0) - len(flags)).argmin()), 64)
                has_it = own[:, word] & np.uint64(1 << bit) > 0
                waiting += [(starts[has_it], ends), (starts[~has_it], ends)]
                continue
            theirs = zeros.take(ends, axis=0).T.copy()
            shared = np.zeros((len(starts), len(ends)), np.min_scalar_type(self._cuts))
            for word in np.flatnonzero(union):
                shared += bit_counts(own[:, word, None] & theirs[word])
            places = np.flatnonzero(shared >= max(least, 0))
            i, j = np.divmod(places, len(ends))
            charge(2 * _CALL_WORK + shared.size * len(union) + 40 * len(places))
            differ = starts[i] != ends[j]
            yield starts[i[differ]], ends[j[differ]], shared.ravel()[places[differ]]

    def _adjacent(self, pairs: Array, shared: Array, is_known: Array, is_end: Array) -> Array:
        """Those of the near `pairs` that are adjacent, lead to an end, and are not known.

        If a pair is not adjacent, a neighbour of its start is 0 in all their common zeros, and in more.
        """
        common = self._zeros.take(pairs[:, 0], axis=0) & self._zeros.take(pairs[:, 1], axis=0)
        is_asked, priority = is_end[pairs[:, 1]] & ~is_known, shared.astype(np.int64)
        # A shortcut, for as long as it pays: of each start, the pair with the most zeros rules out others.
        while len(pairs) > _SAMPLE:
            charge(_CALL_WORK + len(pairs) * (40 + 6 * common.shape[1]))
            firsts = np.flatnonzero(np.diff(pairs[:, 0], prepend=-1))
            best = np.maximum.reduceat(priority * len(pairs) + np.arange(len(pairs)), firsts) % len(pairs)
            stays = sizes(common & np.repeat(~common[best], np.diff(firsts, append=len(pairs)), axis=0)) > 0
            stays[best], priority[best] = True, 0
            kept = np.flatnonzero(stays)
            pairs, common = pairs.take(kept, axis=0), common.take(kept, axis=0)
            is_asked, priority = is_asked[kept], priority[kept]
            if 16 * len(kept) > 15 * len(stays):
                break
        family = self._zeros[np.flatnonzero(np.bincount(pairs.ravel()))]
        charge(3 * _CALL_WORK + 50 * len(pairs) + 200 * family.size)
        adjacent: Array = pairs[is_asked][superset_counts(common[is_asked], family) == 2]
        return adjacent
