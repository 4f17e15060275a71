"""The joining knows only the forms of `import` and `export` that the player uses."""

import re

from arrival.base.installation import PLAYER
from arrival.export.player_code import joined, modules, styles


def test_the_joined_script_has_no_import_left_and_exports_only_its_two_functions():
    left = re.findall(r"^(?:import|export)\b.*|.*\bimport\(.*", joined("main.js"), re.MULTILINE)
    assert left == ['export const { render, prepare } = $files["main.js"];']


def test_a_shared_variable_has_a_name_that_no_other_export_has():
    source = "".join(modules("main.js").values())
    shared = re.findall(r"^export let (\w+)", source, re.MULTILINE)
    names = re.findall(r"^export (?:async )?\w+ (\w+)", source, re.MULTILINE)
    assert shared and [name for name in shared if names.count(name) > 1] == []


def test_every_style_sheet_is_in_the_joined_one():
    text = styles()
    missing = [p.name for p in PLAYER.rglob("*.css") if p.read_text(encoding="utf-8") not in text]
    assert missing == ["player.css"]
