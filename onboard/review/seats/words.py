"""The wheelhouse card's words, the same on paper, in the terminal and in JSON."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from onboard.hazards.fast_craft.seat_table import (
    HEIGHTS,
    Limit,
    RowLimits,
    SeatTable,
    periods_of,
    slowest_knots,
)
from onboard.ship.seakeeping.planing import standard_period
from onboard.units import KNOT
from onboard.words.sentences import say

TITLE = "Highest speed in knots for each row of seats"
HEIGHTS_TITLE = "Highest significant wave height in metres for each speed"
CLOSED = "X"
_MOST_SAMPLE_ROWS = 6


class Cell(NamedTuple):
    text: str
    state: Literal["free", "limited", "too slow", "closed"]


class Table(NamedTuple):
    """One of the card's two tables. Each row has the name of a row of seats, and a cell for each column."""

    heading: str
    columns: list[str]
    rows: list[tuple[str, list[Cell]]]


def speeds_table(table: SeatTable) -> Table:
    rows = [(row.point.name, [_speed_cell(table, limit) for limit in row.speeds]) for row in table.rows]
    return Table("Significant wave height, up to", [f"{hs:g} m" for hs in HEIGHTS], rows)


def heights_table(table: SeatTable) -> Table:
    """Return the highest sea for each speed. Of many rows it has only a few, spread from bow to stern."""
    count, last = min(len(table.rows), _MOST_SAMPLE_ROWS), len(table.rows) - 1
    sample = (table.rows[round(index * last / max(count - 1, 1))] for index in range(count))
    rows = [
        (row.point.name, [Cell(_metres(hs), "free") if hs else Cell(CLOSED, "closed") for hs in row.heights])
        for row in sample
    ]
    return Table("Speed, up to", [f"{knots:g} kn" for knots in table.speeds_kn], rows)


def _speed_cell(table: SeatTable, limit: Limit) -> Cell:
    if limit.knots is None:
        return Cell(CLOSED, "closed")
    text = f"{limit.knots:g}" + "*" * (limit.extrapolated and not table.is_rough)
    return Cell(
        text, "free" if limit.full_speed else "limited" if limit.knots >= table.passage_kn else "too slow"
    )


def _metres(hs: float) -> str:
    return f"{hs:.2f}".removesuffix("0")


def rule(table: SeatTable) -> str:
    seas = "Head seas" if table.tp is None else f"Head seas, peak period {table.tp:g} s"
    return f"{seas}. Keep to the lowest speed of any occupied row, or empty that row."


def warning(table: SeatTable) -> str | None:
    """Return a warning that must be read before the table, if there is one."""
    return "A rough guide: no tank test covers this hull. Allow more margin." if table.is_rough else None


def departure(table: SeatTable, name_of: Callable[[str], str]) -> list[str]:
    """Return when to cancel a departure, and then why. `name_of` makes a row's name fit to print."""
    lines = [
        f"Cancel the departure if head seas over {_metres(table.cancel_height())} m are expected on the way.",
        f"In higher waves, {table.passage_kn:g} kn is not known to be safe with every row in use.",
    ]
    if count := table.rows_worth_emptying:
        last = name_of(table.rows[count - 1].point.name)
        rows = f"“{last}” is" if count == 1 else f"the first {count} rows (back to “{last}”) are"
        lines[1] += f" If {rows} empty, the limit is {_metres(table.cancel_height(count))} m."
    return [*lines, "These heights are only for the seats. Her certificate may set a lower one."]


def seating(table: SeatTable, name_of: Callable[[str], str]) -> list[str]:
    """Return the advice that the JCI report's section 6.3 puts on its card."""
    softest = f": “{name_of(table.softest_row.name)}”" if len(table.rows) > 1 else ""
    return [
        f"Seat old and frail passengers where the ride is softest{softest}.",
        "Make sure that every seat belt is fastened. Fit cushions, above all in the front rows.",
        "Keep a good lookout. Slow down or steer round a large wave. Never rely on this card alone.",
    ]


def key(table: SeatTable) -> list[str]:
    """Return lines that explain the marks in the tables, and where they are outside the method's range."""
    marks = {cell.text[-1] for _, cells in speeds_table(table).rows for cell in cells}
    meanings = {
        CLOSED: f"Close the row: it would need less than {slowest_knots(table.ship):g} kn.",
        "*": "Outside the method's range: allow more margin.",
    }
    return [
        *(f"{mark}  {meaning}" for mark, meaning in meanings.items() if mark in marks),
        *map(say, table.notes),
    ]


def basis(table: SeatTable) -> list[str]:
    """Return the paragraphs that say how to read the tables and how they were calculated."""
    periods = ", ".join(f"{standard_period(hs):.1f} s at {hs:g} m" for hs in (1, 2, 3))
    which = f"Worked out for the worst mean wave period from 3.86 × √height upward ({periods})."
    if table.tp is not None:
        which = f"Worked out for a peak period of {table.tp:g} s only: in any other sea it does not hold."
    method = (
        "from her calculated heave and pitch, and from a formula for wave impacts"
        if table.is_rough
        else "by the Japan Craft Inspection Organization's method (2014)"
    )
    return [
        f"Between two columns, read the right-hand one. "
        f"Above {HEIGHTS[-1]:g} m no speed is known to be safe. "
        "Significant height is the mean of the highest third of the waves. "
        f"Her top speed is {table.ship.max_speed / KNOT:g} kn.",
        "Faster than the limit, a seat is expected to drop at more than 1 g once in 1,000 waves: passengers "
        "leave it, and can break their backs on landing. Slams can hurt sooner. "
        "If the ride is hard, slow down.",
        f"{which} Shorter, steeper seas, as with wind against tide, are worse than shown.",
        f"Predicted {method}, not measured on this craft."
        + " Slams under the deck between her hulls are not predicted." * (table.ship.hulls == 2),
    ]


def as_json(table: SeatTable) -> dict[str, object]:
    """Return the tables for JSON. docs/reference/json.md lists the keys."""
    return {
        "ship": table.ship.name,
        "hs_m": list(HEIGHTS),
        "shortest_t1_s": [round(float(periods_of(table.ship, hs, table.tp)[0]), 2) for hs in HEIGHTS],
        "tp_s": table.tp,
        "known": True,
        "rough": table.is_rough,
        "speeds_kn": list(table.speeds_kn),
        "passage_speed_kn": table.passage_kn,
        "cancel_above_hs_m": table.cancel_height(),
        "rows": [_row_as_json(row) for row in table.rows],
        "notes": [*filter(None, [warning(table)]), *map(say, table.notes)],
    }


def _row_as_json(row: RowLimits) -> dict[str, object]:
    return {
        "name": row.point.name,
        "x_m": round(row.point.x, 2),
        "limit_speed_kn": [limit.knots for limit in row.speeds],
        "closed": [limit.knots is None for limit in row.speeds],
        "extrapolated": [limit.extrapolated for limit in row.speeds],
        "limit_hs_m": list(row.heights),
        "passage_hs_m": row.passage_height,
    }
