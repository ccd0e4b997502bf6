"""How a conversion goes on if the lexicographic order has not finished it at once."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from lgoint._kernel.core import Rows
from lgoint.exact import negated
from lgoint.exact.vectors import transpose, unit_vector
from lgoint.polyhedra.conversion import structure
from lgoint.polyhedra.conversion.insertion import (
    WORK_ALONE,
    Insertion,
    RaysAndLines,
    colexicographic_order,
    double_description,
    incidence_order,
    insertion_order,
)
from lgoint.polyhedra.conversion.primal_dual import FacetSearch
from lgoint.runtime import Method, Steps, race, watch
from lgoint.runtime.scheduler import TURN, restarted

_Plan: TypeAlias = Callable[[], Steps[RaysAndLines]]

_SHARE, _SHARE_IF_FEW_ROWS, _FEW_ROWS_PER_COLUMN = 6, 20, 8
"""For the order that has come furthest. With few rows it is mostly the answer itself that is large."""
_PLAN_SHARE, _DOMINANT_SHARE = 2, 12
"""Against 1 for an order. The dominant withdraws soon where it does not pay."""
_FACETS_PER_GENERATOR = 2
"""With more, the conversion in the opposite direction has the longer input."""


class Portfolio:
    """The methods for {y : rows·y >= 0, equations·y = 0}.

    They work in coordinates on the equations' solutions. `convert` takes the simpler cones that this one may
    come down to.
    """

    def __init__(self, rows: Rows, equations: Rows, convert: structure.Convert) -> None:
        self._convert = convert
        # Reversed, so that the first coordinate is the last to be eliminated.
        reverse = Rows([row[::-1] for row in equations.tuples()], rows.width)
        basis = [line[::-1] for line in double_description(rows.take([]), reverse).lines().tuples()[::-1]]
        self._basis = Rows(basis, rows.width)
        if equations:
            rows = insertion_order(rows.times(Rows(transpose(basis, rows.width), len(basis)), watch()))
        zero = rows.find(Rows([(0,) * rows.width], rows.width))
        self._rows = rows if zero is None else rows.take([*range(zero), *range(zero + 1, len(rows))])

    def steps(self, begun: Insertion, *, needs_point: bool) -> Steps[RaysAndLines]:
        """`begun` has the rows in lexicographic order, and goes on while the cone is examined."""
        plan = self._plan(begun, needs_point)
        found = yield from race(
            Method[RaysAndLines | _Plan](plan, _PLAN_SHARE), Method(begun.steps(), spent=TURN)
        )
        return (yield from found()) if callable(found) else found

    def has_point(self) -> bool:
        """Whether y[0] can be positive, if y[0] >= 0 is among the rows."""
        if not self._basis.with_sign(0, 1):
            return False
        return bool(FacetSearch(self._rows).violated_by(negated(unit_vector(0, self._rows.width))))

    def _plan(self, begun: Insertion, needs_point: bool) -> Steps[RaysAndLines | _Plan]:
        rows, nothing = self._rows, self._basis.take([])
        if needs_point and not (yield from restarted(self.has_point)):
            return nothing, nothing
        if not rows:
            return nothing, self._basis
        search = FacetSearch(rows)
        if tight := (yield from search.lineality()):
            return lambda: self._lifted(self._convert(rows, tight))
        if len(summands := structure.summands(rows)) > 1:
            return lambda: self._lifted(structure.by_summands(rows, summands, self._convert))
        yield
        if len(factors := structure.factors(rows)) > 1:
            return lambda: self._lifted(structure.by_factors(rows, factors, self._convert))
        return lambda: self._race(begun, search)

    def _race(self, begun: Insertion, search: FacetSearch) -> Steps[RaysAndLines]:
        if alone := (yield from begun.steps_until(WORK_ALONE)):
            return alone
        yield from search.sample()
        rows = self._rows
        insertions = [
            Insertion(order, rows.take([]))
            for order in (incidence_order(rows, search.facets), colexicographic_order(rows))
        ]
        orders = {insertion: Method(self._lifted(insertion.steps())) for insertion in insertions}
        orders[begun] = Method(begun.steps())
        opposite = Method(self._lifted(search.complete(_FACETS_PER_GENERATOR * len(rows))))
        dominant = Method(self._lifted(structure.by_dominant(rows, self._convert)), _DOMINANT_SHARE)
        steps, favourite = race(*orders.values(), opposite, dominant), begun
        share = _SHARE_IF_FEW_ROWS if len(rows) < _FEW_ROWS_PER_COLUMN * rows.width else _SHARE
        try:
            while True:
                favourite = next((other for other in orders if other.is_ahead_of(favourite)), favourite)
                for insertion, method in orders.items():
                    method.share = share if insertion is favourite else 1
                opposite.share = 1 if search.has_restarted else _SHARE
                yield next(steps)
        except StopIteration as end:
            found: RaysAndLines = end.value
            return found

    def _lifted(self, steps: Steps[RaysAndLines]) -> Steps[RaysAndLines]:
        rays, lines = yield from steps
        if len(self._basis) == self._basis.width:
            return rays, lines
        rays, lines = (rows.times(self._basis, watch()).primitive(watch()) for rows in (rays, lines))
        return rays, lines
