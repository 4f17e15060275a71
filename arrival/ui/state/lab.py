"""The state of one browser tab: its graph, undo history, settings and jobs."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from arrival.base.counts import exact
from arrival.base.errors import ArrivalError
from arrival.base.ids import new_id
from arrival.editing.draft import Draft
from arrival.instance import Instance
from arrival.jobs.session import SessionJobs
from arrival.scene.loading import lacks_layout, laid_out_as, laid_out_if_quick
from arrival.scene.stage import StageFeed
from arrival.teaching.student.view import StudentView
from arrival.ui.state.drawings import OwnDrawings
from arrival.ui.state.experiments import Experiments
from arrival.ui.state.followed_file import FileMark, FileVersion
from arrival.ui.state.lecture import Lecture
from arrival.ui.state.own_lessons import OwnLessons
from arrival.ui.state.settings import Settings, edges_of

_MOST_UNDOS = 200
_MOST_SWITCHES_KEPT = 200_000  # In all the drafts that undo holds, which bounds their memory.


@dataclass(frozen=True)
class OpenGraph:
    """The draft that is open in the lab, and where it came from. Undo brings one of these back."""

    draft: Draft  # The graph, its layout and S. Every result is derived from it.
    sample: str | None = None  # The sample that it still is.
    drawing: str | None = None  # Its id among the visitor's own graphs, which the browser keeps.
    notes: tuple[str, ...] = ()  # What the reader assumed.
    view: str = field(default_factory=new_id)  # The canvas fits the graph when this changes.
    layout: str = "auto"  # How vertices without a position get one.
    opening: str = field(default_factory=new_id)  # It stays the same through all edits.
    file: FileMark | None = None  # The version of the followed file that it began as.


class Lab:
    def __init__(self, draft: Draft, sample: str | None = None) -> None:
        self.graph = OpenGraph(laid_out_if_quick(draft), sample)
        self.undos: deque[OpenGraph] = deque(maxlen=_MOST_UNDOS)
        self.redos: list[OpenGraph] = []
        self.before: Draft | None = None  # The version before the last change, or a pinned one.
        self.drawings = OwnDrawings()
        self.settings = Settings()
        self.fragment: dict[str, str] | None = None  # Of the exercise's link, once it has come.
        self.lessons = OwnLessons()
        self.lecture = Lecture()
        self.experiments = Experiments()
        self.jobs = SessionJobs()
        self.stage = StageFeed(self.jobs.ask)
        self.student = StudentView(self.jobs.ask)
        self.preview = StudentView(self.jobs.ask, preview=True)  # Beside a lesson's form.
        self.error = ""  # Why the user's last action failed.
        self.notice = ""  # How what was opened differs from what was saved.
        self.launched: bool = False  # Whether the visit began with a file given to the launcher.
        self.taken_file: FileMark | None = None  # The last version of that file that was opened.
        self.declined_file: FileMark | None = None
        self.plugin_loads = 0  # See `PluginState.loads`. All results are from since then.
        self.query: dict[str, str] = {}  # The link that the visit was started with.
        self.newcomer = True  # Until they have opened Learn, or turn out to have been here before.
        self.next_page: str | None = None
        self.next_step: dict[str, str | bool] | None = None  # Where the player is to go, once.
        self.selected: dict[str, object] | None = None  # What the editor is to select, once.
        self.from_probe: int | None = None  # The step of the Tarski page that w came from.
        self._instance: tuple[Draft, Instance | None] | None = None

    @property
    def draft(self) -> Draft:
        return self.graph.draft

    @property
    def instance(self) -> Instance | None:
        """The terminating instance that the draft describes, or None while it has problems."""
        draft = self.draft
        if self._instance is None or self._instance[0] is not draft:
            self._instance = draft, None if draft.problems else draft.instance()
        return self._instance[1]

    def open(
        self,
        draft: Draft,
        sample: str | None = None,
        drawing: str | None = None,
        notes: Sequence[str] = (),
        file: FileMark | None = None,
    ) -> None:
        """Work on another graph."""
        self.settings = replace(self.settings)  # A caller may put the old ones back.
        self._advance(OpenGraph(laid_out_if_quick(draft), sample, drawing, tuple(notes), file=file))

    def take_file(self, version: FileVersion) -> None:
        """Open a version of the followed file. In the place of another, it keeps what it can."""
        graph, self.taken_file = self.graph, version.mark
        if graph.file is None or graph.draft.switches.keys().isdisjoint(version.draft.switches):
            self.open(version.draft, notes=version.notes, file=version.mark)
            return
        draft = laid_out_if_quick(version.in_place_of(graph.draft, graph.file))
        self._advance(
            replace(graph, draft=draft, drawing=None, notes=version.notes, file=version.mark)
        )

    def pin(self, before: Draft | None) -> None:
        """Compare with this version, whatever changes."""
        self.before, self.settings.pinned = before, before is not None

    def edit(self, draft: Draft, layout: str = "auto") -> None:
        """Change the graph, which makes it one of the visitor's own."""
        if draft == self.draft and draft.names == self.draft.names:
            return
        graph = self.graph
        if set(draft.S) <= set(graph.draft.S) and draft.S_chosen is None:
            draft = replace(draft, S_chosen=graph.draft.has_chosen_S)
        view = new_id() if lacks_layout(draft) else graph.view
        if graph.sample:  # Its description may no longer be true.
            name = f"{draft.name}, edited" if draft.name == graph.draft.name else draft.name
            draft = replace(draft, name=name, description="")
        drawing = graph.drawing or new_id()
        draft = laid_out_if_quick(draft, layout)
        self._advance(
            OpenGraph(draft, None, drawing, graph.notes, view, layout, graph.opening, graph.file)
        )

    def lay_out(self) -> None:
        """Give a large graph its missing positions, once a worker has found them."""
        if not lacks_layout(self.draft):
            return
        bare = replace(self.draft, S=())
        if found := self.jobs.ask("Laying out", laid_out_as, self.graph.layout, bare).value:
            draft = replace(self.draft, positions=found.positions)
            self._show(replace(self.graph, draft=draft, view=new_id()))

    def set_S(self, names: Iterable[str], undoable: bool = False, chosen: bool = True) -> None:
        """An S that is not `chosen` is a suggestion, which follows the graph as it changes."""
        S, draft = tuple(names), self.draft
        if set(S) != set(draft.S):
            graph = replace(self.graph, draft=replace(draft, S=S, S_chosen=chosen))
            (self._advance if undoable else self._show)(graph)
        elif chosen != draft.has_chosen_S:
            self._show(replace(self.graph, draft=replace(draft, S_chosen=chosen)))

    def choose_by_hand(self, names: Iterable[str]) -> None:
        self.settings.method = "hand"
        self.set_S(names, undoable=True)

    def select(self, names: Iterable[str]) -> None:
        self.selected = {"id": new_id(), "names": list(names)}

    def remove(self, drawing: str) -> None:
        """One that is open stays open, but is not the visitor's own until it is edited."""
        self.drawings.remove(drawing)
        if drawing == self.graph.drawing:
            self.graph = replace(self.graph, drawing=None)

    def bring_back(self, drawing: str) -> None:
        """Undo the removal of a drawing."""
        self.drawings.bring_back(drawing)
        if self.drawings.drafts.get(drawing) is self.draft:
            self.graph = replace(self.graph, drawing=drawing)

    def go_to_step(self, step: int, lattice: bool = False) -> None:
        self.next_step = {"id": new_id(), "step": exact(step), "lattice": lattice}

    def undo(self) -> None:
        if self.undos:
            self.redos.append(self.graph)
            self._return_to(self.undos.pop())

    def redo(self) -> None:
        if self.redos:
            self.undos.append(self.graph)
            self._return_to(self.redos.pop())

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Bad input becomes the message at the top of the page."""
        try:
            yield
        except ArrivalError as error:
            self.error = str(error)

    def _advance(self, graph: OpenGraph) -> None:
        self.undos.append(self.graph)
        while sum(len(old.draft.switches) for old in self.undos) > _MOST_SWITCHES_KEPT:
            self.undos.popleft()
        self.redos, self.error, self.notice = [], "", ""
        self._show(graph)

    def _return_to(self, graph: OpenGraph) -> None:
        self.settings.method = "hand"  # Or the method would choose S again.
        self._show(graph)

    def _show(self, graph: OpenGraph) -> None:
        self.settings.follow(self.draft, graph.draft, graph.opening != self.graph.opening)
        old, new = self.draft, graph.draft
        if edges_of(old) != edges_of(new) and not self.settings.pinned:
            is_apart = (
                graph.opening != self.graph.opening and not old.switches.keys() & new.switches
            )
            self.before = None if is_apart else old
        self.graph, self.from_probe = graph, None
        if graph.drawing:
            self.drawings.keep(graph.drawing, graph.draft)
