"""The sum of the determinants of a triangulation, in which each face is cut up only once.

A face is the pyramids from one ray over the facets that miss it. So a face F adds det(A, S) for each chain A
of apices that leads to it, and each simplex S of F. If the normals N of some facets cut out F, then det(A, S)
is det(N·A) times a number that does not depend on A. So one chain can stand for all.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import prod

from lgoint.checker.cone import Cone
from lgoint.checker.engines import OWN, credit
from lgoint.exact.bitmasks import maximal_masks, members
from lgoint.exact.linalg import determinant
from lgoint.runtime import checkpoint


@dataclass(slots=True)
class _Chain:
    """Indices of rays and of the cone's facets. `siblings` has a normal for each facet of the face before."""

    apices: tuple[int, ...]
    normals: tuple[int, ...]
    siblings: dict[int, int]
    weight: Fraction
    size: int
    """det(N·A), which is triangular."""


def weighted_simplices(cone: Cone) -> Iterator[tuple[Fraction, tuple[int, ...]]]:
    """Of the cone over a polytope. Their volumes, times the weights, add up to that of the polytope."""
    credit(OWN)
    slacks = cache(lambda k: cone.slacks(cone.rays[k]))
    level = {cone.whole: _Chain((), (), {mask: i for i, mask in enumerate(cone.facet_masks)}, Fraction(1), 1)}
    for rank in range(cone.rank, 0, -1):
        faces, level = level, {}
        while faces:
            face, chain = faces.popitem()
            checkpoint()
            if face.bit_count() == rank:
                yield chain.weight, chain.apices + members(face)
                continue
            meets = {face & other: i for other, i in chain.siblings.items()}
            facets = {base: meets[base] for base in maximal_masks(meets.keys() - {face})}
            apex = (face & -face).bit_length() - 1
            apices = (*chain.apices, apex)
            for base, i in facets.items():
                if base >> apex & 1:
                    continue
                if (known := level.get(base)) is None:
                    size = chain.size * slacks(apex)[i]
                    level[base] = _Chain(apices, (*chain.normals, i), facets, chain.weight, size)
                    continue
                own = determinant([[slacks(k)[i] for i in known.normals] for k in apices])
                # The vertices are the rays divided by their first entries.
                scales = (prod(cone.rays[k][0] for k in part) for part in (known.apices, apices))
                known.weight += chain.weight * Fraction(abs(int(own)), known.size) * Fraction(*scales)
