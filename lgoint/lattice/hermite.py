"""The Hermite normal form.

Integer column operations bring every rational matrix A to one column echelon form H = A·U whose pivots are
positive and exceed the other entries of their rows, which are not negative. The columns of H are the
canonical basis of the lattice that the columns of A generate.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import field
from functools import partial
from math import lcm
from typing import Any, ClassVar, Literal

from lgoint.exact import IntMatrix, IntVector, Matrix, MatrixLike, matrix_width, quotient, to_matrix
from lgoint.exact.linalg import from_flint, on_flint
from lgoint.exact.vectors import common_denominator, identity, scale_to_integers, transpose
from lgoint.lattice.elementary import HermiteStep, Reduction
from lgoint.lattice.reduction import LLL_EFFORT
from lgoint.results import FrozenResult, blocks
from lgoint.results.blocks import Blocks, Name, Sentence, Symbols, counted
from lgoint.runtime import ProgressOption, limits, require_choice, watched

_HERMITE_EFFORT = 50
MOST_REDUCED = 40
"""So many reduced relations keep a transform short. More would take most of the time."""


class HermiteForm(FrozenResult):
    """A·U = H, with U unimodular and H in Hermite normal form. Unpacks as ``H, U``.

    In the `style` ``"rows"``, U·A = H. `steps` holds the elementary operations, if they were asked for.
    """

    kind: ClassVar[str] = "hermite-form"
    H: Matrix
    U: IntMatrix
    A: Matrix = field(repr=False)
    style: str = "columns"
    steps: tuple[HermiteStep, ...] = field(default=(), repr=False)

    @property
    def rank(self) -> int:
        return sum(map(any, watched(self.H if self.style == "rows" else zip(*self.H, strict=True))))

    def __iter__(self) -> Iterator[Matrix]:
        return iter((self.H, self.U))

    def _blocks(self) -> Blocks:
        noun, product, kernel = ("row", "U·A", "yA") if self.style == "rows" else ("column", "A·U", "Ax")
        if self.steps:
            yield blocks.Matrix(self.A, Name("A"))
        for step in self.steps:
            yield Sentence("{}:", step._sentence())
            yield blocks.Matrix(step.matrix)
        rank = self.rank
        yield Sentence(
            "Hermite normal form ${} = H$, of rank {}, with $U$ unimodular.", Symbols(product), rank
        )
        yield blocks.Matrix(self.H, Name("H"))
        yield blocks.Matrix(self.U, Name("U"))
        if nullity := len(self.U) - rank:
            yield Sentence(
                "The last {} of $U$ {} a lattice basis of the integer solutions of ${} = 0$.",
                *((noun, "is") if nullity == 1 else (counted(nullity, noun), "are")),
                Symbols(kernel),
            )

    def _json_fields(self) -> dict[str, Any]:
        return self._exact("H", "U") | self._plain("rank", "style", "steps")


def hermite_normal_form(
    A: MatrixLike,
    *,
    style: Literal["columns", "rows"] = "columns",
    trace: bool = False,
    time_limit: float | None = None,
    progress: ProgressOption = None,
) -> HermiteForm:
    """The Hermite normal form, with its unimodular transform.

    Parameters
    ----------
    A
        A rational matrix of any shape and rank.
    style
        ``"columns"`` for A·U = H with H lower triangular, or ``"rows"`` for U·A = H with H upper triangular.
    trace
        Work by elementary operations, and keep them as `steps`. This suits small matrices.
    time_limit, progress
        See `limits`.

    Returns
    -------
    HermiteForm
        H is unique. U is unique if the columns of A, or the rows, are independent; otherwise its entries
        are kept small, except in a trace.

    Raises
    ------
    InputError
        If `A` is not a matrix of exact numbers, or the style is unknown.
    LimitReached
        If a limit is reached.

    Notes
    -----
    H is the canonical basis of the lattice that the columns, or the rows, generate [1]_. FLINT computes it,
    or else elimination modulo the determinant.
    The part of U that gives zeros is LLL-reduced [2]_, up to some forty vectors, and shortens the rest.

    References
    ----------
    .. [1] A. Schrijver, "Theory of Linear and Integer Programming", Wiley, 1986.
    .. [2] A. K. Lenstra, H. W. Lenstra and L. Lovász, "Factoring polynomials with rational coefficients",
       Mathematische Annalen 261, 1982.

    Examples
    --------
    >>> H, U = hermite_normal_form([[5, 8, 12], [0, 0, 1]])
    >>> H
    ((1, 0, 0), (0, 1, 0))
    """
    require_choice("style", style, ("columns", "rows"))
    with limits(time_limit, progress):
        matrix = to_matrix(A, "A")
        width = matrix_width(A, matrix) or 0
        vectors = matrix if style == "rows" else transpose(matrix, width)
        steps: tuple[HermiteStep, ...] = ()
        if trace:
            reduction = Reduction(vectors, style.removesuffix("s"))
            steps = tuple(reduction.steps())
            H, U = reduction.form, tuple(map(scale_to_integers, watched(reduction.transform)))
        else:
            H, U = _rational_form(vectors)
        if style == "columns":
            H, U = transpose(H, len(matrix)), transpose(U, width)
        return HermiteForm(H, U, matrix, style, steps)


def cleared_of_denominators(rows: Matrix) -> tuple[list[IntVector], int]:
    """The least integer multiple of a matrix, and its factor."""
    scale = lcm(*map(common_denominator, watched(rows, 16)))
    return [scale_to_integers(row, scale) for row in watched(rows, 16)], scale


def _rational_form(rows: Matrix) -> tuple[Matrix, IntMatrix]:
    integers, scale = cleared_of_denominators(rows)
    basis, transform = row_hermite_form(integers, MOST_REDUCED)
    form = [tuple(quotient(entry, scale) for entry in row) for row in watched(basis, 16)]
    zero = (0,) * len(rows[0]) if rows else ()
    return (*form, *[zero] * (len(rows) - len(basis))), transform


def lattice_basis(rows: Sequence[IntVector]) -> IntMatrix:
    """The canonical basis of the lattice of `rows`: the non-zero rows of their row-style Hermite form.

    >>> lattice_basis([(2, 0), (0, 2), (1, 1)])
    ((1, 1), (0, 2))
    """
    return on_flint(_lattice_basis, rows, _HERMITE_EFFORT) if any(map(any, watched(rows))) else ()


def row_hermite_form(
    rows: Sequence[IntVector], most_reduced: int | None = None
) -> tuple[IntMatrix, IntMatrix]:
    """`lattice_basis(rows)`, and a unimodular T such that T·rows is this basis followed by zero rows.

    The rows of T that give zero are LLL-reduced, and the others are shortened by them. If they are more
    than `most_reduced`, about so many are reduced, and shorten the rest too.
    """
    if not any(map(any, watched(rows))):
        return (), identity(len(rows))
    # The work is that for the rows with an identity matrix beside them.
    oblong = 1 + len(rows) // len(rows[0])
    return on_flint(partial(_row_hermite_form, most_reduced), rows, LLL_EFFORT * oblong**2)


def _lattice_basis(matrix: Any) -> IntMatrix:
    return tuple(filter(any, from_flint(matrix.hnf())))


def _row_hermite_form(most_reduced: int | None, matrix: Any) -> tuple[IntMatrix, IntMatrix]:
    from lgoint.lattice.transform import form_and_transform

    return form_and_transform(most_reduced, matrix)
