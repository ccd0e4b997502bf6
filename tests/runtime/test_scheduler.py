import random
import threading
from itertools import count, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lgoint as lg
from lgoint.hilbert import methods
from lgoint.mip import strategy
from lgoint.polyhedra.cones import Cone, conversion_steps, dual_cone, dual_within
from lgoint.runtime import control, scheduler
from lgoint.runtime.control import limits
from lgoint.runtime.errors import LimitReached
from lgoint.runtime.scheduler import (
    TURN,
    Method,
    Withdrawn,
    charge,
    finish,
    race,
    restarted,
    within,
    work_done,
)
from lgoint.symmetry import sides

STEP = 100_000


def working(name, log, steps=None, work=STEP):
    for _ in count() if steps is None else range(steps):
        log.append(name)
        charge(work)
        yield
    return name


def withdrawing(*arguments):
    yield
    raise Withdrawn(*arguments)


@given(st.integers(1, 9), st.integers(1, 9), st.integers(1, 5))
def test_work_is_divided_by_the_shares_whatever_the_size_of_the_steps(share, other_share, size):
    log = []
    ending, endless = (
        Method(working("a", log, 200), share),
        Method(working("b", log, work=size * STEP), other_share),
    )
    assert finish(race(ending, endless)) == "a"
    assert abs(size * log.count("b") - 200 * other_share / share) <= size


def test_a_tie_goes_to_the_earliest_and_a_late_starter_waits():
    log = []
    finish(
        race(
            Method(working("a", log)), Method(working("b", log)), Method(working("c", log, 1), spent=2 * STEP)
        )
    )
    assert "".join(log) == "abababcab"


def test_a_method_that_charges_nothing_starves_no_other():
    assert finish(race(Method(working("idle", [], work=0)), Method(working("busy", [], 3)))) == "busy"


def test_a_race_within_a_race_divides_its_own_share():
    log = []
    inner = race(Method(working("a", log)), Method(working("b", log), 3))
    assert finish(race(Method(inner), Method(working("c", log, 400)))) == "c"
    assert [round(log.count(name), -1) for name in "abc"] == [100, 300, 400]


def test_a_whole_question_counts_for_the_method_that_asks_it():
    def asking():
        for _ in range(5):
            finish(race(Method(working("inner", [], 10)), Method(working("inner", []))))
            yield

    log = []
    finish(race(Method(asking()), Method(working("other", log))))
    assert len(log) == 100


def test_the_others_go_on_after_a_withdrawal():
    inner = race(Method(withdrawing()), Method(withdrawing()))
    assert finish(race(Method(inner, 100), Method(working("slow", [], 50)))) == "slow"


def test_if_all_withdraw_the_reason_is_a_limit():
    with pytest.raises(LimitReached, match="second"):
        finish(race(Method(withdrawing("first")), Method(withdrawing("second"))))


def test_a_withdrawal_may_end_the_others_too():
    def outcome(steps):
        return finish(race(Method(withdrawing("hopeless", 10 * STEP)), Method(working("done", [], steps))))

    assert outcome(5) == "done"
    with pytest.raises(LimitReached, match="hopeless"):
        outcome(None)
    with pytest.raises(LimitReached, match="hopeless"):
        finish(race(Method(withdrawing("hopeless", 10 * STEP)), Method(withdrawing("other"))))


def test_a_time_limit_ends_a_race():
    with pytest.raises(LimitReached, match="time limit"), limits(0.01):
        finish(race(Method(working("a", [])), Method(working("b", []))))
    assert finish(restarted(lambda: charge(100 * TURN) or "unhindered")) == "unhindered"


def expensive(calls, turns):
    calls.append(turns)
    for _ in range(turns):
        charge(TURN)
    return "function"


def test_a_plain_function_is_restarted_only_while_it_has_a_rival():
    calls = []
    assert finish(race(Method(restarted(lambda: expensive(calls, 7))))) == "function"
    assert len(calls) == 1
    for rival_turns, winner in [(3, "rival"), (100, "function")]:
        rival = Method(working("rival", [], rival_turns, TURN))
        assert finish(race(Method(restarted(lambda: expensive(calls, 7))), rival)) == winner


