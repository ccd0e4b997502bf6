"""Which search suits a program, and how the searches share the work. Only speed depends on this."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from lgoint.exact.vectors import unit_vector
from lgoint.lattice.width import integer_range
from lgoint.lp.form import BoundedForm
from lgoint.runtime import Method, Steps, checkpoint, finish, race
from lgoint.runtime.scheduler import TURN

_SMALL_DIMENSION, _SMALL_TABLEAU = 10, 400
_PLAIN_SHARE = 8
_REDUCTION_WORK = 1000
_HEAD_START = 2000

_Answer = TypeVar("_Answer")


def is_small(form: BoundedForm, integers: Sequence[int]) -> bool:
    """Whether a tableau of integers costs about as little as one of floats."""
    return len(integers) <= _SMALL_DIMENSION and form.width * len(form.sparse_rows) <= _SMALL_TABLEAU


def needs_no_lattice(form: BoundedForm, integers: Sequence[int]) -> bool:
    """Whether each integer variable has at most two values, and equations have only coefficients ±1."""
    if _has_lattice_equation(form, integers):
        return False
    body = form.simplex() if is_small(form, integers) else None
    for j in integers:
        checkpoint()
        lower, upper = form.bounds[j]
        if lower is None or upper is None or upper - lower > 1:
            ends = body and integer_range(body, unit_vector(j, form.width))
            if not ends or ends[1] - ends[0] > 1:
                return False
    return True


def small_node_limit(dimension: int) -> int:
    """About as many nodes as cost the time of one lattice reduction."""
    return min(200 + 50 * dimension**2, 20_000)


def head_start(form: BoundedForm, integers: Sequence[int]) -> int:
    """The nodes that branching on variables gets alone. It needs few if it can go on later from there."""
    limit = small_node_limit(len(integers))
    return limit if is_small(form, integers) else min(limit, _HEAD_START)


def race_searches(
    on_variables: Steps[_Answer],
    on_directions: Steps[_Answer],
    form: BoundedForm,
    integers: Sequence[int],
) -> _Answer:
    """The answer of the search that ends first."""
    plain, lattice = Method(on_variables), Method(on_directions)
    if not is_small(form, integers):
        # Its first step is a lattice reduction, which is long in a high dimension and cannot pause.
        lattice.spent = _REDUCTION_WORK * form.width * len(form.bounds) * len(integers)
    if is_small(form, integers) or _has_lattice_equation(form, integers):
        plain.spent = TURN
    else:
        plain.share = _PLAIN_SHARE
    return finish(race(plain, lattice))


def _has_lattice_equation(form: BoundedForm, integers: Sequence[int]) -> bool:
    """Whether an equation may leave only a sparse lattice of integer points, as parity does."""
    unbounded, integral = {j for j in integers if None in form.bounds[j]}, set(integers)
    return any(
        lower == upper
        and any(abs(entry) > 1 or j in unbounded for j, entry in terms if j in integral)
        and not any(None in form.bounds[j] for j, _ in terms if j not in integral)
        for terms, (lower, upper) in zip(form.sparse_rows, form.bounds[form.width :], strict=True)
    )
