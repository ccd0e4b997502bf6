"""The problems that certificates are about: their JSON, and how two of them differ."""

from __future__ import annotations

from lgoint.checker.fields import Field, require
from lgoint.exact.vectors import primitive
from lgoint.model import Constraint, Indices, Problem, Program, Relation, System
from lgoint.results import Span
from lgoint.results.blocks import counted

ANOTHER_PROBLEM = "is about another problem"
_RELATIONS: dict[str, Relation] = {"<=": "<=", ">=": ">=", "=": "="}


def read_problem(field: Field) -> Problem:
    form = field["type"].choice(("system", "program", "generators", "matrix"))
    if form == "matrix":
        rows = field["rows"].items()
        return field["rows"].matrix(len(rows[0].items()) if rows else 0)
    if form == "generators":
        variables = read_variables(field["variables"])
        return Span(variables, *(field[key].matrix(len(variables)) for key in ("points", "rays", "lines")))
    system = read_system(field)
    if form == "system":
        return system
    return Program(
        system,
        field["objective"].vector(len(system.variables)),
        field["sense"].choice(("max", "min")),
        integers=Indices.of(field["integers"].indices(len(system.variables))),
        constant=field["constant"].number(),
    )


def read_variables(field: Field) -> tuple[str, ...]:
    variables = tuple(item.text() for item in field.items())
    require(len(set(variables)) == len(variables), f"{field.place} repeats a name")
    return variables


def read_system(field: Field) -> System:
    variables = read_variables(field["variables"])
    return System.from_rows((_read_row(row, variables) for row in field["rows"].items()), variables)


def _read_row(field: Field, variables: tuple[str, ...]) -> Constraint:
    pairs = field["terms"].terms(len(variables))
    terms = dict(pairs)
    require(len(terms) == len(pairs), f"{field.place} repeats a variable")
    name = field.get("name")
    return Constraint(
        variables,
        tuple(sorted(term for term in terms.items() if term[1])),
        _RELATIONS[field["relation"].choice(_RELATIONS)],
        field["rhs"].number(),
        None if name is None else name.text(),
    )


def difference(stated: Problem, given: Problem) -> str | None:
    """The first thing in which two problems differ. Names of constraints and lengths of rays do not count."""
    ours, theirs = _parts(stated), _parts(given)
    return next((part for part, value in ours.items() if part not in theirs or theirs[part] != value), None)


def _parts(problem: Problem) -> dict[str, object]:
    kinds = [isinstance(problem, kind) for kind in (System, Program, Span)]
    parts: dict[str, object] = {"the kind of input": kinds}
    if isinstance(problem, tuple):
        return parts | {"the matrix": problem}
    parts["the variables"] = problem.variables
    if isinstance(problem, Span):
        return parts | {
            "the points": problem.points,
            "the rays": list(map(primitive, problem.rays)),
            "the lines": list(map(primitive, problem.lines)),
        }
    if isinstance(problem, Program):
        parts["the objective"] = (problem.sense, problem.objective, problem.constant)
        parts["the integer variables"] = problem.integers
        problem = problem.system
    parts["the number of constraints"] = len(problem)
    return parts | {f"row {i}": (row.terms, row.relation, row.rhs) for i, row in enumerate(problem, 1)}


def describe_source(given: System | Span) -> str:
    if isinstance(given, System):
        return f"{counted(len(given), 'constraint')} in {counted(len(given.variables), 'variable')}"
    return counted(len(given.points) + len(given.rays) + len(given.lines), "generator")
