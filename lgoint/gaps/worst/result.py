"""The worst-case gap of a relaxation, with the objective that reaches it and the proof that none is worse."""

from __future__ import annotations

from dataclasses import field
from typing import Any, ClassVar, Literal

from lgoint.exact import IntMatrix, IntVector, Matrix, Number, Vector, format_number
from lgoint.gaps.result import IntegralityGap
from lgoint.gaps.worst.bound import VertexBound
from lgoint.gaps.worst.classes import VertexClasses, class_steps, sides_of
from lgoint.gaps.worst.combinations import Combiner
from lgoint.gaps.worst.containment import Containment
from lgoint.gaps.worst.record import factor_of
from lgoint.model import Program, System
from lgoint.polyhedra.descriptions import point_of
from lgoint.results import FrozenResult
from lgoint.results.blocks import (
    Blocks,
    Formula,
    Indented,
    Joined,
    Sentence,
    Strong,
    Table,
    counted,
    linear,
    names,
)
from lgoint.runtime import cached_property, finish
from lgoint.runtime.scheduler import within
from lgoint.symmetry.group import SymmetryGroup

_COUNTING_WORK = 100_000_000


class WorstCaseGap(FrozenResult):
    """What `worst_case_gap` returns.

    Attributes
    ----------
    status
        ``"finite"``; ``"infinite"`` if some objective has one optimum 0 and the other not; or
        ``"undefined"`` if some has optima of different signs, or none has optima other than 0.
    gap
        The `IntegralityGap` of the worst objective. Where there is none, that of the zero objective.
    combination
        For a finite ratio above 1, the convex combination of integer solutions for `vertex`.
    method
        What showed that no objective is worse: ``"classes"``, ``"vertices"``, ``"facets"``, or for a product
        ``"vertices and facets"``. None if no such proof was needed.
    """

    kind: ClassVar[str] = "worst-case-gap"
    status: Literal["finite", "infinite", "undefined"]
    program: Program
    costs: System
    gap: IntegralityGap
    combination: VertexBound | None = None
    method: str | None = field(default=None, compare=False)
    _classes: VertexClasses | None = field(default=None, compare=False)
    _solutions: IntMatrix = field(default=(), compare=False)
    """Those that were met, as a `Combiner` keeps them."""
    _parts: tuple[Containment, ...] = field(default=(), compare=False)
    _origin: VertexBound | None = field(default=None, compare=False)
    """Where all optima are 0, the bound that shows that no objective does worse."""

    @property
    def ratio(self) -> Number | None:
        """The supremum, which `objective` attains; None unless it is finite."""
        return self.gap.ratio

    @property
    def is_totally_unimodular(self) -> bool:
        """Whether that and integer right-hand sides settled it, without the vertices."""
        return self.gap.is_totally_unimodular

    @property
    def objective(self) -> IntVector | None:
        """The worst objective, in coprime integers."""
        objective = self.gap.lp_solution.program.objective
        return tuple(map(int, objective)) if any(objective) else None

    @property
    def vertex(self) -> Vector | None:
        """The relaxation's optimum under `objective`."""
        return self.objective and self.gap.lp_solution.x

    @cached_property
    def bounds(self) -> tuple[VertexBound, ...]:
        """For a finite ratio, the like of `combination` for each class of fractional vertices.

        Together they prove the bound. Unless `method` is ``"classes"``, the vertices are listed on first use.
        """
        if (classes := self._all_classes) is None:
            return ()
        combiner = Combiner(self.program, self.costs)
        combiner.add(self._solutions)
        combiner.moves = classes.group.moves
        if self._origin is not None:
            return tuple(combiner.bound(point_of(x), 0) for x in (*classes.whole, *classes.fractional))
        return tuple(combiner.bound(point_of(x), factor_of(self.gap)) for x in classes.fractional)

    @property
    def integer_vertices(self) -> Matrix:
        """One from each class that has no entry in `bounds`."""
        classes = self._all_classes
        return () if classes is None or self._origin else tuple(sorted(map(point_of, classes.whole)))

    @cached_property
    def group(self) -> SymmetryGroup | None:
        """The symmetries of the relaxation, the integer marks and the cone that give the classes."""
        if self.method is None:
            return None
        group = (self._classes or sides_of(self.program, self.costs)).group
        return SymmetryGroup.of(group, self.program.variables, None)

    @cached_property
    def _all_classes(self) -> VertexClasses | None:
        if self._classes is not None or self.method is None:
            return self._classes
        return finish(class_steps(sides_of(self.program, self.costs), self.program.integers))

    @property
    def why_no_ratio(self) -> str | None:
        """A clause that says why `ratio` is None; None if there is a ratio."""
        if self.objective is None and self.gap.ip_value is not None:
            return f"under {self.program.sense}imising each objective of the cone has the optimum 0, or none"
        return self.gap.why_no_ratio

    def _blocks(self) -> Blocks:
        headline, variables = Strong("The worst-case gap"), self.program.variables
        if self.objective is None:
            yield Joined([headline, f" is undefined, as {self.why_no_ratio}."])
            return
        size, objective = self.ratio or self.status, linear(enumerate(self.objective), variables)
        yield Sentence("{} is {}, for {} {}.", headline, size, self.program.sense, objective)
        yield from self.gap._blocks()
        if self.ratio == 1 and not self.is_totally_unimodular:
            yield "Under every objective of the cone, the two optima are equal."
        if worst := self.combination:
            mean = Sentence("{} times this mean of solutions {}", worst.factor, names(variables))
            yield Sentence("No objective is worse at this vertex: it never beats {}:", mean)
            terms = zip(worst.weights, worst.solutions, strict=True)
            yield Table(([Formula("{} ×", weight), solution] for weight, solution in terms), "r l")
            if any(worst.direction):
                yield Indented([Sentence("plus the ray {}", worst.direction)])
            if self._classes is None:
                yield "Likewise for all other vertices."
            elif others := len(self._classes.fractional) - 1:
                classes = counted(others, "other class", "other classes")
                yield f"Likewise for the {classes} of fractional vertices."

    @cached_property
    def _bound_count(self) -> int | None:
        """The length of `bounds`; None if that takes long to learn."""
        classes = self._classes
        if self._parts:
            sides = sides_of(self.program, self.costs)
            if (classes := within(_COUNTING_WORK, class_steps(sides, self.program.integers))) is None:
                return None
        return 0 if classes is None else len(classes.fractional) + len(classes.whole) * bool(self._origin)

    def __repr__(self) -> str:
        return f"<WorstCaseGap: {self.status if self.ratio is None else format_number(self.ratio)}>"

    def _json_fields(self) -> dict[str, Any]:
        return {
            "status": self.status,
            "variables": self.program.variables,
            "sense": self.program.sense,
            **self._exact("ratio", "objective", "vertex"),
            "combination": self.combination and self.combination._json_fields(),
            "method": self.method,
            "fractional_classes": self._bound_count,
            "gap": self.gap,
        }
