"""Hilbert bases. Among generators of a cone's integer points, one can go iff another can be taken from it."""

from __future__ import annotations

from lgoint.checker.case import Case, Claim, as_set
from lgoint.checker.cone import Cone
from lgoint.checker.conversion import Recomputed
from lgoint.checker.fields import Rejected, require
from lgoint.checker.incidence import first_violator
from lgoint.checker.lattices import is_kernel_basis
from lgoint.checker.sets import Shape
from lgoint.exact.vectors import format_vector, is_integer_vector, scale_to_integers
from lgoint.model import Problem, variable_names
from lgoint.results import Span
from lgoint.results.blocks import counted


def check_hilbert_basis(case: Case) -> str:
    from lgoint.checker.hilbert_bases import IntegerPoints

    shape = case.problem(_as_cone)
    given, lines = (case.answer[key].matrix(len(shape.variables)) for key in ("basis", "lines"))
    require(all(map(is_integer_vector, given)), "a vector of the basis is not integer")
    basis = list(map(scale_to_integers, given))
    what = "the cone's facets and its irreducible points, which are all in the basis"
    with case.recomputing(what):
        found = Recomputed(shape)
        require(not any(found.system.b), "the problem is not a cone with its apex at the origin")
        cone = Cone.at_origin(found)
        is_lattice_basis = is_kernel_basis(lines, cone.facets + cone.equations, cone.width)
        require(is_lattice_basis, "the lines are not a lattice basis of the lineality space")
        if (k := first_violator(basis, cone.facets, cone.equations)) is not None:
            raise Rejected(f"{format_vector(basis[k])} is not in the cone")
        points = IntegerPoints(basis, cone)
        if (k := points.first_spare()) is not None:
            raise Rejected(f"the basis is not minimal: {format_vector(basis[k])} is not needed")
        require(points.generate(), "an integer point of the cone is not a sum of vectors of the basis")
    case.checked("against those facets, each vector is in the cone, and no difference of two is")
    rest = f", modulo a lattice basis of {counted(len(lines), 'line')}" if lines else ""
    source = (
        "the cone that the matrix's rows generate" if case.stated["type"].text() == "matrix" else "the cone"
    )
    return f"the minimal Hilbert basis of {source} is the list of {counted(len(basis), 'vector')}{rest}"


def _as_cone(problem: Problem) -> Shape:
    if isinstance(problem, tuple):
        width = len(problem[0]) if problem else 0
        return Span(variable_names(None, width), ((0,) * width,), problem)
    return as_set(problem)


CLAIMS = {"hilbert-basis": Claim(check_hilbert_basis, "basis lines")}
