"""The Text tab: the text says all that decides the verdict."""

import pytest
from hypothesis import given, settings

from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.formats import read
from arrival.formats.tables.retyped import retyped, text_of
from tests.formats.drafts import awkward_drafts

OPEN = Draft({"a": ("a", "b"), "b": ("a", "d")}, "a", S=("a",), positions={"a": (1, 2)})


@settings(max_examples=50)
@given(awkward_drafts())
def test_unchanged_text_changes_nothing(draft):
    again = retyped(draft, text_of(draft))
    assert (again.switches, again.origin) == (draft.switches, draft.origin)
    assert (again.destinations, again.S) == (draft.destinations, draft.S)


@pytest.mark.parametrize("ends", [("d", "dbar"), ("dbar", "d"), ("x", "y")])
@pytest.mark.parametrize(
    "text",
    [
        "s: dbar, a\na: d, s",
        "# origin: b\na: d, b\nb: dbar, a",
        "a: Fail, Success",
        "a: NO, YES",
        "# destinations: y, x\na: x, y",
    ],
)
def test_new_text_means_what_it_means_in_a_file(ends, text):
    draft = retyped(Draft({"a": ends, "b": ends}, "a", ends), text)
    assert draft == read(text).draft


@pytest.mark.parametrize("name", ["d̄", "d_bar", "\\bar{d}"])
def test_another_spelling_of_a_destination_makes_no_switch(name):
    assert retyped(OPEN, f"a: {name}, d").switches == {"a": ("dbar", "d")}


def test_a_renamed_origin_keeps_its_role_and_its_place():
    draft = retyped(OPEN, "z: z, b\nb: z, d")
    assert (draft.origin, draft.S, draft.positions) == ("z", ("z",), {"z": (1, 2)})
    assert retyped(OPEN, "# origin: b\na: a, y\ny: a, d").origin == "y"


def test_an_origin_that_is_no_switch_is_refused():
    with pytest.raises(ArrivalError, match="names 'q', which is not a switch"):
        retyped(OPEN, "# origin: q\na: a, d")
