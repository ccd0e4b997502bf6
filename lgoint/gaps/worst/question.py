"""The worst integrality gap of a relaxation, over a cone of objectives."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal, TypeAlias, get_args

from lgoint._kernel.core import Rows
from lgoint.exact import format_number
from lgoint.exact.vectors import identity, primitive, scale_to_integers
from lgoint.gaps.result import IntegralityGap
from lgoint.gaps.worst.classes import VertexClasses, class_steps, has_few_vertices, share_of_classes, sides_of
from lgoint.gaps.worst.containment import SIDES, Containment, containment_steps
from lgoint.gaps.worst.costs import cost_cone
from lgoint.gaps.worst.monotone import is_non_negative
from lgoint.gaps.worst.parts import Part, parts_of
from lgoint.gaps.worst.record import NoRatio, Record, gap_under
from lgoint.gaps.worst.result import WorstCaseGap
from lgoint.gaps.worst.seeking import seek
from lgoint.model import MatrixOrModel, ModelLike, Program, as_model, integer_variables
from lgoint.model.program import Sense
from lgoint.runtime import (
    InputError,
    LimitReached,
    Method,
    ProgressOption,
    Steps,
    Withdrawn,
    finish,
    limits,
    race,
    require_choice,
    stopped_knowing,
)
from lgoint.unimodular.short_cut import is_integral_by_unimodularity

WorstMethod: TypeAlias = Literal["auto", "classes", "vertices", "facets"]
_Proof: TypeAlias = VertexClasses | tuple[Containment, ...]

_PROVER_SHARE = 12
"""Against 1 for the search for bad objectives, which never ends."""
_HEAD_START = 20_000_000


class UnknownSense(InputError):
    """Neither the program nor the caller says whether to maximise or to minimise."""


def worst_case_gap(
    program: ModelLike,
    costs: MatrixOrModel | None = None,
    *,
    sense: Sense | None = None,
    method: WorstMethod = "auto",
    time_limit: float | None = None,
    progress: ProgressOption = None,
) -> WorstCaseGap:
    """The largest ratio between a program's integer optimum and its relaxation's, over a cone of objectives.

    Parameters
    ----------
    program
        Its objective counts only for the sense. If no variable is marked integer, all are.
    costs
        The cone: constraints with right-hand sides 0, in which each variable stands for its cost; a
        polyhedron; or a matrix with one generator a row. By default all costs are non-negative.
    sense
        ``"max"`` or ``"min"``; needed if the program has no objective.
    method
        ``"classes"`` examines one vertex of each symmetry class. If neither variables nor costs can be
        negative, ``"vertices"`` examines those that no other point dominates, and ``"facets"`` those of the
        integer hull's dominant. By default they take turns.
    time_limit, progress
        See `limits`.

    Returns
    -------
    WorstCaseGap
        The `ratio` and an `objective` that attains it, or the `status` ``"infinite"`` or ``"undefined"``.

    Raises
    ------
    InputError
        If the sense is unknown, the costs are no cone in the variables, or the method does not suit.
    LimitReached
        At the time limit. Its `partial` is the `IntegralityGap` of the worst objective so far.

    Notes
    -----
    Each objective with an optimum has one at a vertex x. If t times a mean of integer solutions is as good as
    x under all objectives of the cone, then none that is optimal at x has a gap above t or 1/t. By duality
    some objective attains that for the t nearest to 1 ([1]_; Carr and Vempala).

    References
    ----------
    .. [1] M. X. Goemans, "Worst-case comparison of valid inequalities for the TSP", Mathematical Programming
       69, 1995.

    Examples
    --------
    >>> worst = worst_case_gap("min x + y + z; x + y >= 1; y + z >= 1; x + z >= 1; x, y, z >= 0")
    >>> worst.ratio, worst.objective
    (Fraction(4, 3), (1, 1, 1))
    >>> sorted(worst.combination.solutions)
    [(0, 1, 1), (1, 0, 1), (1, 1, 0)]
    """
    require_choice("method", method, get_args(WorstMethod))
    with limits(time_limit, progress):
        model = directed(program, sense)
        record = Record(model, cost_cone(costs, model.system))
        try:
            return _Search(record, method).run()
        except NoRatio as end:
            status: Literal["infinite", "undefined"] = "infinite" if end.is_infinite else "undefined"
            return WorstCaseGap(status, model, record.costs, end.gap)
        except (LimitReached, KeyboardInterrupt) as error:
            known = (
                f"The worst-case gap is at least {format_number(record.ratio)}, if defined. {record.stage}"
            )
            raise stopped_knowing(error, known, record.worst) from None


def directed(program: ModelLike, sense: Sense | None) -> Program:
    """The program with its sense and its integer variables settled."""
    model = as_model(program)
    has_sense = isinstance(model, Program) and (any(model.objective) or model.sense == "min")
    if sense is None and not has_sense and model.variables:
        raise UnknownSense("without an objective the sense is unknown: give --sense or sense=, max or min")
    model = Program(model, sense=sense)
    return model.with_integers(integer_variables(model))


class _Search:
    def __init__(self, record: Record, method: WorstMethod) -> None:
        self._record, self._method = record, method
        self._program, self._costs = record.program, record.costs
        self._whole = Part.whole(record.program, record.costs)
        self._sides = sides_of(record.program, record.costs)

    def run(self) -> WorstCaseGap:
        program, record, combiner = self._program, self._record, self._whole.combiner
        if self._method in SIDES and not self._is_monotone():
            raise InputError(f"the method {self._method} needs variables and costs that cannot be negative")
        level = gap_under(program, (0,) * len(program.variables))
        if level.ip_solution.x is None:
            return WorstCaseGap("undefined", program, self._costs, level)
        record.offer_if_in_cone(primitive(program.objective))
        if is_integral_by_unimodularity(program.system) and (gap := self._some_gap()):
            return WorstCaseGap("finite", program, self._costs, replace(gap, is_totally_unimodular=True))
        combiner.remember(scale_to_integers((1, *level.ip_solution.x)))
        proof = finish(self._steps())
        if isinstance(proof, VertexClasses):
            result = WorstCaseGap("finite", program, self._costs, level, method="classes", _classes=proof)
            if record.worst is None and not self._finds_non_zero_optimum(proof):
                origin = combiner.bound((0,) * len(program.variables), 1)
                return replace(result, status="undefined", _solutions=combiner.solutions, _origin=origin)
        else:
            method = " and ".join(side for side in SIDES if any(part.side == side for part in proof))
            result = WorstCaseGap("finite", program, self._costs, level, method=method, _parts=proof)
        worst = record.worst
        assert worst is not None
        vertex = worst.lp_solution.x
        mean = combiner.bound(vertex, record.factor) if vertex and record.ratio > 1 else None
        return replace(result, gap=worst, combination=mean, _solutions=combiner.solutions)

    def _is_monotone(self) -> bool:
        return is_non_negative(self._program.system) and is_non_negative(self._costs)

    def _some_gap(self) -> IntegralityGap | None:
        """That of an objective whose optima are not 0, if one is found without the vertices."""
        record, size = self._record, len(self._program.variables)
        if record.worst is None:
            found = self._whole.combiner.match((0,) * size, 1).objective
            for objective in filter(None, (found, (1,) * size, *identity(size))):
                if record.worst is None:
                    record.offer_if_in_cone(objective)
        return record.worst

    def _steps(self) -> Steps[_Proof]:
        record, method = self._record, self._method
        if method not in SIDES and has_few_vertices(self._sides):
            return (yield from self._by_classes())
        splits = method != "classes" and self._is_monotone() and self._some_gap() is not None
        parts = parts_of(self._whole) if splits else [self._whole]
        methods: list[Method[_Proof]] = [Method(seek(parts, record))]
        if not splits:
            return (yield from race(*methods, Method(self._by_classes(), _PROVER_SHARE)))
        sides = SIDES if method == "auto" else [method]
        methods.append(Method(containment_steps(parts, record, sides), _PROVER_SHARE))

        def by_symmetry() -> Steps[VertexClasses]:
            if not (share := share_of_classes(self._sides.group)):
                raise Withdrawn("there are few symmetries")
            symmetric.share = share
            return (yield from self._by_classes())

        # It starts late, which spares easy questions the search for the group.
        symmetric: Method[_Proof] = Method(by_symmetry(), _PROVER_SHARE, spent=_HEAD_START)
        if method == "auto":
            methods.append(symmetric)
        return (yield from race(*methods))

    def _by_classes(self) -> Steps[VertexClasses]:
        classes = yield from class_steps(self._sides, self._program.integers)
        self._whole.combiner.moves = classes.group.moves
        for vertex in classes.whole:
            self._whole.combiner.remember(vertex)
        points = Rows(classes.fractional, 1 + len(self._program.variables))
        yield from self._record.examine(self._whole, points, "classes of fractional vertices")
        return classes

    def _finds_non_zero_optimum(self, classes: VertexClasses) -> bool:
        """Where no objective has a gap: offers one whose optimum is not 0, if there is one."""
        origin = (1, *(0,) * len(self._program.variables))
        for point, factor in [(origin, 1), *((x, 0) for x in (*classes.whole, *classes.fractional))]:
            if objective := self._whole.combiner.objection(point, factor):
                self._record.offer(objective)
                return True
        return False
