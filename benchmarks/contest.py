"""Timing lgoint and its peers on a group of cases, comparing their answers, and printing the table."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

HERE = Path(__file__).parent
_REPEAT_BELOW_SECONDS = 5


@dataclass(frozen=True)
class Settings:
    folder: Path
    threads: int
    cap: float
    shuffle: int | None
    peer_python: str

    def lgoint(self, *arguments: object) -> list[str]:
        return [
            sys.executable,
            "-m",
            "lgoint",
            *map(str, arguments),
            "--json",
            "--threads",
            str(self.threads),
        ]

    def peer_script(self, package: str, script: str, *arguments: object) -> list[str] | None:
        """The command for a script in peers/, or None if its package is not installed."""
        command = [self.peer_python, str(HERE / "peers" / script), *map(str, arguments)]
        return command if _has_package(self.peer_python, package) else None


def peer_program(program: str, *arguments: object) -> list[str] | None:
    return [program, *map(str, arguments)] if shutil.which(program) else None


@dataclass(frozen=True)
class Entrant:
    name: str
    command: list[str] | None
    answer: Callable[[str], object]
    """Turns the standard output into something that equals the other entrants' answers."""
    own_seconds: Callable[[str], float] | None = None
    """Reads from the standard output the time that counts instead of the whole process's."""


@dataclass(frozen=True)
class Case:
    name: str
    lgoint: Entrant
    peers: list[Entrant]
    expected: object = None
    """A published answer, where there is one."""


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    processor_seconds: float
    outcome: str
    answer: Any = None

    def __str__(self) -> str:
        if self.outcome == "failed":
            return "failed"
        return f"{'> ' if self.outcome == 'stopped' else ''}{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def within_python(case: Case) -> Case:
    """The case without start-up and imports. Each peer prints its own seconds as its last line."""

    def timed(entrant: Entrant) -> Entrant:
        return replace(entrant, own_seconds=lambda output: float(output.splitlines()[-1]))

    assert case.lgoint.command
    command = [sys.executable, str(HERE / "command_call.py"), *case.lgoint.command[3:]]
    return replace(
        case, lgoint=timed(replace(case.lgoint, command=command)), peers=list(map(timed, case.peers))
    )


def beside_release(case: Case, python: str) -> Case:
    """The case with one peer: the lgoint that is installed for another Python."""
    assert case.lgoint.command
    release = replace(case.lgoint, name="release", command=[python, *case.lgoint.command[1:]])
    return replace(case, peers=[release])


def run_group(title: str, cases: Iterable[Case], settings: Settings, skipped: Collection[str]) -> bool:
    """Print a Markdown table. True if lgoint finished each case and all answers agree."""
    ratios: list[tuple[float, bool]] = []
    own_times: list[float] = []
    peer_times: list[float] = []
    is_first = all_agree = True
    for case in cases:
        peers = [peer for peer in case.peers if peer.command and peer.name not in skipped]
        if is_first:
            header = ["Case", "lgoint", *(peer.name for peer in peers), "Ratio", "Answers"]
            print(f"\n## {title}\n\n| {' | '.join(header)} |\n{'|---' * len(header)}|")
            is_first = False
        own, cap, runs = measure(case.lgoint, settings, settings.cap), settings.cap, []
        for peer in peers:
            runs.append(measure(peer, settings, cap))
            # Only the fastest peer counts, so the next need not run longer.
            cap = min(cap, runs[-1].seconds) if runs[-1].outcome == "done" else cap
        ratio = "-"
        own_times.append(own.seconds)
        peer_times.append(cap)
        if own.outcome == "done" and any(run.outcome != "failed" for run in runs):
            ratios.append((cap / own.seconds, all(run.outcome != "done" for run in runs)))
            ratio = _format_ratio(*ratios[-1])
        others = [run.answer for run in runs if run.outcome == "done"]
        others += [] if case.expected is None else [case.expected]
        agrees = own.outcome == "done" and all(answer == own.answer for answer in others)
        all_agree &= agrees
        verdict = (
            "MISSING"
            if own.outcome != "done"
            else "DIFFER"
            if not agrees
            else "agree"
            if others
            else "unchecked"
        )
        print(f"| {' | '.join(map(str, [case.name, own, *runs, ratio, verdict]))} |", flush=True)
    print(f"\nlgoint: {_summary(own_times, settings.cap)}.")
    if ratios:
        print(f"The fastest peer: {_summary(peer_times, settings.cap)}.")
        values, are_bounds = zip(*ratios, strict=True)
        mean = _format_ratio(geometric_mean(values), any(are_bounds))
        print(f"The fastest peer's time over lgoint's: geometric mean {mean}, least {min(values):.3g}.")
    return all_agree


def measure(entrant: Entrant, settings: Settings, cap: float, repeats: bool = True) -> Run:
    """One run, or the median of three if it is short."""
    output = settings.folder / "output"
    run = _time(entrant, settings, cap, output)
    if run.outcome != "done":
        return run
    run = replace(run, answer=entrant.answer(output.read_text()))
    if repeats and run.seconds < _REPEAT_BELOW_SECONDS:
        again = [_time(entrant, settings, settings.cap, output).seconds for _ in range(2)]
        return replace(run, seconds=median([run.seconds, *again]))
    return run


def _time(entrant: Entrant, settings: Settings, cap: float, output: Path) -> Run:
    assert entrant.command
    with output.open("w") as file:
        report = subprocess.run(
            [sys.executable, "-S", str(HERE / "stopwatch.py"), str(cap), *entrant.command],
            cwd=settings.folder,
            env=os.environ | {"OMP_NUM_THREADS": str(settings.threads)},
            stdin=subprocess.DEVNULL,
            stdout=file,
            stderr=subprocess.PIPE,
            check=True,
        )
    status, seconds, megabytes, processor_seconds = map(float, report.stderr.split())
    if entrant.own_seconds and status == 0:
        seconds = entrant.own_seconds(output.read_text())
    outcome = "done" if status == 0 else "stopped" if seconds >= cap else "failed"
    return Run(seconds, megabytes, processor_seconds, outcome)


def _summary(seconds: list[float], cap: float) -> str:
    """A run that was stopped counts with the time that it had."""
    shifted = geometric_mean([1 + each for each in seconds or [0]]) - 1
    in_time = f"{sum(each < cap for each in seconds)} of {len(seconds)} in time"
    return f"{in_time}, {sum(seconds):.2f} s in all, geometric mean {shifted:.2f} s with a shift of 1 s"


def _format_ratio(ratio: float, is_lower_bound: bool) -> str:
    return f"{'> ' if is_lower_bound else ''}{ratio:.3g}"


@cache
def _has_package(python: str, package: str) -> bool:
    return subprocess.run([python, "-c", f"import {package}"], capture_output=True).returncode == 0
