"""The three ways to project a polyhedron onto the coordinates `kept`, as methods for the scheduler."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from lgoint.exact import IntVector
from lgoint.exact.vectors import dense_vector
from lgoint.lp.form import BoundedForm
from lgoint.lp.sparse import simplex_for
from lgoint.polyhedra.cones import Cone, mapped
from lgoint.polyhedra.point_rows import (
    selection,
)
from lgoint.polyhedra.polyhedron import Polyhedron
from lgoint.polyhedra.projection.eliminator import Eliminator
from lgoint.polyhedra.support import grown
from lgoint.runtime import Steps, Withdrawn, charge, watch
from lgoint.runtime.scheduler import restarted

_ENTRY_WORK = 200


def by_generators(source: Polyhedron, kept: Sequence[int]) -> Steps[Polyhedron]:
    yield from source.conversion_steps()
    return of_generators(source, kept)


def of_generators(source: Polyhedron, kept: Sequence[int]) -> Polyhedron:
    cone = mapped(source.vrep, selection([1 + j for j in kept], 1 + len(source.variables)))
    return Polyhedron.from_vrep(cone, tuple(source.variables[j] for j in kept), source.engine)


def by_elimination(source: Polyhedron, kept: Sequence[int]) -> Steps[Polyhedron]:
    system = source.hrep
    waiting = sorted(set(range(len(system.variables))).difference(kept))
    charge(_ENTRY_WORK * len(system) * len(system.variables))
    yield
    eliminator = yield from restarted(partial(Eliminator, system))
    while waiting:
        variable = eliminator.cheapest(waiting)
        if not eliminator.can_eliminate(variable):
            raise Withdrawn("a step would make too many inequalities")
        charge(_ENTRY_WORK * len(eliminator.rows) * (len(system.variables) + len(waiting)))
        yield
        yield from restarted(partial(eliminator.eliminate, variable))
        waiting.remove(variable)
    return Polyhedron(eliminator.projected(kept), engine=source.engine)


def by_support(source: Polyhedron, kept: Sequence[int]) -> Steps[Polyhedron]:
    size, names = len(source.variables), tuple(source.variables[j] for j in kept)
    form = BoundedForm(source.hrep)
    simplex = simplex_for(form)

    def support(row: IntVector) -> IntVector:
        charge(_ENTRY_WORK * size)
        objective = dense_vector([(j, -entry) for j, entry in zip(kept, row[1:], strict=True)], size)
        is_unbounded = simplex.maximize(objective, watch()) == "unbounded"
        x, t = (simplex.ray(), 0) if is_unbounded else simplex.point()
        return (t, *(x[j] for j in kept))

    if simplex.maximize([0] * size, watch()) == "infeasible":
        return Polyhedron.from_vrep(Cone.of((), (), len(kept) + 1), names, source.engine)
    cone, dual = yield from grown(Cone.of([support((0,) * (len(kept) + 1))], (), len(kept) + 1), support)
    return Polyhedron.from_vrep(cone, names, source.engine, dual)
