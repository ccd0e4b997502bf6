"""The integer points in the half-open parallelepipeds of many simplicial cones at once.

If the simplices cover a cone, each irreducible point is a ray or such a point. A point on a common face is
needed only from a simplex that it enters on its way to a fixed point q of the cone. There its weight is
positive on each ray on which that of q is negative.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from math import prod
from random import Random

import numpy as np

from lgoint.checker.arrays import (
    BLOCK,
    Array,
    blocks,
    compact,
    holding,
    largest,
    matrix,
    narrowed,
    row_sums,
    times,
)
from lgoint.runtime import Withdrawn, charge, checkpoint

_PLAIN_VOLUME_PER_RAY = 1000
_HOPELESS_VOLUME = 10**8
_CALL_WORK, _SIMPLEX_WORK = 50_000, 20_000


def parallelepiped_points(points: Array, simplices: Iterable[Sequence[int]]) -> Iterator[Array]:
    """In batches, some of them empty. A simplex has indices of `points`, which also split large ones."""
    size, simplices, draw = points.shape[1], iter(simplices), Random(0)
    target = times(
        matrix([tuple(draw.randrange(1, 100) for _ in points[:999])], len(points[:999])), points[:999].T
    )
    count = 16
    while batch := list(islice(simplices, count)):
        count = min(2 * count, BLOCK // size**2 + 1)
        charge(_SIMPLEX_WORK * len(batch))
        orders, inverses = _inverted(points[batch])
        is_large = np.array([prod(row) > _PLAIN_VOLUME_PER_RAY * size for row in orders.tolist()])
        yield from _listed(points[batch][~is_large], orders[~is_large], inverses[~is_large], target)
        for k in np.flatnonzero(is_large):
            pieces = _subdivided(batch[k], prod(orders[k].tolist()), times(points, inverses[k].T))
            while part := list(islice(pieces, count)):
                yield from _listed(points[part], *_inverted(points[part]), target)
        yield points[:0]


def _inverted(simplices: Array) -> tuple[Array, Array]:
    """The diagonal of a triangular basis of each one's lattice, and its inverse times its volume."""
    count, size, _ = simplices.shape
    table = np.concatenate([simplices, np.tile(np.eye(size, dtype=np.int64), (count, 1, 1))], axis=2)
    # Euclid's algorithm on the rows of (M, I) gives (H, U) with H = UM triangular.
    for k in range(size):
        active = np.arange(count)
        while len(active):
            checkpoint()
            rest = table[active, k:, k:]
            bound, heights, each = largest(rest), abs(rest[:, :, 0]), np.arange(len(active))
            rest, heights = (holding(bound * (largest(heights) + 2), part) for part in (rest, heights))
            table = table.astype(object, copy=False) if rest.dtype == object else table
            least = np.where(heights == 0, bound + 1, heights).argmin(axis=1)
            pivots = rest[each, least] * np.sign(rest[each, least, :1])
            rest[each, least] = rest[:, 0]
            rest -= ((rest[:, :, :1] + pivots[:, None, :1] // 2) // pivots[:, None, :1]) * pivots[:, None]
            rest[:, 0] = pivots
            table[active, k:, k:] = rest
            active = active[(rest[:, 1:, 0] != 0).any(axis=1)]
            charge(2 * _CALL_WORK + rest.size * (200 if rest.dtype == object else 6))
    orders = narrowed(table[:, range(size), range(size)])
    volumes = matrix([(prod(row),) for row in orders.tolist()], 1)
    inverses, bound = np.zeros((count, size, size), np.int64), largest(table)
    for k in reversed(range(size)):
        most = bound * (largest(volumes) + size * largest(inverses[:, k + 1 :]))
        row, inverses = holding(most, table[:, k]), holding(most, inverses)
        known = (row[:, None, k + 1 : size] @ inverses[:, k + 1 :])[:, 0]
        inverses[:, k] = (volumes * row[:, size:] - known) // row[:, k, None]
    return orders, narrowed(inverses)


def _subdivided(simplex: Sequence[int], volume: int, weights: Array) -> Iterator[Sequence[int]]:
    """Around points inside, while that makes the total volume smaller. `weights` are times the volume."""
    waiting = [(simplex, volume, np.arange(len(weights)), weights)]
    while waiting:
        checkpoint()
        simplex, volume, indices, weights = waiting.pop()
        charge(2 * _CALL_WORK + 20 * weights.size)
        weights = holding(max(largest(weights), volume), weights)
        is_inside = ((weights >= 0) & (weights < volume)).all(axis=1)
        indices, weights = indices[is_inside], holding(2 * volume**2, weights[is_inside])
        totals = row_sums(weights)
        if not len(totals) or int(totals.min()) >= volume:
            yield simplex
            continue
        index, centre = int(indices[totals.argmin()]), weights[totals.argmin()]
        for k in np.flatnonzero(centre).tolist():
            piece = (*simplex[:k], index, *simplex[k + 1 :])
            if centre[k] <= _PLAIN_VOLUME_PER_RAY * len(simplex):
                yield piece
                continue
            moved = (weights * centre[k] - weights[:, k, None] * centre) // volume
            moved[:, k] = weights[:, k]
            waiting.append((piece, int(centre[k]), indices, moved))


def _listed(simplices: Array, orders: Array, inverses: Array, target: Array) -> Iterator[Array]:
    """The vectors with entries below the `orders` hold one point of each class modulo the rays."""
    alike = defaultdict(list)
    for k, row in enumerate(orders.tolist()):
        alike[tuple(sorted(order for order in row if order > 1))].append(k)
    alike.pop((), None)
    size = simplices.shape[1]
    for radices, indices in alike.items():
        volume = prod(radices)
        if volume > _HOPELESS_VOLUME:
            raise Withdrawn("there are too many points of a parallelepiped to go through")
        # A class is the sum of one for the first digits and one for the others.
        split = max(k for k in range(len(radices)) if prod(radices[:k]) ** 2 <= volume)
        low = prod(radices[:split])
        for part in blocks(np.array(indices), volume // 16):
            axes = np.argsort(orders[part], axis=1)[:, size - len(radices) :, None]
            steps = (np.take_along_axis(inverses[part], axes, axis=1) % volume).astype(np.int64)
            is_open = times(inverses[part].swapaxes(1, 2).reshape(-1, size), target).reshape(-1, size).T < 0
            first = _weights(steps[:, :split], radices[:split], np.arange(low), volume)
            rays = holding(size * volume * largest(simplices[part]), simplices[part])
            for numbers in blocks(np.arange(volume // low), low * len(part) // 16 + size):
                second = _weights(steps[:, split:], radices[split:], numbers, volume)
                cancelling = np.where(is_open[:, None], -second % volume, volume)
                is_kept = np.ones((len(numbers), low, len(part)), bool)
                for own, other in zip(compact(volume, first), compact(volume, cancelling), strict=True):
                    is_kept &= own != other[:, None]
                charge(4 * _CALL_WORK + is_kept.size * size // 4 + (first.size + second.size) * 20)
                for kept in blocks(np.flatnonzero(is_kept), size * size // 8):
                    i, j, owners = np.unravel_index(kept, is_kept.shape)
                    weights = (second[:, i, owners] + first[:, j, owners]).T % volume
                    charge(weights.size * (20 + 2 * size))
                    yield narrowed((weights[:, None] @ rays[owners])[:, 0] // volume)


def _weights(steps: Array, radices: Sequence[int], numbers: Array, volume: int) -> Array:
    """Indexed by ray, number and simplex. The sums stay below the square of the volume, which is small."""
    total = np.zeros((steps.shape[2], len(numbers), len(steps)), np.int64)
    for k, radix in enumerate(radices):
        numbers, digits = np.divmod(numbers, radix)
        total += steps[:, k].T[:, None] * digits[:, None]
    return total % volume
