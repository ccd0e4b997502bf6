"""The sparse exact simplex, started at a basis that floating point proposes.

A basis is optimal if its point and its multipliers are both feasible, which two exact solves of its
equations decide. If it is not, exact pivots go on from there: a wrong proposal only costs time.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from lgoint._kernel.core import Watch
from lgoint._kernel.lp import Proposer, ScaledProgram, Simplex, SparseSimplex
from lgoint.lp.form import MAX_ENTRIES, BoundedForm, Status

MAX_DENSE_SIDE = 20
"""With no more rows or no more columns, a basis is small and the numbers of an exact tableau stay short."""
_FLOAT_BITS = 90
"""With longer coefficients a basis from floating point is seldom right."""
MAX_OWN_ROWS = 5000
"""A pivot of the kernel's simplex looks at every row. With more, HiGHS may gain by skipping most."""


class HybridSimplex:
    """Has the methods of the kernel's dense `Simplex`, for programs of any size."""

    def __init__(self, form: BoundedForm) -> None:
        program = form.sparse_rows, form.width, form.bounds
        self._exact = exact = SparseSimplex(*program)
        self.point, self.multipliers, self.ray = exact.point, exact.multipliers, exact.ray
        self.is_feasible = exact.is_feasible
        self._propose: Callable[[Sequence[int], Watch], tuple[str, int | None]]
        if len(form.sparse_rows) <= MAX_OWN_ROWS:
            self._propose = Proposer(ScaledProgram(*program)).propose
        else:
            from lgoint.lp.highs import HighsProposer

            proposer = HighsProposer(ScaledProgram(*program))
            self._propose = lambda objective, _: proposer.propose(objective)

    def maximize(self, objective: Sequence[int], watch: Watch) -> Status:
        basis, suspect = self._propose(objective, watch)
        if basis:
            self._exact.propose(basis)
        if suspect is not None:
            self._exact.suspect(suspect)
        return self._exact.maximize(objective, watch)


def simplex_for(form: BoundedForm) -> Simplex | HybridSimplex:
    """The dense tableau for a small program, and else the sparse simplex."""
    shorter, longer = sorted((len(form.sparse_rows), form.width))
    defeats_floats = any(entry.bit_length() > _FLOAT_BITS for row in form.sparse_rows for _, entry in row)
    is_small = shorter <= MAX_DENSE_SIDE * (3 if defeats_floats else 1) and shorter * longer <= MAX_ENTRIES
    return form.simplex() if is_small else HybridSimplex(form)
