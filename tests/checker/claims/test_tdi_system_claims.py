"""No wrong minimal system, repair or box-TDI verdict passes, however the certificate is changed."""

import json
from dataclasses import replace

import pytest

import lgoint as lg
from tests.checker.claims.test_closure_claims import failure, fields_of
from tests.checker.corruption import WRONG_TYPES, corruptions, model_of
from tests.checker.test_samples import SAMPLES, passes
from tests.tdi.test_box import SUN, clique_system

CLAIMS = ("box-tdi", "minimal-tdi-system", "tdi-repair")
WEDGE = "x + y <= 0; x - y <= 0"


def assert_true(fields):
    model, answer = model_of(fields["problem"]), fields["answer"]
    if fields["claim"] == "box-tdi":
        assert lg.is_box_tdi(model).box_tdi == answer["box_tdi"]
        return
    if fields["claim"] == "minimal-tdi-system":
        truth = fields_of(lg.minimal_tdi_system(model))["answer"]
        assert sorted(truth["inequalities"]) == sorted(answer["inequalities"])
        return
    removable, stated = set(lg.repair_tdi(model).removable), set(answer["removable"])
    assert stated <= removable
    assert stated == removable or "not checked" in lg.verify(json.dumps(fields)).proved


@pytest.mark.parametrize("name", [name for name in SAMPLES if SAMPLES[name]["claim"] in CLAIMS])
def test_a_corruption_passes_only_if_its_answer_is_still_true(name):
    changed = list(corruptions(SAMPLES[name], WRONG_TYPES[:1]))
    passed = list(filter(passes, changed))
    for fields in [SAMPLES[name], *passed]:
        assert_true(fields)
    assert len(passed) < len(changed) / 3


@pytest.mark.parametrize("system", ["x + 2y <= 2", "x + y = 0; y + z = 0; x + z + w = 0", clique_system(SUN)])
def test_tdi_alone_is_not_box_tdi(system):
    verdict = lg.is_box_tdi(system)
    assert verdict.face is not None
    assert "not equimodular" in lg.verify(replace(verdict, face=None)).failure


def test_a_proof_that_a_system_is_not_tdi_does_not_show_it_box_tdi():
    fields = fields_of(lg.is_box_tdi(WEDGE))
    fields["answer"]["box_tdi"] = True
    assert "the opposite" in failure(fields)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (WEDGE, "the opposite"),
        (f"{WEDGE}; x <= 0; 2x + y <= 0", "row 4 is not needed"),
        (f"{WEDGE}; x <= 0; x <= 1", "row 4 is not needed"),
        ("x + y <= 0; x <= 0", "the checker finds"),
        ("x/2 + y/2 <= 0; x/2 - y/2 <= 0", "not integer"),
    ],
)
def test_another_system_is_not_the_minimal_one(rows, cause):
    forged = replace(lg.minimal_tdi_system(WEDGE), inequalities=lg.System(rows).rows)
    assert cause in lg.verify(forged).failure


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"added": ()}, "the opposite"),
        ({"removable": (2,), "removed": (2,)}, "row 4 is not needed"),
        ({"removed": (2,)}, "row 4 is not needed"),
        ({"removable": (0, 2, 3)}, "multipliers"),
    ],
)
def test_another_repair_is_rejected(change, cause):
    repair = lg.repair_tdi(f"{WEDGE}; 2x <= 0; x <= 7")
    assert cause in lg.verify(replace(repair, **change)).failure


@pytest.mark.parametrize("text", ["x = 1; 2x <= 2", "2x = 0; 3x = 0; 5x = 0", "x <= 0; x >= 1; y <= 0"])
def test_a_spare_row_of_a_flat_or_empty_system_cannot_be_kept_quiet(text):
    assert "is not needed" in lg.verify(replace(lg.repair_tdi(text), removable=(), removed=())).failure
