import re
import subprocess

import networkx as nx
import pytest

from arrival.export.exercises.markup import tex_markdown
from arrival.formats import read
from tests.export.exercises.handouts import HOSTILE, handout, rows_of
from tests.teaching.exercises.lessons import HOMEWORK, lesson


def body(source, wanted=1):
    return handout(source, "tex", wanted).content.decode().partition(r"\begin{document}")[2]


def compiled(source, folder, wanted=1):
    (folder / "x.tex").write_bytes(handout(source, "tex", wanted).content)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "x.tex"]
    log = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert log.returncode == 0, log.stdout[-900:]
    return log.stdout


def test_a_shared_graph_is_drawn_once_and_bare_and_the_key_comes_last():
    source = lesson("fall 7", "steps", "flow", "destination")
    *sheets, key = body(source, 3).split(r"\sheet{")[1:]
    assert [sheet.count(r"\begin{tikzpicture}") for sheet in sheets] == [1, 1, 1]
    assert all(sheet.count("Use the graph of question 1.") == 2 for sheet in sheets)
    assert not re.search(r"node\[count|, next|in S\]|keyline", "".join(sheets))
    steps = [row["answer"] for row in rows_of(handout(source, "csv", 3).content)[::3]]
    assert re.findall(r"\\keyline\{1\}\{(\d+)\}", key) == steps
    assert key.count("Others may be right too") == 3


def test_a_start_state_and_S_are_drawn_where_the_task_has_them():
    _, steps, fixed = body(lesson("slide 9", "next 6 after 3", "find-fixed-point")).split(
        r"\question"
    )
    assert steps.count(", next]") == 9 and steps.count(r"\node[trains]") == 1
    assert sum(map(int, re.findall(r"node\[count.*\] \{(\d+)\}", steps))) == 1 + 3
    assert "in S]" not in steps and fixed.count("in S]") == 1
    assert "Work out D(w)" in fixed and "probes" not in fixed


def test_a_graph_too_large_to_read_is_also_given_in_words():
    assert "The origin is" in body(lesson("counter 200", "destination"))
    assert "The origin is" not in body(lesson("counter 5", "destination"))


def test_markdown_styles_words():
    tex = tex_markdown("*a* **b** `c_`\n\n3. x\n4. y\n   - z").replace("%\n{}", "")
    assert tex.split("\\par\n") == [
        r"\textit{a} \textbf{b} \texttt{c\_}",
        r"\listed{1}{3.}{x}",
        r"\listed{1}{4.}{y}",
        r"\listed{2}{\textbullet}{z}",
    ]


def test_a_strangers_text_holds_no_command():
    tex = body(HOSTILE)
    assert r"\textbackslash{}input\{/etc/passwd\}" in tex and tex.count(r"\end{document}") == 1
    assert not re.search(r"\\input|\^\^|\$\$|\\end\{verbatim|[\x00-\x09]", tex)


@pytest.mark.latex
def test_the_homework_takes_two_pages_a_student(tmp_path):
    log = compiled(HOMEWORK.read_bytes(), tmp_path, 2)
    assert "(5 pages" in log and "Overfull" not in log


@pytest.mark.latex
@pytest.mark.parametrize("source", [HOSTILE, lesson("counter 200", "flow")], ids=["text", "size"])
def test_awkward_lessons_compile(source, tmp_path):
    assert "Output written" in compiled(source, tmp_path)


def test_a_sheet_says_that_the_edge_from_the_yard_is_no_step():
    assert "That edge is no step" in " ".join(
        body(lesson("fall 7", "steps")).replace("%", "").split()
    )


def test_variants_whose_graph_shows_the_answer_are_named():
    made = handout(lesson("random 6", "destination"), "csv", 30)
    graphs = {row["variant"]: read(row["graph"]).draft for row in rows_of(made.content)}
    plain = []
    for number, draft in graphs.items():
        graph = nx.DiGraph((v, head) for v, heads in draft.switches.items() for head in heads)
        if not {"d", "dbar"} <= nx.descendants(graph, draft.origin):
            plain.append(number)
    (note,) = made.notes
    assert f"away in {len(plain)} of 30 variants ({', '.join(plain)})" in note
    assert not handout(lesson("fall 7", "destination"), "csv", 30).notes
    (note,) = handout(lesson("a -> a, d; b -> a, d", "visits b"), "csv").notes
    assert "gives its answer away: no way leads to the switch" in note
