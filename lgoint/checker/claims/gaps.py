"""The integrality gap, the part of it that cuts close, and two relaxations on their shared variables."""

from __future__ import annotations

from collections.abc import Sequence

from lgoint.checker.bounds import read_program
from lgoint.checker.case import SYSTEM, Case, Claim, as_rows, within
from lgoint.checker.claims.mip import OUTCOME, all_integer_if_none, check_outcome, describe_program
from lgoint.checker.conversion import Recomputed
from lgoint.checker.fields import Field, require
from lgoint.checker.problems import read_system, read_variables
from lgoint.checker.rows import read_point, require_point, require_ray
from lgoint.checker.sets import halves, read_rows, read_span, require_valid, require_violated, spread, targets
from lgoint.exact import Number, format_number, quotient
from lgoint.model import Program, System, extended

_CUT_FAMILIES = ("mir", "gomory", "cover", "clique", "implied", "all")
_SHARE = f"share {within('solution', OUTCOME)}"
_INCLUSION = "contained point separator"
_RELATIONS = {
    (True, True): ("equal", "equals"),
    (True, False): ("stronger", "lies strictly inside"),
    (False, True): ("weaker", "strictly contains"),
    (False, False): ("incomparable", "neither contains nor lies in"),
}


def check_comparison(case: Case) -> str:
    first, second = case.problem(as_rows), read_system(case.second_input("second"))
    shared = read_variables(case.question["variables"])
    require(set(shared) <= set(first.variables) & set(second.variables), "a variable is not shared")
    forward, backward = (
        _lies_in(case, inner, outer, shared, case.answer[key], case.proof[key])
        for inner, outer, key in ((first, second, "first_in_second"), (second, first, "second_in_first"))
    )
    relation, verb = _RELATIONS[forward, backward]
    require(case.answer["relation"].text() == relation, "answer.relation contradicts the inclusions")
    return f"on ({', '.join(shared)}), the relaxation {verb} the one under question.second"


def check_closed_gap(case: Case) -> str:
    program = read_program(case, all_integer_if_none)
    numbers, sentence = check_optima(case, program, case.answer, case.proof)
    cuts = read_system(case.second_input("cuts"))
    outcome = _check_share(case, program, numbers, cuts, case.answer, case.proof["cuts"])
    return f"{sentence}; with the constraints under question.cuts, whose validity is not claimed, {outcome}"


def check_cut_families(case: Case) -> str:
    program = read_program(case, all_integer_if_none)
    numbers, sentence = check_optima(case, program, case.answer, case.proof)
    for name in _CUT_FAMILIES:
        answer, proof = case.answer["families"][name], case.proof["families"][name]
        outcome = _check_share(case, program, numbers, read_system(answer["cuts"]), answer, proof)
        sentence += f"; with the cuts under '{name}', {outcome}"
    return f"{sentence}; it is not claimed that the cuts are valid, or of their families"


def _check_share(
    case: Case, program: Program, numbers: dict[str, Number | None], cuts: System, answer: Field, proof: Field
) -> str:
    stronger = extended(program.relaxation(), cuts)
    outcome, value = check_outcome(case, stronger, answer["solution"], proof, "with cuts, ")
    lp, ip, stated = numbers["lp_value"], numbers["ip_value"], answer.get("share")
    share = None if lp is None or ip is None or value is None or lp == ip else quotient(lp - value, lp - ip)
    require(
        (stated and stated.number()) == share,
        f"{answer.place}.share does not follow from the three solutions",
    )
    closed = "" if share is None else f", which closes {format_number(share)} of the gap"
    return f"the relaxation {outcome}{closed}"


def _lies_in(
    case: Case, inner: System, outer: System, shared: Sequence[str], answer: Field, proof: Field
) -> bool:
    if not answer["contained"].flag():
        point, separator = read_point(inner, answer["point"]), answer["separator"].vector(len(shared) + 1)
        require_violated(spread(separator, shared, inner), point)
        require_valid(outer, [spread(separator, shared, outer)], proof)
        case.checked("a point of one relaxation violates a sum of the other's constraints")
        return False
    is_extended = len(outer.variables) > len(shared)
    between = read_rows(proof, tuple(shared)) if is_extended else outer
    require_valid(inner, [spread(row, between.variables, inner) for row in halves(between)], proof)
    case.checked("the constraints of the outer set are sums of those of the inner")
    if is_extended:
        span, places = read_span(proof, tuple(shared)), [outer.variables.index(name) for name in shared]
        wanted = targets(span)
        for (height, vector), lift in zip(
            wanted, proof["lifts"].matrix(len(outer.variables), len(wanted)), strict=True
        ):
            (require_point if height else require_ray)(outer, lift, "a lift")
            require(tuple(lift[j] for j in places) == vector, "a lift does not lie over its generator")
        case.checked("each generator of that set lifts into the extended formulation")
        with case.recomputing("that the list of generators is complete"):
            Recomputed(between, span).require_generators(span)
    return True


OPTIMA = (
    f"lp_value ip_value difference ratio {within('lp_solution', OUTCOME)} {within('ip_solution', OUTCOME)}"
)


def check_gap(case: Case) -> str:
    return check_optima(case, read_program(case, all_integer_if_none), case.answer, case.proof)[1]


def check_optima(
    case: Case, program: Program, answer: Field, proof: Field
) -> tuple[dict[str, Number | None], str]:
    """The values of a program and of its relaxation, their difference and ratio; and a sentence on them."""
    lp_outcome, lp = check_outcome(
        case, program.relaxation(), answer["lp_solution"], proof["lp"], "relaxed, "
    )
    ip_outcome, ip = check_outcome(case, program, answer["ip_solution"], proof["ip"], "with integers, ")
    numbers = {"lp_value": lp, "ip_value": ip, "difference": None, "ratio": None}
    if lp is not None and ip is not None:
        numbers["difference"] = max(lp, ip) - min(lp, ip)
        numbers["ratio"] = max(quotient(lp, ip), quotient(ip, lp)) if lp * ip > 0 else None
    for key, number in numbers.items():
        field = answer.get(key)
        require((field and field.number()) == number, f"answer.{key} does not follow from the two solutions")
    gap = (
        f"the {key} is {'undefined' if (number := numbers[key]) is None else format_number(number)}"
        for key in ("difference", "ratio")
    )
    subject = f"the {describe_program(program)}"
    return numbers, f"{subject} {ip_outcome} and its relaxation {lp_outcome}; {' and '.join(gap)}"


CLAIMS = {
    "relaxation-comparison": Claim(
        check_comparison,
        f"relation {within('first_in_second', _INCLUSION)} {within('second_in_first', _INCLUSION)}",
        f"variables {within('second', SYSTEM)}",
    ),
    "closed-gap": Claim(check_closed_gap, f"{OPTIMA} {_SHARE}", within("cuts", SYSTEM)),
    "gap-by-cut-family": Claim(
        check_cut_families,
        " ".join(
            [
                OPTIMA,
                *(
                    within("families", within(name, f"{_SHARE} {within('cuts', SYSTEM)}"))
                    for name in _CUT_FAMILIES
                ),
            ]
        ),
    ),
    "integrality-gap": Claim(check_gap, OPTIMA),
}
