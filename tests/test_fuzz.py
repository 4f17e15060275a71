"""Seeded mutations of valid input. A parser may accept one, or raise an `ArrivalError`."""

import base64
import io
import random
import re
import zipfile
import zlib
from dataclasses import replace

import openpyxl
import pytest

from arrival import formats
from arrival.base.budget import Budget
from arrival.base.counts import exact, parse_count
from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.formats.native.exported_page import INSTANCE_TAG
from arrival.formats.native.flow_file import read_flow
from arrival.formats.tables.switch_lines import lines_of, parse_lines
from arrival.teaching import lessons
from arrival.teaching.kinds.table import task_of
from arrival.ui.state.settings import Settings
from arrival.ui.state.snapshot import Snapshot, pack, unpack

SEED = 0
ROUNDS = 400

DRAFT = Draft(
    switches={"a": ("b", "é 1"), "b": ("a", "d"), "é 1": ("a", "dbar")},
    origin="a",
    destinations=("d", "dbar"),
    name="Three",
    description="Two\nlines",
    S=("a",),
    positions={"a": (0.0, 1.5), "b": (90.0, 0.0), "é 1": (-4.0, 80.0), "d": (7.0, 7.0)},
)
JFLAP = """<?xml version="1.0"?><structure><type>fa</type><automaton>
<state id="0" name="a"><x>1.5</x><y>2</y><initial/></state>
<state id="1" name="d"><final/></state><state id="2" name="dbar"><final/></state>
<transition><from>0</from><to>1</to><read>0</read></transition>
<transition><from>0</from><to>2</to><read>1</read></transition></automaton></structure>"""
FILES = {
    **{name: (formats.write(DRAFT, name), f.extension) for name, f in formats.FORMATS.items()},
    "flowchart": ("graph TD\nsubgraph s\na([x]) -- 0 --> b & d\nend\nb -.-> a; b ==>|0| e", ""),
    "dict": ("g = {'a': ('b', None),  # Two\n 'b': {0: 'a', 1: '\\u00e9'}}\nstart = 'b'", ""),
    "tuples": ("[('a', 'b'), ('a', 'd'),\n (b, a), (b, 7)]", ""),
    "arrows": ("a -> b, d\nb -> a, dbar", ""),
    "adjacency": ("#x\n# GMT\n# \na b d\nb a e\nd\ne\n", ".adjlist"),
    "markdown": ("See:\n```dot\ndigraph {a -> d}\n```\n```sh\nls\n```\n", ".md"),
    "jflap": (JFLAP, ".jff"),
    "page": (f"<!DOCTYPE html>{INSTANCE_TAG}{formats.write(DRAFT)}</script>", ".html"),
}
PIECES = [
    *(bytes([byte]) for byte in b"\"'\\{}[]<>,;:=#&/-. \t\r\n\x00\xff"),
    *b'null true [] {} "" -1 0 1.5 1e999 -1e999 nan NaN inf Infinity -> -- /* <!-- 2^ 0x1'.split(),
    *rb'\ud800 "\ud800" \u0000 &#0; &#xD800; &#99999999999; &x; a d dbar even odd origin'.split(),
    *(text.encode() for text in ("²", "٣", "\ufeff", "\u2028", "\x85", "İ", "ſ", "−")),
    b"9" * 400,
    b"9" * 5_000,
    b"[" * 1_100,
]
TOKEN = re.compile(rb'"[^"\n]*"|[\w.]+|.', re.S)
WORD = re.compile(rb"[\w.]+|.", re.S)


def mutated(data, rng):
    """Mostly whole tokens change, so that many mutants get past the syntax."""
    tokens = rng.choice((TOKEN, WORD)).findall(data)
    for _ in range(rng.choice((1, 1, 2, 4))):
        words = [i for i, token in enumerate(tokens) if len(token) > 1 or token.isalnum()]
        i = rng.choice(words) if words and rng.random() < 0.7 else rng.randint(0, len(tokens))
        end = i + rng.randint(1, 12)
        match rng.randrange(8):
            case 0 | 1 | 2:
                tokens[i : i + 1] = [rng.choice(PIECES)]
            case 3:
                tokens.insert(i, rng.choice(PIECES))
            case 4 if words:
                tokens[i : i + 1] = [tokens[rng.choice(words)]]
            case 5:
                tokens[i:i] = tokens[i:end]
            case 6:
                tokens[i : i + 1] = [rng.randbytes(1)]
            case _:
                del tokens[i : rng.choice((i + 1, end, None))]
    return b"".join(tokens)


