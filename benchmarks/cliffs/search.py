"""Running each family until it is stopped, and listing the cliffs."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterator
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from benchmarks.cliffs.family import Family
from benchmarks.contest import Case, Entrant, Run, Settings, measure

_SLOW_SECONDS, _LARGE_ANSWER = 10, 10_000
_LISTS = ("vertices", "rays", "inequalities", "equations")
_VERDICTS = ("tdi", "integral", "ratio", "volume")


def families(only: Collection[str]) -> Iterator[Family]:
    """Those of each module here. `only` may hold names such as hull, knapsack or gap/knapsack."""
    for module in iter_modules([str(Path(__file__).parent)]):
        for family in getattr(import_module(f"{__package__}.{module.name}"), "FAMILIES", ()):
            if not only or {family.name, *family.name.split("/")} & set(only):
                yield family


def cases(family: Family, settings: Settings, seed: int) -> Iterator[Case]:
    for size in family.sizes:
        path = settings.folder / "input"
        path.write_text(family.text(size, seed))
        command = settings.lgoint(family.command[0], path, *family.command[1:])
        yield Case(f"{family.name}-{size}", Entrant("lgoint", command, _summary), [])


def list_cliffs(settings: Settings, only: Collection[str], seed: int, checks: bool) -> bool:
    """Print a table, and then the cliffs. True if no command failed."""
    header = ["Case", "lgoint", "Processor s", "Answer", *(["With --certificate", "check"] if checks else [])]
    print(f"\n## cliffs, seed {seed}\n\n| {' | '.join(header)} |\n{'|---' * len(header)}|")
    cliffs, total, has_failed = [], 0, False
    for family in families(only):
        for case in cases(family, settings, seed):
            run = measure(case.lgoint, settings, settings.cap, repeats=False)
            answer = dict(run.answer or {})
            proofs = _proof_runs(case, settings) if checks and run.outcome == "done" else []
            shown = ", ".join(
                f"{key} {value}" for key, value in answer.items() if value != 0 or key in _VERDICTS
            )
            cells = [case.name, run, f"{run.processor_seconds:.3g}", shown[:70], *proofs]
            print(f"| {' | '.join(map(str, cells))} |", flush=True)
            total += 1
            has_failed |= any(each.outcome == "failed" for each in (run, *proofs))
            rows = sum(answer.get(key, 0) for key in _LISTS)
            if run.outcome == "stopped" or (run.seconds > _SLOW_SECONDS and rows < _LARGE_ANSWER):
                cliffs.append(f"- {case.name}: {run}; {shown or 'the size of the answer is unknown'}")
            if run.outcome != "done":
                break
    print(
        f"\n{len(cliffs)} of {total} cases were stopped, or took over {_SLOW_SECONDS} s for under"
        f" {_LARGE_ANSWER:,} rows. A family's larger sizes are left out once one is stopped."
    )
    print(*cliffs, sep="\n")
    return not has_failed


def _proof_runs(case: Case, settings: Settings) -> list[Run]:
    assert case.lgoint.command
    path = str(settings.folder / "certificate.json")
    writer = Entrant("certificate", [*case.lgoint.command, "--certificate", path], len)
    written = measure(writer, settings, settings.cap, repeats=False)
    if written.outcome != "done":
        return [written]
    checker = Entrant("check", settings.lgoint("check", path, "--time-limit", 2 * settings.cap), len)
    return [written, measure(checker, settings, settings.cap, repeats=False)]


def _summary(output: str) -> dict[str, object]:
    answer = json.loads(output)
    counts = {key: len(answer[key]) for key in _LISTS if isinstance(answer.get(key), list)}
    return {key: answer[key] for key in _VERDICTS if key in answer} or counts
