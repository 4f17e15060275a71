"""The choices that a visitor makes on the pages."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from arrival.base.arguments import MAX_SEED
from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.orders import ORDERS
from arrival.own.registry import is_method_name
from arrival.replay.comparison import COUNTS
from arrival.replay.multirun import BY_HAND
from arrival.replay.reasons import REASONS
from arrival.sets import SETS, offered_sets
from arrival.tarski import SEARCHES

MAX_GUESSES = 200
MAX_MOVES = 1_000
MAX_ENTRIES = 8
PROBE_BY_HAND = "hand"
NO_FLOW = "none"  # The user has emptied the box.

# The settings that are made for one thing, and start afresh with another. All others are the
# visitor's preferences. "graph" is the one that was opened, and "edges" is its state after an edit.
_OF_W = ("moves", "finish")
_OF_SEARCH = ("inside",)
_OF_S = (*_OF_W, *_OF_SEARCH, "guesses")
OF_BENCH = ("testing", "part", "trains", "train", "expected")
_MADE_FOR = {
    "w": _OF_W,
    "search": _OF_SEARCH,
    "uniform_cap": _OF_SEARCH,
    "S": _OF_S,
    "edges": _OF_S,
    "graph": (*_OF_S, "method", "phi", "w", "tau", "fitted", "flow", "trying", *OF_BENCH),
}


@dataclass
class Settings:
    """Links and browser storage hold these fields by name: keep the names and their meanings."""

    method: str = "hand"  # How S is chosen: "hand", or a name in `sets.SETS`.
    phi: float | None = None  # None is the paper's choice.
    w: dict[str, str] = field(default_factory=dict)  # As typed, by vertex.
    order: str = "greedy"
    seed: int = 0
    moves: list[list[str]] = field(default_factory=list)  # By hand: [vertex, τ].
    tau: str = ""  # Of the next move by hand, as typed.
    finish: bool = False  # Whether the greedy order goes on after those moves.
    inside: int = 0  # The probe that the user stepped into, if any.
    search: str = "fps"  # A name in `tarski.SEARCHES`, or `PROBE_BY_HAND`.
    guesses: list[dict[str, str]] = field(default_factory=list)  # By hand: each w, by vertex.
    uniform_cap: bool = False
    fitted: bool = False  # Whether w and the search have been set to suit a suggested S.
    explain: bool = False  # Whether the Choose S page steps through its reasons.
    trying: bool = False  # Whether it measures every small set.
    flow_source: str = "run"  # What Verify starts from: "run", "search", "zero" or `NO_FLOW`.
    hide_verdict: bool = False  # On the Graph page.
    chapter: int = 0  # Of the first release's chapters, from 0. It counts while `topic` is empty.
    topic: str = ""  # The address of the Learn page's chapter.
    flow: str = ""  # As typed on the Verify page.
    why: str = ""  # The name in `REASONS` of the reason that is open, if any.
    debugging: str = "versions"  # What the page Compare shows: "versions" or "flips".
    pinned: bool = False  # Whether its Before stays when the graph changes.
    counts: str = "after"  # What its edges show: a key of `comparison.COUNTS`.
    testing: bool = False  # Whether the Graph page shows its test bench.
    part: list[str] = field(default_factory=list)  # The switches on that bench.
    trains: dict[str, str] = field(default_factory=dict)  # As typed there, by entry.
    train: str = ""  # The one that is asked for there, as typed.
    expected: str = ""  # Of the part, as typed.

    @property
    def automatic_search(self) -> str:
        """The chosen search, or the one to beat while the user probes by hand."""
        return "fps" if self.search == PROBE_BY_HAND else self.search

    def choose(self, name: str, value: object) -> None:
        """Set w, the search or the caps, and drop what was made for the old value."""
        if getattr(self, name) != value:
            setattr(self, name, value)
            self._outdate(name)

    def follow(self, old: Draft, new: Draft, is_another: bool) -> None:
        """Drop what was made for `old` and does not hold for `new`. A title or a layout is free."""
        if is_another or edges_of(old) != edges_of(new):
            self._outdate("graph" if is_another else "edges")
            # These two are no choice of a method, but stand for work that is now gone.
            if self.search == PROBE_BY_HAND:
                self.search = Settings.search
            if self.flow_source == NO_FLOW:
                self.flow_source = Settings.flow_source
        elif set(old.S) != set(new.S):
            self._outdate("S")

    def _outdate(self, changed: str) -> None:
        fresh = Settings()
        for name in _MADE_FOR[changed]:
            setattr(self, name, getattr(fresh, name))


def edges_of(draft: Draft) -> tuple[object, ...]:
    """All of a draft that its runs depend on, as plain values."""
    return dict(draft.switches), draft.origin, draft.destinations


def _is_move(value: object) -> bool:
    return isinstance(value, list) and list(map(type, value)) == [str, str]


def _is_guess(value: object) -> bool:
    return isinstance(value, dict) and all(type(w) is str for w in value.values())


_VALID: Mapping[str, Callable[[object], bool]] = {
    "method": lambda value: value in ("hand", *offered_sets()),
    "phi": lambda value: value is None or (isinstance(value, float) and 0.01 <= value <= 0.99),
    "w": _is_guess,
    "order": lambda value: value in (*ORDERS, BY_HAND),
    "moves": lambda value: isinstance(value, list) and all(map(_is_move, value)),
    "tau": lambda value: isinstance(value, str),
    "finish": lambda value: isinstance(value, bool),
    "inside": lambda value: type(value) is int and value >= 0,
    "seed": lambda value: type(value) is int and 0 <= value <= MAX_SEED,
    "search": lambda value: value in (*SEARCHES, PROBE_BY_HAND),
    "guesses": lambda value: isinstance(value, list) and all(map(_is_guess, value)),
    "fitted": lambda value: isinstance(value, bool),
    "explain": lambda value: isinstance(value, bool),
    "flow_source": lambda value: value in ("run", "search", "zero", NO_FLOW),
    "chapter": lambda value: type(value) is int and value >= 0,
    "why": lambda value: value in ("", *REASONS),
    "debugging": lambda value: value in ("versions", "flips"),
    "pinned": lambda value: isinstance(value, bool),
    "counts": lambda value: value in [*COUNTS],
    "trying": lambda value: isinstance(value, bool),
    "testing": lambda value: isinstance(value, bool),
    "part": lambda value: isinstance(value, list) and all(type(name) is str for name in value),
    "trains": lambda value: (
        isinstance(value, dict) and _is_guess(value) and len(value) <= MAX_ENTRIES
    ),
    "train": lambda value: isinstance(value, str),
    "expected": lambda value: isinstance(value, str),
    "topic": lambda value: isinstance(value, str),
    "flow": lambda value: isinstance(value, str),
    "hide_verdict": lambda value: isinstance(value, bool),
    "uniform_cap": lambda value: isinstance(value, bool),
}


def missing_methods(saved: Mapping[str, object]) -> dict[str, str]:
    """By setting, the names that a plug-in may have registered where they were saved."""
    return {
        setting: name
        for setting, known in (("method", SETS), ("search", SEARCHES))
        if isinstance(name := saved.get(setting), str)
        and name not in ("hand", *known)
        and is_method_name(name)
    }


def stand_ins(missing: Mapping[str, str]) -> str:
    """Tells what takes the place of the `missing_methods`."""
    told = {
        "method": "This server has no rule {} for S, so S stays as it was saved.",
        "search": f"This server has no search {{}}, so {SEARCHES[Settings.search].phrase} is used.",
    }
    sentences = [told[setting].format(quoted(name)) for setting, name in missing.items()]
    how = "Whoever starts it can add a method with --plugin."
    return " ".join([*sentences, how]) if missing else ""


def settings_from(saved: Mapping[str, object]) -> Settings:
    """What is not saved keeps its default, and so does a method that is missing here."""
    settings, missing = Settings(), missing_methods(saved)
    for name, most in (("moves", MAX_MOVES), ("guesses", MAX_GUESSES)):
        if isinstance(made := saved.get(name), list) and len(made) > most:
            raise ArrivalError(f"It has more than {most:,} {name} by hand, which is the limit.")
    for name, value in saved.items():
        if name in missing:
            continue
        if name not in _VALID or not _VALID[name](value):
            raise ArrivalError(f"The setting {quoted(name)} is unknown, or has an unknown value.")
        setattr(settings, name, value)
    return settings
