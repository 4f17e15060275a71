"""The student's view in a course site's worker. `player/published/worker.js` is the other end."""

import json
import pickle

from arrival.base.prepared import Results, using
from arrival.families import FAMILIES
from arrival.own.families import own_family
from arrival.teaching.lessons import read_exercise
from arrival.teaching.questions import Lesson
from arrival.teaching.student.view import StudentView


class WorkerHost:
    """One tab of the site."""

    def __init__(self) -> None:
        self._view = StudentView()
        self._results: Results = {}
        self._exercises: dict[str, tuple[Lesson, int]] = {}

    def load(self, name: str, content: memoryview) -> None:
        """Take in an exercise, as `export/publishing/exercise.py` prepared it."""
        source, seed, own_families, results = pickle.loads(content)
        self._results |= results
        for family in own_families:  # All their graphs are among the results.
            FAMILIES[family] = own_family(family, lambda n, seed: None)
        with using(self._results):
            self._exercises[name] = read_exercise(source), seed

    def reply(self, request: str) -> str:
        """What to show after some messages. Both are JSON."""
        asked = json.loads(request)
        with using(self._results):
            self._view.open(*self._exercises[asked["exercise"]], asked["variant"])
            for message in asked["messages"]:
                self._view.hear(message)
            return json.dumps(self._view.show())
