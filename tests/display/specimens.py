"""An object of every public type."""

import dataclasses
from fractions import Fraction

import networkx as nx

import lgoint as lg
from lgoint.methods import PartialRun

ROWS = "land: 11x + 7y <= 37; -x + y <= 3/2; x, y >= 0"
LP = f"max 2x + 3y; {ROWS}"
IP = f"{LP}; int x, y"
SQUARE = "0 <= x, y <= 1"
CYCLING = """max 10a - 57b - 9c - 24d; a/2 - 11b/2 - 5c/2 + 9d <= 0; a/2 - 3b/2 - c/2 + d <= 0; a <= 1
a, b, c, d >= 0"""
ODD = [[1, 1, 0], [0, 1, 1], [1, 0, 1]]


def stopped(function, *arguments, **options):
    try:
        function(*arguments, **options)
    except lg.LimitReached as limit:
        return limit.partial
    raise AssertionError("no limit was reached")


def network(demand):
    graph = nx.DiGraph([("s", "a", {"capacity": 2, "weight": 1}), ("a", "t", {"capacity": 3, "weight": 2})])
    nx.set_node_attributes(graph, {"s": -demand, "t": demand}, "demand")
    return graph


def answers():
    m, cover, program = lg.methods, lg.families.vertex_cover(nx.cycle_graph(3)), lg.Program.parse(IP)
    of_rows = [
        lg.System.parse,
        lg.Polyhedron,
        lg.integer_hull,
        lg.explain_hull,
        lg.chvatal_closures,
        lg.chvatal_rank,
    ]
    of_rows += [lg.is_tdi, lg.is_box_tdi, lg.is_integral, lg.repair_tdi, lg.minimal_tdi_system, lg.describe]
    of_rows += [lg.decompose, lg.count_lattice_points, lg.incidence_matrix, lg.remove_redundancy, lg.volume]
    of_rows += [lg.irreducible_infeasible_subsystem, lg.implicit_equations, m.size_bounds]
    yield from (function(ROWS) for function in of_rows)
    yield from (f(SQUARE) for f in (lg.facet_classes, lg.vertex_classes, lg.ehrhart_quasipolynomial))
    yield from (f(IP) for f in (lg.solve, lg.integrality_gap, lg.branch_and_bound, lg.gomory_cutting_planes))
    yield lg.report(IP)
    yield from (f(LP) for f in (lg.solve, lg.standard_form, lg.strictly_complementary_pair, m.central_path))
    solvers = (m.simplex, m.dual_simplex, m.revised_simplex, m.fourier_motzkin, m.interior_point, m.ellipsoid)
    yield from (solver(LP, trace=True) for solver in solvers)
    yield m.ellipsoid(LP, variant="binary-search", trace=True)
    of_matrix = [lg.is_totally_unimodular, lg.is_equimodular, lg.largest_subdeterminant, lg.lattice_index]
    of_matrix += [lg.hermite_normal_form, lg.smith_normal_form, lg.hilbert_basis, lg.is_hilbert_basis]
    yield from (function(ODD) for function in of_matrix)
    yield from (cover, lg.worst_case_gap(cover), lg.closed_gap(IP, "x + y <= 4"), lg.gap_by_cut_family(IP))
    yield (at_points := lg.worst_gap_at("max x + y; 2x + 2y <= 3; x, y >= 0", ["1, 1/2", "0, 0"]))
    yield at_points.gaps[0]
    yield lg.hermite_normal_form([[2, 3], [4, 1]], trace=True)
    yield lg.hilbert_basis(ODD).decompose([1, 1, 1])
    yield from lg.minimal_faces(SQUARE)[:1]
    yield lg.is_box_tdi("x + 2y <= 0; y <= 0")
    yield (incidences := lg.graph_incidence_matrix(nx.cycle_graph(4)))
    yield lg.is_totally_unimodular(incidences)
    yield lg.is_totally_unimodular(ODD, method="hoffman-kruskal")
    yield m.simplex(CYCLING, trace=True)
    yield lg.konig(nx.cycle_graph(4))
    yield lg.farkas(ODD, [1, 1, -1])
    yield lg.integer_solutions("2x + 3y = 7")
    yield lg.lattice_membership(ODD, [1, 0, 0])
    yield lg.integer_dual(ROWS, [1, 1])
    yield lg.equality(ROWS, SQUARE)
    yield lg.membership(SQUARE, ["1/2", "1/3"])
    yield lg.classify_inequality(SQUARE, "x + y <= 2")
    yield lg.compare_relaxations(ROWS, SQUARE)
    yield lg.complementary_slackness(LP, [0, 0], [0, 0, 0, 0])
    yield lg.fourier_motzkin(ROWS, ["x"])
    yield from (lg.certificate(lg.solve(LP)), lg.verify(lg.solve(LP)))
    yield lg.sweep(abs, [-1, 2], workers=1)
    yield lg.PartialHull.of(program.system, None)
    yield stopped(lg.gomory_cutting_planes, IP, max_cuts=1)
    yield lg.PartialSolution(program, (0, 1), 3, Fraction(25, 2))
    yield PartialRun(1, m.simplex(LP, trace=True).steps[:1])
    yield m.gaussian_elimination(ODD, [1, 2, 3], trace=True)
    yield m.basic_solution(LP, m.simplex(LP).dictionary.basis)
    yield from (m.network_simplex(network(demand), trace=True) for demand in (2, 5))
    yield m.maximum_flow(network(0), "s", "t")
    yield (ball := m.Ellipsoid((0, 0), ((4, 0), (0, 4))))
    yield m.ellipsoid_search(lambda point: None, ball, inner_radius="1/10")
    yield m.separate_by_optimization(lambda c: [int(entry > 0) for entry in c], [2, 2])


def specimens():
    """The answers, and one of each further type that they hold."""
    found = list(answers())
    seen = set(map(type, found))

    def visit(part):
        if type(part) not in seen and hasattr(part, "_repr_mimebundle_"):
            seen.add(type(part))
            found.append(part)
        if dataclasses.is_dataclass(part):
            part = tuple(getattr(part, f.name) for f in dataclasses.fields(part) if f.name[0] != "_")
        elif isinstance(part, lg.ChvatalClosure):
            part = part.cuts
        if isinstance(part, tuple):
            for item in part:
                visit(item)

    visit(tuple(found))
    return found
