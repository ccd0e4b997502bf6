"""Which method finds a hull. Only speed depends on this."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from lgoint._kernel.core import Rows
from lgoint.hulls.approximation import Approximation
from lgoint.hulls.enumeration import irreducible_points, lifted_points
from lgoint.hulls.frame import clipped
from lgoint.hulls.oracle import Growth
from lgoint.hulls.plane import convex_cycle, edge_rows, polygon_points
from lgoint.hulls.relaxation import integer_vertices, seems_integral
from lgoint.lp.form import BoundedForm
from lgoint.model import System
from lgoint.polyhedra.cones import Cone, conversion_steps, dual_cone, irredundant
from lgoint.polyhedra.conversion.insertion import WORK_ALONE, Insertion, insertion_order
from lgoint.polyhedra.homogeneous import constraint_cone
from lgoint.polyhedra.polyhedron import Polyhedron
from lgoint.runtime import InputError, Method, Steps, charge, finish, race
from lgoint.runtime.scheduler import TURN, restarted
from lgoint.unimodular.seymour import decompose

METHODS = ("auto", "oracle", "enumeration", "irreducible", "plane")
BY_UNIMODULARITY = "total-unimodularity"

Found: TypeAlias = tuple[Cone, Cone | None, str]
"""The cone over the hull, its dual unless the hull is empty, and the method that found them."""
_Listed: TypeAlias = tuple[Rows, str]

_WIDE_ORACLE_SHARE, _IRREDUCIBLE_SHARE, _LEXICOGRAPHIC_SHARE = 8, 3, 5
_WIDE_BITS, _SMALL_BITS, _POINT_WORK = 6, 16, 5_000
_MANY_POINTS, _RAYS_PER_POINT = 1000, 50
"""On its way to the vertices, a conversion may hold many times as many rays."""


def is_unimodular_once_rounded(system: System, integers: Sequence[int]) -> bool:
    """Then the constraints, in coprime integers and with rounded right-hand sides, describe the hull."""
    form = BoundedForm(system, integers)
    return decompose(form.sparse_rows, form.width) is not None


def find_hull(known: Approximation, method: str) -> Found:
    frame = known.frame
    dimension = len(frame.system.variables)
    if method == BY_UNIMODULARITY:
        constraints = constraint_cone(frame.system)
        cone = dual_cone(constraints)
        return cone, irredundant(constraints, cone), method
    if method == "plane" and (dimension > 2 or not frame.is_pure):
        raise InputError(
            "the method 'plane' needs integer variables alone, and two dimensions beside equations and lines"
        )
    if method in ("auto", "plane") and frame.is_pure and dimension == 2:
        return *_plane_hull(known), "plane"
    if method == "irreducible" and not frame.is_pure:
        raise InputError("the method 'irreducible' needs integer variables alone")
    return finish(_portfolio(known, method))


def _portfolio(known: Approximation, method: str) -> Steps[Found]:
    """The methods race, since the numbers of candidates and of tentative facets are hard to foresee."""
    if method == "oracle":
        return _grown(known)
    # With two values for each integer variable, all that the enumeration lists are vertices.
    if method != "auto" or known.frame.is_binary:
        return _converted(known, _listed(known, "irreducible" if method == "irreducible" else "enumeration"))
    widths, listing = known.frame.widths, _listed(known, "enumeration")
    bits = sum((width or 0).bit_length() for width in widths)
    if known.frame.is_pure:
        is_small = bits <= _SMALL_BITS and (len(widths) <= 3 or None not in widths)
        irreducible = Method(_listed(known, "irreducible"), _IRREDUCIBLE_SHARE)
        listing = race(Method(listing, spent=0 if is_small else TURN), irreducible)
    # The oracle hardly minds how many values the coordinates take.
    oracle, listed = Method(_grown(known)), Method(_converted(known, listing))
    if bits >= _WIDE_BITS * len(widths):
        oracle.share, listed.spent = _WIDE_ORACLE_SHARE, 2 * TURN
    else:
        listed.share, oracle.spent = 1 + known.frame.is_pure, TURN
    return race(listed, oracle, independent=True)


def _grown(known: Approximation) -> Steps[Found]:
    return *(yield from Growth(known).steps()), "oracle"


def _listed(known: Approximation, method: str) -> Steps[_Listed]:
    points = yield from (irreducible_points if method == "irreducible" else lifted_points)(known)
    if method != "irreducible" and len(points) >= _MANY_POINTS:
        # A long list is dear to convert, so the others get some time to do better.
        charge(_POINT_WORK * len(points))
        yield
    return points, method


def _converted(known: Approximation, listing: Steps[_Listed]) -> Steps[Found]:
    frame, (points, method) = known.frame, (yield from listing)
    known.listed = lambda: points
    known.directions = yield from restarted(lambda: frame.recession_cone)
    cone = known.spanned_by(points)
    if not len(points):
        return cone, None, method
    # Finding a few facets from very many points is slow, and the constraints may know a shorter way.
    if len(points) >= _MANY_POINTS:
        from lgoint.hulls.monotone import facets_by_dominant

        if dual := (yield from restarted(lambda: facets_by_dominant(frame, cone))):
            return cone, dual, method
        if seems_integral(frame):
            _, hull = yield from integer_vertices(frame, _RAYS_PER_POINT * len(points))
            if hull:
                return *hull, method
    ways = [Method(conversion_steps(cone), spent=WORK_ALONE // _LEXICOGRAPHIC_SHARE)]
    if frame.is_pure and frame.is_binary:
        ways.append(Method(_lexicographic(cone), _LEXICOGRAPHIC_SHARE))
    return cone, (yield from race(*ways, independent=True)), method


def _lexicographic(cone: Cone) -> Steps[Cone]:
    """The frame has ordered 0/1 coordinates for this, so it is mostly the best of the conversions."""
    return Cone(*(yield from Insertion(insertion_order(cone.rays), cone.lines).steps()))


def _plane_hull(known: Approximation) -> tuple[Cone, Cone | None]:
    polygon = Polyhedron(clipped(known.frame), engine="native")
    known.points.extend((1, *point) for point in polygon_points(polygon))
    cycle = convex_cycle(point[1:] for point in known.points)
    known.points = [(1, *point) for point in cycle]
    known.directions = known.frame.recession_cone
    cone = known.spanned_by(Rows(known.points, known.width))
    if len(cycle) < 3 or None in known.frame.widths:
        return cone, dual_cone(cone) if cycle else None
    return cone, Cone.of(edge_rows(cycle), (), known.width)
