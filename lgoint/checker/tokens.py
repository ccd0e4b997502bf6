"""VIPR text on its way into the kernel, which splits it into words and reads the plain numbers."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable

from lgoint._kernel import checker as kernel
from lgoint.checker.fields import Rejected, require
from lgoint.exact import parse_number, quote
from lgoint.runtime import InputError, checkpoint
from lgoint.runtime.control import watched
from lgoint.runtime.input_limits import BeyondInputLimit


class Tokens(kernel.Tokens):
    def __init__(self, pieces: Iterable[str]) -> None:
        """Each piece is one or more whole lines."""
        encoded = map(_encoded, pieces)
        super().__init__(lambda: next(encoded, b""), to_ratio, quote)

    def take(self, count: int) -> list[str]:
        return [self.word() for _ in watched(range(count))]

    def choice(self, choices: Collection[str]) -> str:
        word = self.word()
        if word not in choices:
            raise Rejected(f"expected {' or '.join(choices)}, found {quote(word)}")
        return word


def _encoded(piece: str) -> bytes:
    checkpoint()
    # The kernel knows only the blanks of ASCII.
    return (piece if piece.isascii() else re.sub(r"[^\S\n]", " ", piece)).encode(errors="replace") or b"\n"


def to_ratio(word: str) -> tuple[int, int]:
    """The numerator, and the denominator, which is positive."""
    top, slash, bottom = word.partition("/")
    try:
        numerator, denominator = int(top), int(bottom) if slash else 1
    except ValueError:
        try:
            return parse_number(word).as_integer_ratio()
        except BeyondInputLimit:
            raise
        except InputError as error:
            raise Rejected(error.cause) from None
    require(denominator > 0, "a denominator is not positive")
    return numerator, denominator
