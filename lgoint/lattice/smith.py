"""The Smith normal form.

Integer row and column operations bring every rational matrix A to one diagonal form S = U·A·V in which each
entry divides the next.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import field
from itertools import chain, combinations
from math import gcd
from typing import Any, ClassVar

from lgoint._kernel.core import Rows
from lgoint.exact import IntMatrix, IntVector, Matrix, MatrixLike, Vector, matrix_width, quotient, to_matrix
from lgoint.exact.vectors import combination, identity, scale_to_integers, transpose
from lgoint.lattice.hermite import MOST_REDUCED, cleared_of_denominators, row_hermite_form
from lgoint.results import FrozenResult, blocks
from lgoint.results.blocks import Blocks, Sentence, names
from lgoint.runtime import ProgressOption, checkpoint, limits, watch, watched

_FEW_ROWS = 8


class SmithForm(FrozenResult):
    """U·A·V = S, with U and V unimodular and S in Smith normal form. Unpacks as ``S, U, V``."""

    kind: ClassVar[str] = "smith-form"
    S: Matrix
    U: IntMatrix
    V: IntMatrix
    A: Matrix = field(repr=False)

    @property
    def invariant_factors(self) -> Vector:
        """The non-zero entries of the diagonal. The product of the first k is the gcd of the k × k minors."""
        return tuple(filter(None, chain.from_iterable(watched(self.S))))

    @property
    def rank(self) -> int:
        return len(self.invariant_factors)

    def __iter__(self) -> Iterator[Matrix]:
        return iter((self.S, self.U, self.V))

    def _blocks(self) -> Blocks:
        factors = self.invariant_factors
        yield Sentence(
            "Smith normal form $U·A·V = S$, of rank {}, with $U$ and $V$ unimodular.", len(factors)
        )
        if factors:
            yield Sentence("Invariant factors: {}", list(factors))
        yield from map(blocks.Matrix, self, names("SUV"))

    def _json_fields(self) -> dict[str, Any]:
        return self._exact("S", "U", "V", "invariant_factors") | {"rank": self.rank}


def smith_normal_form(
    A: MatrixLike, *, time_limit: float | None = None, progress: ProgressOption = None
) -> SmithForm:
    """The Smith normal form, with both unimodular transforms.

    Parameters
    ----------
    A
        A rational matrix of any shape and rank.
    time_limit, progress
        See `limits`.

    Returns
    -------
    SmithForm
        U·A·V = S. S is unique, and U and V are not.

    Raises
    ------
    InputError
        If `A` is not a matrix of exact numbers.
    LimitReached
        If a limit is reached.

    Notes
    -----
    Hermite normal forms by rows and by columns in turn reach a diagonal matrix [1]_. Each pair of its entries
    is then replaced by its gcd and its lcm.

    References
    ----------
    .. [1] R. Kannan and A. Bachem, "Polynomial algorithms for computing the Smith and Hermite normal forms
       of an integer matrix", SIAM Journal on Computing 8, 1979.

    Examples
    --------
    >>> smith_normal_form([[2, 4], [6, 8]]).invariant_factors
    (2, 4)
    """
    with limits(time_limit, progress):
        matrix = to_matrix(A, "A")
        width = matrix_width(A, matrix) or 0
        integers, scale = cleared_of_denominators(matrix)
        diagonal, left, right = _diagonalise(integers, width)
        _make_chain(diagonal, left, right)
        zero = (0,) * width
        form = [
            (*zero[:i], quotient(entry, scale), *zero[i + 1 :]) for i, entry in enumerate(watched(diagonal))
        ]
        S = (*form, *[zero] * (len(matrix) - len(form)))
        return SmithForm(S, tuple(left), transpose(right, width), matrix)


def _diagonalise(rows: Sequence[IntVector], width: int) -> tuple[list[int], list[IntVector], list[IntVector]]:
    """The non-zero entries of a diagonal U·rows·V, the rows of U, and the columns of V."""
    if _FEW_ROWS < len(rows) < width:
        # The form of the fewer vectors would have huge entries; that of the many is mostly near the identity.
        diagonal, right, left = _diagonalise(transpose(rows, width), len(rows))
        return diagonal, left, right
    sides: list[list[IntVector]] = []
    turn = 0
    while True:
        basis, transform = row_hermite_form(rows, MOST_REDUCED)
        if turn < 2:
            sides.append(list(transform))
        else:
            # The zero rows drop out, so a side's later lines are final.
            side, count = sides[turn % 2], len(rows)
            side[:count] = Rows(transform, count).times(Rows(side[:count], len(side)), watch()).tuples()
        if all(row[k] and row.count(0) == len(row) - 1 for k, row in enumerate(watched(basis))):
            diagonal = [row[k] for k, row in enumerate(basis)]
            return diagonal, sides[0], sides[1] if turn else list(identity(width))
        rows, turn = transpose(basis, 0), turn + 1


def _make_chain(diagonal: list[int], left: list[IntVector], right: list[IntVector]) -> None:
    for i, j in watched(combinations(range(len(diagonal)), 2)):
        if diagonal[j] % diagonal[i] == 0:
            continue
        checkpoint()
        divisor = gcd(diagonal[i], diagonal[j])
        a, b = diagonal[i] // divisor, diagonal[j] // divisor
        s = pow(a, -1, b)
        t = (1 - s * a) // b
        diagonal[i], diagonal[j] = divisor, divisor * a * b
        for side, weights in ((left, ((s, t), (-b, a))), (right, ((1, 1), (-t * b, s * a)))):
            pair = side[i], side[j]
            side[i], side[j] = (scale_to_integers(combination(row, pair, len(side))) for row in weights)
