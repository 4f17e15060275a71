"""Small exercises, and plain ways to work out their answers."""

from itertools import combinations
from pathlib import Path

from arrival.base.budget import Budget
from arrival.base.installation import app_directory
from arrival.teaching.lessons import read_exercise
from arrival.teaching.variants import variants

HOMEWORK: Path = app_directory() / "lessons/homework/practice.txt"


def lesson(graph, *answers, more=""):
    questions = "".join(f"question: Q\nanswer: {answer}\n" for answer in answers)
    return f"title: T\ngraph: {graph}\n{more}{questions}"


def tasks(graph, answer, wanted=8):
    """Each variant's task with its key."""
    made = variants(read_exercise(lesson(graph, answer)), wanted, 0, Budget())
    return [(each.tasks[0], each.keys[0]) for each in made]


def walk(a, starts=None, ends=()):
    """The edges that trains take, one train after the other, and where each stops."""
    left, edges, stops = [0] * a.n, [], []
    for v, is_launched in starts or [(a.origin, False)]:
        while v < a.n and (is_launched or v not in ends):
            edges.append(2 * v + left[v] % 2)
            left[v] += 1
            v, is_launched = a.heads[edges[-1]], False
        stops.append(v)
    return edges, stops


def launch(a, w):
    starts = [(v, True) for v, trains in zip(a.S, w, strict=True) for _ in range(trains)]
    return walk(a, [*starts, (a.origin, False)], a.S)


def is_acyclic(a, S):
    rest = set(range(a.n)) - set(S)
    while sinks := {v for v in rest if rest.isdisjoint(a.successors[v])}:
        rest -= sinks
    return not rest


def subsets(a):
    return [S for size in range(a.n + 1) for S in combinations(range(a.n), size)]


def is_flow(a, x):
    into = [sum(c for e, c in enumerate(x) if a.heads[e] == v) for v in range(a.n)]
    into[a.origin] += 1
    return all((x[2 * v], x[2 * v + 1]) == ((t + 1) // 2, t // 2) for v, t in enumerate(into))
