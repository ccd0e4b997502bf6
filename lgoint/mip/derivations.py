"""Writing the derivations of a VIPR proof, one a line, numbered on from the system's constraints."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from lgoint.exact import Number, format_number
from lgoint.results.spool import Spool

CONTRADICTION = "L -1 0"


class Conclusion(NamedTuple):
    """The line that closes a part of a proof: a contradiction, or else the goal."""

    line: int
    is_contradiction: bool


class Derivations:
    def __init__(self, next_line: int) -> None:
        self._first_line = next_line
        self._spool = Spool()

    @property
    def next_line(self) -> int:
        return self._first_line + len(self._spool)

    @property
    def pieces(self) -> Iterator[str]:
        return self._spool.pieces()

    def lines(self) -> Sequence[str]:
        """The finished proof: a list, unless it is too long for that."""
        return self._spool if self._spool.is_long else list(self._spool)

    def copy(self) -> Derivations:
        twin = Derivations(self._first_line)
        twin.extend("".join(self.pieces))
        return twin

    def drop_from(self, mark: int) -> None:
        """Throw away all that was added since `next_line` was `mark`."""
        self._spool.truncate(mark - self._first_line)

    def assume(self, constraint: str) -> int:
        return self._add(constraint, "asm")

    def combine(self, constraint: str, terms: Sequence[tuple[int, Number]], rule: str = "lin") -> int:
        return self._add(constraint, f"{rule} {sparse_text(terms)}")

    def join(self, goal: str, down: Conclusion, below: int, up: Conclusion, above: int) -> Conclusion:
        """Discharge the assumptions `below` and `above` of a split."""
        is_contradiction = down.is_contradiction and up.is_contradiction
        line = self._add(
            CONTRADICTION if is_contradiction else goal, f"uns {down.line} {below} {up.line} {above}"
        )
        return Conclusion(line, is_contradiction)

    def extend(self, text: str) -> None:
        """`text` is whole lines, numbered on from `next_line`."""
        self._spool.add(text)

    def _add(self, constraint: str, reason: str) -> int:
        self.extend(f"d{self.next_line} {constraint} {{ {reason} }} -1\n")
        return self.next_line - 1


def row_text(terms: Iterable[tuple[int, Number]], is_upper: bool, rhs: Number) -> str:
    return f"{'L' if is_upper else 'G'} {format_number(rhs)} {sparse_text(list(terms))}"


def sparse_text(terms: Sequence[tuple[int, Number]]) -> str:
    return " ".join([str(len(terms)), *(f"{index} {format_number(value)}" for index, value in terms)])
