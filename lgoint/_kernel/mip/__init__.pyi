from collections.abc import Callable, Sequence
from typing import TypeAlias

from lgoint._kernel.core import Watch
from lgoint._kernel.lp import Simplex

_Row: TypeAlias = Sequence[tuple[int, int]]
_Bounds: TypeAlias = tuple[int | None, int | None]
_Proof: TypeAlias = tuple[int, Sequence[tuple[int, int]], str, tuple[int, int], Callable[[str], None]]

TECHNIQUES: tuple[str, ...]
"""The parts of `BranchAndCut` that can be switched off; see techniques.hpp."""

class BranchAndBound:
    """Seeks the best point at which the `integral` variables of a `Simplex` are integers.

    The properties describe the last run, also if it was interrupted. A fraction is (numerator, denominator).
    """

    def __init__(self, integral: Sequence[int], in_order: bool) -> None: ...
    def run(
        self,
        root: Simplex,
        cutoff: tuple[int, int] | None,
        objective_is_integral: bool,
        node_limit: int | None,
        watch: Watch,
        snapshot_bytes: int = ...,
    ) -> bool:
        """Search for values above `cutoff`, from the optimal `root`. True if the search is complete.

        `snapshot_bytes` limits the memory for the tableaux of the current node's ancestors.
        """
    @property
    def point(self) -> tuple[list[int], int] | None:
        """The best point found, as numerators and their denominator."""
    @property
    def bound(self) -> tuple[int, int] | None:
        """If not None, no point that is better than `point` and the cutoff has a larger value."""
    @property
    def nodes(self) -> int: ...

class BranchAndCut:
    """Floating point proposes, and exact arithmetic decides.

    The variables are the columns, then the rows' activities. With `directions`, which are activities, the
    search is exact throughout, and splits the first of them that is fractional.
    The properties hold also after an interruption. A fraction is (numerator, denominator).
    """

    def __init__(
        self,
        rows: Sequence[_Row],
        bounds: Sequence[_Bounds],
        integers: Sequence[int],
        directions: Sequence[int] | None = None,
    ) -> None: ...
    def set_oracle(
        self,
        oracle: Callable[[tuple[list[int], int], bool], Sequence[tuple[_Row, _Bounds]]],
        takes_fractional: bool,
        /,
    ) -> None:
        """It gets a point, and whether that is integer where it must be; it returns violated rows."""
    def start(
        self,
        costs: Sequence[int],
        cutoff: tuple[int, int] | None,
        techniques: Sequence[str],
        proof: _Proof | None,
    ) -> None:
        """Seek values above `cutoff`, or prove that there is none. For `proof` see bindings.cpp."""
    def raise_cutoff(self, cutoff: tuple[int, int], /) -> None: ...
    def advance(self, node_limit: int | None, watch: Watch) -> bool:
        """Go on to the end of the turn, or to so many nodes in all. True if the search is complete."""
    def root_cuts(
        self, costs: Sequence[int], techniques: Sequence[str], watch: Watch, /
    ) -> list[tuple[list[tuple[int, int]], int]]:
        """The cuts row · x <= rhs that these families leave at the root."""
    @property
    def point(self) -> tuple[list[int], int] | None:
        """The best point found, as numerators and their denominator."""
    @property
    def best(self) -> tuple[int, int] | None:
        """Its value, or the cutoff if that is larger."""
    @property
    def bound(self) -> tuple[int, int] | None:
        """If not None, no point that is better than `best` has a larger value."""
    @property
    def nodes(self) -> int: ...
    @property
    def conclusion(self) -> tuple[int, bool]:
        """The line that ends a proof, and whether that is a contradiction."""
