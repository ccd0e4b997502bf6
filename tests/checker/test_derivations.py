"""The kernel's rules of VIPR against a plain reference, where words overflow and sets are long."""

import re
from fractions import Fraction
from itertools import repeat
from math import floor
from pathlib import Path
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lgoint as lg
from lgoint.checker import derivations
from lgoint.checker.fields import Rejected
from lgoint.checker.tokens import Tokens
from tests.checker.reference_rules import Reference, Row, sparse

SEEDS = st.integers(0, 2**32).map(Random)
ABSURD = Row((), 1, Fraction(-1))
EDGES = [2**k for k in (31, 32, 60, 62, 63, 64, 122, 123, 124, 126, 127, 128, 256)] + [10**19, 10**38]


def checker(width, integers, rows):
    lines = derivations.Derivations(width, integers)
    for row in rows:
        lines.read_row(Tokens([f"row {row}"]), is_admitted=True)
    return lines


def accepted_lines(width, integers, rows, lines):
    tokens = Tokens(lines)
    try:
        return checker(width, integers, rows).derive(tokens)
    except Rejected:
        return tokens.line_number - 1


def number(random):
    def whole():
        return random.choice([random.randint(1, 3), random.choice(EDGES) + random.randint(-1, 1)])

    return Fraction(random.choice([-1, 0, 1, 1]) * whole(), random.choice([1, 1, 1, 2, whole()]))


def random_row(random, width):
    terms = [(j, number(random)) for j in range(width) if random.random() < 0.6]
    return Row(tuple(term for term in terms if term[1]), random.randint(-1, 1), number(random))


def likely_line(random, reference):
    assumed = [i for i, (row, _) in enumerate(reference.lines) if row in reference.assumed]
    last = reference.lines[-1][0]
    if len(assumed) > 1 and random.random() < 0.2:
        # A split is true only with luck, which the next case gives it.
        side, branch = random.choice(assumed[1:]), random.randrange(len(reference.lines))
        return f"d {reference.lines[branch][0]} {{ uns {branch} {side - 1} {branch} {side} }} -1"
    if random.random() < 0.3:
        row = Row(last.terms, -1, last.rhs + 1) if last.sense == 1 else random_row(random, reference.width)
        return f"d {row} {{ asm }} -1"
    side, multipliers = random.choice([-1, 1]), []
    for line in random.choices(range(min(len(reference.lines), 9)), k=random.randint(0, 4)):
        sense, weight = reference.lines[line][0].sense, number(random)
        multipliers.append((line, abs(weight) * side * sense if sense else weight))
    total, rule = reference.total(multipliers), random.choice(["lin", "lin", "rnd"])
    if rule == "rnd":
        total = Row(total.terms, side, side * floor(side * total.rhs))
    stated = total._replace(terms=random.sample(total.terms, len(total.terms)))
    return f"d {stated} {{ {rule} {sparse(multipliers)} }} -1"


def corrupted(random, line):
    words = line.split()
    k = random.randrange(1, len(words))
    others = [
        "L",
        "G",
        "E",
        "lin",
        "rnd",
        "0",
        "1",
        "-1",
        "1/0",
        "--1",
        "1/",
        "/1",
        "-",
        random.choice(words),
    ]
    if words[k][-1].isdigit():
        value = Fraction(words[k])
        others = [random.choice(others), -value, value + Fraction(1, 2**130)]
        others += [value + random.choice([-1, 1]) * step for step in (1, 1, 2**32, 2**64, 2**128)]
    return " ".join([*words[:k], str(random.choice(others)), *words[k + 1 :]])


@given(SEEDS)
@settings(max_examples=150)
def test_each_line_gets_the_verdict_of_the_reference(random):
    width = random.randint(1, 3)
    integers = [j for j in range(width) if random.random() < 0.8]
    rows = [random_row(random, width) for _ in range(3)]
    reference, lines = Reference(width, integers, rows), []
    for _ in range(30):
        line = likely_line(random, reference)
        line = corrupted(random, line) if random.random() < 0.4 else line
        if reference.accepts(line):
            lines.append(line)
        else:
            assert accepted_lines(width, integers, rows, [*lines, line]) == len(lines), line
    assert accepted_lines(width, integers, rows, lines) == len(lines)


@pytest.mark.parametrize("entry", [2**63 - 1, -(2**63), 2**63])
@pytest.mark.parametrize("weight", [2**60 - 1, 2**123 - 1, -(2**123) + 1, 2**123, -(2**127)])
def test_long_sums_of_the_largest_words_do_not_wrap_around(entry, weight):
    rows, total = [Row(((0, entry),), 0, entry)], 64 * entry * weight
    for error in (0, 1, 2**64, 2**128, -(2**128), 2**188, -(2**188)):
        for left, right in ((total + error, total), (total, total + error)):
            line = f"d E {right} 1 0 {left} {{ lin {sparse([(0, weight)] * 64)} }} -1"
            assert accepted_lines(1, [], rows, [line]) == (error == 0)


