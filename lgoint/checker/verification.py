"""The checker's verdict."""

from __future__ import annotations

from typing import Any, ClassVar

from lgoint.results import FrozenResult
from lgoint.results.blocks import Blocks, Indented, Sentence, Strong


class Verification(FrozenResult):
    """Whether a certificate proves its claim. Truthy if it does.

    Attributes
    ----------
    claim
        The claim's name.
    proved
        What was proved, in a sentence; None after a rejection.
    failure
        The step that fails; else None.
    steps
        What was checked by arithmetic alone.
    recomputed
        What has no short proof and was computed again, and with what.
    is_about_given_problem
        Whether the certificate's problem was compared with one that the caller gave.
    caveats
        What that comparison does not cover: parts of the caller's problem that the claim ignores or reads in
        its own way, and inputs that only the certificate states.
    recomputed_by
        For each entry of `recomputed`, the names of the engines that did it.
    """

    kind: ClassVar[str] = "verification"
    claim: str
    proved: str | None = None
    failure: str | None = None
    steps: tuple[str, ...] = ()
    recomputed: tuple[str, ...] = ()
    is_about_given_problem: bool = False
    caveats: tuple[str, ...] = ()
    recomputed_by: tuple[tuple[str, ...], ...] = ()

    def __bool__(self) -> bool:
        return self.proved is not None

    def _blocks(self) -> Blocks:
        if self.proved is None:
            yield Sentence("{} {}.", Strong("Rejected:"), self.failure or "")
            return
        yield Sentence("{} {}.", Strong("Proved:"), self.proved)
        steps = [Sentence("Checked: {}.", step) for step in self.steps]
        steps += [Sentence("Recomputed {}.", what) for what in self.recomputed]
        yield Indented(steps)
        if self.is_about_given_problem:
            yield "The certificate is about the problem that you gave."
            yield Indented([Sentence("Note: {}.", caveat) for caveat in self.caveats])
        else:
            yield "This is about the problem that the certificate states."

    def __repr__(self) -> str:
        return f"<Verification: {self.claim}, {'proved' if self else 'rejected'}>"

    def _json_fields(self) -> dict[str, Any]:
        keys = ("claim", "proved", "failure", "steps", "recomputed", "is_about_given_problem", "caveats")
        return {"valid": bool(self), **{key: getattr(self, key) for key in (*keys, "recomputed_by")}}
