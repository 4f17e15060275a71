"""Many trains through a part, against trains that are followed one by one."""

import random
from collections import Counter
from fractions import Fraction
from itertools import cycle, islice

import pytest

import arrival
from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, TimeLimit
from arrival.changes.expectation import Pattern, Shares, expectation_in
from arrival.changes.expecting import judgement_of
from arrival.changes.parts import Part, usual_entry
from arrival.changes.period import period_of
from arrival.changes.sending import arrived, exits_of
from arrival.editing.dicts import draft_of_dict
from arrival.editing.draft import Draft
from arrival.editing.ready_parts import counter
from arrival.reach import many_trains
from tests.changes.walking import Yard

THIRDS = {"a": ("b", "c"), "b": ("x", "z"), "c": ("y", "a")}


def part_of(switches):
    return Part.of(draft_of_dict(switches))


def parts(count, most=8):
    """Random parts of unfinished drafts, each with its random source."""
    for seed in range(count):
        rng = random.Random(seed)
        names = ["v" * i for i in range(rng.randint(1, most))]  # Even the empty name.
        heads = [*names, *names, "d", "dbar", "x", None]
        draft = draft_of_dict({v: (rng.choice(heads), rng.choice(heads)) for v in names})
        part = Part.of(draft, [v for v in draft.switches if rng.random() < 0.9])
        if part.switches:
            yield part, rng


@pytest.fixture(params=["moved", "solved"])
def either_way(request, monkeypatch):
    if request.param == "solved":
        monkeypatch.setattr(many_trains, "_MOVES", 0)
        monkeypatch.setattr(many_trains, "_MOVES_A_SWITCH", 0)


def test_arrivals_and_counts_are_those_of_single_trains_in_any_order(either_way):
    for part, rng in parts(400):
        trains = {v: rng.randrange(60) for v in rng.choices([*part.switches], k=3)}
        yard, order = Yard(part.switches), [*Counter(trains).elements()]
        rng.shuffle(order)
        arrivals = Counter(map(yard.send, order))
        done = arrived(part, trains, Budget())
        assert (+Counter(done.arrivals), done.flow) == (arrivals, yard.flow)
        assert tuple(done.arrivals) == part.exits


def test_any_later_train_takes_the_exit_that_it_would(either_way):
    for part, rng in parts(200):
        entry, k = rng.choice([*part.switches]), rng.randint(1, 200)
        yard = Yard(part.switches)
        exits = [yard.send(entry) for _ in range(k + 4)]
        assert exits_of(part, entry, k, 5, Budget()) == tuple(exits[k - 1 :])


@pytest.mark.parametrize("family", ["slide", "rough", "funnel", "wells-2", "race", "random"])
def test_parts_with_traps_agree_with_simulation(family, either_way):
    for seed in range(4):
        a = arrival.generate(family, 17, seed)
        part, rng = Part.of(Draft.of(a)), random.Random(seed)
        trains = {v: rng.randint(1, 25) for v in rng.sample([*part.switches], 2)}
        yard = Yard(part.switches)
        for entry in Counter(trains).elements():
            yard.send(entry)
        assert arrived(part, trains, Budget()).flow == yard.flow


@pytest.mark.parametrize("family", ["slide", "rough", "random", "race"])
def test_one_train_is_the_run_and_the_period_gives_the_shares_of_any_multiple(family):
    a = arrival.generate(family, 151)
    origin, solved = a.names[a.origin], arrival.solve(a)
    assert arrival.send(a, {origin: 1}).flow == solved.flow
    many = arrival.send(a, {origin: 10**200})
    more = arrival.send(a, {origin: 10**200 + many.period})
    gained = {end: count - many.arrivals[end] for end, count in more.arrivals.items()}
    assert gained == {end: share * many.period for end, share in many.shares.items()}


def test_the_period_and_the_shares_are_those_of_the_first_repeated_state():
    periods = set()
    for part, rng in parts(600):
        entry, yard, seen, exits = rng.choice([*part.switches]), Yard(part.switches), {}, []
        while yard.state not in seen:
            seen[yard.state] = len(exits)
            exits.append(yard.send(entry))
        period, repeating = period_of(part, entry, Budget()), exits[seen[yard.state] :]
        assert period.trains == len(repeating)
        assert period.shares == {
            v: Fraction(repeating.count(v), len(repeating)) for v in part.exits
        }
        assert part.exits_from([entry]) == [v for v in part.exits if v in repeating]
        periods.add(period.trains)
    assert len(periods) > 20


def test_twenty_thousand_digits_are_exact():
    third = 10**19_999 // 3
    sent = arrival.send(THIRDS, {"a": "1e19999"})
    assert sent.arrivals == {"x": third + 1, "z": third, "y": third}
    assert (sent.exit_of("1e19999"), sent.period) == ("x", 3)


def test_a_pattern_holds_or_breaks_at_the_train_that_simulation_finds():
    verdicts = Counter()
    for part, rng in parts(500, most=5):
        entry, yard = rng.choice([*part.switches]), Yard(part.switches)
        exits = [yard.send(entry) for _ in range(600)]
        length = rng.choice([period_of(part, entry, Budget()).trains, rng.randint(1, 9)])
        expected = expectation_in(
            " ".join(f"_{v}" for v in exits[:length]), [f"_{v}" for v in part.exits]
        )
        expected = Pattern(tuple((name[1:], trains) for name, trains in expected.runs))
        meant = list(islice(cycle(exits[:length]), len(exits)))
        first = next((i for i, went in enumerate(exits) if went != meant[i]), None)
        found = judgement_of(part, entry, expected, Budget())
        assert found.holds is (first is None)
        assert first is None or (found.checked, found.stray) == (
            first,
            (exits[first], meant[first]),
        )
        verdicts[found.holds] += 1
    assert min(verdicts[True], verdicts[False]) > 80


