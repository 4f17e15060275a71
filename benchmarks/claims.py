"""What a true claim and "Try all" cost, in units."""

import sys
from collections.abc import Callable

import arrival
from arrival.base.budget import Budget
from arrival.experiments.cheapest import survey_of
from benchmarks.unit import timed, unit, verdict

CLAIM, TRY_ALL = 5, 3  # Targets.


def report(title: str, work: Callable[[], bool], target: int) -> bool:
    one, (is_right, seconds) = unit(), timed(work)
    if not is_right:
        raise AssertionError(f"{title}: the answer is wrong.")
    print(
        f"{title}: {seconds / one:.2f} units, target {target}: {verdict(seconds <= target * one)}"
    )
    return seconds <= target * one


def main() -> int:
    claim, slide = "steps <= 2^(n + 1) - 2", arrival.generate("slide", 10)
    met = report(f"{claim}, with all stages", lambda: arrival.check_claim(claim) is None, CLAIM)
    survey = "Every set of up to 3 on slide 10"
    met &= report(survey, lambda: survey_of(slide, 3, "fps", "greedy", Budget()).is_done, TRY_ALL)
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
