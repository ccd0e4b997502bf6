"""A system in the form that the kernel's simplex takes: integer rows, and integer bounds on them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from math import gcd
from typing import Literal, TypeAlias

from lgoint._kernel.core import Rows
from lgoint._kernel.lp import Simplex
from lgoint.exact import IntVector, Number, Vector, negated, quotient
from lgoint.exact.numbers import is_long, times
from lgoint.exact.vectors import common_denominator, identity, scale_to_integers
from lgoint.model import Constraint, System
from lgoint.runtime import LimitReached, cached_property, checkpoint

Status: TypeAlias = Literal["optimal", "infeasible", "unbounded"]
Bounds: TypeAlias = tuple[int | None, int | None]
IntTerms: TypeAlias = tuple[tuple[int, int], ...]
BoundedRow: TypeAlias = tuple[IntVector, Bounds]

FREE: Bounds = (None, None)

MAX_ENTRIES = 25_000_000
"""Larger dense `rows` are refused: their tableau would fill the memory long before it is solved."""


class BoundedForm:
    """The kernel's variables are the system's, then the activities of `rows`; each has its `bounds`.

    A constraint in one variable becomes a bound on it, if that is an integer. Those in the variables
    `integers` alone have their right-hand sides rounded, which keeps all points at which those are integers.
    """

    def __init__(self, system: System, integers: Collection[int] = ()) -> None:
        self.system = system
        self.width = len(system.variables)
        self.sparse_rows: list[IntTerms] = []
        self.bounds: list[Bounds] = [FREE] * self.width
        self.origins: dict[tuple[int, bool], tuple[int, Number]] = {}
        """For (variable, whether the bound is its upper): its constraint, and the factor on that."""
        self.lattice_free_row: tuple[int, Number] | None = None
        """An equation with no integer solution, and the factor that shows it. It stands here as 0 <= -1."""
        integral = frozenset(integers)
        for index, row in enumerate(system.rows):
            checkpoint()
            self._add(index, row, bool(integral) and all(j in integral for j, _ in row.terms))

    @cached_property
    def rows(self) -> list[IntVector]:
        height = len(self.sparse_rows)
        if height * self.width > MAX_ENTRIES:
            raise LimitReached(
                f"a tableau of {height} rows and {self.width} columns has more than {MAX_ENTRIES} entries"
            )
        dense = []
        for terms in self.sparse_rows:
            checkpoint()
            row = [0] * self.width
            for j, entry in terms:
                row[j] = entry
            dense.append(tuple(row))
        return dense

    @cached_property
    def _matrix(self) -> Rows:
        return Rows(self.rows, self.width)

    def simplex(self, extra: Sequence[BoundedRow] = ()) -> Simplex:
        """A new tableau. The `extra` rows are its last variables, from ``len(self.bounds)`` on."""
        matrix = self._matrix.stack(Rows([row for row, _ in extra], self.width))
        return Simplex(matrix, [*self.bounds, *(bounds for _, bounds in extra)])

    def fibre(self, values: Mapping[int, int]) -> Simplex:
        """A new tableau in which some variables are fixed at these values."""
        simplex = self.simplex()
        for variable, value in values.items():
            simplex.set_bounds(variable, (value, value))
        return simplex

    def level_cone(self, costs: IntVector) -> Simplex:
        """A new tableau over the rays along which `costs` is constant."""
        bounds = [(lower and 0, upper and 0) for lower, upper in self.bounds]
        return Simplex(self._matrix.stack(Rows([costs], self.width)), [*bounds, (0, 0)])

    def inequalities(self) -> list[tuple[IntVector, int]]:
        """All bounds, as (a, b) for a·x <= b."""
        inequalities = []
        for row, (lower, upper) in zip([*identity(self.width), *self.rows], self.bounds, strict=True):
            if upper is not None:
                inequalities.append((row, upper))
            if lower is not None:
                inequalities.append((negated(row), -lower))
        return inequalities

    def slack_rows(self) -> list[IntVector]:
        """The `inequalities` as (b, -a), whose products with (1, x) are the slacks."""
        return [(rhs, *negated(normal)) for normal, rhs in self.inequalities()]

    def row_multipliers(self, weights: Iterable[int], divisor: Number) -> Vector:
        """The kernel's `weights` over `divisor`, as multipliers on the constraints as written."""
        multipliers: list[Number] = [0] * len(self.system)
        for variable, weight in enumerate(weights):
            if weight:
                index, factor = self.origins[variable, weight > 0]
                multipliers[index] = quotient(
                    weight * factor.numerator * divisor.denominator, factor.denominator * divisor.numerator
                )
        return tuple(multipliers)

    def _add(self, index: int, row: Constraint, is_integral: bool) -> None:
        if len(row.terms) == 1:
            ((variable, coefficient),) = row.terms
            if (
                coefficient == 1
                and type(row.rhs) is int
                and self._add_plain_bound(index, variable, row.relation, row.rhs)
            ):
                return
            factor = coefficient if coefficient in (1, -1) else quotient(1, coefficient)
            bounds = _scaled_bounds(row, factor)
            is_whole = is_integral or times(row.rhs, factor).denominator == 1
            if is_whole and not _is_empty(_intersection(self.bounds[variable], bounds)):
                self._tighten(variable, bounds, index, factor)
                return
        coefficients = [entry for _, entry in row.terms]
        rounds = is_integral and bool(row.terms)
        scaled, factor = primitive_multiple(coefficients if rounds else (*coefficients, row.rhs))
        bounds = _scaled_bounds(row, factor)
        if _is_empty(bounds):
            self.lattice_free_row, scaled, bounds = (index, factor), (), (None, -1)
        self.sparse_rows.append(tuple((j, entry) for (j, _), entry in zip(row.terms, scaled, strict=False)))
        self.bounds.append(FREE)
        self._tighten(len(self.bounds) - 1, bounds, index, factor)

    def _add_plain_bound(self, index: int, variable: int, relation: str, value: int) -> bool:
        """A short way for the first bound on a side: in a wide program, most constraints are such."""
        lower, upper = self.bounds[variable]
        if relation == ">=" and lower is None and (upper is None or value <= upper):
            self.bounds[variable] = value, upper
        elif relation == "<=" and upper is None and (lower is None or lower <= value):
            self.bounds[variable] = lower, value
        else:
            return False
        self.origins[variable, relation == "<="] = index, 1
        return True

    def _tighten(self, variable: int, bounds: Bounds, index: int, factor: Number) -> None:
        old = self.bounds[variable]
        new = self.bounds[variable] = _intersection(old, bounds)
        for is_upper in (False, True):
            if new[is_upper] != old[is_upper]:
                self.origins[variable, is_upper] = index, factor


