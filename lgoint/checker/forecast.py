"""A race in which the next step goes to the method that promises the least work in all.

At each pause a method yields how many pieces of its task remain, or None while it prepares. So a conversion
whose rays multiply stops long before it has had as much time as the winner.
"""

from __future__ import annotations

from typing import TypeVar

from lgoint.runtime import Method, Steps, Withdrawn
from lgoint.runtime.scheduler import work_done

_Answer = TypeVar("_Answer")
_MEMORY = 8
"""The price of a piece is about the mean of so many of the latest."""


def most_promising(*methods: Method[_Answer]) -> Steps[_Answer]:
    """The first answer. A method's share counts once it has prepared."""
    prices, remaining = dict.fromkeys(methods, 0), dict.fromkeys(methods, 0)

    def promise(method: Method[_Answer]) -> int:
        pieces = remaining[method]
        return (method.spent + prices[method] * pieces) // (method.share if pieces else 1)

    while prices:
        method, start = min(prices, key=promise), work_done()
        try:
            pieces = next(method.steps)
        except StopIteration as end:
            answer: _Answer = end.value
            return answer
        except Withdrawn:
            del prices[method]
            continue
        method.spent += work_done() - start
        if remaining[method]:
            prices[method] += (work_done() - start) // _MEMORY
        if pieces is not None and pieces != remaining[method]:
            prices[method] -= prices[method] // _MEMORY
            remaining[method] = pieces
        yield
    raise Withdrawn("there are too many extreme rays to hold")
