"""A rational polyhedron as a set: by Minkowski and Weyl, both {x : Ax <= b} and conv V + cone E + lin L."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, ClassVar, NamedTuple, NoReturn, Self

from lgoint.exact import IntMatrix, Matrix, MatrixLike, VectorLike, matrix_width, to_matrix, to_vector
from lgoint.exact.alignment import COLUMNS, labels_of
from lgoint.exact.linalg import rank
from lgoint.model import (
    Constraint,
    MatrixOrModel,
    ModelLike,
    Program,
    System,
    as_constraint,
    as_system,
    stood_for,
    variable_names,
)
from lgoint.model.names import column_names
from lgoint.model.program import as_model
from lgoint.polyhedra.cones import (
    ENGINES,
    Cone,
    first_violation,
)
from lgoint.polyhedra.descriptions import Generators, emptiness_remark
from lgoint.polyhedra.homogeneous import ConstraintCone, system_of
from lgoint.polyhedra.representations import Engine as Engine
from lgoint.polyhedra.representations import Representations
from lgoint.polyhedra.variables import common_variables
from lgoint.results.blocks import Blocks, Sentence, counted
from lgoint.runtime import InputError, cached_property, require_choice


class Operation(NamedTuple):
    """The `claim` and the `question` of a certificate about `source`."""

    claim: str
    source: Polyhedron
    question: dict[str, Any]


class Polyhedron(Representations):
    """The set of solutions of a system. Its two descriptions are computed on demand and are canonical.

    Parameters
    ----------
    constraints
        A `System`, a `Program`, typed text or sympy relations; or the matrix A of Ax <= b.
    b
        The right-hand sides, if `constraints` is a matrix.
    variables
        The names of the coordinates, in order.
    engine
        What converts between the descriptions: ``"cdd"``, ``"native"``, or ``"auto"``, which gives small
        polyhedra to cdd. The results are the same.

    Raises
    ------
    InputError
        If the constraints cannot be read, or `variables` does not fit them.

    Notes
    -----
    By Minkowski and Weyl, {x : Ax <= b} is conv V + cone E + lin L for finite sets V, E and L, and conversely
    [1]_. Either description is converted to the other by the double description method [2]_, which takes
    turns with other methods if it is slow.

    References
    ----------
    .. [1] A. Schrijver, "Theory of Linear and Integer Programming", Wiley, 1986.
    .. [2] K. Fukuda and A. Prodon, "Double description method revisited", in Combinatorics and Computer
       Science, Springer, 1996.

    Examples
    --------
    >>> triangle = Polyhedron("x + y <= 1; x, y >= 0; x <= 5")
    >>> triangle.vertices
    ((0, 0), (0, 1), (1, 0))
    >>> [str(row) for row in triangle.inequalities]
    ['-x <= 0', '-y <= 0', 'x + y <= 1']
    >>> triangle == Polyhedron.from_generators([[0, 0], [1, 0], [0, 1], ["1/3", "1/3"]])
    True
    """

    kind: ClassVar[str] = "polyhedron"
    operation: Operation | None = None
    """The question that it answers, if it is a projection or a polar. Its certificate states that."""

    def __init__(
        self,
        constraints: MatrixOrModel,
        b: VectorLike | None = None,
        *,
        variables: Iterable[str] | None = None,
        engine: Engine = "auto",
    ) -> None:
        require_choice("engine", engine, ENGINES)
        source = stood_for(constraints)
        if isinstance(source, Polyhedron) and b is None and variables is None:
            self._hold(source.variables, engine, source.given_hrep, source.given_vrep)
            return
        if b is not None:
            system = System(source, b, variables=variables)
        elif isinstance(source, str) and variables is not None:
            system = System.parse(source, variables=variables)
        else:
            system = as_system(source)
            if variables is not None and variable_names(variables, None) != system.variables:
                raise InputError(f"the system has its own variables: {', '.join(system.variables)}")
        self._hold(system.variables, engine, system, None)

    @classmethod
    def from_generators(
        cls,
        vertices: MatrixLike = (),
        rays: MatrixLike = (),
        lines: MatrixLike = (),
        *,
        variables: Iterable[str] | None = None,
        engine: Engine = "auto",
    ) -> Polyhedron:
        """conv(vertices) + cone(rays) + lin(lines), each given as rows that may be redundant.

        Rays or lines without vertices make a cone at the origin. Nothing at all makes the empty set.

        Parameters
        ----------
        vertices, rays, lines
            Matrices with a vector in each row.
        variables, engine
            As for `Polyhedron`.

        Returns
        -------
        Polyhedron
            Its facets are computed on demand.

        Raises
        ------
        InputError
            If the vectors differ in length, or `variables` does not fit them.
        """
        require_choice("engine", engine, ENGINES)
        width, blocks = None, []
        labelled = [rows for rows in (vertices, rays, lines) if labels_of(rows, COLUMNS)]
        columns = column_names(labelled[0], variables) if labelled else None
        for what, rows in (("the vertices", vertices), ("the rays", rays), ("the lines", lines)):
            blocks.append(to_matrix(rows, what, columns or width))
            width = matrix_width(rows, blocks[-1]) if width is None else width
        names = columns or variable_names(variables, width)
        points, directions, lineality = blocks
        if not points and (directions or lineality):
            points = ((0,) * len(names),)
        spanning = [(1, *point) for point in points] + [(0, *ray) for ray in directions]
        return Polyhedron.from_vrep(
            Cone.of(spanning, [(0, *line) for line in lineality], len(names) + 1), names, engine
        )

    @staticmethod
    def from_vrep(
        cone: Cone, variables: tuple[str, ...], engine: Engine = "native", dual: Cone | None = None
    ) -> Polyhedron:
        """The polyhedron under a cone of rays (t, x); `dual` saves the conversion where it is known."""
        return object.__new__(Polyhedron)._hold(variables, engine, None, cone, dual)

    @staticmethod
    def from_homogeneous_hrep(
        cone: ConstraintCone, variables: tuple[str, ...], engine: Engine = "native", dual: Cone | None = None
    ) -> Polyhedron:
        """The solutions of a cone of rows (b, -a); `dual` saves the conversion where it is known."""
        return object.__new__(Polyhedron)._hold(variables, engine, system_of(cone, variables), None, dual)

    def _hold(
        self,
        variables: tuple[str, ...],
        engine: Engine,
        hrep: System | None,
        vrep: Cone | None,
        dual: Cone | None = None,
    ) -> Self:
        self.__dict__.update(variables=variables, engine=engine, given_hrep=hrep, given_vrep=vrep)
        if dual is not None:
            self.__dict__["converted_cone"] = dual
        return self

    @classmethod
    def _adopt(cls, source: Polyhedron, **fields: object) -> Self:
        """For subclasses: the set `source` with the descriptions that it knows, and with further fields."""
        polyhedron = object.__new__(cls)
        polyhedron.__dict__.update(source.__dict__, **fields)
        return polyhedron

    @classmethod
    def _adopt_minimal(cls, source: Polyhedron, **fields: object) -> Self:
        """As `_adopt`, but given by the `minimal_vrep` of `source`, and knowing its `minimal_hrep`."""
        given = Polyhedron.from_vrep(source.minimal_vrep.cone, source.variables)
        return cls._adopt(given, minimal_vrep=source.minimal_vrep, minimal_hrep=source.minimal_hrep, **fields)

    @property
    def vertices(self) -> Matrix:
        """One point of each minimal face, an integer one where the face has any; in lexicographic order."""
        return self.minimal_vrep.vertices

    @property
    def rays(self) -> IntMatrix:
        """The extreme rays of the recession cone modulo the lines, in coprime integers."""
        return self.minimal_vrep.rays

    @property
    def lines(self) -> IntMatrix:
        """A lattice basis of the lineality space, in Hermite form."""
        return self.minimal_vrep.lines

    @property
    def inequalities(self) -> tuple[Constraint, ...]:
        """One inequality a·x <= b in coprime integers for each facet. The empty set has 0 <= -1."""
        return self.minimal_hrep.inequalities

    @property
    def equations(self) -> tuple[Constraint, ...]:
        """A basis of the equations of the affine hull, solved for the last variables."""
        return self.minimal_hrep.equations

    @property
    def is_bounded(self) -> bool:
        rays, lines = (self.given_vrep or self.converted_cone).recession
        return self.is_empty or not (rays.bit_length() or lines.bit_length())

    @cached_property
    def dimension(self) -> int:
        """The dimension of the affine hull; -1 for the empty set."""
        if self.is_empty:
            return -1
        if self.given_vrep is None or self._is_converted or "minimal_hrep" in self.__dict__:
            return len(self.variables) - len(self.minimal_hrep.equation_rows)
        return rank(self.given_vrep.rays.stack(self.given_vrep.lines).tuples()) - 1

    def to_system(self) -> System:
        """The equations and the facets, as a `System`."""
        return System.from_rows((*self.equations, *self.inequalities), self.variables)

    def __contains__(self, point: VectorLike) -> bool:
        coordinates = to_vector(point, "the point", self.variables)
        return all(row.holds_at(coordinates) for row in self.hrep)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polyhedron):
            return NotImplemented
        if other.variables != self.variables and set(other.variables) == set(self.variables):
            other = other.reordered(self.variables)
        return self.minimal_vrep.cone == other.minimal_vrep.cone

    def __le__(self, other: Polyhedron) -> bool:
        """Whether this set lies in the other; `containment` gives the reason too."""
        if not isinstance(other, Polyhedron):
            return NotImplemented
        pair = [self.variables, other.variables]
        is_unnamed = [names == variable_names(None, len(names)) for names in pair]
        variables, by_position = common_variables(pair, is_unnamed)
        inner, outer = (
            part if by_position and unnamed else part.reordered(variables)
            for part, unnamed in zip((self, other), is_unnamed, strict=True)
        )
        return inner._lies_in(outer)

    def _lies_in(self, outer: Polyhedron) -> bool:
        from lgoint.polyhedra.structure.inclusion import Separation, combine_all, derive_all

        if self.has_vrep and outer.has_hrep:
            constraints = outer.given_cone if outer.is_given_by_hrep else outer.converted_cone
            return self.is_empty or first_violation(self.given_vrep or self.vrep, constraints) is None
        if compares_by_constraints(self, outer):
            return not isinstance(derive_all(self.hrep, outer.hrep), Separation)
        return self.is_empty or not isinstance(
            combine_all(self.given_vrep or self.vrep, outer.given_cone, self.variables), Separation
        )

    def __hash__(self) -> int:
        # Only what a reordering of the variables keeps.
        rays, lines = self.minimal_vrep.cone
        return hash((len(self.variables), len(rays), len(lines)))

    def reordered(self, variables: tuple[str, ...]) -> Polyhedron:
        """The same set with its coordinates in the order of `variables`."""
        if variables == self.variables:
            return self
        if len(variables) != len(self.variables):
            raise InputError(
                f"a polyhedron in ({', '.join(self.variables)}) is combined with one in other variables: "
                f"both need all of ({', '.join(variables)}); in Python, pass variables="
            )
        if self.given_vrep is None:
            rows = (as_constraint(row, variables) for row in self.hrep)
            return Polyhedron(System.from_rows(rows, variables), engine=self.engine)
        order = [0, *(1 + self.variables.index(name) for name in variables)]
        rays, lines = ([[row[j] for j in order] for row in rows.tuples()] for rows in self.given_vrep)
        return Polyhedron.from_vrep(Cone.of(rays, lines, len(order)), variables, self.engine)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Polyhedron is immutable")

    def summary(self) -> str:
        """Its shape and dimension, as a phrase."""
        if self.is_empty:
            return f"empty, in {counted(len(self.variables), 'variable')}"
        shape = "a polytope" if self.is_bounded else "an unbounded polyhedron"
        return f"{shape} of dimension {self.dimension} in {counted(len(self.variables), 'variable')}"

    def _blocks(self) -> Blocks:
        self._find_both()
        if self.is_empty:
            yield "The empty polyhedron."
            yield from emptiness_remark(self.given_hrep)
            return
        yield Sentence("{}.", self.summary().capitalize())
        yield from self.minimal_vrep._blocks()
        yield from self.minimal_hrep._blocks()

    def _preview(self) -> Blocks:
        if self.is_quick_to_convert:
            return self._blocks()
        title = Sentence("A polyhedron in {}, not yet converted,", counted(len(self.variables), "variable"))
        if self.given_vrep is None:
            return [Sentence("{} with the constraints", title), *self.hrep._preview()]
        given = Generators(self.variables, self.given_vrep.points, *self.given_vrep.recession)
        return [Sentence("{} spanned by", title), *given.listed("point", "points")]

    def __repr__(self) -> str:
        return f"<{type(self).__name__} in {', '.join(self.variables) or 'no variables'}>"

    def _json_fields(self) -> dict[str, Any]:
        self._find_both()
        return self.minimal_vrep._json_fields() | self.minimal_hrep._json_fields()


def with_operation(result: Polyhedron, claim: str, source: Polyhedron, **question: object) -> Polyhedron:
    """The set `result`, with the `operation` on `source` that gave it."""
    # A copy has only the given description, so a chain of operations does not keep all its members alive.
    return result._adopt(result, operation=Operation(claim, Polyhedron(source), question))


def compares_by_constraints(inner: Polyhedron, outer: Polyhedron) -> bool:
    """Whether an inclusion is decided on constraints: the shorter input is converted."""
    return inner.is_given_by_hrep and (
        outer.given_vrep is None or len(outer.given_vrep.rays) < len(inner.given_cone.rays)
    )


def as_polyhedron(source: object) -> Polyhedron:
    """A `Polyhedron` as it is, or that of anything that makes a `System`."""
    given = stood_for(source)
    return given if isinstance(given, Polyhedron) else Polyhedron(given)


def polyhedron_and_program(source: ModelLike) -> tuple[Polyhedron, Program | None]:
    """The feasible region, and the program if `source` is one, for a result to hand on in its place."""
    given = stood_for(source)
    model = given if isinstance(given, Polyhedron) else as_model(given)
    return as_polyhedron(model), model if isinstance(model, Program) else None
