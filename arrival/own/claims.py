"""The library's `check_claim`."""

from arrival.base.arguments import budget_of, whole_number, wrong_type
from arrival.experiments.claims.testing import Claim, attempted
from arrival.own.checking import Counterexample


def check_claim(
    claim: Claim, up_to: int = 4, time_limit: float | None = None
) -> Counterexample | None:
    """The smallest counterexample that was found, or None, which proves nothing.

    `claim` is text, or a function that tells whether it holds on an instance. It is tried on every
    instance of `up_to` switches, on the families, on random graphs, and in a hunt.

    >>> check_claim("steps < 2^n").message
    'False on an instance of 1 switch, and on no smaller one: 2 < 2^1, that is 2 < 2.'
    """
    if not (isinstance(claim, str) or callable(claim)):
        raise wrong_type(
            "The claim", claim, "text or a function", "Give one such as 'steps < 2^n'."
        )
    found = attempted(claim, whole_number(up_to, "up_to"), budget_of(time_limit))
    return Counterexample(None, (), found.case, found.answer()) if found.is_refuted else None
