"""`arrival convert`."""

import errno
import os
import shutil
import tempfile
from pathlib import Path

import click

from arrival import formats
from arrival.cli import arguments
from arrival.cli.output import tell
from arrival.draft import Draft
from arrival.errors import ArrivalError, quoted


@click.command()
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option(
    "--format",
    "chosen",
    type=click.Choice(list(formats.FORMATS)),
    help="The format to write.  [default: by the extension of OUT]",
)
def convert(source: str, target: str, chosen: str | None) -> None:
    """Write the graph in IN to OUT, or to standard output for -. Drafts convert too."""
    format = chosen or _format_for(target)
    content = _content(arguments.read_draft(source), format)
    if target == "-":
        click.echo(content, nl=False)
    else:
        _save(content, target)


def _format_for(target: str) -> str:
    if target == "-":
        return "json"
    extension = Path(target).suffix.lower()
    by_extension = {f.extension: name for name, f in reversed(list(formats.FORMATS.items()))}
    if name := (by_extension | {".gv": "dot"}).get(extension):
        return name
    cause = (
        f"ends in {quoted(extension)}, which cannot be written" if extension else "has no extension"
    )
    raise ArrivalError(
        f"{target}: The name {cause}. Use one of {', '.join(sorted(by_extension))}, "
        "or choose with --format."
    )


def _content(draft: Draft, format: str) -> bytes:
    text = formats.write(draft, format)
    if lost := formats.left_out(draft, format):
        tell(f"Note: {formats.title_of(format)} has no place for {', '.join(lost)}. JSON has.")
    return text.encode()


def _save(content: bytes, target: str) -> None:
    """Write beside the target and then rename, so that a failure leaves it as it was."""
    path = Path(os.path.realpath(target))
    if path.is_dir():
        raise ArrivalError(f"{target}: This is a directory. Name a file in it.")
    if os.path.exists(target) and not os.path.isfile(target):
        Path(target).write_bytes(content)  # A pipe or a device must not be replaced.
        return
    if not path.parent.is_dir():
        raise ArrivalError(f"{target}: There is no such directory. Create it, or check the path.")
    try:
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, "it is read-only")
        with tempfile.TemporaryDirectory(prefix=".arrival-", dir=path.parent) as folder:
            complete = Path(folder, "out")
            complete.write_bytes(content)
            if path.exists():
                shutil.copymode(path, complete)
            complete.replace(path)
    except OSError as error:
        raise OSError(error.errno, f"{target} cannot be written ({error.strerror})") from None
