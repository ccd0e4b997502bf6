"""The methods of the test, and their race."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import prod
from typing import NamedTuple, TypeVar

from lgoint.exact import Vector
from lgoint.exact.vectors import dense_vector
from lgoint.model import System
from lgoint.model.factors import factors_of
from lgoint.runtime import Method, Steps, Withdrawn, charge, race
from lgoint.runtime.scheduler import TURN, work_done
from lgoint.tdi.faces import Faces, Failure
from lgoint.tdi.result import PERFECT_GRAPH, TOTALLY_UNIMODULAR
from lgoint.tdi.walk import OpenFace, Walk
from lgoint.unimodular.short_cut import decomposition_of

# A "yes" often needs neither FLINT nor the solvers, which take longer to load than it takes. So they are
# imported where they are used.

METHODS = ("auto", "walk", "conversion", "perfect-graph", "sampling")
_WALK_SHARE, _STRUCTURE_SHARE = 8, 32
_WORK_OF_SAMPLING_ALONE = 10**9
_MOST_AT_ONCE = 6
_ENTRY_WORK = 200
_Entry = TypeVar("_Entry")


class Outcome(NamedTuple):
    """A "yes" if there is no `failure`. The number of `minimal_faces` may be unknown."""

    failure: Failure | None = None
    minimal_faces: int | None = None
    reason: str | None = None


class Test:
    """The test of one system. After a stop, its `walk` tells how far it came."""

    def __init__(self, system: System) -> None:
        self._system = system
        self.walk: Walk | None = None
        self.passed = 0
        """At least so many minimal faces have passed."""
        self._untested = 0

    def steps(self, method: str = "auto") -> Steps[Outcome]:
        if method == "auto" and decomposition_of(self._system) is not None:
            return (
                Outcome(reason=TOTALLY_UNIMODULAR) if _is_feasible(self._system) else Outcome(minimal_faces=0)
            )
        faces = Faces(self._system)
        if faces.start is None:
            return Outcome(minimal_faces=0)
        if method == "perfect-graph":
            return (yield from _by_perfection(faces))
        if method == "sampling":
            return (yield from _by_sampling(faces, _WORK_OF_SAMPLING_ALONE))
        self.walk = Walk(faces)
        if method != "auto":
            return (yield from self._by_walk(self.walk, method))
        return (
            yield from race(
                Method(self._by_walk(self.walk, method), _WALK_SHARE),
                Method(_by_perfection(faces.apart()), _STRUCTURE_SHARE, spent=4 * TURN),
                Method(_by_factors(self._system, faces), _STRUCTURE_SHARE, spent=50 * TURN),
                Method(_by_sampling(faces.apart()), spent=3 * TURN),
                independent=True,
            )
        )

    def _by_walk(self, walk: Walk, method: str) -> Steps[Outcome]:
        def tests() -> Iterator[Steps[Failure | None] | None]:
            yield walk.steps(method)
            while True:
                while walk.opened:
                    self._untested += 1
                    yield self._failure_in(walk.opened.popleft())
                self.passed = self.passed if self._untested else walk.visit_count
                yield None

        return Outcome((yield from _first_failure(tests())), walk.count)

    def _failure_in(self, face: OpenFace) -> Steps[Failure | None]:
        from lgoint.hilbert.holes import hole_search

        hole = yield from hole_search(face.normals, len(face.point), face.facets)
        self._untested -= 1
        return None if hole is None else Failure(face.point, face.normals, hole)


def _first_failure(tests: Iterator[Steps[Failure | None] | None]) -> Steps[Failure | None]:
    """A few of the tests take turns, so that a hard one hides no easy failure. A None means none for now."""
    running: list[Method[Failure | None]] = []
    while True:
        while len(running) < _MOST_AT_ONCE and (steps := next(tests, None)) is not None:
            running.append(Method(steps))
        if not running:
            return None
        # Each gets twice the share of the next, so that one ends soon even if all are hard.
        test, start = running[min(range(len(running)), key=lambda k: running[k].spent << k)], work_done()
        try:
            next(test.steps)
        except StopIteration as end:
            if (failure := end.value) is not None:
                return failure  # type: ignore[no-any-return]
            running.remove(test)
        test.spent += work_done() - start + 1
        yield


def _is_feasible(system: System) -> bool:
    origin = (0,) * len(system.variables)
    if all(row.holds_at(origin) for row in system):
        return True
    from lgoint.lp.solver import solve_lp

    return solve_lp(system).status != "infeasible"


def _by_sampling(faces: Faces, most_work: int | None = None) -> Steps[Outcome]:
    from lgoint.tdi.sampling import sampled_failure

    return Outcome((yield from sampled_failure(faces, most_work)))


def _by_perfection(faces: Faces) -> Steps[Outcome]:
    from lgoint.tdi.perfect import PackingGraph

    if (graph := PackingGraph.of(faces.halves, faces.width)) is None:
        raise Withdrawn("the system is not of the form x >= 0, x(S) <= 1")
    if (nodes := (yield from graph.obstruction())) is None:
        return Outcome(None, graph.stable_set_count(), PERFECT_GRAPH)
    from lgoint.tdi.sampling import lattice_failure

    failure = lattice_failure(faces, faces.optimum([nodes >> j & 1 for j in range(faces.width)]))
    assert failure is not None
    return Outcome(failure)


def _by_factors(system: System, faces: Faces) -> Steps[Outcome]:
    """A feasible system is TDI iff its parts on separate variables are."""
    charge(_ENTRY_WORK * len(system) * faces.width)
    if len(factors := factors_of(system)) < 2:
        raise Withdrawn()
    assert faces.start is not None
    counts, (start,) = [], faces.points(faces.start)

    def failure_in(columns: tuple[int, ...], factor: System) -> Steps[Failure | None]:
        failure, count, _ = yield from Test(factor).steps()
        counts.append(count)
        return failure and _lifted(failure, columns, start)

    failure = yield from _first_failure(failure_in(*factor) for factor in factors)
    known = [count for count in counts if count is not None]
    return Outcome(failure, prod(known) if failure is None and len(known) == len(factors) else None)


def _lifted(failure: Failure, columns: tuple[int, ...], start: Vector) -> Failure:
    """The failure of a factor as one of the product, with the other variables as in `start`."""
    from lgoint.hilbert.holes import Hole

    def padded(part: Sequence[_Entry]) -> tuple[_Entry | int, ...]:
        return dense_vector(zip(columns, part, strict=True), len(start))

    point, normals, hole = failure
    lifted = Hole(
        padded(hole.point), hole.grading and padded(hole.grading), hole.farkas and padded(hole.farkas)
    )
    whole = dense_vector([*enumerate(start), *zip(columns, point, strict=True)], len(start))
    return Failure(whole, list(map(padded, normals)), lifted)