def test_the_outer_of_two_restarts_holds():
    def question():
        return finish(
            race(Method(restarted(lambda: expensive([], 10**9))), Method(working("inner", [], work=TURN)))
        )

    assert finish(race(Method(restarted(question)), Method(working("outer", [], 50, TURN)))) == "outer"


def test_each_thread_counts_its_own_work():
    before = work_done()
    thread = threading.Thread(target=charge, args=[STEP])
    thread.start()
    thread.join()
    assert work_done() == before


def random_rays(number, size, bound):
    draw = random.Random(size).randint
    return [tuple(draw(1, bound) for _ in range(size)) for _ in range(number)]


def test_a_conversion_gives_the_same_cone_in_steps_and_can_be_cut_short():
    cone = Cone.of(random_rays(30, 6, 50), (), 6)
    expected = sorted(dual_cone(cone).rays.tuples())
    assert sorted(finish(conversion_steps(cone)).rays.tuples()) == expected
    assert sorted(dual_within(cone, most_rays=10**4, total_rays=10**6).rays.tuples()) == expected
    assert dual_within(cone, most_rays=len(expected) - 1) is None
    assert dual_within(cone, total_rays=len(expected)) is None


def test_the_kernel_stops_a_restarted_conversion():
    cone = Cone.of([[t**k for k in range(16)] for t in range(200)], (), 16)
    rival = Method(working("rival", [], 3, TURN))
    assert finish(race(Method(restarted(lambda: dual_cone(cone))), rival)) == "rival"


def knapsack(weights, capacity):
    return lg.System(
        [weights, *([-(i == j) for j in range(len(weights))] for i in range(len(weights)))],
        [capacity] + [0] * len(weights),
    )


def cuts(nodes):
    sides = product((0, 1), repeat=nodes - 1)
    return [[(0, *side)[i] ^ (0, *side)[j] for j in range(nodes) for i in range(j)] for side in sides]


QUESTIONS = {
    "few rays": lambda: lg.hilbert_basis(random_rays(9, 5, 25)),
    "large simplex": lambda: lg.hilbert_basis(random_rays(5, 4, 300)),
    "equation": lambda: lg.hilbert_basis("41a + 29b + 17c + 7d = 53e + 37f + 23g; a, b, c, d, e, f, g >= 0"),
    "count": lambda: lg.count_lattice_points(knapsack([1013, 2027, 3041, 4057, 5077, 6089, 7103], 10**9)),
    "classes": lambda: lg.facet_classes(lg.Polyhedron.from_generators(cuts(6))),
    "hull": lambda: lg.integer_hull(knapsack([113, 257, 389, 641], 100_003)),
    "program": lambda: lg.solve(
        "min x; 12223x + 12224y + 36674z + 61119w = 89643481; x, y, z, w >= 0; int x, y, z, w"
    ),
}


class JumpingClock:
    def __init__(self):
        self.now, self.draw = 0, random.Random(0).random

    def monotonic(self):
        self.now += 1000 * self.draw() ** 8
        return self.now


@pytest.mark.parametrize("question", QUESTIONS)
def test_neither_threads_nor_the_clock_change_a_turn(question, monkeypatch):
    def observed(steps, name, turns):
        while True:
            start = work_done()
            try:
                next(steps)
            except StopIteration as end:
                return end.value
            finally:
                turns.append((name, work_done() - start))
            yield

    def path(threads):
        turns, names = [], count()

        def watched(self, steps, share=1, spent=0):
            self.steps, self.share, self.spent = observed(steps, next(names), turns), share, spent

        monkeypatch.setattr(Method, "__init__", watched)
        start = work_done()
        with limits(threads=threads):
            answer = QUESTIONS[question]().to_json()
        return answer, list(turns), work_done() - start

    monkeypatch.setattr(scheduler, "TURN", 1_000_000)
    monkeypatch.setattr(methods, "TURN", 0)
    monkeypatch.setattr(strategy, "TURN", 0)
    monkeypatch.setattr(sides, "_QUICK_CONVERSION", 0)
    first = path(1)
    assert len({name for name, _ in first[1]}) > 1
    assert path(2) == first
    monkeypatch.setattr(control, "time", JumpingClock())
    assert path(3) == first


