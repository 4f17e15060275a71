"""Streamlit starts a tab's next script run before the last one has stopped."""

import threading
from unittest.mock import MagicMock

from arrival.base.installation import FILE_VARIABLE
from arrival.ui import shell
from arrival.ui.canvas import component
from arrival.ui.common import following


def test_a_save_is_taken_in_only_after_the_browsers_message(monkeypatch, tmp_path):
    (file := tmp_path / "depot.txt").write_text("a: a, d\n")
    monkeypatch.setenv(FILE_VARIABLE, str(file))
    lab, order = shell._first_lab(), []
    other_run = threading.Thread(target=following.follow_saves, args=[lab])
    monkeypatch.setattr(following, "_take_file", lambda *_: order.append("save"))
    monkeypatch.setattr(following, "_watch", lambda _: None)
    queue = {"visit": "v", "entries": [{"number": 1, "type": "restore"}]}
    state = {"connection": component._Connection("v"), "player": {"queue": queue}}
    monkeypatch.setattr(component, "st", MagicMock(session_state=state))
    monkeypatch.setattr(component, "typing_heard", int)
    monkeypatch.setattr(component, "mount_script", lambda *arguments: arguments[-1]())

    def restore(_):
        other_run.start()
        other_run.join(0.2)
        order.append("restore")

    component.mount(lab, {}, {"restore": restore})
    other_run.join()
    assert order == ["restore", "save"]
