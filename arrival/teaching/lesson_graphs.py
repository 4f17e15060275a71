"""What follows `graph:` or `about:` in a lesson: a sample, a family, a file or the graph itself."""

import json
import os
import re
from dataclasses import dataclass, replace
from pathlib import Path

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.families import FAMILIES, generate
from arrival.formats import read, read_file, write
from arrival.instance import MAX_VERTICES, Instance
from arrival.sets import choose
from arrival.teaching.samples import samples


@dataclass(frozen=True)
class Generated:
    """As in `slide 8`, or `slide 8 with 2 in S`."""

    family: str
    n: int
    in_S: int | None = None

    @property
    def words(self) -> str:
        return f"{self.family} {self.n}" + ("" if self.in_S is None else f" with {self.in_S} in S")

    @property
    def own_example(self) -> Instance | None:
        """The first graph of a user's family, whose n need not count switches."""
        family = FAMILIES.get(self.family)
        return generate(self.family, self.n) if family and family.is_own else None

    @property
    def switches(self) -> int:
        return a.n if (a := self.own_example) else self.n

    def first(self) -> Draft:
        """The one that a chapter shows, with its traps as S."""
        a = generate(self.family, self.n)
        S = choose(a, "traps").S or (a.origin,)
        return Draft.of(replace(a, S=S[: self.in_S]))


def family_in(words: str) -> Generated | None:
    made = re.fullmatch(r"(\S+) +([0-9]{1,5})(?: +with +([0-9]{1,2}) +in +S)?", words)
    return Generated(made[1], int(made[2]), int(made[3]) if made[3] else None) if made else None


def is_written_out(words: str) -> bool:
    """Whether they hold the graph itself, as JSON or as arrows."""
    return words.startswith("{") or "->" in words


def graph_named(words: str, folder: Path | None) -> Draft | Generated:
    """Only a lesson with a `folder` may name a file. One from a link or an upload has none."""
    if words in samples():
        return samples()[words]
    if family := family_in(words):
        return family
    if is_written_out(words):
        try:
            return read(words if words.startswith("{") else words.replace(";", "\n")).draft
        except ArrivalError as error:  # Its lines are not the lesson's.
            cause = re.sub(r"^Line(?= [0-9])", "The graph's part", str(error))
            raise ArrivalError(cause) from None
    if folder is None:
        raise ArrivalError(
            f"{quoted(words)} is no sample, nor a family and a size as in 'counter 5', and no file "
            "can be named here. To use a file, open it on the Graph page, and then pick "
            "'My graph from the lab' in the lesson's form."
        )
    if os.path.exists(folder / words):
        return read_file(folder / words).draft
    raise ArrivalError(
        f"{quoted(words)}: There is no such graph. Name a sample, a file beside this, or a "
        f"family and up to {MAX_VERTICES:,} switches, as in 'counter 5'."
    )


def on_one_line(draft: Draft) -> str:
    """The graph as `graph_named` reads it."""
    return json.dumps(json.loads(write(draft)), ensure_ascii=False, separators=(",", ":"))
