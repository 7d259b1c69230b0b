"""The wheelhouse card's words, the same on paper, in the terminal and in JSON."""

from onboard.hazards.seat_table import HEIGHTS, Limit, SeatTable, periods_of, slowest_knots
from onboard.ship.planing import standard_period
from onboard.units import KNOT
from onboard.words.sentences import say

TITLE = "Highest speed in knots for each row of seats"
HEIGHT_HEADING = "Significant wave height, up to"
CLOSED = "X"


def rule(table: SeatTable) -> str:
    seas = "Head seas" if table.tp is None else f"Head seas, peak period {table.tp:g} s"
    return f"{seas}. Keep to the lowest speed of any occupied row, or empty that row."


def cell(table: SeatTable, limit: Limit) -> str:
    has_speed = table.known and limit.knots is not None
    return (f"{limit.knots:g}" if has_speed else "") + _mark(table, limit)


def _mark(table: SeatTable, limit: Limit) -> str:
    """Return the cell's sign that the key explains, or an empty string if it needs none."""
    if limit.knots is None:
        return CLOSED
    return "*" * limit.extrapolated if table.known else "?"


def warning(table: SeatTable) -> str | None:
    """Return a warning that must be read before the table, if there is one."""
    if not table.known:
        return "This hull is far outside the method's range. No speed is known to be safe."
    return None


def key(table: SeatTable) -> list[str]:
    """Return lines that explain the marks in this table, and where it is outside the method's range."""
    marks = {_mark(table, limit) for _, limits in table.rows for limit in limits}
    meanings = {
        CLOSED: f"Close the row: it would need less than {slowest_knots(table.ship):g} kn.",
        "?": "Not known.",
        "*": "Outside the method's range: allow more margin.",
    }
    return [
        *(f"{mark}  {meaning}" for mark, meaning in meanings.items() if mark in marks),
        *map(say, table.notes),
    ]


def basis(table: SeatTable) -> list[str]:
    """Return the paragraphs that say how to read the table and how it was calculated."""
    periods = ", ".join(f"{standard_period(hs):.1f} s at {hs:g} m" for hs in (1, 2, 3))
    which = f"Worked out for the worst mean wave period from 3.86 × √height upward ({periods})."
    if table.tp is not None:
        which = f"Worked out for a peak period of {table.tp:g} s only: in any other sea it does not hold."
    return [
        f"Between two heights, read the right-hand column. "
        f"Above {HEIGHTS[-1]:g} m no speed is known to be safe. "
        "Significant height is the mean of the highest third of the waves. "
        f"Her top speed is {table.ship.max_speed / KNOT:g} kn.",
        "Faster than the limit, a seat is expected to drop at more than 1 g once in 1,000 waves: passengers "
        "leave it, and can break their backs on landing. Slams can hurt sooner. "
        "If the ride is hard, slow down.",
        f"{which} Shorter, steeper seas, as with wind against tide, are worse than shown.",
        "Predicted by the Japan Craft Inspection Organization's method (2014), not measured on this craft.",
    ]


def as_json(table: SeatTable) -> dict[str, object]:
    """Return the table for JSON.

    Each row's lists have one item for each of `hs_m`. A limit is null if the row is closed or not known.
    """
    return {
        "ship": table.ship.name,
        "hs_m": list(HEIGHTS),
        "shortest_t1_s": [round(float(periods_of(hs, table.tp)[0]), 2) for hs in HEIGHTS],
        "tp_s": table.tp,
        "known": table.known,
        "rows": [
            {
                "name": row.name,
                "x_m": round(row.x, 2),
                "limit_speed_kn": [limit.knots if table.known else None for limit in limits],
                "closed": [limit.knots is None for limit in limits],
                "extrapolated": [limit.extrapolated for limit in limits],
            }
            for row, limits in table.rows
        ],
        "notes": [say(note) for note in table.notes],
    }
