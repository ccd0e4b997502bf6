"""A cutting-plane proof (Chvátal): each cut is a sum of earlier constraints with its right-hand side rounded.

The cuts hold at all integer points, so a sum of multiples of constraints and cuts bounds the integer program.
"""

from __future__ import annotations

from lgoint.checker.bounds import read_program
from lgoint.checker.case import Case, Claim
from lgoint.checker.claims.mip import OUTCOME, all_integer_if_none, check_outcome, describe_program
from lgoint.checker.derivations import AT_MOST, Derivations
from lgoint.checker.fields import Field, Rejected, require
from lgoint.checker.tokens import Tokens
from lgoint.model import Constraint, Program
from lgoint.results.blocks import counted
from lgoint.results.spool import text_pieces


def check_cutting_planes(case: Case) -> str:
    program = read_program(case, all_integer_if_none)
    cuts = _derived_cuts(program, case.proof["cuts"])
    if cuts:
        case.checked(
            "each cut is a sum of multiples of earlier constraints, with its right-hand side rounded down"
        )
    require(case.proof.get("derivations") is None, "a cutting-plane proof ends in one sum of constraints")
    outcome, _ = check_outcome(case, program.with_rows(cuts), case.answer, case.proof, "with the cuts, ")
    means = counted(len(cuts), "Chvátal–Gomory cut")
    return f"the {describe_program(program)} {outcome}, by {means}"


def _derived_cuts(program: Program, field: Field) -> list[Constraint]:
    """Each line is one use of VIPR's rule ``rnd``."""
    derivations, cuts = Derivations.of(program, objective=()), []
    for i, line in enumerate(field.lines()):
        try:
            head = Tokens(text_pieces([line]))
            cut = derivations.read_row(head)
            require(head.take(2) == ["{", "rnd"], "the reason of a cut must be rnd")
            require(cut.sense == AT_MOST and cut.scale == 1, "a cut must read a·x <= b in integers")
            tokens = Tokens(text_pieces([line]))
            derivations.derive(tokens, 1)
            require(tokens.is_at_end(), "a line holds one cut")
        except Rejected as rejection:
            raise Rejected(f"{field.place}[{i}]: {rejection}") from None
        cuts.append(Constraint(program.variables, cut.terms, "<=", cut.rhs, f"cut {i + 1}"))
    return cuts


CLAIMS = {"cutting-planes": Claim(check_cutting_planes, OUTCOME)}
