"""A local search for bad objectives, which needs no list of vertices.

The worst objective at a vertex is at least as bad at its own optimum, where another may be worse still. The
starts have small supports, as the worst objectives mostly do, or vary the best one so far.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import cycle
from random import Random
from typing import NoReturn

from lgoint.exact import IntVector, Number, dot
from lgoint.exact.vectors import primitive
from lgoint.gaps.worst.parts import Part
from lgoint.gaps.worst.record import Record, factor_of
from lgoint.polyhedra.descriptions import point_of
from lgoint.runtime import Steps, Withdrawn, charge, watch
from lgoint.runtime.scheduler import restarted

_STEP_WORK, _ENTRY_WORK = 100_000, 3000
_QUICK_STARTS, _VARIED_STARTS, _LOCAL_STARTS = 0.9, 0.5, 0.7
"""The chances that a start is judged by its own gap, varies the best one, and follows linked rows."""
_MOST_ROWS, _ROWS_COMPARED, _MEAN_MORE_ROWS = 200, 16, 4
_UNIT = 64
"""The scale of a starting objective, against the noise that breaks its ties."""


def seek(parts: Sequence[Part], record: Record) -> Steps[NoReturn]:
    """Offers ever worse objectives to the record. The starts are seeded, so each run finds the same."""
    seekers = [_Seeker(part, record) for part in reversed(parts)]
    for seeker in cycle(seekers):
        # A climb that outlasts its turn is given up. Turns grow, and the solutions that it has met are kept.
        next(restarted(seeker.climb), None)
        yield
    raise Withdrawn


class _Seeker:
    def __init__(self, part: Part, record: Record) -> None:
        self._part, self._record, self._size = part, record, len(part.variables)
        self._rows = [[j for j, _ in row.terms] for row in part.program.system if len(row.terms) > 1]
        self._random, self._seen = Random(0), set[IntVector]()
        self._best: IntVector | None = None
        self._factor: Number = 1

    def climb(self) -> None:
        """From a new start, for as long as the gap grows. A start below the best so far is left."""
        combiner, objective = self._part.combiner, self._start()
        factor, vertex = self._factor, self._new_optimum(objective)
        is_quick = self._random.random() < _QUICK_STARTS and self._is_in_cone(objective)
        # One integer program tells the start's own gap, where the worst at its vertex takes many.
        if vertex and is_quick and (value := dot(objective, vertex[1:])):
            row = (-value, *(factor * vertex[0] * cost for cost in objective))
            if not combiner.confirms(primitive([combiner.sign * entry for entry in row])):
                return
            factor = self._offer(objective)
        while vertex and combiner.objection(vertex, factor):
            _, worst = combiner.match(point_of(vertex), 1)
            if worst is None:
                return
            factor, vertex = self._offer(worst), self._new_optimum(worst)

    def _new_optimum(self, objective: IntVector) -> IntVector | None:
        """None if it is integer, or has been met before. Variables without a cost go to their worse end."""
        charge(_STEP_WORK + _ENTRY_WORK * self._size)
        simplex, sign = self._part.combiner.relaxation, self._part.combiner.sign
        for free in (-1, 0):
            gains = [
                -sign * (_UNIT * cost + self._random.randrange(4) if cost else free) for cost in objective
            ]
            if simplex.maximize(gains, watch()) == "optimal":
                break
        numerators, denominator = simplex.point()
        vertex = primitive((denominator, *numerators))
        if vertex[0] == 1 or vertex in self._seen:
            return None
        self._seen.add(vertex)
        return vertex

    def _is_in_cone(self, objective: IntVector) -> bool:
        return all(row.holds_at(objective) for row in self._part.costs)

    def _offer(self, objective: IntVector) -> Number:
        gap = self._record.offer_part(self._part, objective)
        factor = factor_of(gap) if gap.ratio else 1
        if (factor - 1) ** 2 >= (self._factor - 1) ** 2:
            self._best, self._factor = objective, factor
        return factor

    def _start(self) -> IntVector:
        """It need not lie in the cone, since it also leads to a vertex."""
        if self._best is not None and self._random.random() < _VARIED_STARTS:
            return primitive(self._varied(self._best))
        is_local = len(self._rows) > 2 and self._random.random() < _LOCAL_STARTS
        return primitive(self._around_rows() if is_local else self._on_a_set())

    def _varied(self, objective: IntVector) -> list[int]:
        """With a few costs swapped, copied or dropped."""
        costs, random = list(objective), self._random
        support = [j for j, cost in enumerate(objective) if cost]
        for _ in range(random.randint(1, 3)):
            j, k = random.choice(support), random.randrange(self._size)
            costs[j], costs[k] = random.choice([(costs[k], costs[j]), (costs[j], costs[j]), (0, costs[k])])
        return costs

    def _on_a_set(self) -> list[int]:
        support = set(self._random.sample(range(self._size), self._random.randint(1, self._size)))
        other = self._random.choice((0, self._ruled_out))
        return [1 if j in support else other for j in range(self._size)]

    def _around_rows(self) -> list[int]:
        """Equal costs on the variables that some linked rows share. Their other variables are ruled out."""
        random, uses = self._random, Counter[int]()
        rows = random.sample(self._rows, min(len(self._rows), _MOST_ROWS))
        charge(_ENTRY_WORK * len(rows))
        for _ in range(min(3 + int(random.expovariate(1 / _MEAN_MORE_ROWS)), len(rows))):
            some = random.sample(range(len(rows)), min(len(rows), _ROWS_COMPARED))
            uses.update(rows.pop(max(some, key=lambda k: sum(j in uses for j in rows[k]))))
        costs = {j: 1 if count > 1 else self._ruled_out for j, count in uses.items()}
        return [costs.get(j, 0) for j in range(self._size)]

    @property
    def _ruled_out(self) -> int:
        return self._size if self._part.combiner.sign > 0 else 0
