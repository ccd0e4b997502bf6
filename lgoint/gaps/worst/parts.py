"""The factors of a product: sets of variables that no constraint, on points or on costs, ties together."""

from __future__ import annotations

from typing import NamedTuple

from lgoint.gaps.worst.combinations import Combiner
from lgoint.model import Program, System
from lgoint.model.factors import blocks_of, restricted


class Part(NamedTuple):
    variables: tuple[int, ...]
    """Their indices in the whole program."""
    program: Program
    costs: System
    combiner: Combiner

    @classmethod
    def whole(cls, program: Program, costs: System) -> Part:
        return cls(tuple(range(len(program.variables))), program, costs, Combiner(program, costs))


def parts_of(whole: Part) -> list[Part]:
    """The largest comes last."""
    program, names = whole.program, whole.program.variables
    blocks = blocks_of(System.from_rows([*program.system, *whole.costs], names))
    if len(blocks) == 1:
        return [whole]
    parts = []
    for block in blocks:
        integers = [names[j] for j in block if j in program.integers]
        factor = Program(restricted(program.system, block), sense=program.sense, integers=integers)
        costs = restricted(whole.costs, block)
        parts.append(Part(block, factor, costs, Combiner(factor, costs)))
    return parts
