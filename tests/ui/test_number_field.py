"""A wrong number is never replaced by an earlier one."""

from types import SimpleNamespace

import pytest
from streamlit.testing.v1 import AppTest


def page():
    import streamlit as st

    from arrival.ui.common.number_field import NumberField, all_right

    form = st.session_state["form"]
    fields = (
        NumberField.of(form, "n", "Switches", 1, 60).show(),
        NumberField("seconds", "Seconds", 0.1, 60.0, 1.0).show(),
    )
    st.session_state["used"] = [field.read() for field in fields] if all_right(*fields) else None


@pytest.fixture
def app():
    app = AppTest.from_function(page, default_timeout=60)
    app.session_state["form"] = SimpleNamespace(n=8)
    return app.run()


def test_a_wrong_number_stays_in_its_field_and_nothing_is_used(app):
    for i, right, texts, advice in [
        (0, "6e1", ["100", "0", "-3", "2.5", "1e400", "x", ""], "a whole number from 1 to 60"),
        (1, "0.5", ["0.01", "nan", "inf", ""], "a number from 0.1 to 60"),
    ]:
        for text in texts:
            app.text_input[i].set_value(text).run()
            assert (app.session_state["used"], app.text_input[i].value) == (None, text)
            assert advice in app.error[0].value.replace("\\", "")
        app.text_input[i].set_value(right).run()
    assert (app.session_state["used"], app.session_state["form"].n) == ([60, 0.5], 60)


def test_a_value_that_changed_elsewhere_replaces_a_wrong_one(app):
    app.text_input[0].set_value("100").run()
    app.session_state["form"].n = 5
    assert (app.run().text_input[0].value, app.session_state["used"]) == ("5", [5, 1.0])
