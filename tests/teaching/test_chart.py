"""The numbers that the player draws as the chart of Theorem 11's costs."""

import json
import math

import pytest

from arrival.teaching.chart import chart_data

DATA = chart_data()


@pytest.mark.parametrize("size", DATA["sizes"], ids=lambda size: size["n"])
def test_the_lines_are_the_costs_in_bits_and_their_sum_is_least_where_they_meet(size):
    n, lines, phis = size["n"], size["lines"], DATA["phis"]
    for i, phi in enumerate(phis):
        assert lines["probes"][i] == pytest.approx(phi * n * math.log2(n), abs=0.5)
        assert lines["work"][i] == pytest.approx(math.log2(n) / phi, abs=0.5)
        assert lines["sum"][i] == pytest.approx(lines["probes"][i] + lines["work"][i])
    best = phis.index(float(f"{n**-0.5:.2g}"))
    assert lines["sum"][best] <= min(lines["sum"]) < size["top"]
    assert f"The least is {lines['sum'][best]:,}, at φ = {phis[best]}," in size["summary"]
    assert lines["simulation"] == [n] and 3 <= len(size["ticks"]) <= 7


def test_the_data_is_small():
    assert len(json.dumps(DATA)) < 9_000
