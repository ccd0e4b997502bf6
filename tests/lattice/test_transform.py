"""The normal forms of matrices that are too large for FLINT's own transform."""

import random
from itertools import pairwise

import pytest
from flint import fmpz_mat
from hypothesis import assume, given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.lattice import transform
from lgoint.lattice.hermite import row_hermite_form
from lgoint.lattice.modular import triangular_basis
from tests.strategies import huge_integers, matrices, small_integers

entries = st.sampled_from(
    [small_integers, st.sampled_from([0, 0, 0, 2, 6, -4]), small_integers | huge_integers]
)
any_matrices = st.tuples(st.integers(1, 4), entries).flatmap(lambda pair: matrices(pair[0], 1, 9, pair[1]))


def assert_is_transform(rows, basis, U):
    form = fmpz_mat(list(map(list, rows))).hnf()
    assert fmpz_mat(U) * fmpz_mat(list(map(list, rows))) == form
    assert list(map(list, basis)) == [row for row in form.tolist() if any(row)]
    assert abs(fmpz_mat(U).det()) == 1


@given(any_matrices)
def test_the_modular_form_is_flints(rows):
    rows, width = list(map(list, rows)), len(rows[0])
    assume(fmpz_mat(rows[:width]).rank() == width)
    assert triangular_basis(rows).tolist() == fmpz_mat(rows).hnf().tolist()[:width]


@given(any_matrices, st.sampled_from([None, 1, 2]))
def test_the_method_for_large_matrices_is_right_on_small_ones(rows, most_reduced):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(transform, "_FEW_ROWS", 0)
        patch.setattr(transform, "_FIRST_CONGRUENCES", 1)
        assert_is_transform(rows, *row_hermite_form(rows, most_reduced))


def test_a_rank_that_falls_modulo_the_prime_is_seen():
    rows = [(k, k + (2**61 - 1) * (k == 7)) for k in range(30)]
    assert_is_transform(rows, *row_hermite_form(rows))


@pytest.mark.parametrize("kind", ["dense", "sparse", "even", "low rank", "long entries"])
@pytest.mark.parametrize("shape", [(30, 30), (26, 80), (45, 28)])
def test_larger_matrices_have_flints_forms(kind, shape):
    rng, (height, width) = random.Random(kind), shape
    choices = {"sparse": [0] * 25 + [1, -1, 2], "long entries": [rng.getrandbits(40) for _ in range(50)]}
    A = [[rng.choice(choices.get(kind, range(-9, 10))) for _ in range(width)] for _ in range(height)]
    if kind == "even":
        A = [[(2, 6, 1)[i % 3] * entry for entry in row] for i, row in enumerate(A)]
    if kind == "low rank":
        A = (fmpz_mat([row[:15] for row in A]) * fmpz_mat(A[:15])).tolist()
        A = [list(map(int, row)) for row in A]
    H, U = lg.hermite_normal_form(A, style="rows")
    assert_is_transform(A, list(filter(any, H)), U)
    S, U, V = smith = lg.smith_normal_form(A)
    assert fmpz_mat(U) * fmpz_mat(A) * fmpz_mat(V) == fmpz_mat(S)
    assert abs(fmpz_mat(U).det()) == abs(fmpz_mat(V).det()) == 1
    factors = smith.invariant_factors
    assert [S[k][k] for k in range(len(factors))] == list(factors)
    assert not any(b % a for a, b in pairwise(factors))


def test_the_transform_of_a_wide_matrix_is_short():
    rng = random.Random(0)
    _, U = lg.hermite_normal_form([[rng.randint(-9, 9) for _ in range(100)] for _ in range(30)])
    assert max(abs(entry) for row in U for entry in row) < 1000
