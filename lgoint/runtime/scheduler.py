"""Methods that take turns on one question, by counted work: neither load nor threads change their path.

Work is counted in units of a few machine instructions, about a nanosecond. The kernel counts its own on the
calling thread's meter, and Python adds an estimate with `charge`. So all that a method calls is counted too.

A method is a generator that yields wherever it can pause, and returns the answer. It uses another with
``yield from``, and a plain function with `restarted`. It must not pause inside a `limits` block of its own,
and may be on another thread after a pause.

>>> def divisor(number, candidates):
...     for candidate in candidates:
...         if number % candidate == 0:
...             return candidate
...         yield
...     raise Withdrawn("no divisor was found")
>>> finish(race(Method(divisor(9991, range(2, 50)), share=3), Method(divisor(9991, range(99, 49, -1)))))
97
"""

from __future__ import annotations

from collections.abc import Callable, Generator
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Generic, TypeAlias, TypeVar

from lgoint._kernel.core import OutOfWork, work_meter
from lgoint.runtime.control import checkpoint, thread_count
from lgoint.runtime.errors import LimitReached

_Answer = TypeVar("_Answer")
_Answer_co = TypeVar("_Answer_co", covariant=True)
Steps: TypeAlias = Generator[Any, None, _Answer]
"""A method under way. The scheduler ignores what it yields."""

TURN = 15_000_000
"""The work after which the kernel pauses a method of share 1. Turns grow as a race goes on."""

_UNLIMITED = 2**63
_LARGEST_CHARGE = 2**50
_LEAST_STEP = 10_000
_TURNS_PER_DOUBLING = 8
_SHORT_RACE = 4 * TURN
"""Up to this work, threads are not worth starting."""

_is_in_step = ContextVar("lgoint_is_in_step", default=False)


class Withdrawn(Exception):
    """A method gives up. If that makes the others unlikely to finish, they get only `patience` more work."""

    def __init__(self, reason: str = "no method suits the input", patience: int = _UNLIMITED) -> None:
        super().__init__(reason)
        self.patience = patience


@dataclass(eq=False)
class Method(Generic[_Answer_co]):
    """An entrant of a `race`. It starts as if it had `spent` this much work, so the others get ahead."""

    steps: Steps[_Answer_co]
    share: int = 1
    spent: int = 0

    def step(self, spent: int) -> tuple[int, BaseException | None]:
        """Take the turn that follows so much work. Return its work, and what ended the method in it."""
        meter, end = work_meter(), None
        start, outer_end, token = meter.done, meter.turn_end, _is_in_step.set(True)
        meter.turn_end = start + max(TURN * self.share, spent // _TURNS_PER_DOUBLING)
        try:
            next(self.steps)
        except BaseException as error:
            end = error
        finally:
            meter.turn_end = outer_end
            _is_in_step.reset(token)
        return max(meter.done - start, _LEAST_STEP), end


def charge(work: int) -> None:
    """Count work that the kernel does not. Charged before a pause, it lets the other methods go first."""
    work_meter().charge(min(work, _LARGEST_CHARGE))


def work_done() -> int:
    """All the work that has been counted for this thread."""
    return work_meter().done


def finish(steps: Steps[_Answer]) -> _Answer:
    """The answer of a method, whose turn never ends. If it withdraws, that is a `LimitReached`."""
    meter = work_meter()
    outer_end, meter.turn_end = meter.turn_end, _UNLIMITED
    try:
        while True:
            checkpoint()
            next(steps)
    except StopIteration as end:
        answer: _Answer = end.value
        return answer
    except Withdrawn as withdrawal:
        raise LimitReached(str(withdrawal)) from None
    finally:
        meter.turn_end = outer_end
        steps.close()


def race(*methods: Method[_Answer], independent: bool = False) -> Steps[_Answer]:
    """The answer of the first method to finish. The race is a method itself, which withdraws if all do.

    The next step goes to the method that has spent the least for its share; in a tie, to the earliest.
    `independent` methods change nothing that another reads, so the outermost race runs them side by side.
    They are closed when it ends.
    """
    running, lookahead = list(methods), None
    reason, patience, elapsed = Withdrawn(), _UNLIMITED, 0
    try:
        while running and patience > 0:
            is_alone = len(running) == 1 and reason.patience == _UNLIMITED
            if is_alone and (not lookahead or lookahead.hand_back(running[0])):
                return (yield from running[0].steps)
            if independent and not lookahead and elapsed > _SHORT_RACE and _has_cores_to_spare():
                from lgoint.runtime.lookahead import Lookahead

                (lookahead := Lookahead(running, TURN)).start()
            method = min(running, key=lambda method: method.spent / method.share)
            work, end = lookahead.step(method) if lookahead else method.step(method.spent)
            if end is None:
                method.spent, patience, elapsed = method.spent + work, patience - work, elapsed + work
            elif isinstance(end, StopIteration):
                answer: _Answer = end.value
                return answer
            elif isinstance(end, Withdrawn):
                running.remove(method)
                if end.patience <= reason.patience:
                    reason, patience = end, min(patience, end.patience)
            else:
                raise end
            yield
        raise reason
    finally:
        if lookahead:
            lookahead.stop()
        for method in methods if independent else ():
            method.steps.close()


def _has_cores_to_spare() -> bool:
    return not _is_in_step.get() and work_meter().limit == _UNLIMITED and thread_count() > 1


def restarted(call: Callable[[], _Answer], budget: int = 0) -> Steps[_Answer]:
    """A plain function as a method: it is stopped at the end of its turn, and called again with twice that.

    The first call gets at least `budget`. What the function caches need not be done again.
    """
    while (meter := work_meter()).turn_end < _UNLIMITED:
        budget, outer_limit = max(budget, meter.turn_end - meter.done, TURN), meter.limit
        meter.limit = limit = min(outer_limit, meter.done + budget)
        try:
            return call()
        except OutOfWork:
            # How far the threads overshot the limit is a matter of chance.
            meter.done = limit
            if limit == outer_limit:
                raise
        finally:
            meter.limit = outer_limit
        budget *= 2
        yield
    return call()


def within(work: int, steps: Steps[_Answer]) -> _Answer | None:
    """The answer of a method; None if it withdraws or takes more than about so much work.

    In the latter case it stays paused, and can go on later.
    """

    def limit() -> Steps[None]:
        yield from ()

    return finish(race(Method[_Answer | None](steps), Method(limit(), spent=work)))
