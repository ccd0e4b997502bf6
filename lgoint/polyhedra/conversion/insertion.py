"""The double description method, and the orders in which it takes the rows.

The cones on the way can be far larger than both input and output, and which order avoids that varies.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from typing import TypeAlias

from lgoint._kernel.core import Rows, work_meter
from lgoint._kernel.polyhedra import DoubleDescription, GraphDescription, sign_masks
from lgoint.exact import IntVector
from lgoint.exact.vectors import unit_vector
from lgoint.runtime import Steps, Withdrawn, charge, watch
from lgoint.runtime.scheduler import work_done

RaysAndLines: TypeAlias = tuple[Rows, Rows]

WORK_ALONE = 450_000_000
"""The likely winner of a conversion has no rival for so long, so that ordinary input pays for none."""
_MANY_ROWS_PER_COLUMN = 30
"""From here on an inequality cuts off so few of the rays that keeping the edges beats searching for them."""
_MEMORY_THAT_DOUBLES_WORK = 2**25


def double_description(inequalities: Rows, equations: Rows, task: str | None = None) -> DoubleDescription:
    """{x : inequalities·x >= 0, equations·x = 0}, to which more constraints can be added."""
    cone = DoubleDescription(inequalities.width)
    cone.add_equations(equations, watch())
    cone.add_inequalities(inequalities, watch(task))
    return cone


def insertion_order(rows: Rows) -> Rows:
    """The distinct rows in lexicographic order, which mostly keeps the cones on the way small."""
    charge(len(rows) * (10 * len(rows).bit_length() + 5 * rows.width))
    return rows.primitive(watch()).sorted(watch())


def colexicographic_order(rows: Rows) -> Rows:
    """By the first entry, and then from the last one backwards."""
    size = rows.width
    mirror = Rows([unit_vector(-j % size, size) for j in range(size)], size)
    return rows.times(mirror, watch()).sorted(watch()).times(mirror, watch())


def incidence_order(rows: Rows, facets: Iterable[IntVector]) -> Rows:
    """First the rows on the largest of some facets of their cone, among them those on the next, and so on.

    So the hull grows face by face, whatever the coordinates.
    """
    known = Rows(sorted(facets), rows.width)
    sizes = [mask.bit_count() for mask in sign_masks(known, rows, 0, watch())]
    outside = sign_masks(rows, known.take(sorted(range(len(known)), key=sizes.__getitem__)), 1, watch())
    charge(500 * len(rows))
    return rows.take(sorted(range(len(rows)), key=outside.__getitem__))


class Insertion:
    """Double description with the rows in the order given, in steps."""

    def __init__(self, rows: Rows, equations: Rows) -> None:
        self._rows, self._cone = rows, DoubleDescription(rows.width)
        self._cone.add_equations(equations, watch())
        self._spent, self._added = [0], [0]

    def advance(self, work: int) -> RaysAndLines | None:
        """Add rows for about so much work. The answer, if they were the last."""
        start = work_done()
        self._added.append(self._cone.add_some(self._rows, self._added[-1], work, watch("rows added")))
        # Extra work lets the rivals of a swollen cone finish before it has filled the memory.
        charge((work_done() - start) * (self._cone.memory() // _MEMORY_THAT_DOUBLES_WORK))
        self._spent.append(self._spent[-1] + work_done() - start)
        return (self._cone.rays(), self._cone.lines()) if self._added[-1] == len(self._rows) else None

    def steps(self) -> Steps[RaysAndLines]:
        while not (found := self.advance(_rest_of_turn())):
            yield
        return found

    def steps_until(self, work: int) -> Steps[RaysAndLines | None]:
        """None once it has had so much work in all."""
        while (left := work - self._spent[-1]) > 0:
            if found := self.advance(min(left, _rest_of_turn())):
                return found
            yield
        return None

    def is_ahead_of(self, other: Insertion) -> bool:
        """Whether it has added clearly more rows than the other for the same work."""
        work = min(self._spent[-1], other._spent[-1])
        mine, theirs = bisect_left(self._spent, work + 1) - 1, bisect_left(other._spent, work)
        return self._added[mine] > other._added[theirs]


def _rest_of_turn() -> int:
    return max(work_meter().turn_end - work_done(), 1)


def suits_graph(rows: Rows, equations: Rows) -> bool:
    return len(rows) >= _MANY_ROWS_PER_COLUMN * (rows.width - len(equations))


def by_graph(rows: Rows, equations: Rows) -> Steps[RaysAndLines]:
    """For rows that are nearly in general position. The deepest cut comes first."""
    graph = GraphDescription(rows, equations, watch())
    while graph.advance(watch("rows added")):
        if graph.is_done():
            return graph.rays(), graph.lines()
        yield
    raise Withdrawn("the rows are too degenerate")
