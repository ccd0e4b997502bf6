"""VIPR's rules in fractions and sets, with no regard to speed. The kernel's checker is compared with them."""

from fractions import Fraction
from math import floor
from typing import NamedTuple

SENSES = {"L": 1, "E": 0, "G": -1}


class Row(NamedTuple):
    terms: tuple
    sense: int
    rhs: Fraction

    def implies(self, other):
        if not self.terms and (self.sense * self.rhs < 0 if self.sense else self.rhs):
            return True
        room = other.rhs - self.rhs
        is_tighter = room * other.sense >= 0 if other.sense else not room
        return self.terms == other.terms and self.sense in (0, other.sense) and is_tighter

    def __str__(self):
        return f"{'ELG'[self.sense]} {self.rhs} {sparse(self.terms)}"


def sparse(terms):
    return " ".join([str(len(terms)), *(f"{j} {value}" for j, value in terms)])


def require(condition):
    if not condition:
        raise ValueError


def index(word, size):
    require(0 <= int(word) < size)
    return int(word)


def pairs(words, size):
    count = next(words)
    require(count.isdigit())
    return [(index(next(words), size), Fraction(next(words))) for _ in range(int(count))]


class Reference:
    def __init__(self, width, integers, rows):
        self.width, self.integers = width, set(integers)
        self.lines, self.assumed = [(row, frozenset()) for row in rows], set()

    def accepts(self, line):
        try:
            self.lines.append(self._checked(iter(line.split())))
        except (ValueError, KeyError, ZeroDivisionError, StopIteration):
            return False
        return True

    def total(self, multipliers):
        left, right, senses = {}, Fraction(0), set()
        for line, multiplier in multipliers:
            row = self.lines[line][0]
            for j, entry in row.terms:
                left[j] = left.get(j, 0) + multiplier * entry
            right += multiplier * row.rhs
            senses.add(row.sense * ((multiplier > 0) - (multiplier < 0)))
        require(not senses >= {1, -1})
        return Row(tuple(sorted(term for term in left.items() if term[1])), sum(senses), right)

    def is_integral(self, row):
        return all(j in self.integers and entry.denominator == 1 for j, entry in row.terms)

    def _checked(self, words):
        _, sense, rhs, terms = (
            next(words),
            SENSES[next(words)],
            Fraction(next(words)),
            pairs(words, self.width),
        )
        require(len(dict(terms)) == len(terms) and next(words) == "{")
        row, rule = Row(tuple(sorted(term for term in terms if term[1])), sense, rhs), next(words)
        if rule == "asm":
            assumptions = {row}
        elif rule == "uns":
            cited = [self.lines[index(next(words), len(self.lines))] for _ in range(4)]
            (first, one), (first_side, _), (second, other), (second_side, _) = cited
            above, below = sorted([first_side, second_side], key=lambda side: side.sense)
            require({below, above} <= self.assumed and self.is_integral(below) and below.rhs.denominator == 1)
            require(below.sense == 1 and above == Row(below.terms, -1, below.rhs + 1))
            require(first.implies(row) and second.implies(row))
            assumptions = (one - {first_side}) | (other - {second_side})
        else:
            require(rule in ("lin", "rnd"))
            multipliers = pairs(words, len(self.lines))
            total = self.total(multipliers)
            require(rule == "lin" or self.is_integral(total))
            if rule == "rnd" and (side := total.sense or sense):
                total = Row(total.terms, side, side * floor(side * total.rhs))
            require(total.implies(row))
            assumptions = set().union(*(self.lines[line][1] for line, weight in multipliers if weight))
        closing, last_use = words
        require(closing == "}" and (last_use == "-1" or last_use.isdigit()))
        self.assumed |= assumptions
        return row, frozenset(assumptions)
