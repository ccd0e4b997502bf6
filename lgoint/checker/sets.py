"""The short proofs about a polyhedron, whether it is given by constraints or by generators.

A point lies in it by substitution into the constraints, or as a combination of the generators. An inequality
holds on it as a sum of the constraints, or by substitution of the generators.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeAlias

from lgoint.checker.case import Case, as_set
from lgoint.checker.conversion import Recomputed, homogenised
from lgoint.checker.fields import Field, require
from lgoint.checker.incidence import FEW_PRODUCTS, are_dual
from lgoint.checker.lattices import integer_kernel
from lgoint.checker.problems import read_system
from lgoint.checker.rows import (
    implied_row,
    read_point,
    require_contradiction,
    require_line,
    require_point,
    require_ray,
    tight_rows,
)
from lgoint.exact import Matrix, Vector, dot, negated
from lgoint.exact.linalg import null_space, rank
from lgoint.exact.vectors import combination, is_integer_vector, primitive
from lgoint.model import Constraint, Relation, System, sparse_terms
from lgoint.results import Span
from lgoint.runtime import checkpoint

Shape: TypeAlias = System | Span
_PARTS = ("points", "rays", "lines")


def system_of(
    inequalities: Iterable[Vector], equations: Iterable[Vector], variables: tuple[str, ...]
) -> System:
    """From rows (a, b)."""
    blocks: tuple[tuple[Iterable[Vector], Relation], ...] = ((equations, "="), (inequalities, "<="))
    rows = (
        Constraint(variables, sparse_terms(row[:-1]), sign, row[-1])
        for block, sign in blocks
        for row in block
    )
    return System.from_rows(rows, variables)


def part_of(system: System, indices: Iterable[int]) -> System:
    """Some constraints, which keep their labels."""
    rows = (replace(system.rows[i], name=system.row_label(i)) for i in indices)
    return System.from_rows(rows, system.variables)


def halves(rows: Iterable[Constraint]) -> list[Vector]:
    """Each constraint as (a, b) for a·x <= b; an equation as that and its opposite."""
    vectors = ((row.to_vector(), row.relation) for row in rows)
    return [half for row, sign in vectors for half in ([row, negated(row)] if sign == "=" else [row])]


def targets(span: Span) -> list[tuple[int, Vector]]:
    """What must lie in another polyhedron for `span` to: its points, marked 1, and directions, marked 0."""
    directions = [*span.rays, *span.lines, *map(negated, span.lines)] if span.points else []
    return [(1, point) for point in span.points] + [(0, ray) for ray in directions if any(ray)]


def read_span(field: Field, variables: tuple[str, ...]) -> Span:
    return Span(variables, *(field[key].matrix(len(variables)) for key in ("vertices", "rays", "lines")))


def read_rows(field: Field, variables: tuple[str, ...]) -> System:
    inequalities, equations = (field[key].matrix(len(variables) + 1) for key in ("inequalities", "equations"))
    return system_of(inequalities, equations, variables)


def rows_in_question(case: Case, is_about_set: bool = False) -> System:
    """The problem's constraints; or, for generators or if only the set matters, the question's facets."""
    shape = case.problem(as_set)
    if isinstance(shape, System) and not (is_about_set and case.question.get("rows")):
        return shape
    system = read_system(case.question["rows"])
    require(system.variables == shape.variables, "question.rows and the problem have different variables")
    with case.recomputing("that the constraints are the facets of the given polyhedron"):
        Recomputed(shape, system).require_facets(system)
    return system


def rows_named(case: Case) -> str:
    """What the indices of an answer about `rows_in_question` refer to."""
    return "the system of facets under question.rows" if case.question.get("rows") else "the system"


def member(shape: Shape, field: Field, height: int = 1) -> Vector:
    """The `target` of a combination: a point of `shape` or, with height 0, a direction of its rays.

    Over constraints, the combination may be left out.
    """
    width = len(shape.variables)
    target = field["target"].vector(width)
    if isinstance(shape, System) and field.get("points") is None:
        (require_point if height else require_ray)(shape, target, field.place)
        return target
    pairs = [[term.items(2) for term in field[key].items()] for key in _PARTS]
    weights = [[weight.number() for weight, _ in block] for block in pairs]
    points, rays, lines = (tuple(vector.vector(width) for _, vector in block) for block in pairs)
    require(
        all(weight > 0 for weight in weights[0] + weights[1]),
        f"{field.place} has a weight that is not positive",
    )
    require(
        sum(weights[0]) == height, f"the weights of the points in {field.place} do not add up to {height}"
    )
    total = combination((weight for block in weights for weight in block), points + rays + lines, width)
    require(total == target, f"{field.place} does not add up to its target")
    used = Span(shape.variables, points, rays, lines)
    if isinstance(shape, System):
        require_inside(used, shape, f"a generator in {field.place}")
    else:
        for key in _PARTS:
            require(listed(used, key) <= listed(shape, key), f"{field.place} uses {key} that were not given")
    return target


def listed(span: Span, key: str) -> set[Vector]:
    checkpoint()
    return set(span.points if key == "points" else map(primitive, getattr(span, key)))


def require_member(shape: Shape, vector: Vector, field: Field, height: int = 1) -> None:
    require(member(shape, field, height) == vector, f"{field.place} is about another vector")


def require_inside(span: Span, system: System, what: str = "") -> None:
    """A rejection names the generator by `what`; without that, by its place."""
    count = len(span.points) + len(span.rays)
    if count * len(system) > FEW_PRODUCTS and are_dual(homogenised(span), homogenised(system)):
        return
    for noun, check in (("point", require_point), ("ray", require_ray), ("line", require_line)):
        for i, vector in enumerate(getattr(span, f"{noun}s"), 1):
            check(system, vector, what or f"{noun} {i}")


def require_valid(shape: Shape, inequalities: Sequence[Vector], proof: Field) -> None:
    """Each (a, b) holds on `shape`. Over constraints, `proof` has the `multipliers` of each."""
    if isinstance(shape, Span):
        if shape.points:
            require_inside(
                shape,
                system_of(inequalities, (), shape.variables),
                "among the claimed constraints, a generator",
            )
        return
    for row, field in zip(inequalities, proof["multipliers"].items(len(inequalities)), strict=True):
        left, right = implied_row(shape, field.vector(len(shape)), field.place)
        is_contradiction = not any(left) and right < 0
        require(
            is_contradiction or (left == row[:-1] and right <= row[-1]),
            f"{field.place} does not give its constraint",
        )


def require_violated(row: Vector, point: Vector) -> None:
    require(dot(row[:-1], point) > row[-1], "the point satisfies the inequality that it should violate")


def require_needed(system: System, field: Field) -> None:
    """No constraint follows from the others: for each, a point violates it alone."""
    for i, point in enumerate(field.matrix(len(system.variables), len(system))):
        checkpoint()
        violated = [k for k, row in enumerate(system) if not row.holds_at(point)]
        require(violated == [i], f"{field.place}[{i}] does not violate {system.row_label(i)} alone")


def tight_everywhere(system: System, field: Field) -> list[int] | None:
    """The constraints that all solutions satisfy with equality, or None if there is no solution.

    A sum that reads 0 <= 0 leaves no slack to the constraints in it, and a point shows a slack in all others.
    """
    multipliers, given = field["multipliers"].vector(len(system)), field.get("point")
    if given is None:
        require_contradiction(system, multipliers, f"{field.place}.multipliers")
        return None
    point = read_point(system, given)
    left, right = implied_row(system, multipliers, field.place)
    require(not any(left) and not right, f"{field.place}.multipliers do not add up to 0 <= 0")
    tight = tight_rows(system, point)
    for i in tight:
        is_forced = multipliers[i] or system.rows[i].relation == "="
        require(is_forced, f"{system.row_label(i)} is tight at {given.place}, but is not shown to be always")
    return tight


def affine_hull(shape: Shape, proof: Field, key: str) -> Matrix | None:
    """Rows (a, b) that span the equations of `shape`, or None if it is empty. A system needs `proof[key]`."""
    if isinstance(shape, System):
        tight = tight_everywhere(shape, proof[key])
        return None if tight is None else tuple(shape.rows[i].to_vector() for i in tight)
    generators = [(*vector, -height) for height, vector in targets(shape)]
    return null_space(generators, len(shape.variables) + 1) if generators else None


def fractional_point(span: Span, integers: Sequence[int]) -> Vector | None:
    """The point of the first minimal face that, by the integer Farkas lemma, holds no mixed-integer point."""
    functions = integer_kernel([tuple(line[j] for j in integers) for line in span.lines], len(integers))
    for point in span.points:
        checkpoint()
        marked = [point[j] for j in integers]
        if not (is_integer_vector(marked) or is_integer_vector(dot(w, marked) for w in functions)):
            return point
    return None


def require_dimension(field: Field, equations: Matrix | None, width: int) -> int:
    dimension = -1 if equations is None else width - rank(equations)
    require(field.count(-1) == dimension, f"{field.place} is not {dimension}")
    return dimension


def spread(row: Vector, names: Sequence[str], shape: Shape) -> Vector:
    """A row (a, b) in `names`, as one in all variables of `shape`."""
    by_name = dict(zip(names, row, strict=False))
    return (*(by_name.get(name, 0) for name in shape.variables), row[-1])
