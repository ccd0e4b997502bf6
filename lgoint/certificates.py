"""The way from a result to its certificate, and from there into the checker."""

from __future__ import annotations

import io
import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeAlias

from lgoint.checker.checking import check_json, check_stream
from lgoint.checker.engines import choosing
from lgoint.checker.problems import ANOTHER_PROBLEM
from lgoint.checker.verification import Verification
from lgoint.model import Context, Problem, as_problem, stood_for
from lgoint.model.inputs import MatrixOrModel
from lgoint.model.polyhedral import PolyhedronBase
from lgoint.results import Certificate, Result
from lgoint.results.outline import Outline
from lgoint.runtime import InputError, ProgressOption, is_stream, limits
from lgoint.runtime.waiting import within_time_limit

ProblemLike: TypeAlias = MatrixOrModel | Problem | os.PathLike[str]
_Stated: TypeAlias = str | bytes | os.PathLike[str] | Outline


def certificate(
    result: Result,
    problem: ProblemLike | None = None,
    *,
    time_limit: float | None = None,
    progress: ProgressOption = None,
) -> Certificate:
    """A self-contained proof of a result.

    Parameters
    ----------
    result
        What a function of lgoint returned.
    problem
        The input, where the result does not hold all of it.
    time_limit, progress
        See `limits`.

    Returns
    -------
    Certificate
        With the `problem`, the `answer` and its `proof`; `save` writes it for `verify`.

    Raises
    ------
    InputError
        If such a result has no certificate, or `problem` is needed and missing.
    LimitReached
        At `time_limit`.

    Notes
    -----
    Most proofs are multipliers, by Farkas' lemma or LP duality. For an integer program the proof is a
    branch-and-bound tree, which takes a second search.

    Examples
    --------
    >>> import lgoint as lg
    >>> proof = lg.certificate(lg.solve("max x + y; x <= 1; 2y <= 3"))
    >>> proof.answer["value"], proof.proof["dual"]
    ('5/2', ['1', '1/2'])
    """
    with limits(time_limit, progress):
        return make_certificate(result, Context(_read(problem)))


def _read(problem: Any) -> Any:
    if isinstance(problem, os.PathLike):
        from lgoint.formats.reading import read

        return read(problem)
    return stood_for(problem)


def make_certificate(result: Result, context: Context) -> Certificate:
    if isinstance(result, Certificate):
        return result
    for makers in _makers(type(result)) if isinstance(result, Result) else ():
        if result.kind in makers:
            return makers[result.kind](result, context)
    raise InputError(f"there is no certificate for a result of type {type(result).__name__}")


def _makers(result_type: type) -> Iterator[Mapping[str, Callable[[Any, Context], Certificate]]]:
    """The table ``MAKERS`` of the ``proof.py`` beside the result's class; then that of mip, for solutions."""
    folders = (base.__module__.rpartition(".")[0] for base in result_type.__mro__)
    for folder in (*folders, "lgoint.mip"):
        if folder.startswith("lgoint.") and find_spec(f"{folder}.proof"):
            yield import_module(f"{folder}.proof").MAKERS


def verify(
    subject: Result | str | os.PathLike[str],
    problem: ProblemLike | None = None,
    *,
    engine: str = "auto",
    time_limit: float | None = None,
    progress: ProgressOption = None,
) -> Verification:
    """Check a result or a certificate in exact arithmetic, with code that imports none of the solvers.

    Parameters
    ----------
    subject
        A result, a `Certificate`, its JSON text, or the path of a JSON or VIPR file, which may be packed
        with gzip.
    problem
        If given, the certificate must be about this system, program, polyhedron or matrix. A string is
        typed text; a `pathlib.Path` is read.
    engine
        Who recomputes conversions and Hilbert bases: the checker's ``"own"`` code, ``"cdd"`` (conversions
        only) or ``"normaliz"``. ``"auto"`` gives tiny conversions to cdd and the rest to the own code,
        which Normaliz joins after a few seconds if it is installed.
    time_limit, progress
        See `limits`.

    Returns
    -------
    Verification
        Truthy if the proof holds. It prints what was proved, or which step fails.

    Raises
    ------
    InputError
        If `subject` is no certificate at all, or a VIPR file that viprcomp has yet to complete.
    LimitReached
        At `time_limit`.

    Notes
    -----
    The checker shares with the solvers the number types, cdd and FLINT, and some theorems: a "yes" for total
    dual integrality rests on the same peeling lemma in both. VIPR is the format of [1]_.

    References
    ----------
    .. [1] K. K. H. Cheung, A. Gleixner and D. E. Steffy, "Verifying integer programming results", IPCO, 2017.

    Examples
    --------
    >>> import lgoint as lg
    >>> solution = lg.solve("max x + y; x <= 1; 2y <= 3")
    >>> bool(lg.verify(solution))
    True
    >>> print(lg.verify(solution, problem="max x + y; x <= 1; 2y <= 4"))
    Rejected: the certificate is about another problem: they differ in row 2.
    """
    with limits(time_limit, progress), choosing(engine):
        problem = _read(problem)
        given = None if problem is None else as_problem(problem)
        # Through the text, so that the checker sees just what a file would hold.
        stated = (
            subject
            if isinstance(subject, str | os.PathLike)
            else make_certificate(subject, Context(problem))._outline()
        )
        verification = check_against(stated, given)
        if not _may_match_otherwise(verification) or not isinstance(problem, PolyhedronBase):
            return verification
        # Functions of systems take a polyhedron's facets, however it was given.
        by_facets = _check(stated, problem.to_system())
        caveat = "your polyhedron is taken as the constraints of its to_system(), which the checker trusts"
        return replace(by_facets, caveats=(*by_facets.caveats, caveat)) if by_facets else verification


def check_against(subject: _Stated, given: Problem | None) -> Verification:
    """A program from a file may match with the auxiliary columns that its reader took out."""
    as_written = getattr(given, "as_written", None)
    if as_written is not None and isinstance(subject, os.PathLike) and is_stream(Path(subject)):
        from lgoint.formats.decoding import read_file

        subject = within_time_limit(partial(read_file, subject))  # A pipe cannot be read twice.
    verification = _check(subject, given)
    if as_written is None or not _may_match_otherwise(verification):
        return verification
    if not (with_columns := _check(subject, as_written)):
        return verification
    return replace(
        with_columns, caveats=(*with_columns.caveats, "your file's auxiliary columns are taken as variables")
    )


def _may_match_otherwise(verification: Verification) -> bool:
    """A proof that fails would fail again, whichever way the problem is read."""
    return ANOTHER_PROBLEM in (verification.failure or "")


def _check(subject: _Stated, given: Problem | None) -> Verification:
    if isinstance(subject, bytes):
        return check_stream(io.BufferedReader(io.BytesIO(subject)), given)
    if isinstance(subject, Outline) or (isinstance(subject, str) and subject.lstrip().startswith("{")):
        return check_json(subject, given)
    name = os.fsdecode(subject)
    if "\0" in name:
        raise InputError("there is no such file", name)
    try:
        with within_time_limit(lambda: open(os.path.expanduser(name), "rb")) as stream:
            return check_stream(stream, given)
    except InputError as error:
        raise InputError(error.cause, name, error.line) from None
    except FileNotFoundError:
        raise InputError("there is no such file", name) from None
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}", name) from None
