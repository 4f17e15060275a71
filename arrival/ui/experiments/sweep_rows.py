"""A sweep's rows on the page: what they say, their chart and their table."""

from collections import Counter
from functools import partial

import streamlit as st

from arrival.base.counts import counted, parse_count, short
from arrival.base.errors import ArrivalError, listed
from arrival.editing.draft import Draft
from arrival.experiments.measures import MEASURES
from arrival.experiments.methods import Method
from arrival.experiments.plans import GRAPH, Row, column_of
from arrival.experiments.plot import OF_RUNS, Plot, axis_named, plot_of
from arrival.experiments.results import as_csv, columns_of
from arrival.experiments.sources import fingerprint, instance_of
from arrival.experiments.sweep import disagreements, ranking
from arrival.export.plots import PLOT_MIMES, plot_file
from arrival.ui.common.widgets import as_text, bound, bound_to, menu
from arrival.ui.experiments import running
from arrival.ui.experiments.sweep_chart import sweep_chart
from arrival.ui.experiments.sweep_table import sweep_table
from arrival.ui.experiments.sweeping import TITLE, go_on, swept_plan
from arrival.ui.state.lab import Lab

_MOST_TOLD = 5
_FORMATS = {
    "csv": "All rows, as CSV",
    "pdf": "The plot, as PDF",
    "svg": "The plot, as SVG",
    "tex": "The plot, for pgfplots",
}


def show_rows(lab: Lab) -> None:
    rows, form = lab.experiments.rows, lab.experiments.form
    is_finished = _tell_of_state(lab, rows)
    left, right = st.columns(2)
    with left, st.container(key="chart", gap="xsmall"):
        _chart_controls(lab)
        plot, columns = None, []
        try:
            columns = [axis_named(name)[0] for name in (form.y, form.x)]
            plot = plot_of(rows, columns[0], columns[1], form.bounds, form.fit)
        except ArrivalError as error:
            st.info("Measuring…" if running.is_running(lab, TITLE) else as_text(str(error)))
        else:
            pick = partial(_picked_point, lab, rows)
            st.altair_chart(sweep_chart(plot), key="points", on_select=pick, height="stretch")
            for line in findings(rows, plot, columns[0]) if is_finished else ():
                st.markdown(line)
            st.caption(" ".join([form.advice, *_key(plot)]))
    with right, st.container(key="table", gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            _download_menu(rows, plot)
            st.caption("Select a row, or click a point, to open that graph in the lab.")
        table, config = sweep_table(rows, columns)
        st.dataframe(
            table,
            hide_index=True,
            height="stretch",
            column_config=config,
            placeholder="",
            key="rows",
            selection_mode="single-row",
            on_select=lambda: _picked(lab, rows, st.session_state["rows"]["selection"]["rows"]),
        )


def _tell_of_state(lab: Lab, rows: list[Row]) -> bool:
    """Returns whether the sweep is finished."""
    for difference in disagreements(rows)[:_MOST_TOLD]:
        st.error(f"**METHODS DISAGREE.** {as_text(difference)}", icon=":material/error:")
    if failed := [row for row in rows if row["status"] == "error"]:
        first = "{method} on {family}, n = {n}: {message}".format_map(failed[0])
        methods = list(dict.fromkeys(row["method"] for row in failed))
        of = f" of {listed(methods)}" if len(methods) > 1 else ""
        st.warning(as_text(f"{counted(len(failed), 'run')}{of} failed, such as {first}"))
    if not lab.experiments.is_kept_whole:
        st.caption("This is too large for the browser to keep. Download the rows before a reload.")
    if running.is_running(lab, TITLE):
        return False
    try:
        trials = swept_plan(lab)
    except ArrivalError:  # The rows of a file may be about graphs that are not here.
        return True
    if (made := len(set(map(trials.place_of, rows)) - {None})) < len(trials):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="stopped"):
            st.warning(
                f"This sweep was stopped after {made:,} of {len(trials):,} runs, so nothing is "
                "ranked yet."
            )
            st.button("Go on", on_click=go_on, args=(lab,))
    return made == len(trials)


