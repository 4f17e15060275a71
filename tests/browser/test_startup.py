"""What a first visit costs, in counts."""

import re

from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from benchmarks.browser import serve


def test_the_first_page_takes_one_run_three_files_and_no_table_library(visitors, capfd):
    variables = {"PYTHONPROFILEIMPORTTIME": "1", "STREAMLIT_SERVER_BASE_URL_PATH": "course/lab"}
    addresses, messages = [], []
    with serve(variables=variables) as server:
        user = visitors(f"{server.url}/course/lab")
        user.page.on("request", lambda request: addresses.append(request.url))
        user.page.on(
            "websocket", lambda line: line.on("framereceived", lambda m: messages.append(m))
        )
        user.open()
        assert user.step == 0
        assert sum(ForwardMsg.FromString(m).HasField("new_session") for m in messages) == 1
        user.press("Step forward")
        assert user.step == 1
    ours = [address.rpartition("/")[2] for address in addresses if "/component/" in address]
    assert sorted(ours) == ["main.js", "player.css", "vis-network.min.js"]
    assert not [address for address in addresses if re.search("katex|highlight", address, re.I)]
    imported = set(re.findall(r"^import time:.*\| +(\w+)", capfd.readouterr().err, re.MULTILINE))
    assert "pyvis" in imported
    assert not imported & {"pandas", "pyarrow", "altair", "dask", "openpyxl"}


def test_under_plain_streamlit_a_later_visit_connects_at_once_and_fetches_no_player(user):
    user.open("/learn")
    tab = user.new_tab("/learn")
    sizes = dict(tab.page.evaluate("performance.getEntries().map(e => [e.name, e.transferSize])"))
    assert [size for address, size in sizes.items() if "/component/" in address] == [0, 0, 0]
    assert not [address for address in sizes if "/learn/" in address]
