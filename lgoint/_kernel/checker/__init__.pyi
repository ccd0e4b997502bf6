from collections.abc import Callable, Sequence
from typing import TypeAlias

from lgoint._kernel.core import Watch

_Terms: TypeAlias = Sequence[tuple[int, int]]
_Row: TypeAlias = tuple[_Terms, int, int, int]

class Rejected(Exception):
    """A step of a proof fails. The message says which."""

class UnfinishedSum(Exception):
    """A sum is marked weak or incomplete; the message is that word."""

class Tokens:
    """`read` gives whole lines, and nothing at the end. `to_ratio` gets the numbers that are not plain."""

    def __init__(
        self,
        read: Callable[[], bytes],
        to_ratio: Callable[[str], tuple[int, int]],
        quote: Callable[[str], str],
        /,
    ) -> None: ...
    def word(self) -> str: ...
    def count(self) -> int: ...
    def index(self, size: int, what: str, /) -> int: ...
    def is_at_end(self) -> bool: ...
    @property
    def line_number(self) -> int: ...

class DerivationChecker:
    """VIPR's rules. A row is its terms, sense and right-hand side in integers, and their denominator."""

    def __init__(self, width: int, integers: Sequence[int], /) -> None: ...
    def read_vector(self, tokens: Tokens, watch: Watch, /) -> tuple[_Terms, int]: ...
    def read_row(self, tokens: Tokens, is_admitted: bool, watch: Watch, /) -> _Row: ...
    def admit(self, row: _Row, watch: Watch, /) -> None: ...
    def set_objective(self, row: _Row, watch: Watch, /) -> None:
        """Only the left-hand side counts."""
    def set_cutoff(self, row: _Row, watch: Watch, /) -> None: ...
    def derive(self, tokens: Tokens, count: int | None, watch: Watch, /) -> int:
        """Checks and adds so many lines, or else all. Returns their number."""
    def conclude(self, goal: _Row, watch: Watch, /) -> None: ...
