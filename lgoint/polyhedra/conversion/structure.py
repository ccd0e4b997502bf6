"""Cones whose conversion comes down to smaller ones: sums, products, and sets that are closed in a direction.

The generators are distinct primitive rows (t, x). `convert` is the method for the smaller cones.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import takewhile
from random import Random
from typing import TypeAlias

from lgoint._kernel.core import Rows
from lgoint._kernel.polyhedra import generator_roles
from lgoint.exact import IntVector
from lgoint.exact.vectors import dense_vector, linked_indices, unit_vector
from lgoint.polyhedra.conversion.insertion import RaysAndLines
from lgoint.polyhedra.point_rows import (
    all_sums,
    directions_among,
    embedding,
    points_among,
    selection,
)
from lgoint.runtime import Steps, Withdrawn, charge, watch, watched

Convert: TypeAlias = Callable[[Rows, Rows], Steps[RaysAndLines]]

_ENTRY_WORK = 40
_LEAST_DOMINATED = 0.75
"""The part of the points that the dominant must spare to be worth its conversion."""


def summands(rows: Rows) -> list[IntVector]:
    """The finest blocks of columns such that no row meets two. Column 0 is shared, if (1, 0) is a row."""
    if rows.find(Rows([unit_vector(0, rows.width)], rows.width)) is None:
        return []
    charge(_ENTRY_WORK * len(rows) * rows.width)
    return linked_indices([j for j, a in enumerate(row) if a and j] for row in rows.tuples())


def by_summands(rows: Rows, blocks: Sequence[IntVector], convert: Convert) -> Steps[RaysAndLines]:
    """Read as inequalities, the rows describe a product: its vertices combine those of the factors."""
    width = rows.width
    free = sorted(set(range(1, width)).difference(*blocks))
    points, lines = Rows([unit_vector(0, width)], width), Rows([unit_vector(j, width) for j in free], width)
    directions, factors = Rows((), width), []
    for block in blocks:
        within = sorted({k for j in block for sign in (-1, 1) for k in rows.with_sign(j, sign)})
        rays, more = yield from _on_columns(points.stack(rows.take(within)), block, convert)
        factors.append(points_among(rays))
        directions, lines = directions.stack(directions_among(rays)), lines.stack(more)
    for factor in sorted(factors, key=len):
        points = yield from all_sums(points, factor)
    return points.stack(directions), lines


def factors(rows: Rows) -> list[IntVector]:
    """Blocks of columns such that the rows are the points (1, x) of a product of their projections."""
    table, count = rows.tuples(), len(rows)
    charge(4 * _ENTRY_WORK * count * rows.width)
    if any(row[0] != 1 for row in table):
        return []
    # Columns of different factors are independent, so they have no covariance.
    # The values are scrambled, since a symmetry would cancel it too.
    random = Random(0)
    code = {value: random.randrange(1000) for value in sorted(set().union(*table))} | {1: 1}
    coded = [tuple(map(code.__getitem__, row)) for row in watched(table)]
    moments = Rows(zip(*coded, strict=True), count).times(Rows(coded, rows.width), watch()).tuples()
    sums, columns = moments[0], range(1, rows.width)
    blocks, rest = [], set(columns)
    correlated = ([j for j in columns if count * moments[i][j] != sums[i] * sums[j]] for i in columns)
    for block in linked_indices(correlated):
        others = sorted(set(columns).difference(block))
        if _count_distinct(rows, block) * _count_distinct(rows, others) == count:
            blocks.append(block)
            rest.difference_update(block)
    return [*blocks, tuple(sorted(rest))] if rest else blocks


def by_factors(rows: Rows, blocks: Sequence[IntVector], convert: Convert) -> Steps[RaysAndLines]:
    """The facets of a product of polytopes are those of the factors that are more than a point."""
    facets = equations = Rows((), rows.width)
    for block in blocks:
        rays, lines = yield from _on_columns(rows, block, convert)
        equations = equations.stack(lines)
        if len(rays) > 1:
            facets = facets.stack(rays)
    return facets, equations


def by_dominant(rows: Rows, convert: Convert) -> Steps[RaysAndLines]:
    """For points with 0/1 coordinates that can always rise, or always fall.

    Their hull is its dominant, in which these move on for ever, cut off at the bounds. The dominant is
    spanned by the points to which no other moves, which may be far fewer. It may also have far more facets.
    """
    table, width = rows.tuples(), rows.width
    points, reached = set(table), set[IntVector]()
    directions, bounds = [], []
    for j in range(1, width if not rows.with_sign(0, -1) else 0):
        charge(2 * _ENTRY_WORK * len(table))
        yield
        if any(row[j] not in (0, row[0]) for row in table):
            continue
        low, high = ([row for row in table if row[0] and bool(row[j]) == end] for end in (False, True))
        sign, starts = (1, low) if len(low) <= len(high) else (-1, high)
        moves = ((*row[:j], row[j] + sign * row[0], *row[j + 1 :]) for row in watched(starts))
        moved = list(takewhile(points.__contains__, moves))
        charge(_ENTRY_WORK * len(moved) * width)
        if len(moved) == len(starts) > 0:
            reached.update(moved)
            directions.append(dense_vector([(j, sign)], width))
            bounds.append(dense_vector([(0, int(sign > 0)), (j, -sign)], width))
    if len(reached) < _LEAST_DOMINATED * len(table):
        raise Withdrawn("few points lie in the dominant of the others")
    rays, lines = yield from convert(Rows([*sorted(points - reached), *directions], width), Rows((), width))
    candidates = rays.stack(Rows(bounds, width))
    return candidates.take(generator_roles(candidates, rows, watch())[0]), lines


def _count_distinct(rows: Rows, columns: Sequence[int]) -> int:
    charge(10 * len(rows) * rows.width)
    return len(rows.times(selection(columns, rows.width), watch()).sorted(watch()))


def _on_columns(rows: Rows, block: IntVector, convert: Convert) -> Steps[RaysAndLines]:
    """The dual of the projection onto column 0 and the block, with zeros in the other columns."""
    projected, back = rows.times(selection(block, rows.width), watch()), embedding(block, rows.width)
    rays, lines = yield from convert(projected, projected.take([]))
    return rays.times(back, watch()), lines.times(back, watch())
