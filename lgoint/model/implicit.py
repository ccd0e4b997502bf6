"""Systems with too many constraints to write out, given by separation oracles.

To optimise it is enough to find, for any point, a constraint that it violates (Grötschel, Lovász and
Schrijver).
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from itertools import islice

from lgoint.exact import Vector
from lgoint.model.constraint import Constraint
from lgoint.model.system import System
from lgoint.results.blocks import Blocks, Sentence
from lgoint.runtime import LimitReached, cached_property, checkpoint

MAX_WRITTEN_ROWS = 100_000
_FEW_ROWS = 300


class RowFamily(ABC):
    title: str
    """What the constraints are called, such as "subtour constraints"."""

    @property
    def candidates(self) -> int:
        """How many sets `rows` is known to go through, at least."""
        return 0

    @abstractmethod
    def rows(self) -> Iterable[Constraint | None]:
        """None stands for a set that was looked at and has no constraint."""

    @abstractmethod
    def violated(self, point: Vector) -> Iterable[Constraint]:
        """Constraints that a point of the core violates: at least one, unless it satisfies all."""

    def has_at_most(self, count: int) -> bool:
        """Whether `rows` goes through at most so many sets. It looks at no more than that."""
        return self.candidates <= count and len(list(islice(self.rows(), count + 1))) <= count

    def first_rows(self, costs: Vector) -> Iterable[Constraint]:
        """Constraints worth having from the start, when minimising these costs."""
        return ()

    def guesses(self, costs: Vector) -> Iterable[Vector]:
        """Vertices that may minimise these costs. They are checked before use."""
        return ()


class AddedRows(RowFamily):
    """Plain constraints that come after a family."""

    title = "added constraints"

    def __init__(self, rows: Iterable[Constraint]) -> None:
        self._rows = tuple(rows)

    def rows(self) -> Iterable[Constraint]:
        return self._rows

    def violated(self, point: Vector) -> Iterable[Constraint]:
        return (row for row in self._rows if not row.holds_at(point))

    def first_rows(self, costs: Vector) -> Iterable[Constraint]:
        return self._rows


class ImplicitSystem(System):
    """The constraints of `core`, then those of the `families`, written out when `rows` is first read."""

    core: System
    families: tuple[RowFamily, ...]

    def __init__(self, core: System, families: Iterable[RowFamily]) -> None:
        self.__dict__.update(variables=core.variables, core=core, families=tuple(families))

    @cached_property
    def rows(self) -> tuple[Constraint, ...]:
        return (*self.core, *(row for family in self.families for row in _written(family)))

    @cached_property
    def is_short(self) -> bool:
        """Whether to write the constraints out is less work than to separate them."""
        return all(family.has_at_most(_FEW_ROWS) for family in self.families)

    def violated(self, point: Vector) -> list[Constraint]:
        """Some constraints that `point` violates; none only if it satisfies all."""
        return [row for row in self.core if not row.holds_at(point)] or self.violated_in_families(point)

    def violated_in_families(self, point: Vector) -> list[Constraint]:
        """The same for a point of the core. For one that is only near it, the list may miss some."""
        return list(dict.fromkeys(row for family in self.families for row in family.violated(point)))

    def first_rows(self, costs: Vector) -> System:
        """The core, and what the families suggest for minimising these costs."""
        rows = (row for family in self.families for row in family.first_rows(costs))
        return System.from_rows((*self.core, *rows), self.variables)

    @property
    def _titles(self) -> str:
        return " and ".join(dict.fromkeys(family.title for family in self.families))

    def _preview(self) -> Blocks:
        if self.is_short:
            return self._blocks()
        return [*self.core._preview(), Sentence("and the {}, which are not written out", self._titles)]

    def _size(self) -> str:
        return f"{len(self.core)} rows and the {self._titles} in {len(self.variables)} variables"


def _written(family: RowFamily) -> Iterator[Constraint]:
    if family.candidates > MAX_WRITTEN_ROWS:
        raise _too_many(family)
    for count, row in enumerate(family.rows(), 1):
        checkpoint(family.title, count)
        if count > MAX_WRITTEN_ROWS:
            raise _too_many(family)
        if row is not None:
            yield row


def _too_many(family: RowFamily) -> LimitReached:
    return LimitReached(
        f"the {family.title} are too many to write out, past the limit of {MAX_WRITTEN_ROWS}",
        "lg.solve and lg.integrality_gap do not need them all; nor does 'lgoint model --needed-rows'.",
    )
