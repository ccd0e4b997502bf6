import json
from fractions import Fraction
from itertools import combinations

import pytest

from lgoint.gaps.question import integrality_gap
from lgoint.lp.solver import solve_lp
from lgoint.model.system import System
from lgoint.runtime.errors import InputError, LimitReached
from tests.lp.certificates import assert_certified
from tests.mip.samples import hard_knapsack


def on_complete_graph(size, sense, relation):
    names = [f"x{i}" for i in range(size)]
    edges = [f"{u} + {v} {relation} 1" for u, v in combinations(names, 2)]
    return "; ".join([f"{sense} {' + '.join(names)}", *edges, f"{', '.join(names)} >= 0"])


@pytest.mark.parametrize("size", range(3, 9))
def test_vertex_cover_and_stable_set_on_complete_graphs(size):
    cover = integrality_gap(on_complete_graph(size, "min", ">="))
    assert (cover.ratio, cover.difference) == (Fraction(2 * (size - 1), size), Fraction(size, 2) - 1)
    assert_certified(cover.lp_solution)
    assert_certified(cover.ip_solution)
    assert integrality_gap(on_complete_graph(size, "max", "<=")).ratio == Fraction(size, 2)


def test_only_marked_variables_are_integer_if_any_is():
    text = "max x + y; 2x <= 3; 2y <= 3"
    assert (integrality_gap(text).ip_value, integrality_gap(text + "; int x").ip_value) == (2, Fraction(5, 2))


@pytest.mark.parametrize("text", ["max x; 2x <= -3", "min -x; 2x <= -3", "max -x; 2x >= 3", "min x; 2x >= 3"])
def test_the_ratio_is_at_least_one(text):
    gap = integrality_gap(text)
    assert (gap.ratio, gap.difference) == (Fraction(4, 3), Fraction(1, 2))


@pytest.mark.parametrize(
    ("text", "difference", "reason"),
    [
        ("max x; 2x <= 1", Fraction(1, 2), "a value is 0"),
        ("max x; x <= 0", 0, "a value is 0"),
        ("max x - 1/4; 2x <= 1", Fraction(1, 2), "differ in sign"),
        ("max x; 2x = 1", None, "no integer one"),
        ("max x; 2x - 2y = 1", None, "no integer one"),
        ("max x; 1 <= x; x <= 0", None, "no point satisfies"),
        ("max x; 2x >= 1", None, "without end"),
    ],
)
def test_an_undefined_ratio_is_explained(text, difference, reason):
    gap = integrality_gap(text)
    assert (gap.ratio, gap.difference) == (None, difference)
    assert reason in str(gap)
    assert json.loads(gap.to_json())["ratio"] is None


def test_json():
    fields = json.loads(integrality_gap(on_complete_graph(3, "max", "<=")).to_json())
    assert [fields[key] for key in ("lp_value", "ip_value", "difference", "ratio")] == [
        "3/2",
        "1",
        "1/2",
        "3/2",
    ]
    assert fields["lp_solution"]["x"] == ["1/2"] * 3


@pytest.mark.parametrize(
    "model", ["x + y <= 1", "x + y <= 1.5; bin x, y", "max 0x + 1; x <= 1", System([[1]], [1])]
)
def test_an_objective_is_required(model):
    with pytest.raises(InputError, match="needs an objective"):
        integrality_gap(model)


def test_a_limit_keeps_the_relaxations_value():
    def stop(progress):
        if progress.task.startswith("branch"):
            raise LimitReached("enough")

    program = hard_knapsack()
    value = solve_lp(program).value
    with pytest.raises(LimitReached, match=f"relaxation's value is {value}") as caught:
        integrality_gap(program, progress=stop)
    assert caught.value.partial.bound <= value
