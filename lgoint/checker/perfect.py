"""Whether a system says x >= 0, and x(K) <= 1 for cliques K of a perfect graph, with all maximal ones.

Such a system is TDI (Lovász), and its vertices are the stable sets. A graph is perfect iff neither it nor its
complement has an induced odd cycle of length 5 or more (Chudnovsky, Robertson, Seymour and Thomas). Sets of
nodes are bit masks, and a graph gives each node its neighbours.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import TypeAlias

from lgoint.checker.fields import require
from lgoint.checker.sets import halves
from lgoint.exact import negated
from lgoint.exact.bitmasks import mask_of, members
from lgoint.exact.vectors import unit_vector
from lgoint.model import System
from lgoint.runtime import checkpoint

_Graph: TypeAlias = dict[int, int]


def perfect_graph_of(system: System) -> _Graph:
    """Requires that there is one. A variable in no clique is left out."""
    width, rows = len(system.variables), set(halves(system))
    signs = {negated(unit_vector(j, width + 1)) for j in range(width)}
    is_packing = signs <= rows and all(row[-1] == 1 and set(row) <= {0, 1} for row in rows - signs)
    require(is_packing, "the system is not of the form x >= 0, x(S) <= 1")
    sets = {mask_of(j for j in range(width) if row[j]) for row in rows - signs}
    nodes = reduce(or_, sets, 0)
    graph = {j: reduce(or_, (own for own in sets if own >> j & 1)) ^ 1 << j for j in members(nodes)}
    require(all(own in sets for own in _cliques(graph) if own), "a maximal clique has no constraint")
    require(not _has_odd_hole(graph), "the graph has an odd hole")
    complement = {j: nodes ^ own ^ 1 << j for j, own in graph.items()}
    require(not _has_odd_hole(complement), "the graph has an odd antihole")
    return graph


def stable_set_count(graph: _Graph) -> int:
    """The sets of earlier nodes are counted by the later nodes that they leave free."""
    counts = Counter([mask_of(graph)])
    for j, neighbours in graph.items():
        checkpoint()
        earlier, counts = counts, Counter()
        for free, number in earlier.items():
            counts[free & ~(1 << j)] += number
            if free >> j & 1:
                counts[free & ~(1 << j | neighbours)] += number
    return counts[0]


def _cliques(graph: _Graph) -> Iterator[int]:
    """The maximal ones, by Bron and Kerbosch's search: each holds the pivot or a node not adjacent to it."""
    waiting = [(0, mask_of(graph), 0)]
    while waiting:
        checkpoint()
        clique, free, used = waiting.pop()
        if not free | used:
            yield clique
        near_pivot = max((graph[j] & free for j in members(free | used)), key=int.bit_count, default=0)
        for j in members(free & ~near_pivot):
            waiting.append((clique | 1 << j, free & graph[j], used & graph[j]))
            free, used = free ^ 1 << j, used | 1 << j


def _has_odd_hole(graph: _Graph) -> bool:
    """Grows induced paths from a hole's highest node, and then the higher of its two neighbours.

    A state is a path's last node, whether its number of edges is odd, the nodes through which it can go on,
    and those at which it can close.
    """
    for first, around in graph.items():
        lower = mask_of(j for j in graph if j < first)
        seconds = members(around & lower)
        waiting = [(j, True, lower & ~around, around & ~graph[j] & (1 << j) - 1) for j in seconds]
        seen = set(waiting)
        while waiting:
            checkpoint()
            last, is_odd, free, ends = waiting.pop()
            if is_odd and ends & graph[last]:
                return True
            for j in members(free & graph[last]):
                reached = _reached(graph, j, free & ~graph[last])
                state = (j, not is_odd, free & ~graph[last] & reached, ends & ~graph[last] & reached)
                if state[-1] and state not in seen:
                    seen.add(state)
                    waiting.append(state)
    return False


def _reached(graph: _Graph, start: int, free: int) -> int:
    """The nodes at which a path from `start` through `free` can end."""
    reached = graph[start]
    while new := reached & free:
        free ^= new
        reached = reduce(or_, (graph[j] for j in members(new)), reached)
    return reached
