"""Each engine and each order of the checker's conversion, against cdd and against wrong lists."""

import json
import re
from dataclasses import replace
from itertools import combinations, product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lgoint as lg
from lgoint import certificates
from lgoint.checker import arrays, claims, conversion, corners, double_description, engines, orders, sets
from lgoint.checker.conversion import Recomputed, _canonical, homogenised
from lgoint.checker.fields import Rejected
from lgoint.checker.incidence import Side
from lgoint.exact import cddlib, normaliz, quotient
from lgoint.model import System
from lgoint.results import Span
from lgoint.runtime import Withdrawn, finish

needs_normaliz = pytest.mark.skipif(not normaliz.installed(), reason="Normaliz is not installed")
ENGINES = ["own", "cdd", pytest.param("normaliz", marks=needs_normaliz)]
ENTRIES = [
    st.integers(-1, 1),
    st.integers(0, 1),
    st.integers(-4, 4),
    st.sampled_from([0, 1, -1, 2**31 - 1, -(2**31), 2**62, 2**63 - 1, -(2**63), 2**70]),
]


@st.composite
def cones(draw):
    width = draw(st.integers(1, 7))
    row = st.tuples(*[draw(st.sampled_from(ENTRIES))] * width)
    rays = draw(st.lists(row, max_size=18))
    if draw(st.booleans()):
        rays = [(abs(ray[0]) + 1, *ray[1:]) for ray in rays]
    return tuple(rays), tuple(draw(st.lists(row, max_size=1))), width


def normal(rays, lines):
    cone = _canonical(Side(tuple(rays), tuple(lines)))
    return sorted(cone.rays), cone.lines


def own(rays, lines, width, is_greedy):
    found = finish(double_description.extreme_rays(arrays.matrix(rays, width), lines, is_greedy))
    return normal(*map(arrays.tuples, found))


@given(cones(), st.booleans(), st.booleans())
def test_the_double_description_agrees_with_cdd(cone, is_greedy, in_small_pieces):
    with pytest.MonkeyPatch.context() as patch:
        if in_small_pieces:
            for module, name in [(arrays, "BLOCK"), (double_description, "BLOCK")]:
                patch.setattr(module, name, 8)
            patch.setattr(double_description, "_SAMPLE", 4)
        assert own(*cone, is_greedy) == normal(*cddlib.extreme_rays(*cone, is_quick=True))


@needs_normaliz
@given(cones())
def test_normaliz_agrees_with_cdd(cone):
    expected = normal(*cddlib.extreme_rays(*cone, is_quick=True))
    assert normal(*normaliz.extreme_rays(*cone, threads=1)) == expected


@pytest.mark.parametrize("has_popcount", [True, False])
def test_a_degenerate_cone_with_many_rows(monkeypatch, has_popcount):
    if not has_popcount:
        monkeypatch.delattr(np, "bitwise_count", raising=False)
    cross = [(1, *signs) for signs in product((1, -1), repeat=8)]
    corners = [(1, *(sign * (i == j) for j in range(8))) for i in range(8) for sign in (1, -1)]
    assert own(cross, (), 9, is_greedy=False) == normal(corners, ())
    assert own(corners, (), 9, is_greedy=True) == normal(cross, ())


def lists(polyhedron):
    names = polyhedron.variables
    span = Span(names, *map(tuple, (polyhedron.vertices, polyhedron.rays, polyhedron.lines)))
    return span, System.from_rows([*polyhedron.equations, *polyhedron.inequalities], names)


def accepts(given, claimed):
    try:
        found = Recomputed(given, claimed)
        (found.require_generators if isinstance(claimed, Span) else found.require_facets)(claimed)
    except Rejected:
        return False
    return True


def wrong_lists(span, system):
    """Each with the description that it is claimed for."""
    rows, names = list(system), system.variables
    middle = tuple(quotient(a + b, 2) for a, b in zip(*span.points[:2], strict=True))
    yield system, replace(span, points=span.points[1:])
    yield system, replace(span, points=(*span.points, middle))
    yield system, replace(span, points=(*span.points, span.points[0]))
    yield span, System.from_rows(rows[:-1], names)
    yield span, System.from_rows([*rows, replace(rows[-1], rhs=rows[-1].rhs + 1)], names)
    yield span, System.from_rows([*rows[:-1], replace(rows[-1], rhs=rows[-1].rhs - 1)], names)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("scale", [1, 2**70 + 1])
