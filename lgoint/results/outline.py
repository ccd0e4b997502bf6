"""The JSON text of a certificate, with its long lists of lines kept apart."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator
from typing import Any

from lgoint.results.json import fields_of, json_object
from lgoint.results.spool import Spool, joined

_UNESCAPED = bytes(range(32, 127)).translate(None, b'"\\') + b"\n"


class Outline:
    """In `text`, a list that starts with a key of `spools` has that spool's lines in the key's place."""

    def __init__(self, text: str = "") -> None:
        self.text = text
        self.spools: dict[str, Spool] = {}
        # No file can guess this, so none can pass a line of its own for a key.
        self._prefix = os.urandom(16).hex()

    @classmethod
    def of(cls, kind: str, fields: dict[str, Any]) -> Outline:
        outline = cls()

        def plain(value: Any) -> Any:
            return [outline.key_for(value)] if isinstance(value, Spool) else fields_of(value)

        outline.text = json_object(kind, fields, plain)
        return outline

    def key_for(self, spool: Spool) -> str:
        key = f"{self._prefix}-{len(self.spools)}"
        self.spools[key] = spool
        return key

    def filled(self, fields: dict[str, Any]) -> dict[str, Any]:
        """An object of `text`, with the spools in their places. They take in the lines that follow a key."""
        for name, items in fields.items() if self.spools else ():
            if type(items) is list and items and type(items[0]) is str and items[0] in self.spools:
                if set(map(type, items)) == {str}:
                    fields[name] = self.spools[items[0]]
                    fields[name].add(joined(items[1:]))
                else:
                    fields[name] = [*self.spools[items[0]], *items[1:]]
        return fields

    def pieces(self) -> Iterator[str]:
        """The whole text."""
        for i, part in enumerate(re.split(f'"({self._prefix}-[0-9]+)"', self.text)):
            if i % 2:
                for k, piece in enumerate(self.spools[part].pieces()):
                    yield ", " * bool(k) + _json_items(piece)
            else:
                yield part


def _json_items(piece: str) -> str:
    if piece.isascii() and not piece.encode().translate(None, _UNESCAPED):
        return '"' + piece[:-1].replace("\n", '", "') + '"'
    return json.dumps(piece.split("\n")[:-1])[1:-1]
