"""Counting lattice points by Brion's theorem and Barvinok's decomposition, in the plainest way.

Each normal cone is a signed sum of unimodular cones. The polar of one, with rays r and first lattice point p,
adds the constant term of e^(s c·p) / Π(1 - e^(s c·r)). The sum does not depend on c, and is taken modulo a
number above the count.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import factorial, prod
from random import Random
from typing import Any

from lgoint.checker.cone import Cone
from lgoint.checker.conversion import Recomputed
from lgoint.checker.engines import OWN, credit
from lgoint.checker.incidence import products
from lgoint.checker.lattices import integer_kernel
from lgoint.checker.sets import system_of
from lgoint.exact.linalg import from_flint
from lgoint.runtime import checkpoint


def dilation_counts(polytope: Recomputed, dilations: Sequence[int]) -> list[int]:
    """The numbers of integer points in positive multiples of a non-empty polytope."""
    credit(OWN)
    over = Cone.over(polytope.span, polytope.system)
    # In Hermite form only the first vector (t, x) has t > 0. Just its multiples have integer points.
    lattice = integer_kernel(over.equations, over.width)
    step = lattice[0][0]
    if len(lattice) == 1:
        return [int(t % step == 0) for t in dilations]
    rows = [products(facet, lattice) for facet in over.facets]
    names = polytope.variables[: len(lattice) - 1]
    full = Recomputed(system_of([(*(-a for a in row[1:]), row[0]) for row in rows], (), names))
    counts = iter(_counts(full, [t // step for t in dilations if t % step == 0]))
    return [0 if t % step else next(counts) for t in dilations]


def _counts(polytope: Recomputed, dilations: list[int]) -> list[int]:
    from flint import fmpz_mat, fmpz_mod_poly_ctx

    cone = Cone.over(polytope.span, polytope.system)
    size, most = len(polytope.variables), max([1, *dilations])
    bound = prod(int(most * (max(xs) - min(xs))) + 1 for xs in zip(*polytope.span.points, strict=True))
    # A power of so large a prime exceeds the count, and a random form all but never spoils a denominator.
    modulus = ((1 << 127) - 1) ** (bound.bit_length() // 126 + 1)
    series, form = fmpz_mod_poly_ctx(modulus), fmpz_mat([[Random().randrange(modulus) for _ in range(size)]])
    exponential = [pow(factorial(k), -1, modulus) for k in range(size + 2)]
    totals = [0] * len(dilations)
    for index, (denominator, *vertex) in enumerate(cone.rays):
        normal = cone.normal_cone(index)
        for simplex in normal.simplices():
            for sign, normals in _unimodular_cones(fmpz_mat([list(normal.rays[k]) for k in simplex])):
                # The rays are the columns of the negative inverse.
                slopes = [-int(entry.p) for entry in (form * normals.inv()).entries()]
                below = series([sign])
                for slope in slopes:
                    factor = series([-(slope**k) * exponential[k] for k in range(1, size + 2)])
                    below = below.mul_low(factor, size + 1)
                todd = below.inverse_series_trunc(size + 1)
                polynomial = series([todd[size - k] * exponential[k] for k in range(size + 1)])
                heights = products(vertex, from_flint(normals))
                for k, t in enumerate(dilations):
                    checkpoint()
                    value = -sum(t * h // denominator * s for h, s in zip(heights, slopes, strict=True))
                    totals[k] += int(polynomial(value))
    return [total % modulus for total in totals]


def _unimodular_cones(generators: Any) -> Iterator[tuple[int, Any]]:
    """With signs. An integer point with small weights on the rows replaces each of them in turn."""
    from flint import fmpz_mat

    waiting = [(1, generators)]
    while waiting:
        checkpoint()
        sign, rows = waiting.pop()
        scaled, scale = rows.inv().numer_denom()
        if scale == 1:
            yield sign, rows
            continue
        centred = ([(w + scale // 2) % scale - scale // 2 for w in row] for row in scaled.lll().tolist())
        weights = min(filter(any, centred), key=lambda row: sum(map(abs, row)))
        weights = weights if max(weights) > 0 else [-w for w in weights]
        point, listed = [entry // scale for entry in (fmpz_mat([weights]) * rows).entries()], rows.tolist()
        for i, weight in enumerate(weights):
            if weight:
                waiting.append(
                    (sign if weight > 0 else -sign, fmpz_mat([*listed[:i], point, *listed[i + 1 :]]))
                )
