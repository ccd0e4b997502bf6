"""The worst objective so far, and the loop that looks among given points for a worse one."""

from __future__ import annotations

from lgoint._kernel.core import Rows
from lgoint.exact import IntVector, Number, Vector, format_number, quotient
from lgoint.exact.vectors import dense_vector
from lgoint.gaps.result import IntegralityGap
from lgoint.gaps.worst.parts import Part
from lgoint.lp.solver import solve_lp
from lgoint.mip.question import solve_from_relaxation
from lgoint.model import Program, System
from lgoint.polyhedra.descriptions import point_of
from lgoint.runtime import Steps, charge, checkpoint

_FIRST_BATCH, _LARGEST_BATCH = 16, 8192
_GAP_WORK, _ROW_WORK = 500_000, 20_000


class NoRatio(Exception):
    """An objective has different optima but no finite ratio, which ends the search."""

    def __init__(self, gap: IntegralityGap) -> None:
        self.gap, self.is_infinite = gap, 0 in (gap.lp_value, gap.ip_value)


class Record:
    def __init__(self, program: Program, costs: System) -> None:
        self.program, self.costs = program, costs
        self.worst: IntegralityGap | None = None
        self.stage = "The relaxation's vertices are not all known."

    @property
    def factor(self) -> Number:
        """The relaxation's optimum over the integer optimum: `ratio` or its inverse."""
        return 1 if self.worst is None else factor_of(self.worst)

    @property
    def ratio(self) -> Number:
        return max(self.factor, quotient(1, self.factor))

    def offer(self, objective: IntVector) -> IntegralityGap:
        """Keep this objective of the cone if it is the worst so far."""
        gap = gap_under(self.program, objective)
        if gap.ratio is None:
            if gap.difference:
                raise NoRatio(gap)
        elif self.worst is None or gap.ratio > self.ratio:
            self.worst = gap
        return gap

    def offer_if_in_cone(self, objective: IntVector) -> None:
        if any(objective) and all(row.holds_at(objective) for row in self.costs):
            self.offer(objective)

    def offer_part(self, part: Part, objective: IntVector) -> IntegralityGap:
        """With the cost 0 for all other variables."""
        return self.offer(
            dense_vector(zip(part.variables, objective, strict=True), len(self.program.variables))
        )

    def is_beaten_by(self, factor: Number | None) -> bool:
        return factor is None or not quotient(1, self.ratio) <= factor <= self.ratio

    def examine(self, part: Part, points: Rows, what: str) -> Steps[None]:
        """Afterwards no objective is worse than the record at any of these points (t, t·x) of the relaxation.

        They may come in any number of calls. The kernel dismisses them in batches, which grow while it does.
        """
        combiner, done, size = part.combiner, 0, _FIRST_BATCH
        while done < len(points):
            self.report(what, done, len(points))
            batch = points.take(range(done, min(done + size, len(points))))
            doubtful = batch.take(combiner.doubtful(batch, self.factor)).tuples()
            for point in doubtful:
                if combiner.objection(point, self.factor):
                    factor, objective = combiner.match(point_of(point), 1)
                    if objective and self.is_beaten_by(factor):
                        self.offer_part(part, objective)
                yield
            done, size = done + len(batch), next_batch(size, len(doubtful))
            yield

    def report(self, what: str, done: int, total: int) -> None:
        self.stage = f"{done} of the {total} {what} are no worse."
        checkpoint(what, done, total, f"gap {format_number(self.ratio)}")


def gap_under(program: Program, objective: Vector) -> IntegralityGap:
    charge(_GAP_WORK + _ROW_WORK * len(program.system))
    asked = Program(program.system, objective, program.sense, integers=program.integers)
    relaxed = solve_lp(asked)
    return IntegralityGap(relaxed, solve_from_relaxation(asked, relaxed))


def next_batch(size: int, doubtful: int) -> int:
    """Batches grow while under a quarter of each is doubtful."""
    return min(2 * size, _LARGEST_BATCH) if 4 * doubtful < size else max(size // 2, _FIRST_BATCH)


def factor_of(gap: IntegralityGap) -> Number:
    assert gap.lp_value is not None
    assert gap.ip_value is not None
    return quotient(gap.lp_value, gap.ip_value)
