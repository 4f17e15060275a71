"""Writing an exercise takes time in proportion to its variants, in every format.

    python -m benchmarks.exercises

300 variants of the homework may take at most 12 times as long as 30. Times are process CPU time.
That of 30 is the mean of a run before and a run after, since a machine's speed drifts.
"""

import sys
import time

from arrival.base.budget import Budget
from arrival.base.installation import app_directory
from arrival.export.exercises import MIMES, exercise_file
from arrival.teaching.lessons import read_exercise
from arrival.teaching.questions import Lesson

FEW, MANY = 30, 300
TARGET = 12


def seconds(exercise: Lesson, extension: str, wanted: int) -> float:
    started = time.process_time()
    exercise_file(exercise, extension, wanted, 0, "http://localhost:8501", Budget())
    return time.process_time() - started


def main() -> int:
    exercise = read_exercise((app_directory() / "lessons/homework/practice.txt").read_bytes())
    ratios = []
    for extension in MIMES:
        seconds(exercise, extension, 1)  # This loads the libraries.
        before, many, after = (seconds(exercise, extension, n) for n in (FEW, MANY, FEW))
        few = (before + after) / 2
        ratios.append(many / few)
        print(
            f"{extension}: {few:.2f} s for {FEW}, {many:.2f} s for {MANY}: {ratios[-1]:.1f} times"
        )
    return int(max(ratios) > TARGET)


if __name__ == "__main__":
    sys.exit(main())
