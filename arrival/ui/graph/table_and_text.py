"""The graph as an editable table and as text."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from arrival.base.errors import ArrivalError, quoted
from arrival.base.ids import new_id
from arrival.editing import edits
from arrival.editing.draft import Draft, Successors
from arrival.formats.doubts import LongLine
from arrival.formats.tables.retyped import retyped, text_of
from arrival.formats.tables.rotor_lines import with_rotors
from arrival.ui.common.widgets import as_text, bound
from arrival.ui.state.lab import Lab

_COLUMNS = ("switch", "even", "odd")


@dataclass
class _Table:
    """Streamlit reports all changes since a table was made, so they are applied to `base`.

    The table is kept while it shows the lab's graph, which keeps the user's place in it.
    """

    base: Draft
    shows: list[tuple[str, Successors]]
    key: str


def switch_table(lab: Lab, height: int) -> None:
    rows = list(lab.draft.switches.items())
    table: _Table | None = st.session_state.get("table")
    if table is None or table.shows != rows or table.key not in st.session_state:
        table = st.session_state["table"] = _Table(lab.draft, rows, f"table {new_id()}")

    def changed() -> None:
        if st.session_state["table"] is table:
            table.shows = []
            with lab.reporting():
                draft, table.shows = edited(table.base, st.session_state[table.key], lab.draft)
                lab.edit(draft)

    import pandas

    cells = [(name, *heads) for name, heads in table.base.switches.items()]
    st.data_editor(
        pandas.DataFrame(cells, columns=_COLUMNS, dtype="string"),
        num_rows="dynamic",
        hide_index=True,
        height=height,
        row_height=30,
        placeholder="?",
        key=table.key,
        on_change=changed,
    )


def edited(
    base: Draft, changes: dict[str, Any], now: Draft
) -> tuple[Draft, list[tuple[str, Successors]]]:
    """The draft after a table's changes, and the rows that the table then shows."""
    rows = [dict(zip(_COLUMNS, (v, *heads), strict=True)) for v, heads in base.switches.items()]
    for i, cells in changes["edited_rows"].items():
        rows[int(i)] |= {column: (cell or "").strip() or None for column, cell in cells.items()}
    kept = [row for i, row in enumerate(rows) if i not in changes["deleted_rows"]]
    for cells in changes["added_rows"]:
        row = {column: (cells.get(column) or "").strip() or None for column in _COLUMNS}
        if row["switch"]:  # A new row counts once it has a name.
            kept.append(row)
    shown = [(row["switch"] or "", (row["even"], row["odd"])) for row in kept]

    # A row whose name changed is the same switch: its edges, place and roles follow it.
    draft, before = now, list(now.switches)
    after = [name for name, _ in shown]
    target: dict[str | None, str | None] = {}
    if len(after) == len(before):
        for old, new in zip(before, after, strict=True):
            draft, target[old] = edits.rename(draft, old, new), new
    else:
        target = dict.fromkeys(set(before) - set(after))
    switches: dict[str, Successors] = {}
    for name, (even, odd) in shown:
        if name in switches:
            raise ArrivalError(f"There is already a row for {quoted(name)}. Choose another name.")
        switches[name] = target.get(even, even), target.get(odd, odd)
    return edits.with_switches(draft, switches), shown


def switch_text(lab: Lab, height: int) -> None:
    draft = lab.draft
    # Text that cannot be read stays in the box until it is mended, or the graph changes.
    about, typed, error = st.session_state.get("unread", (None, "", None))
    if about is not draft:
        typed, error = text_of(draft), None

    def changed(text: str) -> None:
        st.session_state.pop("unread", None)
        try:
            lab.edit(retyped(lab.draft, text))
        except ArrivalError as unread:
            st.session_state["unread"] = lab.draft, text, unread

    st.text_area(
        "One line for each switch: its name, then its even and its odd successor",
        height=height - (150 if isinstance(error, LongLine) else 70 if error else 0),
        help="The train starts at the first switch, unless a line such as `# origin: b` names "
        "another. The line `# destinations: d, dbar` names YES, then NO.",
        placeholder="a: a, b\nb: a, d",
        **bound("lines", typed, changed),
    )
    if isinstance(error, LongLine):
        st.error(as_text(f"{error.cause} Keep two, or let a rotor take them in turn."))
        st.button("Make it a rotor", on_click=lambda: changed(with_rotors(typed)))
    elif error:
        st.error(as_text(str(error)))