def _chart_controls(lab: Lab) -> None:
    state, form = lab.experiments, lab.experiments.form
    measures = [column_of(name) for name in (*MEASURES, *form.measures)]

    def choose(axis: str, name: str) -> None:
        setattr(form, axis, name)
        column, measure = axis_named(name)
        if measure and not all(row.get(column) for row in state.rows):
            go_on(lab)

    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        for axis, label, first in (("y", "Plot", []), ("x", "against", ["n"])):
            now = getattr(form, axis)
            options = list(dict.fromkeys([*first, *OF_RUNS, *measures, now]))
            choice = bound(axis, now, partial(choose, axis))
            menu(label, options, format_func=lambda name: OF_RUNS.get(name, name), **choice)
        st.toggle("Bounds", **bound_to(form, "bounds"))
        st.toggle("Fit", **bound_to(form, "fit"))


def findings(rows: list[Row], plot: Plot, column: str) -> list[str]:
    """The ranking of the methods, and the fitted growths, in Markdown."""
    lines = []
    instances, means = ranking(rows, column) if column in OF_RUNS else (0, [])
    if len(means) > 1:
        failed = Counter(row["method"] for row in rows if row["status"] == "error")
        but = {method: f", but {count:,} failed" for method, count in failed.items()}
        told = ", ".join(
            f"{method} ({_rounded(mean)}{but.get(method, '')})"
            for method, mean in means[:_MOST_TOLD]
        )
        basis = f"by the geometric mean of {counted(instances, 'instance')}"
        lines.append(f"**Lowest first**, {basis}: {as_text(told)}.")
    if growths := plot.growths()[:_MOST_TOLD]:
        lines.append(f"**Growth**, with its 95 % range: {as_text(', '.join(growths))}.")
    return lines


def _key(plot: Plot) -> list[str]:
    shown = {
        "Lines are medians.": True,
        "Dashed ones are the paper's bounds.": any(series.bound for series in plot.series),
        "Dotted ones are fits.": any(series.curve for series in plot.series),
        "A cross ran out of time.": "timeout" in plot.statuses,
        "A triangle failed.": "error" in plot.statuses,
    }
    return [sentence for sentence, applies in shown.items() if applies]


def _download_menu(rows: list[Row], plot: Plot | None) -> None:
    with st.popover(
        "Download", icon=":material/download:", key="sweep download", on_change="rerun"
    ):
        if not st.session_state["sweep download"]:
            return
        links = st.container(gap=None)
        for format, label in _FORMATS.items():
            if format == "csv":
                content = partial(lambda: as_csv(rows, columns=columns_of(rows)).encode())
            elif plot:
                content = partial(plot_file, plot, format)
            else:
                continue
            mime = PLOT_MIMES.get(format, "text/csv")
            links.download_button(
                label, content, f"sweep.{format}", mime, on_click="ignore", type="tertiary"
            )


def _rounded(mean: float) -> str:
    return short(round(mean)) if mean >= 100 else f"{mean:.2g}"


def _picked_point(lab: Lab, rows: list[Row]) -> None:
    points = st.session_state["points"]["selection"].get("run") or []
    _picked(lab, rows, [int(point["row"]) for point in points if "row" in point])


def _picked(lab: Lab, rows: list[Row], indices: list[int]) -> None:
    if not indices:
        return
    row = rows[indices[0]]
    with lab.reporting():
        given = lab.experiments.used.get(row["family"])
        source = given.instance() if isinstance(given, Draft) else given
        a = instance_of(row["family"], parse_count(row["n"]), parse_count(row["seed"]), source)
        if row.get(GRAPH) not in (None, "", fingerprint(a)):
            raise ArrivalError("That graph has changed since this row was made. Press Run.")
        running.open_in_lab(lab, Draft.of(a), Method.named(row["method"]))
