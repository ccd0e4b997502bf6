"""Fourier–Motzkin elimination.

A value for a variable exists iff each of its lower bounds is at most each of its upper bounds. So the
constraints without the variable and the sums of such pairs describe the projection along it.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import product

from lgoint.model import Constraint, System
from lgoint.polyhedra.projection.pruning import (
    adjacent_pairs,
    farkas_weights,
    has_strict_solution,
    irredundant_rows,
)
from lgoint.polyhedra.projection.result import Elimination, EliminationStep
from lgoint.polyhedra.projection.rows import (
    DerivedRow,
    bounds_on,
    contradiction,
    growth,
    pair_sums,
    substituted,
)
from lgoint.runtime import LimitReached, watched

MAX_ENTRIES = 25_000_000
"""A step that makes more coefficients is refused: they would fill the memory long before they are tested."""


class Eliminator:
    """A system whose variables go one by one. Its `rows` keep all columns, and none of them is redundant."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.steps: list[EliminationStep] = []
        given = [DerivedRow.given(row, index) for index, row in enumerate(watched(system, 1))]
        self._farkas = farkas_weights(given)
        self.rows = [row for _, row in self._farkas] or irredundant_rows((), given)
        needed = set(self.rows)
        self._dropped = tuple(index for index, row in enumerate(given) if row not in needed)

    def can_eliminate(self, variable: int) -> bool:
        """Whether all the sums of a lower and an upper bound would fit in memory."""
        equation, lower, upper = bounds_on(self.rows, variable)
        # A row's own bookkeeping takes as much memory as some thirty coefficients.
        return bool(equation) or len(lower) * len(upper) * (len(self.system.variables) + 30) <= MAX_ENTRIES

    def cheapest(self, variables: Iterable[int]) -> int:
        """One that an equation is solved for, else the one that leaves the fewest constraints."""
        return min(variables, key=partial(growth, self.rows))

    def eliminate(self, variable: int) -> None:
        """Take one step. An interruption leaves the eliminator as it was."""
        equation, lower, upper = bounds_on(self.rows, variable)
        if equation:
            lower, upper = [], []
            # A substitution keeps every constraint needed.
            settled = [substituted(row, equation, variable) for row in self.rows if row is not equation]
        else:
            # A point that violates only one constraint without the variable still does so when projected.
            settled = [row for row in self.rows if not row.vector[variable]]
        farkas = []
        if self._farkas:
            # Of an infeasible system, the constraints of one proof are enough.
            farkas = farkas_weights([*settled, *self._all_sums(lower, upper, variable)])
            rows = [row for _, row in farkas]
        elif not (lower and upper):
            rows = settled
        elif has_strict_solution(self.rows):
            rows = [*settled, *pair_sums(adjacent_pairs(self.rows, lower, upper), variable)]
        else:
            rows = irredundant_rows(settled, self._all_sums(lower, upper, variable))
        for row in watched(rows, 1):
            # Worked out at each step, they need no deep recursion, and the parents can be freed.
            row.multipliers()
        step = EliminationStep(
            variable=variable,
            equation=self._constraints([equation])[0] if equation else None,
            lower=self._constraints(lower),
            upper=self._constraints(upper),
            rows_made=len(settled) + len(lower) * len(upper),
            rows_kept=len(rows),
        )
        self.steps.append(step)
        self.rows, self._farkas = rows, farkas

    @property
    def remaining(self) -> list[int]:
        """The variables that are not eliminated."""
        gone = {step.variable for step in self.steps}
        return [j for j in range(len(self.system.variables)) if j not in gone]

    def projected(self, columns: Sequence[int]) -> System:
        """The constraints so far in `columns`, an order of the remaining variables; the equations first."""
        names = tuple(self.system.variables[j] for j in columns)
        return System.from_rows((row.constraint(columns, names) for row in self._final_constraints()), names)

    def result(self, columns: Sequence[int]) -> Elimination:
        """`projected`, with the multipliers and the steps."""
        multipliers = []
        for row in self._final_constraints():
            dense = dict.fromkeys(range(len(self.system)), 0) | row.multipliers()
            multipliers.append(tuple(dense.values()))
        return Elimination(
            self.system, self.projected(columns), tuple(multipliers), tuple(self.steps), self._dropped
        )

    def _final_constraints(self) -> list[DerivedRow]:
        if self._farkas:
            return [contradiction(self._farkas)]
        return sorted(self.rows, key=lambda row: not row.is_equation)

    def _all_sums(self, lower: list[DerivedRow], upper: list[DerivedRow], variable: int) -> list[DerivedRow]:
        names, count = self.system.variables, len(lower) * len(upper)
        if not self.can_eliminate(variable):
            raise LimitReached(
                f"eliminating {names[variable]} would make {count} inequalities, too many to test"
            )
        return pair_sums(product(lower, upper), variable)

    def _constraints(self, rows: Iterable[DerivedRow]) -> tuple[Constraint, ...]:
        names = self.system.variables
        return tuple(row.constraint(range(len(names)), names) for row in rows)
