"""The generators, the facets, the polar and the volume of a polyhedron.

The polar has an inequality for each generator. A volume is the sum of the determinants of a triangulation.
"""

from __future__ import annotations

from fractions import Fraction
from math import factorial, prod

from lgoint.checker.case import FACETS, GENERATORS, Case, Claim, as_set
from lgoint.checker.cone import Cone
from lgoint.checker.conversion import Recomputed
from lgoint.checker.fields import require
from lgoint.checker.lattices import integer_kernel
from lgoint.checker.problems import describe_source
from lgoint.checker.pyramids import weighted_simplices
from lgoint.checker.rows import require_contradiction
from lgoint.checker.sets import (
    affine_hull,
    read_rows,
    read_span,
    require_dimension,
    require_inside,
    require_member,
    system_of,
    targets,
)
from lgoint.exact import Number, format_number, simplify
from lgoint.exact.linalg import determinant, echelon_form
from lgoint.model import Constraint, Relation, System, sparse_terms
from lgoint.results import Span
from lgoint.results.blocks import counted

_ROWS: dict[str, Relation] = {"inequalities": "<=", "equations": "="}


def check_generators(case: Case) -> str:
    return _check_descriptions(case, has_generators=True, has_facets=False)


def check_facets(case: Case) -> str:
    return _check_descriptions(case, has_generators=False, has_facets=True)


def check_polyhedron(case: Case) -> str:
    return _check_descriptions(case, has_generators=True, has_facets=True)


def _check_descriptions(case: Case, has_generators: bool, has_facets: bool) -> str:
    aside = ", which says only that the descriptions of one polyhedron agree," * (
        has_generators and has_facets
    )
    given = case.problem(as_set, f"the certificate{aside}")
    span = read_span(case.answer, given.variables) if has_generators else None
    facets = read_facets(case, given.variables) if has_facets else None
    subject = f"the polyhedron of {describe_source(given)}"
    if isinstance(given, System) and (farkas := case.proof.get("farkas")):
        require_contradiction(given, farkas.vector(len(given)), farkas.place)
        case.checked("a sum of multiples of the constraints is a contradiction")
        _require_lists(Recomputed(Span(given.variables, ())), span, facets)
        return describe_lists(subject, span, facets)
    if span is not None and isinstance(given, System):
        require_inside(span, given)
        case.checked("the listed generators satisfy every given constraint")
    if facets is not None and isinstance(given, Span) and given.points:
        require_inside(given, facets)
        case.checked("the given generators satisfy every listed constraint")
    with case.recomputing("that nothing is missing or redundant, which has no short proof"):
        _require_lists(Recomputed(given, span if isinstance(given, System) else facets), span, facets)
    return describe_lists(subject, span, facets)


def _require_lists(polyhedron: Recomputed, span: Span | None, facets: System | None) -> None:
    if span is not None:
        polyhedron.require_generators(span)
    if facets is not None:
        polyhedron.require_facets(facets)


def read_facets(case: Case, variables: tuple[str, ...]) -> System:
    rows = (
        Constraint(variables, sparse_terms(row[:-1]), relation, row[-1], f"answer.{key}[{i}]")
        for key, relation in _ROWS.items()
        for i, row in enumerate(case.answer[key].matrix(len(variables) + 1))
    )
    return System.from_rows(rows, variables)


def describe_lists(subject: str, span: Span | None, facets: System | None) -> str:
    if (span is not None and not span.points) or (
        facets is not None and any(not row.terms for row in facets)
    ):
        return f"{subject} is empty"
    parts = []
    if span is not None:
        nouns = ("minimal face", "minimal faces") if span.lines else ("vertex", "vertices")
        parts += [
            counted(len(span.points), *nouns),
            counted(len(span.rays), "ray"),
            counted(len(span.lines), "line"),
        ]
    if facets is not None:
        equations = sum(row.relation == "=" for row in facets)
        parts += [counted(len(facets) - equations, "facet"), counted(equations, "equation")]
    return f"{subject} has just the listed {', '.join(parts[:-1])} and {parts[-1]}"


def check_polar(case: Case) -> str:
    shape, is_cone = case.problem(as_set), case.question["cone"].flag()
    with case.recomputing("both descriptions of the polar from the generators of the polyhedron"):
        span = Recomputed(shape).span if isinstance(shape, System) else shape
        rows = [(*vector, 0 if is_cone else height) for height, vector in targets(span)]
        listed = read_span(case.answer, shape.variables)
        found = Recomputed(system_of(rows, (), shape.variables), listed)
        found.require_generators(listed)
        found.require_facets(read_rows(case.answer, shape.variables))
    return f"both lists describe the polar{' cone' * is_cone}, with nothing to spare"


def check_volume(case: Case) -> str:
    shape, answer = case.problem(as_set), case.answer
    width, is_relative = len(shape.variables), case.question["relative"].flag()
    dimension = require_dimension(answer["dimension"], affine_hull(shape, case.proof, "hull"), width)
    noun = f"relative volume, in the lattice of dimension {dimension} along the polyhedron,"
    noun = "volume" if not is_relative else noun if dimension >= 0 else "relative volume"
    case.checked("the dimension, by the equations of the polyhedron")
    value: Number = 0
    if dimension == width or (is_relative and dimension >= 0):
        if answer.get("volume") is None:
            ray = answer["ray"].vector(width)
            require(any(ray) and answer.get("normalized") is None, "the volume is not shown to be infinite")
            require_member(shape, ray, case.proof["ray"], height=0)
            case.checked("the polyhedron never ends in the direction of the ray")
            return f"the {noun} is infinite"
        with case.recomputing("pyramids over the faces, down to simplices and their determinants"):
            value = _relative_volume(Recomputed(shape))
    require(answer["volume"].number() == value, f"the {noun} is {format_number(value)}")
    require(
        answer["normalized"].number() == value * factorial(max(dimension, 0)), "answer.normalized is wrong"
    )
    return f"the {noun} is {format_number(value)}"


def _relative_volume(polytope: Recomputed) -> Number:
    """The volume of the projection on independent coordinates, in that of a cell of the lattice."""
    polytope.require_bounded()
    cone = Cone.over(polytope.span, polytope.system)
    lattice = integer_kernel([row[1:] for row in cone.equations], cone.width - 1)
    _, columns = echelon_form(lattice)
    cell = abs(int(determinant([[row[j] for j in columns] for row in lattice])))
    corners = [(ray[0], *(ray[j + 1] for j in columns)) for ray in cone.rays]
    total = Fraction(0)
    for weight, simplex in weighted_simplices(cone):
        size = abs(int(determinant([corners[k] for k in simplex])))
        total += weight * Fraction(size, prod(corners[k][0] for k in simplex))
    return simplify(total / (cell * factorial(len(columns))))


CLAIMS = {
    "generators": Claim(check_generators, GENERATORS),
    "facets": Claim(check_facets, FACETS),
    "polyhedron": Claim(check_polyhedron, f"{GENERATORS} {FACETS}"),
    "polar": Claim(check_polar, f"{GENERATORS} {FACETS}", "cone"),
    "volume": Claim(check_volume, "volume normalized dimension ray", "relative"),
}
