"""What the page for writing a lesson remembers during a visit, beside the lessons."""

import re
from dataclasses import dataclass, field

VIEWS = FORM, FILE, HAND_OUT = ("Form", "File", "Hand out")


@dataclass
class Writing:
    view: str = FORM
    number: int = 1  # Of the variant in the preview.
    wanted: int = 30
    seed: int = 1  # Of the files. With 0, the link would show the answers to the sheets.
    requests: dict[str, str] = field(default_factory=dict)  # The lesson's text, by extension.


def file_name(title: str, extension: str) -> str:
    stem = "-".join(re.findall(r"\w+", title.lower()))[:60]
    return f"{stem or 'lesson'}.{extension}"
