"""Certificates for a polyhedron's generators, facets, polar and volume."""

from __future__ import annotations

from lgoint.checker.case import as_set
from lgoint.checker.problems import difference
from lgoint.checker.sets import Shape
from lgoint.model import Context, as_problem
from lgoint.polyhedra.descriptions import Facets, Generators
from lgoint.polyhedra.polyhedron import Polyhedron
from lgoint.polyhedra.projection.proof import projection_proof
from lgoint.polyhedra.volume import Volume
from lgoint.polyhedra.witnesses import hull, member, shape_of
from lgoint.results import GENERATOR_KEYS, ROW_KEYS, Certificate, Json, answer_of


def _description(result: Generators | Facets, context: Context) -> Certificate:
    answer = answer_of(result, *GENERATOR_KEYS, *ROW_KEYS)
    proof = {} if result._infeasible is None else _emptiness(as_set(context.problem))
    return Certificate(result.kind, context.problem, answer, proof)


def _emptiness(shape: Shape) -> Json:
    """Farkas' multipliers, which spare the checker a conversion."""
    found = hull(shape)
    return {"farkas": found["multipliers"]} if found and found.get("point") is None else {}


def both_descriptions(polyhedron: Polyhedron) -> Json:
    return answer_of(polyhedron.minimal_vrep, *GENERATOR_KEYS) | answer_of(polyhedron.minimal_hrep, *ROW_KEYS)


def _polyhedron(result: Polyhedron, context: Context) -> Certificate:
    """That of the operation which gave it, if an input is named and is not just the polyhedron itself."""
    operation = result.operation
    if (
        operation is None
        or context.input is None
        or (_is_input(result, context) and not _is_input(operation.source, context))
    ):
        answer = both_descriptions(result)
        proof = {} if answer["vertices"] else _emptiness(shape_of(result))
        return Certificate("polyhedron", as_problem(result), answer, proof)
    source, question = shape_of(operation.source), dict(operation.question)
    proof = projection_proof(result, source, question["onto"]) if "onto" in question else {}
    return Certificate(operation.claim, source, both_descriptions(result), proof, question)


def _is_input(polyhedron: Polyhedron, context: Context) -> bool:
    if context.input is None or isinstance(given := context.problem, tuple):
        return False
    return difference(shape_of(polyhedron), as_set(given)) is None


def _volume(result: Volume, context: Context) -> Certificate:
    shape = shape_of(context.problem if result._input is None else result._input)
    answer = answer_of(result, "volume", "normalized", "dimension", "ray")
    proof = {"hull": hull(shape), "ray": member(shape, result.ray, height=0)}
    return Certificate(result.kind, shape, answer, proof, {"relative": result.relative})


MAKERS = {"generators": _description, "facets": _description, "polyhedron": _polyhedron, "volume": _volume}
