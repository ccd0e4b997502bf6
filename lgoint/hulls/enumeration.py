"""Two ways to list points that include the vertices of the hull. Each leaves what it has in `known`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from lgoint._kernel.core import Rows
from lgoint._kernel.hulls import VertexCandidates
from lgoint.exact import IntVector
from lgoint.exact.vectors import transpose, unit_vector
from lgoint.hulls.approximation import Approximation
from lgoint.hulls.frame import Frame, clipped, vertex_ranges
from lgoint.lp.form import BoundedForm
from lgoint.polyhedra.cones import Cone, dual_cone
from lgoint.polyhedra.homogeneous import constraint_cone
from lgoint.polyhedra.point_rows import (
    stacked,
)
from lgoint.runtime import Steps, charge, checkpoint, watch
from lgoint.runtime.scheduler import Withdrawn, restarted

_SLICE_WORK = 30_000


def lifted_points(known: Approximation) -> Steps[Rows]:
    """Projects and lifts along the integer coordinates. A mixed hull takes the vertices of each slice."""
    frame, depth = known.frame, len(known.frame.widths)
    form = BoundedForm((yield from restarted(partial(clipped, frame))), range(depth))
    search = VertexCandidates(form.simplex(), Rows(form.slack_rows(), known.width), depth)

    def run() -> None:
        try:
            search.run(watch("tentative vertices"))
        finally:
            if frame.is_pure:
                known.listed = search.points

    yield from restarted(run)
    if frame.is_pure:
        return search.points()
    prefixes, slices = search.points(), [Rows((), known.width)]
    known.listed = partial(stacked, slices)
    vertices_at = _slicer(frame)
    for done in range(len(prefixes)):
        checkpoint("slices", done, len(prefixes))
        slices.append((yield from restarted(partial(vertices_at, prefixes.take([done]).tuples()[0]))))
        yield
    return stacked(slices)


def _slicer(frame: Frame) -> Callable[[IntVector], Rows]:
    rows = constraint_cone(frame.system)
    continuous = [unit_vector(j, rows.width) for j in range(1 + len(frame.widths), rows.width)]

    def vertices_at(prefix: IntVector) -> Rows:
        charge(_SLICE_WORK)
        spanning = [prefix + (0,) * len(continuous), *continuous]
        restriction = Rows(transpose(spanning, rows.width), len(spanning))
        section = dual_cone(Cone(*(part.times(restriction, watch()) for part in rows)))
        return section.points.times(Rows(spanning, rows.width), watch())

    return vertices_at


def irreducible_points(known: Approximation) -> Steps[Rows]:
    """Searches the slacks of a corner, for a pure hull."""
    from lgoint.hulls.corner import Corner

    frame = known.frame
    rays, _ = yield from restarted(lambda: frame.recession_cone)
    form = BoundedForm(frame.constraints, range(len(frame.widths)))
    if form.simplex().maximize([0] * form.width, watch()) == "infeasible":
        return Rows((), known.width)
    corner = Corner.of_slacks(form, [ray[1:] for ray in rays.tuples()])
    caps = corner.widths
    if not corner.is_monotone:
        ranges = yield from restarted(partial(vertex_ranges, frame.constraints, corner.forms))
        caps = tuple(largest - start for (_, largest), start in zip(ranges, corner.starts, strict=True))

    def points() -> Rows:
        return search.points().times(corner.to_points, watch()).primitive(watch())

    try:
        search = corner.search(caps)
        known.listed = points
        while not search.run(None, watch("tentative vertices")):
            yield
    except OverflowError as error:
        raise Withdrawn(str(error)) from None
    return points()
