"""A comparison of two versions in plain words."""

from arrival.changes.comparing import Change, Edit, Versions
from arrival.changes.endings import Ending, Fate
from arrival.changes.overlay import Overlay
from arrival.flow import outflow
from arrival.instance import PARITIES
from arrival.replay.text import Text, amount, joined, say, shown_name


class ComparisonWords:
    def __init__(self, versions: Versions, overlay: Overlay) -> None:
        self._versions, self._overlay, self._names = versions, overlay, overlay.names

    def name(self, vertex: str | None) -> Text:
        if vertex is None:
            return ("nowhere",)
        return (shown_name(self._names, self._overlay.index[vertex]),)

    def summary(self) -> Text:
        versions = self._versions
        ends = (("Before", versions.before), ("After", versions.after))
        fates = (say("{when}: {fate}.", when=when, fate=self.fate(end)) for when, end in ends)
        return joined(filter(None, (self._runs(), *fates, *self._remarks())), " ")

    def fate(self, ending: Ending) -> Text:
        steps, at = amount(ending.steps, "step"), self.name(ending.vertex)
        if ending.fate is Fate.ENDLESS:
            return say("it never ends, as no way leads out from {at}", at=at)
        if ending.fate is not Fate.STUCK:
            return say("{fate} in {steps}", fate=ending.fate.value, steps=steps)
        if ending.last_edge is None:
            return ("unfinished, with no origin",)
        lack = "unfinished: after {steps}, the train finds no {parity} edge at {at}"
        return say(lack, steps=steps, parity=PARITIES[ending.last_edge % 2], at=at)

    def change(self, change: Change) -> Text:
        """What became of `change.switch`, without its name."""
        if change.parity is None:
            return ("even and odd swapped" if change.edit is Edit.SWAPPED else change.edit.value,)
        words = {
            Edit.ADDED: "{parity} edge to {new} added",
            Edit.REMOVED: "{parity} edge to {old} removed",
            Edit.RETARGETED: "{parity} edge to {new}, not {old}",
        }[change.edit]
        if change.old == change.new:
            words = "{parity} edge to {new}, which has another role"
        old, new = self.name(change.old), self.name(change.new)
        return say(words, parity=PARITIES[change.parity], old=old, new=new)

    def _runs(self) -> Text:
        versions = self._versions
        before, after = versions.before.draft, versions.after.draft
        if before.switches and after.switches and not before.switches.keys() & after.switches:
            return ("The graphs have no switch's name in common, so their runs share no step.",)
        if versions.joint is None:
            if before.origin is None or after.origin is None:
                return ()
            old, new = self.name(before.origin), self.name(after.origin)
            words = "The origin was {old}, and is now {new}, so the runs share no step."
            return say(words, old=old, new=new)
        if (at := versions.parts_at) is not None:
            return self._parting(at, versions.shared_steps or 0, versions.joint)
        if not versions.changes:
            return ("The switches and their edges are the same.",)
        return ("The train takes no changed edge, so the runs are the same.",)

    def _parting(self, at: str, steps: int, joint: Ending) -> Text:
        before, after = self._versions.before.draft, self._versions.after.draft
        start = say("The runs agree for {n}. Then at", n=amount(steps, "step"))
        start = start if steps else ("The runs part at once. At",)
        if at not in before.switches or at not in after.switches:
            now = "ended, and now goes on" if at in after.switches else "went on, and now ends"
            return say("{start} {at}, the train {now}.", start=start, at=self.name(at), now=now)
        parity = (outflow(joint.flow, joint.draft.names.index(at)) - 1) % 2
        return say(
            "{start} {at}, the train went {old}, and now goes {new}.",
            start=start,
            at=self.name(at),
            old=self._towards(before.switches[at][parity]),
            new=self._towards(after.switches[at][parity]),
        )

    def _towards(self, head: str | None) -> Text:
        return self.name(head) if head is None else ("to ", *self.name(head))

    def _remarks(self) -> list[Text]:
        versions, remarks = self._versions, []
        before, after = versions.before.draft, versions.after.draft
        if before.destinations == after.destinations[::-1]:
            remarks.append(say("The destinations have changed roles."))
        whole = [change.edit for change in versions.changes if change.parity is None]
        if before.switches.keys() & after.switches:
            counts = ((whole.count(edit), edit.value) for edit in (Edit.ADDED, Edit.REMOVED))
            told = [(*amount(n, "switch", "switches"), f" {done}") for n, done in counts if n]
            remarks.append(say("With {told}.", told=joined(told, " and ")) if told else ())
        for when, ending in (("earlier", versions.before), ("later", versions.after)):
            edges = (head for heads in ending.draft.switches.values() for head in heads)
            if ending.fate is not Fate.STUCK and None in edges:
                remarks.append((f"The {when} graph is unfinished, but not on the train's way.",))
        return remarks
