"""The walk over the minimal faces, which reduces the test to some faces of their normal cones.

The kernel walks along the edges of the polyhedron, and settles nearly all of each normal cone by subtracting
normals of lattice height 1. It hands over the faces of the cone that this leaves open. The edges come from a
conversion at each minimal face, or from one of the whole polyhedron if that ends first. A walk that is not
over soon starts again with one face from each class under the symmetries, and later skips dominated faces.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from lgoint._kernel.core import Rows
from lgoint._kernel.tdi import FaceWalk
from lgoint.exact import Vector, negated
from lgoint.exact.vectors import unit_vector
from lgoint.runtime import Method, Steps, Withdrawn, checkpoint, race, watch
from lgoint.runtime.scheduler import TURN, restarted, work_done
from lgoint.tdi.faces import Faces

if TYPE_CHECKING:
    from lgoint.polyhedra.cones import Cone

_WORK_BEFORE_SYMMETRIES = 120_000_000
"""About what loading the code for symmetries takes."""
_WORK_BEFORE_SKIPPING = 500_000_000
"""Skipping the dominated faces gives up their count, which is worth half a second."""
_WORK_OF_A_RUN, _WORK_OF_AN_EASY_CONE = TURN // 3, TURN // 2
_WORK_TO_SCAN_A_FACE = 32
"""What each minimal face adds to the search for the edges at another, if they are taken from a list."""
_SHARE_OF_THE_WHOLE, _SHARE_IF_SLOW, _SHARE_IF_QUICK = 1, 1, 12
_MOST_BYTES = 2**30


class OpenFace(NamedTuple):
    """`normals` span a face of the normal cone at `point`, and may or may not be a Hilbert basis."""

    point: Vector
    normals: list[Vector]
    facets: Rows | None


class Walk:
    """When its `steps` end, the system is TDI iff each face that was put in `opened` is a Hilbert basis.

    With `patience`, the symmetries come in and the dominated faces are skipped after that much work.
    """

    def __init__(self, faces: Faces, patience: int | None = None) -> None:
        self.faces, self._patience = faces, patience
        self.opened: deque[OpenFace] = deque()
        self.symmetries: tuple[tuple[int, ...], ...] = ()
        """The permutations of the variables that are in use."""
        self.generators: Cone | None = None
        """The cone over the polyhedron, if it was converted."""
        self.skips_dominated = False
        self._work = self._work_of_last_cone = 0
        self._begin([])

    @property
    def found(self) -> int:
        """The number of minimal faces met so far."""
        return self._walk.found()

    @property
    def count(self) -> int | None:
        """The number of all minimal faces, if it is known."""
        has_all = self.generators is not None or (self.is_over and not self.skips_dominated)
        return self.found if has_all and not self._walk.is_full() else None

    @property
    def is_over(self) -> bool:
        return not self._walk.waiting()

    @property
    def visit_count(self) -> int:
        return self._walk.visit_count()

    def visited(self) -> list[Vector]:
        """A point of each minimal face that was tested, one for its whole class."""
        return self.faces.points(self._walk.visited())

    def steps(self, method: str = "auto") -> Steps[None]:
        """With the edges from local conversions for ``"walk"``, and from a whole one for ``"conversion"``."""
        self._walker = Method(self._walking(), _SHARE_IF_QUICK)
        if method == "conversion":
            yield from self.convert()
        if method != "auto" or not any(row[-1] for row in self.faces.halves):
            return (yield from self._walker.steps)
        yield from race(self._walker, Method(self._assist(), _SHARE_OF_THE_WHOLE, spent=TURN // 4))

    def _begin(self, row_symmetries: Sequence[Sequence[int]]) -> None:
        self._walk = FaceWalk(self.faces.rows, row_symmetries, _MOST_BYTES)
        if self.generators is not None:
            self._walk.adopt_generators(self.generators.rays, watch())
        elif self.faces.start is not None:
            self._walk.add(self.faces.start, watch())
        if self.skips_dominated:
            self._skip_dominated()

    def _walking(self) -> Steps[None]:
        yield from self._go(self._patience or _WORK_BEFORE_SYMMETRIES)
        if not self.is_over:
            self._use_symmetries()
            yield from self._go(self._patience or _WORK_BEFORE_SKIPPING)
        if not self.is_over:
            self._skip_dominated()
            yield from self._go(None)

    def _go(self, most_work: int | None) -> Steps[None]:
        while not self.is_over and (most_work is None or self._work < most_work):
            checkpoint("minimal faces found", self.found)
            if self._walk.is_full():
                raise Withdrawn("there are too many minimal faces to keep in memory", TURN)
            if (cone := self._walk.hard_cone()) is not None:
                yield from self._find_edges(cone)
            yield from restarted(self._run)
            is_slow = self._walker.spent > _WORK_TO_SCAN_A_FACE * self.found * self.visit_count
            self._walker.share = _SHARE_IF_SLOW if is_slow else _SHARE_IF_QUICK
            if not self.is_over:
                yield

    def _run(self) -> None:
        start = work_done()
        # The kernel's own order may try for half as long as all orders together took on the last hard cone.
        easy = max(_WORK_OF_AN_EASY_CONE, self._work_of_last_cone // 2)
        unsettled = self._walk.run(self._patience or _WORK_OF_A_RUN, easy, watch())
        self._work += work_done() - start
        for rows, edges in sorted(unsettled, key=lambda face: len(face[0])):
            # Before any visit, only the rows that are tight everywhere can be open, and any point will do.
            place = self._walk.last_point() or self.faces.start
            assert place is not None
            (point,) = self.faces.points(place)
            facets = None if edges is None else Rows((negated(x) for _, *x in edges.tuples()), len(point))
            self.opened.append(OpenFace(point, self.faces.written_normals(rows), facets))

    def _find_edges(self, normals: Rows) -> Steps[None]:
        from lgoint.polyhedra.cones import Cone, conversion_steps

        self._walker.share = _SHARE_IF_SLOW
        conversion = conversion_steps(Cone(normals, Rows([unit_vector(0, normals.width)], normals.width)))
        before = self._work
        try:
            while self.generators is None:
                start = work_done()
                next(conversion)
                self._work += work_done() - start
                yield
        except StopIteration as end:
            self._work_of_last_cone = self._work + work_done() - start - before
            self._walk.give_edges(end.value.rays)

    def convert(self) -> Steps[None]:
        """List the `generators`."""
        from lgoint.polyhedra.cones import Cone, conversion_steps

        if self.faces.start is not None:
            rows = self.faces.rows
            with_t = Rows([unit_vector(0, rows.width)], rows.width).stack(rows)
            dual = yield from conversion_steps(Cone(with_t, rows.take([])))
            self.generators = Cone(dual.rays.primitive(watch()), dual.lines)
            self._walk.adopt_generators(self.generators.rays, watch())
            self._skip_dominated()

    def _assist(self) -> Steps[None]:
        yield from self.convert()
        raise Withdrawn()

    def _use_symmetries(self) -> None:
        from lgoint.symmetry.pattern import Pattern

        rows = [(row[-1], *row[:-1]) for row in self.faces.halves]
        group = Pattern((("row", row) for row in rows), self.faces.width + 1).group()
        if group.order > 1:
            place = {row: i for i, row in enumerate(rows)}
            self._begin([[place[move(row)] for row in rows] for move in group.moves])
            self.symmetries = tuple(tuple(j - 1 for j in images[1:]) for images in group.generators)

    def _skip_dominated(self) -> None:
        if bounds := self.faces.monotone_bounds():
            others = (normal for i, normal in enumerate(self.faces.normals) if i not in bounds)
            undominated = self.faces.optimum([sum(column) for column in zip(*others, strict=True)])
            assert undominated is not None
            self._walk.add(undominated, watch())
            self._walk.skip_faces_without(list(bounds.values()))
            self.skips_dominated = True
