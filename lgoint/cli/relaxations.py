"""The commands about the strength of a relaxation."""

from typing import Any

import click

import lgoint as lg
from lgoint.cli.command import Result, Source, command
from lgoint.model.constraint import Sense
from lgoint.runtime import InputError

_TDI_METHODS = ("auto", "walk", "conversion", "perfect-graph", "sampling")


@command
@click.option("--box", is_flag=True, help="Does it stay TDI with any bounds on the variables?")
@click.option("--repair", is_flag=True, help="List the inequalities to add for TDI, and those that can go.")
@click.option("--minimal-system", is_flag=True, help="The Giles-Pulleyblank system of the polyhedron.")
@click.option(
    "--method", type=click.Choice(_TDI_METHODS), default="auto", help="auto lets the others take turns."
)
def tdi(source: Source, box: bool, repair: bool, minimal_system: bool, method: Any) -> Result:
    """Is the system totally dual integral?

    \b
    Example:
      lgoint tdi -e "x + y <= 0; x - y <= 0"
      lgoint tdi -e "x + y <= 0; x - y <= 0" --repair
      lgoint tdi -e "x + 2y <= 2" --box
    """
    if box + repair + minimal_system > 1:
        raise InputError("give only one of --box, --repair and --minimal-system")
    if method != "auto" and (box or repair or minimal_system):
        raise InputError("--method is for the test alone, without --box, --repair or --minimal-system")
    model = source.read_model()
    if minimal_system:
        return lg.minimal_tdi_system(model)
    if repair:
        return lg.repair_tdi(model)
    return lg.is_box_tdi(model) if box else lg.is_tdi(model, method=method)


@command
@click.option("--worst", is_flag=True, help="The largest ratio over all objectives c >= 0.")
@click.option("--costs", metavar="FILE", help="With --worst: another cone of objectives.")
@click.option(
    "--sense", type=click.Choice(["max", "min"]), help="With --worst: by default that of the objective."
)
@click.option(
    "--method",
    type=click.Choice(["auto", "classes", "vertices", "facets"]),
    help="With --worst: by default the other three take turns.",
)
@click.option("--at", multiple=True, metavar="POINT", help='With --worst: only at this point, as "1/2, 1".')
@click.option("--points", metavar="FILE", help="With --worst: only at these, as a matrix or a cdd V-file.")
@click.option("--cuts", metavar="FILE", help="The share of the gap that these inequalities close.")
@click.option(
    "--closure",
    type=click.IntRange(1),
    metavar="N",
    help="The share that N rounds of Chvátal–Gomory cuts close.",
)
@click.option("--cut-families", is_flag=True, help="The share that each family of the solver's cuts closes.")
def gap(
    source: Source,
    worst: bool,
    costs: str | None,
    sense: Sense | None,
    method: Any,
    at: tuple[str, ...],
    points: str | None,
    cuts: str | None,
    closure: int | None,
    cut_families: bool,
) -> Result:
    """The integrality gap of a program's objective, or the worst of all.

    Takes the variables that are marked integer, or all if none is.

    \b
    Example:
      lgoint gap -e "max 12x + 7y; 11x + 7y <= 37; x, y >= 0"
      lgoint gap examples/vertex-cover.lp --worst
      lgoint gap -e "max x + y; 2x + 2y <= 3; x, y >= 0" --worst --at "1, 1/2"
    """
    model = source.read_model()
    if worst + (cuts is not None) + (closure is not None) + cut_families > 1:
        raise InputError("give only one of --worst, --cuts, --closure and --cut-families")
    if worst:
        cone = costs and source.read_second(costs, Source.read)
        if bool(at) + (points is not None) + (method is not None) > 1:
            raise InputError("give only one of --at, --points and --method")
        if points is not None:
            return lg.worst_gap_at(model, source.read_second(points, Source.read), cone, sense=sense)
        if at:
            return lg.worst_gap_at(model, at, cone, sense=sense)
        return lg.worst_case_gap(model, cone, sense=sense, method=method or "auto")
    if costs is not None or sense is not None:
        raise InputError("--costs and --sense go with --worst")
    if at or points is not None or method is not None:
        raise InputError("--at, --points and --method go with --worst")
    if cuts is not None:
        return lg.closed_gap(model, source.read_second(cuts, Source.read_model))
    if closure is not None:
        return lg.closed_gap(model, lg.chvatal_closures(model, closure).last)
    return lg.gap_by_cut_family(model) if cut_families else lg.integrality_gap(model)


@command
@click.option("--with", "second", metavar="FILE", help="The second relaxation.")
@click.option("--on", metavar="NAMES", help="The variables to compare on; by default those that both have.")
def compare(source: Source, second: str | None, on: str | None) -> Result:
    """Does one relaxation contain another? Either may be an extended formulation.

    \b
    Example:
      lgoint compare -e "x <= z; y <= z; z <= 3; x, y >= 0" --with examples/knapsack.txt
    """
    first = source.read_model()
    if second is None:
        raise InputError("give the second relaxation as --with FILE")
    return lg.compare_relaxations(first, source.read_second(second, Source.read_model), on=on)
