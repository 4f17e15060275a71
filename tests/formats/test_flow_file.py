import pytest

from arrival.draft import Draft
from arrival.errors import ArrivalError
from arrival.formats.flow_file import read_flow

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


@pytest.mark.parametrize("text", ['a,"1,000",999\nb,1,0,', "a: 1000, 999,\nb: 1, 0,"])
def test_commas_that_make_no_further_count(text):
    assert read_flow(text, A) == ((1000, 999, 1, 0), ())
