"""VIPR files: a mixed-integer program, a claim about it, solutions, and derivations."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from lgoint.checker.case import as_rows, reading_given
from lgoint.checker.derivations import AT_LEAST, AT_MOST, CONTRADICTION, SENSES, Derivations, Row
from lgoint.checker.fields import Rejected, require
from lgoint.checker.problems import ANOTHER_PROBLEM
from lgoint.checker.tokens import Tokens, to_ratio
from lgoint.checker.verification import Verification
from lgoint.exact import Number, format_number, quotient
from lgoint.model import Problem, Program, Terms, sparse_terms
from lgoint.results.blocks import counted
from lgoint.runtime import InputError, checkpoint
from lgoint.runtime.control import watched


def check_vipr(
    pieces: Iterable[str], given: Problem | None = None, on_derivations: Callable[[], None] = lambda: None
) -> Verification:
    """Each piece is one or more whole lines. `on_derivations` is called where those begin."""
    tokens = Tokens(pieces)
    if tokens.is_at_end() or tokens.word() != "VER":
        raise InputError("this is not a certificate: a VIPR file starts with VER")
    if tokens.is_at_end() or tokens.word() not in ("1.0", "1.1"):
        raise InputError("only the versions 1.0 and 1.1 of VIPR are read", line=tokens.line_number)
    try:
        file = _File(tokens, on_derivations)
    except Rejected as rejection:
        return Verification("vipr", failure=f"line {tokens.line_number}: {rejection}")
    try:
        remark = "" if given is None else file.compare(given)
    except Rejected as rejection:
        return Verification("vipr", failure=str(rejection))
    steps, caveats = tuple(file.steps), tuple(file.caveats)
    return Verification("vipr", file.claim + remark, None, steps, (), given is not None, caveats)


class _File:
    """Reads the sections in order, and checks each as it goes."""

    def __init__(self, tokens: Tokens, on_derivations: Callable[[], None]) -> None:
        self._tokens, self._on_derivations = tokens, on_derivations
        self.steps: list[str] = []
        self.caveats: list[str] = []
        self._variables = tokens.take(self._section("VAR"))
        width = len(self._variables)
        self._integers = {tokens.index(width, "a variable") for _ in range(self._section("INT"))}
        tokens.choice(["OBJ"])
        self._sense = tokens.choice(["min", "max"])
        self._proof = Derivations(width, self._integers)
        self._objective = self._proof.read_terms(tokens)
        self._proof.set_objective(self._objective)
        count = self._section("CON")
        require(tokens.count() <= count, "there are more bounds than constraints")
        self._rows = [self._proof.read_row(tokens, is_admitted=True) for _ in watched(range(count))]
        tokens.choice(["RTP"])
        if tokens.choice(["infeas", "range"]) == "infeas":
            require(not self._section("SOL"), "a solution is listed, but the claim is that there is none")
            self._derive(CONTRADICTION)
            outcome = "has no solution"
        else:
            outcome = self._check_range()
        sizes = (
            f"{counted(count, 'constraint')} in {counted(width, 'variable')}, {len(self._integers)} integer"
        )
        self.claim = f"the program ({sizes}) {outcome}"

    def _section(self, name: str) -> int:
        self._tokens.choice([name])
        return self._tokens.count()

    def _check_range(self) -> str:
        lower, upper = self._end("-inf"), self._end("inf")
        sign, reached, bound = (AT_MOST, lower, upper) if self._sense == "max" else (AT_LEAST, upper, lower)
        values = [self._read_solution() for _ in range(self._section("SOL"))]
        if values:
            best = sign * max(sign * value for value in values)
            require(reached is None or sign * best >= sign * reached, "no solution reaches the claimed value")
            require(
                bound is None or sign * best <= sign * bound, "a solution is better than the claimed bound"
            )
            # So only better solutions are left to bound.
            step = all(j in self._integers and entry.denominator == 1 for j, entry in self._objective)
            self._proof.set_cutoff(Row.of(self._objective, -sign, best + sign * step))
            self.steps.append(
                f"{counted(len(values), 'solution')}, against every constraint and integer mark"
            )
        require(values or reached is None, "no solution is listed that reaches the claimed value")
        self._derive(None if bound is None else Row.of(self._objective, sign, bound))
        better, worse = ("above", "at least") if self._sense == "max" else ("below", "at most")
        if bound is not None and bound == reached:
            return f"has the {self._sense}imum {format_number(bound)}"
        facts = [] if reached is None else [f"a solution of value {worse} {format_number(reached)}"]
        facts += [] if bound is None else [f"no solution of value {better} {format_number(bound)}"]
        return f"has {' and '.join(facts)}" if facts else "is well formed; the file claims nothing about it"

    def _end(self, infinity: str) -> Number | None:
        word = self._tokens.word()
        if word.removeprefix("+") == infinity:
            return None
        return quotient(*to_ratio(word))

    def _read_solution(self) -> Number:
        checkpoint()
        self._tokens.word()
        x = dict(self._proof.read_terms(self._tokens))
        for j in self._integers:
            require(x.get(j, 0).denominator == 1, f"the solution is not integer in {self._variables[j]}")
        for i, row in enumerate(self._rows):
            slack = row.rhs - sum(entry * x[j] for j, entry in row.terms if j in x)
            require(
                row.sense * slack >= 0 if row.sense else not slack,
                f"the solution violates the constraint of index {i}",
            )
        return sum(entry * x.get(j, 0) for j, entry in self._objective)

    def _derive(self, goal: Row | None) -> None:
        count = self._section("DER")
        self._on_derivations()
        self._proof.derive(self._tokens, count)
        require(self._tokens.is_at_end(), "text follows the last derivation")
        if goal is not None:
            self._proof.conclude(goal)
            self.steps.append(f"{counted(count, 'derivation')}, ending in the claim with no open assumption")

    def compare(self, given: Problem) -> str:
        """Variables are matched by name if they can be, else by position; constraints in any order."""
        with reading_given():
            program = given if isinstance(given, Program) else Program(as_rows(given))
        other = f"the certificate {ANOTHER_PROBLEM}: they differ in"
        require(len(program.variables) == len(self._variables), f"{other} the number of variables")
        place = list(range(len(self._variables)))
        if set(program.variables) == set(self._variables):
            position = {name: j for j, name in enumerate(self._variables)}
            place = [position[name] for name in program.variables]
        else:
            self.caveats.append("the variables have other names than yours, and were matched by position")

        def moved(terms: Terms) -> Terms:
            return tuple(sorted((place[j], entry) for j, entry in terms))

        require({place[j] for j in program.integers} == self._integers, f"{other} the integer variables")
        objective = moved(sparse_terms(program.objective))
        is_same_sense = program.sense == self._sense or not objective
        require(objective == self._objective and is_same_sense, f"{other} the objective")
        rows = [Row.of(moved(row.terms), SENSES[row.relation], row.rhs) for row in program.system]
        stated = set(self._rows)
        for i, row in enumerate(rows):
            require(row in stated, f"{other} {program.system.row_label(i)}")
        require(stated == set(rows), f"{other} a constraint that only the certificate has")
        return (
            f", without the objective's constant {format_number(program.constant)}"
            if program.constant
            else ""
        )
