"""The checker accepts the certificate of every result, about the problem that was asked."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.checker.vipr import check_vipr
from tests.strategies import huge_integers, matrices, small_integers, small_rationals, systems, vectors

any_numbers = st.one_of(small_rationals, small_rationals, huge_integers)


@st.composite
def programs(draw, entries=small_rationals):
    system = draw(systems(entries=entries))
    width = len(system.variables)
    objective, integers = draw(vectors(width, entries)), draw(vectors(width, st.booleans()))
    sense = draw(st.sampled_from(["max", "min"]))
    return lg.Program(
        system, objective, sense, integers=integers if any(integers) else None, constant=draw(small_rationals)
    )


@st.composite
def spans(draw):
    width = draw(st.integers(1, 3))
    parts = [draw(matrices(width, 0, most, small_rationals)) for most in (5, 3, 1)]
    return lg.Polyhedron.from_generators(*parts, variables="xyz"[:width].replace("", " "))


def assert_proved(result, problem):
    verification = lg.verify(result, problem, time_limit=20)
    assert verification, verification.failure
    assert verification.is_about_given_problem
    return verification


@given(st.one_of(programs(), programs(any_numbers)), st.booleans())
def test_solutions(program, relax):
    solution = lg.solve(program, relax=relax)
    assert not assert_proved(solution, program).recomputed
    if solution.status != "unbounded":
        text = lg.certificate(solution, program).to_vipr()
        assert check_vipr(text.splitlines(), solution.program)


@given(programs().filter(lambda program: any(program.objective)))
def test_gaps(program):
    assert_proved(lg.integrality_gap(program), program)


@given(st.integers(0, 4).flatmap(lambda width: matrices(width, 0, 4, any_numbers)))
def test_hermite_forms(A):
    assert_proved(lg.hermite_normal_form(A), A)


@given(st.one_of(systems(4, 7, any_numbers), systems(4, 7), spans()))
def test_polyhedra(source):
    polyhedron = lg.Polyhedron(source, engine="native")
    for result in (polyhedron, polyhedron.minimal_vrep, polyhedron.minimal_hrep):
        assert assert_proved(result, source).recomputed or polyhedron.is_empty


@given(st.one_of(programs(small_integers), programs(), spans()))
def test_hulls(problem):
    assert_proved(lg.integer_hull(problem), problem)


@pytest.mark.parametrize("integers", ["x", "y", ""])
def test_a_mixed_integer_hull_with_a_line(integers):
    assert lg.verify(lg.integer_hull("1 <= 4x + 6y <= 5", integers=integers))


def test_programs_without_rows_or_variables():
    for system in (lg.System([], [], variables="x"), lg.System([[]], [1]), lg.System([[]], [-1])):
        for result in (lg.solve(system), lg.Polyhedron(system), lg.integer_hull(system)):
            assert_proved(result, system)


@pytest.mark.parametrize(
    ("result", "problem", "part"),
    [
        (lambda: lg.solve("max x; 2x <= 3"), "max x; 4x <= 6", "row 1"),
        (lambda: lg.solve("max x; 2x <= 3; int x"), "max x; 2x <= 3", "the integer variables"),
        (lambda: lg.solve("max x; 2x <= 3"), "max x + 1; 2x <= 3", "the objective"),
        (lambda: lg.integer_hull("2x + y <= 3; int x"), "2x + y <= 3", "the integer variables"),
        (lambda: lg.hermite_normal_form([[2, 4]]), [[4, 2]], "the matrix"),
        (lambda: lg.Polyhedron("x <= 1"), "y <= 1", "the variables"),
    ],
)
def test_another_problem(result, problem, part):
    assert lg.verify(result(), problem).failure.endswith(f"they differ in {part}")


def test_a_relaxation_is_called_one():
    problem = "max x; 2x <= 3; int x"
    assert "linear relaxation" in lg.verify(lg.solve(problem, relax=True), problem).proved


@pytest.mark.parametrize("name", ["a.json", "a.json.gz", "a.vipr", "a.vipr.gz"])
def test_saving(tmp_path, name):
    program = lg.Program(lg.System([[2, 1], [0, 1]], [3, 0], ["<=", ">="], variables=["a b", "%"]), [1, 0])
    lg.certificate(lg.solve(program.with_integers(True))).save(tmp_path / name)
    assert lg.verify(tmp_path / name, program.with_integers(True))
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: lg.verify(3), "no certificate for"),
        (lambda: lg.verify("nowhere.json"), "no such file"),
        (lambda: lg.verify("a\0b"), "no such file"),
        (lambda: lg.verify("."), "cannot read it"),
        (lambda: lg.verify(lg.solve("x <= 1").to_json()), "not a certificate"),
        (lambda: lg.verify('{"kind": "certificate", "kind": 1}'), "repeats a key"),
        (lambda: lg.verify('{"a":' + "[" * 10**5), "depth of brackets"),
        (lambda: lg.verify(json.dumps({"kind": "certificate", "format_version": 2})), "format_version 1"),
        (lambda: lg.certificate(lg.solve("max x; x >= 0")).to_vipr(), "unbounded"),
        (lambda: lg.certificate(lg.Polyhedron("x >= 0")).to_vipr(), "only the proofs of solve"),
        (lambda: lg.certificate(lg.Polyhedron("x >= 0")).save("no/such/folder.json"), "cannot write"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(lg.InputError, match=cause):
        call()