def test_each_engine_rejects_wrong_lists(engine, scale):
    points = [tuple(scale * (j in pair) for j in range(5)) for pair in combinations(range(5), 2)]
    span, system = lists(lg.Polyhedron.from_generators(points))
    with engines.choosing(engine):
        assert accepts(span, system)
        assert accepts(system, span)
        assert not any(accepts(*pair) for pair in wrong_lists(span, system))


@st.composite
def spans(draw, width):
    vectors = st.tuples(*[st.integers(-1, 1)] * width)
    sizes = [(1, 5), (0, 3), (0, 1)]
    parts = (draw(st.lists(vectors, min_size=low, max_size=high)) for low, high in sizes)
    return Span(tuple("xyz"[:width]), *map(tuple, parts))


@settings(max_examples=150)
@given(st.integers(1, 3).flatmap(lambda width: st.tuples(spans(width), spans(width))), st.booleans())
def test_the_verdict_is_the_same_from_the_claimed_side(pair, is_right):
    first, second = pair[0], pair[0] if is_right else pair[1]
    made = [lg.Polyhedron.from_generators(s.points, s.rays, s.lines, variables=s.variables) for s in pair]
    span, system = lists(made[not is_right])
    halves = sets.system_of(sets.halves(lists(made[0])[1]), (), second.variables)
    converted = conversion._converted

    def backwards(sides, width):
        return len(sides) - 1, converted(sides[-1:], width)[1]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(conversion, "_converted", backwards)
        assert accepts(first, system) == accepts(halves, span) == (made[0] == made[not is_right])


@given(cones(), cones(), st.sampled_from(["rising", "falling", "by faces", "greedy"]))
def test_neither_the_order_nor_a_hint_changes_the_result(cone, hint, way):
    rays, lines, width = cone
    normals = tuple((*row, *[1] * width)[:width] for row in hint[0])
    _, found = finish(orders.conversion(way, [Side(rays, lines), Side(normals, ())], 0, width))
    assert normal(*found) == normal(*cddlib.extreme_rays(*cone, is_quick=True))


@st.composite
def partly_monotone_points(draw):
    width = draw(st.integers(2, 5))
    points = draw(st.sets(st.tuples(*[st.integers(0, 2)] * width), min_size=2, max_size=9))
    for j, end in enumerate(draw(st.lists(st.sampled_from([0, 2]), max_size=width))):
        points |= {(*x[:j], end, *x[j + 1 :]) for x in points}
    if draw(st.booleans()):
        points = {(*x, 1 - x[-1]) for x in points}
    scale = draw(st.sampled_from([1, quotient(2, 3), 2**64]))
    return [tuple(scale * a for a in x) for x in sorted(points)]


def by_corners(cone, claimed, width):
    steps = corners.confirmed_dual(cone, claimed, width)
    try:
        while True:
            next(steps)
    except StopIteration as end:
        return normal(*end.value)
    except (Rejected, Withdrawn) as error:
        return type(error)


@settings(max_examples=150, deadline=None)
@given(partly_monotone_points(), st.booleans())
def test_the_corners_miss_no_missing_facet(points, is_polar):
    span, system = lists(lg.Polyhedron.from_generators(points))
    cone, dual = [homogenised(span), homogenised(system)][:: -1 if is_polar else 1]
    width = len(points[0]) + 1
    withdraws = bool(cone.lines) or len(span.points) < 3
    assert by_corners(cone, dual, width) == (Withdrawn if withdraws else normal(*dual))
    for k in range(min(len(dual.rays), 12)):
        # A missing bound is supplied, and then found missing by the comparison of the lists.
        fewer = Side(dual.rays[:k] + dual.rays[k + 1 :], dual.lines)
        assert by_corners(cone, fewer, width) in (Rejected, Withdrawn, normal(*dual))


CUBE = "0 <= a, b, c, d, e, f, g, h, i, j <= 1"


