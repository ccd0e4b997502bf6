"""Reading a certificate's JSON, which may hold anything. Whatever is not as expected is a rejection."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

from lgoint._kernel.checker import Rejected as Rejected
from lgoint.exact import Matrix, Number, Vector, parse_number
from lgoint.results.spool import Spool
from lgoint.runtime import InputError, checkpoint
from lgoint.runtime.input_limits import BeyondInputLimit


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Rejected(failure)


@dataclass(slots=True)
class Field:
    """A JSON value and its place in the certificate. `ledger` collects the places of keys once read."""

    value: Any
    place: str
    ledger: set[str] | None = None

    def __getitem__(self, key: str) -> Field:
        field = self.get(key)
        if field is None:
            raise Rejected(f"{self.place}.{key} is missing")
        return field

    def get(self, key: str) -> Field | None:
        """None if the key is absent or null."""
        value = self._of_type(dict, "an object").get(key)
        return None if value is None else Field(value, f"{self.place}.{key}", self.ledger)

    def items(self, length: int | None = None) -> list[Field]:
        return [
            Field(item, f"{self.place}[{i}]", self.ledger if type(item) is dict else None)
            for i, item in enumerate(self._list(length))
        ]

    def has_read(self, place: str) -> bool:
        return place in (self.ledger or ())

    def require_nothing(self, key: str) -> None:
        """The key is absent, null or an empty list."""
        if field := self.get(key):
            field.items(0)

    def flag(self) -> bool:
        return bool(self._of_type(bool, "true or false"))

    def text(self) -> str:
        # JSON can spell half a surrogate pair, which no output takes.
        return str(self._of_type(str, "a string")).encode(errors="replace").decode()

    def choice(self, choices: Collection[str]) -> str:
        require(self.text() in choices, f"{self.place} is not one of {', '.join(choices)}")
        return self.text()

    def count(self, least: int = 0) -> int:
        """A JSON integer."""
        require(self._of_type(int, "a JSON integer") >= least, f"{self.place} is below {least}")
        return int(self.value)

    def index(self, size: int) -> int:
        require(self.count() < size, f"{self.place} is not an index below {size}")
        return self.count()

    def indices(self, size: int, length: int | None = None) -> tuple[int, ...]:
        """Distinct indices below `size`, in any order."""
        indices = tuple(item.index(size) for item in self.items(length))
        require(len(set(indices)) == len(indices), f"{self.place} repeats an index")
        return indices

    def number(self) -> Number:
        try:
            return parse_number(self._of_type(str, "a number in a string"))
        except BeyondInputLimit as error:
            raise InputError(f"{self.place}: {error.cause}") from None
        except InputError as error:
            raise Rejected(f"{self.place}: {error.cause}") from None

    def vector(self, length: int | None = None, parse: Callable[[str], Number] = parse_number) -> Vector:
        checkpoint()
        words = self._list(length)
        if set(map(type, words)) <= {str}:
            with suppress(InputError):
                return tuple(map(parse, words))
        # This way names the place of the error.
        return tuple(item.number() for item in self.items(length))

    def terms(self, width: int) -> list[tuple[int, Number]]:
        """Pairs of an index below `width` and a number."""
        pairs = self._list(None)
        with suppress(InputError, TypeError, ValueError):
            if all(type(j) is int and 0 <= j < width and type(value) is str for j, value in pairs):
                return [(j, parse_number(value)) for j, value in pairs]
        # This way names the place of the error.
        return [(j.index(width), value.number()) for j, value in [pair.items(2) for pair in self.items()]]

    def matrix(self, width: int, height: int | None = None) -> Matrix:
        parse = cache(parse_number)
        return tuple(row.vector(width, parse) for row in self.items(height))

    def lines(self) -> Sequence[str]:
        """A list of strings, which may be long."""
        if isinstance(self.value, Spool):
            return self.value
        require(set(map(type, self._list(None))) <= {str}, f"{self.place} is not a list of strings")
        return self._list(None)

    def _list(self, length: int | None) -> list[Any]:
        items: list[Any] = self._of_type(list, "a list")
        if length is not None and len(items) != length:
            raise Rejected(f"{self.place} has length {len(items)}, expected {length}")
        return items

    def _of_type(self, expected: type, description: str) -> Any:
        if type(self.value) is not expected:
            raise Rejected(f"{self.place} is not {description}")
        if self.ledger is not None:
            self.ledger.add(self.place)
        return self.value
