"""Blocks of variables that share no constraint. The hull is the product of their hulls."""

from __future__ import annotations

from collections.abc import Sequence

from lgoint._kernel.core import Rows
from lgoint.exact.vectors import unit_vector
from lgoint.model import Constraint, System
from lgoint.polyhedra.cones import Cone, joined, stacked
from lgoint.runtime import checkpoint, watch


def blocks_of(system: System) -> list[list[int]]:
    """The indices of each block's variables, the largest block last. Those with only bounds form one."""
    block_of = [[j] for j in range(len(system.variables))]
    for row in system:
        checkpoint()
        for j, _ in row.terms[1:]:
            small, large = sorted((block_of[j], block_of[row.terms[0][0]]), key=len)
            if small is not large:
                large += small
                for k in small:
                    block_of[k] = large
    alone = [block[0] for block in block_of if len(block) == 1]
    coupled = [sorted(block) for j, block in enumerate(block_of) if len(block) > 1 and block[0] == j]
    return [alone] * bool(alone) + sorted(coupled, key=len)


def restricted(system: System, block: Sequence[int]) -> System:
    """The constraints on one block, and those on no variable."""
    place = {j: k for k, j in enumerate(block)}
    names = tuple(system.variables[j] for j in block)
    rows = (
        Constraint(names, tuple((place[j], entry) for j, entry in row.terms), row.relation, row.rhs)
        for row in system
        if all(j in place for j, _ in row.terms)
    )
    return System.from_rows(rows, names)


def embedded(cone: Cone, block: Sequence[int], width: int) -> Cone:
    """A block's homogeneous points or rows, with zeros for the other variables."""
    matrix = Rows([unit_vector(j + 1, width) for j in (-1, *block)], width)
    return Cone(*(rows.times(matrix, watch()) for rows in cone))


def product_of(cones: Sequence[Cone], width: int) -> Cone:
    """The cone over the product, from the `embedded` cones over the factors."""
    points = Rows([unit_vector(0, width)], width)
    for cone in cones:
        few, many = sorted((points, cone.rays.take(cone.rays.with_sign(0, 1))), key=len)
        points = stacked([Rows((), width), *(_moved(many, point) for point in few.tuples())])
    directions = [Cone(rays.take(rays.with_sign(0, 0)), lines) for rays, lines in cones]
    return joined([Cone(points.primitive(watch()), Rows((), width)), *directions])


def _moved(points: Rows, by: Sequence[int]) -> Rows:
    checkpoint()
    width = points.width
    scaling = [(0,) * j + (by[0],) + (0,) * (width - j - 1) for j in range(1, width)]
    return points.times(Rows([by, *scaling], width), watch())
