"""A lesson's Markdown keeps its styles, and a stranger's text stays text."""

import pytest

from arrival.export.exercises.markup import html_markdown
from arrival.teaching.markdown import blocks, line
from tests.export.exercises.handouts import HOSTILE
from tests.teaching.student.tab import text_of


def elements(tree):
    for node in tree:
        if not isinstance(node, str):
            yield node[:2]
            yield from elements(node[2:])


def test_styles_lists_tables_links_and_formulas():
    text = "**Switch**es, *a* ~~b~~ `c` [d](https://a.org/?b&c) https://b.org/x.\n\n3. $x^2$\n\n"
    tree = blocks(text + "| a | b |\n|--:|---|\n| 1 | 2 |\n\n```mermaid\ngraph\n```")
    tags = " ".join(tag for tag, _ in elements(tree))
    assert tags == (
        "p strong em s code a a ol li math mrow msup mi mn table thead tr th th tbody tr td td pre"
    )
    addresses = [about["href"] for tag, about in elements(tree) if tag == "a"]
    assert addresses == ["https://a.org/?b&c", "https://b.org/x"]


@pytest.mark.parametrize("text", ["2*n*m", "2**n + 2**m", "φ*n*φ", "$5 or $6", "n²*m*k"])
def test_a_product_is_no_emphasis_on_the_screen_or_in_a_file(text):
    assert line(text) == [text] and text in html_markdown(text)


def test_a_strangers_text_fetches_and_runs_nothing():
    text = (
        "![i](/pixel.png) <img src=/pixel.png> [j](javascript:void(0)) [k](data:image/png;base64,) "
        "[l](ftp://x) $\\href{javascript:x}{y} \\style{background:url(/p)}{z} \\text{<b>}$ "
        f"$\\frac{{$ $${'{' * 200}x{'}' * 200}$$ :red[red]\n\n{HOSTILE}"
    )
    tree = blocks(text)
    found = list(elements(tree))
    ours = {"p", "a", "em", "strong", "code", "pre", "br", "ul", "ol", "li", "h1"}
    assert all(tag in ours or tag.startswith("m") for tag, _ in found)
    assert {name for _, about in found for name in about} <= {"href", "start", "display"}
    addresses = {about["href"] for _, about in found if "href" in about}
    assert addresses == {"/pixel.png", "http://example.org/x.png"}  # Links, which need a click.
    assert "<img src=/pixel.png>" in text_of(tree) and ":red[red]" in text_of(tree)
