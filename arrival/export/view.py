"""What an export shows: a graph, and the whole picture at each step of its replay."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from arrival.base.budget import Budget
from arrival.base.counts import counted, parse_count
from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.replay.frames import Frame, Json, Replay
from arrival.replay.text import plain
from arrival.scene.build import MAX_DRAWN, scene_of
from arrival.scene.layout import placed
from arrival.scene.measures import M
from arrival.scene.names import LETTERING, TAG, Lettering, LongName, long_names
from arrival.scene.shading import Shading
from arrival.scene.shapes import Scene


@dataclass(frozen=True)
class View:
    draft: Draft
    replay: Replay | None = None
    marks: Json = field(default_factory=dict)  # As the canvas gets them.
    extra: Json = field(default_factory=dict)  # The same.
    panels: tuple[str, ...] = ("graph",)  # Of a picture; see `panels/choice.py`.
    opening: Json = field(default_factory=dict)  # What is on screen; see `player/exported.js`.

    @property
    def has_panels(self) -> bool:
        """Whether a picture holds anything but the graph."""
        return self.panels != ("graph",)

    def opens_at(self, steps: range) -> int:
        """The place in `steps` of the step on screen. Without one, a file opens at its start."""
        step = parse_count(self.opening.get("step", "0"))
        return steps.index(step) if step in steps else 0

    def scene(self) -> Scene:
        check_drawable(self.draft)
        return scene_of(placed(self.draft))

    def pictures(self, steps: range, budget: Budget) -> Iterator[Frame]:
        """Frames that hold everything, not only what changed. Without a replay there is one."""
        if self.replay is None:
            counts = {e: _signed(count) for e, count in self.marks.get("counts") or ()}
            yield Frame((), counts=counts, marks={"bare": not counts, "still": True} | self.marks)
            return
        whole = nothing = Frame(())
        for i, frame in enumerate(islice(self.replay.frames(steps[0], budget), len(steps))):
            whole = replace(
                frame,
                counts={**whole.counts, **frame.counts},
                trains={**whole.trains, **frame.trains},
                switches={**whole.switches, **frame.switches},
                marks=self.marks | frame.marks,
            )
            yield whole
            budget.status = counted(i + 1, "step")
            budget.check()
        if whole is nothing:
            raise step_not_found()

    def picture(self, steps: range, budget: Budget) -> Frame:
        return next(self.pictures(steps, budget))


def step_not_found() -> ArrivalError:
    """A replay that is not complete may end before the step that was asked for."""
    return ArrivalError("That step has not been found. Choose an earlier one.")


def check_drawable(draft: Draft) -> None:
    if len(draft.switches) > MAX_DRAWN:
        raise ArrivalError(
            f"The graph has {len(draft.switches):,} switches, and a picture holds up to "
            f"{MAX_DRAWN:,}. Export a table instead."
        )


def caption(picture: Frame) -> str:
    return ". ".join(filter(None, (plain(picture.verdict), plain(picture.say))))


def pointed(picture: Frame, edge: int) -> bool:
    """Whether a switch is shown pointing to this edge."""
    shown = not picture.marks.get("bare") and not picture.marks.get("still")
    return shown and edge >= 0 and picture.switches.get(edge // 2, 0) == edge % 2


def has_count(picture: Frame, edge: int) -> bool:
    """Whether an edge's count is shown. With the mark "sparse", a zero is not."""
    is_idle = picture.marks.get("sparse") and not picture.counts.get(edge)
    return not picture.marks.get("bare") and not is_idle


def lit_edges(picture: Frame) -> set[int]:
    return {edge for edge, trains in picture.moves if trains} | set(picture.marks.get("edges", ()))


def words_at(picture: Frame, *kinds: str) -> Mapping[int, str]:
    """The marks of these kinds that put a word beside a vertex or an edge."""
    return {id_: word for kind in kinds for id_, word in picture.marks.get(kind, ())}


def names_in(
    scene: Scene, pictures: Sequence[Frame], lettering: Lettering = LETTERING
) -> dict[int, LongName]:
    """The places of the long names: the same in all the pictures, or they would jump."""
    return long_names(scene, _badges(scene, pictures), lettering)


def _badges(scene: Scene, pictures: Sequence[Frame]) -> Iterator[complex]:
    """Where any of the pictures has waiting trains or a word beside a vertex."""
    tagged = {v for p in pictures for v in words_at(p, "tags", "faulty")}
    for vertex in scene.vertices:
        if any(p.trains.get(vertex.id) for p in pictures):
            yield vertex.badge_at
        if vertex.id in tagged:
            yield vertex.at + TAG


def shading_of(scene: Scene, picture: Frame, scale: float = 1) -> Shading | None:
    """As on the canvas: always from afar, and from near on request or for a large graph."""
    marks = picture.marks
    wanted = scale < M.readable_scale or marks.get("shaded", len(scene.vertices) > M.most_plain)
    return Shading.of(scene, picture.counts) if wanted and not marks.get("bare") else None


def _signed(count: str) -> int:
    return -parse_count(count[1:]) if count.startswith("-") else parse_count(count)
