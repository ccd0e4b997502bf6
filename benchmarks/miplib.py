"""Mixed-integer programs in MPS files, such as MIPLIB's, from a folder that the user names."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path

from benchmarks.contest import Case, Entrant, Settings
from benchmarks.mps_files import from_json, unpacked


def cases(settings: Settings, folder: Path) -> Iterator[Case]:
    """Beside SCIP in floating point, which proves nothing and has one thread."""
    for path in unpacked(folder, settings):
        scip = Entrant("SCIP", settings.peer_script("pyscipopt", "mip.py", path), from_json)
        yield Case(path.stem, Entrant("lgoint", settings.lgoint("solve", path), from_json), [scip])


def proof_cases(settings: Settings, folder: Path) -> Iterator[Case]:
    """Solving with the certificate written, and in the place of a peer the check of that."""
    for path in unpacked(folder, settings):
        proof = path.with_suffix(".vipr")
        writing = Entrant("lgoint", settings.lgoint("solve", path, "--certificate", proof), lambda _: True)
        checking = Entrant(
            "check", settings.lgoint("check", proof), lambda output: json.loads(output)["valid"]
        )
        yield Case(path.stem, writing, [checking])
        proof.unlink(missing_ok=True)
