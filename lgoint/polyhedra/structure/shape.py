"""The dimension of a polyhedron, and the affine space, the subspace and the cone that belong to it.

A non-empty {x : Ax <= b} has the recession cone {x : Ax <= 0} and the lineality space {x : Ax = 0}. For
conv V + cone E + lin L they are cone E + lin L and the largest subspace in that. No function here converts
between the descriptions.
"""

from __future__ import annotations

from dataclasses import replace

from lgoint._kernel.core import Rows
from lgoint.exact import IntMatrix, MatrixLike, Vector
from lgoint.exact.linalg import echelon_form, null_space
from lgoint.lattice.diophantine import integer_kernel
from lgoint.lattice.hermite import lattice_basis
from lgoint.model import ModelLike, System
from lgoint.polyhedra.cones import Cone
from lgoint.polyhedra.descriptions import at_origin, point_of
from lgoint.polyhedra.homogeneous import (
    AugmentedRow,
    HomogeneousRows,
    constraint_of,
    dual_system,
    to_augmented_rows,
)
from lgoint.polyhedra.polyhedron import Polyhedron, as_polyhedron
from lgoint.polyhedra.structure.interior import ImplicitEquations, find_implicit_equations
from lgoint.runtime import ProgressOption, cached_property, limits


class Shape:
    """The facts about one polyhedron, each found once and from the description that was given."""

    def __init__(self, polyhedron: Polyhedron) -> None:
        self.polyhedron = polyhedron
        self.variables = polyhedron.variables
        self.width = len(self.variables)
        self.spanning = polyhedron.given_vrep

    @cached_property
    def implicit(self) -> ImplicitEquations:
        return find_implicit_equations(self.polyhedron.hrep)

    @property
    def is_empty(self) -> bool:
        return self.implicit.point is None if self.spanning is None else self.polyhedron.is_empty

    @cached_property
    def equations(self) -> IntMatrix:
        """Independent rows (a, b) for the affine hull of a non-empty polyhedron."""
        if self.spanning is None:
            return self.implicit.equation_rows
        generators = self.spanning.rays.stack(self.spanning.lines).tuples()
        normals = Rows(null_space(generators, self.width + 1), self.width + 1)
        return to_augmented_rows(HomogeneousRows(normals)).tuples()

    @property
    def dimension(self) -> int:
        return -1 if self.is_empty else self.width - len(self.equations)

    @cached_property
    def affine_hull(self) -> Polyhedron:
        if self.is_empty:
            return Polyhedron.from_generators(variables=self.variables)
        rows = (constraint_of(self.variables, AugmentedRow(row), "=") for row in self.equations)
        return Polyhedron(System.from_rows(rows, self.variables))

    @cached_property
    def lines(self) -> IntMatrix:
        """The same basis as `Polyhedron.lines`."""
        if self.is_empty:
            return ()
        if self.spanning is None:
            normals = echelon_form(self.polyhedron.hrep.A)[0]
        else:
            # A ray lies in the lineality space iff its inequality is an implicit equation of the dual cone.
            directions = self.spanning.recession.rays
            dual = find_implicit_equations(dual_system(Cone(directions, self.spanning.lines)))
            normals = null_space([row[1:-1] for row in dual.equation_rows], self.width)
        return lattice_basis(integer_kernel(normals, self.width))

    @property
    def lineality_space(self) -> Polyhedron:
        return cone_at_origin((), self.lines, self.variables)

    @cached_property
    def recession_cone(self) -> Polyhedron:
        if self.is_empty:
            return cone_at_origin((), (), self.variables)
        if self.spanning is None:
            rows = (replace(row, rhs=0) for row in self.polyhedron.hrep)
            return Polyhedron(System.from_rows(rows, self.variables))
        return Polyhedron.from_vrep(at_origin(self.spanning), self.variables)

    @cached_property
    def interior_point(self) -> Vector | None:
        if self.spanning is None:
            return self.implicit.point
        if self.is_empty:
            return None
        # Each generator has a positive weight in the sum of the rays (t, x).
        total = tuple(map(sum, zip(*self.spanning.rays.tuples(), strict=True)))
        return point_of(total)


def cone_at_origin(rays: MatrixLike, lines: MatrixLike, variables: tuple[str, ...]) -> Polyhedron:
    return Polyhedron.from_generators([(0,) * len(variables)], rays, lines, variables=variables)


