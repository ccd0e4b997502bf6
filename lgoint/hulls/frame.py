"""Coordinates in which a polyhedron is round and near the origin.

A unimodular map and an integer shift carry the integer hull to the integer hull. The new coordinates are
the integer forms that take the fewest values on the polyhedron, so that a thin, skewed polytope far out
becomes its round twin. A form with one value is an equation of the hull, and is dropped.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import floor
from typing import NamedTuple

from lgoint._kernel.core import Rows
from lgoint._kernel.lp import Simplex
from lgoint.exact import IntMatrix, IntVector, dot
from lgoint.exact.linalg import null_space
from lgoint.exact.vectors import combination, identity, scale_to_integers, transpose, unit_vector
from lgoint.lattice.coordinates import Coordinates, products, thin_coordinates
from lgoint.lattice.width import integer_range
from lgoint.lp.form import BoundedForm, to_point
from lgoint.model import Constraint, System, sparse_terms, variable_names
from lgoint.polyhedra.cones import Cone, dual_cone
from lgoint.polyhedra.homogeneous import constraint_cone
from lgoint.runtime import cached_property, charge, checkpoint, watch

_ENTRY_WORK = 500


@dataclass(frozen=True)
class Frame:
    """A `system` in new coordinates t, of which the first ``len(widths)`` are the integer ones.

    An integer coordinate runs from 0 to its width, or is unbounded if that is None.
    """

    system: System
    widths: tuple[int | None, ...]
    constraints: System
    """The `system` without the bounds that the widths add."""
    _coordinates: Coordinates
    """From (1, x) to (1, t)."""
    _dropped_lines: Rows
    _dropped_equations: Rows

    @property
    def is_pure(self) -> bool:
        return len(self.widths) == len(self.system.variables)

    @property
    def is_binary(self) -> bool:
        return all(width == 1 for width in self.widths)

    @property
    def forms(self) -> IntMatrix:
        """The linear forms in x behind the coordinates, after those that have one value."""
        rows = (*self._dropped_equations.tuples(), *self._coordinates.forms.tuples()[1:])
        return tuple(row[1:] for row in rows)

    @cached_property
    def recession_cone(self) -> Cone:
        """As rays (0, r). By Meyer's theorem it is also that of the hull, unless that is empty."""
        inequalities, equations = constraint_cone(self.system)
        width = inequalities.width
        if self.is_pure and None not in self.widths:
            return Cone.of((), (), width)
        return dual_cone(Cone(inequalities, equations.stack(Rows([unit_vector(0, width)], width))))

    def original_generators(self, cone: Cone) -> Cone:
        rays, lines = map(self._coordinates.lift, cone)
        return Cone(rays, lines.stack(self._dropped_lines))

    def original_rows(self, dual: Cone) -> Cone:
        rays, lines = map(self._coordinates.lift_forms, dual)
        return Cone(rays, lines.stack(self._dropped_equations))


def clipped(frame: Frame) -> System:
    """The frame's system, with bounds that keep the hull's vertices on the unbounded integer coordinates."""
    system = frame.system
    unbounded = [j for j, width in enumerate(frame.widths) if width is None]
    if not unbounded:
        return system
    rows, forms = list(system.rows), [unit_vector(j, len(system.variables)) for j in unbounded]
    for j, (least, largest) in zip(unbounded, vertex_ranges(system, forms), strict=True):
        rows.append(Constraint(system.variables, ((j, 1),), ">=", least))
        rows.append(Constraint(system.variables, ((j, 1),), "<=", largest))
    return System.from_rows(rows, system.variables)


