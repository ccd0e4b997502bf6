"""The lattice directions in which a polyhedron is thin.

Chords that each reach as far as possible out of the span of the earlier ones describe a convex body up to
a factor that depends only on the dimension. The width in a direction w is then about the length of
(w·chord), so LLL reduction in that norm finds the thin directions, as in Lenstra's algorithm.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil, floor

from lgoint._kernel.core import Rows
from lgoint._kernel.lp import Simplex
from lgoint.exact import IntMatrix, IntVector, dot, quotient
from lgoint.exact.vectors import combination, identity, primitive
from lgoint.lattice.reduction import lll_reduce
from lgoint.runtime import charge, checkpoint, watch

_GUARD_BITS = 10
_ENTRY_WORK = 2000


def reduced_directions(body: Simplex, directions: Sequence[IntVector]) -> IntMatrix:
    """A thinnest-first basis of the lattice of `directions`, which are bounded on the non-empty `body`."""
    if len(directions) <= 1:
        return tuple(directions)
    change = Rows(width_reduction(body, directions), len(directions))
    return change.times(Rows(directions, len(directions[0])), watch()).tuples()


def width_reduction(body: Simplex, directions: Sequence[IntVector]) -> IntMatrix:
    """The unimodular matrix that takes `directions` to thin ones."""
    charge(_ENTRY_WORK * len(directions) ** 3)
    chords = [([int(dot(w, chord)) for w in directions], scale) for chord, scale in _chords(body, directions)]
    # The identity keeps the rows independent where the body is flat. It must be light beside the chords.
    bits = _GUARD_BITS + sum((max(map(abs, chord)) // scale + 1).bit_length() for chord, scale in chords)
    rows = [
        (*((chord[i] << bits) // scale for chord, scale in chords), *unit)
        for i, unit in enumerate(identity(len(directions)))
    ]
    return lll_reduce(rows)[1]


def integer_range(body: Simplex, direction: IntVector) -> tuple[int, int] | None:
    """The least and the largest integer value of `direction` on `body`; None if unbounded or empty."""
    ends = []
    for sign in (-1, 1):
        if body.maximize([sign * entry for entry in direction], watch()) != "optimal":
            return None
        point, scale = body.point()
        ends.append(quotient(dot(direction, point), scale))
    return ceil(ends[0]), floor(ends[1])


def _chords(body: Simplex, directions: Sequence[IntVector]) -> list[tuple[IntVector, int]]:
    """Differences of points of `body`, each as numerators and their denominator."""
    chords = []
    forms = list(directions)
    while forms:
        checkpoint()
        form = forms.pop()
        body.maximize(form, watch())
        top, top_scale = body.point()
        body.maximize([-entry for entry in form], watch())
        bottom, bottom_scale = body.point()
        chord = tuple(t * bottom_scale - b * top_scale for t, b in zip(top, bottom, strict=True))
        if reach := dot(form, chord):
            chords.append((chord, top_scale * bottom_scale))
            # The remaining forms are made to vanish on the chord.
            forms = [
                primitive(combination([reach, -dot(other, chord)], [other, form], len(form)))
                for other in forms
            ]
    return chords
