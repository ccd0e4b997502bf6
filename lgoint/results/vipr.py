"""A solution's certificate as a VIPR file, written from its JSON."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

from lgoint.exact import format_number, parse_number
from lgoint.results.spool import text_pieces
from lgoint.runtime import InputError

_LETTERS = {"<=": "L", "=": "E", ">=": "G"}


def vipr_pieces(certificate: Mapping[str, Any]) -> Iterator[str]:
    """The rows keep their order, so none is declared a bound. Values leave out the objective's constant."""
    answer, proof, problem = certificate["answer"], certificate["proof"], certificate["problem"]
    if certificate["claim"] != "solution":
        raise InputError("VIPR holds only the proofs of solve; save this certificate as JSON")
    if answer["status"] == "unbounded":
        raise InputError("VIPR cannot claim that a program is unbounded; save this certificate as JSON")
    if problem["type"] != "program":
        problem = {"sense": "max", "objective": (), "constant": "0", "integers": (), **proof["system"]}
    if certificate["question"].get("unmarked_is_integer") and not problem["integers"]:
        problem = problem | {"integers": range(len(problem["variables"]))}
    lines = _problem(problem, () if certificate["question"]["relax"] else problem["integers"])
    if answer["status"] == "infeasible":
        lines += ["RTP infeas", "SOL 0"]
        goal, multipliers = "L -1 0", proof.get("farkas")
    else:
        value = format_number(parse_number(answer["value"]) - parse_number(problem["constant"]))
        lines += [f"RTP range {value} {value}", "SOL 1", f"best {_vector(answer['x'])}"]
        goal, multipliers = f"{'L' if problem['sense'] == 'max' else 'G'} {value} OBJ", proof.get("dual")
    if multipliers is None:
        derivations = proof["derivations"]
    else:
        derivations = [f"sum {goal} {{ lin {_vector(multipliers)} }} -1"]
    return chain(["\n".join([*lines, f"DER {len(derivations)}", ""])], text_pieces(derivations))


def _problem(program: Mapping[str, Any], integers: Sequence[int]) -> list[str]:
    lines = []
    if program["constant"] != "0":
        lines.append(f"% All values leave out the objective's constant, {program['constant']}.")
    lines += ["VER 1.0", f"VAR {len(program['variables'])}", *map(_word, program["variables"])]
    lines += [f"INT {len(integers)}", " ".join(map(str, integers))]
    lines += [f"OBJ {program['sense']}", _vector(program["objective"]), f"CON {len(program['rows'])} 0"]
    for i, row in enumerate(program["rows"], 1):
        name = _word(row["name"] or f"row{i}")
        lines.append(f"{name} {_LETTERS[row['relation']]} {row['rhs']} {_sparse(row['terms'])}")
    return lines


def _word(name: str) -> str:
    return re.sub(r"\s|^%|^$", "_", name)


def _vector(entries: Iterable[str]) -> str:
    return _sparse([term for term in enumerate(entries) if term[1] != "0"])


def _sparse(terms: Sequence[Sequence[object]]) -> str:
    return " ".join([str(len(terms)), *(f"{j} {entry}" for j, entry in terms)])
