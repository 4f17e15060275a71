"""Each limit, just under and over. A refusal names its limit."""

import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

from arrival import formats
from arrival.base.budget import Budget
from arrival.base.counts import MAX_DIGITS, parse_count
from arrival.base.errors import ArrivalError
from arrival.cli import main
from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.formats import reading
from arrival.formats.native.flow_file import read_flow
from arrival.instance import MAX_VERTICES
from arrival.replay.frames import window
from arrival.replay.multirun import BY_HAND, multirun_replay
from arrival.replay.search.by_hand import hand_search
from arrival.replay.search.replay import MAX_COORDINATES, search_replay
from arrival.scene.build import MAX_DRAWN
from arrival.scene.layout import placed
from arrival.teaching import lessons
from arrival.ui.state.settings import MAX_MOVES, Settings
from arrival.ui.state.snapshot import Snapshot, pack, unpack
from tests.test_fuzz import workbook, zipped

SMALL = Draft.of(generate("counter", 3))
W = "7" * 10_000


def command(*arguments, draft=SMALL):
    return CliRunner().invoke(main, arguments, formats.write(draft), catch_exceptions=False)


def test_file_size():
    full = formats.write(SMALL).encode().ljust(formats.MAX_BYTES)
    assert formats.read(full).draft == SMALL
    with pytest.raises(ArrivalError, match="limit of 10 MB"):
        formats.read(full + b" ")


@pytest.mark.parametrize("format", ["json", "csv", "txt", "dot"])
def test_vertices(format):
    def chain(n):
        rows = [(f"v{i}", f"v{i + 1}" if i < n - 1 else "d") for i in range(n)]
        if format == "json":
            switches = {v: {"even": head, "odd": "dbar"} for v, head in rows}
            return json.dumps({"origin": "v0", "destinations": ["d", "dbar"], "switches": switches})
        line = {"csv": "{},{},dbar\n", "txt": "{}: {}, dbar\n", "dot": "{}->{{{} dbar}}\n"}[format]
        whole = {"csv": "vertex,even,odd\n{}", "txt": "{}", "dot": "digraph {{{}}}"}[format]
        return whole.format("".join(line.format(*row) for row in rows))

    assert len(formats.read(chain(MAX_VERTICES)).draft.switches) == MAX_VERTICES
    with pytest.raises(ArrivalError, match="20,000"):
        formats.read(chain(MAX_VERTICES + 1))


@pytest.mark.parametrize(
    ("extension", "start", "level"),
    [
        ("json", "", "["),
        ("json", '{"nodes":', '{"a":'),
        ("txt", "g = ", "("),
        ("dot", "digraph {", "subgraph {"),
        ("gml", "graph [", " a ["),
        ("graphml", "<graphml>", "<a>"),
        ("gexf", "<gexf>", "<a>"),
        ("jff", "<structure>", "<a>"),
    ],
)
def test_nesting(extension, start, level):
    with pytest.raises(ArrivalError, match="more than 50 deep"):
        formats.read(start + level * 100_000, f"graph.{extension}")


@pytest.mark.parametrize("part", ["xl/workbook.xml", "xl/worksheets/sheet1.xml"])
def test_nesting_in_a_workbook(part):
    with pytest.raises(ArrivalError, match="more than 50 deep"):
        formats.read(zipped(workbook() | {part: b"<a>" * 100_000}))


@pytest.mark.parametrize(
    "data",
    [
        "digraph {" + "a;" * 1_000,
        "graph [" + " a 1" * 1_000,
        "<gexf>" + "<a/>" * 2_000,
        "graph LR\n" + "a;" * 1_000,
        "[" + "(a, b), " * 1_000,
        zipped({"xl/workbook.xml": "<a>" + "<a/>" * 2_000}),
    ],
    ids=["dot", "gml", "xml", "mermaid", "literal", "xlsx"],
)
def test_a_flood_of_tiny_pieces(data, monkeypatch):
    monkeypatch.setattr(reading, "MAX_PIECES", 1_000)
    with pytest.raises(ArrivalError, match=r"more than 1,000 .* the limit"):
        formats.read(data)


