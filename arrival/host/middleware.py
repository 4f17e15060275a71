"""What we add to the server's answers."""

from arrival.host.caching import cached_player
from arrival.host.preloads import preloads
from arrival.host.redirects import relative_redirects
from arrival.host.streamlit_host import set_middleware


def add_middleware() -> None:
    """The launcher calls this before the first request, and `streamlit run` at the first visit."""
    set_middleware(relative_redirects, cached_player, preloads)
