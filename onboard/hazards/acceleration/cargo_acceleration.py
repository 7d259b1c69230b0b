"""The largest transverse acceleration on her cargo, from the runs of the roll ensemble."""

import numpy as np

from onboard.alerts.catalogue import AlertId
from onboard.facts.hazards import DefaultCargoLimit
from onboard.hazards import roll
from onboard.hazards.acceleration.at_points import LARGEST_OVER_RMS
from onboard.hazards.acceleration.sideways import sideways_of
from onboard.hazards.base import Conditions, Grid, Hazard, HazardMap
from onboard.hazards.ensemble.equation import top_height
from onboard.hazards.ensemble.odds import judge_runs, typical
from onboard.hazards.wind_heel import steady_heel
from onboard.ship.cargo.securing import cargo_limit_g, height_over_roll_axis
from onboard.units import Array


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Predict the median of the largest acceleration in half an hour, in g, with gravity included.

    The chance is that of passing the limit at any position, with her steady heel in the wind added. See
    docs/methods/cargo.md.
    """
    ship, limits = conditions.ship, {}
    heel = np.sin(steady_heel(conditions, grid.headings))[:, None, None]
    medians, shares = {}, []
    for position in ship.cargo:
        largest = _largest_by_run(conditions, grid, position.x, position.z)
        limit = limits[position.name] = cargo_limit_g(ship, position)
        medians[position.name] = typical(largest)
        shares.append(largest / np.maximum(limit - heel, 0.1 * limit))
    level, chance, severity = judge_runs(np.max(shares, axis=0))
    return HazardMap(
        "g",
        np.max(list(medians.values()), axis=0),
        level,
        severity,
        min(limits.values()),
        medians,
        (DefaultCargoLimit(),) * any(position.limit_g is None for position in ship.cargo),
        limits,
        chance,
    )


def _largest_by_run(conditions: Conditions, grid: Grid, x: float, z: float) -> Array:
    """Return the largest acceleration at one place, in g, indexed [heading][speed][run].

    Each run gives the part due to roll, at the roll axis and at the highest cargo. A place between the two
    is interpolated, which errs high. Sway and yaw come from linear theory.
    """
    ship, outcome = conditions.ship, roll.outcome_of(conditions, grid)
    at_axis, height = np.sin(outcome.rolls), max(height_over_roll_axis(ship, z), 0)
    by_roll = at_axis + (outcome.top_accelerations - at_axis) * height / top_height(ship)
    by_sway = sideways_of(conditions, grid).added_by_sway_and_yaw(x, z)[0]
    return np.asarray(np.sqrt(by_roll**2 + LARGEST_OVER_RMS**2 * by_sway[..., None]))


HAZARD = Hazard(
    name="cargo_acceleration",
    alert=AlertId.LATERAL_ACCELERATION,
    applies=lambda ship: bool(ship.cargo) and roll.is_predicted(ship),
    assess=assess,
    follows="roll",
)
