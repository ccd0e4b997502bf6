"""Branch-and-bound proofs in the VIPR format. The rules are in ``_kernel/checker/derivations.cpp``."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from lgoint._kernel.checker import DerivationChecker, UnfinishedSum
from lgoint.checker.tokens import Tokens
from lgoint.exact import Number, quotient
from lgoint.exact.vectors import common_denominator, scale_to_integers
from lgoint.model import Program, Terms, sparse_terms
from lgoint.runtime import InputError, watch
from lgoint.runtime.control import watched

AT_MOST, EQUAL, AT_LEAST = 1, 0, -1
SENSES = {"<=": AT_MOST, "=": EQUAL, ">=": AT_LEAST}
_UNFINISHED = (
    "the reason is marked '{}', so the proof is not finished, and is neither accepted nor rejected: "
    "complete the file with VIPR's viprcomp, and check what that writes"
)


class Row(NamedTuple):
    """terms·x / scale, compared with rhs / scale. The numbers are coprime, so the tuple is canonical."""

    terms: tuple[tuple[int, int], ...]
    sense: int
    rhs: int
    scale: int

    @classmethod
    def of(cls, terms: Terms, sense: int, rhs: Number) -> Row:
        numbers = [rhs, *(value for _, value in terms)]
        scale = common_denominator(numbers)
        right, *left = scale_to_integers(numbers, scale)
        return cls(tuple(zip((j for j, _ in terms), left, strict=True)), sense, right, scale)


CONTRADICTION = Row((), AT_MOST, -1, 1)


class Derivations:
    """The lines that are established so far."""

    def __init__(self, width: int, integers: Iterable[int]) -> None:
        self._lines, self._watch = DerivationChecker(width, list(integers)), watch("constraints checked")

    @classmethod
    def of(cls, program: Program, objective: Terms | None = None) -> Derivations:
        """With the constraints as the first lines. ``OBJ`` is the program's unless another is given."""
        derivations = cls(len(program.variables), program.integers)
        derivations.set_objective(sparse_terms(program.objective) if objective is None else objective)
        for row in watched(program.system):
            derivations._lines.admit(Row.of(row.terms, SENSES[row.relation], row.rhs), derivations._watch)
        return derivations

    def set_objective(self, terms: Terms) -> None:
        self._lines.set_objective(Row.of(terms, EQUAL, 0), self._watch)

    def set_cutoff(self, row: Row) -> None:
        """What the rule ``sol`` may state. With it, the lines hold only for the solutions that satisfy it."""
        self._lines.set_cutoff(row, self._watch)

    def read_terms(self, tokens: Tokens) -> Terms:
        terms, scale = self._lines.read_vector(tokens, self._watch)
        return tuple((j, quotient(entry, scale)) for j, entry in terms)

    def read_row(self, tokens: Tokens, is_admitted: bool = False) -> Row:
        """If it `is_admitted`, it is the next line, as a constraint of the problem."""
        terms, sense, rhs, scale = self._lines.read_row(tokens, is_admitted, self._watch)
        return Row(tuple(terms), sense, rhs, scale)

    def derive(self, tokens: Tokens, count: int | None = None) -> int:
        """Check and add so many lines, or else all. Returns their number."""
        try:
            return self._lines.derive(tokens, count, self._watch)
        except UnfinishedSum as mark:
            raise InputError(_UNFINISHED.format(mark), line=tokens.line_number) from None

    def conclude(self, goal: Row) -> None:
        self._lines.conclude(goal, self._watch)
