import argparse
import os
import platform
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks import (
    classes,
    convert,
    ellipsoid,
    hilbert,
    hull,
    interior_point,
    miplib,
    netlib,
    network,
    points,
    simplex_methods,
    tdi,
    tu,
    worst_gap,
)
from benchmarks.cliffs import search
from benchmarks.contest import Settings, beside_release, run_group

GROUPS = {
    "convert": convert.cases,
    "convert-more": convert.more_cases,
    "classes": classes.cases,
    "points": points.cases,
    "tu": tu.cases,
    "hilbert": hilbert.cases,
    "hilbert-more": hilbert.more_cases,
    "hull-knapsack": hull.knapsack_cases,
    "hull-binary": hull.binary_cases,
    "hull-scaling": hull.scaling_cases,
    "network": network.cases,
    "tdi": tdi.cases,
    "tdi-call": tdi.call_cases,
    "tdi-more": tdi.more_cases,
    "ellipsoid": ellipsoid.cases,
    "worst-gap": worst_gap.cases,
}
FOLDER_GROUPS = {
    "lp": netlib.cases,
    "lp-call": netlib.call_cases,
    "simplex-methods": simplex_methods.cases,
    "interior-point": interior_point.cases,
    "mip": miplib.cases,
    "proof": miplib.proof_cases,
}


def main() -> int:
    parser = argparse.ArgumentParser(
        "python -m benchmarks", description="Run lgoint beside each installed peer."
    )
    parser.add_argument(
        "groups",
        nargs="*",
        metavar="GROUP",
        help=f"of {', '.join(GROUPS | FOLDER_GROUPS)}, by default all; or cliffs",
    )
    parser.add_argument("--only", default="", metavar="NAMES", help="these cases, separated by commas")
    parser.add_argument("--skip", default="", metavar="NAMES", help="leave out these peers")
    parser.add_argument(
        "--threads", type=int, default=os.cpu_count(), help="for each program that has threads"
    )
    parser.add_argument("--cap", type=float, default=60, metavar="SECONDS", help="stop a run after this time")
    parser.add_argument("--shuffle", type=int, metavar="SEED", help="shuffle the input rows")
    parser.add_argument(
        "--peer-python", default=sys.executable, help="the Python that has the peers' packages"
    )
    parser.add_argument("--release", metavar="PYTHON", help="instead of the peers, the lgoint of this Python")
    parser.add_argument(
        "--mps", type=Path, metavar="FOLDER", help=f"the files for {', '.join(FOLDER_GROUPS)}"
    )
    parser.add_argument("--seed", type=int, default=1, help="for cliffs: which instances to draw")
    parser.add_argument("--check", action="store_true", help="for cliffs: also write and check certificates")
    options = parser.parse_args()
    only = set(filter(None, options.only.split(",")))
    groups = GROUPS | {
        name: partial(cases, folder=options.mps) for name, cases in FOLDER_GROUPS.items() if options.mps
    }
    if unknown := set(options.groups) - {*groups, "cliffs"}:
        parser.error(f"the group {unknown.pop()} is unknown, or needs --mps")
    print(f"{platform.machine()}, {os.cpu_count()} cores, {options.threads} threads")
    agrees = True
    with tempfile.TemporaryDirectory() as folder:
        settings = Settings(Path(folder), options.threads, options.cap, options.shuffle, options.peer_python)
        for name in options.groups or groups:
            if name != "cliffs":
                cases = (case for case in groups[name](settings) if not only or case.name in only)
            elif options.release:
                cases = (
                    case
                    for family in search.families(only)
                    for case in search.cases(family, settings, options.seed)
                )
            else:
                agrees &= search.list_cliffs(settings, only, options.seed, options.check)
                continue
            if options.release:
                cases = (beside_release(case, options.release) for case in cases)
            agrees &= run_group(name, cases, settings, options.skip.split(","))
    return 0 if agrees else 1


if __name__ == "__main__":
    sys.exit(main())
