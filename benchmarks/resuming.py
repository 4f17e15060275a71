"""The peak memory of `arrival sweep` as it goes on with a file of 1,000,000 runs."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from arrival.experiments.plans import MAX_RUNS, Trial
from arrival.experiments.results import as_csv
from arrival.experiments.sweep import run_trial
from benchmarks.unit import verdict

TARGET_MB = 300
_MISSING = 10  # Runs that are left to make.


def megabytes(methods: list[str]) -> float:
    """The file ends in a torn row, so it is also written again."""
    seeds, row = MAX_RUNS // len(methods), run_trial(Trial("counter", 8, 0, "auto"), 10)
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "rows.csv")
        with out.open("w", encoding="utf-8") as file:
            file.write(as_csv([]))
            for run in range(MAX_RUNS - _MISSING):  # Every seed gives a counter the same answer.
                seed, method = divmod(run, len(methods))
                file.write(as_csv([row | {"seed": str(seed), "method": methods[method]}], False))
            file.write("counter,8,")
        command = [sys.executable, "-c", "from arrival.cli import main; main()", "sweep"]
        command += ["--family=counter", "--sizes=8", f"--seeds={seeds}", f"--out={out}"]
        sweep = subprocess.Popen([*command, f"--methods={','.join(methods)}"])
        _, status, usage = os.wait4(sweep.pid, 0)
    if status:
        raise AssertionError("The sweep failed.")
    peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"{', '.join(methods)}: {peak:.0f} MB, {usage.ru_utime + usage.ru_stime:.0f} s of CPU")
    return peak


def main() -> int:
    peak = max(map(megabytes, (["auto"], ["auto", "simulation", "phi+fps", "fvs+fps"])))
    print(f"Target {TARGET_MB} MB: {verdict(peak < TARGET_MB)}.")
    return int(peak >= TARGET_MB)


if __name__ == "__main__":
    sys.exit(main())
