"""`arrival flips`."""

import click

from arrival.base.counts import counted
from arrival.changes import library
from arrival.cli import arguments
from arrival.cli.output import progress_line, say, say_json, say_rows


@click.command()
@arguments.file_argument
@click.option("--edges", is_flag=True, help="Also try every other target for every edge.")
@arguments.even_option
@arguments.time_limit_option
@arguments.make_terminating_option
@arguments.json_option
def flips(
    file: str,
    edges: bool,
    even: str | None,
    time_limit: float,
    make_terminating: bool,
    as_json: bool,
) -> None:
    """List the switches at which swapping even and odd changes the verdict."""
    a = arguments.read_draft(file, even).instance()
    a = a.made_terminating() if make_terminating else a
    with progress_line() as progress:
        found = library.flips(a, time_limit=time_limit, progress=progress)
        retargets = found.retargets if edges else ()
    if as_json:
        say_json({"flips": found.flips} | ({"retargets": retargets} if edges else {}))
        return
    switches = counted(len(found.flips), "switch", "switches")
    say(f"A swap flips the verdict at {switches} of {a.n:,}{':' if found.flips else '.'}")
    say_rows(found.flips)
    if edges:
        say(f"{counted(len(retargets), 'new target')} would change it{':' if retargets else '.'}")
        rows = []
        for each in retargets:
            end = "never ends" if each["destination"] is None else f"ends at {each['destination']}"
            rows.append(f"{each['switch']}: with its {each['edge']} edge to {each['to']}, it {end}")
        say_rows(rows)
