"""All drawings in one archive."""

import io
import random
import zipfile

import pytest

from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.formats import read
from arrival.formats.native import archives, drawings_zip
from arrival.teaching.samples import samples

DRAFTS = [samples()["fvs-2"], Draft({"駅": (None, "d")}, name="../駅"), samples()["fvs-2"]]
ARCHIVE = drawings_zip.write(DRAFTS)


def test_the_archive_and_each_of_its_files_read_back():
    assert drawings_zip.read(ARCHIVE) == DRAFTS
    with zipfile.ZipFile(io.BytesIO(ARCHIVE)) as archive:
        assert [read(archive.read(name), name).draft for name in archive.namelist()] == DRAFTS


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize("folder", ["", "Backup/arrival-drawings/", "mine\\"])
def test_drawings_that_were_zipped_again_read_in_their_order(folder):
    with zipfile.ZipFile(io.BytesIO(drawings_zip.write(DRAFTS[:2]))) as ours:
        files = {folder + n.partition("/")[2]: ours.read(n) for n in ours.namelist()[::-1]}
    data = zipped({"__MACOSX/._001.json": b"\0", ".DS_Store": b"\0", **files})
    assert drawings_zip.is_archive(data)
    assert drawings_zip.read(data) == DRAFTS[:2]


def test_an_archive_in_an_archive_is_named():
    data = zipped({"all.zip": ARCHIVE})
    assert drawings_zip.is_archive(data)
    with pytest.raises(ArrivalError, match=r"another archive, 'all\.zip'"):
        drawings_zip.read(data)


def test_a_reader_of_one_graph_says_what_the_archive_is():
    with pytest.raises(ArrivalError, match=r"archive of drawings.*Unzip it"):
        read(ARCHIVE, "all.zip")


def test_a_damaged_archive_is_refused_or_gives_only_true_drawings():
    rng = random.Random(1)
    with pytest.raises(ArrivalError, match="damaged or cut short"):
        drawings_zip.read(ARCHIVE[:-40])
    for _ in range(500):
        data = bytearray(ARCHIVE)
        data[rng.randrange(len(data))] = rng.randrange(256)
        try:
            drafts = drawings_zip.read(bytes(data))
        except ArrivalError:
            continue
        assert all(draft in DRAFTS for draft in drafts)


def test_an_archive_that_unpacks_to_too_much_is_refused(monkeypatch):
    monkeypatch.setattr(archives, "MOST_UNPACKED", 100)
    with pytest.raises(ArrivalError, match="more than the limit"):
        drawings_zip.read(ARCHIVE)
