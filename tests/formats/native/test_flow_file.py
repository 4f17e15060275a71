import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.export import View, render
from arrival.formats.native.flow_file import flow_lines, read_flow
from arrival.instance import Instance
from tests.formats.drafts import awkward_names

A = Draft({"a": ("a", "b"), "b": ("d", "dbar")}, "a").instance()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("switch,even,odd\na,1,000,999", "Line 2 has 4 cells, not 3"),
        ("a,1,1\nb,1,000,999", "Line 2 has 4 cells, not 3"),
        ("a,1,1\nb,1", "Line 2: The odd count of 'b' is empty"),
    ],
)
def test_a_long_or_short_row_is_named(text, message):
    with pytest.raises(ArrivalError, match=message):
        read_flow(text, A)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty. Save the flow"),
        (b"\x89PNG\0\1", "not text. Save the flow"),
        ("hello", "Line 1 does not start with a name and a colon.*odd count"),
        ("a: 1, 1\nb: 1, 0, 5", "Line 2 gives 'b' more than two counts"),
        ("a: 1, 1\na: 1, 1", "Line 2: 'a' has counts already"),
        ('{"origin": "a", "switches": {}}', "a graph, not a flow"),
    ],
)
def test_a_bad_flow_gets_advice_about_flows(data, message):
    with pytest.raises(ArrivalError, match=message):
        read_flow(data, A)


@pytest.mark.parametrize("text", ['a,"1,000",999\nb,1,0,', "a: 1000, 999,\nb: 1, 0,"])
def test_commas_that_make_no_further_count(text):
    assert read_flow(text, A) == ((1000, 999, 1, 0), ())


def chain(names):
    n = len(names)
    return Instance((*names, "the end", "no end"), tuple((v + 1, n + 1) for v in range(n)))


PIECES = st.sampled_from([*',;|\t:"\\# a1', "->", "even", "odd", ";even;odd;"])
NAMES = awkward_names | st.lists(PIECES, max_size=5).map("".join)


@given(st.lists(NAMES, min_size=1, max_size=3, unique=True), st.integers(-9, 10**30))
@example(["Bern, Gleis 1", "b"], 2)
@example(["a", '";even;odd;"'], 2)
def test_what_we_write_reads_back(names, start):
    a = chain(names)
    x = tuple(range(start, start + 2 * a.n))
    assert read_flow(flow_lines(a, x), a) == (x, ())
    view = View(Draft.of(a), marks={"counts": list(enumerate(map(str, x)))})
    assert read_flow(render(view, "flow", 0, 0, Budget()), a) == (x, ())


@pytest.mark.parametrize("header", ["switch,even,odd\n", ""])
@pytest.mark.parametrize("name", ["#1", "# 1", "// 1", "Depot # 1"])
def test_a_name_as_a_spreadsheet_saves_it(header, name):
    text = f"{header}{name},2,1 # Mine\n# b,5,5\nb,1,0"
    assert read_flow(text, chain([name, "b"])) == ((2, 1, 1, 0), ())
