"""What a function returns for an input is proved about that input, however it is given and however large."""

import pickle

import pytest

import lgoint as lg

ROWS = "0 <= 2x <= 3; 0 <= y <= 1; x <= 7"
INPUTS = {
    "text": ROWS,
    "program": f"max x + y; {ROWS}; int x",
    "rows": lg.Polyhedron(ROWS),
    "generators": lg.Polyhedron.from_generators([[0, 0], ["3/2", 0], [0, 1], [0, "1/2"]], variables="x y"),
    "huge": "max x + 1e5000 y; 0 <= 1e5000 x <= 1; 0 <= y <= 1",
}
PLAIN = """branch_and_bound chvatal_closure chvatal_closures chvatal_rank count_lattice_points describe
explain_hull facet_classes implicit_equations integer_hull irreducible_infeasible_subsystem is_integral
minimal_tdi_system polar polar_cone remove_redundancy solve symmetry_group
vertex_classes volume"""
CALLS = {name: getattr(lg, name) for name in PLAIN.split()} | {
    "worst_case_gap": lambda P: lg.worst_case_gap(P, sense="max"),
    "worst_gap_at": lambda P: lg.worst_gap_at(P, lg.Polyhedron(P).vertices, sense="max"),
    "project": lambda P: lg.project(P, "y"),
    "fourier_motzkin": lambda P: lg.fourier_motzkin(P, "y"),
    "classify_inequality": lambda P: lg.classify_inequality(P, "x <= 1"),
    "membership": lambda P: lg.membership(P, [1, 1]),
    "containment": lambda P: lg.containment("x = 0; y = 0", P),
    "equality": lambda P: lg.equality(P, "x + y <= 1"),
    "compare_relaxations": lambda P: lg.compare_relaxations(P, "x + y <= 1"),
}
OF_MATRICES = """hermite_normal_form smith_normal_form hilbert_basis is_hilbert_basis is_equimodular
is_unimodular largest_subdeterminant is_totally_unimodular"""


@pytest.mark.filterwarnings("ignore::lgoint.InputWarning")
@pytest.mark.parametrize("form", INPUTS)
@pytest.mark.parametrize("name", CALLS)
def test_a_result_is_proved_about_its_input_and_no_other(name, form):
    result = CALLS[name](INPUTS[form])
    verification = lg.verify(result, INPUTS[form])
    assert verification, str(verification)
    assert not lg.verify(result, lg.Polyhedron("0 <= x, y <= 5"))


@pytest.mark.parametrize("form", ["text", "program", "huge"])
@pytest.mark.parametrize("ask", [lg.is_tdi, lg.is_box_tdi, lg.is_totally_unimodular, lg.integrality_gap])
def test_likewise_for_the_rows_as_written(ask, form):
    problem = f"max x; {ROWS}" if form == "text" else INPUTS[form]
    assert lg.verify(ask(problem), problem)


def test_a_count_of_5000_digits():
    assert lg.verify(lg.count_lattice_points("0 <= x <= 1e5000; 0 <= y <= 1"))


@pytest.mark.parametrize("entry", [2, 10**5000], ids=["small", "huge"])
@pytest.mark.parametrize("name", OF_MATRICES.split())
def test_likewise_for_matrices(name, entry):
    result = getattr(lg, name)([[entry, 0], [0, 3]])
    assert lg.verify(result, [[entry, 0], [0, 3]])
    assert not lg.verify(result, [[1, 1], [0, 3]])


@pytest.mark.parametrize("point", [[3, 1], [1, 0]])
def test_lattice_membership_is_about_the_generators(point):
    verdict = lg.lattice_membership([[1, 1], [1, -1], [2, 0]], point)
    assert str(tuple(point)) in lg.verify(verdict, [[1, 1], [1, -1], [2, 0]]).proved
    assert not lg.verify(verdict, [[1, 1], [1, -1], [1, 0]])


@pytest.mark.parametrize(("name", "claim"), [("project", "projection"), ("polar", "polar")])
def test_the_result_of_an_operation_remembers_it_and_is_a_plain_polyhedron(name, claim):
    result = CALLS[name](ROWS)
    copy = lg.Polyhedron(result)
    assert (type(result), result, result.to_json()) == (lg.Polyhedron, copy, copy.to_json())
    assert lg.verify(result, ROWS).claim == lg.verify(pickle.loads(pickle.dumps(result)), ROWS).claim == claim
    assert lg.verify(result).claim == "polyhedron"
    assert lg.verify(lg.certificate(result), result)
    assert lg.verify(result, result)


def test_other_operations_say_what_their_certificate_is_about():
    assert "only that the descriptions" in lg.verify(lg.recession_cone(ROWS), ROWS).failure
