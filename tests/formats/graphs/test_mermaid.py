from dataclasses import replace

import pytest
from hypothesis import given, settings

from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.formats import cautions, left_out, read, write
from tests.formats.drafts import AWKWARD, awkward_drafts

SWITCHES = {"p": ("q", "d"), "q": ("p", "dbar")}


def assert_reads_back(draft):
    reading = read(write(draft, "mermaid").encode())
    kept = replace(draft, description="", S=(), positions={})
    assert (reading.draft, reading.draft.names, reading.notes) == (kept, draft.names, ())


@settings(max_examples=50)
@given(awkward_drafts())
def test_a_draft_reads_back_but_for_what_is_left_out(draft):
    assert_reads_back(draft)


def test_every_awkward_name_reads_back():
    names = (*AWKWARD, "end", "a --> b", "#35;", "`*x*`", "fa:fa-car", "%% x", "a\x01", "v0", "_")
    draft = Draft({v: (v, "1") for v in names}, "end", ("1", "2"), "".join(names), S=("end",))
    assert_reads_back(draft)
    assert left_out(draft, "mermaid") == ["S"]


@pytest.mark.parametrize(
    "text",
    [
        "graph TD; p-->q; p-->d; q-->p; q-->dbar",
        "flowchart LR\n p --> q & d\n q --> p & dbar",
        "p -->|odd| d\np -->|even| q\nq -- 1 --> dbar\nq -- 0 --> p",
        "flowchart\n p -.-> d\n p ==> q -. odd .-> dbar\n q ---> p",
        "graph LR\n p <--> q\n p --> d\n q --> dbar\n d ~~~ dbar",
        "graph LR\n p --> d\n p --> q --> p\n q --> dbar\n linkStyle 0,3 stroke-dasharray: 5 5",
        """---
title: Two
---
%%{init: {'theme': 'dark'}}%%
flowchart TB
  subgraph box [A box]
    direction LR
    B[/q/] --> A(["<b>p</b>"]):::big %% Back.
    B e1@-.-> D(((dbar)))
  end
  e1@{ animate: true }
  s(( )) --> A --> B
  A --> C@{ shape: circle, label: "#100;" }
  classDef big fill:#f9f,stroke:#333;
  click A "a;b"
""",
    ],
)
def test_flowcharts_as_people_write_them(text):
    reading = read(text)
    assert (reading.format, reading.draft.origin) == ("mermaid", "p")
    assert reading.draft.switches == SWITCHES


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("a --- b", "line 2 is undirected"),
        ("a -> b", "Line 2 is not a Mermaid node or link at '-> b'"),
        ("a --> b[f(x)]", "Line 2 .* double quotes"),
        ("a --> b\ngraph LR", "Line 3 starts a second flowchart"),
        ("a --> s\nsubgraph s\nb\nend", "Line 2 links the subgraph 's'"),
        ("a & " * 300 + "a --> " + "b & " * 300 + "b", "over 40,000 edges"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_flowchart_names_the_line(body, message):
    with pytest.raises(ArrivalError, match=message):
        read(f"graph LR\n{body}")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("graph LR\na-->o\no-->d", "Line 3 has 'o-->'.*Put a space after"),
        ("graph LR\na x--> d", "Line 2 has 'x-->'"),
        ("%% Mine\nstateDiagram-v2\np --> q : odd\nq -->|1| p", "state diagram.*flowchart"),
        ("[*] --> p\np --> q", "state diagram"),
    ],
)
def test_a_refusal_names_the_true_cause(text, message):
    with pytest.raises(ArrivalError, match=message):
        read(text, "mine.mmd")


def test_no_name_holds_the_keyword_that_mermaid_finds_even_in_quotes():
    draft = Draft({"a direction LR": ("d", "dbar")}, "a direction LR")
    assert_reads_back(draft)
    assert '"a direction#32;LR"' in write(draft, "mermaid")


def test_a_graph_that_mermaid_refuses_by_default_gets_a_caution():
    def loops(names):
        return Draft({v: (v, "d") for v in names}, names[0])

    names = [f"s{i}" for i in range(250)]
    assert cautions(loops(names[:249]), "mermaid") == cautions(loops(names), "dot") == []
    assert "has 501. Raise maxEdges" in cautions(loops(names), "mermaid")[0]
    assert "maxTextSize" in cautions(loops(["s" * 50_000]), "mermaid")[0]
