import json
from fractions import Fraction
from itertools import combinations, permutations, product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.exact.linalg import rank
from lgoint.exact.vectors import combination, dot, is_integer_vector
from lgoint.hilbert import holes, subdivision
from lgoint.hilbert.question import hilbert_basis
from lgoint.lp.solver import solve_lp
from lgoint.mip.question import solve
from lgoint.model.coerce import as_program
from lgoint.model.program import Program
from lgoint.model.system import System
from lgoint.polyhedra.polyhedron import Polyhedron
from lgoint.runtime.errors import InputError, LimitReached
from lgoint.tdi import walk
from lgoint.tdi.dual import integer_dual
from lgoint.tdi.generators import is_hilbert_basis
from lgoint.tdi.question import is_tdi
from lgoint.unimodular.question import is_totally_unimodular
from tests.strategies import huge_integers, matrices, substitute, systems, unimodular_matrices, vectors
from tests.tdi_systems import forests, holes_at_vertices, matchings, scaled

entries = st.sampled_from([0, 0, 1, 1, -1, -1, 2, -2, 3, Fraction(1, 2), Fraction(-1, 2), Fraction(2, 3)])
rational_systems = systems(max_variables=3, max_rows=5, entries=entries)
integer_systems = systems(max_variables=3, max_rows=4, entries=st.integers(-2, 2))


def has_integer_dual_optimum(system, objective):
    """The definition, by integer programming; also true where the maximum is not finite."""
    primal = solve_lp(Program(system, objective))
    if primal.status != "optimal" or not system.rows:
        return True
    count = len(system)
    rows = [(column, "=", c) for column, c in zip(zip(*system.A, strict=True), objective, strict=True)]
    rows.append((system.b, "=", primal.value))
    for i, row in enumerate(system.rows):
        if row.relation != "=":
            rows.append(([row.sign * (k == i) for k in range(count)], ">=", 0))
    A, relations, b = zip(*rows, strict=True)
    return solve(Program(System(A, b, relations), integers=True)).status == "optimal"


def check_witness(verdict):
    system, witness = verdict.system, verdict.certificate
    c, y = witness.objective, witness.dual
    assert is_integer_vector(c)
    assert not is_integer_vector(y)
    assert all(row.holds_at(witness.point) for row in system.rows)
    assert witness.tight_rows == tuple(
        i for i, row in enumerate(system.rows) if row.slack(witness.point) == 0
    )
    assert combination(y, system.A, len(c)) == c
    assert all(
        row.relation == "=" or row.sign * weight >= 0 for row, weight in zip(system.rows, y, strict=True)
    )
    assert dot(y, system.b) == dot(c, witness.point) == witness.value
    normals = [system.rows[i].to_vector()[:-1] for i in witness.tight_rows]
    if witness.grading is not None:
        assert all(dot(witness.grading, normal) >= 0 for normal in normals)
        normals = [normal for normal in normals if dot(witness.grading, normal) == 0]
        assert (dot(witness.grading, c) == 0) == (witness.farkas is not None)
    if witness.farkas is not None:
        assert is_integer_vector(dot(witness.farkas, normal) for normal in normals)
        assert dot(witness.farkas, c).denominator > 1
    else:
        assert not has_integer_dual_optimum(system, c)
    assert str(verdict).startswith("Not TDI")


def check_against_the_definition(system):
    verdict = is_tdi(system)
    if verdict:
        radius = 1 if len(system.variables) > 2 else 2
        box = product(range(-radius, radius + 1), repeat=len(system.variables))
        assert all(has_integer_dual_optimum(system, c) for c in box)
    else:
        check_witness(verdict)


def giles_pulleyblank(system):
    """At each minimal face, the inequalities of the Hilbert basis of its normal cone."""
    rows = set()
    for point in Polyhedron(system).vertices:
        tight = [row for row in system.rows if row.slack(point) == 0]
        normals = [row.to_vector()[:-1] for row in tight]
        basis = hilbert_basis(
            normals + [[-a for a in row.coefficients] for row in tight if row.relation == "="]
        )
        opposite = [tuple(-a for a in line) for line in basis.lines]
        rows |= {(*a, dot(a, point)) for a in (*basis, *basis.lines, *opposite)}
    rows = sorted(rows)
    return System([row[:-1] for row in rows], [row[-1] for row in rows], variables=system.variables)


@given(rational_systems)
def test_against_the_definition(system):
    check_against_the_definition(system)


@given(st.integers(1, 3).flatmap(lambda n: matrices(n, n + 1, 6, entries)))
def test_cones_against_the_definition(A):
    check_against_the_definition(System(A, [0] * len(A)))


