"""Each presolve step and each family of cuts, alone and together: against brute force, and proved."""

import json
import random
import re
from fractions import Fraction
from itertools import product
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint._kernel.mip import TECHNIQUES, BranchAndCut
from lgoint.exact.vectors import dot
from lgoint.lp.form import BoundedForm, primitive_multiple
from lgoint.lp.solver import LinearOptimizer
from lgoint.mip import bound_proof, tree
from lgoint.mip.tree import HybridTree, Tree
from lgoint.runtime import watch
from tests.checker.corruption import is_bound_proof
from tests.mip.samples import structured_program
from tests.mip.test_branch_and_cut import optimum
from tests.strategies import substitute, unimodular_matrices

# Without patience, even a small program gets presolve, cuts and several workers.
ALL = [name for name in TECHNIQUES if name != "patience"]
CHOICES = [*([name] for name in ALL), ALL]
CUTS = ["mir", "gomory", "cover", "clique", "implied"]
seeds, digits = st.integers(0, 10**6), st.sampled_from([0, 0, 6, 30])


def using(techniques):
    return patch.object(tree, "techniques", techniques)


def is_bounded(program):
    return lg.solve(program, relax=True).status != "unbounded"


def fibres(program):
    """For each assignment of the integer variables, the system that is left."""
    bounds = BoundedForm(program.system, program.integers).bounds
    for values in product(*(range(bounds[j][0], bounds[j][1] + 1) for j in program.integers)):
        point = dict(zip(program.integers, values, strict=True))
        pure = [row for row in program.system if all(j in point for j, _ in row.terms)]
        if all(row.holds_at([point.get(j, 0) for j in range(len(program.variables))]) for row in pure):
            fixed = [lg.Constraint(program.variables, ((j, 1),), "=", value) for j, value in point.items()]
            yield LinearOptimizer(program.with_rows(fixed).system)


def maximum(optimizers, objective):
    return max(
        (value for each in optimizers if (value := each.solve(objective).value) is not None), default=None
    )


def derivations(program, value):
    """By branch-and-cut alone."""
    with patch.multiple(bound_proof, _SHORT_PROOF=10**9, head_start=lambda *_: 10**9):
        return bound_proof.prove_bound(program, value)


def certificate(program, value):
    fields = json.loads(lg.certificate(lg.solve(program)).to_json())
    assert fields["answer"].get("value") == (None if value is None else str(value))
    return fields | {"proof": {"derivations": derivations(program, value)}}


@given(seeds, digits)
def test_each_technique_agrees_with_brute_force(seed, digits):
    program = structured_program(seed, 4, digits)
    if is_bounded(program):
        best = maximum(fibres(program), program.objective)
        for techniques in CHOICES:
            with using(techniques):
                assert optimum(HybridTree, program) == best, techniques


@given(seeds, digits, st.sets(st.sampled_from(ALL)))
def test_larger_programs_agree_with_the_exact_tree_and_are_proved(seed, digits, some):
    program = structured_program(seed, 14, digits)
    if is_bounded(program):
        best = optimum(Tree.on_variables, program)
        fields = certificate(program, best)
        for techniques in (sorted(some), *CHOICES):
            with using(techniques):
                assert optimum(HybridTree, program) == best, techniques
                fields["proof"]["derivations"] = derivations(program, best)
            assert lg.verify(json.dumps(fields)), techniques


@given(seeds, st.data())
def test_a_unimodular_map_keeps_the_optimum(seed, data):
    program = lg.Program(structured_program(seed, 3), integers=True)
    size = len(program.variables)
    if size <= 5 and is_bounded(program):
        U = data.draw(unimodular_matrices(size))
        objective = [dot(program.objective, column) for column in zip(*U, strict=True)]
        boxed = program.with_rows(
            f"{name} {side}" for name in program.variables for side in ("<= 50", ">= -50")
        )
        mapped = lg.Program(substitute(boxed.system, U), objective, integers=True)
        with using(ALL):
            assert optimum(HybridTree, mapped) == optimum(Tree.on_variables, boxed)


@pytest.mark.parametrize("family", CUTS)
def test_a_family_finds_cuts_and_they_hold_at_every_solution(family):
    count = 0
    for seed in range(60):
        program = structured_program(seed, 5, [0, 0, 6, 30][seed % 4])
        if not is_bounded(program):
            continue
        form, costs = BoundedForm(program.system), primitive_multiple(program.objective)[0]
        cuts = BranchAndCut(form.sparse_rows, form.bounds, program.integers).root_cuts(
            costs, [family], watch()
        )
        optimizers = list(fibres(program)) if cuts else []
        for terms, rhs in cuts:
            normal = [dict(terms).get(j, 0) for j in range(form.width)]
            solutions = [each.solve(normal) for each in optimizers]
            assert all(
                s.status == "infeasible" or (s.status == "optimal" and s.value <= rhs) for s in solutions
            )
            assert max(map(abs, normal)) < 2**57
        count += len(cuts)
    assert count >= 5


