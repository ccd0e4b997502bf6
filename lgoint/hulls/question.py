"""The convex hull of a polyhedron's integer points, which by Meyer's theorem is a polyhedron again."""

from __future__ import annotations

from typing import Literal

from lgoint.hulls.approximation import Approximation, Progress
from lgoint.hulls.frame import round_frame
from lgoint.hulls.methods import BY_UNIMODULARITY, METHODS, Found, find_hull, is_unimodular_once_rounded
from lgoint.hulls.partial import PartialHull
from lgoint.hulls.result import IntegerHull
from lgoint.model import Integers, Integrality, ModelLike, System, as_program, integer_variables, stood_for
from lgoint.model.factors import blocks_of, restricted
from lgoint.polyhedra.cones import Cone, embedded, irredundant, joined, product_of
from lgoint.polyhedra.homogeneous import with_trivial_inequality
from lgoint.polyhedra.polyhedron import Polyhedron
from lgoint.runtime import (
    LimitReached,
    ProgressOption,
    limits,
    require_choice,
    stopped_knowing,
    without_limits,
)


def integer_hull(
    problem: ModelLike,
    *,
    integers: Integers = None,
    integrality: Integrality = None,
    method: Literal["auto", "oracle", "enumeration", "irreducible", "plane"] = "auto",
    time_limit: float | None = None,
    progress: ProgressOption = None,
) -> IntegerHull:
    """The convex hull of the integer, or mixed-integer, points of a polyhedron.

    Parameters
    ----------
    problem
        A `System`, `Program` or `Polyhedron`, typed text or sympy relations.
    integers, integrality
        The integer variables, as for `Program`. By default those of a program, hull or closure; else all.
    method
        ``"oracle"`` solves an integer program for each tentative facet. ``"enumeration"`` lists the points
        that can be vertices, and ``"irreducible"`` does so in the slacks of a corner. ``"plane"`` follows
        Euclid's algorithm, in two dimensions. The hull is the same.
    time_limit, progress
        See `limits`.

    Returns
    -------
    IntegerHull
        A `Polyhedron`. Its `cuts` are the equations and facets that the relaxation lacks.

    Raises
    ------
    InputError
        If ``"irreducible"`` or ``"plane"`` is chosen with continuous variables, or ``"plane"`` in a higher
        dimension.
    LimitReached
        Its `partial` is a `PartialHull`.

    Notes
    -----
    The hull of a rational polyhedron is a polyhedron; unless it is empty, it has the same recession cone
    [1]_. So only its minimal faces are sought, in a reduced basis of the lattice. If the matrix is totally
    unimodular, rounding the right-hand sides is enough [2]_.

    References
    ----------
    .. [1] R. R. Meyer, "On the existence of optimal solutions to integer and mixed-integer programming
       problems", Mathematical Programming 7, 1974.
    .. [2] A. Schrijver, "Theory of Linear and Integer Programming", Wiley, 1986.

    Examples
    --------
    >>> hull = integer_hull("2x + 2y <= 3; x, y >= 0")
    >>> hull.vertices
    ((0, 0), (0, 1), (1, 0))
    >>> hull.cuts
    (<Constraint x + y <= 1>,)
    """
    require_choice("method", method, METHODS)
    with limits(time_limit, progress):
        problem = stood_for(problem)
        program = as_program(problem)
        model = problem if isinstance(problem, Polyhedron) else program
        marked = integer_variables(model, integers, integrality)
        cone, dual, used = _Search(program.system, marked).run(method)
        is_by_generators = isinstance(problem, Polyhedron) and not problem.is_given_by_hrep
        return IntegerHull.of(cone, dual, program.system, marked, used, not is_by_generators)


class _Search:
    """Finds the hull block by block, and keeps what a limit would leave."""

    def __init__(self, system: System, integers: tuple[int, ...]) -> None:
        self._system, self._integers, self._width = system, integers, len(system.variables) + 1
        self._blocks = [tuple(range(self._width - 1))]
        self._finished: list[Progress] = []
        self._current: Approximation | None = None

    def run(self, method: str) -> Found:
        system, integers = self._system, self._integers
        try:
            method = _by_unimodularity(system, integers, method)
            if method == "auto" and self._width > 3:
                self._blocks = blocks_of(system)
            return self._product() if len(self._blocks) > 1 else self._hull(system, integers, method)
        except (LimitReached, KeyboardInterrupt) as error:
            with without_limits():
                known = self._finished + ([self._embedded(self._current.progress())] if self._current else [])
                partial = PartialHull.of(system, known, len(known) == len(self._blocks))
                raise stopped_knowing(error, partial.summary(), partial) from None

    def _hull(self, system: System, integers: tuple[int, ...], method: str) -> Found:
        size = len(system.variables)
        # Euclid's algorithm is a reduction itself.
        is_plane = method in ("auto", "plane") and len(integers) == size <= 2
        if frame := round_frame(system, integers, reduces=not is_plane and method != BY_UNIMODULARITY):
            self._current = Approximation(frame)
            cone, dual, method = find_hull(self._current, method)
            if dual is not None:
                return frame.original_generators(cone), frame.original_rows(dual), method
        return Cone.of((), (), size + 1), None, "enumeration" if method == "auto" else method

    def _product(self) -> Found:
        for block in self._blocks:
            system = restricted(self._system, block)
            integers = tuple(k for k, j in enumerate(block) if j in self._integers)
            cone, dual, _ = self._hull(system, integers, _by_unimodularity(system, integers, "auto"))
            if dual is None:
                return Cone.of((), (), self._width), None, "product"
            found = self._embedded(Progress(irredundant(cone, dual), dual, Cone.of((), (), cone.width)))
            self._finished, self._current = [*self._finished, found], None
        cone = product_of([block.inner for block in self._finished], self._width)
        rows = with_trivial_inequality(joined([block.confirmed for block in self._finished]))
        return cone, irredundant(rows, cone), "product"

    def _embedded(self, known: Progress) -> Progress:
        """What is known of the block in hand, in all variables."""
        return Progress(*(embedded(cone, self._blocks[len(self._finished)], self._width) for cone in known))


def _by_unimodularity(system: System, integers: tuple[int, ...], method: str) -> str:
    return BY_UNIMODULARITY if method == "auto" and is_unimodular_once_rounded(system, integers) else method
