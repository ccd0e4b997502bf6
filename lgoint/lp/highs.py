"""Bases proposed by HiGHS. Nothing else that it says is used, so it may fail in any way."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from math import inf
from threading import Event, Thread
from typing import Any

from lgoint._kernel.lp import ScaledProgram
from lgoint.runtime import checkpoint

_POLL_SECONDS = 0.02
_OPTIONS = {
    "output_flag": False,
    "solver": "simplex",
    # Presolve cannot be interrupted, and leaves no basis if it finds the program infeasible.
    "presolve": "off",
    # Floats are much cheaper than the exact pivots that would repair a basis.
    "primal_feasibility_tolerance": 1e-9,
    "dual_feasibility_tolerance": 1e-9,
}
_MOST_PIVOTS_PER_VARIABLE = 50


class HighsProposer:
    """Proposes a basis for one objective after another, each time from the last."""

    def __init__(self, program: ScaledProgram) -> None:
        self._program = program
        self._highs: Any = None
        self._is_cancelled = False
        self._pivots = 0

    def propose(self, objective: Sequence[int]) -> tuple[str, int | None]:
        """As `Proposer.propose`. The basis is empty if HiGHS has none."""
        proposals: list[tuple[str, int | None]] = [("", None)]
        finished = Event()

        def work() -> None:
            with suppress(Exception):
                basis = self._solve(self._program.costs(objective))
                proposals.append((basis, None))
                proposals.append((basis, self._suspect(basis)))
            finished.set()

        # HiGHS runs in a thread so that this one can hear of Ctrl-C and time limits.
        self._is_cancelled = False
        thread = Thread(target=work)
        try:
            thread.start()
            while not finished.wait(_POLL_SECONDS):
                checkpoint("simplex pivots", self._pivots)
        finally:
            self._is_cancelled = True
            if thread.is_alive():
                thread.join()
        return proposals[-1]

    def _solve(self, costs: list[float]) -> str:
        import highspy

        highs = self._highs = self._highs or self._load()
        highs.changeColsCost(len(costs), range(len(costs)), costs)
        highs.run()
        basis = highs.getBasis()
        if not basis.valid:
            return ""
        letters = {highspy.HighsBasisStatus.kBasic: "b", highspy.HighsBasisStatus.kUpper: "u"}
        return "".join(letters.get(status, "l") for status in (*basis.col_status, *basis.row_status))

    def _suspect(self, basis: str) -> int | None:
        """The one basic variable in HiGHS's Farkas combination, or the one nonbasic variable in its ray."""
        import highspy
        import numpy as np

        status, program = self._highs.getModelStatus(), self._program
        is_infeasible = status == highspy.HighsModelStatus.kInfeasible
        if not is_infeasible and status != highspy.HighsModelStatus.kUnbounded:
            return None
        _, exists, ray = self._highs.getDualRay() if is_infeasible else self._highs.getPrimalRay()
        if not exists:
            return None
        height = len(basis) - program.columns
        rows, columns = np.repeat(np.arange(height), np.diff(program.starts)), np.array(program.indices, int)
        if is_infeasible:
            parts = np.bincount(columns, ray[rows] * program.entries, program.columns), ray
        else:
            parts = ray, np.bincount(rows, ray[columns] * program.entries, height)
        is_eligible = [(letter == "b") == is_infeasible for letter in basis]
        return int(np.argmax(np.abs(np.concatenate(parts)) * is_eligible))

    def _load(self) -> Any:
        import highspy

        program, lp = self._program, highspy.HighsLp()
        width, lower, upper = program.columns, program.lower, program.upper
        lp.num_col_, lp.num_row_ = width, len(lower) - width
        lp.sense_, lp.col_cost_ = highspy.ObjSense.kMaximize, [0.0] * width
        lp.col_lower_, lp.row_lower_ = lower[:width], lower[width:]
        lp.col_upper_, lp.row_upper_ = upper[:width], upper[width:]
        matrix = lp.a_matrix_
        matrix.format_ = highspy.MatrixFormat.kRowwise
        matrix.start_, matrix.index_, matrix.value_ = program.starts, program.indices, program.entries
        highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        for name, value in _OPTIONS.items():
            highs.setOptionValue(name, value)
        highs.setOptionValue(
            "simplex_iteration_limit", min(_MOST_PIVOTS_PER_VARIABLE * len(lower), 2**31 - 1)
        )
        highs.passModel(lp)
        is_free = [upper[j] == inf == -lower[j] for j in range(width)]
        if any(is_free):
            # A point of a minimal face needs the free variables in the basis. There they stay.
            start, statuses = highspy.HighsBasis(), highspy.HighsBasisStatus
            start.col_status = [statuses.kBasic if free else statuses.kNonbasic for free in is_free]
            start.row_status, start.alien = [statuses.kNonbasic] * lp.num_row_, True
            highs.setBasis(start)
        highs.cbSimplexInterrupt.subscribe(self._on_pivot)
        return highs

    def _on_pivot(self, event: Any) -> None:
        self._pivots = event.data_out.simplex_iteration_count
        event.data_in.user_interrupt = self._is_cancelled
