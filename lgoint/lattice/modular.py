"""The Hermite form of a lattice of full dimension, modulo a multiple of its determinant.

That is the method of Domich, Kannan and Trotter. FLINT's is quicker only if the determinant is huge and the
form is the identity but for its last columns, and is far slower on sparse and on structured matrices.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd
from random import Random
from typing import Any

from flint import fmpz_mat

_SHORT_BITS, _NEARLY_CYCLIC = 400, 2**20
"""FLINT takes a longer modulus, if that is within this factor of the order of a random vector."""


def triangular_basis(rows: Sequence[Sequence[Any]]) -> Any:
    """The non-zero rows of the Hermite form, for rows that begin with a nonsingular square."""
    rank, draw = len(rows[0]), Random(0).randrange
    square: Any = fmpz_mat(rows[:rank])
    modulus = abs(int(square.det()))
    if len(rows) > rank:
        mixed = fmpz_mat([[draw(-2, 3) for _ in rows] for _ in range(rank)]) * fmpz_mat(rows)
        modulus = gcd(modulus, int(mixed.det()))
    if modulus.bit_length() > _SHORT_BITS:
        exponent = square.solve(fmpz_mat([[draw(1000)] for _ in range(rank)])).numer_denom()[1]
        if modulus < _NEARLY_CYCLIC * gcd(modulus, int(exponent)):
            return fmpz_mat(fmpz_mat(rows).hnf().tolist()[:rank])
    return fmpz_mat(_normalised(_echelon([list(map(int, row)) for row in rows], modulus), modulus))


def _echelon(rows: list[list[int]], modulus: int) -> list[list[int]]:
    """A triangular basis, each row from its pivot on. The rows lose a column at each step."""
    basis = []
    while rows[0]:
        rows.sort(key=lambda row: row[0] % modulus or modulus)
        pivot, others = [entry % modulus for entry in rows[0]], []
        for row in rows[1:]:
            if (first := row[0] % modulus) and first % pivot[0]:
                divisor, s, t = _extended_gcd(pivot[0], first)
                p, q = pivot[0] // divisor, first // divisor
                pairs = list(zip(pivot, row, strict=True))
                pivot = [(s * a + t * b) % modulus for a, b in pairs]
                others.append([(p * b - q * a) % modulus for a, b in pairs[1:]])
            elif first:
                q = first // pivot[0]
                others.append([b - q * a for a, b in zip(pivot[1:], row[1:], strict=True)])
            else:
                others.append(row[1:])
        divisor, s, _ = _extended_gcd(pivot[0], modulus)
        basis.append([divisor, *(s * entry % modulus for entry in pivot[1:])])
        rows, modulus = others or [[]], modulus // divisor
    return basis


def _normalised(basis: list[list[int]], modulus: int) -> list[list[int]]:
    """The rows in full, with the entries above each pivot reduced by it."""
    size = len(basis)
    form = [[0] * (size - len(row)) + row for row in basis]
    terms: list[list[tuple[int, int]]] = [[] for _ in basis]
    for i in reversed(range(size)):
        row = form[i]
        for j in range(i + 1, size):
            row[j] %= modulus
            if q := row[j] // form[j][j]:
                for k, entry in terms[j]:
                    row[k] -= q * entry
        terms[i] = [(k, entry) for k, entry in enumerate(row) if entry]
    return form


def _extended_gcd(a: int, b: int) -> tuple[int, int, int]:
    """The gcd g, and s and t with s·a + t·b = g, for a positive b."""
    divisor = gcd(a, b)
    s = pow(a // divisor, -1, b // divisor)
    return divisor, s, (divisor - s * a) // b
