"""A visitor without a browser: it speaks Streamlit's websocket protocol, and reads the page."""

import asyncio
import json
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.Element_pb2 import Element
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect


class PageError(Exception):
    """The page shows an error, or is not the one that was asked for."""


class Client:
    def __init__(self, connection: ClientConnection) -> None:
        self._connection = connection
        self._pages: dict[str, str] = {}  # Their hashes, by title.
        self._page = ""
        self._elements: dict[tuple[int, ...], Element] = {}
        self._poll: tuple[float, str] | None = None  # The interval and id of a progress card.

    @property
    def working(self) -> bool:
        """Whether the page waits for a worker."""
        return self._poll is not None

    @property
    def player(self) -> Any:
        """What the canvas and the player are given."""
        return json.loads(self._find("bidi_component", "mountPlayer", "component_name").json)[0]

    async def open(self, page: str = "", query: str = "") -> None:
        await self._run(page_name=page, query_string=query)

    async def go(self, title: str) -> None:
        self._page = self._pages[title]
        await self._run()

    async def select(self, label: str, option: str) -> None:
        await self._run(WidgetState(id=self._find("selectbox", label).id, string_value=option))

    async def press(self, label: str, option: str) -> None:
        """Choose in a segmented control."""
        state = WidgetState(id=self._find("button_group", label).id)
        state.string_array_value.data.append(option)
        await self._run(state)

    async def poll(self) -> None:
        """Refresh the progress card when it is due, as a browser does."""
        assert self._poll
        interval, fragment = self._poll
        await asyncio.sleep(interval)
        await self._run(fragment_id=fragment, is_auto_rerun=True)

    def _find(self, kind: str, label: str, field: str = "label") -> Any:
        for element in self._elements.values():
            if element.HasField(kind):  # type: ignore[arg-type, unused-ignore]
                found = getattr(element, kind)
                if getattr(found, field) == label:
                    return found
        raise PageError(f"The page has no {kind} {label}")

    async def _run(self, *widgets: WidgetState, **fields: Any) -> None:
        request = BackMsg()
        state = type(request.rerun_script)(page_script_hash=self._page, **fields)
        state.widget_states.widgets.extend(widgets)
        request.rerun_script.CopyFrom(state)
        await self._connection.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await self._connection.recv(decode=False))
            if not message.HasField("script_finished"):
                self._take(message)
            elif message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                return

    def _take(self, message: ForwardMsg) -> None:
        kind = message.WhichOneof("type")
        if kind == "navigation":  # Every whole page starts with it, and no fragment does.
            self._elements, self._poll = {}, None
            pages = message.navigation.app_pages
            self._pages = {page.page_name: page.page_script_hash for page in pages}
            self._page = message.navigation.page_script_hash
        elif kind == "auto_rerun":
            self._poll = message.auto_rerun.interval, message.auto_rerun.fragment_id
        elif message.delta.HasField("new_element"):
            element = message.delta.new_element
            if element.HasField("exception"):
                raise PageError(element.exception.message)
            if element.HasField("alert") and element.alert.format == element.alert.ERROR:
                raise PageError(element.alert.body)
            self._elements[tuple(message.metadata.delta_path)] = element


@asynccontextmanager
async def visiting(port: int) -> AsyncIterator[Client]:
    address = f"ws://127.0.0.1:{port}/_stcore/stream"
    async with connect(address, max_size=None, proxy=None) as connection:
        yield Client(connection)
