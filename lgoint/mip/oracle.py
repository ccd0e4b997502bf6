"""Callbacks that supply violated constraints, as the search in the kernel asks them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

from lgoint.exact import Vector
from lgoint.lp.form import Bounds, IntTerms, primitive_multiple, to_point
from lgoint.model import Constraint, ConstraintLike, Program, as_constraint
from lgoint.model.symbolic import is_sympy
from lgoint.runtime import InputError, cached_property, checkpoint

LazyRows: TypeAlias = Callable[[Vector], Iterable[ConstraintLike] | ConstraintLike | None]
Oracles: TypeAlias = Sequence[tuple[LazyRows, bool]]
"""Each with whether it takes fractional points."""


class Oracle:
    """Asks each callback only about points that those before it accept, and keeps what they have `added`."""

    def __init__(self, program: Program, oracles: Oracles) -> None:
        self._program, self._oracles = program, oracles
        self.takes_fractional = any(takes_fractional for _, takes_fractional in oracles)
        self.added: list[Constraint] = []

    def for_kernel(self, scaled: tuple[list[int], int], is_integer: bool) -> list[tuple[IntTerms, Bounds]]:
        checkpoint()
        point = to_point(scaled)
        for lazy_rows, takes_fractional in self._oracles:
            rows = violated_rows(lazy_rows, point, self._program) if is_integer or takes_fractional else []
            # A point from floating point may violate known rows a little.
            if rows := [row for row in rows if row not in self._known]:
                self._known.update(rows)
                self.added += rows
                return list(map(_in_integers, rows))
        return []

    @cached_property
    def _known(self) -> set[Constraint]:
        return set(self._program.system)


def violated_rows(lazy_rows: LazyRows, point: Vector, program: Program) -> list[Constraint]:
    answer: Any = lazy_rows(point)
    is_single = isinstance(answer, str | Constraint) or (is_sympy(answer) and answer.is_Relational)
    if not (answer is None or is_single or isinstance(answer, Iterable)):
        raise InputError(f"lazy_rows must return constraints, or none, not {answer!r}")
    try:
        rows = [
            as_constraint(row, program.variables)
            for row in ([] if answer is None else [answer] if is_single else answer)
        ]
    except InputError as error:
        raise InputError(f"a constraint from lazy_rows: {error.cause}") from None
    return [row for row in dict.fromkeys(rows) if not row.holds_at(point)]


def _in_integers(row: Constraint) -> tuple[IntTerms, Bounds]:
    (*entries, rhs), _ = primitive_multiple([*(entry for _, entry in row.terms), row.rhs])
    terms = tuple((j, entry) for (j, _), entry in zip(row.terms, entries, strict=True))
    return terms, (None if row.relation == "<=" else rhs, None if row.relation == ">=" else rhs)
