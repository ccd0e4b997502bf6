"""Lines of a proof, which move to a temporary file once they are too long for the memory."""

from __future__ import annotations

import os
import weakref
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from operator import eq
from typing import Any, overload

from lgoint.runtime import InputError, checkpoint

LONGEST_IN_MEMORY = 2**25
"""In bytes."""
_LINES_IN_A_PIECE = 256


class Spool(Sequence[str]):
    """A sequence of lines, kept in the pieces in which they were added."""

    def __init__(self) -> None:
        self._held: list[str] = []
        self._file: int | None = None
        # Where each piece starts and the last one ends.
        self._first_lines, self._offsets = [0], [0]

    def add(self, text: str) -> None:
        """`text` is whole lines, each with its line feed."""
        if not text:
            return
        if not text.endswith("\n"):
            raise ValueError("a piece of a proof must end with its line")
        data = text.encode(errors="replace")
        if self._file is None and self._offsets[-1] + len(data) > LONGEST_IN_MEMORY:
            self._move_to_file()
        if self._file is None:
            self._held.append(text)
        else:
            _write(self._file, data, self._offsets[-1])
        self._first_lines.append(len(self) + text.count("\n"))
        self._offsets.append(self._offsets[-1] + len(data))

    def truncate(self, length: int) -> None:
        """Keep the first `length` lines, which must be whole pieces."""
        count = bisect_right(self._first_lines, length) - 1
        if self._first_lines[count] != length:
            raise ValueError("no piece of the proof ends at this line")
        del self._held[count:], self._first_lines[count + 1 :], self._offsets[count + 1 :]
        if self._file is not None:
            os.ftruncate(self._file, self._offsets[-1])

    def pieces(self) -> Iterator[str]:
        return map(self._piece, range(len(self._offsets) - 1))

    @property
    def is_long(self) -> bool:
        return self._offsets[-1] > LONGEST_IN_MEMORY

    def __len__(self) -> int:
        return self._first_lines[-1]

    def __iter__(self) -> Iterator[str]:
        for piece in self.pieces():
            yield from piece.split("\n")[:-1]

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> list[str]: ...
    def __getitem__(self, index: int | slice) -> str | list[str]:
        chosen = range(len(self))[index]
        lines, first, nearby = [], 0, list[str]()
        for line in [chosen] if isinstance(chosen, int) else chosen:
            if not first <= line < first + len(nearby):
                number = bisect_right(self._first_lines, line) - 1
                first, nearby = self._first_lines[number], self._piece(number).split("\n")[:-1]
            lines.append(nearby[line - first])
        return lines[0] if isinstance(chosen, int) else lines

    def __reversed__(self) -> Iterator[str]:
        for number in reversed(range(len(self._offsets) - 1)):
            yield from reversed(self._piece(number).split("\n")[:-1])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, list | Spool) and len(self) == len(other) and all(map(eq, self, other))

    def __repr__(self) -> str:
        return f"<{len(self)} lines of a proof>"

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (), None, iter(self)

    def _json_fields(self) -> list[str]:
        return list(self)

    def _piece(self, number: int) -> str:
        if self._file is None:
            return self._held[number]
        checkpoint()
        start, end = self._offsets[number : number + 2]
        data = os.pread(self._file, end - start, start)
        while len(data) < end - start and (
            more := os.pread(self._file, end - start - len(data), start + len(data))
        ):
            data += more
        return data.decode()

    def _move_to_file(self) -> None:
        import tempfile

        try:
            with tempfile.TemporaryFile() as nameless:
                file = os.dup(nameless.fileno())
        except OSError as error:
            raise _cannot_write(error) from None
        weakref.finalize(self, os.close, file)
        _write(file, "".join(self._held).encode(errors="replace"), 0)
        self._file, self._held = file, []


def _write(file: int, data: bytes, offset: int) -> None:
    written = 0
    try:
        while written < len(data):
            written += os.pwrite(file, memoryview(data)[written:], offset + written)
    except OSError as error:
        raise _cannot_write(error) from None


def _cannot_write(error: OSError) -> InputError:
    return InputError(
        f"cannot keep the long proof in a temporary file ({error.strerror}); "
        "set TMPDIR to a folder with room for it"
    )


def text_pieces(lines: Iterable[str]) -> Iterator[str]:
    """The text of `lines` in pieces of whole lines. A line feed within a line is a blank."""
    if isinstance(lines, Spool):
        yield from lines.pieces()
        return
    remaining = iter(lines)
    while some := list(islice(remaining, _LINES_IN_A_PIECE)):
        yield joined(some)


def joined(lines: list[str]) -> str:
    """One piece of `text_pieces`."""
    if "\n" in "".join(lines):
        lines = [line.replace("\n", " ") for line in lines]
    return "\n".join([*lines, ""])
