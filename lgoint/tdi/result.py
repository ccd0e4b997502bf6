"""The answer of a test for total dual integrality, and the witness of a "no"."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

from lgoint.exact import IntVector, Number, Vector, dot, negated
from lgoint.exact.linalg import rank
from lgoint.exact.vectors import is_integer_vector
from lgoint.model import System
from lgoint.results import Described, FrozenResult, exact_json
from lgoint.results.blocks import Blocks, Formula, Inline, Sentence, Strong, Table, linear, names

TOTALLY_UNIMODULAR = "totally-unimodular"
PERFECT_GRAPH = "perfect-graph"


@dataclass(frozen=True)
class FractionalDual(Described):
    """An integer objective whose dual has optima, but no integer one.

    Attributes
    ----------
    objective, point, value
        The maximum of objective·x is `value`, at `point` of a minimal face.
    tight_rows
        The constraints that are tight there. No dual optimum uses another.
    dual
        A dual optimum: one multiplier for each constraint as written, at most 0 on a ``>=`` constraint.
    grading
        If given, a vector that is not negative on any tight constraint, written as ``<=``. It bounds the
        multipliers of the constraints on which it is positive.
    farkas
        If given, a vector that is fractional on the objective and integral on the tight constraints; with a
        grading, on those of grade 0, which is then also the grade of the objective.
    """

    objective: IntVector
    point: Vector
    value: Number
    tight_rows: tuple[int, ...]
    dual: Vector
    grading: IntVector | None = None
    farkas: Vector | None = None

    def _json_fields(self) -> dict[str, Any]:
        exact = ("objective", "point", "value", "dual", "grading", "farkas")
        return {name: exact_json(getattr(self, name)) for name in exact} | {"tight_rows": self.tight_rows}


class TDIVerdict(FrozenResult):
    """True if `system` is totally dual integral; otherwise `certificate` shows why not.

    Attributes
    ----------
    minimal_faces
        The number of minimal faces of the system's polyhedron: 0 if it is infeasible, and None if the answer
        came before they were all found.
    reason
        ``"totally-unimodular"`` if the matrix alone shows the "yes", ``"perfect-graph"`` if the constraints
        are the cliques of one; None if the faces were tested.
    """

    kind: ClassVar[str] = "tdi"
    system: System = field(repr=False)
    certificate: FractionalDual | None
    minimal_faces: int | None
    reason: str | None = None

    @property
    def tdi(self) -> bool:
        return self.certificate is None

    @property
    def is_feasible(self) -> bool:
        return self.minimal_faces != 0

    def __bool__(self) -> bool:
        return self.tdi

    def _blocks(self) -> Blocks:
        return _explain_no(self.system, self.certificate) if self.certificate else self._explain_yes()

    def _explain_yes(self) -> Blocks:
        if not self.is_feasible:
            why = "the system is infeasible, so no objective has a finite optimum"
            yield Sentence("{}, but only vacuously: {}.", Strong("TDI"), why)
            return
        yield Sentence(
            "{} every integer objective with a finite optimum has an integer dual optimum.", Strong("TDI:")
        )
        if self.reason == TOTALLY_UNIMODULAR:
            yield "The matrix is totally unimodular, so this holds for every right-hand side."
        elif self.reason == PERFECT_GRAPH:
            yield "Besides x >= 0, the constraints are cliques of a perfect graph, with all its maximal ones."
        else:
            count = self.minimal_faces
            number = "" if count is None else f"{count} "
            where = "its only minimal face" if count == 1 else f"each of its {number}minimal faces"
            yield f"The constraints of the system that are tight at {where} are a Hilbert basis."
        if is_integer_vector(self.system.b):
            yield "The right-hand sides are integers, so the polyhedron is integral (Edmonds-Giles)."
        else:
            yield "Not all right-hand sides are integers, so the polyhedron need not be integral."

    def _json_fields(self) -> dict[str, Any]:
        return {
            "tdi": self.tdi,
            "variables": self.system.variables,
            "feasible": self.is_feasible,
            **self._plain("minimal_faces", "reason", "certificate"),
        }


def reads_as_minimum(system: System, witness: FractionalDual) -> bool:
    """Whether the witness is told as min -c: if the inequalities that its dual uses are all ``>=``."""
    used = {system.rows[index].relation for index in witness.tight_rows if witness.dual[index]}
    return used - {"="} == {">="}


def _explain_no(system: System, witness: FractionalDual) -> Blocks:
    sign = -1 if reads_as_minimum(system, witness) else 1
    if sign < 0:
        witness = _for_minimum(witness)
    c, variables = witness.objective, system.variables
    yield Sentence("{} the objective $c = {}$ has no integer dual optimum.", Strong("Not TDI:"), c)
    optimum, objective = "maximum" if sign > 0 else "minimum", linear(enumerate(c), variables)
    point = Formula("{} = {}", names(variables), witness.point)
    yield Sentence("The {} of {} is {}, at {}.", optimum, objective, witness.value, point)
    yield Sentence(
        "A dual optimum writes $c$ as a non-negative combination of the constraints "
        "that are tight there, such as:"
    )
    normals, lines = list[Vector](), list[list[Inline]]()
    for index in witness.tight_rows:
        row = system.rows[index]
        side = 1 if row.relation == "=" else sign * row.sign
        normals.append(row.coefficients if side > 0 else negated(row.coefficients))
        note = " (either sign may be used)" if row.relation == "=" else " (negated)" * (side < 0)
        source = Sentence("{}: {}{}", system.row_label(index), row, note)
        lines.append([Formula("{} ×", side * witness.dual[index]), normals[-1], source])
    yield Table(lines, "r l   l")
    yield why_no_integers(witness, normals, "constraints")


def labelled(system: System, indices: Iterable[int]) -> Table:
    """A line for each of these constraints."""
    return Table([Sentence("{}: {}", system.row_label(index), system.rows[index])] for index in indices)


def _for_minimum(witness: FractionalDual) -> FractionalDual:
    """The same witness for min -c, with the constraints written as ``>=``."""
    return replace(
        witness,
        objective=negated(witness.objective),
        value=-witness.value,
        dual=negated(witness.dual),
        grading=witness.grading and negated(witness.grading),
        farkas=witness.farkas and negated(witness.farkas),
    )


def why_no_integers(witness: FractionalDual, normals: Sequence[Vector], noun: str) -> Inline:
    """Why c is no non-negative integer combination of the `normals`, which the text calls `noun`."""
    if rank(normals) == len(normals):
        return Sentence("These {} are independent, so no other combination gives $c$.", noun)
    c, grading, farkas = witness.objective, witness.grading, witness.farkas
    opening: Inline = "No integer combination does"
    if grading is not None:
        grades, grade = [dot(grading, normal) for normal in normals], dot(grading, c)
        products = Sentence("Their products with {} are {}, and that of $c$ is {}.", grading, grades, grade)
        if farkas is None:
            return Sentence(
                "{} No integer multipliers that make these add up to {} give $c$.", products, grade
            )
        opening = Sentence("{} So only {} with product 0 can be used, and not with integers", products, noun)
    assert farkas is not None
    each = f"these {noun}" if grading is None else "them"
    template = "{}: the product with {} is an integer for each of {}, but {} for $c$."
    return Sentence(template, opening, farkas, each, dot(farkas, c))