def vertex_ranges(system: System, forms: Sequence[IntVector]) -> list[tuple[int, int]]:
    """Bounds on integer `forms` that a point of each minimal face of the hull satisfies.

    If P = conv V + cone E with E integral, each point of P needs only n of E (Carathéodory). Whole steps back
    along those take an integer point into conv V plus their zonotope.
    """
    size, (rays, lines) = len(system.variables), dual_cone(constraint_cone(system))
    charge(_ENTRY_WORK * len(rays) * len(forms))
    height_and_forms = Rows([unit_vector(0, size + 1), *((0, *w) for w in forms)], size + 1)
    generators = products(rays.stack(lines), height_and_forms)
    heights, *columns = transpose(generators.tuples(), len(forms) + 1)
    ranges = []
    for column in columns:
        checkpoint()
        pairs = list(zip(column, heights, strict=True))
        # An empty polyhedron has no point, and any bounds will do for it.
        values = [(value, height) for value, height in pairs if height] or [(0, 1)]
        steps = sorted(step for step, height in pairs if not height)
        least = min(-(-value // height) for value, height in values) + sum(min(s, 0) for s in steps[:size])
        most = max(value // height for value, height in values) + sum(max(s, 0) for s in steps[-size:])
        ranges.append((least, most))
    return ranges


class _Axis(NamedTuple):
    """A coordinate t = form·x - start, and the vector along which it alone changes."""

    form: IntVector
    vector: IntVector
    start: int
    width: int | None


def round_frame(system: System, integers: Sequence[int], *, reduces: bool = True) -> Frame | None:
    """None if it turns out that there is no mixed-integer point. Without `reduces` the axes only move."""
    form = BoundedForm(system, integers)
    body = form.simplex()
    if body.maximize([0] * form.width, watch()) == "infeasible":
        return None
    point, units = to_point(body.point()), identity(form.width)
    axes = [_axis(body, body, units[j], units[j]) for j in integers]
    lines: IntMatrix = ()
    if reduces and any(axis.width is None or axis.width > 1 for axis in axes):
        axes, lines = _thin_axes(form, body, integers)
    elif reduces:
        # The hulls on the way stay smaller with a knapsack's light items first, and a graph's busy nodes.
        columns = transpose(form.rows, form.width)
        ranks = [(max((1, *map(abs, column))), column.count(0)) for column in columns]
        axes.sort(key=lambda axis: ranks[axis.vector.index(1)])
    if any(axis.width is not None and axis.width < 0 for axis in axes):
        return None
    continuous = sorted(set(range(form.width)) - set(integers))
    return _frame(form, axes, [_Axis(units[j], units[j], floor(point[j]), None) for j in continuous], lines)


def _axis(body: Simplex, core: Simplex, form: IntVector, vector: IntVector) -> _Axis:
    if ends := integer_range(body, form):
        return _Axis(form, vector, ends[0], ends[1] - ends[0])
    core.maximize([-entry for entry in form], watch())
    return _Axis(form, vector, floor(dot(form, to_point(core.point()))), None)


def _thin_axes(form: BoundedForm, body: Simplex, integers: Sequence[int]) -> tuple[list[_Axis], IntMatrix]:
    """The integer axes, thinnest first; and the lines, if no axis is needed for them."""
    size, core, given = form.width, _core(form, body), Coordinates.axes(form.width, integers)
    lines = null_space([normal for normal, _ in form.inequalities()], size)
    along, modulo = given.split([tuple(line[j] for j in integers) for line in lines])
    thin, count = thin_coordinates(core, modulo), len(modulo)
    forms = list(thin.forms.stack(along.forms).tuples())
    vectors = list(thin.vectors.stack(along.vectors).tuples())
    outside = set(range(size)) - set(integers)
    written = [row for row in (*given.forms.tuples(), *form.rows) if not any(row[j] for j in outside)]
    order = _prefer(written, forms, vectors, count, core)
    axes = [_axis(body, core, forms[k], vectors[k]) for k in (*order, *range(count, len(forms)))]
    if not lines and all(axis.width is None for axis in axes):
        # The core is only a rough likeness, so axes that are about as thin on it are better left as written.
        units = given.forms.tuples()
        if _widest(core, units) <= 2 * _widest(core, forms) + 2:
            return [_axis(body, core, unit, unit) for unit in units], ()
    return (axes, ()) if outside else (axes[:count], tuple(vectors[count:]))


def _widest(core: Simplex, forms: Sequence[IntVector]) -> int:
    return max(ends[1] - ends[0] for form in forms if (ends := integer_range(core, form)))


def _core(form: BoundedForm, body: Simplex) -> Simplex:
    """The polyhedron, cut to be bounded modulo its lines in a way that unimodular maps keep."""
    normals = [normal for normal, _ in form.inequalities()]
    inwards = scale_to_integers(combination([-1] * len(normals), normals, form.width))
    if body.maximize(inwards, watch()) == "optimal":
        return body
    body.maximize([-entry for entry in inwards], watch())
    offset = sum(rhs for _, rhs in form.inequalities())
    least_slack = floor(offset + dot(inwards, to_point(body.point()))) + 1
    return form.simplex([(inwards, (None, 2 * least_slack + len(normals) - offset))])


def _prefer(
    written: Sequence[IntVector], forms: list[IntVector], vectors: list[IntVector], count: int, core: Simplex
) -> list[int]:
    """Exchange the first `count` forms for `written` ones that are as thin, and return their order.

    A constraint on one coordinate costs a bound instead of a row of the tableau, and 0/1 polytopes stay so.
    """

    @cache
    def width(form: IntVector) -> int:
        ends = integer_range(core, form)
        assert ends is not None
        return ends[1] - ends[0]

    taken: dict[int, int] = {}
    for place, row in enumerate(written):
        checkpoint()
        weights = [int(dot(row, vector)) for vector in vectors]
        options = [k for k in range(count) if k not in taken and abs(weights[k]) == 1]
        if any(weights[count:]) or not options:
            continue
        out = max(options, key=lambda k: width(forms[k]))
        if width(row) <= width(forms[out]):
            pivot = tuple(weights[out] * entry for entry in vectors[out])
            vectors[:] = (
                tuple(a - weight * b for a, b in zip(vector, pivot, strict=True))
                for weight, vector in zip(weights, vectors, strict=True)
            )
            forms[out], vectors[out], taken[out] = row, pivot, place
    return sorted(range(count), key=lambda k: (width(forms[k]), taken.get(k, len(written))))


def _frame(form: BoundedForm, axes: list[_Axis], continuous: list[_Axis], lines: IntMatrix) -> Frame:
    size, every = form.width, [*axes, *continuous]
    forms, vectors = [axis.form for axis in every], [axis.vector for axis in every]
    origin = scale_to_integers(combination([axis.start for axis in every], vectors, size))
    whole = Coordinates(Rows(vectors, size), Rows(forms, size)).centred_at(origin)
    coordinates = whole.take([0, *(k for k, axis in enumerate(every, 1) if axis.width != 0)])
    moving = [axis for axis in every if axis.width != 0]
    names = variable_names(None, len(moving))
    activities = Rows([(0, *row) for row in (*identity(size), *form.rows)], size + 1)
    rows = zip(coordinates.restrict_forms(activities).tuples(), form.bounds, strict=True)
    constraints = []
    for (offset, *coefficients), (lower, upper) in rows:
        terms = sparse_terms(coefficients)
        if lower is not None and lower != upper:
            constraints.append(Constraint(names, terms, ">=", lower - offset))
        if upper is not None:
            constraints.append(Constraint(names, terms, "=" if lower == upper else "<=", upper - offset))
    constraints = [row for row in constraints if row.terms or not row.holds_at(())]
    box = []
    for k, axis in enumerate(moving):
        if axis.width is not None:
            box += [Constraint(names, ((k, 1),), ">=", 0), Constraint(names, ((k, 1),), "<=", axis.width)]
    return Frame(
        System.from_rows(constraints + box, names),
        tuple(axis.width for axis in axes if axis.width != 0),
        System.from_rows(constraints, names),
        coordinates,
        Rows([(0, *line) for line in lines], size + 1),
        whole.forms.take([k for k, axis in enumerate(axes, 1) if axis.width == 0]),
    )
