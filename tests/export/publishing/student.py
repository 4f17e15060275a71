"""What a student is told for some answers. The same code runs in CPython and in Pyodide."""

import json
import pickle

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.base.prepared import using
from arrival.host.worker import WorkerHost
from arrival.teaching.lessons import read_exercise
from arrival.teaching.variants import known_seeds, variant_on


def marks(lesson, number, answers):
    found = variant_on(lesson, number, known_seeds(lesson, number, 0), Budget())
    told = [*found.keys]
    for task, some in zip(found.tasks, answers, strict=True):
        for given in some:
            try:
                feedback = task.check(given, Budget())
                told.append([feedback.right, feedback.frame.to_json()])
            except ArrivalError as error:
                told.append(str(error))
    return told


def screens(reply, answers):
    """Each screen of variant 1, through a wrong answer and the model answer of each question."""
    shown = [reply([])]
    id_ = shown[0]["lesson"]["id"]
    for i, (_, wrong) in enumerate(answers):
        about = {"type": "answer", "id": f"{id_}-{i}"}
        shown.append(reply([{"type": "open", "id": id_, "index": i}]))
        shown.append(reply([about | {"do": "check", "given": wrong, "time": 1}]))
        shown.append(reply([about | {"do": "give up", "time": 2}]))
    return [*shown, reply([{"type": "hand in", "name": "Zoë", "id": "1"}])]


def on_the_site(content, asked):
    host, answers = WorkerHost(), json.loads(asked)
    host.load("x", content)

    def reply(messages):
        request = {"exercise": "x", "variant": 1, "messages": messages}
        return json.loads(host.reply(json.dumps(request)))

    source, *_, results = pickle.loads(content)
    with using(results):
        lesson = read_exercise(source)
        told = [marks(lesson, number, some) for number, some in enumerate(answers, 1)]
    return json.dumps([told, screens(reply, answers[0])])