def test_long_runs_of_a_pattern_are_checked_without_following_their_trains():
    part = part_of(counter(10**20).switches)

    def found(text):
        return str(judgement_of(part, "c1", expectation_in(text, part.exits), Budget()))

    assert found(f"rest*{10**20 - 1} nth") == "That holds for all trains."
    breaks = f"Train {10**20:,} breaks it: it goes to nth, not rest."
    assert found("rest") == found("rest*1e20 nth") == breaks
    assert found("nth: 1/1e20") == "Those are the exact shares."
    assert found("nth: 1%") == "No: nth gets 1/1.0×10²⁰ of the trains, not 1/100."


def test_a_check_that_runs_out_of_time_says_how_far_it_came():
    # x and y take turns, but for one train in 2^41.
    switches = {"a": ("x", "c1"), **counter(2**40).switches, "rest": ("y", "y")}
    part, checks = part_of(switches), iter(range(30_000))
    budget = Budget(cancelled=lambda: next(checks, None) is None)
    with pytest.raises(TimeLimit) as limit:
        judgement_of(part, "a", expectation_in("x y", part.exits), budget)
    found = limit.value.partial
    assert found.checked > 8_000 and found.stray is None
    assert str(found).startswith(
        f"It holds for the first {found.checked:,} trains, but not for all"
    )


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("x y y", Pattern((("x", 1), ("y", 2)))),
        ("X,y;y\n", Pattern((("x", 1), ("y", 2)))),
        ("xyy*3 x*0", Pattern((("x", 1), ("y", 4)))),
        ('"a b" × 2**10, d̄', Pattern((("a b", 1024), ("dbar", 1)))),
        ("x: 1/3, y = 50 %", Shares({"x": Fraction(1, 3), "y": Fraction(1, 2)})),
        ("1/2 .25 0 25%", Shares({"x": 0.5, "y": 0.25, "a b": 0, "dbar": 0.25})),
    ],
)
def test_an_expectation_is_read_as_people_write_it(text, meaning):
    assert expectation_in(text, ["x", "y", "a b", "dbar"]) == meaning


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x q", "'q' is not an exit"),
        ("x: 1/0", "divides by zero"),
        ("x: 0.33, y: 0.66", "less than 1"),
        ("x: 2", "more than 1"),
        ("x: 1/3 x: 1/3", "two shares"),
        ("1/3", "a share for each"),
        ("x: 1/3 y", "'y' has no share"),
        ("x *", "missing at the end"),
        ('x "y', "stray double quote"),
        ("x*0", "no train"),
        (", ,", "Nothing is expected"),
    ],
)
def test_a_slip_in_an_expectation_is_named(text, cause):
    with pytest.raises(ArrivalError, match=cause):
        expectation_in(text, ["x", "y"])


def test_a_part_that_traps_trains_names_those_switches():
    switches = {"a": ("x", "b"), "b": ("c", "c"), "c": ("b", "c"), "e": ("x", "x")}
    part = part_of(switches)
    assert (part.trapping, part.exits) == (("b", "c"), ("b", "x"))
    for entry in "ab":
        with pytest.raises(
            ArrivalError, match="traps trains: no exit can be reached from 'b', 'c'"
        ):
            arrival.send(switches, {entry: 5})
    assert arrival.send(switches, {"e": 5}).arrivals == {"x": 5}
    assert arrival.send(switches, {"a": 5}, part=["a"]).arrivals == {"b": 2, "x": 3}


def test_the_usual_entry_is_where_trains_come_from():
    draft = draft_of_dict({"o": ("c", "d"), "a": ("b", "d"), "b": ("c", "d"), "c": ("b", "d")})
    entries = [usual_entry(draft, Part.of(draft, names)) for names in ("bao", "cb", "ba", "")]
    assert entries == ["o", "c", "b", None]


def test_several_entries_have_no_order():
    sent = arrival.send(THIRDS, {"a": 3, "c": 1})
    assert (sum(sent.arrivals.values()), sent.period, sent.shares) == (4, None, None)
    with pytest.raises(ArrivalError, match="no order"):
        sent.exit_of(1)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((THIRDS, 5), "not a dict"),
        ((THIRDS, {"a": 1.5}), "no exact whole number"),
        ((THIRDS, {"a": -1}), "Use 0 or more"),
        ((THIRDS, {"x": 1}), "'x' is not a switch of the part"),
        ((THIRDS, {"a": 1}, ["a", "q"]), "'q' is not a switch"),
        ((THIRDS, {"a": 1}, "ab"), "one text"),
        (({"a": "bc"}, {"a": 1}), "no pair"),
        (("graph.json", {"a": 1}), "arrival.load"),
    ],
)
def test_a_wrong_argument_names_its_fix(arguments, cause):
    with pytest.raises(ArrivalError, match=cause):
        arrival.send(*arguments)
