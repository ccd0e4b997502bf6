"""Long calls into libraries that never look for Ctrl-C run in a process that can be stopped."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from lgoint.runtime.caching import cached_property
from lgoint.runtime.control import checkpoint

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

_Value = TypeVar("_Value")
# igraph and cdd hand over long integers as decimal text. Python's limit on that is the host program's to
# set, but the child is ours.
_ANY_NUMBER_OF_DIGITS = {"PYTHONINTMAXSTRDIGITS": "0"}


def call_stoppably(function: Callable[..., _Value], *arguments: Any, is_quick: bool) -> _Value:
    """Return ``function(*arguments)``, from a child process unless the call `is_quick`.

    Starting the child takes about 0.1 s. `function` must stand at the top level of a module, and its
    arguments and result must pickle. What the child prints goes into the error if it crashes, and
    otherwise to standard error.
    """
    checkpoint()
    if is_quick:
        return function(*arguments)
    with closing(Call(function, *arguments)) as call:
        return call.result()


class Call(Generic[_Value]):
    """The call of `call_stoppably` in its child process, while the caller goes on. `close` ends it."""

    def __init__(self, function: Callable[..., _Value], *arguments: Any) -> None:
        from tempfile import TemporaryFile

        from lgoint.runtime.children import Child

        with ExitStack() as resources:
            self._log = resources.enter_context(TemporaryFile())
            self._child = resources.enter_context(closing(Child(_serve, _ANY_NUMBER_OF_DIGITS, self._log)))
            with suppress(ConnectionError):
                self._child.connection.send((function, arguments))
            self.close = resources.pop_all().close

    def has_ended(self) -> bool:
        return self._child.connection.poll()

    def has_succeeded(self) -> bool:
        """Waits for the end."""
        return self._reply is not None and self._reply[1] is None

    def result(self) -> _Value:
        """Waits for the end."""
        reply = self._reply
        self._log.seek(0)
        printed = self._log.read().decode(errors="replace")
        if reply is None:
            raise self._child.failure("a helper process", printed)
        if printed and sys.stderr is not None:
            with suppress(OSError):
                sys.stderr.write(printed)
        value, error = reply
        if error is not None:
            raise error
        return value

    @cached_property
    def _reply(self) -> tuple[_Value, Exception | None] | None:
        reply = None
        with suppress(EOFError, ConnectionError):
            reply = self._child.receive(checkpoint)
        return reply


def _serve(connection: Connection) -> None:
    from lgoint.runtime.memory import lack_of_memory_as_memory_error

    reply: tuple[object, Exception | None]
    try:
        with lack_of_memory_as_memory_error():
            function, arguments = connection.recv()
            reply = function(*arguments), None
    except Exception as error:
        reply = None, error
    sys.stdout.flush()
    connection.send(reply)
