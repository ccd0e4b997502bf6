"""The parts of a system that share no variable."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from lgoint.exact.bitmasks import mask_of, members
from lgoint.model import System
from lgoint.runtime import checkpoint

_Entry = TypeVar("_Entry")


def factors_of(system: System) -> list[tuple[tuple[int, ...], System]]:
    """Each part with its columns, in the order of their first. A row without terms is in none."""
    supports = [mask_of(j for j, _ in row.terms) for row in system]
    blocks: list[int] = []
    for support in filter(None, supports):
        checkpoint()
        met = sum(block for block in blocks if block & support)
        blocks = [*(block for block in blocks if not block & support), met | support]
    factors = []
    for columns, block in sorted((members(block), block) for block in blocks):
        rows = [row for row, support in zip(system, supports, strict=True) if support & block]
        matrix = [[a[j] for j in columns] for a in (row.coefficients for row in rows)]
        factors.append((columns, System(matrix, [row.rhs for row in rows], [row.relation for row in rows])))
    return factors


def placed(columns: Sequence[int], whole: Sequence[_Entry], part: Sequence[_Entry]) -> tuple[_Entry, ...]:
    """`whole` with `part` in these columns."""
    entries = dict(zip(columns, part, strict=True))
    return tuple(entries.get(j, entry) for j, entry in enumerate(whole))
