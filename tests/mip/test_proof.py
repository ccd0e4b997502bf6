"""Branch-and-bound proofs, held against the independent checker."""

import random
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.exact.vectors import identity
from lgoint.mip import bound_proof
from lgoint.mip.bound_proof import prove_bound
from lgoint.runtime.scheduler import finish
from tests.mip.samples import random_program
from tests.mip.test_solver import programs
from tests.strategies import huge_integers, small_integers, substitute, unimodular_matrices, vectors


def assert_proved(program):
    verification = lg.verify(lg.solve(program), program)
    assert verification, verification


@given(
    st.one_of(programs(), programs(mixed=False), programs(small_integers | huge_integers)),
    st.sampled_from(["max", "min"]),
)
def test_small_programs_of_every_kind(program, sense):
    assert_proved(lg.Program(program, sense=sense, constant=3))


@pytest.mark.parametrize("seed", range(25))
def test_larger_trees(seed):
    assert_proved(random_program(seed))


@given(programs())
def test_the_lattice_recursion_alone_completes_each_proof(program):
    def lattice_only(on_variables, steps, *_):
        return finish(steps)

    with patch.multiple(
        bound_proof,
        small_node_limit=lambda _: 1,
        _SHORT_PROOF=0,
        needs_no_lattice=lambda *_: False,
        race_searches=lattice_only,
    ):
        assert_proved(program)


@given(programs(mixed=False), st.data())
def test_thin_polyhedra_far_away(program, data):
    size = len(program.variables)
    matrix = data.draw(unimodular_matrices(size, st.integers(-1000, 1000)))
    system = substitute(program.system, matrix, data.draw(vectors(size, huge_integers)))
    objective = [sum(program.objective[i] * matrix[i][j] for i in range(size)) for j in range(size)]
    assert_proved(lg.Program(system, objective, integers=True))


@pytest.mark.parametrize(
    "text",
    [
        "min z; 2x - 2y = 1; z >= 0; int x, y",
        "max x; 1 <= 3x - 3y <= 2; int x, y",
        "x + y = 2z; x - y = 2w + 1; int x, y, z, w",
        "12223a + 12224b + 36674c + 61119d + 85569f = 89643481; a, b, c, d, f >= 0; int a, b, c, d, f",
    ],
)
def test_infeasibility_that_branching_on_variables_cannot_show(text):
    assert lg.solve(text).status == "infeasible"
    assert_proved(lg.Program.parse(text))


@pytest.mark.parametrize("bound", [None, 15])
def test_a_false_claim_gets_no_proof(bound):
    with pytest.raises(lg.InputError, match="better point"):
        prove_bound(lg.Program.parse("max 5x + 3y; 11x + 7y <= 37; x, y >= 0; int x, y"), bound)


def test_parity_in_many_variables():
    odd_cycle = "; ".join(f"x{j} + x{(j + 1) % 21} - 2y{j} = 1" for j in range(21))
    assert_proved(lg.Program(odd_cycle, integers=True))
    names = [f"x{j}" for j in range(30)]
    jeroslow = lg.solve(f"min z; z + 2({' + '.join(names)}) = 31; bin z, {', '.join(names)}")
    assert jeroslow.value == 1
    assert lg.verify(jeroslow)


@pytest.mark.parametrize("seed", range(12))
def test_the_lattice_recursion_rounds_an_integral_objective(seed):
    rng = random.Random(seed)
    weights, costs = ([rng.randint(20, 90) for _ in range(4)] for _ in range(2))
    system = lg.System([weights, *identity(4)], [rng.randint(500, 900), 0, 0, 0, 0], ["<=", *[">="] * 4])
    with patch.multiple(
        bound_proof, _SHORT_PROOF=0, race_searches=lambda on_variables, steps, *_: finish(steps)
    ):
        assert_proved(lg.Program(system, costs, integers=True))
