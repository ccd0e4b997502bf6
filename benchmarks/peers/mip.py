"""Solves an MPS file with SCIP at its default settings, in floating point: ``mip.py FILE``."""

import json
import sys

from pyscipopt import Model


def main() -> None:
    model = Model()
    model.hideOutput()
    model.readProblem(sys.argv[1])
    model.optimize()
    print(json.dumps({"value": model.getObjVal() if model.getStatus() == "optimal" else None}))


if __name__ == "__main__":
    main()
