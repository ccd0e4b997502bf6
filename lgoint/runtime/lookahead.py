"""Taking the steps of a race's methods ahead of their turns, on a thread each.

The race still goes through the steps in the order of their work, so it has the same winner as on one thread.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from contextvars import copy_context
from threading import Condition, Event, Thread
from typing import TYPE_CHECKING, Protocol

from lgoint._kernel.core import work_meter
from lgoint.runtime.control import checkpoint, in_background

if TYPE_CHECKING:
    from lgoint.runtime.progress import Progress

_POLL_SECONDS = 0.02

Step = tuple[int, BaseException | None]
"""The work of a step, and what ended the method in it."""


class Entrant(Protocol):
    share: int
    spent: int

    def step(self, spent: int) -> Step: ...


class Lookahead:
    def __init__(self, methods: Iterable[Entrant], lead: int) -> None:
        """A method waits once it is ahead of the race by half, and by `lead` for each share."""
        self._lead, self._horizon, self._takes_steps = lead, 0.0, True
        self._change, self._is_over = Condition(), Event()
        self._taken = {method: deque[Step]() for method in methods}
        self._reports: dict[Entrant, Progress] = {}
        self._threads: list[Thread] = []
        self._on_threads: set[Entrant] = set()

    def start(self) -> None:
        for method in self._taken:
            thread = Thread(target=copy_context().run, args=[self._run, method], daemon=True)
            self._on_threads.add(method)
            try:
                thread.start()
                self._threads.append(thread)
            except RuntimeError:
                # With no thread to be had, the method takes its steps in its turns.
                self._on_threads.remove(method)

    def step(self, method: Entrant) -> Step:
        """The next step of the method whose turn it is."""
        taken = self._taken[method]
        while method in self._on_threads and not taken:
            with self._change:
                self._horizon = 1.5 * method.spent / method.share + self._lead
                self._change.notify_all()
                if method in self._on_threads and not taken:
                    self._change.wait(_POLL_SECONDS)
            self._report()
        if not taken:
            return method.step(method.spent)
        work, end = taken.popleft()
        work_meter().charge(work)
        if end is not None:
            self._reports.pop(method, None)
        return work, end

    def hand_back(self, method: Entrant) -> bool:
        """Begin no more steps. True once the race has had all that the method took."""
        self._takes_steps = False
        return method not in self._on_threads and not self._taken[method]

    def stop(self) -> None:
        with self._change:
            self._takes_steps = False
            self._is_over.set()
            self._change.notify_all()
        for thread in self._threads:
            thread.join()

    def _report(self) -> None:
        checkpoint()
        if progress := next(filter(None, map(self._reports.get, self._taken)), None):
            checkpoint(progress.task, progress.done, progress.total, progress.detail)

    def _run(self, method: Entrant) -> None:
        spent, end = method.spent, None
        try:
            with in_background(self._is_over, lambda progress: self._reports.update({method: progress})):
                while end is None and self._may_go_on(spent / method.share):
                    work, end = method.step(spent)
                    self._taken[method].append((work, end))
                    spent += work
        finally:
            with self._change:
                self._on_threads.remove(method)
                self._change.notify_all()

    def _may_go_on(self, position: float) -> bool:
        if position > self._horizon:
            with self._change:
                self._change.notify_all()
                self._change.wait_for(lambda: position <= self._horizon or not self._takes_steps)
        return self._takes_steps
