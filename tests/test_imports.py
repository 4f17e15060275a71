"""Imports go one way: a part imports only from its own layer and those below."""

import ast
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

import arrival

ROOT = Path(arrival.__file__).parent

# From the bottom up. The names in one row may import each other, but never in a circle.
LAYERS = [
    "base",
    "jobs tarski",
    "instance",
    "flow run multirun orders bounds families",
    "sets",
    "reach",
    "solve",
    "editing",
    "changes",
    "formats replay",
    "scene",
    "export experiments teaching own",
    "host",
    "cli ui",
    "__init__ __main__",
]
LAYER_OF = {part: i for i, layer in enumerate(LAYERS) for part in layer.split()}
PAPER = {"instance", "run", "flow", "multirun", "orders", "bounds", "solve", "families"}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import."
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def used_by_each_part():
    """Our own parts and the libraries that each imports, also inside functions."""
    used = defaultdict(set)
    for path in ROOT.rglob("*.py"):
        part = path.relative_to(ROOT).parts[0].removesuffix(".py")
        names = (module.removeprefix("arrival.").partition(".")[0] for module in imports(path))
        used[part] |= set(names) - {part}
    return used


def test_imports_go_one_way():
    used = used_by_each_part()
    assert set(used) == set(LAYER_OF)
    ours = {part: names & set(LAYER_OF) for part, names in used.items()}
    assert [(p, q) for p in ours for q in ours[p] if LAYER_OF[q] > LAYER_OF[p]] == []
    assert "ui" not in ours["cli"] and "cli" not in ours["ui"]
    assert [part for part in used if "arrival" in used[part]] == []  # That would be `__init__`.
    TopologicalSorter(ours).prepare()  # Raises on a circle.


def test_only_the_app_and_its_host_use_the_frameworks():
    used = used_by_each_part()
    assert {part for part in used if used[part] & {"pandas", "altair"}} == {"ui"}
    assert {part for part in used if "streamlit" in used[part]} == {"ui", "host"}


def test_the_top_of_the_package_is_the_paper():
    assert {path.stem for path in ROOT.glob("*.py")} == {*PAPER, "__init__", "__main__"}


def test_the_searches_know_no_trains():
    used = {module for path in (ROOT / "tarski").glob("*.py") for module in imports(path)}
    assert {m.split(".")[1] for m in used if m.startswith("arrival.")} == {"tarski", "base"}
