"""Why the paper's claims hold, each as a replay on any instance."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from arrival.base.budget import Budget
from arrival.base.errors import record_of
from arrival.replay.reasons import choice_of_s, coins, fixed_points, many_trains, one_train, swaps
from arrival.replay.reasons.story import Case, Story

__all__ = ["REASONS", "Case", "Explanation", "Story", "reason_replay"]


@dataclass(frozen=True)
class Explanation:
    question: str
    tell: Callable[[Case, Budget], Story]
    by_layers: bool = False  # Whether it is best seen with a column for each distance.


# Links and lesson files hold these keys.
REASONS: Mapping[str, Explanation] = {
    "stops": Explanation("Why does the train stop?", one_train.stops, by_layers=True),
    "flow": Explanation("Why does a flow prove the destination?", one_train.tickets),
    "swap": Explanation("Why need some swaps no try?", swaps.even_visits),
    "coins": Explanation("Why do switches split as coins do?", coins.as_coins),
    "order": Explanation("Why does the order not matter?", many_trains.any_order),
    "monotone": Explanation("Why is F monotone?", many_trains.one_more),
    "balance": Explanation("Why is a fixed point a flow?", fixed_points.balance),
    "half": Explanation("Why can half of the guesses go?", fixed_points.half),
    "cap": Explanation("Why does the cap do no harm?", fixed_points.cap),
    "near": Explanation("Why is a near S quick?", choice_of_s.nearness, by_layers=True),
    "root": Explanation("Why is there a square root?", choice_of_s.square_root, by_layers=True),
    "fvs": Explanation("Why does a feedback vertex set help?", choice_of_s.one_pass),
}


def reason_replay(name: str, case: Case, budget: Budget) -> Story:
    return record_of(REASONS, name, "reason").tell(case, budget)