@given(SEEDS)
@settings(max_examples=25)
def test_a_line_rests_on_just_the_assumptions_that_the_reference_finds(random):
    reference, lines, sides = Reference(1, [0], [ABSURD]), [], {}

    def add(line):
        assert reference.accepts(line)
        lines.append(line)
        return len(lines)

    def discharge(line, side):
        # Line 0 is absurd, and so closes the other side.
        other = Row(side.terms, -side.sense, side.rhs + side.sense)
        return add(f"d {ABSURD} {{ uns {line} {sides[side]} 0 {sides[other]} }} -1")

    absurd, assumed = [0], []
    for _ in range(400):
        if not assumed or random.random() < 0.4:
            value = random.randrange(100)
            for side in (Row(((0, 1),), 1, value), Row(((0, 1),), -1, value + 1)):
                sides[side] = add(f"d {side} {{ asm }} -1")
            assumed.append([(len(lines) - 1, 1), (len(lines), -1)])
        elif random.random() < 0.3 and (held := sorted(reference.lines[absurd[-1]][1])):
            absurd.append(discharge(absurd[-1], random.choice(held)))
        else:
            cited = [(line, random.randint(0, 1)) for line in random.choices(absurd[-20:], k=2)]
            absurd.append(add(f"d {ABSURD} {{ lin {sparse(cited + random.choice(assumed))} }} -1"))
    proof = checker(1, [0], [ABSURD])
    proof.derive(Tokens(lines))
    held = sorted(reference.lines[absurd[-1]][1])
    for kept in [None, *random.sample(held, min(len(held), 8))]:
        start, line = len(lines), add(f"d {ABSURD} {{ lin 1 {absurd[-1]} 1 }} -1")
        for side in held:
            line = line if side == kept else discharge(line, side)
        proof.derive(Tokens(lines[start:]))
        if kept is None:
            proof.conclude(derivations.CONTRADICTION)
        else:
            with pytest.raises(Rejected, match="no split has discharged"):
                proof.conclude(derivations.CONTRADICTION)


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("d L -1 0 { lin 1 0 1 } -1 global % why\nglobal L -1 0 { asm } 3", 2),
        ("d L -1 0 { lin 1 0 1 } -1 global L -1 0 { asm } 3", 2),
        ("d L -1 0 { lin 1 0 1 } -1 %d L -1 0 { asm } 3", 1),
        ("d%\x00 L −1 0 {\xa0lin\x1c1\u2003+0 1.0e0 } -1", 1),
        ("\udc80 L -010 0 { lin 1 000 0000000000000000000000000000000000000000010 } -1", 1),
        ("d L -1 0 { lin 1 0 1% } -1", 0),
        ("d L -1 0 { lin 1 0 0x1 } -1", 0),
        (f"d L -1 0 {{ lin 1 {2**64} 1 }} -1", 0),
        (f"d L 0 1 {2**32} 1 {{ asm }} -1", 0),
        ("d L 0 2 0 0 0 1 { asm } -1", 0),
    ],
)
def test_odd_words(text, count):
    assert accepted_lines(1, [0], [ABSURD], [text]) == count


@pytest.mark.parametrize(("word", "limit"), [("1" * 5000, "digits"), ("1e5000", "exponent")])
def test_a_multiplier_obeys_the_input_limits(word, limit):
    lines = [f"d L -1 0 {{ lin 1 0 {word} }} -1"]
    assert accepted_lines(1, [], [ABSURD], lines) == 1
    with lg.input_limits(**{limit: 4999}), pytest.raises(lg.InputError, match=f"{limit}=N"):
        accepted_lines(1, [], [ABSURD], lines)


def test_the_time_limit_ends_a_check_within_one_piece():
    row = Row(tuple((j, 2**200) for j in range(5000)), 1, 0)
    line = f"d L 0 0 {{ lin {sparse([(0, 2**200)] * 50_000)} }} -1"
    with pytest.raises(lg.LimitReached), lg.limits(0.2):
        checker(5000, [], [row]).derive(Tokens(repeat(line)))


def test_the_checkers_kernel_includes_no_solver():
    sources = Path(lg.__file__).with_name("_kernel").glob("checker/*pp")
    folders = {name for path in sources for name in re.findall(r'#include "([^/"]*)', path.read_text())}
    assert folders == {"checker", "core"}