def primitive_multiple(vector: Sequence[Number]) -> tuple[IntVector, Number]:
    """The primitive integer vector in the direction of `vector`, and the positive factor that gives it."""
    is_whole = set(map(type, vector)) == {int}
    if any(map(is_long, (min(vector), max(vector)) if is_whole else vector)):
        return _long_primitive_multiple(vector)
    scale = 1 if is_whole else common_denominator(vector)
    scaled = scale_to_integers(vector, None if is_whole else scale)
    divisor = gcd(*scaled)
    if divisor <= 1:
        return scaled, scale
    return tuple(entry // divisor for entry in scaled), quotient(scale, divisor)


def _long_primitive_multiple(vector: Sequence[Number]) -> tuple[IntVector, Number]:
    """Python's gcd of such numbers takes many seconds, and cannot be interrupted."""
    from flint import fmpz

    scale, divisor = fmpz(1), fmpz(0)
    for entry in vector:
        checkpoint()
        scale, divisor = scale.lcm(entry.denominator), divisor.gcd(entry.numerator)
    scaled = (entry.numerator // divisor * (scale // entry.denominator) for entry in vector)
    return tuple(map(int, scaled)), quotient(int(scale), int(divisor))


def to_point(scaled: tuple[Sequence[int], int]) -> Vector:
    """The vector that the kernel gives as numerators and their denominator."""
    numerators, denominator = scaled
    return tuple(
        quotient(entry, denominator) if is_long(denominator) or entry % denominator else entry // denominator
        for entry in numerators
    )


def _scaled_bounds(row: Constraint, factor: Number) -> Bounds:
    """The bounds on `factor` times the constraint's left-hand side, rounded inwards."""
    if is_long(row.rhs) or is_long(factor):
        side = times(row.rhs, factor)
        floor, rest = divmod(side.numerator, side.denominator)
    else:
        floor, rest = divmod(row.rhs.numerator * factor.numerator, row.rhs.denominator * factor.denominator)
    ceiling = floor + (rest > 0)
    if row.relation == "=":
        return ceiling, floor
    return (None, floor) if row.sign * factor.numerator > 0 else (ceiling, None)


def _intersection(first: Bounds, second: Bounds) -> Bounds:
    lower, upper = first
    if lower is None or (second[0] is not None and second[0] > lower):
        lower = second[0]
    if upper is None or (second[1] is not None and second[1] < upper):
        upper = second[1]
    return lower, upper


def _is_empty(bounds: Bounds) -> bool:
    lower, upper = bounds
    return lower is not None and upper is not None and lower > upper
