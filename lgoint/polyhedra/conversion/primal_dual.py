"""The primal-dual method of Bremner, Fukuda and Marzetta, which converts in the opposite direction.

The facets found so far describe an outer cone. Each of its rays is a generator, or violates another facet.
That is quick where the facets are few and the generators many, as for a simple polytope from its vertices.
"""

from __future__ import annotations

from random import Random

from lgoint._kernel.core import Rows
from lgoint._kernel.polyhedra import DoubleDescription, RayShooting, sign_masks
from lgoint.exact import IntVector, negated
from lgoint.exact.bitmasks import members
from lgoint.polyhedra.conversion.insertion import RaysAndLines
from lgoint.runtime import Steps, Withdrawn, charge, watch

_SHOT_WORK, _ENTRY_WORK = 20_000, 40
_SAMPLES_PER_DIMENSION, _RAYS_AT_ONCE = 3, 32


class FacetSearch:
    """Finds facets of the cone of distinct primitive `generators` and any `lines`, and keeps them."""

    def __init__(self, generators: Rows, lines: Rows | None = None) -> None:
        self.generators, self.width = generators, generators.width
        self._shooting = RayShooting(generators, lines or generators.take([]), watch())
        self.equations = self._shooting.equations()
        self.facets: set[IntVector] = set()
        self.has_restarted = False

    def violated_by(self, vector: IntVector) -> Rows | None:
        """For a vector in the cone's span. None if it is in the cone."""
        charge(_SHOT_WORK)
        facet = self._shooting.violated_facet(Rows([vector], self.width), watch())
        self.facets.update(facet.tuples() if facet else ())
        return facet

    def lineality(self) -> Steps[Rows]:
        """The generators in the lineality space. Read as inequalities, they hold with equality."""
        suspects = self.generators
        while suspects:
            total = Rows([[1] * len(suspects)], len(suspects)).times(suspects, watch()).tuples()[0]
            if not (facet := self.violated_by(negated(total))):
                break
            suspects = suspects.take(members(sign_masks(facet, suspects, 0, watch())[0]))
            yield
        return suspects

    def sample(self) -> Steps[None]:
        """Find some facets, mostly the large ones."""
        random, count = Random(0), len(self.generators)
        for _ in range(min(count, _SAMPLES_PER_DIMENSION * self.width)):
            start = self.generators.take(random.sample(range(count), min(count, self.width)))
            self._shooting.start_from(start, watch())
            self.violated_by(negated(self.generators.take([random.randrange(count)]).tuples()[0]))
            yield

    def complete(self, most_facets: float) -> Steps[RaysAndLines]:
        """All facets of a pointed cone without lines, and its equations.

        The outer cone stays small if the facets through the generators that lie on the most come first. Each
        time it grows too large, the search begins anew with what the facets so far say about that.
        """
        generators, most_rays = self.generators, 2 * len(self.generators)
        charge(_ENTRY_WORK * len(generators) * self.width)
        known = set(generators.tuples())
        while True:
            on = sign_masks(generators, Rows(sorted(self.facets), self.width), 0, watch())
            ranked = sorted(range(len(on)), key=lambda k: -on[k].bit_count())
            self._shooting.start_from(generators.take(ranked), watch())
            outer = DoubleDescription(self.width)
            outer.add_equations(self.equations, watch())
            serial, added = 0, set[IntVector]()
            while outer.ray_count() <= most_rays:
                if len(self.facets) > most_facets:
                    raise Withdrawn("the facets outnumber the generators")
                yield
                if lines := outer.lines().tuples():
                    facet = self.violated_by(lines[0]) or self.violated_by(negated(lines[0]))
                else:
                    serials, rays = outer.rays_after(serial, _RAYS_AT_ONCE)
                    charge(5 * outer.ray_count() + _ENTRY_WORK * len(rays) * self.width)
                    if not serials:
                        return Rows(sorted(added), self.width), self.equations
                    pairs = zip(serials, rays.tuples(), strict=True)
                    serial, ray = next((pair for pair in pairs if pair[1] not in known), (serials[-1], None))
                    facet = None if ray is None else self.violated_by(ray)
                if facet:
                    outer.add_inequalities(facet, watch())
                    added.update(facet.tuples())
            most_rays, self.has_restarted = 2 * most_rays, True