def fuzz(parse, valid, rounds=ROUNDS):
    valid = valid.encode() if isinstance(valid, str) else valid
    parse(valid)
    rng, refused = random.Random(SEED), 0
    for _ in range(rounds):
        mutant = mutated(valid, rng)
        try:
            parse(mutant)
        except ArrivalError as error:
            refused += 1
            assert 0 < len(str(error).encode()) < 2_000, mutant
        except Exception as error:
            error.add_note(f"The input was {mutant!r}")
            raise
    assert refused


def on_text(parse):
    return lambda data: parse(data.decode(errors="replace"))


def read_and_save(data, filename):
    """Whatever is accepted must survive being saved."""
    draft = formats.read(data, filename).draft
    assert formats.read(formats.write(draft).encode()).draft.switches == draft.switches


@pytest.mark.parametrize("name", FILES)
def test_instance_files(name):
    text, extension = FILES[name]
    fuzz(lambda data: read_and_save(data, f"graph{extension}"), text)


def workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (("switch", "even", "odd"), ("a", 1, "d"), (1, "a", "dbar")):
        book.active.append(row)
    book.save(file)
    with zipfile.ZipFile(file) as archive:
        # The properties hold the time of saving.
        return {name: archive.read(name) for name in archive.namelist() if "core" not in name}


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


@pytest.mark.parametrize("part", ["xl/worksheets/sheet1.xml", "xl/workbook.xml", None])
def test_workbooks(part):
    parts = workbook()

    def read(data):
        read_and_save(zipped(parts | {part: data}) if part else data, "graph.xlsx")

    fuzz(read, parts[part] if part else zipped(parts), ROUNDS // 5)


@pytest.mark.parametrize(
    "text",
    [
        'a: 2, 1\nb: 1, -1\n"é 1": 1e30, 2^9',
        "switch,even,odd\na,2,1\nb,'1,1.0\n",
        "a\t2\t1\nb\t1\t1\n",
        '{"flow": {"a": {"even": "2", "odd": 1}, "b": {"even": 1, "odd": "1"}}}',
    ],
)
def test_flow_files(text):
    a = DRAFT.instance()
    fuzz(lambda data: read_flow(data, a), text)


def test_switch_lines():
    fuzz(on_text(parse_lines), lines_of(DRAFT))


@pytest.mark.parametrize("text", ["12", "1,000,000", "2.5e3", "2^100", "3 × 10^20"])
def test_counts(text):
    def parse(typed):
        count = parse_count(typed)
        assert count >= 0 and parse_count(exact(count)) == count

    fuzz(on_text(parse), text)


def test_links():
    settings = Settings(phi=0.5, w={"a": "5"}, moves=[["a", "1"]], guesses=[{"a": "2"}])
    line = pack(Snapshot(replace(DRAFT, positions={}), settings, "two"))
    fuzz(on_text(unpack), line)

    def reopen(content):
        snapshot = unpack("1." + base64.urlsafe_b64encode(zlib.compress(content)).decode())
        assert unpack(pack(snapshot)).settings == snapshot.settings
        repr(snapshot.settings.w).encode()

    fuzz(reopen, zlib.decompress(base64.urlsafe_b64decode(line[2:] + "==")), 3 * ROUNDS)


def test_lesson_files(tmp_path):
    path = tmp_path / "1-lesson.txt"

    def read(data):
        path.write_bytes(data)
        chapter = lessons.read_lesson_file(path)
        (chapter.plays or chapter.questions[0].about).replay(Budget(5))
        task_of(chapter.questions[0]).key(Budget(5))

    shared = "title: T\ngraph: counter 3\nS: v2\nw: 5\nquestion: Q\n"
    for own in (
        "show: multi-run\norder: greedy\nanswer: F v2",
        "show: tarski\nsearch: fps\nanswer: fixed-point v2",
        "show: cycles\nabout: slide 4\nanswer: phi-size 0.2",
        "show: run\nanswer: count v1 odd",
    ):
        fuzz(read, shared + own, ROUNDS // 2)