def noting_threads(threads, steps, work, end=None):
    for _ in range(steps):
        threads.add(threading.get_ident())
        charge(work)
        yield
    if end:
        raise end
    return steps, work


ENTRANTS = st.tuples(st.integers(0, 40), st.integers(1, 2 * TURN), st.integers(1, 5), st.booleans())


@given(st.lists(ENTRANTS, min_size=2, max_size=4), st.sampled_from([2**63, 5 * TURN]))
def test_independent_methods_have_the_same_winner_on_any_number_of_threads(entrants, patience):
    def outcome(threads, independent):
        methods = [
            Method(
                noting_threads(set(), steps, work, Withdrawn(str(k), patience) if gives_up else None), share
            )
            for k, (steps, work, share, gives_up) in enumerate(entrants)
        ]
        try:
            with limits(threads=threads):
                return finish(race(*methods, independent=independent))
        except LimitReached as error:
            return str(error)

    assert outcome(1, False) == outcome(1, True) == outcome(2, True)


def test_independent_methods_run_at_the_same_time():
    both = threading.Barrier(2, timeout=60)

    def meeting(name):
        yield from working(name, [], 5, TURN)
        both.wait()
        return name

    with limits(threads=2):
        assert finish(race(Method(meeting("a")), Method(meeting("b")), independent=True)) == "a"


def test_only_a_long_outermost_race_takes_threads():
    def threads_of(steps, is_nested):
        seen = set()
        inner = race(*(Method(noting_threads(seen, steps, TURN)) for _ in range(2)), independent=True)
        with limits(threads=2):
            finish(race(Method(inner), Method(working("rival", [], work=TURN))) if is_nested else inner)
        return len(seen)

    assert [threads_of(1, False), threads_of(20, True), threads_of(20, False)] == [1, 1, 3]


def endless_conversion():
    yield from working("start", [], 5, TURN)
    return dual_cone(Cone.of([[t**k for k in range(16)] for t in range(200)], (), 16))


def test_the_end_of_a_race_calls_off_the_steps_under_way():
    threads = threading.active_count()
    with limits(threads=2):
        rivals = Method(working("quick", [], 5, TURN)), Method(endless_conversion())
        assert finish(race(*rivals, independent=True)) == "quick"
        failing = noting_threads(set(), 5, TURN, ZeroDivisionError())
        with pytest.raises(ZeroDivisionError):
            finish(race(Method(failing), Method(endless_conversion()), independent=True))
        with pytest.raises(LimitReached, match="time limit"), limits(0.1):
            finish(race(Method(endless_conversion()), Method(endless_conversion()), independent=True))
    assert threading.active_count() == threads


def test_progress_and_ctrl_c_stay_with_the_calling_thread():
    def reporting():
        yield from working("start", [], 5, TURN)
        while True:
            control.checkpoint("searching", 7)

    def interrupt(progress):
        heard.append((str(progress), threading.get_ident()))
        raise KeyboardInterrupt

    heard = []
    with pytest.raises(KeyboardInterrupt), limits(progress=interrupt, threads=2):
        finish(race(Method(reporting()), Method(working("other", [], work=TURN)), independent=True))
    assert heard == [("searching: 7", threading.get_ident())]


def test_a_race_goes_on_where_no_thread_can_be_started(monkeypatch):
    def refuse(self):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    with limits(threads=2):
        methods = Method(working("slow", [], 30, TURN)), Method(working("quick", [], 20, TURN))
        assert finish(race(*methods, independent=True)) == "quick"


def test_a_method_within_some_work_answers_or_is_given_up():
    assert within(10 * STEP, working("short", [], 5)) == "short"
    assert within(10 * STEP, working("long", [], 50)) is None
    assert within(10 * STEP, withdrawing()) is None


def test_a_method_that_is_given_up_can_go_on():
    log = []
    steps = working("long", log, 50)
    assert within(10 * STEP, steps) is None
    assert (finish(steps), len(log)) == ("long", 50)
