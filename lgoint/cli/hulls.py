"""The commands about the integer hull."""

from typing import Literal

import click

import lgoint as lg
from lgoint.cli.command import Result, Source, command
from lgoint.runtime import InputError


@command
@click.option(
    "--method",
    type=click.Choice(["auto", "oracle", "enumeration", "irreducible", "plane"]),
    default="auto",
    help="The hull does not depend on it.",
)
@click.option(
    "--explain",
    is_flag=True,
    help="Say what became of each constraint, and which vertex each new facet cuts off.",
)
@click.option("--classes", is_flag=True, help="As --explain, with one new facet from each symmetry class.")
def hull(
    source: Source,
    method: Literal["auto", "oracle", "enumeration", "irreducible", "plane"],
    explain: bool,
    classes: bool,
) -> Result:
    """The integer hull, with its new cuts marked.

    Takes the variables that are marked integer, or all if none is. At a time limit it prints an inner and
    an outer approximation.

    \b
    Example:
      lgoint hull -e "11x + 7y <= 37; x, y >= 0"
      lgoint hull examples/vertex-cover.lp --classes
    """
    hull = lg.integer_hull(source.read_model(), method=method)
    return lg.explain_hull(hull, by_class=classes) if explain or classes else hull


@command
def integral(source: Source) -> Result:
    """Whether the polyhedron is its own integer hull.

    If not, shows a minimal face without an integer point. Takes the variables that are marked integer, or all
    if none is.

    \b
    Example:
      lgoint integral -e "x + y <= 1; y + z <= 1; x + z <= 1; x, y, z >= 0"
    """
    return lg.is_integral(source.read_model())


@command
@click.option("--rounds", type=int, metavar="N", help="Take the closure N times, or until nothing is cut.")
@click.option("--rank", is_flag=True, help="Count the rounds that lead to the integer hull.")
@click.option("--row", metavar="INEQUALITY", help="Count the rounds until this holds; implies --rank.")
def closure(source: Source, rounds: int | None, rank: bool, row: str | None) -> Result:
    """The Chvátal-Gomory closure with its cuts, or the Chvátal rank.

    Takes the variables that are marked integer, or all if none is.

    \b
    Example:
      lgoint closure -e "11x + 7y <= 37; x, y >= 0"
      lgoint closure -e "y >= 0; y <= 6x; y <= 6 - 6x" --rank
    """
    if rank or row is not None:
        if rounds is not None:
            raise InputError("--rounds does not go with --rank or --row, which count the rounds themselves")
        return lg.chvatal_rank(source.read_model(), row)
    problem = source.read_model()
    return lg.chvatal_closure(problem) if rounds is None else lg.chvatal_closures(problem, rounds)
