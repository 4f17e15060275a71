"""The server tells a browser early which code a page will need, and to keep it."""

import gzip
import json
import re
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from benchmarks.browser import serve


@pytest.fixture(scope="module")
def get():
    def get(path, headers=()):
        request = Request(f"{server.url}/{path.removeprefix('./')}", headers=dict(headers))
        with build_opener(ProxyHandler({})).open(request) as answer:
            is_packed = answer.headers["content-encoding"] == "gzip"
            return (gzip.decompress if is_packed else bytes)(answer.read()).decode(), answer.headers

    with serve(launcher=True) as server:
        yield get


def hinted(page):
    ours, streamlits = re.search(r"loadPlayer\((\{.*\})\);\n.* of (\[.*\])", page).groups()
    return [*json.loads(ours).values(), *json.loads(streamlits)]


def test_each_hinted_file_is_served_before_any_script_has_run(get):
    files = hinted(get("")[0])
    assert all(get(file)[1].get_content_type().endswith(("javascript", "css")) for file in files)
    names = {file.rpartition("/")[2].partition(".")[0] for file in files}
    assert {"main", "player", "vis-network", "Html", "BidiComponent", "Selectbox"} == names


def test_only_a_page_with_a_menu_fetches_its_code(get):
    pages = ("run", "learn", "exercise")
    assert [page for page in pages if "Selectbox" in get(page)[0]] == ["run"]


def test_a_returning_browser_gets_the_whole_page_with_todays_hints(get):
    page, headers = get("learn")
    assert get("learn", {"If-None-Match": headers["etag"], "Accept-Encoding": "gzip"})[0] == page


def test_a_file_stays_as_it_is(get):
    assert get("index.html")[0].rstrip().endswith("</html>")


def test_a_browser_keeps_the_players_files_and_one_without_gzip_gets_the_same(get):
    ours = [file for file in hinted(get("")[0]) if "component/" in file]
    assert len(ours) == 3
    for file in ours:
        (text, headers), (plain, plain_headers) = get(file, {"Accept-Encoding": "gzip"}), get(file)
        assert text == plain
        assert headers.get_content_subtype() == plain_headers.get_content_subtype()
        assert "immutable" in headers["cache-control"]
        assert not plain_headers["content-encoding"]
