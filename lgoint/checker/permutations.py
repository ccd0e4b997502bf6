"""The permutations of the columns that fix a set of labelled rows.

The order of a group is the product over the columns k of the number of images that k has under the elements
that fix all earlier columns. Products of the generators show that these images exist (Sims); backtracking
shows that no symmetry has another.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import prod
from random import Random
from typing import TypeAlias

from lgoint.checker.engines import OWN, credit
from lgoint.exact import Number, Vector
from lgoint.runtime import checkpoint

Permutation: TypeAlias = tuple[int, ...]


class Pattern:
    """A set of rows, each with a label. A permutation acts on their entries."""

    def __init__(self, rows: Iterable[tuple[object, Vector]], width: int) -> None:
        codes: dict[object, int] = {}

        def code(value: object) -> int:
            return codes.setdefault(value, len(codes))

        self.width = width
        self._rows = {
            (code(label), frozenset((j, code(entry)) for j, entry in enumerate(row) if entry))
            for label, row in rows
        }

    def is_fixed_by(self, image: Permutation) -> bool:
        checkpoint()
        return self._rows == {
            (label, frozenset((image[j], entry) for j, entry in terms)) for label, terms in self._rows
        }

    def further_symmetry(self, images: Sequence[set[int]]) -> Permutation | None:
        """A symmetry that fixes the columns before some k, and takes k outside `images[k]`."""
        credit(OWN)
        colours = self._refined([0] * self.width)
        for k in range(self.width):
            rivals = [j for j in range(k + 1, self.width) if colours[j] == colours[k]]
            if not rivals:
                continue
            marked = self._refined(colours, k)
            for j in rivals:
                if j not in images[k] and (found := self._match(marked, self._refined(colours, j))):
                    return found
            colours = marked
        return None

    def _match(self, source: list[int], target: list[int]) -> Permutation | None:
        """A symmetry that takes each column to one whose colour in `target` is its own in `source`."""
        waiting = [(source, target, -1, -1)]
        while waiting:
            source, target, k, j = waiting.pop()
            if k >= 0:
                source, target = self._refined(source, k), self._refined(target, j)
            if sorted(source) != sorted(target):
                continue
            k = next((k for k, colour in enumerate(source) if source.count(colour) > 1), -1)
            if k >= 0:
                waiting += [(source, target, k, j) for j, colour in enumerate(target) if colour == source[k]]
            elif self.is_fixed_by(image := tuple(map(target.index, source))):
                return image
        return None

    def _refined(self, colours: list[int], marked: int = -1) -> list[int]:
        """Finer colours that symmetries respect. A clash of hashes only makes them coarser."""
        colours, count = [hash((colour, j == marked)) for j, colour in enumerate(colours)], 0
        while count < (count := len(set(colours))):
            checkpoint()
            seen: list[list[tuple[int, int]]] = [[] for _ in colours]
            for label, terms in self._rows:
                row_colour = hash((label, *sorted((colours[j], entry) for j, entry in terms)))
                for j, entry in terms:
                    seen[j].append((row_colour, entry))
            colours = [hash((colour, *sorted(pairs))) for colour, pairs in zip(colours, seen, strict=True)]
        return colours


def reached_images(generators: Sequence[Permutation], width: int, order: Number) -> list[set[int]]:
    """For each k, its images under products of the generators that fix the columns before it.

    The products are drawn at random, until the images make up `order` or new ones have long stopped coming.
    """
    identity, draw = tuple(range(width)), Random(0)
    # For each k and each image of it, an element that takes that image back to k.
    undo: list[dict[int, Permutation]] = [{k: identity} for k in identity]
    pool, walk, failures = [*generators, *[identity] * 10], identity, 0
    while failures < 50 * (width + len(pool)) and prod(map(len, undo)) < order:
        checkpoint()
        first, second = draw.sample(range(len(pool)), 2)
        pool[first] = _after(pool[first], pool[second])
        element = walk = _after(walk, pool[first])
        failures += 1
        for k in identity:
            if element[k] not in undo[k]:
                undo[k][element[k]], failures = tuple(sorted(identity, key=element.__getitem__)), 0
                break
            if element[k] != k:
                element = _after(undo[k][element[k]], element)
    return [set(images) for images in undo]


def _after(second: Permutation, first: Permutation) -> Permutation:
    return tuple(map(second.__getitem__, first))
