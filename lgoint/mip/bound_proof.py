"""Branch-and-bound proofs that a program is infeasible, or that no point beats a given value.

The proof is a second search, which knows the value from the start and writes down each step. So solving
costs nothing extra, and is free to use methods that leave no proof. As in solving, branching on variables
takes turns with branching on thin lattice directions, which always ends.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil, floor
from typing import Any, NamedTuple

from lgoint._kernel.mip import BranchAndCut
from lgoint.exact import IntMatrix, IntVector, Number, format_number, quotient
from lgoint.lattice.width import integer_range, reduced_directions
from lgoint.lp.form import FREE, BoundedForm, Bounds
from lgoint.lp.solver import solve_lp
from lgoint.mip import tree
from lgoint.mip.derivations import CONTRADICTION, Conclusion, Derivations, row_text
from lgoint.mip.lenstra import capped
from lgoint.mip.recession import LevelCone
from lgoint.mip.strategy import head_start, is_small, needs_no_lattice, race_searches, small_node_limit
from lgoint.mip.tree import Incumbent
from lgoint.model import Program, sparse_terms
from lgoint.results import exact_json
from lgoint.runtime import InputError, Steps, checkpoint, finish, watch

_NO_LINE = -1
_SHORT_PROOF = 50
"""In nodes. Where the lattice is cheap to reduce, its tree is much shorter than a longer one on variables."""


def prove_bound(program: Program, bound: Number | None) -> Sequence[str]:
    """VIPR derivations whose last line bounds the objective by `bound`, or for None is a contradiction.

    The program's constraints are lines 0, 1, ... as written. `bound` and ``OBJ`` leave out the
    objective's constant. The objective must be bounded on the relaxation, unless `bound` is None.
    """
    return _Prover(program, bound).run().lines()


class _Slice(NamedTuple):
    """An integer direction with assumed bounds, and the lines that state them."""

    direction: IntVector
    bounds: Bounds = FREE
    lines: tuple[int, int] = (_NO_LINE, _NO_LINE)


class _Prover:
    def __init__(self, program: Program, bound: Number | None) -> None:
        self._system, self._integers = program.system, program.integers
        self._form = BoundedForm(program.system, program.integers)
        self._start = Derivations(len(program.system))
        sign = 0 if bound is None else 1 if program.sense == "max" else -1
        self._incumbent, factor = Incumbent.of(
            [sign * entry for entry in program.objective], program.integers
        )
        self._incumbent.floor = None if bound is None else sign * factor * bound
        self._goal = (
            CONTRADICTION if bound is None else f"{'L' if sign > 0 else 'G'} {format_number(bound)} OBJ"
        )
        self._goal_factor = quotient(sign, factor)
        self._bound_lines: list[tuple[int, int]] = []

    def run(self) -> Derivations:
        start = self._start
        if self._form.lattice_free_row is not None:
            lower, upper = (self._derive_bound(*self._form.lattice_free_row, side) for side in (False, True))
            start.combine(self._goal, [(start.combine(CONTRADICTION, [(upper, 1), (lower, -1)]), 1)])
            return start
        for variable in range(len(self._form.bounds)):
            checkpoint()
            origins = [(self._form.origins.get((variable, side)), side) for side in (False, True)]
            lower, upper = (
                self._derive_bound(*origin, side) if origin else _NO_LINE for origin, side in origins
            )
            self._bound_lines.append((lower, upper))
        proof, conclusion = self._search()
        proof.combine(self._goal, [(conclusion.line, 1)])
        return proof

    def _derive_bound(self, index: int, factor: Number, is_upper: bool) -> int:
        """The line that states one side of `factor` times a constraint, rounded inwards."""
        constraint = self._system.rows[index]
        if factor == 1 and constraint.rhs.denominator == 1:
            return index
        terms, rhs = [(j, factor * entry) for j, entry in constraint.terms], factor * constraint.rhs
        line = self._start.combine(row_text(terms, is_upper, rhs), [(index, factor)])
        if rhs.denominator == 1:
            return line
        return self._start.combine(
            row_text(terms, is_upper, floor(rhs) if is_upper else ceil(rhs)), [(line, 1)], "rnd"
        )

    def _search(self) -> tuple[Derivations, Conclusion]:
        plain, lattice = self._start.copy(), self._start.copy()
        form, integers = self._form, self._integers

        search = self._begin(plain, (), None)

        def on_variables() -> Steps[tuple[Derivations, Conclusion]]:
            while not (conclusion := self._advance(search, None)):
                yield
            return plain, conclusion

        def on_directions() -> Steps[tuple[Derivations, Conclusion]]:
            directions = LevelCone(form, integers, self._incumbent.costs).directions
            return lattice, (yield from self._refute(lattice, (), directions))

        if conclusion := self._within(
            search, _SHORT_PROOF if is_small(form, integers) else head_start(form, integers)
        ):
            return plain, conclusion
        if needs_no_lattice(form, integers):
            return finish(on_variables())
        return race_searches(on_variables(), on_directions(), form, integers)

    def _refute(
        self, proof: Derivations, fixed: Sequence[_Slice], directions: IntMatrix
    ) -> Steps[Conclusion]:
        """Lenstra's recursion within the `fixed` slices."""
        checkpoint()
        body = capped(self._form, self._incumbent, self._incumbent.floor, [part[:2] for part in fixed])
        nodes = small_node_limit(len(directions))
        is_empty = body.maximize(self._incumbent.costs, watch()) == "infeasible"
        directions = () if is_empty else reduced_directions(body, directions)
        mark = proof.next_line
        conclusion = self._within(self._begin(proof, fixed, directions), nodes)
        yield
        if conclusion:
            return conclusion
        proof.drop_from(mark)
        ends = integer_range(body, directions[0])
        assert ends is not None
        direction, terms = directions[0], sparse_terms(directions[0])
        splits, lower, above = [], None, _NO_LINE
        for value in range(ends[0] - 1, ends[1] + 1):
            below = proof.assume(row_text(terms, True, value))
            down = yield from self._refute(
                proof, [*fixed, _Slice(direction, (lower, value), (above, below))], directions[1:]
            )
            lower, above = value + 1, proof.assume(row_text(terms, False, value + 1))
            splits.append((down, below, above))
        up = yield from self._refute(proof, [*fixed, _Slice(direction, (lower, None), (above, _NO_LINE))], ())
        for down, below, above in reversed(splits):
            up = proof.join(self._goal, down, below, up, above)
        return up

    def _begin(
        self, proof: Derivations, fixed: Sequence[_Slice], directions: IntMatrix | None
    ) -> BranchAndCut:
        """A search on `directions`, or else on the variables, that writes to `proof`."""
        form, incumbent = self._form, self._incumbent
        extra = [*map(_Slice, directions or ()), *fixed]
        activities = (
            None if directions is None else range(len(form.bounds), len(form.bounds) + len(directions))
        )
        rows = [
            *form.sparse_rows,
            *(tuple((j, a) for j, a in enumerate(part.direction) if a) for part in extra),
        ]
        search = BranchAndCut(
            rows, [*form.bounds, *(part.bounds for part in extra)], self._integers, activities
        )
        lines = [*self._bound_lines, *(part.lines for part in extra)]
        setting = proof.next_line, lines, self._goal, self._goal_factor.as_integer_ratio(), proof.extend
        cutoff = None if incumbent.floor is None else incumbent.floor.as_integer_ratio()
        search.start(
            incumbent.costs, cutoff, [name for name in tree.techniques if name != "heuristics"], setting
        )
        return search

    def _within(self, search: BranchAndCut, node_limit: int) -> Conclusion | None:
        while not (conclusion := self._advance(search, node_limit)) and search.nodes < node_limit:
            pass
        return conclusion

    def _advance(self, search: BranchAndCut, node_limit: int | None) -> Conclusion | None:
        is_complete = search.advance(node_limit, watch("nodes of the proof"))
        if search.point:
            raise InputError("the claim is false: the program has a better point")
        return Conclusion(*search.conclusion) if is_complete else None


def bound_proof(program: Program, value: Number | None) -> dict[str, Any]:
    """Multipliers if the relaxation has the same optimum `value`, or is infeasible too; else derivations."""
    relaxed = solve_lp(program)
    if relaxed.status == "infeasible":
        return {"farkas": exact_json(relaxed.farkas)}
    if value is not None and relaxed.value == value:
        return {"dual": exact_json(relaxed.dual)}
    bound = None if value is None else value - program.constant
    return {"derivations": prove_bound(program, bound)}
