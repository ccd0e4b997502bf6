"""Triangulation suits cones with few rays, and completion those with few inequalities in small numbers."""

from __future__ import annotations

from typing import TypeAlias, TypeVar

from lgoint.exact import IntMatrix
from lgoint.hilbert.completion import completed_basis
from lgoint.hilbert.parallelepipeds import pointed_basis
from lgoint.hilbert.pointed import PointedCone, representatives
from lgoint.polyhedra.cones import Cone, conversion_steps, irredundant
from lgoint.runtime import Method, Steps, Withdrawn, finish, race
from lgoint.runtime.scheduler import TURN

METHODS = ("auto", "triangulation", "completion")
_SMALL_BITS = 4
_LOW_DIMENSION = 8
_FAVOURITE_SHARE = 5

_Basis: TypeAlias = tuple[IntMatrix, IntMatrix]
_Answer = TypeVar("_Answer")


def basis_and_lines(constraints: Cone, generators: Cone | None, method: str) -> _Basis:
    """Of the cone dual to `constraints`. If `generators` are known, the constraints must be irredundant."""
    methods = [_by_triangulation(constraints, generators), _by_completion(constraints)]
    if method == "completion" or (method == "auto" and favours_completion(constraints, generators)):
        methods.reverse()
    favourite, other = map(within_memory, methods)
    if method != "auto":
        return finish(favourite)
    return finish(race(Method(favourite, _FAVOURITE_SHARE), Method(other, spent=TURN)))


def favours_completion(constraints: Cone, generators: Cone | None) -> bool:
    inequalities, equations = constraints
    dimension = constraints.width - len(equations)
    if generators is not None:
        return dimension > _LOW_DIMENSION and 2 * len(inequalities) <= len(generators.rays)
    is_small = inequalities.bit_length() <= _SMALL_BITS
    return (
        is_small and (dimension > _LOW_DIMENSION or len(equations) > 0) and len(inequalities) <= 4 * dimension
    )


def _by_completion(constraints: Cone) -> Steps[_Basis]:
    points, lines = yield from completed_basis(constraints)
    return representatives(points, lines), lines


def _by_triangulation(constraints: Cone, generators: Cone | None) -> Steps[_Basis]:
    if generators is None:
        generators = yield from conversion_steps(constraints)
        cone = PointedCone.of(generators, irredundant(constraints, generators))
    else:
        cone = PointedCone.of(irredundant(generators, constraints), constraints)
    points = yield from pointed_basis(cone)
    return cone.lift(points), cone.lines


def within_memory(steps: Steps[_Answer]) -> Steps[_Answer]:
    try:
        return (yield from steps)
    except MemoryError:
        raise Withdrawn("the candidates for the Hilbert basis are too many to hold in memory") from None
