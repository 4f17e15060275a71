"""What a reader assumed, and the questions that it asks where a file hints at something else."""

import shlex
from collections.abc import Iterable
from typing import ClassVar

from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft

# The answers for edges that differ in no value that all the switches share.
PLACES = ("listed-first", "listed-second")
_MOST_OFFERED = 4


class Doubt(ArrivalError):
    """A question that only the user can answer, with one of `values`, as the argument `key`."""

    key: ClassVar[str]
    role: ClassVar[str]

    def __init__(self, cause: str, values: Iterable[str]) -> None:
        self.cause, self.values = cause, tuple(dict.fromkeys(values))[:_MOST_OFFERED]
        super().__init__(cause, self.values)

    def __str__(self) -> str:
        flags = " or ".join(f"--{self.key} {shlex.quote(value[:100])}" for value in self.values)
        return (
            f"{self.cause} Say which is {self.role}, with {flags} "
            f"(in Python, {self.key}={self.values[0][:100]!r})."
        )


class WhichIsEven(Doubt):
    key, role = "even", "even"


class WhichIsOrigin(Doubt):
    key, role = "origin", "the origin"


class WhichIsYes(Doubt):
    key, role = "yes", "the destination for YES"


class LongLine(Doubt):
    """A switch line with more than two successors. The app offers to make it a rotor."""

    key = "rotors"

    def __str__(self) -> str:
        return (
            f"{self.cause} Keep the even and the odd one, and put a name with a comma in double "
            "quotes. The app can also make a rotor of it, which takes them in turn."
        )


class Assumption(str):
    """A note that answers the question `about`, for `draft`. An edit can outdate it."""

    about: type[Doubt]
    draft: Draft | None = None

    @classmethod
    def of(cls, about: type[Doubt], text: str, draft: Draft | None = None) -> "Assumption":
        note = cls(text)
        note.about, note.draft = about, draft
        return note
