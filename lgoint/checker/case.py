"""One certificate under examination. Each key must be declared by its claim, and then be read by its check.

So a key of another claim, or of another outcome of the same claim, cannot ride along under "Proved".
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from lgoint.checker.engines import OWN, recording
from lgoint.checker.fields import Field, Rejected, require
from lgoint.checker.problems import ANOTHER_PROBLEM, difference, read_problem
from lgoint.exact import Matrix, quote
from lgoint.exact.normaliz import INSTALLATION
from lgoint.model import Problem, Program, System
from lgoint.results import Span
from lgoint.runtime import LimitReached, checkpoint, limits
from lgoint.runtime.control import has_time_limit

DEFAULT_SECONDS = 60
_HOPELESS = 10**7
_Seen = TypeVar("_Seen", bound=Problem)
_ALL_INTEGER = "your problem marks no variable, and the claim takes all as integer"


class Case:
    """The parts of a certificate, and notes on what the checker did with them.

    A claim gets at its problem only through `problem`, which compares it with the user's own.
    """

    def __init__(self, fields: dict[str, Any], given: Problem | None = None) -> None:
        self.question, self.answer, self.stated = (
            Field(fields.get(key), key, set()) for key in ("question", "answer", "problem")
        )
        self.proof = Field(fields.get("proof"), "proof")
        self._given = given
        self.has_read_problem = False
        self.steps: list[str] = []
        self.recomputations: dict[str, set[str]] = {}
        self.caveats: list[str] = []

    def checked(self, step: str) -> None:
        """Note a step that was verified by arithmetic alone."""
        if step not in self.steps:
            self.steps.append(step)

    def recomputed(self, what: str, *engines: str) -> None:
        """Note what had no short proof, as in "that the list is complete", and who computed it again."""
        self.recomputations.setdefault(what, set()).update(engines or [OWN])

    @contextmanager
    def recomputing(self, what: str) -> Iterator[None]:
        """Note `what` as recomputed, by the engines that run in the block; so `what` names none of them.

        That can take for ever, so it gets a limited time and then is "unknown". A time limit of the caller's
        takes the place of the default one.
        """
        is_unlimited = not has_time_limit()
        try:
            with recording() as record, limits(DEFAULT_SECONDS if is_unlimited else None):
                yield
        except LimitReached as error:
            known = f"The certificate is neither accepted nor rejected: the checker has to recompute {what}."
            known += f" It allows {DEFAULT_SECONDS} s for that unless a time limit is given." * is_unlimited
            known += f" Normaliz may be quicker: {INSTALLATION}." * record.misses_normaliz
            raise error.knowing(known) from None
        self.recomputed(what, *record.names)

    def caveat(self, remark: str) -> None:
        """Note what someone who gave a problem might wrongly take as compared or as used."""
        if self._given is not None and remark not in self.caveats:
            self.caveats.append(remark)

    def second_input(self, key: str) -> Field:
        """A part of the question that is a problem of its own."""
        self.caveat(f"question.{key} is the certificate's own, and was compared with nothing")
        return self.question[key]

    def drop_marks(self) -> None:
        """For a claim about hulls that is asked with no integer variable, where no mark would mean all."""
        is_marked = _has_marks(read_problem(self.stated))
        require(not is_marked, "the question has no integer variable, but the problem has some")
        self.caveats = [remark for remark in self.caveats if remark != _ALL_INTEGER]
        self.caveat("the claim takes no variable as integer")

    def problem(self, view: Callable[[Problem], _Seen], subject: str = "the certificate") -> _Seen:
        """The problem, of which `view` keeps what matters to the claim."""
        stated = view(read_problem(self.stated))
        if self._given is not None:
            with reading_given(subject):
                part = difference(stated, view(self._given))
            require(part is None, f"{subject} {ANOTHER_PROBLEM}: they differ in {part}")
            self._note_what_differs(self._given, stated)
        self.has_read_problem = True
        return stated

    def _note_what_differs(self, given: Problem, seen: Problem) -> None:
        if _has_objective(given) and not _has_objective(seen):
            self.caveat("the claim makes no use of your objective or its sense")
        if _has_marks(given) and not _has_marks(seen):
            self.caveat("the claim makes no use of your integer marks")
        if _has_marks(seen) and not _has_marks(given):
            self.caveat(_ALL_INTEGER)
        if isinstance(given, tuple) and isinstance(seen, System):
            self.caveat(
                "your matrix is taken as the left-hand sides of constraints whose right-hand sides are 0"
            )


@contextmanager
def reading_given(subject: str = "the certificate") -> Iterator[None]:
    """If the user's problem is of the wrong kind, that is a difference like any other."""
    try:
        yield
    except Rejected as rejection:
        raise Rejected(f"{subject} {ANOTHER_PROBLEM}: {rejection}") from None


