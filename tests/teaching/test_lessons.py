import pytest

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.teaching.kinds.table import task_of
from arrival.teaching.lesson_syntax import parse
from arrival.teaching.lessons import read_lesson_file

CHAPTER = "title: Mine\ngraph: counter 3\nshow: run\n\nSome words.\nquestion: Why?\nanswer: steps\n"


def key_of(chapter):
    return task_of(chapter.questions[0]).key(Budget())


def test_a_lecturers_file_reads_as_notepad_saves_it(tmp_path):
    path = tmp_path / "10-mine.txt"
    path.write_bytes(CHAPTER.replace("title", "Title").replace("\n", "\r\n").encode("utf-16"))
    chapter = read_lesson_file(path)
    assert (chapter.title, chapter.text, key_of(chapter)) == ("Mine", "Some words.", "14")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("title:", "", "no line 'title:'"),
        ("run", "film", "Line 3: .*'film'"),
        ("counter 3", "x", "Line 2: .*no such"),
        ("Some words.", "S: nobody", "Line 5: .*'nobody'"),
        ("Some words.", "w: many", "Line 5: .*'many'"),
        ("Some words.", "about: x", "Line 5: .*no such"),
        ("Some words.", "panels: code, film", "Line 5: .*'film'"),
        ("Some words.", "title: Yours", "Line 5: .*twice, first on line 1"),
        ("Some words.", "mistake: 3 |", "Line 5: Write the wrong answer"),
        ("steps", "stops", "Line 7: .*'stops' cannot be computed"),
        ("answer: steps", "", "Line 6: There is no line 'answer:'"),
        ("steps", "steps\nquestion: And?\nanswer: stops", "Line 9: .*cannot be computed"),
    ],
)
def test_a_bad_chapter_names_its_file_and_fault(tmp_path, old, new, cause):
    (tmp_path / "a.txt").write_text(CHAPTER.replace(old, new))
    with pytest.raises(ArrivalError, match=f"a.txt: .*{cause}"):
        read_lesson_file(tmp_path / "a.txt")


def chapter_with(tmp_path, lines):
    (tmp_path / "a.txt").write_text(CHAPTER + lines)
    return read_lesson_file(tmp_path / "a.txt")


def test_a_wrong_answer_gets_its_own_reply_however_it_is_written(tmp_path):
    chapter = chapter_with(tmp_path, "mistake: 1,024 | Too many.\nhint: Count.")
    replies = [task_of(chapter.questions[0]).reply_to(typed) for typed in ("2^10", "1024.", "5")]
    assert replies == ["Too many.", "Too many.", "Count."]


def test_a_computed_answer_picks_its_choice_or_says_that_it_is_missing(tmp_path):
    chapter = chapter_with(tmp_path, "choice: |S| | Too few.\nchoice: 14.")
    assert (chapter.questions[0].choices, key_of(chapter)) == (("|S|", "14."), "14.")
    with pytest.raises(ArrivalError, match="'14', is none of the choices"):
        key_of(chapter_with(tmp_path, "choice: 7 | Too few.\nchoice: 15"))


def test_sentences_that_start_like_the_lines_for_replies_stay_text(tmp_path):
    chapter = chapter_with(tmp_path, "Choice: yours.\nMistake: to rush.")
    assert (
        chapter.text.endswith("Choice: yours.\nMistake: to rush.")
        and not chapter.questions[0].choices
    )


def test_lines_belong_to_the_question_before_them_only_if_there_are_several():
    (only,) = parse("hint: First.\n" + CHAPTER).questions
    assert only.value("hint") == "First."
    second = "question: And?\nS: v1\nanswer: probes\nhint: Second."
    lesson = parse(CHAPTER + second)
    blocks = [(block.value("answer"), block.value("hint")) for block in lesson.questions]
    assert (blocks, lesson.settings.value("s")) == ([("steps", ""), ("probes", "Second.")], "v1")
    with pytest.raises(ArrivalError, match="Line 1: 'hint:' stands before the first question"):
        parse("hint: First.\n" + CHAPTER + second)
