"""The facets of a hull in which some coordinates can always move to a bound.

Such a hull is its dominant, which may move on for ever, cut off at those bounds. The dominant is spanned by
the solutions that cannot move the other way, which may be far fewer. It may also have far more facets, and
then its conversion soon holds more of them than the hull has points.
"""

from __future__ import annotations

from functools import reduce
from operator import or_

from lgoint._kernel.core import Rows
from lgoint._kernel.polyhedra import sign_masks
from lgoint.exact import IntVector
from lgoint.exact.bitmasks import members
from lgoint.exact.vectors import dense_vector
from lgoint.hulls.frame import Frame
from lgoint.lp.form import BoundedForm
from lgoint.polyhedra.cones import Cone, dual_within, irredundant, joined
from lgoint.polyhedra.point_rows import (
    stacked,
)
from lgoint.runtime import checkpoint, watch

_FEW_FACETS = 200


def facets_by_dominant(frame: Frame, cone: Cone) -> Cone | None:
    """The dual of `cone`, which is the cone over the hull; or None if this way does not pay."""
    form, width = BoundedForm(frame.system, range(len(frame.widths))), cone.width
    rows = form.slack_rows()
    points = cone.points
    stuck, rays, bounds = (1 << len(points)) - 1, [], []
    for j in range(1, width):
        checkpoint()
        for sign, bound in zip((-1, 1), form.bounds[j - 1], strict=True):
            helped = [row for row in rows if sign * row[j] > 0]
            hurt = [row for row in rows if sign * row[j] < 0]
            if bound is not None and len(hurt) == 1 and any(sum(map(bool, row[1:])) > 1 for row in helped):
                stuck &= _blocked(points, helped, j, j <= len(frame.widths))
                rays.append(dense_vector([(j, sign)], width))
                bounds += hurt
    if 2 * stuck.bit_count() > len(points):
        return None
    dominant = Cone(
        stacked([cone.recession.rays, points.take(members(stuck)), Rows(rays, width)]), cone.lines
    )
    facets = dual_within(dominant, most_rays=max(len(points), _FEW_FACETS))
    return facets and irredundant(joined([facets, Cone.of(bounds, (), width)]), cone)


def _blocked(points: Rows, rows: list[IntVector], j: int, is_integer: bool) -> int:
    """A bit mask of the points from which the least move back along coordinate `j` violates a row."""
    if is_integer:
        rows = [(row[0] - abs(row[j]), *row[1:]) for row in rows]
    return reduce(or_, sign_masks(Rows(rows, points.width), points, -is_integer, watch()))
