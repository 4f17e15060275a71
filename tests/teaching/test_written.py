"""One rule reads every answer."""

from random import Random

import pytest

from arrival.base.errors import ArrivalError
from arrival.formats.native.flow_file import flow_lines
from arrival.teaching.kinds.written import counts_in, pairs_in
from tests.export.awkward import AWKWARD
from tests.teaching.student.tab import COUNTER, Tab

SIGNED = '{"origin":"a","destinations":["-1","1"],"switches":{"a":{"even":"-1","odd":"1"}}}'
TWO = "a -> b, dbar; b -> a, d"


@pytest.mark.parametrize(
    ("graph", "answer", "right", "wrong", "unread"),
    [
        (COUNTER, "F at 5", ["(6)", "6.", "[6]", " 6", "{6}."], ["7"], ["-6", "6, 6", "x"]),
        (
            "counter 9",
            "steps",
            ["1,022.", "1 022", "(1022)", "+1022"],
            ["2^10"],
            ["-1022", "1.022"],
        ),
        (SIGNED, "destination", ["-1", "−1", "(-1).", "YES"], ["1", "no"], ["a", "-1, 1", "2"]),
        (TWO, "destination", ["D bar", "d̄", "d-bar", "NO", "No, dbar."], ["d", "Yes"], ["maybe"]),
        (TWO, "next 3", ["b a d̄", "[B, a, dbar].", "b → a->dbar,"], ["b; a; d"], ["b, a", "b a x"]),
    ],
)
def test_an_answer_is_right_wrong_or_no_try(graph, answer, right, wrong, unread):
    more = "S: v1\n" * (graph == COUNTER)
    for tone, answers in (("right", right), ("wrong", wrong), ("error", unread)):
        for given in answers:
            tab = Tab.asking(answer, graph=graph, more=more)
            assert (tab.check(given), tab.work.missed) == (tone, tone == "wrong"), given


@pytest.mark.parametrize(
    "text", ["0 1", "[0, 1]", "(0;1).", "0,1", " 0 ,  1, ", "{0 1}", "0 -> 1", "0e3, 2 ^ 0"]
)
def test_two_counts_however_they_are_parted(text):
    assert counts_in(text, 2) == (0, 1)


def test_counts_may_group_their_digits():
    for text in ("1,000, 2", "(1,000; 2)", "1,000 2", "1 000, 2", "1000,2"):
        assert counts_in(text, 2) == (1000, 2)
    with pytest.raises(ArrivalError, match="Give 2 counts"):
        counts_in("1,000,999", 2)


@pytest.mark.parametrize(
    "line", ["{v}: {e} {o}", "{v}: ({e}, {o})", "{v} {e} {o}", "{v}:[{e};{o}]."]
)
@pytest.mark.parametrize("gap", ["\n", "\r\n\n"])
def test_flows_moves_and_probes_are_read_alike(line, gap):
    def lines(*rows):
        return gap.join(line.format(v=v, e=even, o=odd) for v, even, odd in rows)

    assert Tab.asking("flow").check(lines(("v1", 4, 4), ("V2", 2, 2), ("v3", 1, 1))) == "right"
    assert Tab.asking("multi-run at 7").check(lines(("v2", 2, 1), ("v3", 1, 0))) == "right"
    tab = Tab.asking("find-fixed-point", graph=TWO, more="S: a, b\n")
    assert tab.check(gap.join(["0 1", "[0, 1]", "(2, 1)."])) == "right"
    assert len(tab.question["table"]["rows"]) == 2


def test_a_flow_may_stand_on_one_line_or_in_a_table():
    for given in ("v1: 4, 4; v2: 2, 2; v3: 1, 1", "switch,even,odd\nv1,4,4\nv2,2,2\nv3,1,1"):
        assert Tab.asking("flow").check(given) == "right"
    assert (
        "'v1' has counts already" in Tab.asking("flow").do("write", given="v1: 1 1\nv1: 1 1").told
    )


def test_awkward_names_come_back_from_the_lines_of_a_flow():
    x = [Random(edge).randrange(10**6) for edge in range(2 * AWKWARD.n)]
    pairs = [(v, x[2 * v], x[2 * v + 1]) for v in range(AWKWARD.n)]
    assert pairs_in(flow_lines(AWKWARD, x), AWKWARD) == pairs
