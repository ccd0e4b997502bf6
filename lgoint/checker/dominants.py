"""That f times a mean of integer solutions is as good as any point of a relaxation, under a cone of costs.

Let K be the cone of some solutions (1, z), some rays (0, r), and the directions (0, g) in which no objective
improves. Then (f, x) must lie in K for all points x. Either the generators of a set of valid rows are
recomputed, and each is a combination of those of K; or the facets of K are, and each is a combination of
the constraints. For a product it is enough to show this for each factor.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul

from lgoint.checker.case import Case
from lgoint.checker.conversion import dual_generators
from lgoint.checker.fields import Field, require
from lgoint.checker.incidence import Side, first_violator, products, zero_masks
from lgoint.checker.sets import halves
from lgoint.exact import IntMatrix, IntVector, Number, negated
from lgoint.exact.bitmasks import mask_of
from lgoint.exact.vectors import primitive, unit_vector
from lgoint.model import Program, System
from lgoint.runtime import checkpoint

_SHORT_NUMBER = 100


def require_dominated(case: Case, program: Program, costs: System, factor: Number, field: Field) -> None:
    size, parts = len(program.variables), field.items()
    blocks = [part["variables"].indices(size) for part in parts]
    require(
        sorted(j for block in blocks for j in block) == list(range(size)), f"{field.place} is no partition"
    )
    for part, variables in zip(parts, blocks, strict=True):
        rows, worsenings = part_rows(program, costs, variables)
        solutions = [primitive(row) for row in part["solutions"].matrix(1 + len(variables))]
        marks = [1 + k for k, j in enumerate(variables) if j in program.integers]
        require(first_violator(solutions, rows) is None, f"{part.place} lists what is no solution and no ray")
        is_whole = all(z[j] % z[0] == 0 for z in solutions if z[0] for j in marks)
        require(is_whole, f"{part.place} lists a fractional point")
        generators = (*worsenings, *solutions)
        if part["side"].choice(("vertices", "facets")) == "vertices":
            valid, sums = _sums(part["rows"], rows), _sums(part["combinations"], generators)
            with case.recomputing("the vertices and rays of the relaxation, or of a larger set"):
                needed = _undominated((rows[0], *sorted(valid)), worsenings, program.sense == "min")
            case.checked("a combination of solutions bounds each vertex that no other point dominates")
        else:
            sums = _sums(part["combinations"], rows)
            with case.recomputing("the facets of the dominant of the listed solutions"):
                needed = dual_generators(Side(generators, ()), len(rows[0])).as_rays()
            case.checked("a sum of constraints bounds the gap of each facet of the solutions' dominant")
        for height, *rest in needed:
            checkpoint()
            scaled = primitive([factor.numerator * height, *(factor.denominator * entry for entry in rest)])
            require(scaled in sums, f"a combination is missing from {part.place}, so the gap may be larger")


def part_rows(program: Program, costs: System, variables: Sequence[int]) -> tuple[IntMatrix, IntMatrix]:
    """In these variables: 0 <= 1 and the constraints as (b, -a); and the directions (0, g)."""
    rows, directions = (_restricted(system, variables) for system in (program.system, costs))
    worsenings = directions if program.sense == "min" else map(negated, directions)
    return (unit_vector(0, 1 + len(variables)), *rows), tuple(worsenings)


def _restricted(system: System, variables: Sequence[int]) -> list[IntVector]:
    inside = set(variables)
    rows = [row for row in system if any(j in inside for j, _ in row.terms)]
    require(all(j in inside for row in rows for j, _ in row.terms), "a constraint ties two parts together")
    return [primitive([row[-1], *(-row[j] for j in variables)]) for row in halves(rows)]


def _sums(field: Field, generators: IntMatrix) -> set[IntVector]:
    """Each line has pairs of an index and a weight."""
    sums = set()
    for number, line in enumerate(field.lines()):
        checkpoint()
        place = f"{field.place}[{number}]"
        entries = [_natural(token, place) for token in line.split()]
        indices, weights = entries[::2], entries[1::2]
        require(indices and len(indices) == len(weights), f"{place} lacks a weight")
        require(max(indices, default=-1) < len(generators), f"{place} has an index that is too large")
        columns = zip(*(generators[k] for k in indices), strict=True)
        sums.add(primitive([sum(map(mul, weights, column)) for column in columns]))
    return sums


def _natural(token: str, place: str) -> int:
    require(token.isascii() and token.isdecimal(), f"{place} has something other than digits")
    return int(token if len(token) < _SHORT_NUMBER else Field(token, place).number())


def _undominated(rows: IntMatrix, worsenings: IntMatrix, is_min: bool) -> IntMatrix:
    """The rays, and the vertices from which no step goes against a unit worsening.

    Only units that come from c_j >= 0 are used, so no two are opposite; and only those that no ray goes
    against. So their sum has a least value on each optimal face, and has it at such a vertex.
    """
    rays, lines = dual_generators(Side.of(rows), len(rows[0]))
    directions = Side(tuple(ray for ray in rays if not ray[0]), lines).as_rays()
    units = [g for g in worsenings if list(filter(None, g)) == [1 if is_min else -1]]
    units = [g for g in units if min(products(g, directions), default=0) >= 0]
    blockers = [mask_of(i for i, rate in enumerate(products(g, rows)) if rate > 0) for g in units]
    points = [ray for ray in rays if ray[0]]
    tight_rows = zip(points, zero_masks(points, rows), strict=True)
    return (*directions, *(point for point, tight in tight_rows if all(map(tight.__and__, blockers))))
