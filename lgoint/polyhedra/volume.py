"""Exact volume, by descent through the faces.

A polytope of dimension d is the union of the pyramids from one vertex over the facets that miss it, and a
pyramid's volume is height times base over d. A face that several such chains reach is measured only once.
"""

from __future__ import annotations

from dataclasses import field
from math import factorial
from typing import Any, ClassVar

from lgoint._kernel.polyhedra import normalized_volume
from lgoint.exact import IntVector, Number, format_number, quotient, simplify
from lgoint.exact.linalg import determinant
from lgoint.lattice.diophantine import integer_kernel
from lgoint.model import ModelLike
from lgoint.polyhedra.point_rows import selection
from lgoint.polyhedra.polyhedron import Polyhedron, as_polyhedron
from lgoint.results import FrozenResult, exact_json
from lgoint.results.blocks import Blocks, Sentence, Strong, counted, names
from lgoint.runtime import ProgressOption, limits, watch


class Volume(FrozenResult):
    """What `volume` returns.

    Attributes
    ----------
    value
        The volume, or None if it is infinite.
    dimension
        That of the polyhedron; -1 if it is empty.
    relative
        Whether it was measured within the affine hull.
    variables
        The names of the coordinates.
    ray
        If the volume is infinite, a direction in which the polyhedron is unbounded.
    """

    kind: ClassVar[str] = "volume"
    value: Number | None
    dimension: int
    relative: bool
    variables: tuple[str, ...]
    ray: IntVector | None = None
    _input: object = field(default=None, repr=False, compare=False)

    @property
    def normalized(self) -> Number | None:
        """`value` times the factorial of the dimension, so that a unimodular simplex has 1."""
        return simplify(self.value * factorial(self.dimension)) if self.value else self.value

    def _blocks(self) -> Blocks:
        noun = Strong("The relative volume is" if self.relative else "The volume is")
        if self.value is None:
            assert self.ray is not None
            template = (
                "{} infinite: the polyhedron has dimension {} and is unbounded in the direction {} in {}."
            )
            yield Sentence(template, noun, self.dimension, self.ray, names(self.variables))
            if isinstance(self._input, Polyhedron) and self._input.given_hrep is not None:
                from lgoint.lp.remarks import free_variable_remark

                yield from free_variable_remark(self._input.given_hrep, self.ray)
        elif self.dimension < 0:
            yield Sentence("{} {}: the polyhedron is empty.", noun, self.value)
        elif self.relative:
            template = "{} {}, in dimension {}; a cell of the affine hull's lattice has volume 1."
            yield Sentence(template, noun, self.value, self.dimension)
        elif self.dimension < len(self.variables):
            template = "{} {}: the polyhedron is flat, of dimension {} in {}. Its relative volume is not 0."
            yield Sentence(
                template, noun, self.value, self.dimension, counted(len(self.variables), "variable")
            )
        else:
            yield Sentence("{} {}.", noun, self.value)

    def __repr__(self) -> str:
        return f"<Volume {'infinite' if self.value is None else format_number(self.value)}>"

    def _json_fields(self) -> dict[str, Any]:
        return {
            "variables": self.variables,
            "volume": exact_json(self.value),
            "normalized": exact_json(self.normalized),
            **self._plain("dimension", "relative"),
            "ray": exact_json(self.ray),
        }


def volume(
    polyhedron: ModelLike,
    *,
    relative: bool = False,
    time_limit: float | None = None,
    progress: ProgressOption = None,
) -> Volume:
    """The exact volume of a polyhedron: 0 if it is empty or flat, and else infinite if it is unbounded.

    Parameters
    ----------
    polyhedron
        A polyhedron, a system or text.
    relative
        Measure within the affine hull, where a cell of the lattice of its integer directions has volume 1.
        A point then has volume 1.
    time_limit, progress
        See `limits`.

    Returns
    -------
    Volume
        Its `value` is None if the volume is infinite, and then it has a `ray`.

    Raises
    ------
    InputError
        If the input describes no polyhedron.
    LimitReached
        At the time limit.

    Notes
    -----
    A polytope of dimension d is the union of the pyramids from one vertex over the facets that miss it, each
    with the volume height times base over d. The recursion measures each face once. For a comparison of such
    methods see [1]_.

    References
    ----------
    .. [1] B. Büeler, A. Enge and K. Fukuda, "Exact volume computation for polytopes: a practical study", in
       Polytopes: Combinatorics and Computation, Birkhäuser, 2000.

    Examples
    --------
    >>> volume("x + y + z <= 1; x, y, z >= 0").value
    Fraction(1, 6)
    >>> volume("x = y; 0 <= x <= 3").value, volume("x = y; 0 <= x <= 3", relative=True).value
    (0, 3)
    """
    with limits(time_limit, progress):
        source = as_polyhedron(polyhedron)
        dimension, variables = source.dimension, source.variables
        if source.is_empty or (dimension < len(variables) and not relative):
            return Volume(0, dimension, relative, variables, _input=source)
        if not source.is_bounded:
            ray = (source.rays or source.lines)[0]
            return Volume(None, dimension, relative, variables, ray, _input=source)
        return Volume(_relative_volume(source), dimension, relative, variables, _input=source)


def _relative_volume(polytope: Polyhedron) -> Number:
    inequalities, equation_rows = polytope.minimal_hrep.cone
    points, equations = polytope.minimal_vrep.points, equation_rows.tuples()
    # The equations are solved for their last variables, so the other columns are the first independent ones.
    columns = tuple(sorted(set(range(points.width)) - set(map(_last_used, equations))))
    onto = selection(columns[1:], points.width)
    vertices, facets = (rows.times(onto, watch()) for rows in (points, inequalities))
    normalized = quotient(*normalized_volume(vertices, facets, watch("facets")))
    cell: Number = 1
    if equations:
        lattice = integer_kernel([row[1:] for row in equations], points.width - 1)
        cell = determinant([[vector[j - 1] for j in columns[1:]] for vector in lattice])
    return quotient(normalized, max(cell, -cell) * factorial(len(columns) - 1))


def _last_used(row: IntVector) -> int:
    return next(j for j in reversed(range(len(row))) if row[j])
