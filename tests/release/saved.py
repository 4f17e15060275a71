"""Each folder holds files that the release of its name wrote. They are never written again.

The exported page lacks its styles and the contents of its scripts, which no reader looks at.
"""

from pathlib import Path

from arrival.editing.draft import Draft

RELEASES = SAVED, SECOND = [Path(__file__).with_name(name) for name in ("991405f", "d65d9fc")]

_A, _B, _C, _D, _E, _F = "50% & $x_1$", "</script>", "=1+1", '\\n "é" 中', "a,b]]><!--", "007"
_YES, _NO = "ja; oui", "# no"
_PLACES = (0, 0), (150, -90), (300, 0), (300.5, 150), (450, 150), (600, 0), (750, -90), (750, 90)

# What the graph files, the link and the browser's storage hold.
GRAPH = Draft(
    {_A: (_B, _A), _B: (_A, _C), _C: (_D, _B), _D: (_A, _E), _E: (_F, _F), _F: (_C, _YES)},
    _B,
    (_YES, _NO),
    "</title> 100%",
    "Two lines,\nand a 🚂.",
    (_A, _C),
    dict(zip((_A, _B, _C, _D, _E, _F, _YES, _NO), _PLACES, strict=True)),
)
UNFINISHED = Draft(
    {"a": ("b", None), "b": (None, None), "c": ("c", "c")},
    name="Unfinished",
    positions={"a": (1, 2)},
)
