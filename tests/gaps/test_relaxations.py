import json
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.gaps import comparison
from tests.checker.corruption import corruptions, model_of
from tests.checker.test_samples import SAMPLES, passes
from tests.mip.samples import structured_program
from tests.strategies import small_rationals, systems


def shadow(system, shared):
    return lg.project(system, shared, method="fourier-motzkin")


@given(systems(4, 4, small_rationals), systems(4, 4), st.sampled_from([0, 20]), st.data())
def test_agrees_with_the_projections(first, second, trials, data):
    common = sorted(set(first.variables) & set(second.variables))
    shared = sorted(data.draw(st.sets(st.sampled_from(common), min_size=1)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(comparison, "_TRIAL_OBJECTIVES", trials)
        result = lg.compare_relaxations(first, second, on=shared)
    assert bool(result.first_in_second) == (shadow(first, shared) <= shadow(second, shared))
    assert bool(result.second_in_first) == (shadow(second, shared) <= shadow(first, shared))
    assert lg.verify(result)
    assert json.loads(result.to_json())["relation"] == result.relation


def test_the_cross_polytope_has_a_small_extended_formulation():
    signs = "x + y <= 1; x - y <= 1; -x + y <= 1; -x - y <= 1"
    assert lg.compare_relaxations(signs, "-u <= x <= u; -v <= y <= v; u + v <= 1").relation == "equal"


def test_closures_close_more_and_more_of_the_gap():
    program = "max y; y <= 4x; y <= 4 - 4x; y >= 0"
    shares = [lg.closed_gap(program, closure) for closure in lg.chvatal_closures(program)]
    assert [result.share for result in shares] == [Fraction(k, 4) for k in (1, 2, 3, 4)]
    assert all(map(lg.verify, shares))


def test_an_extended_formulation_closes_the_gap_too():
    result = lg.closed_gap("max x + y; 2x + 2y <= 3; x, y >= 0", "x <= t; y <= 1 - t")
    assert (result.value, result.share) == (1, 1)
    assert "of their own: t" in str(result)
    assert lg.closed_gap("max x; 0 <= x <= 1", "x <= 2").share is None


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: lg.closed_gap("max x; 2x <= 3", "x <= 1/2"), "not valid.*x = 1"),
        (lambda: lg.closed_gap("max x; 2x <= 3", "y <= 1"), "share no variable"),
        (lambda: lg.compare_relaxations("x <= 1", "y <= 1"), "share no variable"),
        (lambda: lg.compare_relaxations("x + y <= 1", "y <= 1", on="x"), "has no variable x"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(lg.InputError, match=words):
        call()


@pytest.mark.parametrize("name", ["relaxation-comparison", "closed-gap"])
def test_a_corruption_passes_only_if_its_claim_is_still_true(name):
    changed = list(corruptions(SAMPLES[name]))
    passed = list(filter(passes, changed))
    assert len(passed) < len(changed) / 3
    for fields in passed:
        problem, question, answer = model_of(fields["problem"]), fields["question"], fields["answer"]
        other = model_of((question.get("cuts") or question["second"]) | {"type": "system"})
        if name == "closed-gap":
            assert lg.closed_gap(problem, other).share == Fraction(answer["share"])
        else:
            assert (
                lg.compare_relaxations(problem, other, on=question["variables"]).relation
                == answer["relation"]
            )


@pytest.mark.parametrize("seed", range(12))
def test_the_share_of_each_cut_family_is_that_of_its_cuts_on_the_relaxation_as_written(seed):
    program = structured_program(seed, 8)
    result = lg.gap_by_cut_family(program)
    assert result.gap.lp_value == lg.solve(program, relax=True).value
    for closed in result.families.values():
        assert closed.share is None or 0 <= closed.share == lg.closed_gap(program, closed.cuts).share <= 1
    assert lg.verify(result, program)


def test_a_false_share_of_a_cut_family_is_rejected():
    fields = json.loads(json.dumps(SAMPLES["gap-by-cut-family"]))
    assert passes(fields)
    fields["answer"]["families"]["clique"]["share"] = "1"
    assert not passes(fields)
    fields["answer"]["families"]["clique"] = fields["answer"]["families"]["all"] | {
        "cuts": fields["answer"]["families"]["clique"]["cuts"]
    }
    assert not passes(fields)
