"""Draw, pick, generate, upload or download a switch graph, and test its parts."""

from functools import partial

import streamlit as st

from arrival.ui.bench.bench import open_bench, show_bench
from arrival.ui.canvas.canvas import canvas
from arrival.ui.common.toolbar import bare_toolbar, graph_menu
from arrival.ui.common.widgets import as_text
from arrival.ui.experiments.sweeping import sweep_chain
from arrival.ui.graph.own_drawings import KEPT_HERE
from arrival.ui.graph.side_panel import side_panel
from arrival.ui.graph.sources import download_menu, generate_menu, upload_menu
from arrival.ui.shell import current_lab

lab = current_lab()
row, _ = bare_toolbar(lab)  # Problems stand beside the canvas, which must not move under the hand.
with row:
    graph_menu(lab)
if lab.settings.testing:
    show_bench(lab, row)
else:
    with row:
        generate_menu()
        upload_menu()
        download_menu(lab)
        st.caption(as_text(lab.draft.description[:200] or (KEPT_HERE if lab.graph.drawing else "")))
    left, right = st.columns([7, 3])
    with left:
        canvas(
            lab,
            editing=True,
            on={"test": partial(open_bench, lab), "chain": partial(sweep_chain, lab)},
        )
    with right, st.container(key="side", gap="xsmall"):
        side_panel(lab)
