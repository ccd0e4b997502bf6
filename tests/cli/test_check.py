import json
import subprocess
import sys
from pathlib import Path

import pytest

import lgoint as lg

KNAPSACK = "examples/knapsack.txt"


@pytest.mark.parametrize(
    "arguments",
    [
        ["solve", KNAPSACK],
        ["solve", "--relax", KNAPSACK],
        ["solve", "examples/cone.ext"],
        ["tree", KNAPSACK],
        ["gap", "examples/vertex-cover.lp"],
        ["hull", KNAPSACK],
        ["hull", "examples/cone.ext"],
        ["hnf", "examples/lattice.mat"],
        ["hnf", KNAPSACK],
        ["vertices", "examples/octahedron.ine"],
        ["vertices", "examples/cone.ext"],
        ["facets", KNAPSACK],
        ["facets", "examples/cone.ext"],
    ],
    ids=" ".join,
)
def test_a_command_writes_what_check_accepts(lgoint, tmp_path, arguments):
    proof = tmp_path / "proof.json"
    assert lgoint(*arguments, "--certificate", proof).output == lgoint(*arguments).output
    checked = lgoint("check", proof, "--problem", arguments[-1])
    assert (checked.exit_code, checked.stdout[:7]) == (0, "Proved:")
    other = lgoint("check", proof, "--problem", "examples/wedge.txt", "--json")
    assert (other.exit_code, json.loads(other.stdout)["valid"]) == (1, False)


def test_vipr_and_standard_input(lgoint, tmp_path):
    proof = tmp_path / "proof.vipr"
    lgoint("solve", "-", "--certificate", proof, input="max x + 10; 2x <= 3; int x")
    assert "constant, 10" in proof.read_text()
    assert "has the maximum 1." in lgoint("check", "-", input=proof.read_text()).stdout
    assert lgoint("check", "-e", proof.read_text().replace("L 3", "L 4")).exit_code == 1


@pytest.mark.parametrize(
    "data", [b"", b"x <= 1", b"% only a comment", b"VER 9", b"{", b"[]", b"\x1f\x8b\x08junk", b"\xff\x00"]
)
def test_what_is_no_certificate_is_bad_input(lgoint, tmp_path, data):
    (tmp_path / "file").write_bytes(data)
    outcome = lgoint("check", tmp_path / "file")
    assert outcome.exit_code == 2
    assert outcome.stderr.startswith(str(tmp_path / "file"))


def test_the_destination_is_checked_before_the_work(lgoint, tmp_path):
    problem, answer = tmp_path / "problem.txt", tmp_path / "answer"
    problem.write_text("0 <= x <= 1")
    for destination in (problem, answer, tmp_path, tmp_path / "no" / "a.json", tmp_path / "a.vipr", "-"):
        assert lgoint("hull", problem, "-o", answer, "--certificate", destination).exit_code == 2
    assert list(tmp_path.iterdir()) == [problem]
    assert problem.read_text() == "0 <= x <= 1"


def test_the_answer_stands_without_its_proof(lgoint, tmp_path, monkeypatch):
    unbounded = lgoint("solve", "-e", "max x; x >= 0", "--certificate", tmp_path / "a.vipr")
    assert (unbounded.exit_code, unbounded.stdout[:9]) == (2, "Unbounded")

    def out_of_time(*_):
        raise lg.LimitReached("the time is up")

    monkeypatch.setattr("lgoint.mip.bound_proof._Prover.run", out_of_time)
    outcome = lgoint("solve", "-e", "max x; 2x <= 3; int x", "--json", "--certificate", tmp_path / "a.json")
    assert (outcome.exit_code, json.loads(outcome.stdout)["value"]) == (3, "1")
    assert "no certificate was written" in outcome.stderr
    assert not list(tmp_path.iterdir())


def test_checking_loads_no_solver():
    folder = Path(__file__).parents[1] / "samples" / "certificates-v1"
    script = (
        "import sys, pathlib, lgoint as lg\n"
        "assert all(map(lg.verify, pathlib.Path(sys.argv[1]).iterdir()))\n"
        "print(*sys.modules)"
    )
    run = subprocess.run(
        [sys.executable, "-c", script, folder],
        capture_output=True,
        text=True,
        check=True,
        cwd=folder.parents[2],
    )
    solvers = ("lgoint.lp", "lgoint.mip", "lgoint.lattice", "lgoint.polyhedra", "lgoint.unimodular")
    assert [name for name in run.stdout.split() if name.startswith(solvers)] == []


