"""What a conversion would tell about the given generators of a cone, by linear programs instead.

The generators on which a point of the dual cone vanishes span a face. If they are independent, all are
extreme, so that one linear program settles many. Any other is extreme iff the rest do not add up to it.
"""

from __future__ import annotations

from lgoint._kernel.core import Rows
from lgoint._kernel.polyhedra import sign_masks
from lgoint.exact import IntMatrix, negated
from lgoint.exact.bitmasks import members
from lgoint.exact.linalg import echelon_form, rank
from lgoint.lp.tableaus import ConicCombinations, simplex_over
from lgoint.polyhedra.conversion.insertion import RaysAndLines, insertion_order
from lgoint.polyhedra.conversion.primal_dual import FacetSearch
from lgoint.runtime import Steps, charge, watch

_ENTRY_WORK, _PROGRAM_WORK = 100, 2000
_MOST_MISSES = 8


def extreme_generators(rays: Rows, lines: Rows) -> Steps[RaysAndLines]:
    """One generator for each extreme ray, and a basis of the lineality space."""
    charge(_ENTRY_WORK * len(rays) * rays.width)
    yield
    rays, width = insertion_order(rays), rays.width
    lineality = yield from FacetSearch(rays, lines).lineality()
    basis, in_lines = echelon_form(lines.stack(lineality).tuples())[0], set(lineality.tuples())
    generators = tuple(ray for ray in rays.tuples() if ray not in in_lines)
    extreme = yield from _on_simplicial_faces(generators, basis, width)
    combinations = ConicCombinations(generators, basis, width)
    for k in sorted(set(range(len(generators))) - extreme):
        combinations.switch(k, on=False)
        if not combinations.reach(generators[k]):
            combinations.switch(k, on=True)
            extreme.add(k)
        # Each change of a bound copies the tableau.
        charge(width * (_PROGRAM_WORK + len(generators) * width))
        yield
    return Rows([generators[k] for k in sorted(extreme)], width), Rows(basis, width)


def _on_simplicial_faces(generators: IntMatrix, lines: IntMatrix, width: int) -> Steps[set[int]]:
    """Some of the extreme ones, from the vertices of a section of the dual cone, for as long as that pays."""
    rows, extreme, misses = Rows(generators, width), set[int](), 0
    total = tuple(map(sum, zip(*generators, strict=True)))
    constraints = [(*negated(vector), 0) for vector in (*generators, *lines)] + [(*total, 1)] * bool(total)
    section = simplex_over(constraints, width, range(len(generators), len(constraints)))
    for k, generator in enumerate(generators):
        if k in extreme:
            continue
        section.maximize(negated(generator), watch())
        (mask,) = sign_masks(Rows([section.point()[0]], width), rows, 0, watch())
        tight, before = members(mask), len(extreme)
        charge(_ENTRY_WORK * width * width)
        if len(tight) < width and rank([*lines, *(generators[i] for i in tight)]) == len(lines) + len(tight):
            extreme.update(tight)
        misses = 0 if len(extreme) > before else misses + 1
        if misses == _MOST_MISSES:
            break
        yield
    return extreme
