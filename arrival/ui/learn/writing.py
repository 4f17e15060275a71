"""What the page for writing a lesson remembers during a visit, beside the lessons."""

from dataclasses import dataclass, field

from arrival.formats.native.archives import Named
from arrival.teaching.lecture.entries import slug

VIEWS = FORM, FILE, HAND_OUT, MARK = ("Form", "File", "Hand out", "Mark")


@dataclass
class Writing:
    view: str = FORM
    number: int = 1  # Of the variant in the preview.
    wanted: int = 30
    seed: int = 1  # Of the files. With 0, the link would show the answers to the sheets.
    requests: dict[str, str] = field(default_factory=dict)  # The lesson's text, by extension.
    hand_ins: tuple[Named, ...] = ()


def file_name(title: str, extension: str) -> str:
    return f"{slug(title)}.{extension}"
