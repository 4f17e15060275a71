"""All that follows a visitor from page to page."""

import secrets
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from arrival.draft import Draft
from arrival.instance import Instance
from arrival.scene.build import MAX_DRAWN
from arrival.scene.layout import placed
from arrival.work.desk import Desk


@dataclass
class Settings:
    method: str = "hand"  # How S is chosen: "hand", or a name in `sets.METHODS`.
    phi: float | None = None  # None is the paper's choice.
    w: dict[str, str] = field(default_factory=dict)  # As typed, by vertex.
    order: str = "greedy"
    seed: int = 0
    search: str = "fps"
    uniform_cap: bool = False


class Lab:
    """The draft holds the graph, its layout and S. Every result is derived from it."""

    def __init__(self, draft: Draft, sample: str | None = None) -> None:
        self.settings = Settings()
        self.desk = Desk()
        self.error = ""  # Why the user's last action failed.
        self.next_page: str | None = None
        self.from_probe: int | None = None  # The step of the Tarski page that w came from.
        self._instance: tuple[Draft, Instance | None] | None = None
        self.open(draft, sample)

    def open(self, draft: Draft, sample: str | None = None, notes: Sequence[str] = ()) -> None:
        """Work on another graph."""
        self.draft = placed(draft) if len(draft.switches) <= MAX_DRAWN else draft
        self.sample = sample
        self.notes = tuple(notes)  # What the reader assumed.
        self.view = secrets.token_hex(4)  # The canvas fits the graph when this changes.
        self.settings = replace(self.settings, method="hand", phi=None, w={})
        self.error, self.from_probe = "", None

    def edit(self, draft: Draft) -> None:
        """Change the current graph."""
        self.draft, self.sample, self.from_probe = draft, None, None

    def set_S(self, names: Iterable[str]) -> None:
        S = tuple(names)
        if set(S) != set(self.draft.S):
            self.draft, self.from_probe = replace(self.draft, S=S), None

    @property
    def instance(self) -> Instance | None:
        """The terminating instance that the draft describes, or None while it has problems."""
        draft = self.draft
        if self._instance is None or self._instance[0] is not draft:
            self._instance = draft, None if draft.problems else draft.instance()
        return self._instance[1]
