"""Exact numbers: an `int` where the value is whole, else a `Fraction`."""

from __future__ import annotations

import numbers
import operator
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, SupportsFloat, TypeAlias

from lgoint.runtime import InputError, require_within, warn

Number: TypeAlias = int | Fraction
NumberLike: TypeAlias = Number | float | Decimal | str | SupportsFloat

_TRUSTED_FLOAT_DIGITS = 12
# Python refuses to convert longer integers to or from text; 640 is the least that it can be set to.
_PLAIN_DIGITS = 640
# Python's gcd, division and conversion to text take quadratic time, and no time limit can interrupt them.
_LONG_BITS = 2**14
_floats_warn = ContextVar("lgoint_floats_warn", default=True)
_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?", re.ASCII)


def simplify(value: Number) -> Number:
    """`value` as an `int` if it is whole."""
    return value.numerator if value.denominator == 1 else value


def quotient(numerator: Number, denominator: Number) -> Number:
    """The exact quotient, as an `int` if it is whole."""
    if denominator == 1:
        return simplify(numerator)
    if is_long(denominator) and is_long(numerator):
        return _by_flint(operator.truediv, numerator, denominator)
    if type(numerator) is type(denominator) is int:
        return simplify(Fraction(numerator, denominator))
    # Division cancels crosswise, so it takes no gcd of a fraction's own two parts.
    return simplify(Fraction(numerator) / denominator)


def plus(first: Number, second: Number) -> Number:
    """A sum of numbers that were read, which may be very long: it obeys the limits on time and digits."""
    return _by_flint(operator.add, first, second) if _are_long(first, second) else first + second


def times(first: Number, second: Number) -> Number:
    """As `plus`, for a product."""
    return _by_flint(operator.mul, first, second) if _are_long(first, second) else first * second


def is_long(value: Number) -> bool:
    return bit_size(value) > _LONG_BITS


def bit_size(value: Number) -> int:
    if type(value) is int:
        return value.bit_length()
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def format_number(value: Number) -> str:
    """``3`` or ``7/2``, for any number of digits."""
    is_short = type(value) is int and value.bit_length() <= 3 * _PLAIN_DIGITS
    if is_short or not isinstance(value, int | Fraction) or bit_size(value) <= 3 * _PLAIN_DIGITS:
        return str(value)
    from flint import fmpz

    return str(fmpz(value.numerator)) + (f"/{fmpz(value.denominator)}" if value.denominator != 1 else "")


def parse_number(text: str) -> Number:
    """Read an integer, a decimal or a quotient of two of them, exactly.

    >>> parse_number("0.1"), parse_number("-6/4"), parse_number("1e3")
    (Fraction(1, 10), Fraction(-3, 2), 1000)
    """
    if text.isdigit() and text.isascii():
        return _parse_digits(text)
    if text[:1] == "-" and text[1:].isdigit() and text.isascii():
        return -_parse_digits(text[1:])
    top, slash, bottom = text.strip().replace("−", "-").partition("/")
    numerator = _parse_decimal(top.strip(), text)
    if not slash:
        return numerator
    denominator = _parse_decimal(bottom.strip(), text)
    if denominator == 0:
        raise InputError(f"{quote(text)} divides by zero")
    return quotient(numerator, denominator)


def to_number(value: object) -> Number:
    """Any Python, numpy, sympy or FLINT rational, or text, as an exact number.

    A float is read as its shortest decimal, so ``0.1`` is 1/10.
    """
    if type(value) is int:
        return value
    if isinstance(value, numbers.Rational):
        return quotient(int(value.numerator), int(value.denominator))
    if isinstance(value, str):
        return parse_number(value)
    if isinstance(value, Decimal):
        return parse_number(str(value))
    if isinstance(value, numbers.Real) or getattr(value, "is_Float", False):
        return _read_float(value)
    if type(value).__name__ in ("fmpz", "fmpq"):
        return parse_number(str(value))
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        return to_number(value.item())
    raise InputError(f"{quote(str(value))} is not a rational number")


@contextmanager
def trusting_floats() -> Iterator[None]:
    """Within this block, a float with many digits gives no warning."""
    token = _floats_warn.set(False)
    try:
        yield
    finally:
        _floats_warn.reset(token)


def quote(text: str) -> str:
    """`text` in quotes for a message, shortened if long."""
    return repr(text if len(text) <= 40 else f"{text[:37]}...")


class _LowestTerms(NamedTuple):
    """`Fraction` takes the parts of another rational as they are, without a gcd."""

    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


def _are_long(first: Number, second: Number) -> bool:
    sizes = bit_size(first), bit_size(second)
    if sizes[0] <= _LONG_BITS >= sizes[1]:
        return False
    _checkpoint()
    if min(sizes) <= _LONG_BITS:
        return False
    require_within("digits", max(sizes) * 3 // 10, "the number of digits of a sum or a product")
    return True


def _by_flint(operation: Callable[[Any, Any], Any], first: Number, second: Number) -> Number:
    from flint import fmpq

    result = operation(*(fmpq(value.numerator, value.denominator) for value in (first, second)))
    parts: Any = _LowestTerms(int(result.p), int(result.q))
    return simplify(Fraction(parts))


def _checkpoint() -> None:
    from lgoint.runtime import checkpoint

    checkpoint()


def _power_of_ten(exponent: int) -> int:
    if exponent <= _PLAIN_DIGITS:
        return int(10**exponent)
    from flint import fmpz

    _checkpoint()
    return int(fmpz(10) ** exponent)


def _parse_decimal(part: str, text: str) -> Number:
    match = _DECIMAL.fullmatch(part)
    if not match:
        raise InputError(f"{quote(text)} is not a number")
    sign, whole, decimals, exponent_text = match.groups("")
    exponent = _parse_digits(exponent_text.lstrip("+-") or "0")
    if exponent:
        require_within("exponent", exponent, f"the exponent of {quote(text)}")
    shift = (-exponent if exponent_text.startswith("-") else exponent) - len(decimals)
    digits = _parse_digits(whole + decimals) * (-1 if sign == "-" else 1)
    return quotient(digits * _power_of_ten(max(shift, 0)), _power_of_ten(max(-shift, 0)))


def _parse_digits(digits: str) -> int:
    if len(digits) <= _PLAIN_DIGITS:
        return int(digits)
    require_within("digits", len(digits), f"the number of digits in {quote(digits)}")
    from flint import fmpz

    _checkpoint()
    return int(fmpz(digits))


def _read_float(value: object) -> Number:
    # str gives the shortest decimal in the value's own precision, also for numpy's float32.
    text = str(value)
    if text.lstrip("+-").lower() in ("nan", "inf"):
        raise InputError(f"{text} is not a finite number")
    exact = parse_number(text)
    significant = text.lower().partition("e")[0].replace(".", "").strip("+-0")
    if len(significant) > _TRUSTED_FLOAT_DIGITS and _floats_warn.get():
        likely = Fraction(exact).limit_denominator(10**6)
        is_close = likely != exact and abs(likely - exact) * 10**_TRUSTED_FLOAT_DIGITS <= abs(exact)
        advice = (
            f"if you mean {likely}, pass '{likely}' or a Fraction, or the data through lg.snap_decimals"
            if is_close
            else "it may have been rounded; pass text or a Fraction"
        )
        warn(f"the float {text} is read as exactly that decimal: {advice}")
    return exact
