from unittest.mock import MagicMock

import pytest

from arrival.base.budget import Budget
from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.jobs.outcome import Outcome, State
from arrival.jobs.session import JobRequest
from arrival.replay.search.replay import SearchReplay, search_replay
from arrival.ui.choose_s import advice
from arrival.ui.state.lab import Lab


@pytest.mark.parametrize(
    ("state", "size", "cause"),
    [(State.RUNNING, 20, "this search may take"), (State.STOPPED, 2, "Time ran out after 9")],
)
def test_a_vast_bound_and_a_time_limit_end_in_one_button(monkeypatch, state, size, cause):
    monkeypatch.setattr(advice, "st", st := MagicMock())
    monkeypatch.setattr(advice, "as_text", str)
    monkeypatch.setattr("arrival.jobs.session._first_try", Budget)
    a = generate("slide", 30)
    lab, S = Lab(Draft.of(a)), range(size)
    lab.set_S(a.named(S))
    replay = SearchReplay(a, S, "fps", False)
    replay.probes = 9
    advice.Advice(lab, a).on_search(JobRequest(search_replay, (), Outcome(state, replay)))
    assert cause in st.container().markdown.call_args.args[0]
    [button] = st.button.call_args_list
    button.kwargs["on_click"](*button.kwargs["args"])
    assert search_replay(a, lab.instance.S, lab.settings.search, False, Budget(20)).complete
    lab.undo()
    assert a.named(S) == lab.draft.S and lab.draft.has_chosen_S
