"""Variants are distinct, alike in difficulty, and the same in every release."""

import hashlib
from collections import Counter

import networkx as nx
import pytest

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.teaching.lessons import read_exercise
from arrival.teaching.link import exercise_in, link, parameters
from arrival.teaching.variants import variant, variant_number, variants
from tests.release.saved import SAVED
from tests.teaching.exercises.lessons import HOMEWORK, is_acyclic, lesson, tasks, walk

# A change to any of these changes the sheets that lecturers have printed. Never update them.
PINNED = {
    ("slide 7", "flow", "visits v2", "next 6 after 2"): "3323060c53fb",
    ("random 7 with 2 in S", "surplus-flow", "multi-run at 5, 2"): "786430246b91",
    ("random 8", "fvs", "smallest-fvs", "minimum-fvs", "F at 4"): "8d1ba08ca742",
    ("fall 12", "find-fixed-point", "probes", "destination", "draw 3 9"): "0223215c8508",
    ("funnel 20", "phi-size 0.3", "steps"): "f2941079a3fd",
}


def digest(words):
    made = variants(read_exercise(lesson(*words)), 12, 3, Budget())
    graphs = [(a.successors, a.origin, a.S) for a in (each.tasks[0].a for each in made)]
    return hashlib.sha256(repr(graphs).encode()).hexdigest()[:12]


@pytest.mark.parametrize("words", PINNED)
def test_variants_never_change(words):
    assert digest(words) == PINNED[words]


def test_a_name_or_a_number_picks_the_variant():
    assert [*map(variant_number, ["7", " 007", "1000", "1001", "Zoë B", "team 4"])] == [
        7,
        7,
        1000,
        244,
        491,
        216,
    ]
    assert variant_number(" zoe\u0308  b ") == variant_number("Zoë B")
    with pytest.raises(ArrivalError, match="Give your name"):
        variant_number("  ")


def test_variants_differ_in_more_than_names_and_are_alike_in_length():
    graphs = [task.a for task, _ in tasks("slide 6", "steps", 60)]
    hashes = set()
    for a in graphs:
        graph = nx.DiGraph([("Y", a.origin)])
        for edge, head in enumerate(a.heads):
            nx.add_path(graph, [edge // 2, (edge,), head])
        roles = {v: str(v[0] % 2) if isinstance(v, tuple) else "" for v in graph}
        nx.set_node_attributes(graph, roles | {a.d: "d", "Y": "Y"}, "role")
        hashes.add(nx.weisfeiler_lehman_graph_hash(graph.to_undirected(), None, "role", 12))
    lengths = [len(walk(a)[0]) for a in graphs]
    assert len(hashes) == len(graphs) == 60
    assert max(lengths) <= 1.6 * min(lengths) and min(lengths) > 6


def test_a_variant_is_the_same_alone_and_among_others_and_a_small_family_runs_out():
    exercise = read_exercise(lesson("slide 3", "steps"))
    made = variants(exercise, 1000, 0, Budget())
    assert 1 < len(made) < 20
    for number in (2, 2 + len(made)):
        assert variant(exercise, number, 0, Budget()).tasks[0].a == made[1].tasks[0].a
    assert len(tasks("counter 5", "steps")) == len(tasks("tour", "steps")) == 1
    with pytest.raises(ArrivalError, match="1 to 1,000 variants"):
        variants(exercise, 1001, 0, Budget())


def test_a_link_holds_the_lesson_with_the_graphs_of_its_files(tmp_path):
    (tmp_path / "mine.csv").write_text("switch,even,odd\nKöln,Köln,Bonn\nBonn,Köln,d\n", "utf-8")
    exercise = read_exercise(lesson("mine.csv", "steps").encode("utf-16"), tmp_path)
    opened = exercise_in(parameters(exercise)["lesson"])
    assert variant(opened, 1, 0, Budget()).keys == ("6",)
    assert link("http://localhost/", exercise, 4, 2).endswith("&seed=4&variant=2")
    packed = parameters(read_exercise(HOMEWORK.read_bytes()))["lesson"]
    for damaged, cause in (
        (packed[:-9], "cut short"),
        ("2" + packed[1:], "later"),
        ("é", "damaged"),
    ):
        with pytest.raises(ArrivalError, match=cause):
            exercise_in(damaged)


def test_a_released_lesson_file_is_an_exercise():
    path = SAVED / "lesson.txt"
    made = variant(read_exercise(path.read_bytes(), path.parent), 1, 0, Budget())
    assert made.tasks[0].check(made.keys[0], Budget()).right


def test_no_answer_of_the_homework_can_be_copied_from_most_others():
    made = variants(read_exercise(HOMEWORK.read_bytes()), 30, 0, Budget())
    for i, task in enumerate(made[0].tasks):
        if task.draft.switches:
            keys = Counter(each.keys[i] for each in made)
            assert max(keys.values()) <= 15, task.problem.question


def test_moves_are_asked_only_where_S_meets_every_cycle():
    made = tasks("random 6 with 2 in S", "moves", 30)
    assert len(made) == 30 and all(is_acyclic(task.a, task.a.S) for task, _ in made)
