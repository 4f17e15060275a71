import base64
import io
import re
from itertools import product
from random import Random
from xml.etree import ElementTree

import pytest
from PIL import Image

from arrival.base.budget import Budget
from arrival.export.exercises.markup import html_markdown
from arrival.teaching.lessons import read_exercise
from arrival.teaching.variants import variants
from tests.export.exercises.handouts import HOSTILE, handout, rows_of
from tests.teaching.exercises.lessons import HOMEWORK, is_acyclic, launch, lesson, subsets, walk


def questions(source, wanted=1):
    return [
        q
        for q in ElementTree.fromstring(handout(source, "xml", wanted).content)
        if q[0].tag == "name"
    ]


def marked(question, typed):
    """By Moodle's rule for short answers: the first that fits, where a bare * fits anything."""
    flags = 0 if question.findtext("usecase") == "1" else re.I
    for answer in question.iter("answer"):
        pieces = re.split(r"(?<!\\)\*", answer.findtext("text"))
        if re.fullmatch(".*".join(re.escape(p.replace(r"\*", "*")) for p in pieces), typed, flags):
            return int(answer.get("fraction")), answer.findtext("feedback/text")
    raise AssertionError("No answer fits.")


def test_a_category_a_question_holds_the_variants_of_the_key():
    source = lesson("fall 7", "steps", "next 4")
    bank, rows = handout(source, "xml", 3), rows_of(handout(source, "csv", 3).content)
    assert bank.content.startswith(b"<?xml ")
    quiz = ElementTree.fromstring(bank.content)
    types = ["category", *["numerical"] * 3, "category", *["shortanswer"] * 3]
    assert [q.get("type") for q in quiz] == types
    paths = [q.findtext("category/text") for q in quiz[::4]]
    assert paths == ["$course$/T/Question 1", "$course$/T/Question 2"]
    asked, pictures = [*quiz[1:4], *quiz[5:]], set()
    for question, row in zip(asked, rows[0::2] + rows[1::2], strict=True):
        assert question.findtext("answer[@fraction='100']/text") == row["answer"]
        file = question.find("questiontext/file")
        assert f'src="@@PLUGINFILE@@/{file.get("name")}"' in question.findtext("questiontext/text")
        assert Image.open(io.BytesIO(base64.b64decode(file.text))).format == "PNG"
        pictures.add(file.text)
    assert len(pictures) == 6


def test_the_usual_spellings_are_right_and_no_others():
    graph = "a -> b, dbar; b -> a, d"
    end, way, F = questions(lesson(graph, "destination", "next 3", "F at 2, 2", more="S: a, b\n"))
    assert [marked(end, t)[0] for t in ("dbar", "d̄", "D-bar", "d")] == [100, 100, 100, 0]
    typed = ("b, a, dbar", "b,a,d̄", "b a dbar", "b, a, d", "b, a, a, dbar")
    assert [marked(way, t)[0] for t in typed] == [100, 100, 100, 0, 0]
    assert [marked(F, t)[0] for t in ("(2, 1)", "2,1", "1, 2")] == [100, 100, 0]
    (cased,) = questions(lesson("a -> A, d; A -> a, d", "next 2"))
    assert [marked(cased, t)[0] for t in ("A, a", "a, A")] == [100, 0]


@pytest.mark.parametrize(
    ("graph", "answer", "others"),
    [
        ("a -> b, dbar; b -> a, d", "next 3", ["a", "b", "d", "dbar", "d̄", "x", "ab"]),
        ("v1 -> v11, v; v11 -> v1, d; v -> v, d", "next 3", ["v", "v1", "v11", "v111", "1", "d"]),
        ("a -> b, dbar; b -> a, d", "F at 22, 2", ["1", "2", "12", "21", "121", "0", "-2", "-12"]),
    ],
)
def test_a_list_gets_marks_however_it_is_spaced_and_only_if_it_is_right(graph, answer, others):
    (question,) = questions(lesson(graph, answer, more="S: a, b\n" * answer.startswith("F")))
    key, random = re.findall(r"\w+", question.findtext("answer/text")), Random(0)
    lists = [items for k in range(1, 5) for items in product(others, repeat=k)]
    for items in [*[key] * 30, *random.sample(lists, 400), *product(others, repeat=len(key))]:
        typed = "".join(item + random.choice([",", " ", " ,", ",  ", " , ", ";"]) for item in items)
        is_right = [item.replace("d̄", "dbar") for item in items] == key
        assert marked(question, typed.strip())[0] == 100 * is_right, typed


