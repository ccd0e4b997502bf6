from collections.abc import Sequence
from typing import Literal, TypeAlias

from lgoint._kernel.core import Rows, Watch

_Bounds: TypeAlias = tuple[int | None, int | None]
_Ratio: TypeAlias = tuple[int, int] | None
_SparseRows: TypeAlias = Sequence[Sequence[tuple[int, int]]]
_Status: TypeAlias = Literal["optimal", "infeasible", "unbounded"]

class Simplex:
    """A linear program that keeps its basis between solves.

    Its variables are the columns of `rows`, then the rows' activities. Each has (lower, upper) `bounds`.
    """

    def __init__(self, rows: Rows, bounds: Sequence[_Bounds], /) -> None: ...
    def set_bounds(self, variable: int, bounds: _Bounds, /) -> None: ...
    def maximize(self, objective: Sequence[int], watch: Watch, /) -> _Status: ...
    def point(self) -> tuple[list[int], int]:
        """The basic solution, as numerators and their denominator."""
    def multipliers(self) -> tuple[list[int], int]:
        """A weight for each variable, as numerators and their denominator.

        A positive weight is on the upper bound, a negative one on the lower. The weighted variables sum
        to the objective if the last solve was optimal, and to 0 if it was infeasible.
        """
    def ray(self) -> list[int]:
        """A primitive direction in which the last solve was unbounded."""

class SparseSimplex:
    """Like `Simplex`, for rows of (column, entry) pairs, and from any basis.

    A basis has one letter for each variable: b if it is basic, l or u if it is at its lower or upper bound.
    """

    def __init__(self, rows: _SparseRows, columns: int, bounds: Sequence[_Bounds], /) -> None: ...
    def set_bounds(self, variable: int, bounds: tuple[_Ratio, _Ratio], /) -> None:
        """Each bound is a numerator and a denominator."""
    def propose(self, basis: str, /) -> None:
        """Start the next solve here. A proposal that is no basis is repaired."""
    def suspect(self, variable: int, /) -> None:
        """The next solve first tries its row for a proof of infeasibility, or its column for a ray."""
    def maximize(self, objective: Sequence[int], watch: Watch, /) -> _Status: ...
    def basis(self) -> str: ...
    def is_feasible(self) -> bool:
        """Whether `point` is known to be feasible. After an interrupted solve it may be."""
    def point(self) -> tuple[list[int], int]: ...
    def multipliers(self) -> tuple[list[int], int]: ...
    def ray(self) -> list[int]: ...

class ScaledProgram:
    """The program of a `SparseSimplex`, scaled and rounded to floats. The matrix is compressed by rows."""

    columns: int
    starts: list[int]
    indices: list[int]
    entries: list[float]
    lower: list[float]
    upper: list[float]

    def __init__(self, rows: _SparseRows, columns: int, bounds: Sequence[_Bounds], /) -> None: ...
    def costs(self, objective: Sequence[int], /) -> list[float]: ...

class Proposer:
    def __init__(self, program: ScaledProgram, /) -> None: ...
    def propose(self, objective: Sequence[int], watch: Watch, /) -> tuple[str, int | None]:
        """A basis that seems optimal, or to prove by the variable given that none is."""
