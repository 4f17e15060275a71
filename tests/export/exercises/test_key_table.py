import re
from collections import Counter
from urllib.parse import parse_qsl

from arrival.base.budget import Budget
from arrival.formats import read
from arrival.teaching.link import exercise_in
from arrival.teaching.variants import variant
from tests.export.exercises.handouts import HOSTILE, handout, rows_of
from tests.teaching.exercises.lessons import (
    HOMEWORK,
    is_acyclic,
    is_flow,
    launch,
    lesson,
    subsets,
    walk,
)


def graph_and_answer(row):
    return read(row["graph"]).draft.instance(), row["answer"]


def profile(a, edges):
    return [edges.count(e) for e in range(2 * a.n)]


def counts(a, answer):
    x = [0] * (2 * a.n)
    for name, even, odd in re.findall(r"(\w+): (\d+), (\d+)", answer):
        x[2 * a.index[name]] += int(even)
        x[2 * a.index[name] + 1] += int(odd)
    return x


def test_typed_keys_and_next_steps_agree_with_a_walk_on_their_own_graph():
    source = lesson("fall 7", "steps", "destination", "visits v1", "next 6 after 3")
    rows = rows_of(handout(source, "csv", 6, seed=3).content)
    assert list(rows[0]) == ["variant", "question", "answer", "graph", "link"]
    numbers = [(int(row["variant"]), int(row["question"])) for row in rows]
    assert numbers == [(v, q) for v in range(1, 7) for q in range(1, 5)]
    assert len({row["graph"] for row in rows}) == 6
    for row in rows:
        a, answer = graph_and_answer(row)
        edges, (end,) = walk(a)
        visits = Counter(a.names[e // 2] for e in edges)
        ahead = ", ".join(a.names[a.heads[e]] for e in edges[3:9])
        expected = [str(len(edges)), a.names[end], str(visits["v1"]), ahead]
        assert answer == expected[int(row["question"]) - 1]


def test_the_keys_of_tasks_are_right_on_their_own_graph():
    answers = ("flow", "surplus-flow", "draw 4 20", "multi-run at 7", "smallest-fvs")
    source = lesson("random 7", *answers) + "question: Q\nabout: slide 9\nanswer: find-fixed-point"
    rows = [graph_and_answer(row) for row in rows_of(handout(source, "csv", 5).content)]
    assert len(rows) == 30
    for a, answer in rows[0::6]:
        assert counts(a, answer) == profile(a, walk(a)[0])
    for a, answer in rows[1::6]:
        assert is_flow(a, counts(a, answer)) and counts(a, answer) != profile(a, walk(a)[0])
    for a, answer in rows[2::6]:
        assert read(answer).draft.instance().successors == a.successors
        assert a.n <= 4 and len(walk(a)[0]) >= 20
    for a, answer in rows[3::6]:
        x = profile(a, launch(a, [7])[0])
        assert counts(a, answer) == [0 if e // 2 in a.S else c for e, c in enumerate(x)]
    for a, answer in rows[4::6]:
        S = [a.index[name] for name in answer.split(", ")]
        assert is_acyclic(a, S)
        assert len(S) == min(len(other) for other in subsets(a) if is_acyclic(a, other))
    for a, answer in rows[5::6]:
        w, (v,) = int(answer.split()[-1]), a.S
        assert min(launch(a, [w])[1].count(v), 2 ** a.dist[v]) == w


def test_each_link_opens_a_variant_that_accepts_the_key():
    for row in rows_of(handout(HOMEWORK.read_bytes(), "csv", 2, seed=5).content):
        address, _, fragment = row["link"].partition("#")
        held = dict(parse_qsl(fragment))
        assert address == "http://localhost:8501/exercise" and held["variant"] == row["variant"]
        made = variant(
            exercise_in(held["lesson"]), int(held["variant"]), int(held["seed"]), Budget()
        )
        assert made.tasks[int(row["question"]) - 1].check(row["answer"], Budget()).right


def test_no_cell_is_a_formula():
    rows = rows_of(handout(HOSTILE, "csv").content)
    assert (rows[0]["answer"], rows[-1]["answer"]) == ("'=d*", "'@SUM(1)")
    assert [cell for row in rows for cell in row.values() if cell.startswith(tuple("=+-@"))] == []
