"""The chapters that we ship: their answers, the order of their words, and their addresses."""

import re
import shutil

import pytest

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.flow import inflows
from arrival.multirun import Inflow
from arrival.replay.terms import TERMS
from arrival.run import simulate
from arrival.teaching import chapters
from arrival.teaching.chapters import address_in_link, chapter_files, current_address
from arrival.teaching.kinds.table import task_of
from arrival.teaching.lessons import read_lesson_file
from arrival.teaching.student.course import chapter_id

CHAPTERS = {address: read_lesson_file(path) for address, path in chapter_files().items()}
TASKS = {address: task_of(chapter.questions[0]) for address, chapter in CHAPTERS.items()}
FIRST_TOPICS = [
    "the-train",
    "exponential-time",
    "certificates",
    "many-trains",
    "fixed-points",
    "halving",
    "phi-sets",
    "feedback-vertex-sets",
    "still-open",
]
WORDS = [
    *TERMS,
    *["switch", "even", "odd", "blade", "yard", "origin", "destination", "layer", "balance"],
    *["ticket", "guess", "multi-run", "iteration", "vertex", "monotone", "cap", "box", "range"],
    *["climb", "push", "settle", "outer", "ball", "thin", "exponent", "polynomial", "exponential"],
    *["cycle", "candidate", "topological", "slice", "witness", "greedy", "log", "bit", "Tarski"],
    *["n", "m", "o", "v", "U", "Lᵢ", "s_curr", "s_next", "⌈", "⌊", "←", "∅", "∪"],
]


def plain(text):
    return "".join(part if isinstance(part, str) else "…" for part in text)


def on_screen(chapter):
    """The words of the player, in the panels that the chapter asks for."""
    replay = chapter.plays.replay(Budget())
    if "code" in chapter.plays.panels:
        yield from (replay.title, *replay.code)
    if "steps" in chapter.plays.panels:
        yield from replay.columns
    if "lattice" in chapter.plays.panels:
        yield "The lattice says: w is Up, w is Down, and the range in bits."
    for _, frame in zip(range(200), replay.frames(0, Budget()), strict=False):
        yield from (plain(frame.say), plain(frame.verdict))
        if frame.table and "table" in chapter.plays.panels:
            yield from frame.table.columns


def pattern(word):
    if word in ("Up", "Down"):
        return rf"\b{word}\b(?! to)"
    if not word[0].isalpha():
        return word
    start = f"[{word[0]}{word[0].upper()}]" if len(word) > 2 else word[0]
    ending = "(?:s|d|e[sd]|ing)?" if len(word) > 2 else ""
    return rf"(?<![\w']){start}{re.escape(word[1:])}{ending}(?!\w)"


def unexplained(chapter_list):
    """A word is explained by the first paragraph that has it, if that has it in bold."""
    known, faults = set(), []
    for chapter in chapter_list:
        (question,) = chapter.questions
        asked = [question.text, *question.choices, question.hint]
        rest = " ".join([*asked, *(reply.text for reply in question.replies), *on_screen(chapter)])
        for passage in (*chapter.text.split("\n\n"), rest, question.because):
            passage = " ".join(re.sub(r"\]\(.*?\)", "", passage).split())
            bold = " , ".join(re.findall(r"\*\*(.+?)\*\*", passage))
            for word in WORDS:
                if word not in known and re.search(pattern(word), passage):
                    known.add(word)
                    if not re.search(pattern(word), bold):
                        faults.append((chapter.title, word))
    return faults


def test_each_word_is_explained_before_it_is_used():
    assert unexplained(CHAPTERS.values()) == []
    skipped = [chapter for address, chapter in CHAPTERS.items() if address != "many-trains"]
    assert {"S", "w", "F(w)"} <= {word for _, word in unexplained(skipped)}


def test_the_answers_are_those_that_the_chapters_reason_their_way_to():
    answers = {address: task.read(task.key(Budget())) for address, task in TASKS.items()}
    assert answers == {
        "thirds": "2/3",
        "the-train": (21 + 1) // 2,
        "stops": 32 // 2**3,
        "exponential-time": 62 + 1 + 62 + 1,
        "certificates": "No, the one train would then have to end at both",
        "swaps": "Those of a and c",
        "many-trains": 3 + 7 + 1 - 3,
        "order": "The number of iterations",
        "fixed-points": 1,
        "monotone": (3, 10),
        "caps": "The true train's visits make a fixed point",
        "halving": "One lies at 27 or below",
        "nesting": 6**3,
        "phi-sets": 1,
        "square-root": 10,
        "feedback-vertex-sets": 12 - 4,
        "still-open": "A quick way to find any flow",
    }


