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
_MOST_INCIDENCES = 2**24
_SAMPLE = 64
_CALL_WORK = 50_000


def extreme_rays(rows: Array, equations: IntMatrix, is_greedy: bool = False) -> Steps[tuple[Array, Array]]:
    """And the lines. Yields the number of rows to come.

    They come in their order; or if `is_greedy`, next the one that cuts off the most of a sample of the rays.
    """
    cone = _Cone(rows, equations)
    while len(rows) and len(cone.rays):
        yield len(rows)
        charge(_CALL_WORK)
        if is_greedy:
            sample = cone.rays[:: len(cone.rays) // _SAMPLE + 1]
            losses = (times(rows, sample) < 0).sum(axis=1)
            if len(sample) == len(cone.rays):
                rows, losses = rows[losses > 0], losses[losses > 0]
            if not len(rows):
                break
            row, rows = rows[losses.argmax()], np.delete(rows, losses.argmax(), axis=0)
        else:
            row, rows = rows[0], rows[1:]
        yield from cone.cut(row)
    return cone.rays, cone.lines


class _Cone:
    """The extreme `rays` and the `lines` for the rows so far."""

    def __init__(self, rows: Array, equations: IntMatrix) -> None:
        """Begin with the first basis of the rows."""
        width = rows.shape[1]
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
        self._rank = self._cuts = len(self.rays)
        # For each ray, the rows so far in which it is 0.
        self._zeros = packed(~np.eye(self._rank, dtype=bool))

    def cut(self, row: Array) -> Steps[None]:
        heights = times(self.rays, row[None])[:, 0]
        falling, rising = heights < 0, heights > 0
        if not falling.any():
            return
        rays, zeros = [self.rays[~falling]], [self._zeros[~falling]]
        is_reversed, count = rising.sum() < falling.sum(), len(rays[0])
        for pairs in self._edges(rising, falling) if is_reversed else self._edges(falling, rising):
            for block in blocks(pairs, self.rays.shape[1]):
                low, high = block.T[::-1] if is_reversed else block.T
                rays.append(levelled(self.rays[low], heights[low], self.rays[high], heights[high]))
                zeros.append(self._zeros[low] & self._zeros[high])
            count += len(pairs)
            if count * (self.rays.shape[1] + self._zeros.shape[1]) > _MOST_ENTRIES:
                raise Withdrawn
            yield
        self.rays, self._zeros = np.concatenate(rays), np.concatenate(zeros)
        word, bit = divmod(self._cuts, 64)
        if word == self._zeros.shape[1]:
            self._zeros = np.pad(self._zeros, ((0, 0), (0, 1)))
        is_zero = np.concatenate([~rising[~falling], np.ones(count - len(rays[0]), bool)])
        self._zeros[is_zero, word] |= np.uint64(1 << bit)
        self._cuts += 1
        charge(2 * _CALL_WORK + 4 * (self.rays.size + self._zeros.size) + 40 * count)

    def _edges(self, is_start: Array, is_end: Array) -> Iterator[Array]:
        """The pairs of indices of adjacent rays from one set to another, in batches."""
        # A ray with no more zeros than it needs is adjacent to each ray that shares all but one of them.
        zeros, least = self._zeros, self._rank - 2
        is_simple = sizes(zeros) == least + 1
        for starts, near, shared in self._near(np.flatnonzero(is_start)):
            ends = np.flatnonzero(is_end[near])
            i, j = np.divmod(np.flatnonzero(shared.take(ends, axis=1) >= least), max(len(ends), 1))
            charge(_CALL_WORK + len(starts) * len(ends) + 30 * len(i))
            first, second = starts[i], near[ends[j]]
            is_edge = is_simple[first] | is_simple[second]
            if len(rest := np.flatnonzero(~is_edge)):
                common = zeros.take(first[rest], axis=0) & zeros.take(second[rest], axis=0)
                is_edge[rest] = superset_counts(common, zeros[near[shared.max(axis=0) >= least]]) == 2
            yield np.column_stack([first[is_edge], second[is_edge]])

    def _near(self, starts: Array) -> Iterator[tuple[Array, Array, Array]]:
        """Some starts, all rays that may share enough zeros with one, and how many each pair does."""
        zeros, least = self._zeros, self._rank - 2
        waiting = [(starts, np.arange(len(zeros)))] if len(starts) else []
        while waiting:
            checkpoint()
            starts, ends = waiting.pop()
            own = zeros.take(starts, axis=0)
            union = np.bitwise_or.reduce(own, axis=0)
            charge(_CALL_WORK + (len(starts) + len(ends)) * (10 + 4 * len(union)))
            ends = ends[sizes(zeros.take(ends, axis=0) & union) >= least]
            if len(starts) > 4 and len(starts) * len(ends) * len(union) > 2 * BLOCK:
                # Each half has fewer zeros in all, which leaves it fewer ends.
                flags = unpacked(own[:: len(own) // _SAMPLE + 1])
                word, bit = divmod(int(abs(2 * flags.sum(axis=0) - len(flags)).argmin()), 64)
                has_it = own[:, word] & np.uint64(1 << bit) > 0
                waiting += [(starts[has_it], ends), (starts[~has_it], ends)]
                continue
            theirs = zeros.take(ends, axis=0).T.copy()
            shared = np.zeros((len(starts), len(ends)), np.min_scalar_type(self._cuts))
            for word in np.flatnonzero(union).tolist():
                shared += bit_counts(own[:, word, None] & theirs[word])
            charge(_CALL_WORK + shared.size * len(union))
            yield starts, ends, shared


def by_faces(vectors: Array, normals: Array) -> Array:
    """An order: those on the largest facet first, and so on in both parts. The `normals` are only a hint."""
    hints = normals[:: len(vectors) * len(normals) // _MOST_INCIDENCES + 1]
    incidences = np.concatenate([times(block, hints) == 0 for block in blocks(vectors, len(hints))])
    order, waiting = [], [(np.arange(len(vectors)), incidences.sum(axis=0))]
    while waiting:
        part, counts = waiting.pop()
        charge(_CALL_WORK // 2 + 10 * len(counts))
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
