"""Blocks of variables that share no constraint. The solutions of a system are the product of theirs."""

from __future__ import annotations

from collections.abc import Sequence

from lgoint.exact import IntVector
from lgoint.exact.vectors import linked_indices
from lgoint.model.constraint import Constraint
from lgoint.model.system import System
from lgoint.runtime import watched


def blocks_of(system: System) -> list[IntVector]:
    """The indices of each block's variables, the largest block last. Those with only bounds form one."""
    coupled = sorted((block for block in _finest_blocks(system) if len(block) > 1), key=len)
    alone = tuple(sorted(set(range(len(system.variables))).difference(*coupled)))
    return [alone, *coupled] if alone else coupled


def factors_of(system: System) -> list[tuple[IntVector, System]]:
    """The finest blocks with their constraints. Unused variables and rows without terms are in none."""
    with_terms = System.from_rows((row for row in system if row.terms), system.variables)
    return [(block, restricted(with_terms, block)) for block in _finest_blocks(system)]


def restricted(system: System, block: Sequence[int]) -> System:
    """The constraints on one block, and those on no variable."""
    place = {j: k for k, j in enumerate(block)}
    names = tuple(system.variables[j] for j in block)
    rows = (
        Constraint(names, tuple((place[j], entry) for j, entry in row.terms), row.relation, row.rhs)
        for row in watched(system)
        if not row.terms or row.terms[0][0] in place
    )
    return System.from_rows(rows, names)


def _finest_blocks(system: System) -> list[IntVector]:
    return linked_indices([j for j, _ in row.terms] for row in system)