def dimension(
    polyhedron: ModelLike, *, time_limit: float | None = None, progress: ProgressOption = None
) -> int:
    """The dimension of the affine hull; -1 for the empty set.

    Parameters
    ----------
    polyhedron
        A polyhedron, a system or text.
    time_limit, progress
        See `limits`.

    Returns
    -------
    int
        From -1 to the number of variables.

    Raises
    ------
    InputError
        If the input cannot be read.
    LimitReached
        If the time limit is reached.

    Notes
    -----
    It is the number of variables less the rank of the equations, implicit ones included [1]_. No vertices are
    listed.

    References
    ----------
    .. [1] A. Schrijver, "Theory of Linear and Integer Programming", Wiley, 1986.

    Examples
    --------
    >>> dimension("x + y <= 0; x, y >= 0; z <= 1")
    1
    """
    with limits(time_limit, progress):
        return Shape(as_polyhedron(polyhedron)).dimension


def affine_hull(
    polyhedron: ModelLike, *, time_limit: float | None = None, progress: ProgressOption = None
) -> Polyhedron:
    """The smallest affine space that contains the polyhedron; the empty set for the empty set.

    Parameters
    ----------
    polyhedron
        A polyhedron, a system or text.
    time_limit, progress
        See `limits`.

    Returns
    -------
    Polyhedron
        Given by independent equations.

    Raises
    ------
    InputError
        If the input cannot be read.
    LimitReached
        If the time limit is reached.

    Notes
    -----
    The affine hull is the set of solutions of the equations, implicit ones included [1]_; see
    `implicit_equations`.

    References
    ----------
    .. [1] A. Schrijver, "Theory of Linear and Integer Programming", Wiley, 1986.

    Examples
    --------
    >>> affine_hull("1 <= x + y <= 1; x >= 0").equations
    (<Constraint x + y = 1>,)
    """
    with limits(time_limit, progress):
        return Shape(as_polyhedron(polyhedron)).affine_hull


def lineality_space(
    polyhedron: ModelLike, *, time_limit: float | None = None, progress: ProgressOption = None
) -> Polyhedron:
    """The directions of the lines that the polyhedron contains; the origin for the empty set.

    Parameters
    ----------
    polyhedron
        A polyhedron, a system or text.
    time_limit, progress
        See `limits`.

    Returns
    -------
    Polyhedron
        A subspace, whose `lines` are a lattice basis in Hermite form.

    Raises
    ------
    InputError
        If the input cannot be read.
    LimitReached
        If the time limit is reached.

    Notes
    -----
    For a non-empty {x : Ax <= b} it is {x : Ax = 0} [1]_.

    References
    ----------
    .. [1] A. Schrijver, "Theory of Linear and Integer Programming", Wiley, 1986.

    Examples
    --------
    >>> lineality_space("0 <= x + y <= 1").lines
    ((1, -1),)
    """
    with limits(time_limit, progress):
        return Shape(as_polyhedron(polyhedron)).lineality_space


def recession_cone(
    polyhedron: ModelLike, *, time_limit: float | None = None, progress: ProgressOption = None
) -> Polyhedron:
    """The directions of the half-lines that the polyhedron contains; the origin for the empty set.

    Parameters
    ----------
    polyhedron
        A polyhedron, a system or text.
    time_limit, progress
        See `limits`.

    Returns
    -------
    Polyhedron
        A cone, in the kind of description that was given.

    Raises
    ------
    InputError
        If the input cannot be read.
    LimitReached
        If the time limit is reached.

    Notes
    -----
    For a non-empty {x : Ax <= b} it is {x : Ax <= 0}, which [1]_ calls the characteristic cone.

    References
    ----------
    .. [1] A. Schrijver, "Theory of Linear and Integer Programming", Wiley, 1986.

    Examples
    --------
    >>> recession_cone("y >= x - 3; y >= 1; x >= 0").rays
    ((0, 1), (1, 1))
    """
    with limits(time_limit, progress):
        return Shape(as_polyhedron(polyhedron)).recession_cone


def relative_interior_point(
    polyhedron: ModelLike, *, time_limit: float | None = None, progress: ProgressOption = None
) -> Vector | None:
    """A point of the polyhedron that lies on no facet; None for the empty set.

    Parameters
    ----------
    polyhedron
        A polyhedron, a system or text.
    time_limit, progress
        See `limits`.

    Returns
    -------
    tuple or None
        Exact coordinates.

    Raises
    ------
    InputError
        If the input cannot be read.
    LimitReached
        If the time limit is reached.

    Notes
    -----
    For constraints it is a mean of solutions of linear programs, rounded while it stays inside. For
    generators it is a combination in which every point and ray has a positive weight.

    Examples
    --------
    >>> relative_interior_point("x + y = 2; x, y >= 0")
    (1, 1)
    """
    with limits(time_limit, progress):
        return Shape(as_polyhedron(polyhedron)).interior_point
