"""What a conversion would tell about the given generators of a cone, by linear programs instead."""

from __future__ import annotations

from lgoint._kernel.core import Rows
from lgoint.exact.linalg import echelon_form
from lgoint.lp.tableaus import ConicCombinations
from lgoint.polyhedra.conversion.insertion import RaysAndLines, insertion_order
from lgoint.polyhedra.conversion.primal_dual import FacetSearch
from lgoint.runtime import Steps, charge

_ENTRY_WORK, _PROGRAM_WORK = 100, 2000


def extreme_generators(rays: Rows, lines: Rows) -> Steps[RaysAndLines]:
    """One generator for each extreme ray, and a basis of the lineality space."""
    charge(_ENTRY_WORK * len(rays) * rays.width)
    yield
    rays, width = insertion_order(rays), rays.width
    basis = echelon_form(lines.stack((yield from FacetSearch(rays, lines).lineality())).tuples())[0]
    combinations, kept = ConicCombinations(rays.tuples(), basis, width), []
    for k, ray in enumerate(rays.tuples()):
        combinations.switch(k, on=False)
        if not combinations.reach(ray):
            combinations.switch(k, on=True)
            kept.append(k)
        # Each change of a bound copies the tableau.
        charge(width * (_PROGRAM_WORK + len(rays) * width))
        yield
    return rays.take(kept), Rows(basis, width)
