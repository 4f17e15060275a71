"""The range that an export starts with holds the step that is on screen."""

from types import SimpleNamespace

from hypothesis import given
from hypothesis import strategies as st

from arrival.export import EXPORTS, steps_at

RANGES = [name for name, export in EXPORTS.items() if export.most_steps > 1]


@given(st.sampled_from(RANGES), st.integers(0, 40), st.integers(0, 40), st.integers(1, 20))
def test_the_range_holds_the_step(name, step, after, length):
    known = step + after
    first, last = steps_at(SimpleNamespace(known=known), name, step, length)
    assert 0 <= first <= step <= last <= known
    if EXPORTS[name].is_picture and after:
        assert (first, last) == (step, min(known, step + length - 1))
    else:
        assert last - first + 1 == min(length, known + 1)
