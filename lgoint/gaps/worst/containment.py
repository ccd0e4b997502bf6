"""That the relaxation lies in a multiple of the integer hull's dominant, by its vertices or by the facets.

With variables and costs that are not negative, the least such multiple gives the worst gap (Goemans). One set
is given by constraints and the other by generators, so one of them has to be converted. Either can be far
easier than the other.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import NamedTuple

from lgoint._kernel.core import Rows
from lgoint._kernel.gaps import Sieve
from lgoint.exact import IntMatrix, negated
from lgoint.exact.vectors import unit_vector
from lgoint.gaps.worst.combinations import stretched
from lgoint.gaps.worst.monotone import (
    best_solutions,
    inequalities,
    loosened,
    signed_places,
    undominated,
)
from lgoint.gaps.worst.parts import Part
from lgoint.gaps.worst.record import Record, next_batch
from lgoint.polyhedra.cones import Cone, conversion_steps, generators_of, irredundant
from lgoint.runtime import Method, Steps, race, watch
from lgoint.runtime.scheduler import restarted

SIDES = ("vertices", "facets")
_MOST_SOLUTIONS = 20_000


class Containment(NamedTuple):
    """What the proof for one part is made from."""

    side: str
    variables: tuple[int, ...]
    solutions: IntMatrix
    """With rays, as a `Combiner` keeps them."""
    converted: Rows
    """The vertices and rays that matter, or the facets."""
    rows: IntMatrix = ()
    """The valid inequalities that have these vertices."""


def containment_steps(
    parts: Sequence[Part], record: Record, sides: Sequence[str]
) -> Steps[tuple[Containment, ...]]:
    methods: dict[str, Callable[[Part, Record], Steps[Containment | Steps[Containment]]]]
    methods, proofs = {"vertices": _by_vertices, "facets": _by_facets}, []
    for part in parts:
        record.stage = "Neither the relaxation's vertices nor the integer hull's facets are all known."
        winner = yield from race(*(Method(methods[side](part, record)) for side in sides))
        proofs.append(winner if isinstance(winner, Containment) else (yield from winner))
    return tuple(proofs)


def _by_vertices(part: Part, record: Record) -> Steps[Steps[Containment]]:
    """It wins once the vertices are known, since the rest takes about as long for each of them."""
    width = part.combiner.width
    kept = loosened(inequalities(part.program.system), signed_places(part), part.combiner.sign)
    paired = set(kept).intersection(map(negated, kept))
    equations = sorted(row for row in paired if row > negated(row))
    cone = Cone.of([unit_vector(0, width), *(row for row in kept if row not in paired)], equations, width)
    return _at_vertices((yield from conversion_steps(cone)), kept, part, record)


def _at_vertices(generators: Cone, kept: IntMatrix, part: Part, record: Record) -> Steps[Containment]:
    combiner = part.combiner
    points = undominated(generators, kept, signed_places(part), combiner.sign).sorted(watch())
    directions = generators_of(generators.recession)
    for direction in directions.tuples():
        combiner.objection(direction, 0)
    # Those with t = 1 come first, and are solutions.
    whole = bisect_right(range(len(points)), 1, key=lambda k: points.take([k]).tuples()[0][0])
    combiner.add(best_solutions(part, len(points) - whole) or points.take(range(whole)).tuples())
    yield from record.examine(part, points.take(range(whole, len(points))), "undominated fractional vertices")
    return Containment("vertices", part.variables, combiner.solutions, points.stack(directions), kept)


def _by_facets(part: Part, record: Record) -> Steps[Containment]:
    """Solutions are missing only if they could not be listed, and then only matter where a facet is bad."""
    combiner, width = part.combiner, part.combiner.width
    valid = Sieve(width)
    valid.add(Rows([unit_vector(0, width), *inequalities(part.program.system)], width), watch())
    solutions = yield from restarted(lambda: best_solutions(part, _MOST_SOLUTIONS))
    if solutions is None:
        combiner.confirms((-1, *(0,) * (width - 1)))
        solutions = combiner.solutions
    while True:
        cone = Cone.of([*combiner.worsenings, *solutions], (), width)
        dual = yield from conversion_steps(cone)
        extreme = set(irredundant(cone, dual).rays.tuples())
        solutions = tuple(z for z in solutions if z in extreme or not z[0])
        facets = generators_of(dual).sorted(watch())
        if (yield from _are_no_worse(facets, valid, part, record)):
            return Containment("facets", part.variables, solutions, facets)
        solutions = tuple(dict.fromkeys((*solutions, *combiner.solutions)))


def _are_no_worse(facets: Rows, valid: Sieve, part: Part, record: Record) -> Steps[bool]:
    """Whether all hold on the relaxation, once scaled by the record. If not, there are new solutions."""
    done, size, all_hold = 0, next_batch(0, 0), True
    while done < len(facets):
        record.report("facets", done, len(facets))
        batch = facets.take(range(done, min(done + size, len(facets))))
        doubtful = valid.outside(stretched(batch, record.factor), watch())
        for k in doubtful:
            (facet,) = batch.take([k]).tuples()
            if not valid.outside(stretched(batch.take([k]), record.factor), watch()):
                continue
            if part.combiner.confirms(facet):
                record.offer_part(part, part.combiner.objective_of(facet))
            else:
                all_hold = False
            yield
        done, size = done + len(batch), next_batch(size, len(doubtful))
    return all_hold
