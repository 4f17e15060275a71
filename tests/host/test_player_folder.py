"""The player is served whatever becomes of the folder for temporary files."""

import shutil
import tempfile

import pytest

from arrival.base.installation import PLAYER
from arrival.host.player_files import _player_folder, _written


@pytest.fixture(autouse=True)
def _afresh():
    _written.cache_clear()
    yield
    _written.cache_clear()


def test_files_that_were_cleared_away_are_written_again():
    first = _player_folder()
    assert _player_folder() == first != PLAYER
    script = (first / "main.js").read_bytes()
    shutil.rmtree(first)
    assert (_player_folder() / "main.js").read_bytes() == script


def test_with_nowhere_to_write_the_separate_files_are_served(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    assert _player_folder() == PLAYER