@given(st.lists(st.tuples(st.integers(1, 4), st.integers(0, 4)), min_size=1, max_size=6), st.integers(1, 3))
def test_plane_cones_against_listing_all_sums(rows, denominator):
    """Both entries of a basis vector are at most 8, and sums only grow."""
    limit, sums = 8 * denominator, {(0, 0)}
    for a, b in rows:
        sums = {(x + k * a, y + k * b) for x, y in sums for k in range((limit - x) // a + 1)}
    slopes = [Fraction(b, a) for a, b in rows]
    cone = [(x, y) for x in range(1, 9) for y in range(9) if min(slopes) <= Fraction(y, x) <= max(slopes)]
    system = System([[Fraction(entry, denominator) for entry in row] for row in rows], [0] * len(rows))
    assert bool(is_tdi(system)) == all((denominator * x, denominator * y) in sums for x, y in cone)


@given(rational_systems, st.data())
def test_order_duplicates_and_unimodular_maps_do_not_matter(system, data):
    size = len(system.variables)
    shuffled = System.from_rows(data.draw(st.permutations(system.rows + system.rows[:1])), system.variables)
    matrix, shift = (
        data.draw(unimodular_matrices(size, huge_integers)),
        data.draw(vectors(size, huge_integers)),
    )
    verdict = is_tdi(substitute(shuffled, matrix, shift))
    assert bool(verdict) == bool(is_tdi(system))
    if not verdict:
        check_witness(verdict)


@given(integer_systems, st.data())
def test_what_keeps_a_system_tdi(system, data):
    tdi = giles_pulleyblank(system)
    assume(tdi.rows)
    assert is_tdi(tdi)
    weights = data.draw(vectors(len(tdi), st.sampled_from([0, 0, 1, Fraction(1, 2)])))
    valid = combination(weights, [row.to_vector() for row in tdi.rows], len(tdi.variables) + 1)
    assert is_tdi(System([*tdi.A, valid[:-1]], [*tdi.b, valid[-1]]))
    assert is_tdi(System(tdi.A, tdi.b, ["="] + ["<="] * (len(tdi) - 1)))
    if is_integer_vector(tdi.b):
        assert all(map(is_integer_vector, Polyhedron(tdi).vertices))


@given(integer_systems, st.integers(0, 100))
def test_the_giles_pulleyblank_system_is_minimal(system, choice):
    tdi = giles_pulleyblank(system)
    assume(tdi.rows and Polyhedron(tdi).dimension == len(tdi.variables))
    dropped = choice % len(tdi)
    rest = System.from_rows(tdi.rows[:dropped] + tdi.rows[dropped + 1 :], tdi.variables)
    assert Polyhedron(rest) != Polyhedron(tdi) or not is_tdi(rest)


@given(matrices(2, 3, 4, st.integers(0, 6)), st.integers(0, 100))
def test_holes_are_found_in_subdivided_cones(tails, choice):
    rays = [(5 + k, *tail) for k, tail in enumerate(tails)]
    basis = list(hilbert_basis(rays))
    with pytest.MonkeyPatch.context() as patch:
        for module in (holes, subdivision):
            patch.setattr(module, "largest_plain_volume", lambda dimension: 10)
        assert holes.find_hole(basis, 3) is None
        del basis[choice % len(basis)]
        assert holes.find_hole(basis + [tuple(2 * a for a in ray) for ray in rays], 3) is not None


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x + y <= 0; x - y <= 0", False),
        ("x + y <= 0; x - y <= 0; x <= 0", True),
        ("2x <= 0; -3x <= 0", True),
        ("x/2 <= 1/2; -x <= 0", True),
        ("2x <= 2; -x <= 0", False),
        ("2/5 x <= 0; 3/5 x <= 0", True),
        ("3/5 x <= 0; 4/5 x <= 0", False),
        ("2x = 0; x + y <= 0; y <= 0", False),
        ("x = 0; x/2 + y <= 0; 2y <= 0; 3y <= 0", False),
        ("0x <= 0; 0x <= 1", True),
    ],
)
def test_small_systems(text, expected):
    verdict = is_tdi(text)
    assert bool(verdict) == json.loads(verdict.to_json())["tdi"] == expected
    check_against_the_definition(verdict.system)


def test_matchings_need_their_odd_sets():
    edges = list(combinations(range(4), 2))
    degrees = [[int(node in edge) for edge in edges] for node in range(4)]
    signs = [[-int(edge == other) for edge in edges] for other in edges]
    triangles = [[int(node not in edge) for edge in edges] for node in range(4)]
    check_witness(is_tdi(System(degrees + signs, [1] * 4 + [0] * 6)))
    assert is_tdi(System(degrees + triangles + signs, [1] * 8 + [0] * 6))


