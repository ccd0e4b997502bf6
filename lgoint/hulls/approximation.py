"""A hull approximated from within and without, kept up to date so that it also serves after a limit."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from lgoint._kernel.core import Rows
from lgoint.exact import IntVector
from lgoint.hulls.frame import Frame
from lgoint.polyhedra.cones import Cone


class Progress(NamedTuple):
    """What is known of a hull, in the variables of its system."""

    inner: Cone
    confirmed: Cone
    """Facets and equations."""
    supports: Cone


class Approximation:
    """All in the frame's coordinates: a point as (1, t) or a multiple, and a constraint as (b, -a)."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.width = len(frame.system.variables) + 1
        self.points: list[IntVector] = []
        self.listed: Callable[[], Rows] = lambda: Rows((), self.width)
        """Fetches more points, which an enumeration has left in the kernel."""
        self.directions: Cone | None = None
        self.equations: list[IntVector] = []
        self.facets: list[IntVector] = []
        self.supports: list[IntVector] = []
        """Valid inequalities that touch the hull, but are not known to be facets."""

    def spanned_by(self, points: Rows) -> Cone:
        """The cone over some points, with the rays and lines if those are known."""
        if not len(points) or self.directions is None:
            return Cone(points, Rows((), self.width))
        return Cone(points.stack(self.directions.rays), self.directions.lines)

    def progress(self) -> Progress:
        frame, width = self.frame, self.width
        return Progress(
            frame.original_generators(self.spanned_by(Rows(self.points, width).stack(self.listed()))),
            frame.original_rows(Cone.of(self.facets, self.equations, width)),
            frame.original_rows(Cone.of(self.supports, (), width)),
        )