def _has_objective(problem: Problem) -> bool:
    return isinstance(problem, Program) and (any(problem.objective) or bool(problem.constant))


def _has_marks(problem: Problem) -> bool:
    return isinstance(problem, Program) and bool(problem.integers)


def refuse_if_hopeless(count: int, what: str) -> None:
    if count > _HOPELESS:
        raise LimitReached(f"there are too many {what} to go through")


def as_written(problem: Problem) -> Problem:
    return problem


def as_set(problem: Problem) -> System | Span:
    """The constraints or the generators of a polyhedron."""
    if isinstance(problem, tuple):
        raise Rejected("the problem is a matrix, but the claim is about a polyhedron")
    return problem.system if isinstance(problem, Program) else problem


def as_rows(problem: Problem) -> System:
    rows = as_set(problem)
    if isinstance(rows, Span):
        raise Rejected("the problem lists generators, but the claim is about constraints")
    return rows


def as_matrix(problem: Problem) -> Matrix:
    """A matrix, or the left-hand sides of constraints."""
    return problem if isinstance(problem, tuple) else as_rows(problem).A


def within(parent: str, keys: str) -> str:
    """The key `parent`, and `keys` inside its object or inside each object of its list."""
    return " ".join([parent, *(f"{parent}.{key}" for key in keys.split())])


GENERATORS = "vertices rays lines"

FACETS = "inequalities equations"

SYSTEM = f"variables {within('rows', 'name terms relation rhs')}"

POLYHEDRON = f"type {SYSTEM} points rays lines"

GIVEN_ROWS = within("rows", SYSTEM)


@dataclass(frozen=True)
class Claim:
    """A check, which returns the sentence that it has proved or raises `Rejected`, and its keys."""

    check: Callable[[Case], str]
    answer: str
    question: str = ""

    def require_declared(self, case: Case) -> None:
        for part, keys in ((case.question, self.question), (case.answer, self.answer)):
            declared = {(part.place, *key.split(".")) for key in keys.split()}
            for path, _, _ in _keys(part.value, (part.place,), part.place):
                require(path in declared, f"this claim has no key {quote(path[-1])} in {'.'.join(path[:-1])}")


def require_all_read(part: Field) -> None:
    """A key that is null states nothing, unless the check has asked for it."""
    for path, place, value in _keys(part.value, (part.place,), part.place):
        if value is not None and not part.has_read(place):
            failure = f"the key {quote(path[-1])} does not go with the rest of {'.'.join(path[:-1])}"
            raise Rejected(f"{failure}, so nothing proves it")


def _keys(value: Any, path: tuple[str, ...], place: str) -> Iterator[tuple[tuple[str, ...], str, Any]]:
    """The path, the place and the value of each key, parents first. Only a place has list indices."""
    if isinstance(value, dict):
        checkpoint()
        for key, item in value.items():
            yield (*path, key), f"{place}.{key}", item
            if type(item) in (dict, list):
                yield from _keys(item, (*path, key), f"{place}.{key}")
    elif isinstance(value, list):
        for i, item in enumerate(value):
            if isinstance(item, dict):
                yield from _keys(item, path, f"{place}[{i}]")