def test_no_text_stands_where_moodle_would_find_emoticons():
    source = lesson("a(n) -> a(n), d", "destination", more="O(n)\n\n- (y)\n\n")
    source += "question: O(n)?\nchoice: O(n) | Not (n).\nchoice: :-)\nanswer: choice 2"
    quiz = ElementTree.fromstring(handout(source, "xml").content)
    texts = [holder.findtext("text") for holder in quiz.iterfind(".//*[@format='html']")]
    assert sum("(n)" in text for text in texts) == 4
    for text in texts:
        assert not re.sub('<span class="nolink">.*?</span>|</?(p|ul|li)>', "", text)


def test_a_count_too_long_for_a_float_is_compared_as_text():
    (question,), steps = questions(lesson("counter 60", "steps")), 2**61 - 2
    assert question.get("type") == "shortanswer"
    assert [marked(question, t)[0] for t in (f"{steps}", f"{steps:,}", f"{steps + 1}")] == [
        100,
        100,
        0,
    ]


def test_the_lessons_replies_are_the_feedback():
    source = lesson("counter 3", "steps") + (
        "mistake: 15 | Not the *yard*.\nmistake: many | No count.\n"
        "hint: Double.\nbecause: Lemma 2.\n"
        "question: Q\nchoice: no | Look again.\nchoice: yes\nanswer: choice 2"
    )
    count, choice = questions(source)
    assert [a.findtext("text") for a in count.iter("answer")] == ["14", "15", "*"]
    assert "Not the <em>yard</em>." in marked(count, "15")[1] and "Double." in marked(count, "9")[1]
    assert "Lemma 2." in count.findtext("generalfeedback/text")
    assert choice.get("type") == "multichoice"
    yes, no = (marked(choice, f'<span class="nolink">{word}</span>') for word in ("yes", "no"))
    assert yes == (100, "") and "Look again." in no[1]


def comes_back(a, start):
    """On the edges that the switches point to after the run."""
    tails, v = [edge // 2 for edge in walk(a)[0]], start
    for _ in range(a.n):
        if (v := a.successors[v][tails.count(v) % 2]) == start or v >= a.n:
            break
    return v == start


def test_each_question_of_the_homework_has_a_form_whose_key_plain_simulation_gives():
    source = HOMEWORK.read_text(encoding="utf-8")
    bank, made = handout(source, "xml", 4), variants(read_exercise(source), 4, 0, Budget())
    changed = [note.split()[1] for note in bank.notes if "in Moodle" in note]
    assert changed == ["2", "3", "4", "5", "6", "8"]
    asked = [q for q in ElementTree.fromstring(bank.content) if q[0].tag == "name"]
    assert len(asked) == 8 * 4
    for i, variant in enumerate(made):
        flow, surplus, _, multi, fixed, _, fvs = (task.a for task in variant.tasks[1:])
        keys = {
            2: [walk(flow)[0].count(edge) for edge in range(2 * flow.n)],
            3: [surplus.names[v] for v in range(surplus.n) if comes_back(surplus, v)],
            4: [next(n for n in range(1, 9) if 2 ** (n + 1) - 2 >= 20)],
            5: [launch(multi, (7,))[1].count(v) for v in (*multi.S, multi.d, multi.dbar)],
            6: [next(w for w in range(10**4) if launch(fixed, (w,))[1].count(fixed.S[0]) == w)],
            8: [min(len(S) for S in subsets(fvs) if is_acyclic(fvs, S))],
        }
        for number, items in keys.items():
            question, key = asked[4 * (number - 1) + i], [*map(str, items)]
            assert [marked(question, gap.join(key))[0] for gap in (", ", " ")] == [100, 100]
            assert marked(question, ", ".join([*key[:-1], f"{key[-1]}1"]))[0] == 0
            assert (question.find("questiontext/file") is None) == (number == 4)


def test_markdown_styles_words():
    html = html_markdown("*a* **b** `<c>`\n\n3. x\n4. [y](z)")
    assert re.sub("</?span.*?>", "", html) == (
        "<p><em>a</em> <strong>b</strong> <code>&lt;c&gt;</code></p>"
        '<ol start="3"><li>x</li><li>[y](z)</li></ol>'
    )


def test_a_strangers_text_stays_text():
    quiz = ElementTree.fromstring(handout(HOSTILE, "xml").content)
    assert quiz.findtext("question/category/text").count("/") == 2
    assert [marked(quiz[1], t)[0] for t in ("=d*", "=dx")] == [100, 0]
    allowed = {"span", "p", "em", "strong", "code", "pre", "br", "ul", "ol", "li", "h1"}
    for holder in quiz.iterfind(".//*[@format='html']"):
        html = holder.findtext("text").replace('<img src="@@PLUGINFILE@@/graph.png"', "", 1)
        assert set(re.findall(r"<(\w+)", html)) <= allowed
        assert not re.search(r"@@|\$\$|\\\(|___|://|\{mlang", html)
    assert "&lt;script&gt;" in quiz[1].findtext("questiontext/text")
