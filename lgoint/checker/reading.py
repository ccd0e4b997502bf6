"""The text of a certificate, read in pieces so that long derivations need not fit the memory."""

from __future__ import annotations

import gzip
import io
import json
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from lgoint.results.outline import Outline
from lgoint.results.spool import Spool, joined
from lgoint.runtime import checkpoint, require_within
from lgoint.runtime.input_limits import input_limit

PIECE = 2**20
"""In characters."""
_DISCOUNT = 64
"""So many bytes of derivations that only pass through count as one, for the limits on size."""

_KEY = r'"derivations"[ \t\n\r]*+:[ \t\n\r]*+\['
_LIST_START = re.compile(_KEY)
# It starts and ends outside the strings: at the key, or at a string that might be it once more is read.
_UP_TO_KEY = re.compile(rf'(?:[^"]++|(?!{_KEY})"(?:[^"\\]++|\\.)*+"(?![\s:]*+\Z))*+', re.DOTALL)


class _Limited(io.RawIOBase):
    """A stream that is refused as soon as it has given more bytes than an input limit allows."""

    def __init__(self, stream: io.BufferedIOBase, limit: str, what: str) -> None:
        self._stream, self._limit, self._what, self._size = stream, limit, what, 0
        self.weight = _DISCOUNT

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        checkpoint()
        count = self._stream.readinto(buffer)
        self._size += count * self.weight
        require_within(self._limit, self._size // _DISCOUNT, self._what)
        return count


class Reader:
    """Unpacks and decodes a stream, within the limits on size."""

    def __init__(self, stream: io.BufferedReader) -> None:
        with suppress(OSError):
            size = os.fstat(stream.fileno()).st_size
            require_within("file_size", size // _DISCOUNT, "the size of the file")
        self._limited = [_Limited(stream, "file_size", "the size of the input")]
        stream = io.BufferedReader(self._limited[0], 2**16)
        if stream.peek(1).startswith(b"\x1f"):
            unpacked = gzip.GzipFile(fileobj=stream)
            self._limited.append(_Limited(unpacked, "unpacked_size", "the size after unpacking"))
            stream = io.BufferedReader(self._limited[1], 2**16)
        self._text = io.TextIOWrapper(stream, encoding="utf-8-sig", errors="replace")
        self._text._CHUNK_SIZE = 2**16  # type: ignore[attr-defined]
        self.head = ""
        """The first piece, which is not blank unless all is."""
        while not self.head.strip() and (more := self._text.read(max(PIECE, len(self.head)))):
            self.head += more
        self.head += self._text.read(len("VER"))

    def set_passing(self, is_passing: bool = True) -> None:
        """Say whether what is read from now on only passes through the memory."""
        for stream in self._limited:
            stream.weight = 1 if is_passing else _DISCOUNT

    def whole_lines(self) -> Iterator[str]:
        piece = self.head
        while piece:
            rest = self._text.readline(min(input_limit("file_size"), 2**62) + 1)
            require_within("file_size", len(rest), "the length of a line")
            yield piece + rest
            piece = self._text.read(PIECE)

    def outline(self) -> Outline:
        """JSON text, in which each list ``derivations`` that is longer than a piece begins with a spool.

        Only whole items go there, as Python's JSON parser reads them. All else stays in the text, damaged or
        not, for the same parser.
        """
        outline, kept, rest = Outline(), list[str](), self.head
        spool: Spool | None = None  # If there is one, `rest` starts where the list's next item would.
        while more := self._text.read(max(PIECE, len(rest))):
            if spool is None:
                end, is_in_list = _last_list_start(rest)
                kept.append(rest[:end])
                rest, spool = rest[end:], Spool() if is_in_list else None
            rest += more
            self.set_passing(False)
            if spool is None or (end := rest.rfind('",')) < 0:
                continue
            if lines := _strings(rest[: end + 1]):
                kept += [] if spool else [f'"{outline.key_for(spool)}",']
                kept.append("\n" * rest.count("\n", 0, end))  # For the line numbers in messages.
                spool.add(joined(lines))
                rest = rest[end + 2 :]
                self.set_passing(spool.is_long)
            else:
                spool = None
        outline.text = "".join([*kept, rest])
        return outline


def _last_list_start(text: str) -> tuple[int, bool]:
    """The place after the last ``"derivations": [``, and True; or else a late place outside the strings."""
    start = 0
    while (skipped := _UP_TO_KEY.match(text, start)) and (key := _LIST_START.match(text, skipped.end())):
        start = key.end()
    return (start, True) if start or not skipped else (skipped.end(), False)


def _strings(items: str) -> list[str]:
    """Nothing, unless `items` is JSON strings with commas between them."""
    with suppress(ValueError, RecursionError):
        if set(map(type, lines := json.loads(f"[{items}]"))) == {str}:
            return list(lines)
    return []
