"""A hull adjusted to the stability booklet's hydrostatic table.

How KM and the waterplane change with draught tells how the ends flare, which is what changes GM in a wave.
"""

from dataclasses import dataclass, replace

import numpy as np

from onboard.ship.hull.fitted import Particulars, typical_form
from onboard.ship.hull.form import Body, Form, draw
from onboard.ship.hull.hydrostatics import calm_water
from onboard.ship.hull.shape import Hull
from onboard.units import Array

_MOST_ROWS = 10
_STEPS = 12


@dataclass(frozen=True, eq=False)
class Booklet:
    """The hydrostatic table on an even keel, by rising draught."""

    draught: Array
    columns: dict[str, Array]
    """Named and measured as the fields of `Hydrostatics`; `volume` and `km` are always there."""


def adjusted_hull(ship: Particulars, booklet: Booklet) -> Hull:
    """Return the hull closest to her kind's typical form that reproduces the hydrostatic table.

    The fit is by damped least squares, in SI units. It matches only at the draughts that the table covers.
    See docs/methods/hull.md.
    """
    # Waves reach only the draughts near her own, so the lightest draughts in the table are left out.
    near = booklet.draught[(booklet.draught > 0.4 * ship.draught) & (booklet.draught < ship.depth)]
    draughts = np.append(np.linspace(near[0], near[-1], _MOST_ROWS), ship.draught)
    wanted = {name: np.interp(draughts, booklet.draught, column) for name, column in booklet.columns.items()}
    scales = {"lcb": 0.005 * ship.length, "lcf": 0.005 * ship.length}
    weight = np.append(np.ones(_MOST_ROWS), 3)
    block = float(wanted["volume"][-1]) / (ship.length * ship.breadth * ship.draught)
    typical = typical_form(replace(ship, block_coefficient=min(block, 0.98)))

    def misfit(change: Array) -> Array:
        hull = draw(_varied(typical, change)).refined()
        rows = [calm_water(hull, draught) for draught in draughts]
        errors = [
            weight
            * (np.array([getattr(row, name) for row in rows]) - column)
            / scales.get(name, column / 200)
            for name, column in wanted.items()
        ]
        return np.concatenate([*errors, change])

    change = np.zeros(14)
    errors = misfit(change)
    for _ in range(_STEPS):
        slopes = np.column_stack(
            [(misfit(change + 0.02 * unit) - errors) / 0.02 for unit in np.eye(change.size)]
        )
        step = np.linalg.lstsq(slopes, -errors)[0]
        trials = [(misfit(change + share * step), share) for share in (1, 0.5, 0.2, 0.05)]
        best, share = min(trials, key=lambda trial: float(trial[0] @ trial[0]))
        if best @ best > 0.995 * errors @ errors:
            break
        change, errors = change + share * step, best
    return draw(_varied(typical, change))


def _varied(form: Form, change: Array) -> Form:
    """Return the form with its coefficients changed, each in units of its scatter among ships of one kind."""

    def body(typical: Body, moves: Array) -> Body:
        waterline = float(np.clip(typical.waterline + 0.05 * moves[0], 0.4, 1.15))
        return replace(
            typical,
            waterline=waterline,
            deck=max(typical.deck + 0.03 * moves[1], waterline + 0.01),
            taper=max(typical.taper + 0.1 * moves[2], 0),
            vee=float(np.clip(typical.vee + 0.3 * moves[3], 0, 1.5)),
            hollow=float(np.clip(typical.hollow + 0.4 * moves[4], 0.5, 4)),
            overhang=float(np.clip(typical.overhang + 0.03 * moves[5], 0, 0.2)),
        )

    highest = max(0.95 * form.depth, form.design_draught)
    return replace(
        form,
        design_draught=min(form.design_draught * float(np.exp(np.clip(0.1 * change[0], -1, 1))), highest),
        midship_coefficient=float(np.clip(form.midship_coefficient + 0.02 * change[1], 0.25, 0.998)),
        aft=body(form.aft, change[2:8]),
        fore=body(form.fore, change[8:14]),
    )
