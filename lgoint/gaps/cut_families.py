"""How much of an integrality gap each family of general cuts closes, at the root of branch-and-cut."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, ClassVar

from lgoint._kernel.mip import BranchAndCut
from lgoint.gaps.closed_gap import ClosedGap
from lgoint.gaps.question import integrality_gap
from lgoint.gaps.result import IntegralityGap
from lgoint.lp.form import BoundedForm, primitive_multiple
from lgoint.lp.solver import solve_lp
from lgoint.model import Constraint, ModelLike, Program, System, extended
from lgoint.results import FrozenResult
from lgoint.results.blocks import Blocks, Inline, Table
from lgoint.runtime import ProgressOption, limits, watch

FAMILIES = {
    "mir": "mixed-integer rounding",
    "gomory": "Gomory",
    "cover": "lifted cover",
    "clique": "clique",
    "implied": "implied bound",
}


class GapByCutFamily(FrozenResult):
    """An integrality gap, and what each family of cuts closes of it.

    Attributes
    ----------
    gap
        Of the program as it was written.
    families
        A `ClosedGap` for each of ``"mir"``, ``"gomory"``, ``"cover"``, ``"clique"`` and ``"implied"`` alone,
        and for ``"all"`` together.
    """

    kind: ClassVar[str] = "gap-by-cut-family"
    gap: IntegralityGap
    families: dict[str, ClosedGap]

    def _blocks(self) -> Blocks:
        yield from self.gap._blocks()
        if not self.gap.difference:
            return
        yield "Rounds of cuts at the root, without presolve, close this much of the gap:"
        lines: list[list[Inline]] = [
            [FAMILIES.get(name, "all together"), len(closed.cuts), f"{float(100 * (closed.share or 0)):.1f}%"]
            for name, closed in self.families.items()
        ]
        yield Table([["family", "cuts", "closed"], *lines], "l r r")

    def _json_fields(self) -> dict[str, Any]:
        families = {
            name: closed._exact("value", "share") | {"cuts": closed.cuts._json_fields()}
            for name, closed in self.families.items()
        }
        return self.gap._json_fields() | {"families": families}


def gap_by_cut_family(
    program: ModelLike, *, time_limit: float | None = None, progress: ProgressOption = None
) -> GapByCutFamily:
    """Find how much of a program's integrality gap each family of the solver's cuts closes.

    Parameters
    ----------
    program
        As for `integrality_gap`.
    time_limit, progress
        See `limits`.

    Returns
    -------
    GapByCutFamily
        With the gap, and for each family its cuts, the optimum with them and the share closed.

    Raises
    ------
    InputError, LimitReached
        As `integrality_gap` does.

    Notes
    -----
    The cuts are valid, and the values exact. But the cuts are sought by heuristics, in rounds that end when
    they gain little. So a family's closure may close more, and all together may close less than one alone.

    Examples
    --------
    >>> triangle = "max x + y + z; x + y <= 1; y + z <= 1; x + z <= 1; bin x, y, z"
    >>> families = gap_by_cut_family(triangle).families
    >>> families["clique"].share, families["cover"].share
    (1, 0)
    >>> print(families["clique"].cuts)
    x + y + z <= 1
    """
    with limits(time_limit, progress):
        gap = integrality_gap(program)
        sets = {name: [name] for name in FAMILIES} | {"all": list(FAMILIES)}
        # Of a model with oracles this has the constraints that the two optima needed.
        stated = gap.ip_solution.program
        families = {}
        for name, techniques in sets.items():
            cuts = (
                _root_cuts(stated, techniques) if gap.difference else System.from_rows([], stated.variables)
            )
            families[name] = ClosedGap(gap, solve_lp(extended(stated.relaxation(), cuts)), cuts)
        return GapByCutFamily(gap, families)


def _root_cuts(program: Program, families: Sequence[str]) -> System:
    # The constraints are not rounded, as that would be a cut of no family.
    form, sign = BoundedForm(program.system), 1 if program.sense == "max" else -1
    costs, _ = primitive_multiple([sign * entry for entry in program.objective])
    search = BranchAndCut(form.sparse_rows, form.bounds, program.integers)
    cuts = search.root_cuts(costs, families, watch("cuts"))
    rows = (Constraint(program.variables, tuple(sorted(terms)), "<=", rhs) for terms, rhs in cuts)
    return System.from_rows(rows, program.variables)
