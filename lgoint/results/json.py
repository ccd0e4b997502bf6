"""Versioned JSON, in which exact numbers are strings."""

from __future__ import annotations

import json
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from lgoint.exact import format_number

FORMAT_VERSION = 1


def exact_json(value: Any) -> Any:
    """A number, a constraint's vector or nested sequences of these, with numbers as strings; None stays."""
    if value is None:
        return None
    if isinstance(value, int | Fraction):
        return format_number(value)
    return [exact_json(item) for item in (value.to_vector() if hasattr(value, "relation") else value)]


def fields_of(record: Any) -> Any:
    return record._json_fields()


def json_object(kind: str, fields: dict[str, Any], plain: Callable[[Any], Any] = fields_of) -> str:
    """The text of a versioned JSON object; a field may write itself, as `BulkRows` and results do.

    Any other record, and a result inside a list, is written as its `_json_fields`, without kind and version.
    """
    pieces = [f'{{"kind": {json.dumps(kind)}, "format_version": {FORMAT_VERSION}']
    for key, value in fields.items():
        pieces += [
            f', "{key}": ',
            value.to_json() if hasattr(value, "to_json") else json.dumps(value, default=plain),
        ]
    return "".join([*pieces, "}"])
