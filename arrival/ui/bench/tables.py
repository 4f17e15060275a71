"""The bench's results as HTML, with the classes of `player/bench.css`."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from html import escape

from arrival.base.counts import elided, exact, short
from arrival.changes.expecting import fraction

MOST_DIGITS = 15  # That a cell has room for.
_IN_SIGHT, _MOST_ROWS = 6, 200
_SHORT_FRACTION = 10**6


def exits_table(
    labels: Mapping[str, str], arrivals: Mapping[str, int], shares: Mapping[str, Fraction] | None
) -> str:
    """If not all are in sight, the busiest come first."""
    busiest = sorted(arrivals.items(), key=lambda pair: -pair[1])[:_MOST_ROWS]
    rows = [
        f'<tr><th scope="row">{escape(labels[name])}</th>'
        f'<td title="{elided(exact(count))}">{short(count, MOST_DIGITS)}</td>'
        f"{'' if shares is None else f'<td>{_share(shares[name])}</td>'}</tr>"
        for name, count in (busiest if len(arrivals) > _IN_SIGHT else arrivals.items())
    ]
    head = "".join(f"<th>{word}</th>" for word in ("Exit", "Arrivals", "Share")[: 2 + bool(shares)])
    table = f"<table><thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>"
    return f'<div class="al-exits" tabindex="0" role="group" aria-label="Exits">{table}</div>'


def is_shortened(arrivals: Mapping[str, int], shares: Mapping[str, Fraction] | None) -> bool:
    """Whether `exits_table` leaves out digits or rows."""
    is_long = any(share.denominator >= _SHORT_FRACTION for share in (shares or {}).values())
    return is_long or len(arrivals) > _MOST_ROWS or max(arrivals.values()) >= 10**MOST_DIGITS


def _share(share: Fraction) -> str:
    if share.denominator < _SHORT_FRACTION:
        return fraction(share)
    if share < Fraction(1, 1000):
        return f"1 in {short(round(1 / share), 6)}"
    return f"≈ {float(share):.4f}"


def strip(labels: Mapping[str, str], exits: Sequence[str], first: int, room: int) -> str:
    """A row for each exit that these trains reach, and a column for each train."""
    cells = []
    for name in (name for name in labels if name in exits):
        cells.append(f"<b>{escape(labels[name])}</b>")
        cells += ['<i class="al-went"></i>' if went == name else "<i></i>" for went in exits]
        cells += ["<span></span>"] * (room - len(exits))
    ends = f"train {short(first)}", short(first + room - 1) if first < 10**9 else f"+{room - 1}"
    scale = "".join(f"<span>{end}</span>" for end in ends)
    told = escape(f"Exits in order: {', '.join(labels[name] for name in exits)}")
    about = f'class="al-strip" style="--al-trains: {room}" role="img" aria-label="{told}"'
    return f"<div {about}>{''.join(cells)}<small>{scale}</small></div>"
