"""Linear programs in MPS files, such as netlib's, from a folder that the user names."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks.contest import HERE, Case, Entrant, Settings, peer_program
from benchmarks.mps_files import Optimum, from_json, unpacked


def cases(settings: Settings, folder: Path) -> Iterator[Case]:
    for path in unpacked(folder, settings):
        # glpsol first deletes the file that it is to write, even if that is the link to standard output.
        solution = path.with_suffix(".sol")
        glpsol = peer_program("glpsol", "--exact", "--nomip", "--mps", path, "--write", solution)
        own = Entrant("lgoint", settings.lgoint("solve", "--relax", path), from_json)
        yield Case(path.stem, own, [Entrant("glpsol --exact", glpsol, partial(_from_glpsol, solution))])


def call_cases(settings: Settings, folder: Path) -> Iterator[Case]:
    """The same, with lgoint timed within a running Python, from reading the file to the answer's JSON."""
    for case in cases(settings, folder):
        command = [sys.executable, str(HERE / "solve_call.py"), str(settings.folder / f"{case.name}.mps")]
        yield replace(
            case, lgoint=Entrant("lgoint", command, from_json, lambda output: json.loads(output)["seconds"])
        )


def _from_glpsol(solution: Path, _output: str) -> Optimum:
    # The summary of a basic solution: its size, whether it is primal and dual feasible, and its value.
    optimum = re.search(r"^s bas \d+ \d+ f f (\S+)", solution.read_text(), re.MULTILINE)
    return Optimum(float(optimum[1]) if optimum else None)
