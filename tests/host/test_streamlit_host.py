"""Streamlit's insides are known to three files, and to no other part of the product."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
HOSTS = {
    "arrival/host/streamlit_host.py",
    "arrival/player/streamlit-host.js",
    "arrival/ui/assets/streamlit-host.css",
}
INSIDES = re.compile(
    r"""data-test|data-stale|data-baseweb|\bst[A-Z][a-z]|\bst-(?:key|emotion)|--st-|\bgdg-
    |_stcore|["'`]/?component/|Connection\ error|setStateValue|setTriggerValue
    |\bfrom\ streamlit(?!\.typing\ )|\bimport\ streamlit(?!\ as\ st\n)|\bstreamlit\.(?!typing|io)\w
    |\bst\.(?:_|components|runtime|web|elements|delta_generator|proto|config)""",
    re.VERBOSE,
)


def product():
    files = [ROOT / "app.py", *(ROOT / "pages").rglob("*"), *(ROOT / "arrival").rglob("*")]
    return {
        path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
        for path in files
        if path.suffix in (".py", ".js", ".css", ".html")
    }


def test_only_the_three_host_files_know_streamlits_insides():
    assert {name for name, text in product().items() if INSIDES.search(text)} == HOSTS


def test_the_rest_of_the_player_does_not_name_streamlit():
    player = {name: text for name, text in product().items() if name.startswith("arrival/player/")}
    naming = [name for name, text in player.items() if "streamlit" in text.lower()]
    assert naming == ["arrival/player/streamlit-host.js"]


@pytest.mark.parametrize(
    "line",
    [
        'root.closest("[data-testid=stMain]")',
        ".stTextInput input { color: red; }",
        ".st-key-side { margin: 0; }",
        "from streamlit import runtime\n",
        "from streamlit.runtime.scriptrunner import get_script_run_ctx\n",
        "import streamlit.components.v1 as components\n",
        "st.runtime.exists()",
        '"/component/" in path',
        'title.startsWith("Connection error")',
    ],
)
def test_each_kind_of_inside_knowledge_is_noticed(line):
    assert INSIDES.search(line)
