"""A student at the plain view, with a dict for the browser's storage."""

import json
from itertools import count

from arrival.teaching.lessons import read_exercise
from arrival.teaching.student.view import StudentView
from tests.teaching.exercises.lessons import lesson

COUNTER = "v1 -> v1, v2; v2 -> v1, v3; v3 -> v1, d"
_CLOCK = count(1)


def text_of(tree):
    return "".join(node if isinstance(node, str) else text_of(node[2:]) for node in tree)


class Tab:
    def __init__(self, opened, storage=None, seed=0, number=None, ask=None):
        self.storage = {} if storage is None else storage
        self.view = StudentView(ask)
        self.view.open(opened, seed, number)
        self.send("answers", lines=dict(self.storage))

    @classmethod
    def asking(cls, *answers, graph=COUNTER, more="S: v1\n"):
        return cls(read_exercise(lesson(graph, *answers, more=more)), number=1)

    def send(self, type_, **parts):
        self.last = {"type": type_, "time": next(_CLOCK), **parts}
        return self.take(self.view.reply(self.last))

    def take(self, shown):
        self.shown = json.loads(json.dumps(shown))
        self.lesson = self.shown["lesson"]
        self.storage |= {id_: entry["line"] for id_, entry in self.shown["answers"].items()}
        return self

    def do(self, verb, **parts):
        return self.send("answer", id=self.question["id"], do=verb, **parts)

    def press(self, label):
        buttons = [*self.question["buttons"], *self.lesson["onward"]]
        (message,) = [button["message"] for button in buttons if button["label"] == label]
        return self.send(message["type"], **{k: v for k, v in message.items() if k != "type"})

    def check(self, given):
        return self.do("check", given=given).tone

    @property
    def question(self):
        return self.lesson["question"]

    @property
    def work(self):
        return self.view.answers.work(self.question["id"])

    @property
    def tone(self):
        return (self.question["reply"] or {}).get("tone")

    @property
    def told(self):
        reply = self.question["reply"]
        return " ".join(
            filter(None, [reply["head"], *map(text_of, (reply["words"], reply["more"]))])
        )
