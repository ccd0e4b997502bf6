"""Certificates for projections: each constraint is derived, and each generator lifted."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from lgoint.checker.claims.polyhedra_structure import direction_rows
from lgoint.checker.sets import Shape, halves, system_of, targets
from lgoint.exact import Vector, bitmasks
from lgoint.exact.vectors import combination, dense_vector, identity, transpose, unit_vector
from lgoint.lp.solver import LinearOptimizer, solve_lp
from lgoint.model import Context, System
from lgoint.polyhedra.cones import incidences
from lgoint.polyhedra.polyhedron import Polyhedron
from lgoint.polyhedra.projection.result import Elimination
from lgoint.polyhedra.witnesses import members, needed, shape_of, validity, with_constraints
from lgoint.results import GENERATOR_KEYS, ROW_KEYS, Certificate, Json, Span, answer_of, exact_json
from lgoint.runtime import checkpoint


def projection_proof(result: Polyhedron, source: Shape, onto: Sequence[int]) -> Json:
    width = len(source.variables)
    rows = [dict(zip((*onto, width), row, strict=True)) for row in halves(result.to_system())]
    proof = validity(source, [tuple(row.get(j, 0) for j in range(width + 1)) for row in rows])
    return proof | {"lifts": _lifts(source, onto, result)}


def _elimination(result: Elimination, context: Context) -> Certificate:
    problem, question = with_constraints(result.original, context)
    if isinstance(context.input, Polyhedron) and shape_of(context.input) != result.original:
        # Elimination starts from a polyhedron's facets, also if it was made from rows.
        problem, question = shape_of(context.input), {"rows": result.original._json_fields()}
    onto = question["onto"] = [result.original.variables.index(name) for name in result.system.variables]
    projection = Polyhedron(result.system)
    multipliers = [
        [sign * y for y in weights]
        for row, weights in zip(result.system, result.multipliers, strict=True)
        for sign in ((1, -1) if row.relation == "=" else (1,))
    ]
    proof = {
        "multipliers": exact_json(multipliers),
        **answer_of(projection.minimal_vrep, *GENERATOR_KEYS),
        "lifts": _lifts(result.original, onto, projection),
        "needed": needed(result.system),
    }
    return Certificate(result.kind, problem, answer_of(result, *ROW_KEYS), proof, question)


def _lifts(source: Shape, onto: Sequence[int], projection: Polyhedron) -> list[Json]:
    """A point or a direction of the source over each generator of its projection."""
    wanted = targets(Span(projection.variables, projection.vertices, projection.rays, projection.lines))
    width, lifts, over = len(source.variables), [], _vertex_lifter(source, onto, projection)
    for done, (height, vector) in enumerate(wanted):
        checkpoint("generators lifted", done, len(wanted))
        lift = over(done) if height else None
        if not lift or tuple(lift[j] for j in onto) != vector:
            lift = _lift(source, onto, height, vector)
        lifts.append((height, lift or (0,) * width))
    return members(source, lifts)


def _vertex_lifter(
    source: Shape, onto: Sequence[int], projection: Polyhedron
) -> Callable[[int], Vector | None]:
    """A quick guess at a point over a vertex: a given point, or the optimum for the sum of its facets."""
    if isinstance(source, Span):
        over = {tuple(point[j] for j in onto): point for point in source.points}
        return lambda k: over.get(projection.vertices[k])
    optimizer, facets = LinearOptimizer(source), projection.minimal_hrep.cone.rays
    tight = incidences(projection.minimal_vrep.points, facets)

    def optimum(k: int) -> Vector | None:
        rows = facets.take(bitmasks.members(tight[k])).tuples()
        total = [sum(column) for column in zip(*rows, strict=True)]
        objective = dense_vector(zip(onto, total[1:], strict=False), len(source.variables))
        return optimizer.solve(objective, "min").x

    return optimum


def _lift(source: Shape, onto: Sequence[int], height: int, vector: Vector) -> Vector | None:
    if isinstance(source, Span):
        return _lift_by_weights(source, onto, height, vector)
    width = len(source.variables)
    fixed = [(*unit_vector(j, width), entry) for j, entry in zip(onto, vector, strict=True)]
    rows = (*(source if height else direction_rows(source)), *system_of((), fixed, source.variables))
    return solve_lp(System.from_rows(rows, source.variables)).x


def _lift_by_weights(source: Span, onto: Sequence[int], height: int, vector: Vector) -> Vector | None:
    generators = targets(source)
    count = len(generators)
    sums = transpose([(t, *(x[j] for j in onto)) for t, x in generators], 1 + len(onto))
    relations = ["="] * len(sums) + [">="] * count
    weights = solve_lp(System([*sums, *identity(count)], [height, *vector, *[0] * count], relations)).x
    return weights and combination(weights, (x for _, x in generators), len(source.variables))


MAKERS = {"elimination": _elimination}
