"""The benchmark's visitor, who has no browser, can read today's pages."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

from benchmarks.browser import serve
from benchmarks.classroom import Record, visit


def test_one_visit_makes_all_its_actions():
    record = Record()
    with serve() as server, ThreadPoolExecutor() as apart:  # A browser test leaves a loop running.
        apart.submit(asyncio.run, visit(server, 0, record, paced=False)).result()
    assert (record.errors, len(record.seconds)) == ([], 5)
