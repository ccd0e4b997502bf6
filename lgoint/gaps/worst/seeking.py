"""A local search for bad objectives, which needs no list of vertices.

The worst objective at a vertex is at least as bad at its own optimum, where another may be worse still.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from random import Random
from typing import NoReturn

from lgoint.exact import IntVector, Number, Vector, quotient
from lgoint.exact.vectors import combination, primitive
from lgoint.gaps.worst.parts import Part
from lgoint.gaps.worst.record import Record
from lgoint.lp.form import to_point
from lgoint.runtime import Steps, charge, watch

_STEP_WORK, _ENTRY_WORK = 100_000, 3000
_UNIT = 64
"""The scale of a starting objective, against the noise that breaks its ties."""


def seek(parts: Sequence[Part], record: Record) -> Steps[NoReturn]:
    """Offers ever worse objectives to the record. The starts are seeded, so each run finds the same."""
    starts = [(part, _starts(part), set[Vector]()) for part in parts]
    while True:
        for part, objectives, seen in reversed(starts):
            yield from _climb(part, record, next(objectives), seen)


def _climb(part: Part, record: Record, objective: IntVector, seen: set[Vector]) -> Steps[None]:
    combiner = part.combiner
    ratio: Number = 1
    while True:
        charge(_STEP_WORK + _ENTRY_WORK * combiner.width)
        yield
        combiner.relaxation.maximize([-combiner.sign * entry for entry in objective], watch())
        vertex = to_point(combiner.relaxation.point())
        if vertex in seen or all(vertex[j].denominator == 1 for j in part.program.integers):
            return
        seen.add(vertex)
        factor, worst = combiner.match(vertex, 1)
        if worst and record.is_beaten_by(factor):
            record.offer_part(part, worst)
        if not worst or not factor or max(factor, quotient(1, factor)) <= ratio:
            return
        objective, ratio = worst, max(factor, quotient(1, factor))


def _starts(part: Part) -> Iterator[IntVector]:
    """Equal costs, and sums of constraints, on random sets of variables. They only lead to a vertex."""
    random, size = Random(0), len(part.variables)
    normals = [
        tuple(map(abs, primitive(row.coefficients))) for row in part.program.system if len(row.terms) > 1
    ]
    yield (1,) * size
    for turn in count():
        costs: Vector = (1,) * size
        if turn % 2 and normals:
            chosen = random.sample(normals, random.randint(1, min(len(normals), size)))
            costs = combination([1] * len(chosen), chosen, size)
        support = set(random.sample(range(size), random.randint(min(size, 2), size)))
        # Outside the set, a variable is either free of charge or ruled out.
        other = random.choice((0, size * max(costs))) if part.combiner.sign > 0 else 0
        yield primitive(
            [_UNIT * (cost if j in support else other) + random.randrange(4) for j, cost in enumerate(costs)]
        )
