"""Every key, and every check, against plain simulation or brute force."""

from itertools import islice, product
from random import Random

import pytest

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.flow import flow_of
from arrival.formats import read, write
from arrival.formats.native.flow_file import flow_lines
from arrival.replay.frames import window
from arrival.replay.text import plain
from arrival.teaching.kinds.written import names_text, vertices_in
from arrival.teaching.lessons import read_exercise
from arrival.teaching.variants import variant
from tests.export.awkward import AWKWARD
from tests.teaching.exercises.lessons import (
    HOMEWORK,
    is_acyclic,
    is_flow,
    launch,
    lesson,
    subsets,
    tasks,
    walk,
)


def accepts(task, given):
    """A wrong answer gets a reason, which is marked on the graph."""
    feedback = task.check(given, Budget())
    marked = any(feedback.frame.marks.get(kind) for kind in ("faulty", "edges", "tags"))
    assert feedback.right or (plain(feedback.frame.say) and marked)
    return feedback.right


def profile(a):
    return tuple(map(walk(a)[0].count, range(2 * a.n)))


def back(a, w):
    return tuple(map(launch(a, w)[1].count, a.S))


@pytest.mark.parametrize(
    ("answer", "plainly"),
    [
        ("destination", lambda a: a.names[walk(a)[1][0]]),
        ("steps", lambda a: len(walk(a)[0])),
        ("visits v2", lambda a: sum(profile(a)[2:4])),
        ("count v2 odd", lambda a: profile(a)[3]),
        ("F v2 at 9", lambda a: [a.origin, *(a.heads[e] for e in launch(a, [9])[0])].count(1)),
        ("F at 9", lambda a: f"({back(a, [9])[0]})"),
        ("finishers", lambda a: 1),
        ("minimum-fvs", lambda a: min(len(S) for S in subsets(a) if is_acyclic(a, S))),
        ("next 5 after 2", lambda a: ", ".join(a.names[a.heads[e]] for e in walk(a)[0][2:7])),
    ],
)
def test_a_key_with_one_answer(answer, plainly):
    for task, key in tasks("random 7", answer):
        assert key == str(plainly(task.a)) and accepts(task, key) and task.shape
        other = {"next": "v1, " * 5, "destination": "d"}.get(answer.split()[0], "99")
        assert other.strip(", ") == key or not accepts(task, other)


