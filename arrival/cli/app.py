"""`arrival app`."""

import tempfile
from pathlib import Path

import click

from arrival import formats
from arrival.cli.arguments import answers, even_option, plugin_option, read_draft
from arrival.cli.launcher import LOCALHOST, launch


@click.command()
@click.argument("file", required=False)
@click.option(
    "--port",
    type=click.IntRange(1, 65535),
    metavar="N",
    help="The port.  [default: the first free one from 8501]",
)
@click.option(
    "--host",
    default=LOCALHOST,
    metavar="ADDRESS",
    help="The address to listen on. With 0.0.0.0, anyone who can reach this machine can use the "
    "app.  [default: localhost]",
)
@click.option("--no-browser", is_flag=True, help="Print the address, and open no browser.")
@even_option
@plugin_option
def app(file: str | None, port: int | None, host: str, no_browser: bool, even: str | None) -> None:
    """Start the app, with FILE loaded. It follows each save of FILE and of a plug-in."""
    if file is None:
        launch(None, port, not no_browser, host)
        return
    draft = read_draft(file, even)
    if file != "-" and Path(file).is_file():
        given = answers() | ({} if even is None else {"even": even})
        launch(Path(file), port, not no_browser, host, given)
        return
    # A pipe can be read only once, so the app gets a copy.
    with tempfile.TemporaryDirectory(prefix="arrival-") as folder:
        copy = Path(folder, f"{'Piped graph' if file == '-' else Path(file).stem}.json")
        copy.write_text(formats.write(draft), encoding="utf-8")
        launch(copy, port, not no_browser, host)
