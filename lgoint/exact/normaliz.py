"""Extreme rays and Hilbert bases by Normaliz, which is optional. No other module imports it.

It never looks at a time limit, so these functions are for a child process.
"""

from __future__ import annotations

import re
from functools import cache
from importlib.util import find_spec
from typing import Any

from lgoint.exact.vectors import IntMatrix, primitive

INSTALLATION = 'in a clone of lgoint, run pip install ".[check]"'
# Older releases can give wrong Hilbert bases.
_OLDEST = (2, 24)


@cache
def installed() -> str | None:
    """Its name and version, or None. PyNormaliz tells no version but its own."""
    from importlib.metadata import PackageNotFoundError, version

    try:
        release = version("PyNormaliz") if find_spec("PyNormaliz_cpp") else "0"
    except PackageNotFoundError:
        return None
    is_recent = tuple(map(int, re.findall(r"\d+", release))) >= _OLDEST
    return f"Normaliz through PyNormaliz {release}" if is_recent else None


def extreme_rays(
    inequalities: IntMatrix, equations: IntMatrix, width: int, threads: int
) -> tuple[IntMatrix, IntMatrix]:
    """The extreme rays and a basis of the lines of {x : inequalities·x >= 0, equations·x = 0}."""
    dual = {"cone": inequalities, "subspace": equations}
    rays, lines = _computed(dual, width, threads, "SupportHyperplanes", "Equations")
    return tuple(map(primitive, rays)), lines


def hilbert_basis(rays: IntMatrix, facets: IntMatrix, threads: int) -> IntMatrix:
    """The minimal one of a pointed, full-dimensional cone."""
    # Normaliz chooses its algorithm by the input: completion for few constraints, else a triangulation.
    parts = {"inequalities": facets} if len(facets) < len(rays) else {"cone": rays}
    return _computed(parts, len(rays[0]), threads, "HilbertBasis")[0]


def _computed(parts: dict[str, IntMatrix], width: int, threads: int, *goals: str) -> list[IntMatrix]:
    import PyNormaliz_cpp as normaliz

    normaliz.NmzSetNumberOfNormalizThreads(threads)
    # The zero row tells the width where there is no other.
    cone: Any = normaliz.NmzCone(**{key: [*map(list, rows), [0] * width] for key, rows in parts.items()})
    return [tuple(map(tuple, normaliz.NmzResult(cone, goal))) for goal in goals]