PROGRAMS = [
    (["coefficients", "bounds"], "max 2x + y; 10x + y <= 11; 0 <= y <= 2; bin x"),
    (
        ["aggregation", "singletons"],
        "max x + 3y + z; x - 2y = 1; 2x + 2y + 6z <= 15; 0 <= y <= 5; z >= 0; int x, y, z",
    ),
    (["dominated", "bounds"], "max 5x + 4y + 7z; 3x + 4y + 5z <= 13; x, y, z >= 0; int x, y, z"),
    (["mir"], "max 3x - 10y; x - 10y <= 0; 0 <= x <= 4; bin y"),
    (["gomory"], "max y; 3x + 2y <= 6; -3x + 2y <= 0; x, y >= 0; int x, y"),
    (["cover"], "max 6a + 5b + 5c + 4d; 7a + 6b + 6c + 5d <= 16; bin a, b, c, d"),
    (["clique"], "max x + y + z; x + y <= 1; y + z <= 1; x + z <= 1; bin x, y, z"),
    (["implied"], "max 3x - 10y; x - 10y <= 0; 0 <= x <= 4; bin y"),
]


@pytest.mark.parametrize(("techniques", "text"), PROGRAMS, ids=[names[0] for names, _ in PROGRAMS])
def test_a_corrupted_step_is_rejected_unless_it_is_still_a_proof(techniques, text):
    # In one copy, the cutoff alone would do the work of the cuts.
    copies = [re.sub(r"(?<![a-z])([a-z])\b", rf"\g<1>{k}", text).split("; ", 1) for k in range(3)]
    objective = " + ".join(head.removeprefix("max ") for head, _ in copies)
    program = lg.Program.parse(f"max {objective}; {'; '.join(rest for _, rest in copies)}")
    value = lg.solve(program).value
    with using([]):
        plain = derivations(program, value)
    with using(techniques):
        fields = certificate(program, value)
    lines = fields["proof"]["derivations"]
    assert lines != plain
    assert lg.verify(json.dumps(fields))
    verdicts = []
    for index, line in enumerate(lines):
        words = line.split()
        for place in range(2, words.index("}"), 1 + len(lines) // 15):
            if words[place][-1].isdigit():
                for step in (1, -1):
                    changed = [*words[:place], str(Fraction(words[place]) + step), *words[place + 1 :]]
                    proof = {"derivations": [*lines[:index], " ".join(changed), *lines[index + 1 :]]}
                    verdicts.append(bool(lg.verify(json.dumps(fields | {"proof": proof}))))
                    assert not verdicts[-1] or is_bound_proof(program, value, proof)
    assert sum(verdicts) < len(verdicts) / 3


def test_a_false_bound_gets_no_proof():
    for seed in range(30):
        program = structured_program(seed, 8)
        if (value := lg.solve(program).value) is not None:
            with using(ALL), pytest.raises(lg.InputError, match="better point"):
                derivations(program, value - Fraction(1, 1000))


@pytest.mark.parametrize("seed", range(4))
def test_the_search_is_the_same_on_any_number_of_threads(seed):
    rng = random.Random(seed)
    A = [[rng.randint(1, 99) for _ in range(28)] for _ in range(5)]
    rows = [
        lg.Constraint(tuple(f"x{j}" for j in range(28)), tuple(enumerate(row)), "<=", sum(row) // 2)
        for row in A
    ]
    binary = lg.Program.parse(f"bin {', '.join(rows[0].variables)}")
    program = lg.Program(binary, [sum(column) // 20 for column in zip(*A, strict=True)]).with_rows(rows)
    found = set()
    for threads in (1, 2, 5):
        with using(ALL), lg.limits(threads=threads):
            solution = lg.solve(program)
        found.add((solution.x, solution.nodes))
    [(x, nodes)] = found
    assert nodes > 300
    assert program.value_at(x) == optimum(Tree.on_variables, program)


def test_a_wide_program_is_proved_with_its_columns_fixed_in_bulk():
    rng = random.Random(3)
    columns = [set(rng.sample(range(12), rng.randint(2, 5))) for _ in range(900)]
    names = tuple(f"x{j}" for j in range(900))
    rows = [
        lg.Constraint(names, tuple((j, 1) for j, column in enumerate(columns) if i in column), "=", 1)
        for i in range(12)
    ]
    costs = [100 * len(column) + rng.randint(0, 99) for column in columns]
    program = lg.Program(lg.Program.parse(f"bin {', '.join(names)}"), costs, "min").with_rows(rows)
    cheapest = {0: 0}
    for covered in range(2**12):
        for column, cost in zip(columns, costs, strict=True) if covered in cheapest else ():
            first = (~covered & covered + 1).bit_length() - 1
            if first in column and not covered & (mask := sum(1 << i for i in column)):
                cheapest[covered | mask] = min(cheapest.get(covered | mask, 10**9), cheapest[covered] + cost)
    solution = lg.solve(program)
    assert solution.value == cheapest[2**12 - 1]
    assert lg.verify(solution)
