"""What the Experiments page holds, and how the browser keeps it."""

import json
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any, TypeVar

from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.experiments.plans import Row
from arrival.experiments.sources import Chain
from arrival.experiments.sweep import COLUMNS
from arrival.formats.native import instance_json
from arrival.ui.state.snapshot import deflated, inflated

OPEN_GRAPH = "open graph"
_MOST_KEPT = 700_000  # Characters. The drawings need the rest of the browser's storage.

T = TypeVar("T", "SweepForm", "Questions")
Given = dict[str, Draft | Chain]  # By the name that the rows have as their family.


@dataclass
class SweepForm:
    """Browser storage holds these fields by name, and those of `Questions`."""

    graphs: list[str] = field(default_factory=lambda: ["slide"])  # Families, and given ones.
    sizes: str = "8, 12, 16, 20, 24, 28, 32"
    methods: list[str] = field(default_factory=lambda: ["simulation", "phi+fps", "auto"])
    seeds: int = 3
    seconds: float = 1.0
    measures: list[str] = field(default_factory=list)
    y: str = "seconds"
    x: str = "n"
    bounds: bool = True
    fit: bool = True
    advice: str = ""


@dataclass
class Questions:
    asked: str = ""  # "grow", "true" or "hard".
    claim: str = "steps < 2^n"
    up_to: int = 4
    way: str = "Hunt"
    start: str = "random"
    aim: str = "steps"
    condition: str = "steps >= 20"


@dataclass
class Experiments:
    questions: Questions = field(default_factory=Questions)
    form: SweepForm = field(default_factory=SweepForm)
    offered: Given = field(default_factory=dict)  # Uploads and chains.
    swept: SweepForm | None = None  # The form as it was when the rows were asked for.
    used: Given = field(default_factory=dict)  # The graphs as they were then.
    rows: list[Row] = field(default_factory=list)
    starts: bool = field(default=False, compare=False)  # Whether the page is to run the form.
    is_kept_whole: bool = field(default=True, compare=False)

    def packed(self) -> str:
        """What is too large is left out: first the graphs, and then the rows."""
        whole: dict[str, Any] = {
            "questions": asdict(self.questions),
            "form": asdict(self.form),
            "swept": self.swept and asdict(self.swept),
            "rows": self.rows,
            "offered": {name: _written(given) for name, given in self.offered.items()},
            "used": {name: _written(given) for name, given in self.used.items()},
        }
        graphless: dict[str, Any] = whole | {"offered": {}, "used": {}}
        rowless: dict[str, Any] = graphless | {"rows": []}
        for content in (whole, graphless, rowless):
            if len(text := deflated(content)) <= _MOST_KEPT:
                break
        self.is_kept_whole = content is whole
        return text

    @classmethod
    def unpacked(cls, text: str) -> "Experiments":
        what = "The experiment that this browser kept"
        content = inflated(text, what)
        try:
            rows = [{str(key): str(cell) for key, cell in row.items()} for row in content["rows"]]
            offered, used = (
                {name: _read(given) for name, given in content[key].items()}
                for key in ("offered", "used")
            )
            return cls(
                _filled(Questions(), content["questions"]),
                _filled(SweepForm(), content["form"]),
                offered,
                content["swept"] and _filled(SweepForm(), content["swept"]),
                used,
                [row for row in rows if row.keys() >= {*COLUMNS}],
            )
        except (KeyError, TypeError, ValueError, AttributeError):
            raise ArrivalError(f"{what} is damaged.") from None


def _filled(usual: T, saved: dict[str, Any]) -> T:
    names = (each.name for each in fields(usual))
    fitting = {n: saved[n] for n in names if type(saved.get(n)) is type(getattr(usual, n))}
    return replace(usual, **fitting)


def _written(given: Draft | Chain) -> dict[str, Any]:
    if isinstance(given, Draft):
        return {"graph": json.loads(instance_json.write(given))}
    return _written(given.draft) | {"chain": [given.names, given.entry, given.onward]}


def _read(saved: dict[str, Any]) -> Draft | Chain:
    draft = instance_json.read(json.dumps(saved["graph"])).draft
    if "chain" not in saved:
        return draft
    names, entry, onward = saved["chain"]
    return Chain(draft, tuple(names), entry, tuple((tail, parity) for tail, parity in onward))
