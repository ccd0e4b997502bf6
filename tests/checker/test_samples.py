"""Saved certificates stay valid, and no corruption of them passes unless it is still a true proof."""

import json
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

import pytest

import lgoint as lg
from lgoint.checker.checking import known_claims
from lgoint.exact.arrays import to_matrix, to_vector
from lgoint.exact.linalg import determinant
from lgoint.exact.vectors import dot
from tests.checker.corruption import WRONG_TYPES, corruptions, is_bound_proof, model_of

FOLDER = Path(__file__).parents[1] / "samples" / "certificates-v1"
SAMPLES = {path.stem: json.loads(path.read_text()) for path in sorted(FOLDER.glob("*.json"))}


def assert_true_solution(program, answer, proof):
    truth = lg.solve(program)
    assert answer["status"] == truth.status
    if truth.status != "infeasible":
        x = to_vector(answer["x"])
        assert all(row.holds_at(x) for row in program.system)
        assert all(x[j].denominator == 1 for j in program.integers)
    if truth.status == "unbounded":
        far = [a + 10**9 * b for a, b in zip(x, to_vector(answer["ray"]), strict=True)]
        assert all(row.holds_at(far) for row in program.system)
        assert (program.value_at(far) - program.value_at(x)) * (1 if program.sense == "max" else -1) > 0
    else:
        assert truth.value is None or truth.value == Fraction(answer["value"]) == program.value_at(x)
        assert is_bound_proof(program, truth.value, proof)


def judge_solution(model, fields):
    program = lg.Program(model)
    if fields["question"].get("unmarked_is_integer"):
        program = program.with_integers(program.integers or True)
    program = program.relaxation() if fields["question"]["relax"] else program
    assert_true_solution(program, fields["answer"], fields["proof"])


def judge_gap(model, fields):
    truth, answer = lg.integrality_gap(model), fields["answer"]
    for key in ("lp_value", "ip_value", "difference", "ratio"):
        assert getattr(truth, key) == (answer.get(key) and Fraction(answer[key]))
    assert_true_solution(model.relaxation(), answer["lp_solution"], fields["proof"]["lp"])
    assert_true_solution(truth.ip_solution.program, answer["ip_solution"], fields["proof"]["ip"])


def judge_hermite_form(A, fields):
    H, U = to_matrix(fields["answer"]["H"]), to_matrix(fields["answer"]["U"])
    style = fields["question"].get("style") or "columns"
    assert lg.hermite_normal_form(A, style=style).H == H
    left, right = (U, to_matrix(A)) if style == "rows" else (to_matrix(A), U)
    assert tuple(tuple(dot(row, column) for column in zip(*right, strict=True)) for row in left) == H
    assert abs(determinant(U)) == 1
    assert all(entry.denominator == 1 for row in U for entry in row)


def judge_descriptions(model, fields):
    truth, answer = lg.Polyhedron(model), fields["answer"]
    if fields["claim"] != "facets":
        parts = [answer[key] for key in ("vertices", "rays", "lines")]
        assert lg.Polyhedron.from_generators(*parts, variables=truth.variables) == truth
        assert list(map(len, parts)) == [len(truth.vertices), len(truth.rays), len(truth.lines)]
    if fields["claim"] != "generators":
        rows = answer["inequalities"] + answer["equations"]
        relations = ["<="] * len(answer["inequalities"]) + ["="] * len(answer["equations"])
        system = lg.System(
            [r[:-1] for r in rows], [r[-1] for r in rows], relations, variables=truth.variables
        )
        assert lg.Polyhedron(system) == truth
        assert len(rows) == len(truth.to_system())


def judge_hull(model, fields):
    hull = lg.integer_hull(model, integers=[] if fields["question"]["relax"] else None)
    judge_descriptions(hull, fields)
    program, answer = lg.Program(hull.relaxation, integers=hull.integers), fields["answer"]
    if "system" in fields["proof"]:
        program = lg.Program(model_of(fields["proof"]["system"] | {"type": "system"}), integers=True)
    if hull.is_empty:
        assert is_bound_proof(program, None, fields["proof"]["empty"])
        return
    if "search" in fields["proof"]:
        return
    sides = [(row, "max") for row in answer["inequalities"]]
    sides += [(row, sense) for row in answer["equations"] for sense in ("max", "min")]
    for (row, sense), proof in zip(sides, fields["proof"]["bounds"], strict=True):
        assert is_bound_proof(lg.Program(program, row[:-1], sense), Fraction(row[-1]), proof)


JUDGES = {
    "solution": judge_solution,
    "integrality-gap": judge_gap,
    "hermite-form": judge_hermite_form,
    "generators": judge_descriptions,
    "facets": judge_descriptions,
    "polyhedron": judge_descriptions,
    "integer-hull": judge_hull,
}
JUDGED = [name for name, fields in SAMPLES.items() if fields["claim"] in JUDGES]


def passes(fields, problem=None):
    with suppress(lg.InputError):
        verification = lg.verify(json.dumps(fields), problem)
        str(verification).encode()
        return bool(verification)
    return False


def test_each_claim_has_a_sample():
    assert {fields["claim"] for fields in SAMPLES.values()} == set(known_claims())


@pytest.mark.parametrize("path", sorted(FOLDER.iterdir()), ids=lambda path: path.name)
def test_saved_certificates_of_format_version_1_are_accepted(path):
    assert lg.verify(path)


@pytest.mark.parametrize("name", JUDGED)
def test_a_corruption_passes_only_if_it_is_still_a_true_proof(name):
    sample = SAMPLES[name]
    changed = list(corruptions(sample, WRONG_TYPES))
    passed = list(filter(passes, changed))
    for fields in [sample, *passed]:
        JUDGES[fields["claim"]](model_of(fields["problem"]), fields)
    assert len(passed) < len(changed) / 4


@pytest.mark.parametrize("name", JUDGED)
def test_a_proof_is_no_proof_of_another_claim(name):
    sample = SAMPLES[name]
    for claim in JUDGES:
        if passes(sample | {"claim": claim}):
            JUDGES[claim](model_of(sample["problem"]), sample | {"claim": claim})
    assert not passes(sample | {"claim": "anything"})


@pytest.mark.parametrize("name", [name for name in JUDGED if SAMPLES[name]["claim"] == "solution"])
def test_a_changed_problem_is_not_the_given_one(name):
    sample = SAMPLES[name]
    model = model_of(sample["problem"])
    assert passes(sample, model)

    def unnamed(model):
        program = lg.Program(model)
        if sample["question"].get("unmarked_is_integer"):
            program = program.with_integers(program.integers or True)
        rows = [(row.terms, row.relation, row.rhs) for row in program.system]
        return program.variables, rows, program.objective, program.sense, program.integers, program.constant

    for problem in corruptions(sample["problem"]):
        if passes(sample | {"problem": problem}, model):
            assert unnamed(model_of(problem)) == unnamed(model)


def test_each_module_of_claims_is_named_after_a_folder_that_makes_proofs():
    package = Path(lg.__file__).parent
    folders = {"_".join(path.parent.relative_to(package).parts) for path in package.rglob("proof.py")}
    assert {claim.check.__module__.rpartition(".")[2] for claim in known_claims().values()} <= folders