@pytest.mark.parametrize("method", ["walk", "conversion"])
@pytest.mark.parametrize(("system", "count"), [(matchings(6), 76), (forests(5), 291)])
def test_classes_count_all_minimal_faces(system, count, method, monkeypatch):
    monkeypatch.setattr(walk, "_WORK_BEFORE_SYMMETRIES", 1)
    monkeypatch.setattr(walk, "_WORK_OF_A_RUN", 1)
    verdict = is_tdi(system, method=method)
    assert verdict
    assert verdict.minimal_faces == count


@pytest.mark.parametrize("factor", [0, 2])
def test_each_odd_set_is_needed_as_written(factor):
    system = matchings(5)
    for index, row in enumerate(system):
        if len(row.terms) in (3, 10):
            check_witness(is_tdi(scaled(system, index, factor)))


@pytest.mark.parametrize("factor", [0, 2])
def test_no_comes_without_listing_all_faces(factor):
    """Each of the 40 further variables doubles their number."""
    last = f"{factor}x + {factor}y + {factor}z <= {factor}"
    cube = "; ".join(f"0 <= u{k} <= 1" for k in range(40))
    verdict = is_tdi(f"x + y <= 1; y + z <= 1; x + z <= 1; x, y, z >= 0; {last}; {cube}")
    assert verdict.minimal_faces is None
    assert verdict.is_feasible
    check_witness(verdict)


def test_too_many_faces_are_a_limit(monkeypatch):
    monkeypatch.setattr(walk, "_MOST_BYTES", 20_000)
    with pytest.raises(LimitReached, match=r"too many minimal faces.*Hilbert basis at"):
        is_tdi(forests(5))


@given(matrices(4, 1, 6, st.sampled_from([0, 0, 1, -1])), st.data())
def test_the_short_cut_takes_only_unimodular_matrices(A, data):
    verdict = is_tdi(System(A, data.draw(vectors(len(A), entries))))
    if verdict.reason:
        assert is_totally_unimodular(A)
        assert holes_at_vertices(verdict.system)[0] is False
        assert "totally unimodular" in str(verdict)


def test_flows_need_no_faces():
    arcs = list(permutations(range(7), 2))
    nodes = [[(node == u) - (node == v) for u, v in arcs] for node in range(7)]
    units = [[int(arc == other) for other in arcs] for arc in arcs]
    relations = ["="] * 7 + [">="] * len(arcs) + ["<="] * len(arcs)
    for supply, is_feasible in ((6, True), (7, False)):
        b = [supply, -supply, *[0] * (5 + len(arcs)), *[1] * len(arcs)]
        verdict = is_tdi(System(nodes + units + units, b, relations))
        assert verdict
        assert (verdict.is_feasible, verdict.reason is not None) == (is_feasible, is_feasible)


def check_integer_dual(result):
    system, y = result.system, result.dual
    assert all(type(weight) is int for weight in y)
    assert all(row.relation == "=" or row.sign * weight >= 0 for row, weight in zip(system, y, strict=True))
    assert combination(y, system.A, len(result.objective)) == result.objective
    assert dot(y, system.b) == result.value == dot(result.x, result.objective)
    assert all(row.holds_at(result.x) for row in system)


@given(rational_systems, st.data())
def test_integer_duals_exist_as_the_definition_says(system, data):
    objective = data.draw(vectors(len(system.variables), st.integers(-4, 4)))
    result, primal = integer_dual(system, objective), solve_lp(Program(system, objective))
    assert json.loads(result.to_json())["status"] == result.status
    assert str(result).startswith("The maximum" if primal.status == "optimal" else "The dual has no")
    if primal.status != "optimal":
        assert (result.status, result.dual) == (primal.status, None)
    elif has_integer_dual_optimum(system, objective):
        check_integer_dual(result)
    else:
        assert (result.status, bool(result)) == ("fractional", False)


@given(integer_systems, st.data())
def test_integer_duals_are_sparse(system, data):
    tdi = giles_pulleyblank(system)
    assume(tdi.rows and Polyhedron(tdi).dimension == len(tdi.variables))
    weights = data.draw(vectors(len(tdi), st.integers(0, 9) | huge_integers.map(abs)))
    result = integer_dual(tdi, combination(weights, tdi.A, len(tdi.variables)))
    check_integer_dual(result)
    assert sum(map(bool, result.dual)) <= 2 * rank(tdi.A) - 1


