"""A certificate as it is made and saved."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any, ClassVar

from lgoint.exact import Matrix
from lgoint.results.blocks import Blocks
from lgoint.results.json import exact_json
from lgoint.results.outline import Outline
from lgoint.results.result import FrozenResult, Result
from lgoint.runtime import InputError, write_atomically


@dataclass(frozen=True)
class Span:
    """conv(points) + cone(rays) + lin(lines), which is empty if there are no points."""

    variables: tuple[str, ...]
    points: Matrix
    rays: Matrix = ()
    lines: Matrix = ()


def problem_json(problem: Result | Span | Matrix) -> dict[str, Any]:
    if isinstance(problem, Result):
        return {"type": problem.kind, **problem._json_fields()}
    if isinstance(problem, Span):
        parts = {key: exact_json(getattr(problem, key)) for key in ("points", "rays", "lines")}
        return {"type": "generators", "variables": problem.variables, **parts}
    return {"type": "matrix", "rows": exact_json(problem)}


class Certificate(FrozenResult):
    """A self-contained proof of an answer, for `verify` and ``lgoint check``.

    Attributes
    ----------
    claim
        Names what is claimed, and with it the layout of the other parts.
    problem
        The input as it was written.
    answer, proof
        As JSON values, with exact numbers as strings. Derivations of more than 32 MB are no list, but a
        sequence that reads them from a temporary file.
    question
        Likewise, what was asked beyond the problem, such as a point.
    """

    kind: ClassVar[str] = "certificate"
    claim: str
    problem: Result | Span | Matrix
    answer: dict[str, Any]
    proof: dict[str, Any] = field(default_factory=dict)
    question: dict[str, Any] = field(default_factory=dict)

    def to_vipr(self) -> str:
        """The text of a VIPR file. Only an optimal or infeasible solution has one."""
        return "".join(self._vipr_pieces())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the file atomically: as VIPR if it is named .vipr, else as JSON. A final .gz packs it."""
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"expected the path of a file, not {type(path).__name__}")
        destination = Path(os.path.expanduser(path))
        pieces = self._vipr_pieces() if names_vipr(destination) else chain(self._outline().pieces(), ["\n"])
        data = (piece.encode(errors="replace") for piece in pieces)
        try:
            write_atomically(destination, _packed(data) if destination.suffix.lower() == ".gz" else data)
        except OSError as error:
            raise InputError(f"cannot write the certificate ({error.strerror})", os.fspath(path)) from None

    def _vipr_pieces(self) -> Iterator[str]:
        from lgoint.results.vipr import vipr_pieces

        return vipr_pieces(self._json_fields())

    def _outline(self) -> Outline:
        return Outline.of(self.kind, self._json_fields())

    def _blocks(self) -> Blocks:
        yield (
            f"A certificate of the claim '{self.claim}'. lg.verify checks it, and save writes it to a file."
        )

    def __repr__(self) -> str:
        return f"<Certificate: {self.claim}>"

    def _json_fields(self) -> dict[str, Any]:
        parts = {"question": self.question, "answer": self.answer, "proof": self.proof}
        return {"claim": self.claim, "problem": problem_json(self.problem), **parts}


def _packed(pieces: Iterable[bytes]) -> Iterator[bytes]:
    import zlib

    packer = zlib.compressobj(level=1, wbits=16 + zlib.MAX_WBITS)  # The 16 asks for gzip's format.
    yield from map(packer.compress, pieces)
    yield packer.flush()


def names_vipr(path: Path) -> bool:
    return path.name.lower().endswith((".vipr", ".vipr.gz"))


Json = dict[str, Any]

GENERATOR_KEYS = ("vertices", "rays", "lines")

ROW_KEYS = ("inequalities", "equations")


def answer_of(result: Result, *keys: str) -> Json:
    """These keys of the result's own JSON."""
    fields = json.loads(result.to_json(), object_hook=_without_envelope)
    return {key: fields[key] for key in keys if key in fields}


def _without_envelope(fields: Json) -> Json:
    return {key: value for key, value in fields.items() if key not in ("kind", "format_version", "variables")}
