"""What surrounds every page: navigation, the visitor's `Lab`, and work in progress."""

from pathlib import Path

import streamlit as st

from arrival.base.installation import app_directory
from arrival.host.middleware import add_middleware
from arrival.host.streamlit_host import keep_callbacks_whole, undisturbed
from arrival.teaching.link import PAGE as EXERCISE
from arrival.teaching.samples import FIRST_VISIT, samples
from arrival.ui.common.following import follow_saves
from arrival.ui.common.header import header
from arrival.ui.common.page_script import mount_page
from arrival.ui.common.progress import begin_jobs, show_progress
from arrival.ui.graph.own_drawings import take_archive
from arrival.ui.graph.sources import take_incoming
from arrival.ui.state.followed_file import followed_file
from arrival.ui.state.lab import Lab
from arrival.ui.state.links import follow_query

PAGES = {
    "graph": "Graph",
    "run": "Run",
    "choose-s": "Choose S",
    "multi-run": "Multi-run",
    "tarski": "Tarski",
    "verify": "Verify",
    "compare": "Compare",
    "experiments": "Experiments",
    "learn": "Learn",
}

_ASSETS = Path(__file__).with_name("assets")


def run_app() -> None:
    add_middleware()
    keep_callbacks_whole()
    st.set_page_config("ARRIVAL Lab", str(_ASSETS / "icon.svg"), layout="wide")
    pages = _pages()
    page = _navigate(pages)
    is_alone = page.url_path == EXERCISE
    if not is_alone:  # It is a link to the front page.
        st.logo(str(_ASSETS / "logo.svg"), size="large")
    if "lab" not in st.session_state:
        st.session_state["lab"] = _first_lab()
    lab: Lab = st.session_state["lab"]
    st.session_state["page"] = page.url_path
    if not is_alone:
        follow_query(lab)
    if lab.next_page:
        address, lab.next_page = lab.next_page, None
        st.switch_page(pages[address])
    mount_page(page.url_path or "home")
    begin_jobs(lab.jobs)
    if not is_alone:
        follow_saves(lab)
    with undisturbed():
        take_incoming(lab)
        take_archive(lab)
        lab.lay_out()
    with st.container(key=f"page-{page.url_path or 'home'}", gap="xsmall"):
        page.run()
    st.session_state["page before"] = page.url_path
    header(pages["learn"] if lab.newcomer and not is_alone else None)
    lab.jobs.cancel_unwanted()
    show_progress(lab.jobs)


def current_lab() -> Lab:
    """Each page starts with this call."""
    if "lab" not in st.session_state:
        # Until a server has seen one st.navigation, it runs the files in pages/ without app.py.
        _navigate(_pages())
        st.rerun()
    lab: Lab = st.session_state["lab"]
    return lab


def _navigate(pages: dict[str, st.Page]) -> st.Page:
    """An exercise's page leads to no other."""
    is_alone = (st.context.url or "").rstrip("/").endswith(f"/{EXERCISE}")
    return st.navigation(list(pages.values()), position="hidden" if is_alone else "top")


def _pages() -> dict[str, st.Page]:
    folder = app_directory() / "pages"
    pages = {
        address: st.Page(folder / f"{address}.py", title=title, url_path=address)
        for address, title in PAGES.items()
    }
    # A default page has no address, so the front page is a second, hidden entry for Run.
    home = st.Page(
        folder / "run.py", title="Run", url_path="home", default=True, visibility="hidden"
    )
    exercise = st.Page(
        folder / f"{EXERCISE}.py", title="Exercise", url_path=EXERCISE, visibility="hidden"
    )
    return {"": home, **pages, EXERCISE: exercise}


def _first_lab() -> Lab:
    lab = Lab(samples()[FIRST_VISIT], FIRST_VISIT)
    if source := followed_file():
        file = source.state()
        if file.good:
            lab.take_file(file.good)
            lab.before, lab.launched = None, True
        else:
            lab.error = file.error
    return lab
