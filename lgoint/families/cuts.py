"""Light cuts of graphs with exact capacities.

A Gomory–Hu tree holds a minimum cut for each pair of nodes. Among its cuts is a lightest one of those that
split a given even set of nodes into odd parts (Padberg and Rao).
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from typing import Any

import networkx as nx

from lgoint.exact import Number
from lgoint.runtime import checkpoint


def capacitated(nodes: Iterable[Any], edges: Iterable[tuple[Any, Any, Number]]) -> nx.Graph:
    """The undirected graph of the edges with positive capacity, parallel ones added up."""
    graph = nx.Graph()
    graph.add_nodes_from(nodes)
    for u, v, capacity in edges:
        if capacity > 0:
            graph.add_edge(u, v, capacity=capacity + graph.get_edge_data(u, v, {}).get("capacity", 0))
    return graph


def watched_flow(*arguments: Any, **options: Any) -> Any:
    """A `flow_func` for networkx that obeys the time limit."""
    checkpoint()
    return nx.flow.edmonds_karp(*arguments, **options)


def tree_cuts(graph: nx.Graph) -> Iterator[tuple[Number, set[Any]]]:
    """The capacity of each cut of a Gomory–Hu tree, and its side without the first node."""
    if len(graph) < 2:
        return
    tree = nx.gomory_hu_tree(graph, flow_func=watched_flow)
    below = {node: {node} for node in tree}
    for parent, child in reversed(list(nx.bfs_edges(tree, next(iter(graph))))):
        below[parent] |= below[child]
        yield tree[parent][child]["weight"], below[child]


def odd_cuts(graph: nx.Graph, terminals: Collection[Any]) -> Iterator[tuple[Number, set[Any]]]:
    """Cuts with an odd number of the evenly many `terminals` on each side, a lightest among them.

    >>> min(odd_cuts(capacitated(range(4), [(0, 1, 5), (1, 2, 1), (2, 3, 4)]), range(4)))
    (4, {3})
    """
    return (cut for cut in tree_cuts(graph) if len(cut[1].intersection(terminals)) % 2)


def cuts_below(graph: nx.Graph, bound: Number) -> list[set[Any]]:
    """One side each of some cuts lighter than the positive `bound`; none only if there is no such cut."""
    parts = list(nx.connected_components(graph))
    if len(parts) > 1:
        return parts
    members, shrunk = _shrunk(graph, bound)
    return [
        set().union(*map(members.__getitem__, side))
        for capacity, side in tree_cuts(shrunk)
        if capacity < bound
    ]


def _shrunk(graph: nx.Graph, bound: Number) -> tuple[dict[Any, set[Any]], nx.Graph]:
    """A minor that has a cut lighter than `bound` if the graph has one, and the nodes that each stands for.

    Let one edge have at least half of a node's capacity. Moving the node to that edge's other end makes no
    cut heavier, so the edge can be contracted unless the node alone is a light cut (Padberg and Rinaldi).
    """
    around = {
        u: {v: edge["capacity"] for v, edge in edges.items() if v != u} for u, edges in graph.adjacency()
    }
    members, waiting = {u: {u} for u in around}, list(around)
    while waiting:
        edges = around.get(u := waiting.pop())
        if not edges or not bound <= sum(edges.values()) <= 2 * max(edges.values()):
            continue
        v = max(edges, key=edges.__getitem__)
        for other, capacity in around.pop(u).items():
            del around[other][u]
            if other != v:
                around[v][other] = around[other][v] = around[v].get(other, 0) + capacity
            waiting.append(other)
        members[v] |= members.pop(u)
    order = {u: place for place, u in enumerate(around)}
    kept = (
        (u, v, capacity)
        for u, edges in around.items()
        for v, capacity in edges.items()
        if order[u] < order[v]
    )
    return members, capacitated(around, kept)
