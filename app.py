"""ARRIVAL Lab. Start it with `streamlit run app.py`."""

from arrival.ui.shell import run_app

run_app()