@pytest.mark.parametrize(
    ("engine", "text", "name"),
    [
        ("auto", "0 <= x <= 1", "cdd"),
        ("auto", CUBE, engines.OWN),
        ("own", "0 <= x <= 1", engines.OWN),
        pytest.param("normaliz", CUBE, normaliz.installed(), marks=needs_normaliz),
    ],
)
def test_the_report_names_who_ran(monkeypatch, engine, text, name):
    monkeypatch.setattr(engines, "HEAD_START", 1000)
    verification = lg.verify(lg.Polyhedron(text), engine=engine)
    assert json.loads(verification.to_json())["recomputed_by"] == [[name]]
    assert f"(with {name})." in str(verification)


def give_up(*_):
    yield
    raise Withdrawn


def endless(*_):
    while True:
        yield


@needs_normaliz
def test_normaliz_answers_where_the_own_code_is_slow_or_gives_up(monkeypatch):
    monkeypatch.setattr(orders, "conversion", give_up)
    assert lg.verify(lg.Polyhedron(CUBE)).recomputed_by == ((normaliz.installed(),),)
    monkeypatch.setattr(engines, "HEAD_START", 0)
    monkeypatch.setattr(orders, "first_conversion", endless)
    assert lg.verify(lg.Polyhedron(CUBE)).recomputed_by == ((normaliz.installed(),),)


@needs_normaliz
def test_the_time_limit_ends_normaliz():
    import psutil

    before = psutil.Process().children()
    points = tuple(tuple(t**k for k in range(1, 25)) for t in range(100))
    with pytest.raises(lg.LimitReached), lg.limits(1), engines.choosing("normaliz"):
        Recomputed(Span(tuple(f"x{k}" for k in range(24)), points))
    assert psutil.Process().children() == before


def test_without_normaliz_an_unknown_says_how_to_get_it(monkeypatch):
    certificate = lg.certificate(lg.Polyhedron(CUBE))
    monkeypatch.setattr(normaliz, "installed", lambda: None)
    monkeypatch.setattr(engines, "HEAD_START", 0)
    assert lg.verify(certificate)
    with pytest.raises(lg.InputError, match=r"pip install \S+\[check\]"):
        lg.verify(certificate, engine="normaliz")
    monkeypatch.setattr(orders, "conversion", give_up)
    with pytest.raises(lg.LimitReached, match=r"neither accepted nor rejected.*pip install \S+\[check\]"):
        lg.verify(certificate)


def test_an_empty_polyhedron_is_proved_by_multipliers():
    empty = lg.Polyhedron("x + y >= 3; x <= 1; y <= 1")
    for result in (empty, empty.minimal_vrep, empty.minimal_hrep):
        fields = json.loads(lg.certificate(result, empty).to_json())
        verification = lg.verify(json.dumps(fields))
        assert verification.proved.endswith("is empty")
        assert not verification.recomputed
        fields["proof"]["farkas"][0] = "0"
        assert "contradiction" in lg.verify(json.dumps(fields)).failure


def test_a_rejected_proof_is_checked_once(monkeypatch):
    square = lg.Polyhedron("0 <= x, y <= 1")
    fields = json.loads(lg.certificate(square).to_json())
    del fields["answer"]["vertices"][0]
    checks, check = [], certificates.check_json
    monkeypatch.setattr(certificates, "check_json", lambda *both: checks.append(both) or check(*both))
    assert not lg.verify(json.dumps(fields), square)
    assert len(checks) == 1


def test_no_claim_names_an_engine_itself():
    sources = Path(claims.__file__).parent.glob("*.py")
    assert not [path.name for path in sources if re.search("cdd|Normaliz", path.read_text())]


@given(st.sampled_from([8, 100, 180, 2**15, 2**31, 2**32, 2**62, 2**64]), st.booleans(), st.data())
def test_products_do_not_overflow(most, is_compact, data):
    rows = st.lists(
        st.tuples(*[st.sampled_from([-most, 1 - most, -1, 0, 1, most - 1, most])] * 2), max_size=3
    )
    left, right = data.draw(rows), data.draw(rows)
    found = arrays.times(arrays.matrix(left, 2), arrays.matrix(right, 2), is_compact)
    assert found.tolist() == [[a * c + b * d for c, d in right] for a, b in left]
