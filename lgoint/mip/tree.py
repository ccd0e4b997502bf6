"""One branch-and-bound tree in the kernel, and the incumbent that several trees improve together."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import partial
from math import floor

from lgoint._kernel.lp import Simplex
from lgoint._kernel.mip import TECHNIQUES, BranchAndBound, BranchAndCut
from lgoint.exact import IntVector, Number, Vector, dot, format_number, quotient
from lgoint.lp.form import FREE, BoundedForm, BoundedRow, primitive_multiple, to_point
from lgoint.mip.oracle import Oracle
from lgoint.runtime import Steps, finish, watch
from lgoint.runtime.scheduler import restarted

NODES = "branch-and-bound nodes"
_SHOWN_DIGITS = 10

techniques: Sequence[str] = TECHNIQUES
"""The parts of branch-and-cut that are in use. Only tests and benchmarks change them."""


@dataclass
class Incumbent:
    """The best point so far in maximising ``costs · x``, and the bounds on the maximum.

    Only values above the primal bound `floor` are still sought; it is the value of `point`, once there is
    one. No such value lies above the dual bound `ceiling`. None stands for no bound.
    """

    costs: IntVector
    is_integral: bool
    """Whether all values are integers."""
    floor: Number | None = None
    ceiling: Number | None = None
    point: Vector | None = None
    nodes: int = 0
    shown_as: tuple[Number, Number] | None = None
    """The factor and the constant that turn a value into the user's, if the objective is theirs."""

    @classmethod
    def of(cls, objective: Sequence[Number], integers: Collection[int]) -> tuple[Incumbent, Number]:
        """An empty incumbent, and the positive factor by which its costs exceed `objective`."""
        costs, factor = primitive_multiple(objective)
        return cls(costs, set(integers).issuperset(j for j, cost in enumerate(costs) if cost)), factor

    @property
    def is_settled(self) -> bool:
        return self.floor is not None and self.ceiling is not None and self.ceiling <= self.floor

    def offer(self, point: Vector) -> None:
        value = dot(self.costs, point)
        if self.floor is None or value > self.floor:
            self.point, self.floor = point, value

    def lower_ceiling(self, bound: Number) -> None:
        bound = floor(bound) if self.is_integral else bound
        if self.ceiling is None or bound < self.ceiling:
            self.ceiling = bound

    def describe(self, best: Number | None) -> str:
        """Both bounds, for a line of progress."""
        if self.shown_as is None or self.ceiling is None:
            return ""
        factor, constant = self.shown_as
        bound = _roughly(factor * (self.ceiling if best is None else max(best, self.ceiling)) + constant)
        return f"best {'none' if best is None else _roughly(factor * best + constant)}, bound {bound}"


def _roughly(value: Number) -> str:
    from decimal import MAX_EMAX, MIN_EMIN, Context

    if len(exact := format_number(value)) <= _SHOWN_DIGITS:
        return exact
    return f"{Context(_SHOWN_DIGITS, Emin=MIN_EMIN, Emax=MAX_EMAX).divide(*value.as_integer_ratio()):g}"


class Tree:
    """Branch-and-bound until some linear forms are integers. The root keeps its basis between searches."""

    def __init__(self, root: Simplex, integral: Sequence[int], in_order: bool) -> None:
        self._root = root
        self._search = BranchAndBound(integral, in_order)

    @classmethod
    def on_variables(cls, form: BoundedForm, integers: Sequence[int]) -> Tree:
        return cls(form.simplex(), integers, in_order=False)

    @classmethod
    def on_directions(
        cls, form: BoundedForm, directions: Sequence[IntVector], fixed: Sequence[BoundedRow] = ()
    ) -> Tree:
        """Branches on `directions` in their order, within the `fixed` constraints."""
        root = form.simplex([*((direction, FREE) for direction in directions), *fixed])
        return cls(root, range(len(form.bounds), len(form.bounds) + len(directions)), in_order=True)

    def improve(self, incumbent: Incumbent, node_limit: int | None) -> bool:
        """Enter in `incumbent` what the search finds, also if it is interrupted. True if it is complete."""
        status = self._root.maximize(incumbent.costs, watch())
        if status == "infeasible":
            return True
        if status == "unbounded":
            raise ValueError("the objective is unbounded on the relaxation")
        cutoff = None if incumbent.floor is None else incumbent.floor.as_integer_ratio()
        ticker = watch(NODES, lambda: incumbent.describe(incumbent.floor))
        try:
            return self._search.run(self._root, cutoff, incumbent.is_integral, node_limit, ticker)
        finally:
            incumbent.nodes += self._search.nodes
            if point := self._search.point:
                incumbent.offer(to_point(point))
            if bound := self._search.bound:
                incumbent.lower_ceiling(quotient(*bound))

    def steps(self, incumbent: Incumbent) -> Steps[bool]:
        return restarted(partial(self.improve, incumbent, None))


class HybridTree:
    """Branch-and-cut, in floating point with exact decisions: quicker on all but small programs."""

    def __init__(self, form: BoundedForm, integers: Sequence[int], oracle: Oracle | None = None) -> None:
        self._search = BranchAndCut(form.sparse_rows, form.bounds, integers)
        self._paused: Incumbent | None = None
        if oracle:
            self._search.set_oracle(oracle.for_kernel, oracle.takes_fractional)

    def improve(self, incumbent: Incumbent, node_limit: int | None) -> bool:
        """As `Tree.improve`."""
        return finish(self.steps(incumbent, node_limit))

    def steps(self, incumbent: Incumbent, node_limit: int | None = None) -> Steps[bool]:
        """The same in turns. A search that has met its node limit goes on where it was."""
        search = self._search
        if self._paused is not incumbent:
            search.start(incumbent.costs, None, techniques, None)
        while True:
            self._paused, nodes = None, search.nodes
            if incumbent.floor is not None:
                search.raise_cutoff(incumbent.floor.as_integer_ratio())
            try:
                if search.advance(node_limit, watch(NODES, lambda: self._describe(incumbent))):
                    return True
            finally:
                incumbent.nodes += search.nodes - nodes
                if point := search.point:
                    incumbent.offer(to_point(point))
                if bound := search.bound:
                    incumbent.lower_ceiling(quotient(*bound))
            self._paused = incumbent
            if node_limit is not None and search.nodes >= node_limit:
                return False
            yield

    def _describe(self, incumbent: Incumbent) -> str:
        best, bound = self._search.best, self._search.bound
        if bound:
            incumbent.lower_ceiling(quotient(*bound))
        return incumbent.describe(best and quotient(*best))