def test_digits_of_a_count():
    assert parse_count("9" * MAX_DIGITS) == 10**MAX_DIGITS - 1
    for text in ("1" + "0" * MAX_DIGITS, f"1e{MAX_DIGITS}", f"{W}^{W}"):
        with pytest.raises(ArrivalError, match="20,000 digits"):
            parse_count(text)


def test_a_long_w_stays_exact():
    result = command("multirun", "-", "--vertices", "v2", "--trains", W, "--json")
    arrivals = json.loads(result.stdout)["arrivals"]
    assert sum(map(parse_count, arrivals.values())) == parse_count(W) + 1
    assert unpack(pack(Snapshot(SMALL, Settings(w={"v2": W})))).settings.w == {"v2": W}
    assert json.loads(command("at", "-", W, "--json").stdout)["steps"] == "14"


def test_a_violation_shows_the_ends_of_a_long_count(tmp_path):
    (tmp_path / "flow").write_text(f"v2: {W}, 1")
    result = command("verify", "-", str(tmp_path / "flow"))
    assert "77777777…77777776 (10,000 digits)" in result.stdout
    assert len(result.stdout) < 1_000


def test_a_small_flow_file_of_huge_counts():
    a = generate("counter", 300)
    lines = [f"{v}: 1e19999, 1e19999" for v in a.names[: a.n]]
    assert read_flow("\n".join(lines[:249]), a)[0][0] == 10**19_999
    with pytest.raises(ArrivalError, match="10,000,000 digits in all"):
        read_flow("\n".join(lines), a)


def test_a_step_with_too_many_digits_is_not_sent():
    a = generate("counter", 600)
    replay = multirun_replay(a, (a.origin,), (parse_count(W),), "greedy", 0, (), Budget())
    assert window(replay, 0, Budget())["frames"]
    with pytest.raises(ArrivalError, match="10,000,000 digits in all"):
        window(replay, replay.known, Budget())


def test_a_large_S():
    a = generate("random", 2_000)
    S = tuple(range(MAX_COORDINATES + 1))
    with pytest.raises(ArrivalError, match="limits are 500 vertices"):
        search_replay(a, S, "kleene", False, Budget())
    with pytest.raises(ArrivalError, match="100,000 digits"):
        hand_search(a, S[:200], True, (), (), Budget())
    assert window(hand_search(a, S[:-1], False, (), (), Budget()), 0, Budget())["frames"]
    replay = multirun_replay(a, S, [1] * len(S), BY_HAND, 0, (), Budget())
    assert len(next(replay.frames(0, Budget())).table.rows) < 50


@pytest.mark.parametrize("format", ["svg", "png", "tikz", "gif", "html", "beamer"])
def test_a_picture_is_refused_before_the_run(format):
    draft = Draft.of(generate("counter", MAX_DRAWN + 1))
    result = command("convert", "-", "-", "--format", format, "--time-limit", "1e-9", draft=draft)
    assert result.exit_code == 2
    assert "up to 2,000" in result.stderr


def test_a_large_layout_prints_no_error(capfd):
    draft = placed(Draft.of(generate("random", 400)))
    assert len(set(draft.positions.values())) == 402
    assert "Error" not in capfd.readouterr().err


def test_moves_in_a_link():
    settings = Settings(moves=[["v1", "1"]] * MAX_MOVES)
    assert unpack(pack(Snapshot(SMALL, settings))).settings == settings
    with pytest.raises(ArrivalError, match="1,000 moves"):
        unpack(pack(Snapshot(SMALL, replace(settings, moves=2 * settings.moves))))


def test_half_a_character_reaches_no_page():
    with pytest.raises(ArrivalError, match="damaged"):
        unpack(pack(Snapshot(SMALL, Settings(w={"v2": "\ud800"}))))
    with pytest.raises(ArrivalError, match="half a character"):
        read_flow(r'{"\ud800": 1}', SMALL.instance())


def test_a_lesson_with_too_large_a_graph(tmp_path):
    path = tmp_path / "1.txt"
    path.write_text("title: T\ngraph: counter 1000000\nshow: run\nquestion: Q\nanswer: steps")
    with pytest.raises(ArrivalError, match="up to 20,000 switches"):
        lessons.read_lesson_file(path)
