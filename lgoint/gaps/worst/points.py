"""The worst gap at each of some given points of a relaxation."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Literal

from lgoint.exact import IntVector, Number, Vector, dot, format_number, quotient, to_matrix
from lgoint.exact.alignment import COLUMNS, labels_of
from lgoint.gaps.worst.bound import VertexBound
from lgoint.gaps.worst.combinations import Combiner
from lgoint.gaps.worst.costs import cost_cone
from lgoint.gaps.worst.question import directed
from lgoint.gaps.worst.record import gap_under
from lgoint.lp.solution import Solution
from lgoint.model import MatrixOrModel, ModelLike, Program, System, variable_names
from lgoint.model.program import Sense
from lgoint.polyhedra.descriptions import point_of
from lgoint.polyhedra.polyhedron import Polyhedron
from lgoint.polyhedra.structure.membership import as_point
from lgoint.results import Described, FrozenResult
from lgoint.results.blocks import Blocks, Sentence, Strong, Table, counted, linear, names
from lgoint.runtime import InputError, LimitReached, ProgressOption, checkpoint, limits, stopped_knowing


@dataclass(frozen=True)
class PointGap(Described):
    """The worst gap at one point.

    Attributes
    ----------
    status
        ``"finite"``; ``"infinite"`` if under `objective` just one of the two values is 0; or ``"undefined"``
        if they differ in sign, or there is no integer solution.
    ip_solution
        The integer optimum under `objective`. None if no objective favours the point.
    combination
        For a finite ratio, the mean of integer solutions which shows that no objective is worse.
    """

    point: Vector
    status: Literal["finite", "infinite", "undefined"]
    ip_solution: Solution | None
    combination: VertexBound | None

    @property
    def ratio(self) -> Number | None:
        """The largest quotient between the point's value and a worse integer optimum; None unless finite."""
        return None if self.combination is None else self.combination.ratio

    @property
    def objective(self) -> IntVector | None:
        """The one that attains it, in coprime integers. None if the ratio is 1."""
        objective = self.ip_solution.program.objective if self.ip_solution else ()
        return tuple(map(int, objective)) if any(objective) else None

    @property
    def value(self) -> Number | None:
        """That of the point under `objective`."""
        return None if self.objective is None else quotient(dot(self.objective, self.point), 1)

    @property
    def ip_value(self) -> Number | None:
        """The integer optimum under `objective`."""
        return None if self.ip_solution is None else self.ip_solution.value

    def _json_fields(self) -> dict[str, Any]:
        return {
            "status": self.status,
            **self._exact("point", "ratio", "objective", "value", "ip_value"),
            "combination": self.combination and self.combination._json_fields(),
        }


class PointGaps(FrozenResult):
    """What `worst_gap_at` returns: a `PointGap` for each point, in `gaps`."""

    kind: ClassVar[str] = "point-gaps"
    program: Program
    costs: System
    gaps: tuple[PointGap, ...]

    @property
    def ratio(self) -> Number | None:
        """The largest, which is a lower bound on the worst-case gap. None unless all are finite."""
        ratios = [gap.ratio for gap in self.gaps if gap.ratio]
        return max(ratios, default=1) if len(ratios) == len(self.gaps) else None

    def _blocks(self) -> Blocks:
        variables, where = self.program.variables, counted(len(self.gaps), "point")
        size = self.ratio or "no finite ratio"
        yield Sentence("{} at {} {} is {}.", Strong("The worst gap"), where, names(variables), size)
        rows: list[list[Any]] = []
        for gap in self.gaps:
            rows.append([gap.point, gap.ratio or gap.status])
            if gap.objective is not None:
                rows[-1] += linear(enumerate(gap.objective), variables), gap.value, gap.ip_value
        yield Table(rows, "l  l  l  r", head=["point", "gap", self.program.sense, "value", "integer optimum"])
        if any(gap.status == "undefined" and gap.objective is None for gap in self.gaps):
            yield "The constraints have real solutions but no integer one."

    def __repr__(self) -> str:
        size = "no finite ratio" if self.ratio is None else format_number(self.ratio)
        return f"<PointGaps: {size} at {counted(len(self.gaps), 'point')}>"

    def _json_fields(self) -> dict[str, Any]:
        return {
            "variables": self.program.variables,
            "sense": self.program.sense,
            **self._exact("ratio"),
            "points": [gap._json_fields() for gap in self.gaps],
        }


