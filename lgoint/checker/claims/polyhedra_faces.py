"""Faces, the graph, and the face of a valid inequality.

The non-empty faces are those of the cone over the polyhedron that hold a point.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import islice
from operator import or_

from lgoint.checker.case import GENERATORS, Case, Claim, as_set, within
from lgoint.checker.cone import Cone
from lgoint.checker.conversion import Recomputed
from lgoint.checker.fields import require
from lgoint.checker.incidence import zeros
from lgoint.checker.sets import (
    Shape,
    affine_hull,
    read_span,
    require_dimension,
    require_member,
    require_valid,
    require_violated,
    system_of,
    tight_everywhere,
)
from lgoint.exact import Vector, dot, negated
from lgoint.exact.bitmasks import mask_of, members
from lgoint.exact.linalg import rank
from lgoint.exact.vectors import format_vector, primitive
from lgoint.model import System
from lgoint.results import Span
from lgoint.results.blocks import counted
from lgoint.runtime import checkpoint


def check_f_vector(case: Case) -> str:
    shape, stated = case.problem(as_set), case.answer["f_vector"].vector()
    with case.recomputing("the generators and the facets, and from them all faces"):
        found = Recomputed(shape)
        sizes = [len(level) for level in _levels(Cone.over(found.span, found.system))]
    counts = (*[0] * len(found.span.lines), *reversed(sizes))
    require(stated == counts, f"the f-vector is {format_vector(counts)}")
    require(case.answer["dimension"].count(-1) == len(counts) - 1, f"the dimension is {len(counts) - 1}")
    return f"the f-vector is {format_vector(counts)}"


def check_faces(case: Case) -> str:
    shape, dimension = case.problem(as_set), case.question["dimension"].count(-1)
    with case.recomputing("the generators and the facets, and from them the faces"):
        span, cone = _listed_cone(case, shape)
        depth = cone.width - 1 - len(cone.equations) - dimension
        found = {0} if dimension < 0 else set()
        if dimension >= 0 and depth >= 0:
            found = next(islice(_levels(cone), min(depth, cone.width), None), set())
    rows = [row.to_vector() for row in shape] if isinstance(shape, System) else []
    tight_on = [zeros(primitive((-row[-1], *row[:-1])), cone.rays) for row in rows]
    stated = []
    for face in case.answer["faces"].items():
        checkpoint()
        rays = mask_of(face["rays"].indices(len(span.rays))) << len(span.points)
        stated.append(mask := mask_of(face["vertices"].indices(len(span.points))) | rays)
        if isinstance(shape, System):
            tight = [i for i, on_row in enumerate(tight_on) if not mask & ~on_row]
            require(
                sorted(face["tight_rows"].indices(len(rows))) == tight,
                f"other constraints are tight on {face.place}",
            )
    require(sorted(stated) == sorted(found), f"the list differs from the {counted(len(found), 'face')} found")
    return f"the list holds all faces of dimension {dimension}: {len(found)} of them"


def check_graph(case: Case) -> str:
    shape, answer = case.problem(as_set), case.answer
    with case.recomputing("the generators and the facets, and from them the edges and distances"):
        span, cone = _listed_cone(case, shape)
        count = len(span.points)
        edges = [(i, k) for i in range(count) for k in cone.neighbours(i) if i < k < count]
        stated = sorted(tuple(sorted(edge.indices(count, 2))) for edge in answer["edges"].items())
        require(stated == edges, f"the list differs from the {counted(len(edges), 'edge')} found")
        neighbours = [0] * count
        for i, k in edges:
            neighbours[i] |= 1 << k
            neighbours[k] |= 1 << i
        diameter = max((len(_spheres(neighbours, start)) - 1 for start in range(count)), default=0)
    require(answer["diameter"].count() == diameter, f"the diameter is {diameter}")
    if edges or answer.get("farthest"):
        first, second = answer["farthest"].indices(count, 2)
        spheres = _spheres(neighbours, first)
        require(len(spheres) > diameter and spheres[-1] >> second & 1, "the farthest vertices are nearer")
    return f"the graph has just the {counted(len(edges), 'edge')} listed, and diameter {diameter}"


def _listed_cone(case: Case, shape: Shape) -> tuple[Span, Cone]:
    """With the rays in the order of the answer, which names them by index."""
    span = read_span(case.answer, shape.variables)
    found = Recomputed(shape, span)
    found.require_generators(span)
    return span, Cone.over(span, found.system)


def _levels(cone: Cone) -> Iterator[set[int]]:
    """The non-empty faces of each dimension, from the top."""
    points, level = mask_of(k for k, ray in enumerate(cone.rays) if ray[0]), {cone.whole}
    while level := {face for face in level if face & points}:
        yield level
        level = {facet for face in level for facet in cone.facets_of(face)}


def _spheres(neighbours: list[int], start: int) -> list[int]:
    """The bit masks of the vertices at each distance."""
    checkpoint()
    spheres, seen = [1 << start], 1 << start
    while beyond := reduce(or_, (neighbours[k] for k in members(spheres[-1]))) & ~seen:
        spheres.append(beyond)
        seen |= beyond
    return spheres


def check_inequality(case: Case) -> str:
    shape, answer, proof = case.problem(as_set), case.answer, case.proof
    width = len(shape.variables)
    row = case.question["inequality"].vector(width + 1)
    text = system_of([row], (), shape.variables).rows[0]
    if not answer["valid"].flag():
        point = answer["violating_point"].vector(width)
        require_member(shape, point, proof["violating_point"])
        require_violated(row, point)
        require(not answer["facet"].flag(), "an inequality that is not valid defines no facet")
        case.checked("the point lies in the polyhedron and violates the inequality")
        return f"{text} is not valid on the polyhedron"
    require_valid(shape, [row], proof)
    case.checked(
        "the inequality is a sum of constraints" if isinstance(shape, System) else "all generators satisfy it"
    )
    face = where_tight(shape, row)
    hull, face_hull = affine_hull(shape, proof, "hull"), affine_hull(face, proof, "face")
    dimension = require_dimension(answer["dimension"], hull, width)
    face_dimension = require_dimension(answer["face_dimension"], face_hull, width)
    is_facet = 0 <= face_dimension == dimension - 1
    require(answer["facet"].flag() == is_facet, "answer.facet contradicts the dimensions")
    if isinstance(face, System):
        tight = tight_everywhere(face, proof["face"]) or range(len(face))
        require(
            sorted(answer["tight_rows"].indices(len(face))) == list(tight[:-1]),
            "other constraints are tight on the face",
        )

    points = answer["points"].matrix(width, face_dimension + 1)
    for point, field in zip(points, proof["points"].items(len(points)), strict=True):
        require_member(face, point, field)
    require(rank([(1, *point) for point in points]) == len(points), "the points are affinely dependent")
    if slack := answer.get("slack_point"):
        require_member(shape, slack.vector(width), proof["slack_point"])
        require_violated(negated(row), slack.vector(width))
    if extra := answer.get("extra_equation"):
        equation, known = extra.vector(width + 1), [*(hull or ()), row]
        holds = all(dot(equation[:-1], point) == equation[-1] for point in points)
        require(holds and rank([*known, equation]) > rank(known), "the extra equation fails, or is not new")
    case.checked(
        "the dimensions of the polyhedron and of the face, by their equations; the points on the face"
    )
    defined = "a facet" if is_facet else f"a face of dimension {face_dimension}, which is no facet"
    return f"{text} is valid on the polyhedron and defines {defined}"


def where_tight(shape: Shape, row: Vector) -> Shape:
    """The face of a valid inequality (a, b). Its constraints end with that one."""
    if isinstance(shape, System):
        return System.from_rows((*shape, *system_of((), [row], shape.variables)), shape.variables)
    points = tuple(point for point in shape.points if dot(row[:-1], point) == row[-1])
    return Span(
        shape.variables, points, tuple(ray for ray in shape.rays if not dot(row[:-1], ray)), shape.lines
    )


CLAIMS = {
    "f-vector": Claim(check_f_vector, "f_vector dimension"),
    "faces": Claim(check_faces, f"{GENERATORS} {within('faces', 'vertices rays tight_rows')}", "dimension"),
    "graph": Claim(check_graph, f"{GENERATORS} edges diameter farthest"),
    "inequality": Claim(
        check_inequality,
        "valid facet violating_point dimension face_dimension tight_rows points slack_point extra_equation",
        "inequality",
    ),
}
