"""From the bytes of a certificate to the verdict on it."""

from __future__ import annotations

import gzip
import io
import json
import pkgutil
import zlib
from functools import cache
from importlib import import_module
from typing import Any

from lgoint.checker import claims
from lgoint.checker.case import Case, Claim, as_written, require_all_read
from lgoint.checker.fields import Rejected, require
from lgoint.checker.reading import Reader
from lgoint.checker.verification import Verification
from lgoint.model import Problem
from lgoint.results.json import FORMAT_VERSION
from lgoint.results.outline import Outline
from lgoint.runtime import InputError
from lgoint.runtime.input_limits import require_json_nesting

_NO_CERTIFICATE = "this is not a certificate; a command writes one with --certificate FILE"


def check_stream(stream: io.BufferedReader, given: Problem | None = None) -> Verification:
    """Check a JSON certificate or a VIPR file, which may be packed with gzip."""
    try:
        reader = Reader(stream)
        if reader.head.lstrip().startswith("{"):
            return check_json(reader.outline(), given)
        if reader.head.lstrip().startswith(("%", "VER")):
            from lgoint.checker.vipr import check_vipr

            return check_vipr(reader.whole_lines(), given, reader.set_passing)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError("the gzip data is damaged or cut short") from None
    raise InputError(_NO_CERTIFICATE)


def check_json(text: str | Outline, given: Problem | None = None) -> Verification:
    """Check a certificate and, if a problem is `given`, that it is about that one."""
    fields = _read_envelope(Outline(text) if isinstance(text, str) else text)
    name, case = fields["claim"], Case(fields, given)
    claim = known_claims()[name]
    try:
        for part in (case.question, case.answer, case.proof):
            require(isinstance(part.value, dict), f"{part.place} is missing or not an object")
        claim.require_declared(case)
        proved = claim.check(case)
        if not case.has_read_problem:
            case.problem(as_written)
        for part in (case.stated, case.question, case.answer):
            require_all_read(part)
    except Rejected as rejection:
        return Verification(name, failure=str(rejection))
    engines = tuple(tuple(sorted(names)) for names in case.recomputations.values())
    recomputed = tuple(
        f"{what} (with {' and '.join(names)})"
        for what, names in zip(case.recomputations, engines, strict=True)
    )
    steps, caveats = tuple(case.steps), tuple(case.caveats)
    return Verification(name, proved, None, steps, recomputed, given is not None, caveats, engines)


@cache
def known_claims() -> dict[str, Claim]:
    names = (f"{claims.__name__}.{module.name}" for module in pkgutil.iter_modules(claims.__path__))
    return {
        claim: check for name in names for claim, check in getattr(import_module(name), "CLAIMS", {}).items()
    }


def _read_envelope(outline: Outline) -> dict[str, Any]:
    require_json_nesting(outline.text)
    try:
        fields = json.loads(
            outline.text, object_pairs_hook=lambda pairs: outline.filled(_without_repeats(pairs))
        )
    except json.JSONDecodeError as error:
        raise InputError(f"the JSON is damaged or cut short: {error.msg}", line=error.lineno) from None
    except InputError:
        raise
    except (ValueError, RecursionError):
        raise InputError(_NO_CERTIFICATE) from None
    if not isinstance(fields, dict) or fields.get("kind") != "certificate":
        raise InputError(_NO_CERTIFICATE)
    if type(fields.get("format_version")) is not int or fields["format_version"] != FORMAT_VERSION:
        raise InputError(f"this lgoint reads only certificates of format_version {FORMAT_VERSION}")
    if not isinstance(fields.get("claim"), str) or fields["claim"] not in known_claims():
        raise InputError(f"the claim is not one of {', '.join(sorted(known_claims()))}")
    return fields


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Another reader might take the other value of a repeated key."""
    fields = dict(pairs)
    if len(fields) != len(pairs):
        raise InputError("a JSON object repeats a key")
    return fields