def worst_gap_at(
    program: ModelLike,
    points: Iterable[Any] | Polyhedron,
    costs: MatrixOrModel | None = None,
    *,
    sense: Sense | None = None,
    time_limit: float | None = None,
    progress: ProgressOption = None,
) -> PointGaps:
    """For each of some points of a relaxation, the objective under which it beats the integer optimum most.

    Parameters
    ----------
    program, costs, sense
        As for `worst_case_gap`.
    points
        Any iterable of them: vectors, mappings from names, or text such as ``"1/2, 1"``. A polyhedron
        that was given by points stands for those.
    time_limit, progress
        See `limits`.

    Returns
    -------
    PointGaps
        Its `gaps` have the `ratio`, the `objective` and the `combination` of solutions for each point.

    Raises
    ------
    InputError
        If there is no point, or one lies outside the relaxation.
    LimitReached
        At the time limit. Its `partial` is the `PointGaps` of the points that are done.

    Notes
    -----
    The point need not be optimal under that objective, so the objective's own gap may be larger still. Over
    all vertices, the largest ratio is the worst-case gap. Each comes from one linear program, whose columns
    are integer solutions [1]_.

    References
    ----------
    .. [1] R. Carr and S. Vempala, "On the Held-Karp relaxation for the asymmetric and symmetric traveling
       salesman problems", Mathematical Programming 100, 2004.

    Examples
    --------
    >>> cover = "min x + y + z; x + y >= 1; y + z >= 1; x + z >= 1; x, y, z >= 0"
    >>> [(gap.ratio, gap.objective) for gap in worst_gap_at(cover, ["1/2, 1/2, 1/2", (1, 1, 0)]).gaps]
    [(Fraction(4, 3), (1, 1, 1)), (1, None)]
    """
    with limits(time_limit, progress):
        model = directed(program, sense)
        cone = cost_cone(costs, model.system)
        combiner = Combiner(model, cone)
        gaps: list[PointGap] = []
        try:
            level = _solved(model, (0,) * len(model.variables))
            for point in _feasible(points, model.system):
                checkpoint("points", len(gaps))
                is_empty = level.x is None
                gaps.append(
                    PointGap(point, "undefined", level, None) if is_empty else _at(point, model, combiner)
                )
        except (LimitReached, KeyboardInterrupt) as error:
            done = PointGaps(model, cone, tuple(gaps))
            worst = f", with gaps up to {format_number(done.ratio)}" if gaps and done.ratio else ""
            raise stopped_knowing(error, f"Done: {counted(len(gaps), 'point')}{worst}.", done) from None
        if not gaps:
            raise InputError("no point is given")
        return PointGaps(model, cone, tuple(gaps))


def _at(point: Vector, program: Program, combiner: Combiner) -> PointGap:
    factor, objective = combiner.match(point, 1)
    solution = None if objective is None else _solved(program, objective)
    if factor:
        return PointGap(point, "finite", solution, combiner.bound(point, factor))
    assert objective is not None
    assert solution is not None
    return PointGap(
        point, "undefined" if solution.value and dot(objective, point) else "infinite", solution, None
    )


def _solved(program: Program, objective: Vector) -> Solution:
    with limits(progress=False):
        return gap_under(program, objective).ip_solution


def _feasible(points: Any, system: System) -> Iterator[Vector]:
    for number, given in enumerate(_listed(points, system.variables), 1):
        try:
            point = as_point(given, system.variables)
        except InputError as error:
            raise InputError(f"point {number}: {error.cause}") from None
        for i, row in enumerate(system):
            if not row.holds_at(point):
                raise InputError(
                    f"point {number} lies outside the relaxation: it violates {system.row_label(i)}"
                )
        yield point


def _listed(points: Any, variables: tuple[str, ...]) -> Iterable[Any]:
    if isinstance(points, Polyhedron) and (given := points.given_vrep) is not None:
        rays, own = given.rays.tuples(), points.variables
        if len(given.lines) or not all(ray[0] for ray in rays):
            raise InputError("the points must come without rays and lines")
        rows = list(map(point_of, rays))
        is_by_position = own == variable_names(None, len(own)) and not set(own) <= set(variables)
        return rows if is_by_position else [dict(zip(own, row, strict=True)) for row in rows]
    if isinstance(points, Polyhedron | System | Program):
        raise InputError("the points must be listed, not described by constraints")
    if isinstance(points, str | Mapping) or not isinstance(points, Iterable):
        raise InputError("the points must be a list of points, even if there is just one")
    return to_matrix(points, "the points", variables) if labels_of(points, COLUMNS) else points
