"""Who recomputes: the checker's own code, cdd or Normaliz. The choice is made and recorded here alone."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from contextvars import ContextVar
from functools import partial
from typing import TypeVar

from lgoint.exact import normaliz
from lgoint.runtime import InputError, LimitReached, Steps, Withdrawn, finish, require_choice
from lgoint.runtime.control import thread_count
from lgoint.runtime.isolation import Call

ENGINES = ("auto", "own", "cdd", "normaliz")
OWN, CDD, FLINT = "the checker's own code", "cdd", "FLINT"
HEAD_START = 3.0
"""The seconds after which Normaliz starts beside the checker's own code."""

_Answer = TypeVar("_Answer")
_Found = TypeVar("_Found")
_choice = ContextVar("lgoint_checker_engine", default="auto")
_record: ContextVar[Record | None] = ContextVar("lgoint_checker_record", default=None)


class Record:
    """Who has contributed to a recomputation, and whether it was stopped where Normaliz might help."""

    def __init__(self) -> None:
        self.names: set[str] = set()
        self.misses_normaliz = False


@contextmanager
def choosing(engine: str) -> Iterator[None]:
    require_choice("engine", engine, ENGINES)
    if engine == "normaliz" and not normaliz.installed():
        raise InputError(f"Normaliz is not installed: {normaliz.INSTALLATION}")
    token = _choice.set(engine)
    try:
        yield
    finally:
        _choice.reset(token)


@contextmanager
def recording() -> Iterator[Record]:
    token = _record.set(record := Record())
    try:
        yield record
    finally:
        _record.reset(token)


def credit(name: str) -> None:
    if record := _record.get():
        record.names.add(name)


def takes_cdd(is_quick: bool) -> bool:
    """cdd answers a tiny question before numpy is imported."""
    return _choice.get() == "cdd" or (is_quick and _choice.get() == "auto")


def own_or_normaliz(
    own: Steps[_Answer], call: Callable[..., _Found], conclude: Callable[[_Found], _Answer]
) -> _Answer:
    """The first answer: by `own`, or concluded from what ``call(threads=...)`` finds in a child process."""
    with closing(own), ExitStack() as children:

        def begin(threads: int) -> Call[_Found]:
            return children.enter_context(closing(Call(partial(call, threads=max(threads, 1)))))

        if _choice.get() == "normaliz":
            return _concluded(begin(thread_count()), conclude)
        try:
            return finish(_beside_normaliz(own, begin, conclude))
        except LimitReached:
            if record := _record.get():
                record.misses_normaliz = not normaliz.installed()
            raise


def _beside_normaliz(
    own: Steps[_Answer], begin: Callable[[int], Call[_Found]], conclude: Callable[[_Found], _Answer]
) -> Steps[_Answer]:
    start = time.monotonic() + HEAD_START if _choice.get() == "auto" else math.inf
    child = None
    while True:
        try:
            next(own)
        except StopIteration as end:
            credit(OWN)
            answer: _Answer = end.value
            return answer
        except Withdrawn:
            if start < math.inf and normaliz.installed():
                child = begin(thread_count())
            if not (child and child.has_succeeded()):
                raise
            return _concluded(child, conclude)
        if time.monotonic() >= start:
            start, child = math.inf, begin(thread_count() - 1) if normaliz.installed() else None
        if child and child.has_ended():
            if child.has_succeeded():
                return _concluded(child, conclude)
            child = None  # Say it ran out of memory. Then all is as without it.
        yield


def _concluded(child: Call[_Found], conclude: Callable[[_Found], _Answer]) -> _Answer:
    found = child.result()
    credit(normaliz.installed() or "Normaliz")
    return conclude(found)