@pytest.mark.parametrize("reason", ["lin weak { 0 } 1 0 1", "lin incomplete 0"])
def test_an_unfinished_vipr_proof_is_not_a_rejected_one(lgoint, reason):
    head = "VER 1.1\nVAR 1 x\nINT 0\nOBJ max 1 0 1\nCON 1 0\nrow L 1 1 0 1\nRTP range -inf 1\nSOL 0\nDER 1\n"
    assert lgoint("check", "-e", head + "bound L 1 OBJ { lin 1 0 1 } -1").exit_code == 0
    outcome = lgoint("check", "-e", head + f"bound L 1 OBJ {{ {reason} }} -1")
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    assert "line 10" in outcome.stderr
    assert "viprcomp" in outcome.stderr


@pytest.mark.parametrize(("command", "name"), [("gap --worst", "a.json"), ("solve", "a.vipr")])
def test_numbers_beyond_pythons_digit_limit(lgoint, tmp_path, command, name):
    lgoint(*command.split(), "-e", "max x; 0 <= 1e5000 x <= 1", "--certificate", tmp_path / name)
    outcome = lgoint("check", tmp_path / name)
    assert outcome.exit_code == 0
    assert "1/1" + "0" * 5000 in outcome.stdout


@pytest.mark.parametrize("error", [ValueError, OSError, ZeroDivisionError])
def test_a_fault_of_the_checker_is_no_verdict(monkeypatch, error):
    def fail(*_):
        raise error("a fault")

    monkeypatch.setattr("lgoint.checker.claims.mip.require_point", fail)
    with pytest.raises(error, match="a fault"):
        lg.verify(lg.solve("max x; x <= 1"))


def test_a_fault_of_the_checker_has_a_status_of_its_own():
    script = (
        "import lgoint.checker.claims.mip as claim, lgoint.cli\n"
        "claim.require_point = lambda *_: 1 / 0\n"
        "lgoint.cli.main()"
    )
    sample = "tests/samples/certificates-v1/solution-linear-optimal.json"
    command = [sys.executable, "-c", script, "check", sample]
    run = subprocess.run(command, capture_output=True, text=True, check=False, cwd=Path(__file__).parents[2])
    assert run.returncode > 3
    assert not run.stdout


def test_the_problem_is_read_as_the_command_read_it(lgoint, tmp_path):
    problem, proof = tmp_path / "thirds.txt", tmp_path / "proof.json"
    problem.write_text("max x; 0.666666666667 x <= 2")
    lgoint("solve", problem, "--snap-decimals", "--certificate", proof)
    assert lgoint("check", proof, "--problem", problem, "--snap-decimals").exit_code == 0
    assert lgoint("check", proof, "--problem", problem).exit_code == 1


@pytest.mark.parametrize("name", ["proof.json", "proof.vipr"])
@pytest.mark.parametrize("reading", [[], ["--keep-auxiliary"], ["--keep-auxiliary", "--snap-decimals"]])
def test_a_proof_may_be_about_either_reading_of_auxiliary_columns(lgoint, tmp_path, name, reading):
    model, proof = tmp_path / "range.lp", tmp_path / name
    text = "Maximize\n obj: x\nSubject To\n c: x + y - Rgc = 1\nBounds\n 0 <= Rgc <= 3\nEnd\n"
    model.write_text(text)
    assert ("Rgc = 3" in lgoint("solve", model, "--certificate", proof, *reading).stdout) == bool(reading)
    assert lgoint("check", proof, "--problem", model, *reading[1:]).exit_code == 0
    assert lgoint("check", "-", "--problem", model, input=proof.read_text()).exit_code == 0
    with pytest.warns(lg.InputWarning, match="Rgc"):
        assert lg.verify(proof, lg.read(model))
    model.write_text(text.replace("<= 3", "<= 4"))
    assert lgoint("check", proof, "--problem", model).exit_code == 1
