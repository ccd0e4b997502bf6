"""Constraints that remember how they are summed from those of a system."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from math import gcd

from lgoint.exact import IntVector, Number, quotient, simplify
from lgoint.lp.form import primitive_multiple
from lgoint.model import Constraint, sparse_terms
from lgoint.runtime import charge, checkpoint


@dataclass(eq=False, slots=True)
class DerivedRow:
    """a·x <= b or a·x = b, as (a, b) in coprime integers.

    It is the weighted sum of `parts` over `divisor`. Most are dropped soon, so their multipliers on the
    system's constraints are worked out only on demand. `ancestors` is a bit mask of the inequalities in it.
    """

    vector: IntVector
    is_equation: bool
    ancestors: int
    parts: tuple[tuple[int, DerivedRow], ...] = ()
    divisor: int = 1
    _multipliers: dict[int, Number] | None = None

    @classmethod
    def given(cls, row: Constraint, index: int) -> DerivedRow:
        vector, factor = primitive_multiple(row.to_vector())
        is_equation = row.relation == "="
        return cls(
            vector, is_equation, 0 if is_equation else 1 << index, _multipliers={index: row.sign * factor}
        )

    @classmethod
    def sum_of(cls, *parts: tuple[int, DerivedRow]) -> DerivedRow:
        """The sum of weight times row. Only equations may have negative weights."""
        total, ancestors = [0] * len(parts[0][1].vector), 0
        for weight, row in parts:
            total = [entry + weight * other for entry, other in zip(total, row.vector, strict=True)]
            ancestors |= row.ancestors
        divisor = gcd(*total) or 1
        vector = tuple(entry // divisor for entry in total)
        return cls(vector, all(row.is_equation for _, row in parts), ancestors, parts, divisor)

    def multipliers(self) -> dict[int, Number]:
        """The multipliers on the constraints as written, by index; those not listed are 0."""
        if self._multipliers is None:
            total: dict[int, Number] = {}
            for weight, row in self.parts:
                for index, multiplier in row.multipliers().items():
                    total[index] = simplify(total.get(index, 0) + weight * multiplier)
            self._multipliers = {index: quotient(y, self.divisor) for index, y in total.items() if y}
            self.parts = ()
        return self._multipliers

    @property
    def is_contradiction(self) -> bool:
        *coefficients, rhs = self.vector
        return not any(coefficients) and (rhs != 0 if self.is_equation else rhs < 0)

    def constraint(self, columns: Iterable[int], variables: tuple[str, ...]) -> Constraint:
        """The constraint in `variables`, which stand at `columns`."""
        terms = sparse_terms([self.vector[j] for j in columns])
        return Constraint(variables, terms, "=" if self.is_equation else "<=", self.vector[-1])


def contradiction(weighted: Iterable[tuple[int, DerivedRow]]) -> DerivedRow:
    """0 <= -1, from weights that sum the constraints to 0 <= b or 0 = b with b negative."""
    row = DerivedRow.sum_of(*weighted)
    row.is_equation = False
    return row


def bounds_on(
    rows: Iterable[DerivedRow], variable: int
) -> tuple[DerivedRow | None, list[DerivedRow], list[DerivedRow]]:
    """The first equation with the variable, and those with a negative and a positive coefficient."""
    holders = [row for row in rows if row.vector[variable]]
    return (
        next((row for row in holders if row.is_equation), None),
        [row for row in holders if row.vector[variable] < 0],
        [row for row in holders if row.vector[variable] > 0],
    )


def growth(rows: Iterable[DerivedRow], variable: int) -> tuple[bool, int]:
    """Least for a variable in an equation, then for one that leaves the fewest constraints."""
    checkpoint()
    equation, lower, upper = bounds_on(rows, variable)
    return equation is None, len(lower) * len(upper) - len(lower) - len(upper)


def pair_sums(pairs: Iterable[tuple[DerivedRow, DerivedRow]], variable: int) -> list[DerivedRow]:
    sums = []
    for below, above in pairs:
        checkpoint()
        charge(20_000 + 300 * len(below.vector))
        sums.append(DerivedRow.sum_of((above.vector[variable], below), (-below.vector[variable], above)))
    return sums


def substituted(row: DerivedRow, equation: DerivedRow, variable: int) -> DerivedRow:
    entry, pivot = row.vector[variable], equation.vector[variable]
    if not entry:
        return row
    checkpoint()
    return DerivedRow.sum_of((abs(pivot), row), (-entry if pivot > 0 else entry, equation))
