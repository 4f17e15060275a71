"""The form and the file lose nothing of each other, and the menu of kinds is whole."""

from dataclasses import replace
from random import Random

import pytest

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.teaching import chapters
from arrival.teaching.chapters import address_in_link, entry_files
from arrival.teaching.kinds.table import KINDS, kind_of, wording_for
from arrival.teaching.lesson_outline import Outline, QuestionOutline, outline_of, source_of
from arrival.teaching.lesson_syntax import parse
from arrival.teaching.lessons import read_exercise, read_lesson_file
from arrival.teaching.variants import variant

PLAIN = "title: T\ngraph: tour\nquestion: How long?\nanswer: steps\n"


@pytest.mark.parametrize("address", entry_files())
def test_a_lesson_means_the_same_after_the_form(address):
    def meaning(source):
        exercise = read_exercise(source)
        return (
            exercise.title,
            exercise.text,
            [replace(q, line=0, graph=0) for q in exercise.questions],
        )

    source = entry_files()[address].read_text(encoding="utf-8")
    assert meaning(source_of(outline_of(source))) == meaning(source)


def test_whatever_is_typed_comes_back_in_its_own_field():
    rng = Random(0)
    words = ["", "a", "|S|", "φ: 2", "Hint: no", "question: why?", "Choice: a", "S : b", "x|y"]

    def word():
        return rng.choice(words)

    def replies():
        return tuple((word(), word()) for _ in range(rng.randrange(3)))

    for _ in range(500):
        questions = tuple(
            QuestionOutline(word(), word(), word(), word(), word(), replies(), replies())
            for _ in range(rng.randint(1, 3))
        )
        settings = {key: word() or "1" for key in ("s", "w", "show", "order", "search", "panels")}
        text = "\n".join(word() for _ in range(4)).strip()
        outline = Outline(word(), word(), text, questions, settings)
        assert outline_of(source_of(outline)) == outline


def test_prose_that_starts_like_a_field_stays_prose():
    lesson = parse(source_of(replace(outline_of(PLAIN), text="Hint: count.\r  TITLE: none")))
    assert lesson.text == "Hint\\: count.\n  TITLE\\: none"
    assert (lesson.settings.value("title"), lesson.questions[0].value("hint")) == ("T", "")
    with pytest.raises(ArrivalError, match="Line 5: 'title:' stands twice"):
        outline_of(f"{PLAIN}title: U")


def test_each_kind_is_in_the_menu_and_works_as_it_is_first_filled_in():
    assert len({entry.title for entry in KINDS}) == len(KINDS)
    for entry in KINDS:
        answer = entry.first_answer("v1")
        assert kind_of(answer)[0] is entry
        examples = tuple(argument.example for argument in entry.arguments)
        kind, words = kind_of(entry.answer(examples))
        assert (kind, tuple(words.values())) == (entry, examples)
        choices = (("Yes", ""),) * (entry.word == "choice")
        question = QuestionOutline(wording_for(answer), answer, choices=choices)
        exercise = read_exercise(source_of(Outline("T", "counter 4", "", (question,))))
        if entry.word != "surplus-flow":  # A counter has no other flow.
            assert variant(exercise, 1, 0, Budget()).keys[0]
    with pytest.raises(ArrivalError, match=r"'next six' cannot be asked.*Steps to predict: 6"):
        kind_of("next 6")[0].answer(["six", ""])


@pytest.mark.parametrize(
    "content",
    [b"", b" \r\n", b"\x89PNG\x00\x00\x01", b"%PDF-1.4\n%\xe2\xe3", b"{\\rtf1\ntitle: T\\\n}"],
)
def test_a_file_without_text_is_told_of_lessons(content):
    with pytest.raises(ArrivalError, match=r"The file is .* lesson"):
        read_exercise(content)


def test_a_lesson_in_a_legacy_code_page_is_not_sent_to_a_spreadsheet():
    with pytest.raises(ArrivalError, match=r"Save it as UTF-8\.$"):
        read_exercise(PLAIN.replace("How long?", "列车走多少步").encode("gbk"))


def test_a_mistake_in_a_written_graph_names_one_line():
    with pytest.raises(ArrivalError, match=r"^Line 2: The graph's part 3 is long"):
        read_exercise(PLAIN.replace("tour", "a -> b, c; b -> a, c; c -> a, d, b, c"))


def test_a_lecturers_file_with_a_task_or_two_questions_is_an_exercise(tmp_path, monkeypatch):
    (folder := tmp_path / "lessons").mkdir()
    (folder / "mine.csv").write_text("vertex,even,odd\na,a,d\n")
    for name, source in {
        "1-plain": PLAIN,
        "2-practice": PLAIN.replace("steps", "Flow").replace("tour", "mine.csv"),
        "3-two": f"{PLAIN}question: Where?\nanswer: destination",
    }.items():
        (folder / f"{name}.txt").write_text(source)
    monkeypatch.setattr(chapters, "app_directory", lambda: tmp_path)
    kinds = {address: bool(read_lesson_file(path).plays) for address, path in entry_files().items()}
    assert kinds == {"plain": True, "2-practice.txt": False, "two": False}
    (folder / "3-two.txt").write_text(f"{PLAIN}question: Where?\nanswer: there")
    with pytest.raises(ArrivalError, match=r"3-two\.txt: Line 6"):
        read_lesson_file(folder / "3-two.txt")


def test_the_homework_comes_last_and_has_no_number_in_old_links():
    assert list(entry_files())[-1] == address_in_link("practice") == "practice"
    with pytest.raises(ArrivalError, match="no chapter '10'"):
        address_in_link("10")


def key_of(choices, answer):
    question = QuestionOutline("Q", answer, choices=choices)
    exercise = read_exercise(source_of(Outline("T", "tour", questions=(question,))))
    return variant(exercise, 1, 0, Budget()).keys[0]


@pytest.mark.parametrize("place", [0, 2])
def test_the_right_choice_stays_right_when_another_is_removed(place):
    question = QuestionOutline("Q", "choice 2", choices=(("A", ""), ("B", ""), ("C", "")))
    fewer = question.without_choice(place)
    assert len(fewer.choices) == 2 and key_of(fewer.choices, fewer.answer) == "B"
    with pytest.raises(ArrivalError, match="Choice 2 is the right one"):
        question.without_choice(1)


def test_a_repeated_choice_does_not_shift_the_right_one():
    assert key_of((("A", ""), ("A", ""), ("B", ""), ("C", "")), "choice 3") == "B"
