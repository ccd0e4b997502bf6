"""Exact integer matrices and sets of indices in numpy.

A matrix has 64-bit entries only where a bound shows that they cannot overflow, and else Python's integers.
A set is a row of 64-bit words. Each function counts its work for the scheduler.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np

from lgoint.exact import IntMatrix, IntVector
from lgoint.runtime import charge, checkpoint

Array: TypeAlias = np.ndarray[Any, Any]
BLOCK = 2**18
"""So many entries stay in the processor's cache."""
_WORD = 2**63
_LONG_ENTRY_WORK = 40


def matrix(rows: Sequence[IntVector], width: int) -> Array:
    return narrowed(np.array(rows, dtype=object).reshape(len(rows), width))


def tuples(rows: Array) -> IntMatrix:
    return tuple(tuple(row) for block in blocks(rows, rows.shape[1]) for row in block.tolist())


def blocks(rows: Array, cost: int) -> Iterator[Array]:
    """Slices, at least one, for work that takes `cost` entries a row."""
    size = max(BLOCK // max(cost, 1), 1)
    for start in range(0, max(len(rows), 1), size):
        checkpoint()
        yield rows[start : start + size]


def joined(parts: Iterable[Array], size: int) -> Iterator[Array]:
    """The rows in batches of about `size`. Until one is full, an empty one comes for each part."""
    batch, count = [], 0
    for part in parts:
        batch.append(part)
        if (count := count + len(part)) < size:
            yield part[:0]
        else:
            yield np.concatenate(batch)
            batch, count = [], 0
    if batch:
        yield np.concatenate(batch)


def largest(entries: Array) -> int:
    """A positive bound on the absolute values."""
    return max(int(entries.max(initial=1)), -int(entries.min(initial=0)))


def holding(bound: int, entries: Array) -> Array:
    """`entries` in a type that holds all integers of absolute value up to `bound`."""
    return entries.astype(np.int64 if bound < _WORD else object, copy=False)


def narrowed(entries: Array) -> Array:
    return holding(largest(entries), entries)


def compact(bound: int, entries: Array) -> Array:
    """As `holding`, in the shortest such type. Only what is known to stay within `bound` may be computed."""
    return np.ascontiguousarray(entries, np.min_scalar_type(-bound - 1))


def times(left: Array, right: Array, is_compact: bool = False) -> Array:
    """The products of each row of `left` with each row of `right`."""
    bound = largest(left) * largest(right) * max(left.shape[1], 1)
    if bound >= _WORD:
        bound = sum(largest(own) * largest(other) for own, other in zip(left.T, right.T, strict=True))
    work = _entry_work(bound)
    if is_compact and bound < _WORD:
        left, right = compact(bound, left), compact(bound, right.T)
        charge(left.size * right.shape[1] * left.itemsize // 12)
        products: Array = np.einsum("ij,jk->ik", left, right)
        return products
    charge((left.size + right.size + left.size * len(right)) * work)
    left, right = holding(bound, left), holding(bound, right)
    return np.concatenate([block.dot(right.T) for block in blocks(left, right.size * work)])


def row_sums(rows: Array) -> Array:
    bound = largest(rows) * rows.shape[1]
    sums: Array = rows.sum(axis=1, dtype=np.int64 if bound < _WORD else object)
    return sums


def levelled(vectors: Array, heights: Array, rising: Array, rates: Array) -> Array:
    """Each of the `vectors` moved along its `rising` one until its height is 0, and made primitive."""
    bound = largest(vectors) * largest(rates) + largest(rising) * largest(heights)
    charge(15 * vectors.size * _entry_work(bound))
    vectors, heights, rising, rates = (holding(bound, part) for part in (vectors, heights, rising, rates))
    moved = rates[:, None] * vectors - heights[:, None] * rising
    return narrowed(moved // np.gcd.reduce(moved, axis=1, keepdims=True, initial=0))


def _entry_work(bound: int) -> int:
    return 1 if bound < _WORD else _LONG_ENTRY_WORK + (bound.bit_length() // 64) ** 2


def packed(flags: Array) -> Array:
    """Each row of flags as a set."""
    padded = np.zeros((len(flags), flags.shape[1] // 64 * 64 + 64), bool)
    padded[:, : flags.shape[1]] = flags
    return np.packbits(padded, axis=1, bitorder="little").view("<u8")


def sets_of_masks(masks: Sequence[int]) -> Array:
    words = max(masks).bit_length() // 64 + 1
    return np.frombuffer(b"".join(mask.to_bytes(8 * words, "little") for mask in masks), "<u8").reshape(
        -1, words
    )


def unpacked(sets: Array) -> Array:
    return np.unpackbits(np.ascontiguousarray(sets).view(np.uint8), axis=-1, bitorder="little").view(bool)


def bit_counts(words: Array) -> Array:
    counts: Array
    if hasattr(np, "bitwise_count"):
        counts = np.bitwise_count(words)
    else:  # Before numpy 2.
        counts = unpacked(words[..., None]).sum(axis=-1, dtype=np.uint8)
    return counts


def sizes(sets: Array) -> Array:
    counts: Array = np.einsum("ij->i", bit_counts(sets), dtype=np.int32)
    return counts


def superset_counts(sets: Array, family: Array) -> Array:
    """For each of the `sets`, how many of the `family` contain it."""
    places = np.flatnonzero(np.bitwise_or.reduce(sets, axis=0).view(np.uint8))
    digits = sets.view(np.uint8).T[places]
    counts = np.zeros(len(sets), np.int64)
    for part in blocks(family, 4 * len(places)):
        # For each byte of a set and each value of that byte, the members that have all its bits.
        holders = packed(np.unpackbits(part.view(np.uint8).T[places], axis=0, bitorder="little"))
        everyone = packed(np.ones((1, len(part)), bool))
        tables = np.empty((len(places), 256, everyone.size), everyone.dtype)
        tables[:, 0] = everyone
        for bit in range(8):
            np.bitwise_and(tables[:, : 1 << bit], holders[bit::8, None], out=tables[:, 1 << bit : 2 << bit])
        step = max(BLOCK // (8 * everyone.size), 1)
        for start in range(0, len(sets), step):
            checkpoint()
            chosen = np.repeat(everyone, len(sets[start : start + step]), axis=0)
            for table, values in zip(tables, digits[:, start : start + step], strict=True):
                chosen &= table.take(values, axis=0)
            counts[start : start + step] += sizes(chosen)
        charge(50_000 + len(places) * (3000 + 20 * len(part) + (len(sets) + 256) * (everyone.size + 3)))
    return counts
