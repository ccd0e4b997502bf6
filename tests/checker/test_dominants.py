"""The vertices that a proof of a worst gap may leave out, and proofs that leave out more."""

import json
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.checker.dominants import _undominated
from lgoint.exact import normaliz
from tests.brute_force import dot
from tests.checker.judges import generators, holds, optimum

ENGINES = ["auto", "own", "cdd", *["normaliz"] * bool(normaliz.installed())]
TRIANGLE = "x + y >= 1; y + z >= 1; x + z >= 1; x, y, z >= 0; 0 <= w <= 1"


@pytest.mark.parametrize("engine", ENGINES)
def test_a_cost_that_is_fixed_at_zero_excuses_no_vertex(engine):
    """Steps in both directions of w are harmless, and no vertex blocks both."""
    fields = json.loads(lg.certificate(lg.worst_case_gap(TRIANGLE, sense="min")).to_json())
    assert fields["answer"]["ratio"] == "4/3"
    names, costs = fields["problem"]["variables"], fields["question"]["costs"]
    assert names == ["w", "x", "y", "z"]
    costs["rows"][0]["relation"] = "="
    gap = json.loads(lg.certificate(lg.integrality_gap(f"min x + y; {TRIANGLE}")).to_json())
    fields["answer"] = {"status": "finite", "ratio": "1", "objective": list("0110"), "gap": gap["answer"]}
    part = {"variables": [0, 1, 2, 3], "side": "vertices", "solutions": []}
    part |= {"rows": [f"{k} 1" for k in range(9)], "combinations": [f"{k} 1" for k in range(5)]}
    fields["proof"] = {"gap": gap["proof"], "parts": [part]}
    assert "the gap may be larger" in lg.verify(json.dumps(fields), engine=engine).failure


@given(
    st.lists(st.tuples(st.integers(0, 3), *[st.integers(-2, 2)] * 3), max_size=6),
    st.lists(st.tuples(st.just(0), *[st.sampled_from([0, 0, 0, 1, -1])] * 3), max_size=6),
)
def test_the_undominated_vertices_have_the_optimum_of_each_objective(rows, worsenings):
    everything = generators(rows, 3)
    assume(everything)
    kept = _undominated(((1, 0, 0, 0), *rows), tuple(worsenings), is_min=True)
    kept = [[Fraction(entry, vector[0] or 1) for entry in vector] for vector in kept]
    for c in product(range(-1, 2), repeat=3):
        if holds(worsenings, [(0, *c)]) and all(dot(c, x[1:]) >= 0 for x in everything if not x[0]):
            assert optimum(kept, c, "min") == optimum(everything, c, "min")
