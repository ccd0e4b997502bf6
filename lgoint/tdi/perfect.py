"""Set packing systems: x >= 0, and x(S) <= 1 for some sets S.

Join two variables if a set holds both. The system is TDI iff it is integral, iff each clique of this graph
lies in a set and the graph is perfect (Lovász, Fulkerson, Chvátal). A graph is perfect iff neither it nor its
complement has an induced odd cycle of length 5 or more (Chudnovsky, Robertson, Seymour and Thomas).

Sets of nodes are bit masks.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from operator import or_

from lgoint.exact import Vector
from lgoint.exact.bitmasks import mask_of, members
from lgoint.runtime import Steps, charge, checkpoint

_NODE_WORK, _STEP_WORK = 400, 5000
_MOST_REMEMBERED, _MOST_COUNTED = 10**6, 10**5


class PackingGraph:
    """The graph of some sets. Its `nodes` are the variables that they hold."""

    def __init__(self, sets: Sequence[int], width: int) -> None:
        self._sets, self.nodes = set(sets), reduce(or_, sets, 0)
        self._neighbours = [0] * width
        for own in sets:
            for j in members(own):
                self._neighbours[j] |= own & ~(1 << j)

    @classmethod
    def of(cls, halves: Sequence[Vector], width: int) -> PackingGraph | None:
        """The graph of distinct rows (a, b) for a·x <= b, if they are a set packing system."""
        sets, signs = [], 0
        for *normal, rhs in halves:
            entries = [entry for entry in normal if entry]
            if rhs == 1 and set(entries) <= {1}:
                sets.append(mask_of(j for j, entry in enumerate(normal) if entry))
            elif rhs == 0 and entries == [-1]:
                signs += 1
            else:
                return None
        return cls(sets, width) if signs == width else None

    def obstruction(self) -> Steps[int | None]:
        """Variables whose sum is largest only at fractional points, or None if the system is TDI."""
        others = [self.nodes & ~own & ~(1 << j) for j, own in enumerate(self._neighbours)]
        return (
            (yield from self._missing_clique())
            or (yield from _odd_hole(self._neighbours, self.nodes))
            or (yield from _odd_hole(others, self.nodes))
        )

    def stable_set_count(self) -> int | None:
        """None if that takes long. The sets are counted by the later nodes that they leave free."""
        counts, work = Counter([self.nodes]), 0
        for j in members(self.nodes):
            checkpoint()
            if (work := work + len(counts)) > _MOST_COUNTED:
                return None
            for free in [free for free in counts if free >> j & 1]:
                number, rest = counts.pop(free), free & ~(1 << j)
                counts[rest] += number
                counts[rest & ~self._neighbours[j]] += number
        return counts[0]

    def _missing_clique(self) -> Steps[int | None]:
        """Bron and Kerbosch's search, which ends at the first maximal clique that is not a set."""
        waiting = [(0, self.nodes, 0)]
        while waiting:
            clique, free, used = waiting.pop()
            if not free | used:
                if clique and clique not in self._sets:
                    return clique
                continue
            around = [self._neighbours[j] & free for j in members(free | used)]
            for j in members(free & ~max(around, key=int.bit_count)):
                waiting.append((clique | 1 << j, free & self._neighbours[j], used & self._neighbours[j]))
                free, used = free & ~(1 << j), used | 1 << j
            charge(_STEP_WORK + _NODE_WORK * len(around))
            yield
        return None


def _odd_hole(neighbours: Sequence[int], nodes: int) -> Steps[int | None]:
    """Grows induced paths from a hole's first node. A path may go on in `free`, and close in `ends`."""
    seen: set[tuple[int, int, int, int]] = set()
    for first in members(nodes):
        nodes &= ~(1 << first)
        around = neighbours[first] & nodes
        waiting = []
        for j in members(around):
            later = around >> (j + 1) << (j + 1)
            waiting.append((mask_of((first, j)), j, nodes & ~around, later & ~neighbours[j]))
        while waiting:
            path, last, free, ends = waiting.pop()
            if (closing := ends & neighbours[last]) and path.bit_count() % 2 == 0:
                return path | 1 << members(closing)[0]
            reached = _reached(neighbours, last, free)
            free, ends = free & reached, ends & reached & ~closing
            if ends and (state := (last, free, ends, path.bit_count() % 2)) not in seen:
                if len(seen) < _MOST_REMEMBERED:
                    seen.add(state)
                onward = members(free & neighbours[last])
                waiting += [(path | 1 << j, j, free & ~neighbours[last], ends) for j in onward]
            charge(_STEP_WORK + _NODE_WORK * free.bit_count())
            yield
    return None


def _reached(neighbours: Sequence[int], start: int, free: int) -> int:
    """The nodes at which a path from `start` through `free` can end."""
    reached = neighbours[start]
    while new := reached & free:
        free &= ~new
        reached = reduce(or_, map(neighbours.__getitem__, members(new)), reached)
    return reached
