"""Her roll damping, from the width of the resonance in her roll spectrum."""

import math

import numpy as np

from onboard.estimate.motion.legs import Leg, steady_legs
from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.drifting_period import TEMPERING
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.estimate.roll.resonance import leg_spectrum, log_likelihood
from onboard.estimate.roll.roll_change import since_last_change
from onboard.estimate.roll.seaway_period import MOST_LEGS, shows_her_roll
from onboard.ship.model import Ship
from onboard.ship.roll.damping import MeasuredDamping, roll_damping
from onboard.units import KNOT, Array

DAMPINGS = np.geomspace(0.006, 0.45, 18)
PERIOD_SPAN = np.linspace(-0.1, 0.1, 11)
"""The periods that are tried, as offsets in ln T from the roll period in use."""
UNMEASURED_SPAN = np.linspace(-0.4, 0.4, 27)
"""The offsets that are tried if her period is not measured. A heavily damped roll shows no period."""
LOOK_BACK = 5400.0
SAME_SPEED = 1.5 * KNOT
FEWEST_ROLLS = 30
LARGEST_ROLL = math.radians(18)
"""Roll above this amplitude is left out, because the curve of GZ then widens the peak as damping would."""
MODEL_ERROR = 0.2
"""The standard deviation of ln ζ that remains however long the record is."""
WIDEST = 0.7
"""The largest standard deviation of ln ζ that still counts as a measurement."""


def estimate_damping(record: MotionRecord, ship: Ship, period: NaturalPeriod) -> MeasuredDamping | None:
    """Estimate the roll damping at the speed of her latest leg. Return None if the record does not show it.

    The result is a factor on the damping that is estimated from her hull. See docs/methods/damping.md.
    """
    if not len(record.time):
        return None
    legs = steady_legs(record, max(120.0, 8 * period.value), record.time[-1] - LOOK_BACK, LARGEST_ROLL)
    legs = [leg for leg in legs if shows_her_roll(leg, period.value)]
    if not legs or (speed := legs[-1].speed) is None:
        return None
    legs = [leg for leg in legs if leg.speed is not None and abs(leg.speed - speed) <= SAME_SPEED]
    latest = since_last_change(legs[-1], period.value)
    legs = legs[-MOST_LEGS:] if latest is legs[-1] else [latest]
    durations = [leg.duration for leg in legs]
    if sum(durations) < FEWEST_ROLLS * period.value:
        return None

    periods = period.value * np.exp(PERIOD_SPAN if period.source == "measured" else UNMEASURED_SPAN)
    total = sum(_likelihood(leg, periods, period.value) for leg in legs)
    weights = np.exp((total - np.max(total)) / TEMPERING).sum(axis=1)
    found = float(np.average(np.log(DAMPINGS), weights=weights))
    deviation = math.sqrt(np.average((np.log(DAMPINGS) - found) ** 2, weights=weights) + MODEL_ERROR**2)
    if deviation > WIDEST:
        return None
    # For a Gaussian roll of deviation σ, the cubic term adds 1.5·c·σ² of critical (Kaplan 1966).
    estimate, variance = (
        roll_damping(ship, period.value, np.array([speed])),
        np.average([leg.roll.var() for leg in legs], weights=durations),
    )
    predicted = max(float(estimate.linear[0] + 1.5 * estimate.cubic[0] * variance), 1e-3)
    return MeasuredDamping(float(record.time[-1]), speed, math.exp(found) / predicted, deviation)


def _likelihood(leg: Leg, periods: Array, usual_period: float) -> Array:
    """Return the log-likelihood by [damping][period]. A leg that fits badly counts for less."""
    natural = math.tau / usual_period
    likelihood, scatter = log_likelihood(leg_spectrum(leg, natural / 3, 2.5 * natural), periods, DAMPINGS)
    return likelihood / max(scatter, 1.0)
