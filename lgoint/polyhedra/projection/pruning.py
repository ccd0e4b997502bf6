"""Dropping the constraints that follow from the others.

An inequality a·x <= b follows from a feasible system iff the maximum of a·x over that is at most b.

Where no inequality is an implicit equation, the sum of a lower and an upper bound is needed iff their
facets meet in a ridge, which the smaller system before the step decides. Chernikov's rule, which counts the
ancestors of an inequality, is not used: it relies on redundant ones that are dropped here.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import gcd

from lgoint.exact import IntVector
from lgoint.exact.linalg import independent_rows
from lgoint.lp import tableaus
from lgoint.lp.tableaus import SwitchableConstraints
from lgoint.polyhedra.projection.rows import DerivedRow
from lgoint.runtime import charge, checkpoint

_BATCH = 64
"""So many new inequalities share a tableau with those kept so far; all at once would make each pivot slow."""


def farkas_weights(rows: Sequence[DerivedRow]) -> list[tuple[int, DerivedRow]]:
    """Constraints with weights that sum them to a contradiction; none if they have a solution."""
    for row in rows:
        if row.is_contradiction:
            return [(-row.vector[-1], row)]
    if not rows:
        return []
    program = SwitchableConstraints(*_constraints(rows))
    if program.is_feasible():
        return []
    weights, _ = program.multipliers()
    return [(weight, row) for weight, row in zip(weights, rows, strict=True) if weight]


def irredundant_rows(settled: Sequence[DerivedRow], new: Sequence[DerivedRow]) -> list[DerivedRow]:
    """The `settled` constraints, known to be needed, and enough `new` ones. Together they are feasible."""
    equations = [row for row in new if row.is_equation]
    basis = [equations[index] for index in independent_rows([row.vector for row in equations])]
    fixed = [*settled, *basis]
    inequalities = [row for row in new if not row.is_equation]
    candidates = _tightest(sorted(inequalities, key=lambda row: row.ancestors.bit_count()))
    kept: list[DerivedRow] = []
    for start in range(0, len(candidates), _BATCH):
        checkpoint("constraints tested for redundancy", start, len(candidates))
        kept += _that_cut([*fixed, *kept], candidates[start : start + _BATCH])
    needed = set(_still_needed(fixed, kept))
    return [*fixed, *(row for row in inequalities if row in needed)]


def has_strict_solution(rows: Sequence[DerivedRow]) -> bool:
    """Whether some solution of the feasible `rows` is tight on no inequality."""
    return not rows or tableaus.has_strict_solution(*_constraints(rows))


def adjacent_pairs(
    rows: Sequence[DerivedRow], lower: Sequence[DerivedRow], upper: Sequence[DerivedRow]
) -> Iterator[tuple[DerivedRow, DerivedRow]]:
    """The pairs whose facets meet in a ridge, among irredundant `rows` that have a strict solution."""
    program = SwitchableConstraints(*_constraints(rows))
    position = {row: k for k, row in enumerate(rows)}
    ancestries = [row.ancestors for row in rows if not row.is_equation]
    for done, below in enumerate(lower):
        program.make_tight(position[below])
        beyond = [mask & ~below.ancestors for mask in ancestries]
        for above in upper:
            checkpoint("lower bounds combined", done, len(lower))
            charge(1000 + 50 * len(beyond))
            # A facet with its ancestors among the pair's is tight where both are; a ridge has no third.
            foreign = ~above.ancestors
            is_alone = [mask & foreign for mask in beyond].count(0) == 2
            if is_alone and not program.is_redundant(position[above]):
                yield below, above
        program.switch(position[below], on=True)


def _tightest(rows: Sequence[DerivedRow]) -> list[DerivedRow]:
    """Of the inequalities with the same direction the first tightest, and none of the form 0 <= b."""
    best: dict[IntVector, tuple[DerivedRow, int]] = {}
    for row in rows:
        checkpoint()
        if length := gcd(*row.vector[:-1]):
            direction = tuple(entry // length for entry in row.vector[:-1])
            rival, rival_length = best.setdefault(direction, (row, length))
            if row.vector[-1] * rival_length < rival.vector[-1] * length:
                best[direction] = row, length
    return [row for row, _ in best.values()]


def _that_cut(fixed: Sequence[DerivedRow], candidates: Sequence[DerivedRow]) -> list[DerivedRow]:
    """The candidates that do not follow from `fixed` and the candidates before them."""
    program, kept = SwitchableConstraints(*_constraints([*fixed, *candidates])), []
    for k in range(len(candidates)):
        program.switch(len(fixed) + k, on=False)
    for k, row in enumerate(candidates, len(fixed)):
        if not program.implies(k):
            program.switch(k, on=True)
            kept.append(row)
    return kept


def _still_needed(fixed: Sequence[DerivedRow], candidates: Sequence[DerivedRow]) -> list[DerivedRow]:
    """What is left when each candidate that follows from all other constraints is dropped in turn."""
    if not candidates:
        return []
    program, kept = SwitchableConstraints(*_constraints([*fixed, *candidates])), []
    for k, row in enumerate(candidates, len(fixed)):
        checkpoint("constraints confirmed", k - len(fixed), len(candidates))
        if program.is_redundant(k):
            program.switch(k, on=False)
        else:
            kept.append(row)
    return kept


def _constraints(rows: Sequence[DerivedRow]) -> tuple[list[IntVector], int, set[int]]:
    """Their vectors, the number of variables, and the positions of the equations."""
    charge(len(rows) * (1000 + 100 * len(rows[0].vector)))
    equations = {k for k, row in enumerate(rows) if row.is_equation}
    return [row.vector for row in rows], len(rows[0].vector) - 1, equations
