"""A late variant opens about as fast as the first, and the ready homework's picks are true.

`python -m benchmarks.variants --write` writes `ready-picks.json` anew, after the homework changes.
"""

import sys
import time
from itertools import islice
from statistics import median

from arrival.base.budget import Budget
from arrival.teaching.chapters import practice_file
from arrival.teaching.lessons import read_exercise
from arrival.teaching.picking_ahead import pick_ahead
from arrival.teaching.picks import READY, Seeds, as_file
from arrival.teaching.questions import Lesson
from arrival.teaching.student.view import StudentView
from arrival.teaching.variants import MAX_VARIANTS, fitting_seeds, known_seeds, pools_of

TARGET = 2.0
OTHER_SEED = 5


def opening_time(lesson: Lesson, seed: int, numbers: range) -> float:
    """The median of the seconds from a name to the first question."""
    times = []
    for number in numbers:
        view, start = StudentView(), time.perf_counter()
        view.open(lesson, seed)
        assert view.reply({"type": "name", "name": str(number)})["lesson"]["question"]
        times.append(time.perf_counter() - start)
    return median(times)


def main() -> int:
    lesson = read_exercise(practice_file().read_bytes())
    seeds = {
        pool.key: Seeds(tuple(islice(fitting_seeds(pool, Budget()), MAX_VARIANTS)))
        for pool in pools_of(lesson, 0)
    }
    if "--write" in sys.argv:
        READY.write_text(as_file(seeds), encoding="utf-8")
        return 0
    is_true = READY.read_text(encoding="utf-8") == as_file(seeds)
    print(f"{READY.name} is {'true' if is_true else 'WRONG'}.")
    start = time.perf_counter()
    pick_ahead(lesson, OTHER_SEED)
    while known_seeds(lesson, MAX_VARIANTS, OTHER_SEED) is None:
        time.sleep(0.2)
    print(f"Picking another seed ahead took {time.perf_counter() - start:.0f} s.")
    ratios = []
    for name, seed in (("The ready homework", 0), ("That other seed", OTHER_SEED)):
        first, late = (opening_time(lesson, seed, range(at, at + 9)) for at in (1, 990))
        ratios.append(late / first)
        print(
            f"{name}: {first:.3f} s from variant 1, {late:.3f} s from 990: {ratios[-1]:.2f} times."
        )
    return int(not is_true or max(ratios) > TARGET)


if __name__ == "__main__":
    sys.exit(main())
