"""A rational polyhedron is its own mixed-integer hull iff each minimal face has a mixed-integer point.

A minimal face is an affine space, so one of its points decides: see `FaceTest`. Faces are tried by linear
programming before and while all are listed, since one that is fractional settles the question.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from random import Random
from typing import Any

from lgoint.exact import Number, Vector
from lgoint.hulls.integrality.faces import FaceTest
from lgoint.hulls.integrality.generators import fractional_generator, may_have_many_facets
from lgoint.hulls.integrality.result import UNIMODULAR_REASON, IntegralityVerdict
from lgoint.lp.solver import LinearOptimizer
from lgoint.model import Integers, Integrality, ModelLike, Program, System, integer_variables
from lgoint.polyhedra.cones import conversion_steps
from lgoint.polyhedra.descriptions import point_of
from lgoint.polyhedra.polyhedron import Polyhedron, polyhedron_and_program
from lgoint.results.blocks import counted
from lgoint.runtime import (
    LimitReached,
    Method,
    ProgressOption,
    Steps,
    charge,
    checkpoint,
    finish,
    limits,
    race,
    stopped_knowing,
)
from lgoint.runtime.scheduler import TURN
from lgoint.unimodular.short_cut import is_integral_by_unimodularity

_RANDOM_ROUNDS = 8
_MOST_TRIED_NORMALS = 48
_LARGEST_WEIGHT = 1000
_LISTING_SHARE, _WORK_PER_ROW = 4, 6_000


def is_integral(
    problem: ModelLike,
    *,
    integers: Integers = None,
    integrality: Integrality = None,
    time_limit: float | None = None,
    progress: ProgressOption = None,
) -> IntegralityVerdict:
    """Whether a polyhedron is the convex hull of its integer, or mixed-integer, points.

    Parameters
    ----------
    problem
        A `System`, `Program` or `Polyhedron`, typed text or sympy relations.
    integers, integrality
        The integer variables, as for `Program`. By default those of a program, hull or closure; else all.
    time_limit, progress
        See `limits`.

    Returns
    -------
    IntegralityVerdict
        Truthy or falsy. For "no" its `certificate` is a minimal face without such a point.

    Raises
    ------
    LimitReached
        Its `partial` holds the LP optima that were tested, if any were sought.

    Notes
    -----
    A rational polyhedron is integral iff each minimal face has an integer point, which the integer Farkas
    lemma decides [1]_. A totally unimodular matrix with integer right-hand sides settles it at once [2]_.
    Otherwise linear programs look for a fractional face, before and while all minimal faces are listed.

    References
    ----------
    .. [1] A. Schrijver, "Theory of Linear and Integer Programming", Wiley, 1986.
    .. [2] A. J. Hoffman and J. B. Kruskal, "Integral boundary points of convex polyhedra", in Linear
       Inequalities and Related Systems, Princeton University Press, 1956.

    Examples
    --------
    >>> verdict = is_integral("x + y <= 1; y + z <= 1; x + z <= 1")
    >>> bool(verdict), verdict.certificate.tight_rows
    (False, (0, 1, 2))
    >>> bool(is_integral("2x + 3y = 1"))
    True
    """
    with limits(time_limit, progress):
        polyhedron, program = polyhedron_and_program(problem)
        marked = integer_variables(program or polyhedron, integers, integrality)
        if reason := _sufficient_reason(polyhedron, marked):
            return IntegralityVerdict(polyhedron, marked, reason=reason)
        if may_have_many_facets(polyhedron):
            return _test_generators(polyhedron, marked)
        return _test_faces(polyhedron, marked, program)


def _sufficient_reason(polyhedron: Polyhedron, integers: tuple[int, ...]) -> str | None:
    """Why the polyhedron is integral, where that shows without its faces. Each such short cut goes here."""
    if not integers:
        return "no variable has to be integer"
    if polyhedron.given_vrep is not None and not polyhedron.is_empty:
        points = (ray for ray in polyhedron.given_vrep.rays.tuples() if ray[0])
        if not any(point[1 + j] % point[0] for point in points for j in integers):
            return "its generating points are integer wherever they must be"
    if polyhedron.given_hrep is not None and is_integral_by_unimodularity(polyhedron.given_hrep):
        return UNIMODULAR_REASON
    return None


def _test_generators(polyhedron: Polyhedron, integers: tuple[int, ...]) -> IntegralityVerdict:
    face = fractional_generator(polyhedron, integers)
    reason = None if face else "no generator lies in a fractional minimal face"
    return IntegralityVerdict(polyhedron, integers, face, reason=reason)


def _test_faces(
    polyhedron: Polyhedron, integers: tuple[int, ...], program: Program | None
) -> IntegralityVerdict:
    system = polyhedron.hrep
    test, tried = FaceTest(system, integers), set()

    def refuted(objectives: Iterable[Vector]) -> Steps[IntegralityVerdict | None]:
        optimizer = LinearOptimizer(system)
        for objective in objectives:
            solution = optimizer.solve(objective)
            if solution.x is None:
                return IntegralityVerdict(polyhedron, integers, minimal_faces=0)
            if solution.status == "optimal" and solution.x not in tried:
                if face := test.fractional_face(solution.x):
                    return IntegralityVerdict(polyhedron, integers, face)
                tried.add(solution.x)
            charge(_WORK_PER_ROW * (len(system) + len(objective)))
            yield
        return None

    try:
        verdict = None if polyhedron.has_vrep else finish(refuted(_objectives(system, program)))
        if verdict is not None:
            return verdict
        if not (polyhedron.has_vrep or polyhedron.is_quick_to_convert or polyhedron.engine == "cdd"):
            listing = Method[Any](conversion_steps(polyhedron.given_cone), _LISTING_SHARE)
            found = finish(
                race(listing, Method(refuted(_sums_of_normals(system)), spent=TURN), independent=True)
            )
            if isinstance(found, IntegralityVerdict):
                return found
            polyhedron = Polyhedron._adopt(polyhedron, converted_cone=found)
        points = polyhedron.minimal_vrep.points.tuples()
        for count, point in enumerate(points):
            checkpoint("minimal faces", count, len(points))
            if point[0] != 1 and (face := test.fractional_face(point_of(point))):
                return IntegralityVerdict(polyhedron, integers, face)
    except (LimitReached, KeyboardInterrupt) as error:
        known = f"No fractional face was among the {counted(len(tried), 'LP optimum', 'LP optima')} tried."
        raise stopped_knowing(error, known, tuple(sorted(tried))) from None
    return IntegralityVerdict(polyhedron, integers, minimal_faces=len(points))


def _sum_of_normals(system: System, count: int, least_weight: int, random: Random) -> Vector:
    """It is bounded on every polyhedron."""
    total: list[Number] = [0] * len(system.variables)
    for row in random.sample(system.rows, count):
        weight = row.sign * random.randint(least_weight, _LARGEST_WEIGHT)
        for j, entry in row.terms:
            total[j] += weight * entry
    return tuple(total)


def _sums_of_normals(system: System) -> Iterator[Vector]:
    """Without end. Nearly equal weights favour the vertices where many constraints meet, as odd cycles do."""
    random = Random(1)
    while True:
        count = random.randint(0, len(system) >> random.randrange(3))
        yield _sum_of_normals(system, count, _LARGEST_WEIGHT * 9 // 10, random)


def _objectives(system: System, program: Program | None) -> Iterator[Vector]:
    """To be maximised: the program's own, seeded random ones, and normals, those beyond 0 and ±1 first."""
    width, random = len(system.variables), Random(0)
    if program is not None:
        yield tuple(entry if program.sense == "max" else -entry for entry in program.objective)
    for turn in range(_RANDOM_ROUNDS):
        yield _sum_of_normals(system, len(system) >> turn % 4, 1, random)
        yield tuple(random.randint(-_LARGEST_WEIGHT, _LARGEST_WEIGHT) for _ in range(width))
    rows = sorted(
        (row for row in system if row.relation != "="),
        key=lambda row: (
            row.rhs.denominator == 1 and all(a in (1, -1) for _, a in row.terms),
            -len(row.terms),
        ),
    )
    yield from (row.to_vector()[:-1] for row in rows[:_MOST_TRIED_NORMALS])
