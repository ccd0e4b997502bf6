"""Box-total dual integrality.

A system is box-TDI iff it is TDI and each face has an equimodular defining matrix (Cook; Chervet, Grappe and
Robert): one whose reduced echelon form is totally unimodular. Unit constraints keep a matrix equimodular, so
only faces that other constraints cut out count. Where such constraints are totally unimodular, so are all
their subsets.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from operator import and_

from lgoint.checker.case import Case, Claim, as_rows, within
from lgoint.checker.claims.tdi_repair import check_embedded_tdi
from lgoint.checker.conversion import Recomputed
from lgoint.checker.decomposition import require_totally_unimodular
from lgoint.checker.fields import Field, require
from lgoint.checker.incidence import zeros
from lgoint.checker.rows import require_point, require_tight_rows
from lgoint.checker.signing import is_totally_unimodular
from lgoint.exact import IntVector, format_number
from lgoint.exact.bitmasks import mask_of, maximal_masks, members
from lgoint.exact.linalg import determinant, echelon_form, rank
from lgoint.exact.vectors import primitive
from lgoint.model import System
from lgoint.runtime import checkpoint


def check_box_tdi(case: Case) -> str:
    system = case.problem(as_rows)
    if not case.answer["box_tdi"].flag():
        if face := case.answer.get("certificate"):
            return _check_face(case, system, face)
        return f"{check_embedded_tdi(case, system, case.proof['tdi'], False)}, so it is not box-TDI"
    check_embedded_tdi(case, system, case.proof["tdi"])
    if tree := case.proof.get("decomposition"):
        require_totally_unimodular(list(map(primitive, system.A)), tree)
        case.checked(
            "a decomposition shows that the constraints, in coprime integers, are totally unimodular"
        )
    else:
        with case.recomputing("by Ghouila-Houri's criterion, that each face is equimodular"):
            _require_equimodular_faces(system)
    return "the system is box-totally dual integral"


def _check_face(case: Case, system: System, face: Field) -> str:
    width = len(system.variables)
    point = face["point"].vector(width)
    require_point(system, point, "the point")
    tight = require_tight_rows(system, point, face["tight_rows"])
    rows = face["rows"].indices(len(system))
    matrix = face["matrix"].matrix(width, len(rows))
    require(set(rows) <= set(tight), "a row of the matrix is not tight at the point")
    require(
        matrix == tuple(system.rows[i].coefficients for i in rows),
        "the matrix is not that of these constraints",
    )
    require(
        rank([system.rows[i].coefficients for i in tight]) == len(rows), "the constraints are not a basis"
    )
    case.checked("the matrix is a basis of the constraints that are tight at a point, so it defines a face")
    bases = [field.indices(width, len(rows)) for field in face["columns"].items(2)]
    minors = tuple(determinant([[row[j] for j in basis] for row in matrix]) for basis in bases)
    text = " and ".join(map(format_number, minors))
    require(face["determinants"].vector(2) == minors, f"the minors are {text}")
    require(all(minors) and minors[0] not in (minors[1], -minors[1]), "the minors are 0 or of the same size")
    case.checked(f"two determinants of order {len(rows)}")
    return f"no system for this polyhedron is box-TDI: a face-defining matrix has the maximal minors {text}"


def _require_equimodular_faces(system: System) -> None:
    """Faces are the bit masks of their tight constraints. The search rises from the minimal ones."""
    rows = list(dict.fromkeys(primitive(row.to_vector()) for row in system))
    normals = [primitive(row[:-1]) for row in rows]
    general = mask_of(i for i, normal in enumerate(normals) if sum(map(bool, normal)) > 1)
    if _is_unimodular([normals[i] for i in members(general)]):
        return
    span = Recomputed(system).span
    at_points = [zeros(primitive((*point, -1)), rows) for point in span.points]
    at_generators = {*at_points, *(zeros(primitive((*ray, 0)), rows) for ray in span.rays)}
    waiting = maximal_masks(tight & general for tight in at_points)
    seen = set(waiting)
    while waiting:
        checkpoint("faces", len(seen) - len(waiting))
        chosen = waiting.pop()
        if _is_unimodular([normals[i] for i in members(chosen)]):
            continue
        tight = reduce(and_, (other for other in at_generators if not chosen & ~other))
        echelon, pivots = echelon_form([normals[i] for i in members(tight)])
        require(_is_unimodular(echelon), f"a face of codimension {len(pivots)} is not equimodular")
        larger = set(maximal_masks({chosen & other for other in at_generators} - {chosen})) - seen
        waiting += larger
        seen |= larger


def _is_unimodular(matrix: Sequence[IntVector]) -> bool:
    return all(abs(entry) <= 1 for row in matrix for entry in row) and is_totally_unimodular(tuple(matrix))


CLAIMS = {
    "box-tdi": Claim(
        check_box_tdi, "box_tdi " + within("certificate", "point tight_rows rows matrix columns determinants")
    )
}
