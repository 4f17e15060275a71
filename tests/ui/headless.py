"""The whole app without a browser, for rules that Python alone decides."""

from streamlit.testing.v1 import AppTest

from arrival.base.budget import Budget
from arrival.base.installation import app_directory


def visit(monkeypatch, **query):
    """The app after its first run. Each job ends within the run that asks for it."""
    monkeypatch.setattr("arrival.jobs.session._first_try", Budget)
    # From its file, AppTest would find pages/ beside it, and run each page without the shell.
    script = (app_directory() / "app.py").read_text(encoding="utf-8")
    app = AppTest.from_string(script, default_timeout=120)
    app.query_params.update(query)
    assert not app.run().exception
    return app


def go(app, page):
    """Run that page, with what was set or clicked."""
    assert not app.switch_page(str(app_directory() / "pages" / f"{page}.py")).run().exception


def labelled(widgets, label):
    (widget,) = (widget for widget in widgets if widget.label == label)
    return widget


def shown(elements):
    """The text of these elements, without the escapes of Markdown."""
    return "\n".join(element.value for element in elements).replace("\\", "").replace("\u2060", "")
