"""Symmetry groups, and facets and vertices by classes.

A permutation fixes a polyhedron iff it fixes the lineality space and permutes the extreme rays of the cone
over it, taken orthogonal to that space; likewise for the equations and the facets.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from lgoint.checker.case import FACETS, GENERATORS, Case, Claim, as_set, as_written, within
from lgoint.checker.conversion import Recomputed
from lgoint.checker.fields import Field, Rejected, require
from lgoint.checker.permutations import Pattern, Permutation, reached_images
from lgoint.checker.sets import halves, system_of
from lgoint.exact import Matrix, Vector, dot, format_number
from lgoint.exact.linalg import echelon_form, inverse
from lgoint.exact.vectors import combination, identity, primitive, transpose
from lgoint.model import Program, System
from lgoint.results import Span
from lgoint.results.blocks import counted
from lgoint.runtime import checkpoint

_GROUP = "order generators orbits"
_OF_SET = "the generators and the facets; by backtracking, that the group has no further element"


def check_symmetry_group(case: Case) -> str:
    if case.question["fixed"].choice(("rows", "set")) == "set":
        with case.recomputing(_OF_SET):
            _require_group(case, _pattern_of_set(Recomputed(case.problem(as_set))), case.answer)
        fixed = "the polyhedron"
    else:
        model = case.problem(as_written)
        if not isinstance(model, System | Program):
            raise Rejected("the problem has no constraints")
        with case.recomputing("by backtracking, that the group has no further element"):
            _require_group(case, _pattern_of_rows(Program(model)), case.answer)
        fixed = "the problem as written"
    order = format_number(case.answer["order"].number())
    return f"the generators give all permutations of the variables that fix {fixed}: a group of order {order}"


def check_facet_classes(case: Case) -> str:
    shape, answer = case.problem(as_set), case.answer
    width = len(shape.variables) + 1
    with case.recomputing(_OF_SET):
        found = Recomputed(shape)
        group = _require_group(case, _pattern_of_set(found), answer["group"])
        equations, listed = answer["equations"].matrix(width), answer["inequalities"].matrix(width)
        # The right-hand side stays in its place.
        facets = _expanded(
            listed, answer["sizes"], equations, [(*image, width - 1) for image in group], width
        )
        require(answer["empty"].flag() == found.is_empty, "answer.empty is wrong")
        if found.is_empty:
            require(not facets and not equations, "the empty set has no facets")
        else:
            found.require_facets(system_of(facets, equations, shape.variables))
    return _in_classes(facets, listed, "facet", "facets")


def check_vertex_classes(case: Case) -> str:
    shape, answer = case.problem(as_set), case.answer
    width = len(shape.variables)
    with case.recomputing(_OF_SET):
        found = Recomputed(shape)
        group = _require_group(case, _pattern_of_set(found), answer["group"])
        listed, directions, lines = (answer[key].matrix(width) for key in ("vertices", "rays", "lines"))
        points = _expanded(listed, answer["sizes"], lines, group, width)
        rays = _expanded(directions, answer["ray_sizes"], lines, group, width)
        found.require_generators(Span(shape.variables, points, rays, lines))
    nouns = ("minimal face", "minimal faces") if lines else ("vertex", "vertices")
    return _in_classes(points, listed, *nouns)


def _in_classes(members: Matrix, classes: Matrix, singular: str, plural: str) -> str:
    return (
        "under all permutations of the variables that fix it, the polyhedron has "
        f"{counted(len(members), singular, plural)} in the {counted(len(classes), 'class', 'classes')} listed"
    )


def _require_group(case: Case, pattern: Pattern, field: Field) -> list[Permutation]:
    width, order = pattern.width, field["order"].number()
    generators = [item.indices(width, width) for item in field["generators"].items()]
    for k, generator in enumerate(generators):
        require(pattern.is_fixed_by(generator), f"generator {k + 1} is not a symmetry")
    images = reached_images(generators, width, order)
    require(prod(map(len, images)) == order, "products of the generators do not make up the stated order")
    require(pattern.further_symmetry(images) is None, "there are more symmetries than the stated order")
    orbits = {frozenset(_orbit(unit, generators, width)) for unit in identity(width)}
    stated = sorted(sorted(block.indices(width)) for block in field["orbits"].items())
    require(
        stated == sorted(sorted(unit.index(1) for unit in orbit) for orbit in orbits), "the orbits are others"
    )
    case.checked("each generator is a symmetry, and their products make up the order")
    return generators


def _pattern_of_rows(program: Program) -> Pattern:
    width = len(program.variables)
    marks = tuple(int(j in program.integers) for j in range(width))
    rows: list[tuple[object, Vector]] = [("objective", program.objective), ("integers", marks)]
    for row in program.system:
        rows += [((row.relation == "=", half[-1]), half[:-1]) for half in halves([row])]
    return Pattern(rows, width)


def _pattern_of_set(found: Recomputed) -> Pattern:
    """From the shorter description. A space is fixed iff the rows of the projection along it are."""
    span, system, width = found.span, found.system, len(found.variables)
    if len(span.points) + len(span.rays) <= len(system):
        rays = [(*point, 1) for point in span.points] + [(*ray, 0) for ray in span.rays]
        lines = [(*line, 0) for line in span.lines]
    else:
        rays, lines = ([row.to_vector() for row in system if row.relation == sign] for sign in ("<=", "="))
    projection = _projection_along(lines, width + 1)
    rows = [("ray", primitive(combination(ray, projection, width + 1))) for ray in rays]
    labelled = [*rows, *(("space", row) for row in projection[:-1]), ("last", projection[-1])]
    return Pattern((((label, row[-1]), row[:-1]) for label, row in labelled), width)


def _projection_along(lines: Sequence[Vector], width: int) -> Matrix:
    """The matrix of the orthogonal projection that takes the lines to 0."""
    basis, _ = echelon_form(lines)
    gram = inverse([[dot(first, second) for second in basis] for first in basis])
    duals = [combination(row, basis, width) for row in gram]
    along = (combination(column, duals, width) for column in transpose(basis, width))
    return tuple(combination((1, -1), pair, width) for pair in zip(identity(width), along, strict=True))


def _expanded(
    listed: Matrix, sizes: Field, lines: Matrix, group: Sequence[Permutation], width: int
) -> Matrix:
    """All members of the classes, orthogonal to the lines."""
    projection, members = _projection_along(lines, width), list[Vector]()
    for k, (vector, size) in enumerate(zip(listed, sizes.vector(len(listed)), strict=True)):
        orbit = _orbit(combination(vector, projection, width), group, int(size))
        require(len(orbit) == size, f"{sizes.place}[{k}] is not the size of its class")
        members += orbit
    return tuple(members)


def _orbit(vector: Vector, generators: Sequence[Permutation], most: int) -> set[Vector]:
    """All images, or some once there are more than `most`."""
    orbit, waiting = {vector}, [vector]
    while waiting and len(orbit) <= most:
        checkpoint()
        member = waiting.pop()
        new = {tuple(member[j] for j in generator) for generator in generators} - orbit
        orbit |= new
        waiting += new
    return orbit


CLAIMS = {
    "symmetry-group": Claim(check_symmetry_group, _GROUP, "fixed"),
    "facet-classes": Claim(check_facet_classes, f"{FACETS} empty sizes {within('group', _GROUP)}"),
    "vertex-classes": Claim(check_vertex_classes, f"{GENERATORS} sizes ray_sizes {within('group', _GROUP)}"),
}
