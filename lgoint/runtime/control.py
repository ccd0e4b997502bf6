"""Time limits, progress reports and the number of threads.

They are set for a block of code, so the layers between a public function and the kernel need not pass
them on. Python loops call `checkpoint`; kernel calls take a `watch`.
"""

from __future__ import annotations

import math
import numbers
import os
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from lgoint._kernel.core import Watch
from lgoint.runtime.errors import InputError, LimitReached
from lgoint.runtime.progress import NOTEBOOK_BAR, Progress, Reporter, reporter_for
from lgoint.runtime.progress import ProgressOption as ProgressOption

if TYPE_CHECKING:
    from threading import Event

_Item = TypeVar("_Item")
_MAX_THREADS = 1024
# In seconds. A still larger integer might not fit a float.
_FOREVER = 1e30


class _Settings(NamedTuple):
    deadline: float = math.inf
    seconds: float = math.inf
    reporter: Reporter | None = None
    threads: int | None = None
    called_off: Event | None = None


class _CalledOff(BaseException):
    """Ends work whose result nobody waits for, past the handlers that would say what is known."""


_OUTERMOST = _Settings(reporter=NOTEBOOK_BAR)
_settings: ContextVar[_Settings] = ContextVar("lgoint_limits", default=_OUTERMOST)
_last_stop = -math.inf


@contextmanager
def limits(
    time_limit: float | None = None, progress: ProgressOption = None, threads: int | None = None
) -> Iterator[None]:
    """Set limits for all that lgoint computes in a ``with`` block. Of nested time limits the earlier holds.

    Parameters
    ----------
    time_limit
        Seconds after which `LimitReached` is raised.
    progress
        A function that is called with a `Progress` a few times a second, True for a bar in a terminal,
        or False for silence. A notebook shows a bar by default.
    threads
        How many threads the kernel may use; by default one a core. Results do not depend on it.

    Returns
    -------
    context manager
        The limits hold inside it, for the thread that entered it.

    Raises
    ------
    InputError
        If a limit is negative or of the wrong type.

    Notes
    -----
    Computations poll for the limit, so one long operation on huge numbers may overrun it. The limits belong
    to the current thread or task.

    Examples
    --------
    >>> import lgoint as lg
    >>> with limits(time_limit=60, threads=1):
    ...     lg.solve("max x; 2x <= 3; int x").value
    1
    """
    outer = _settings.get()
    end, seconds = outer.deadline, outer.seconds
    if time_limit is not None:
        if not isinstance(time_limit, numbers.Real) or not time_limit >= 0:
            raise InputError(f"the time limit must be a number of seconds, at least 0, not {time_limit!r}")
        span = float(time_limit) if time_limit < _FOREVER else math.inf
        end, seconds = min((end, seconds), (time.monotonic() + span, span))
    if threads is not None and not (isinstance(threads, int) and 1 <= threads <= _MAX_THREADS):
        raise InputError(f"the number of threads must be between 1 and {_MAX_THREADS}, not {threads!r}")
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise InputError(f"progress must be True, False or a function, not {progress!r}")
    reporter = outer.reporter if progress is None else reporter_for(progress)
    token = _settings.set(_Settings(end, seconds, reporter, threads or outer.threads, outer.called_off))
    try:
        yield
    finally:
        _settings.reset(token)
        if reporter and (reporter is not outer.reporter or outer is _OUTERMOST):
            reporter.close()


@contextmanager
def without_limits() -> Iterator[None]:
    """For the short work of saying what is known, once the time is up."""
    token = _settings.set(_Settings(threads=_settings.get().threads))
    try:
        yield
    finally:
        _settings.reset(token)


@contextmanager
def in_background(called_off: Event, show: Callable[[Progress], object]) -> Iterator[None]:
    """For a thread that works for another: it ends once `called_off`, and leaves its progress to `show`."""
    outer = _settings.get()
    token = _settings.set(outer._replace(reporter=outer.reporter and Reporter(show), called_off=called_off))
    try:
        yield
    finally:
        _settings.reset(token)


def checkpoint(task: str | None = None, done: int = 0, total: int | None = None, detail: str = "") -> None:
    """Raise `LimitReached` if the time is up; with a `task`, also report progress."""
    settings, now = _settings.get(), time.monotonic()
    if now >= settings.deadline:
        global _last_stop
        _last_stop = now
        raise time_is_up()
    if settings.called_off and settings.called_off.is_set():
        raise _CalledOff
    if task and settings.reporter and now >= settings.reporter.due:
        settings.reporter.report(Progress(task, done, total, detail), now)


def time_is_up() -> LimitReached:
    return LimitReached(f"the time limit of {_settings.get().seconds:g} s was reached")


def was_stopped_since(moment: float) -> bool:
    """Whether a checkpoint in any thread has raised since then."""
    return _last_stop >= moment


def deadline() -> float:
    """By `time.monotonic`; infinite without a time limit."""
    return _settings.get().deadline


def watch(task: str | None = None, detail: Callable[[], str] = str) -> Watch:
    """What one kernel call needs in order to obey the current limits; `task` names its progress."""
    # A watch first polls after some time, which a loop of short calls would never reach.
    checkpoint()
    return Watch(lambda done, total: checkpoint(task, done, total or None, detail()), thread_count())


def has_time_limit() -> bool:
    return math.isfinite(deadline())


def thread_count() -> int:
    threads = _settings.get().threads
    return threads or (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )


def watched(items: Iterable[_Item], stride: int = 256) -> Iterator[_Item]:
    """`items`, with a checkpoint after every `stride` of them."""
    for count, item in enumerate(items, 1):
        yield item
        if count % stride == 0:
            checkpoint()
