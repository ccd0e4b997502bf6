"""Vectors and matrices as tuples of exact numbers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from math import gcd, lcm
from operator import mul
from typing import TypeAlias, TypeVar

from lgoint.exact.numbers import Number, format_number, simplify
from lgoint.runtime import checkpoint, watched

Vector: TypeAlias = tuple[Number, ...]
Matrix: TypeAlias = tuple[Vector, ...]
IntVector: TypeAlias = tuple[int, ...]
IntMatrix: TypeAlias = tuple[IntVector, ...]


_Entry = TypeVar("_Entry")
_Scalar = TypeVar("_Scalar", int, Number)
LONG_VECTOR = 50
"""Work on shorter vectors is too quick to be worth a look at the clock."""
_STRIDE, _CHUNK = 16, 2048


def dot(a: Iterable[Number], b: Iterable[Number]) -> Number:
    return simplify(sum(map(mul, a, b)))


def negated(vector: Iterable[_Scalar]) -> tuple[_Scalar, ...]:
    return tuple([-entry for entry in vector])


def combination(weights: Iterable[Number], vectors: Iterable[Sequence[Number]], length: int) -> Vector:
    """The sum of weight times vector."""
    if length >= LONG_VECTOR:
        checkpoint()
    total: list[Number] = [0] * length
    for weight, vector in zip(weights, vectors, strict=True):
        if weight:
            total = [t + weight * v for t, v in zip(total, vector, strict=True)]
    return tuple(map(simplify, total))


def transpose(matrix: Sequence[Sequence[_Entry]], width: int) -> tuple[tuple[_Entry, ...], ...]:
    """The columns of a matrix that has `width` of them, even if it has no rows."""
    if not matrix:
        return ((),) * width
    columns = zip(*matrix, strict=True)
    return tuple(columns if len(matrix) < LONG_VECTOR else watched(columns, _STRIDE))


def dense_vector(entries: Iterable[tuple[int, _Entry]], length: int) -> tuple[_Entry | int, ...]:
    """The vector with these pairs (index, entry), and 0 elsewhere."""
    vector: list[_Entry | int] = [0] * length
    for index, entry in entries:
        vector[index] = entry
    return tuple(vector)


def linked_indices(supports: Iterable[Sequence[int]]) -> list[IntVector]:
    """The finest classes of the indices that occur, such that each support lies in one; sorted."""
    class_of: dict[int, list[int]] = {}
    for support in watched(supports):
        for j in support:
            own, first = class_of.setdefault(j, [j]), class_of[support[0]]
            if own is not first:
                small, large = sorted((own, first), key=len)
                large += small
                class_of.update(dict.fromkeys(small, large))
    return sorted(tuple(sorted(block)) for j, block in class_of.items() if block[0] == j)


def unit_vector(index: int, length: int) -> IntVector:
    return (0,) * index + (1,) + (0,) * (length - index - 1)


def identity(size: int) -> IntMatrix:
    indices = range(size) if size < LONG_VECTOR else watched(range(size), _STRIDE)
    return tuple(unit_vector(index, size) for index in indices)


def is_integer_vector(vector: Iterable[Number]) -> bool:
    return all(entry.denominator == 1 for entry in vector)


def common_denominator(entries: Iterable[Number]) -> int:
    if isinstance(entries, (tuple, list)) and len(entries) < _CHUNK:
        return lcm(*[entry.denominator for entry in entries])
    remaining, multiple = iter(entries), 1
    while len(chunk := [entry.denominator for entry in islice(remaining, _CHUNK)]) == _CHUNK:
        checkpoint()
        multiple = lcm(multiple, *chunk)
    return lcm(multiple, *chunk)


def scale_to_integers(vector: Sequence[Number], scale: int | None = None) -> IntVector:
    """`vector` times `scale`, a multiple of its denominators; by default the least one."""
    if len(vector) >= LONG_VECTOR:
        checkpoint()
    if scale is None:
        if set(map(type, vector)) <= {int}:
            return tuple(vector)  # type: ignore[arg-type]
        scale = common_denominator(vector)
    return tuple(entry.numerator * (scale // entry.denominator) for entry in vector)


def primitive(vector: Sequence[Number]) -> IntVector:
    """The shortest integer vector in the direction of `vector`."""
    integers = scale_to_integers(vector)
    divisor = gcd(*integers)
    return integers if divisor <= 1 else tuple(entry // divisor for entry in integers)


def format_vector(vector: Iterable[Number]) -> str:
    return f"({', '.join(map(format_number, vector))})"
