"""Systems for the test of total dual integrality. Rows come in random order, and signs are rows too."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from itertools import combinations, pairwise
from random import Random
from typing import TypeAlias

import networkx as nx

from benchmarks.cliffs.family import Family
from lgoint.model import System

_Row: TypeAlias = tuple[tuple[int, ...], str, int]


def _system(rows: Iterable[_Row], random: Random, *, signs: bool = True) -> System:
    listed = sorted({row for row in rows if any(row[0])})
    width = len(listed[0][0])
    listed += [(tuple(int(j == k) for j in range(width)), ">=", 0) for k in range(width * signs)]
    random.shuffle(listed)
    order = random.sample(range(width), width)
    return System(
        [[a[j] for j in order] for a, _, _ in listed], [row[2] for row in listed], [row[1] for row in listed]
    )


def _flags(chosen: Collection[Hashable], ground: Iterable[Hashable]) -> tuple[int, ...]:
    return tuple(int(element in chosen) for element in ground)


def _subsets(ground: Collection[int]) -> Iterator[set[int]]:
    return (set(subset) for size in range(1, len(ground) + 1) for subset in combinations(ground, size))


def _connected(nodes: int, edges: int, random: Random) -> nx.Graph:
    while not nx.is_connected(graph := nx.gnm_random_graph(nodes, edges, random)):
        pass
    return graph


def _cliques(graph: nx.Graph, random: Random) -> System:
    return _system(((_flags(clique, graph), "<=", 1) for clique in nx.find_cliques(graph)), random)


def _covering(sets: Iterable[Iterable[Hashable]], ground: Sequence[Hashable], random: Random) -> System:
    """Each of the minimal sets is hit."""
    minimal: list[frozenset[Hashable]] = []
    for own in sorted(set(map(frozenset, sets)) - {frozenset()}, key=len):
        if not any(smaller <= own for smaller in minimal):
            minimal.append(own)
    return _system(((_flags(own, ground), ">=", 1) for own in minimal), random)


def _bipartite(side: int, edges: int, random: Random) -> nx.Graph:
    return nx.Graph(random.sample([(u, side + v) for u in range(side) for v in range(side)], edges))


def antihole(size: int, random: Random) -> System:
    """The cliques of the complement of a cycle: TDI iff its length is even."""
    return _cliques(nx.complement(nx.cycle_graph(size)), random)


def co_bipartite(size: int, random: Random) -> System:
    """The cliques of the complement of a sparse random bipartite graph."""
    return _cliques(nx.complement(_bipartite(size // 2, 3 * size // 2, random)), random)


def co_line_graph(size: int, random: Random) -> System:
    """The cliques of the complement of the line graph of a random bipartite graph."""
    return _cliques(nx.complement(nx.line_graph(_bipartite(size // 4 + 1, size, random))), random)


def comparability(size: int, random: Random) -> System:
    """The chains of a random order."""
    arcs = nx.DiGraph(pair for pair in combinations(range(size), 2) if random.random() < 3 / size)
    arcs.add_nodes_from(range(size))
    return _cliques(nx.transitive_closure(arcs).to_undirected(), random)


def chordal(size: int, random: Random) -> System:
    """The cliques of a random chordal graph."""
    return _cliques(nx.complete_to_chordal_graph(_connected(size, 3 * size // 2, random))[0], random)


def random_cliques(size: int, random: Random) -> System:
    """The cliques of a dense random graph."""
    return _cliques(nx.gnp_random_graph(size, 0.8, random), random)


def edmonds(size: int, random: Random) -> System:
    """Edmonds' system for the matchings of a random graph with so many edges."""
    graph = _connected(min(size // 2, 10), size, random)
    rows: list[_Row] = [(tuple(int(node in edge) for edge in graph.edges), "<=", 1) for node in graph]
    odd = (nodes for nodes in _subsets(graph) if len(nodes) % 2)
    rows += [(tuple(int(nodes >= {*edge}) for edge in graph.edges), "<=", len(nodes) // 2) for nodes in odd]
    return _system(rows, random)


def forests(size: int, random: Random) -> System:
    """The rank inequalities for the forests of a random graph with so many edges."""
    graph = _connected(min(size // 2, 8), size, random)
    inside = ((tuple(int(nodes >= {*edge}) for edge in graph.edges), nodes) for nodes in _subsets(graph))
    return _system(((a, "<=", len(nodes) - 1) for a, nodes in inside), random)


def polymatroid_intersection(size: int, random: Random) -> System:
    """The common points of two polymatroids, each a sum of coverage functions on blocks of five."""
    rows: list[_Row] = []
    for _ in range(2):
        order, covers = random.sample(range(size), size), [random.sample(range(4), 2) for _ in range(size)]
        for start in range(0, size, 5):
            for own in _subsets(order[start : start + 5]):
                rank = len({point for j in own for point in covers[j]}) - 1
                rows.append((_flags(own, range(size)), "<=", rank))
    return _system(rows, random)


def _arcs(nodes: int, count: int, random: Random, *, acyclic: bool = False) -> list[tuple[int, int]]:
    """A digraph in which node 0 reaches all."""
    arcs = {(random.randrange(max(head - 3, 0), head), head) for head in range(1, nodes)}
    while len(arcs) < count:
        tail, head = random.sample(range(nodes), 2)
        arcs.add((min(tail, head), max(tail, head)) if acyclic else (tail, head))
    return sorted(arcs)


def _entering(nodes: set[int], arcs: Iterable[tuple[int, int]]) -> set[tuple[int, int]]:
    return {(tail, head) for tail, head in arcs if head in nodes and tail not in nodes}


def _dicuts(nodes: int, arcs: Sequence[tuple[int, int]]) -> list[set[tuple[int, int]]]:
    closed = (own for own in _subsets(range(nodes)) if not _entering(set(range(nodes)) - own, arcs))
    return [cut for own in closed if (cut := _entering(own, arcs))]


def rooted_cuts(size: int, random: Random) -> System:
    """The cuts that an arborescence of a random digraph must enter (Fulkerson)."""
    arcs = _arcs(nodes := min(size // 2, 10), size, random)
    return _covering((_entering(own, arcs) for own in _subsets(range(1, nodes))), arcs, random)


def arborescences(size: int, random: Random) -> System:
    """Each arborescence of a random digraph is hit (Edmonds)."""
    arcs = _arcs(min(size // 2, 10), size, random)
    digraph = nx.DiGraph(arc for arc in arcs if arc[1])
    choices: list[list[tuple[int, int]]] = [[]]
    for head in sorted(set(digraph) - {0}):
        choices = [[*chosen, arc] for chosen in choices for arc in digraph.in_edges(head)]
    return _covering((own for own in choices if nx.is_arborescence(nx.DiGraph(own))), arcs, random)


def dicuts(size: int, random: Random) -> System:
    """Each directed cut of a random acyclic digraph is hit (Lucchesi and Younger)."""
    arcs = _arcs(nodes := min(size // 2 + 1, 13), size, random, acyclic=True)
    return _covering(_dicuts(nodes, arcs), arcs, random)


def dijoins(size: int, random: Random) -> System:
    """Each dijoin of a random acyclic digraph is hit, which is not always TDI (Schrijver)."""
    arcs = _arcs(nodes := min(size // 2 + 1, 13), size, random, acyclic=True)
    joins = {frozenset[tuple[int, int]]()}
    for cut in sorted(_dicuts(nodes, arcs), key=len):
        kept = {join for join in joins if join & cut}
        grown = {join | {arc} for join in joins - kept for arc in cut}
        joins = kept | {join for join in grown if not any(other <= join for other in kept)}
    return _covering(joins, arcs, random)


def paths(size: int, random: Random) -> System:
    """Each path between two nodes of a random graph is hit (Menger)."""
    graph = _connected(size // 2, size, random)
    ends = sorted(graph, key=graph.degree)[-2:]
    found = (map(frozenset, path) for path in nx.all_simple_edge_paths(graph, *ends))
    return _covering(found, list(map(frozenset, graph.edges)), random)


def _cut(nodes: set[int], graph: nx.Graph) -> set[tuple[int, int]]:
    return {edge for edge in graph.edges if len(nodes & {*edge}) == 1}


def cuts(size: int, random: Random) -> System:
    """Each cut between two nodes of a random graph is hit."""
    graph = _connected(nodes := min(size // 2, 12), size, random)
    return _covering((_cut(own, graph) for own in _subsets(range(1, nodes)) if 1 in own), graph.edges, random)


def t_cuts(size: int, random: Random) -> System:
    """Each T-cut of a random graph is hit, which is TDI without an odd K4 minor (Seymour)."""
    graph = _connected(nodes := min(2 * size // 3, 12), size, random)
    terminals = set(random.sample(range(nodes), random.choice([4, 6])))
    odd = (own for own in _subsets(range(1, nodes)) if len(own & terminals) % 2)
    return _covering((_cut(own, graph) for own in odd), graph.edges, random)


def matching_cone(size: int, random: Random) -> System:
    """Whether the matchings of a random cubic graph, each with a further 1, are a Hilbert basis."""
    edges = list(nx.random_regular_graph(3, 2 * (size // 3), random).edges)
    found: list[list[tuple[int, int]]] = [[]]
    for edge in edges:
        found += [[*own, edge] for own in found if not any({*edge} & {*other} for other in own)]
    return _system((((1, *_flags(own, edges)), "<=", 0) for own in found), random, signs=False)


def stable_set_cone(size: int, random: Random) -> System:
    """Whether the stable sets of a random graph, each with a further 1, are a Hilbert basis."""
    found = [[], *nx.enumerate_all_cliques(nx.gnp_random_graph(size, 0.4, random))]
    return _system((((1, *_flags(own, range(size))), "<=", 0) for own in found), random, signs=False)


def cycle_cone(size: int, random: Random) -> System:
    """Whether the cycles of a random cubic graph are a Hilbert basis."""
    graph = nx.random_regular_graph(3, 2 * (size // 3), random)
    edges = list(map(frozenset, graph.edges))
    return _system(((_flags(own, edges), "<=", 0) for own in _cycles(graph)), random, signs=False)


def odd_cycles(size: int, random: Random) -> System:
    """Each odd cycle of a random graph is hit, which is TDI without an odd K4 minor (Seymour)."""
    graph = _connected(2 * size // 3, size, random)
    return _covering(
        (own for own in _cycles(graph) if len(own) % 2), list(map(frozenset, graph.edges)), random
    )


def _cycles(graph: nx.Graph) -> Iterator[set[frozenset[int]]]:
    return (set(map(frozenset, pairwise([*nodes, nodes[0]]))) for nodes in nx.simple_cycles(graph))


def cut_cone(size: int, random: Random) -> System:
    """Whether the cuts of a random graph are a Hilbert basis."""
    graph = _connected(nodes := min(size // 2, 9), size, random)
    found = (_flags(_cut(own, graph), graph.edges) for own in _subsets(range(1, nodes)))
    return _system(((a, "<=", 0) for a in found), random, signs=False)


def random_covering(size: int, random: Random) -> System:
    """Random sets of three to five elements are hit."""
    sets = (random.sample(range(size), random.randint(3, 5)) for _ in range(8 * size))
    return _covering(sets, range(size), random)


def random_packing(size: int, random: Random) -> System:
    """Random sets of five elements hold at most one or two each."""
    sets = (random.sample(range(size), 5) for _ in range(size))
    return _system(((_flags(own, range(size)), "<=", random.randint(1, 2)) for own in sets), random)


def random_cone(size: int, random: Random) -> System:
    """Whether the unit vectors and sparse random vectors in a halfspace are a Hilbert basis."""
    entries = [0] * size + [1, 1, 1, -1, 2]
    vectors = (tuple(random.choices(entries, k=size)) for _ in range(size))
    return _system(((a, ">=", 0) for a in vectors if sum(a) > 0), random)


def small_integers(size: int, random: Random) -> System:
    """Random rows with entries from -2 to 2."""
    vectors = (tuple(random.choices(range(-2, 3), k=size)) for _ in range(4 * size))
    return _system(((a, "<=", random.randint(0, 5)) for a in vectors), random)


def product(size: int, random: Random) -> System:
    """Matching systems of random graphs with ten edges, on separate variables."""
    rows: list[_Row] = []
    for start in range(0, size, 10):
        for row in edmonds(10, random):
            *a, b = map(int, row.to_vector())
            rows.append(((*[0] * start, *a, *[0] * (size - start - 10)), "<=", b))
    return _system(rows, random, signs=False)


FAMILIES = [
    Family(antihole, ("tdi",), sizes=(20, 25, 28)),
    *(
        Family(family, ("tdi",), sizes=(20, 25, 30))
        for family in (co_bipartite, co_line_graph, comparability, chordal, random_cliques)
    ),
    *(
        Family(family, ("tdi",), sizes=(15, 20, 25))
        for family in (edmonds, forests, polymatroid_intersection, rooted_cuts, arborescences, dicuts)
    ),
    *(Family(family, ("tdi",), sizes=(15, 20, 25)) for family in (dijoins, paths, cuts, t_cuts, cut_cone)),
    *(Family(family, ("tdi",), sizes=(15, 18, 21)) for family in (stable_set_cone, cycle_cone, odd_cycles)),
    Family(matching_cone, ("tdi",), sizes=(12, 15, 18)),
    *(
        Family(family, ("tdi",), sizes=(15, 22, 30))
        for family in (random_covering, random_packing, random_cone, small_integers)
    ),
    Family(product, ("tdi",), sizes=(20, 30, 40)),
]
