import json
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.exact.vectors import dot
from tests.checker.corruption import corruptions, model_of
from tests.checker.test_samples import SAMPLES, passes
from tests.gaps.test_worst import optima, packing_or_covering, senses
from tests.strategies import matrices, small_rationals, systems

KNAPSACK = "max x + y; room: 2x + 2y <= 3; x, y >= 0"


@given(packing_or_covering(st.integers(1, 9)))
def test_the_worst_vertex_has_the_worst_case_gap(program):
    result = lg.worst_gap_at(program, iter(lg.Polyhedron(program).vertices))
    assert result.ratio == lg.worst_case_gap(program).ratio
    assert lg.verify(result, program)


@given(systems(3, 5, small_rationals), senses, st.data())
def test_no_objective_favours_a_point_more_than_the_one_given(system, sense, data):
    generators, sign = data.draw(matrices(len(system.variables), 1, 3)), 1 if sense == "min" else -1
    if not (points := lg.Polyhedron(system).vertices[:3]):
        return
    result = lg.worst_gap_at(system, points, generators, sense=sense)
    assert lg.verify(result)
    assert all(gap.status in str(result) + result.to_json() for gap in result.gaps)
    for weights in product(range(2), repeat=len(generators)):
        objective = [dot(weights, column) for column in zip(*generators, strict=True)]
        if (pair := optima(system, sense, objective)) is None:
            continue
        for gap in result.gaps:
            value = dot(objective, gap.point)
            if gap.ratio is not None and sign * value < sign * pair[1]:
                assert 1 / Fraction(gap.ratio) <= Fraction(value) / pair[1] <= gap.ratio


def test_points_come_in_many_forms():
    half = Fraction(1, 2)
    polyhedron = lg.Polyhedron.from_generators([[half, 1]], variables=["y", "x"])
    for points in ([(1, half)], ["y = 1/2, x = 1"], [{"x": 1, "y": half}], polyhedron):
        (gap,) = lg.worst_gap_at(KNAPSACK, points).gaps
        assert (gap.point, gap.ratio, gap.objective) == ((1, half), Fraction(3, 2), (1, 1))
        assert (gap.value, gap.ip_value) == (Fraction(3, 2), 1)


@pytest.mark.parametrize(
    ("program", "point", "status"),
    [
        ("max x; 0 <= 2x <= 1", "1/2", "infinite"),
        ("max x; 2x = 1", "1/2", "undefined"),
        ("min x; 2x >= -1", "-1/2", "infinite"),
    ],
)
def test_a_point_without_a_ratio(program, point, status):
    result = lg.worst_gap_at(program, [point])
    assert (result.ratio, result.gaps[0].status) == (None, status)
    assert lg.verify(result)


@pytest.mark.parametrize(
    ("points", "words"),
    [
        (["0, 0", "1, 1"], "point 2 lies outside the relaxation: it violates .*room"),
        ([(1, 0, 0)], "point 1: .*length 3, expected 2"),
        (["x = 1"], "no value for y"),
        ("1, 0", "a list of points"),
        ([], "no point"),
        (lg.Polyhedron("0 <= x, y <= 1"), "not described by constraints"),
        (lg.Polyhedron.from_generators([[0, 0]], [[1, 0]]), "without rays"),
    ],
)
def test_bad_points_are_named(points, words):
    with pytest.raises(lg.InputError, match=words):
        lg.worst_gap_at(KNAPSACK, points)


def test_a_limit_keeps_the_points_that_are_done():
    def points():
        yield "1, 1/2"
        raise lg.LimitReached("the time is up")

    with pytest.raises(lg.LimitReached, match="1 point, with gaps up to 3/2") as stop:
        lg.worst_gap_at(KNAPSACK, points())
    assert stop.value.partial.ratio == Fraction(3, 2)


def test_the_command_reads_points_from_options_and_files(lgoint, tmp_path):
    files = {
        "points.txt": "1 1/2\n0 0\n",
        "points.ext": "V-representation\nbegin\n2 3 rational\n1 1 1/2\n1 0 0\nend\n",
    }
    options = [["--at", "1, 1/2", "--at", "0, 0"]]
    for name, text in files.items():
        (tmp_path / name).write_text(text)
        options.append(["--points", str(tmp_path / name)])
    for more in options:
        answer = json.loads(lgoint("gap", "-e", KNAPSACK, "--worst", "--json", *more).stdout)
        assert [entry["ratio"] for entry in answer["points"]] == ["3/2", "1"]
    assert "go with --worst" in lgoint("gap", "-e", KNAPSACK, "--at", "0, 0").stderr


def test_a_corruption_passes_only_if_its_claim_is_still_true():
    changed = list(corruptions(SAMPLES["point-gaps"]))
    passed = list(filter(passes, changed))
    assert len(passed) < len(changed) / 3
    for fields in passed:
        question = fields["question"]
        costs = model_of(question["costs"] | {"type": "system"})
        truth = lg.worst_gap_at(
            model_of(fields["problem"]), question["points"], costs, sense=question["sense"]
        )
        stated = [entry.get("ratio") for entry in fields["answer"]["points"]]
        assert [gap.ratio for gap in truth.gaps] == [ratio and Fraction(ratio) for ratio in stated]