def test_the_figures_that_the_questions_state_are_true():
    def visits(address, name):
        a = TASKS[address].a
        return inflows(a, simulate(a).flow)[a.names.index(name)]

    assert (visits("the-train", "e"), visits("stops", "b0")) == (21, 32)
    assert simulate(CHAPTERS["exponential-time"].plays.a).steps == 62
    tour, cyclic = TASKS["monotone"].a, TASKS["feedback-vertex-sets"].a
    assert [Inflow(tour, tour.S).F(w) for w in ((2, 7), (3, 7))] == [(3, 7), (3, 8)]
    assert list(map(len, TASKS["phi-sets"].a.layers)) == [2, 2, 1, 2, 1, 1, 2]
    assert (cyclic.n, len(cyclic.S)) == (12, 4)


@pytest.mark.parametrize("address", CHAPTERS)
def test_each_mistake_has_a_reply_of_its_own_and_the_right_answer_has_none(address):
    task = TASKS[address]
    question, answer = task.question, task.key(Budget())
    wrong = [reply.answer for reply in question.replies]
    assert len(wrong) >= 2 and not any(task.are_alike(given, answer) for given in wrong)
    assert [task.reply_to(given) for given in wrong] == [r.text for r in question.replies]
    assert set(question.choices) == {*wrong, answer} if question.choices else question.hint


def test_the_halving_goes_both_ways_ends_below_the_caps_and_says_when_a_range_opens_again():
    replay = CHAPTERS["nesting"].plays.replay(Budget())
    said = [plain(frame.say) for frame in replay.frames(0, Budget())]
    assert any("more trains" in text for text in said) and any("fewer" in text for text in said)
    probes = [replay.probe(number, Budget()) for number in range(1, replay.probes + 1)]
    assert all(w < cap for w, cap in zip(probes[-1].w, replay.caps, strict=True))
    moved = [i for i in range(1, len(probes)) if probes[i].w[1] != probes[i - 1].w[1]]
    assert [step for step, text in enumerate(said) if "opens again" in text] == moved != []


def test_the_first_cut_of_the_halving_is_at_the_half():
    _, first, *_, second = CHAPTERS["halving"].plays.replay(Budget()).frames(0, Budget())
    assert [frame.extra["left"] for frame in (first, second)] == [[["0"], ["16"]], [["7"], ["16"]]]
    assert CHAPTERS["halving"].plays.replay(Budget()).extra["lattice"]["caps"] == ["32"]


@pytest.mark.parametrize("address", ["phi-sets", "square-root"])
def test_the_last_reason_is_shown_with_batches_and_needs_no_finer_search(address):
    chapter = CHAPTERS[address]
    frames = chapter.plays.replay(Budget()).frames(0, Budget())
    assert sum(trains > 100 for frame in frames for _, trains in frame.moves) >= 4
    assert "⅔" not in " ".join([chapter.source, *on_screen(chapter)])


def test_a_reworded_question_keeps_the_id_of_its_stored_answers():
    assert chapter_id(CHAPTERS["square-root"]) == "f48e9dc9b47a20ee"


def test_old_numbers_open_their_topic_beside_a_lecturers_files(tmp_path, monkeypatch):
    folder = shutil.copytree(chapter_files()["halving"].parent, tmp_path / "lessons")
    for name in ("10-mine.txt", "11-halving.txt", "12.txt"):
        shutil.copy(folder / "1-the-train.txt", folder / name)
    monkeypatch.setattr(chapters, "app_directory", lambda: tmp_path)
    topics = [*FIRST_TOPICS, "mine", "11-halving.txt", "12.txt"]
    assert [address_in_link(str(number)) for number in range(1, 13)] == topics
    assert [current_address("", index) for index in range(13)] == [*topics, "12.txt"]
    assert (current_address("caps", 5), current_address("gone", 5)) == ("caps", "halving")
    with pytest.raises(ArrivalError, match=r"no chapter '13'.*'monotone'"):
        address_in_link("13")
