"""A sweep's rows on the page: what they say, their chart and their table."""

from collections import Counter
from functools import partial
from typing import Any

import streamlit as st

from arrival.base.counts import counted, short
from arrival.base.errors import listed
from arrival.editing.draft import Draft
from arrival.experiments.methods import Method
from arrival.experiments.results import as_csv
from arrival.experiments.sweep import Row, disagreements, ranking
from arrival.families import generate
from arrival.ui.common.widgets import as_text, picks
from arrival.ui.experiments import running
from arrival.ui.experiments.sweep_chart import FIGURES, has_points, sweep_chart, sweep_table
from arrival.ui.state.lab import Lab

_MOST_TOLD = 5


def show_rows(lab: Lab, rows: list[Row], advice: str, figure_binding: dict[str, Any]) -> None:
    for difference in disagreements(rows)[:_MOST_TOLD]:
        st.error(f"**METHODS DISAGREE.** {as_text(difference)}", icon=":material/error:")
    if failed := [row for row in rows if row["status"] == "error"]:
        first = "{method} on {family}, n = {n}: {message}".format(**failed[0])
        methods = list(dict.fromkeys(row["method"] for row in failed))
        of = f" of {listed(methods)}" if len(methods) > 1 else ""
        st.warning(as_text(f"{counted(len(failed), 'run')}{of} failed, such as {first}"))
    left, right = st.columns(2)
    with left, st.container(key="chart", gap="xsmall"):
        figure = picks(
            st.segmented_control,
            "Figure",
            list(FIGURES),
            label_visibility="collapsed",
            **figure_binding,
        )
        _chart(lab, rows, str(figure), advice)
    with right, st.container(key="table", gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.download_button(
                "Download CSV", as_csv(rows), "sweep.csv", "text/csv", on_click="ignore"
            )
            st.caption("Select a row, or click a point, to open that instance in the lab.")
        st.dataframe(
            sweep_table(rows),
            hide_index=True,
            height="stretch",
            column_config={"method": st.column_config.Column(width=135)},
            key="rows",
            selection_mode="single-row",
            on_select=lambda: _picked(lab, rows, st.session_state["rows"]["selection"]["rows"]),
        )


def _chart(lab: Lab, rows: list[Row], figure: str, advice: str) -> None:
    if not has_points(rows, figure):
        st.info("No run so far has a value of this figure that a logarithmic axis can show.")
        return
    column, bound = FIGURES[figure]
    pick = partial(_picked_point, lab, rows)
    st.altair_chart(sweep_chart(rows, figure), key="points", on_select=pick, height="stretch")
    instances, means = ranking(rows, column)
    if len(means) > 1:
        failed = Counter(row["method"] for row in rows if row["status"] == "error")
        but = {method: f", but {count:,} failed" for method, count in failed.items()}
        told = ", ".join(
            f"{method} ({_rounded(mean)}{but.get(method, '')})"
            for method, mean in means[:_MOST_TOLD]
        )
        basis = f"by the geometric mean of {counted(instances, 'instance')}"
        st.markdown(f"**Lowest first**, {basis}: {as_text(told)}.")
    key = [advice, "Lines are medians."]
    if bound and any(row[bound] for row in rows):
        key.append("Dashed ones are the paper's bounds.")
    if any(row["status"] == "timeout" and row[column] for row in rows):
        key.append("A cross ran out of time, and counts with its limit.")
    if any(row["status"] == "error" and row[column] for row in rows):
        key.append("A triangle failed.")
    st.caption(" ".join(key))


def _rounded(mean: float) -> str:
    return short(round(mean)) if mean >= 100 else f"{mean:.2g}"


def _picked_point(lab: Lab, rows: list[Row]) -> None:
    points = st.session_state["points"]["selection"].get("run") or []
    _picked(lab, rows, [int(point["row"]) for point in points if "row" in point])


def _picked(lab: Lab, rows: list[Row], indices: list[int]) -> None:
    if not indices:
        return
    row = rows[indices[0]]
    a = generate(row["family"], int(row["n"]), int(row["seed"]))
    running.open_in_lab(lab, Draft.of(a), Method.named(row["method"]))
