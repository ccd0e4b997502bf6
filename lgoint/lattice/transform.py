"""The unimodular transform to the Hermite form H, on FLINT's matrices.

Let B be a basis among the rows and C some others, both on the pivot columns. A row of the transform is known
by its weights x on C: those on B are (h - x·C)·B⁻¹, where h is a row of H or 0. That they be integers is a
system of congruences in x, so x is found and made short before any long number is written out.
"""

from __future__ import annotations

from random import Random
from typing import Any

from flint import fmpz, fmpz_mat, nmod_mat

from lgoint.exact import IntMatrix
from lgoint.exact.linalg import from_flint
from lgoint.exact.vectors import identity
from lgoint.lattice.modular import triangular_basis
from lgoint.lattice.reduction import shortened

_FEW_ROWS = 24
"""Up to here the long numbers of FLINT's own transform do no harm."""
_FIRST_CONGRUENCES, _LOOSE_DELTA = 6, 0.75


def form_and_transform(most_reduced: int | None, matrix: Any) -> tuple[IntMatrix, IntMatrix]:
    """See `lgoint.lattice.hermite.row_hermite_form`."""
    count = matrix.nrows()
    if count <= _FEW_ROWS:
        form, transform = matrix.hnf(transform=True)
        basis = tuple(filter(any, from_flint(form)))
        top, relations = _reduced(transform, len(basis))
        return basis, from_flint(top) + from_flint(relations)

    echelon, _, rank = matrix.rref()
    pivots = [next(j for j, entry in enumerate(row) if entry) for row in echelon.tolist()[:rank]]
    given = matrix.tolist()
    rows = [[row[j] for j in pivots] for row in given]
    core, rest, triangle = _generating_core(rows, most_reduced or count)
    top, relations = _reduced(_transform([rows[i] for i in core], triangle), rank)
    basis = from_flint(triangle if rank == matrix.ncols() else top * fmpz_mat([given[i] for i in core]))
    found = [dict(zip(core, row, strict=True)) for row in from_flint(top) + from_flint(relations)]
    if rest:
        sums = shortened(_coordinates(-fmpz_mat([rows[i] for i in rest]), triangle)[0] * top, relations)
        for i, row in zip(rest, from_flint(sums), strict=True):
            found.append(dict(zip(core, row, strict=True)) | {i: 1})
    return basis, tuple(tuple([row.get(i, 0) for i in range(count)]) for row in found)


def _generating_core(rows: list[list[Any]], spare: int) -> tuple[list[int], list[int], Any]:
    """A basis among the rows, then `spare` others or as many as generate the lattice; the rest; the form."""
    core = _independent(rows)
    rest = outside = sorted(set(range(len(rows))).difference(core))
    while True:
        core += outside[:spare]
        rest, triangle = sorted(set(rest).difference(core)), triangular_basis([rows[i] for i in core])
        if rest:
            weights, scale = _coordinates(fmpz_mat([rows[i] for i in rest]), triangle)
            outside = [
                i for i, row in zip(rest, weights.tolist(), strict=True) if any(w % scale for w in row)
            ]
        if not (rest and outside):
            return core, rest, triangle


def _transform(rows: list[list[Any]], triangle: Any) -> Any:
    """For rows that begin with a basis, and whose Hermite form is `triangle`."""
    rank, spare = triangle.nrows(), len(rows) - triangle.nrows()
    basis: Any = fmpz_mat(rows[:rank])
    others = fmpz_mat(rows[rank:])
    if not spare:
        return _coordinates(triangle, basis)[0]
    targets = fmpz_mat(triangle.tolist() + [[0] * rank] * spare)
    draw, count = Random(0).randrange, _FIRST_CONGRUENCES
    while True:
        # A few random sums of the congruences nearly always imply all. Fractions show where they do not.
        sums = [[draw(1000) for _ in range(count)] for _ in range(rank)] if count < rank else identity(rank)
        solved, modulus = basis.solve(fmpz_mat(sums)).numer_denom()
        weights = _short_solutions(others * solved, triangle * solved, modulus)
        on_basis, denominator = _coordinates(targets - weights * others, basis)
        if denominator == 1:
            return fmpz_mat([a + b for a, b in zip(on_basis.tolist(), weights.tolist(), strict=True)])
        count *= 4


def _short_solutions(matrix: Any, targets: Any, modulus: Any) -> Any:
    """For each target a short x with x·matrix = target, by the modulus; then a basis of those for 0."""
    width = matrix.ncols()
    moduli = [[modulus * entry for entry in unit] for unit in identity(width)]
    form, transform = fmpz_mat(moduli + _residues(matrix, modulus)).hnf(True)
    weights = [row[width:] for row in transform.tolist()]
    relations = fmpz_mat(weights[width:]).lll(False, _LOOSE_DELTA)
    steps = _coordinates(fmpz_mat(_residues(targets, modulus)), fmpz_mat(form.tolist()[:width]))[0]
    particular = fmpz_mat(_residues(steps * fmpz_mat(weights[:width]), modulus))
    return fmpz_mat(shortened(particular, relations).tolist() + relations.tolist())


def _residues(matrix: Any, modulus: Any) -> list[list[Any]]:
    return [[entry % modulus for entry in row] for row in matrix.tolist()]


def _reduced(transform: Any, rank: int) -> tuple[Any, Any]:
    """The first rows, shortened by the others; and those, LLL-reduced."""
    rows = transform.tolist()
    if len(rows) == rank:
        return transform, fmpz_mat(0, rank)
    relations = fmpz_mat(rows[rank:]).lll()
    return shortened(fmpz_mat(rows[:rank]), relations), relations


def _coordinates(vectors: Any, basis: Any) -> tuple[Any, Any]:
    """Those of each row in a square basis, as numerators and their denominator."""
    numerators, denominator = basis.transpose().solve(vectors.transpose()).numer_denom()
    return numerators.transpose(), denominator


def _independent(rows: list[list[Any]]) -> list[int]:
    """The indices of a basis among rows of full column rank. Independence modulo a prime implies it."""
    columns, prime = fmpz_mat(rows).transpose(), 2**61 - 1
    while True:
        echelon, rank = nmod_mat(columns, prime).rref()
        if rank == len(rows[0]):
            return [next(i for i in range(k, len(rows)) if int(echelon[k, i])) for k in range(rank)]
        prime = next(p for p in range(prime - 2, 0, -2) if fmpz(p).is_prime())