def test_an_integer_dual_for_matchings():
    check_integer_dual(integer_dual(matchings(6), [10**20 + k * k % 7 for k in range(15)]))
    assert integer_dual("max y; top: x <= 2; y >= 1", "3x - y").dual == (3, -1)


@given(matrices(3, 1, 7, st.integers(0, 3)), st.integers(0, 100))
def test_a_hilbert_basis_misses_what_is_taken_from_it(rays, choice):
    basis = list(hilbert_basis(rays))
    assert is_hilbert_basis(basis + list(rays))
    assume(basis)
    taken = basis.pop(choice % len(basis))
    vectors = [*basis, tuple(2 * a for a in taken), tuple(3 * a for a in taken)]
    verdict = is_hilbert_basis(vectors)
    assert not verdict
    assert combination(verdict.weights, vectors, 3) == verdict.missing_point
    assert not has_integer_dual_optimum(System(vectors, [0] * len(vectors)), verdict.missing_point)
    assert json.loads(verdict.to_json())["hilbert_basis"] is False


def test_what_is_a_hilbert_basis():
    assert is_hilbert_basis([])
    assert is_hilbert_basis([[0, 0]])
    assert is_hilbert_basis([[2], [-3]])
    assert is_hilbert_basis([["1/2", 0], [1, 1]])
    assert "These vectors are independent" in str(is_hilbert_basis([[1, 1], [1, -1]]))
    with pytest.raises(InputError, match="the vectors"):
        is_hilbert_basis([[1, 2], [3]])


def test_huge_determinants():
    huge = 2**80 + 1
    for rows in ([(1, 0), (1, huge)], [(1, 0), (1, 1), (1, huge)], [(0, 1), (1, 1), (huge, -1)]):
        assert is_tdi(System(rows, [0] * len(rows))).certificate.objective
    assert is_tdi(System([(0, 1), (1, 0), (huge, -1)], [0] * 3))
    assert is_tdi(System([(Fraction(1, huge), 0), (0, 1), (1, 1)], [0] * 3))
    scaled_down = [[Fraction(entry, huge) for entry in row] for row in [(1, 0), (1, 1), (1, huge)]]
    assert is_tdi(System(scaled_down, [0] * 3))


def test_explanations():
    text = str(is_tdi("top: x + y <= 0; y - x >= 0"))
    assert "The maximum of x is 0, at (x, y) = (0, 0)." in text
    assert "1/2 × (1, 1)    top: x + y <= 0" in text
    assert "independent" in text
    assert "vacuously" in str(is_tdi("2x <= -1; 2x >= 1"))
    assert "is integral" in str(is_tdi("0 <= x <= 1"))
    assert "need not be integral" in str(is_tdi("0 <= x <= 1/2"))


def test_what_is_taken():
    assert not is_tdi(as_program("max x; 2x <= 2"))
    assert is_tdi(System([], [], variables=["x"]))
    with pytest.raises(InputError, match="to_system"):
        is_tdi(Polyhedron("x <= 1"))
    with pytest.raises(LimitReached):
        is_tdi("x <= 1", time_limit=0)


def test_the_zero_objective_has_a_dual_without_constraints():
    assert str(integer_dual("0 <= x <= 1", [0])).endswith("the dual optimum is 0 on every constraint.")


@pytest.mark.parametrize(
    ("text", "remark"),
    [("x + y <= 1; x >= 0", "y has no lower bound"), ("x = 0.333333333; 3x = 1", "rounding of the data")],
)
@pytest.mark.filterwarnings("ignore::lgoint.InputWarning")
def test_a_dual_without_an_optimum_has_the_remark_of_the_primal(text, remark):
    assert remark in str(lg.solve(f"max x; {text}"))
    assert remark in str(integer_dual(text, "x"))


@pytest.mark.parametrize(
    ("text", "missing"), [("x + y <= 0; x - y <= 0", (1, 0)), ("x + y <= 0; x - y <= 0; x <= 0", None)]
)
def test_the_hilbert_basis_test_of_a_system_is_proved_about_that_system(text, missing):
    system = lg.System(text)
    verdict = is_hilbert_basis(system)
    assert (verdict.vectors, verdict.missing_point) == (system.A, missing)
    assert lg.verify(verdict, system)
    assert not lg.verify(verdict, "x <= 0; y <= 0")


@pytest.mark.parametrize("text", ["x <= 0; y <= 1", "x <= 0; y >= 0", "x <= 0; y = 0"])
def test_other_systems_stand_for_no_vectors(text):
    with pytest.raises(lg.InputError, match="but row 2 is y"):
        is_hilbert_basis(lg.System(text))
