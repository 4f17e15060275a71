"""`arrival sweep` with two workers against one."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

TARGET = 1.6
_SWEEP = "sweep --family slide --sizes 22,24 --seeds 40 --methods simulation,phi+fps"


def seconds(workers: int) -> float:
    """From the start of the command to its end."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-c", "from arrival.cli import main; main()", *_SWEEP.split()]
        command += ["--out", str(Path(folder, "rows.csv")), "--workers", str(workers)]
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        return time.perf_counter() - started


def main() -> int:
    one, two = seconds(1), seconds(2)
    print(f"One worker {one:.1f} s, two workers {two:.1f} s: {one / two:.2f}× (target {TARGET})")
    return int(one / two < TARGET)


if __name__ == "__main__":
    sys.exit(main())