def test_the_keys_about_a_search_a_pass_and_a_phi_set():
    for task, key in tasks("slide 7", "fixed-point v2"):
        a = task.a
        fixed = [w for w in range(2 ** a.dist[a.S[0]] + 1) if back(a, [w]) == (w,)]
        into = [[a.heads[e] for e in launch(a, [w])[0]].count(1) + (a.origin == 1) for w in fixed]
        assert int(key) in into
    for task, key in tasks("slide 7", "probes"):
        a, probes = task.a, 1
        low, high = 0, (cap := 2 ** a.dist[a.S[0]])
        while (Dw := min(cap, back(a, [w := (low + high) // 2])[0])) != w:
            low, high, probes = (Dw, high, probes + 1) if Dw > w else (low, Dw, probes + 1)
        assert int(key) == probes
    for task, key in tasks("funnel 20", "phi-size 0.3"):
        ball, size = 2, 0
        for layer in (task.a.dist.count(m) for m in range(1, max(task.a.dist) + 1)):
            ball, size = (layer, size + layer) if 10 * layer < 3 * ball else (ball + layer, size)
        assert int(key) == size > 0
    ((task, key),) = tasks("counter 6", "moves at 99")
    assert int(key) == len({edge // 2 for edge in launch(task.a, [99])[0]}) - 1


@pytest.mark.parametrize("answer", ["flow", "surplus-flow"])
def test_just_the_switching_flows_are_accepted(answer):
    for task, key in tasks("random 4", answer, 3):
        a, run = task.a, profile(task.a)
        assert accepts(task, key) and is_flow(a, task.read(key))
        ranges = (range(max(0, sum(run[2 * v : 2 * v + 2]) - 1), 7) for v in range(a.n))
        flows = [flow_of(departures) for departures in product(*ranges)]
        lopsided = [(x[1], x[0], *x[2:]) for x in flows if is_flow(a, x)]
        for x in [x for x in flows if is_flow(a, x)] + Random(0).choices(flows, k=30) + lopsided:
            wanted = is_flow(a, x) and (answer == "flow" or x != run)
            assert accepts(task, flow_lines(a, x)) == wanted


@pytest.mark.parametrize("answer", ["fvs", "smallest-fvs"])
def test_just_the_feedback_vertex_sets_are_accepted(answer):
    for task, key in tasks("random 6", answer, 3):
        good = [S for S in subsets(task.a) if is_acyclic(task.a, S)]
        good = [S for S in good if answer == "fvs" or len(S) == len(good[0])]
        assert tuple(vertices_in(key, task.a)) in good
        for S in subsets(task.a):
            assert accepts(task, names_text(S, task.a)) == (S in good)


def test_a_multi_run_is_accepted_in_any_order_but_not_unfinished_or_badly_split():
    for task, key in tasks("random 6", "multi-run at 7"):
        a, (edges, stops) = task.a, launch(task.a, [7])
        ending = task.check(key, Budget()).frame
        assert [ending.counts[e] for e in range(2 * a.n)] == [*map(edges.count, range(2 * a.n))]
        assert ending.trains[a.S[0]] == stops.count(a.S[0])
        singly = [task.line(e // 2, 1 - e % 2, e % 2) for e in edges if e // 2 not in a.S]
        assert accepts(task, key) and accepts(task, "\n".join(singly))
        assert not accepts(task, "\n".join(singly[:-1]))
        assert not accepts(task, "\n".join([singly[0].replace("1, 0", "0, 1"), *singly[1:]]))
        assert not accepts(task, f"{key}\n{task.line(a.S[0], 1, 0)}")


@pytest.mark.parametrize("graph", ["slide 6", "random 7 with 2 in S"])
def test_just_the_fixed_points_are_accepted_and_the_probes_are_counted(graph):
    for task, key in tasks(graph, "find-fixed-point", 3):
        assert accepts(task, key) and len(key.splitlines()) <= task.k
        for w in product(*(range(cap + 1) for cap in task.caps)):
            assert accepts(task, ", ".join(map(str, w))) == (back(task.a, w) == w)
        with pytest.raises(ArrivalError, match="probes, and these are more"):
            guesses = islice(product(range(task.k + 1), repeat=len(task.caps)), task.k + 1)
            task.check("\n".join(" ".join(map(str, w)) for w in guesses), Budget())


@pytest.mark.parametrize(("n", "m"), [(1, 2), (3, 7), (3, 14), (4, 15), (4, 20)])
def test_a_drawing_is_accepted_if_it_is_small_and_slow(n, m):
    ((task, key),) = tasks("tour", f"draw {n} {m}")
    a = read(key).draft.instance()
    assert accepts(task, key) and a.n <= n and len(walk(a)[0]) >= m
    rng = Random(m)
    for size in (n, n, n + 1) * 10:
        names = [f"s{i}" for i in range(size)]
        draft = Draft({v: tuple(rng.choices([*names, "d"], k=2)) for v in names}, "s0")
        wanted = size <= n and not draft.stranded and len(walk(draft.instance())[0]) >= m
        assert accepts(task, write(draft)) == wanted


def test_awkward_names_come_back_as_they_were_written():
    everyone = list(range(AWKWARD.n + 2))
    assert vertices_in(names_text(everyone, AWKWARD), AWKWARD) == everyone
    ((task, _),) = tasks("tour", "fvs")
    first, second = task.a.names[:2]
    for typed in (f"{{{first},{second}}}", f" {first.upper()} {second}", f"{first} → {second}\n"):
        assert vertices_in(typed, task.a) == [0, 1]


def test_each_task_of_the_homework_takes_its_key_and_plays_its_model():
    made = variant(read_exercise(HOMEWORK.read_bytes()), 2, 0, Budget())
    for task, key in zip(made.tasks, made.keys, strict=True):
        assert accepts(task, key) and not task.picture("", Budget()).verdict
        assert window(task.model(Budget())[1], 0, Budget())["frames"][-1]["last"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (lesson("../secret.json", "steps"), "Line 2: .*no file can be named here"),
        (lesson("lessons/1-the-train.txt", "steps"), "Line 2: .*no file can be named here"),
        (lesson("slide 5000", "steps"), "Line 2: .*up to 200"),
        (lesson("a -> a, a; b -> d, dbar", "steps"), "Line 2: "),
        (lesson("slide 6", *["steps"] * 31), "Line 63: .*up to 30 questions"),
        (lesson("slide 6", "steps") + "x" * 60_000, "more than 60,000 characters"),
        (lesson("slide 6", "steps", "stepz"), "Line 6: .*cannot be computed"),
        (lesson("slide 6", "visits nobody"), "Line 4: 'nobody' is not in the graph"),
        (lesson("slide 6", "steps", more="search: magic\n"), "Line 3: .*magic"),
        (lesson("slide 6", "draw 3 15"), "Line 4: .*more than 14 steps"),
        (lesson("slide 6", "next 51"), "Line 4: .*up to 50"),
        (lesson("two-switches", "next 9"), "Line 4: The run ends after 6 steps"),
        (lesson("a -> d, dbar", "surplus-flow"), "Line 4: .*no flow but its run profile"),
        (lesson("counter 9", "find-fixed-point within 1"), "Line 4: .*Allow more"),
        (lesson("back-edges-0 6", "smallest-fvs"), "Line 2: .*trivial"),
    ],
    ids=range(15),
)
def test_a_bad_lesson_is_refused_by_its_line(text, cause):
    with pytest.raises(ArrivalError, match=cause):
        variant(read_exercise(text), 1, 0, Budget())


def test_an_answer_that_takes_too_long_is_refused(monkeypatch):
    monkeypatch.setattr("arrival.teaching.variants.SECONDS_AN_ANSWER", 0.05)
    with pytest.raises(ArrivalError, match=r"Line 5: This answer takes more than 0\.05 s"):
        variant(
            read_exercise(lesson("counter 90", "probes", more="search: kleene\n")), 1, 0, Budget()
        )


STATIONS = (
    '{"origin":"Gare du  Nord","destinations":["d","e"],"switches":{'
    '"Gare du  Nord":{"even":"Gare du  Nord","odd":"Linz, Hbf"},'
    '"Linz, Hbf":{"even":"Gare du  Nord","odd":"d"}}}'
)


def station_task(answer):
    source = lesson(STATIONS, answer, more='S: Gare du  Nord, "Linz, Hbf"\nw: 4, 2\n')
    return variant(read_exercise(source), 1, 0, Budget()).tasks[0]


@pytest.mark.parametrize(
    ("answer", "right", "wrong"),
    [
        ("visits Gare du Nord", "4", "2"),
        ('count "Linz, Hbf" even', "1", "2"),
        ("F Linz, Hbf at 6, 0", "3", "2"),
        ("F", "4 2", "4 22"),
        ("F at 4, 2", "(4; 2)", "2, 4"),
        ("next 2", "Gare du  Nord, Linz, Hbf", "Linz, Hbf, Gare du  Nord"),
    ],
)
def test_names_may_hold_spaces_and_commas(answer, right, wrong):
    task = station_task(answer)
    assert accepts(task, right) and accepts(task, task.key(Budget()))
    assert not accepts(task, wrong)


def test_a_question_on_the_fixed_point_says_which():
    facts = station_task("fixed-point Linz, Hbf").facts()
    assert '"Linz, Hbf"}' in facts and "Fearnley" in facts
