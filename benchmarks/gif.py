"""The GIF that `arrival convert` makes by default, of 100 steps on 200 switches."""

import sys
import tempfile
from functools import partial
from pathlib import Path

import arrival
from arrival import cli, formats
from arrival.editing.draft import Draft
from benchmarks.unit import timed, unit, verdict

TARGET = 30  # Units.


def units(family: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        graph, gif = Path(folder, "graph.json"), Path(folder, "run.gif")
        graph.write_text(formats.write(Draft.of(arrival.generate(family, 200))), "utf-8")
        command = ["convert", str(graph), str(gif)]
        spent = timed(partial(cli.main, command, standalone_mode=False))[1] / unit()
        print(f"{family} 200: {spent:.1f} units, {gif.stat().st_size / 2**20:.1f} MB")
    return spent


def main() -> int:
    met = units("slide") < TARGET
    units("random")  # Here the train roams, so each step changes most of the picture.
    print(f"Target for slide {TARGET}: {verdict(met)}.")
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
