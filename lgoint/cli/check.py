import click

from lgoint.certificates import check_against
from lgoint.checker.engines import ENGINES, choosing
from lgoint.cli.command import Result, checking_command
from lgoint.cli.source import Source, standard_input
from lgoint.model import as_problem


@checking_command
@click.option("--problem", metavar="FILE", help="Also require that the certificate is about this input.")
@click.option(
    "--engine",
    type=click.Choice(ENGINES),
    default="auto",
    help="Who recomputes what has no short proof. auto starts Normaliz, if installed, on long work.",
)
def check(source: Source, problem: str | None, engine: str) -> Result:
    """Check a certificate or a VIPR proof. Exits with 1 if it is rejected.

    The other commands write one with --certificate FILE. Here --from, --snap-decimals and
    --keep-auxiliary say how to read the problem.

    \b
    Example:
      lgoint check tests/samples/certificates-v1/integer-hull.json
    """
    given = (
        None
        if problem is None
        else source.read_second(problem, lambda second: as_problem(second.read()), source.format)
    )
    with choosing(engine):
        if source.text is not None:
            return check_against(source.text.encode(errors="replace"), given)
        return check_against(source.path or standard_input(), given)
