"""Many mixed-integer optimisations over one system.

Branching on variables is quickest on most problems, but takes time that grows with the size of the numbers
on thin ones, and may not end on unbounded ones. The lattice search always ends. The two take turns and
share their incumbent, so the better one sets the pace.
"""

from __future__ import annotations

from _thread import RLock
from collections.abc import Iterable, Sequence

from lgoint.exact import Number, Vector
from lgoint.lp.form import BoundedForm
from lgoint.mip.strategy import head_start, is_small, needs_no_lattice, race_searches
from lgoint.mip.tree import HybridTree, Incumbent, Tree
from lgoint.model import System
from lgoint.runtime import Steps, cached_property, charge, checkpoint

_CALL_WORK = 10_000


class IntegerOptimizer:
    """Maximises one objective after another over the mixed-integer points of a system.

    Parameters
    ----------
    system
        The constraints.
    integers
        The indices of the integer variables.

    Notes
    -----
    Branch-and-bound on the variables takes turns with branching on thin lattice directions [1]_, which ends
    on every polyhedron. The bases and the directions that served one objective are tried first for the next.

    References
    ----------
    .. [1] H. W. Lenstra, "Integer programming with a fixed number of variables", Mathematics of Operations
       Research 8, 1983.

    Examples
    --------
    >>> optimizer = IntegerOptimizer(System([[11, 7], [-1, 0], [0, -1]], [37, 0, 0]), [0, 1])
    >>> optimizer.maximize([5, 3]), optimizer.maximize([5, 3], above=16)
    ((2, 2), None)
    """

    def __init__(self, system: System, integers: Iterable[int]) -> None:
        self._lock = RLock()
        self._integers = sorted(set(integers))
        self._form = BoundedForm(system, self._integers)
        kind = Tree.on_variables if is_small(self._form, self._integers) else HybridTree
        self._plain: Tree | HybridTree = kind(self._form, self._integers)
        # The trees that get a short try at each objective, the latest to succeed first.
        self._trees = [self._plain]

    def maximize(self, objective: Sequence[Number], *, above: Number | None = None) -> Vector | None:
        """Find an optimal point.

        Parameters
        ----------
        objective
            The coefficients of a linear function that is bounded above on the relaxation.
        above
            Only greater values count.

        Returns
        -------
        tuple or None
            A basic solution among those with the same integer variables. None if there is no point, or none
            whose value is greater than `above`.

        Raises
        ------
        ValueError
            If the objective is unbounded on the relaxation.
        """
        incumbent, factor = self.new_record(objective)
        if above is not None:
            incumbent.floor = above * factor
        with self._lock:
            self.settle(incumbent)
        return incumbent.point

    def new_record(self, objective: Sequence[Number]) -> tuple[Incumbent, Number]:
        """An empty incumbent, and the positive factor by which its costs exceed `objective`."""
        return Incumbent.of(objective, self._integers)

    def settle(self, record: Incumbent) -> None:
        """Improve the incumbent `record` until it is optimal. If interrupted, it holds what is known."""
        checkpoint()
        if isinstance(self._plain, HybridTree) and self._needs_no_lattice:
            self._search(self._plain, record, None)
            return
        for tree in self._trees:
            if self._search(tree, record, head_start(self._form, self._integers)):
                if tree is not self._trees[0]:
                    self._trees.reverse()
                return
        if self._needs_no_lattice:
            self._search(self._plain, record, None)
            return
        if record.floor is None and any(record.costs):
            # The value of any point bounds the part of the polyhedron that is left to search.
            feasibility, _ = self.new_record([0] * self._form.width)
            self.settle(feasibility)
            record.nodes += feasibility.nodes
            if feasibility.point is None:
                return
            record.offer(feasibility.point)
        race_searches(self._plain.steps(record), self._on_directions(record), self._form, self._integers)

    def _search(self, tree: Tree | HybridTree, incumbent: Incumbent, node_limit: int | None) -> bool:
        charge(_CALL_WORK)
        return tree.improve(incumbent, node_limit)

    def _on_directions(self, incumbent: Incumbent) -> Steps[bool]:
        from lgoint.mip.lenstra import LatticeSearch

        lattice = LatticeSearch(self._form, self._integers, incumbent)
        yield from lattice.steps()
        self._trees = [Tree.on_directions(self._form, lattice.basis), self._plain]
        return True

    @cached_property
    def _needs_no_lattice(self) -> bool:
        return needs_no_lattice(self._form, self._integers)
