"""TDI, total unimodularity and Hilbert bases: true answers pass, and false ones fail with any proof."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.checker.signing import is_totally_unimodular
from lgoint.exact.linalg import determinant
from lgoint.exact.vectors import combination
from lgoint.tdi.result import FractionalDual
from tests.strategies import (
    huge_integers,
    matrices,
    small_rationals,
    substitute,
    systems,
    unimodular_matrices,
)

signs = st.sampled_from([0, 0, 1, -1])
R10 = [[1, -1, 0, 0, -1], [-1, 1, -1, 0, 0], [0, -1, 1, -1, 0], [0, 0, -1, 1, -1], [-1, 0, 0, -1, 1]]


@st.composite
def cones(draw):
    """All rows are tight at the origin, so they are seldom independent."""
    entries = draw(st.sampled_from([signs, st.integers(0, 3), st.integers(-1, 4), small_rationals]))
    width = draw(st.integers(1, 3))
    A = draw(matrices(width, width + 1, width + 3, entries))
    return lg.System(A, [0] * len(A), [draw(st.sampled_from(["<="] * 5 + [">=", "="])) for _ in A])


def claiming_yes(system, combinations=()):
    answer = {"tdi": True, "minimal_faces": len(lg.Polyhedron(system).vertices)}
    return lg.Certificate("tdi", system, answer, {"combinations": combinations})


@given(systems(entries=small_rationals) | systems(entries=signs))
def test_tdi_verdicts_pass_and_a_false_yes_fails(system):
    verdict = lg.is_tdi(system)
    assert lg.verify(verdict, system)
    assert verdict or not lg.verify(claiming_yes(system))


@given(cones(), st.data())
def test_tdi_of_cones_in_any_lattice_basis(system, data):
    moved = substitute(system, data.draw(unimodular_matrices(len(system.variables), huge_integers)))
    for rows in (system, moved):
        verdict = lg.is_tdi(rows)
        assert lg.verify(verdict)
        assert verdict or not lg.verify(claiming_yes(rows))


@pytest.mark.parametrize(
    "text",
    [
        "x <= 0; x + 2y <= 0; 2x + 3y <= 0",
        "2x <= 0; 3x <= 0",
        "2x + z <= 0; 3x <= 0; z = 0",
        "2x <= 0; 3x <= 0; 2y <= 0; -3y <= 0",
        "2/3 x <= 0; 7/3 x <= 0; y/2 = 0",
    ],
)
def test_a_no_without_a_farkas_vector_has_separators_or_a_branching_proof(text):
    verification = lg.verify(lg.is_tdi(text))
    assert "not totally" in verification.proved
    assert ("branch-and-bound" if "/" in text else "inequalities") in verification.steps[-1]
    assert not verification.recomputed


def test_a_branching_proof_does_not_carry_over_to_a_tdi_system():
    proof = lg.certificate(lg.is_tdi("2x <= 0; 3x <= 0"))
    witness = proof.answer["certificate"] | {"tight_rows": [0, 1, 2], "dual": ["1/2", "0", "0"]}
    system = lg.System.parse("2x <= 0; 3x <= 0; x <= 0")
    for tight in ([0, 1], [0, 1, 2]):
        answer = {"tdi": False, "certificate": witness | {"tight_rows": tight}}
        assert not lg.verify(replace(proof, problem=system, answer=answer))


@pytest.mark.parametrize("grading", [None, (0, 0), (0, 1), (0, -1), (1, 0)])
def test_a_grading_cannot_hide_the_row_that_mends_a_system(grading):
    verdict = lg.is_tdi("2x <= 0; x + y <= 0; -y <= 0")
    half = Fraction(1, 2)
    witness = FractionalDual((1, 0), (0, 0), 0, (0, 1, 2), (half, 0, 0), grading, (half, 0))
    assert verdict
    assert not lg.verify(replace(verdict, certificate=witness))


def test_fractional_rows_need_their_combinations():
    system = lg.System.parse("2/5 x <= 0; 3/5 x <= 0")
    proof = lg.certificate(lg.is_tdi(system))
    assert proof.proof["combinations"]
    assert lg.verify(proof)
    assert not lg.verify(claiming_yes(system))


def test_short_fractional_rows_fill_a_huge_simplex():
    assert lg.verify(lg.is_tdi("x/1000000000 <= 0; x/1000000000 + y <= 0; x + y <= 0"))


def test_a_combination_counts_only_where_its_rows_are_tight():
    system = lg.System.parse("2x <= 0; 3x <= 0; x <= 1")
    assert not lg.verify(claiming_yes(system, [["0", "0", "1"]]))
    assert not lg.verify(claiming_yes(system, [["1/2", "0", "0"]]))
    assert not lg.verify(claiming_yes(system, [["-1", "1", "0"]]))


def by_all_minors(A):
    return all(
        abs(determinant([[A[i][j] for j in columns] for i in rows])) <= 1
        for size in range(1, len(A) + 1)
        for rows in combinations(range(len(A)), size)
        for columns in combinations(range(len(A[0])), size)
    )


@given(st.integers(0, 5).flatmap(lambda width: matrices(width, 0, 5, signs)))
def test_total_unimodularity_is_that_of_the_definition(A):
    truth = by_all_minors(A)
    assert is_totally_unimodular(tuple(A)) == truth
    assert (
        bool(lg.verify(lg.Certificate("total-unimodularity", tuple(A), {"totally_unimodular": True})))
        == truth
    )
    for method in ("auto", "ghouila-houri", "hoffman-kruskal"):
        assert lg.verify(lg.is_totally_unimodular(A, method=method), A)


def test_each_change_of_one_entry_of_r10():
    for i in range(5):
        for j in range(5):
            for entry in (0, 1, -1):
                A = tuple(
                    tuple(entry if (k, m) == (i, j) else a for m, a in enumerate(row))
                    for k, row in enumerate(R10)
                )
                assert is_totally_unimodular(A) == bool(lg.is_totally_unimodular(A))


@pytest.mark.parametrize("entry", [2, Fraction(1, 2), 2**70])
@pytest.mark.parametrize("method", ["auto", "hoffman-kruskal"])
def test_an_entry_beyond_1(entry, method):
    verdict = lg.is_totally_unimodular([[1, entry]], method=method)
    assert lg.verify(verdict)
    assert not lg.verify(replace(verdict, certificate=None))


@pytest.mark.parametrize("size", [60, 61])
def test_long_cycles(size):
    A = tuple(tuple(int((j - i) % size < 2) for j in range(size)) for i in range(size))
    assert is_totally_unimodular(A) == (size % 2 == 0)


BARE_YES = lg.Certificate("total-unimodularity", R10, {"totally_unimodular": True})


def test_the_number_of_bases_is_checked_and_a_recomputation_is_said():
    verdict = lg.is_totally_unimodular(R10, method="hoffman-kruskal")
    assert lg.verify(verdict).proved.endswith("the number of bases of [I A] is 162")
    assert not lg.verify(replace(verdict, bases=161))
    assert "Ghouila-Houri" in lg.verify(BARE_YES).recomputed[0]


def test_too_large_a_recomputation_is_unknown(monkeypatch):
    intervals = tuple(tuple(int(0 <= j - i < 7) for j in range(46)) for i in range(40))
    with pytest.raises(lg.LimitReached, match=r"too many sets of rows.*neither accepted nor rejected"):
        lg.verify(lg.Certificate("total-unimodularity", intervals, {"totally_unimodular": True}))
    monkeypatch.setattr("lgoint.checker.case.DEFAULT_SECONDS", 0)
    with pytest.raises(lg.LimitReached, match="unless a time limit is given"):
        lg.verify(BARE_YES)
    assert lg.verify(BARE_YES, time_limit=600)


def test_the_rows_for_given_generators_are_recomputed_within_the_allowance(monkeypatch):
    triangle = lg.Polyhedron.from_generators([(0, 0), (2, 0), (0, 3)])
    certificate = lg.certificate(lg.integer_hull(triangle), triangle)
    assert "the constraints in the proof" in lg.verify(certificate).recomputed[0]
    monkeypatch.setattr("lgoint.checker.case.DEFAULT_SECONDS", 0)
    with pytest.raises(lg.LimitReached, match="has to recompute that the constraints in the proof"):
        lg.verify(certificate)


@given(st.integers(1, 3).flatmap(lambda width: matrices(width, 0, 4, small_rationals)) | cones(), st.data())
def test_only_the_hilbert_basis_passes(cone, data):
    result = lg.hilbert_basis(cone)
    basis, lines = result.basis, result.lines
    assert lg.verify(result, cone)
    false = []
    if basis:
        k = data.draw(st.integers(0, len(basis) - 1))
        rest, width = basis[:k] + basis[k + 1 :], len(basis[0])
        total = combination((1, 1), (basis[0], basis[k]), width)
        negated = combination((-1,), (basis[k],), width)
        for wrong in (rest, (*basis, total), (*rest, total), (*basis, basis[k]), (*basis, negated)):
            false.append(replace(result, basis=wrong))
        shifted = tuple(combination((1, *[5] * len(lines)), (vector, *lines), width) for vector in basis)
        assert lg.verify(replace(result, basis=shifted))
    if lines:
        doubled = tuple(2 * entry for entry in lines[0])
        false += [replace(result, lines=wrong) for wrong in (lines[1:], (doubled, *lines[1:]), lines * 2)]
        false.append(replace(result, basis=(*basis, lines[0])))
    assert not any(map(lg.verify, false))


def test_a_huge_simplex_is_subdivided():
    a, b = 1, 1
    for _ in range(100):
        a, b = b, a + b
    result = lg.hilbert_basis([[1, 0], [a, b]])
    assert lg.verify(result)
    assert not lg.verify(replace(result, basis=result.basis[:20] + result.basis[21:]))


def test_a_set_that_is_no_cone_has_no_hilbert_basis():
    proof = lg.certificate(lg.hilbert_basis("x >= 0"))
    for text in ("x >= 1", "0 <= x <= 1", "1 <= x <= 0"):
        assert "not a cone" in lg.verify(replace(proof, problem=lg.System.parse(text))).failure


@pytest.mark.parametrize(
    ("system", "sense"), [("x + y >= 0; x - y >= 0", "minimised"), ("x + y <= 0; x - y <= 0", "maximised")]
)
def test_the_proved_objective_of_a_system_that_is_not_tdi_is_the_printed_one(system, sense):
    verdict = lg.is_tdi(system)
    assert "c = (1, 0) has no integer dual optimum" in str(verdict)
    assert lg.verify(verdict).proved.endswith(f"c = (1, 0) has no integer dual optimum when {sense}")
