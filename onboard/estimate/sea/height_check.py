"""Checks the height of a given sea against the ship's measured heave and pitch."""

import math
from typing import NamedTuple

import numpy as np

from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.estimate.sea.cross_spectra import Window
from onboard.estimate.sea.sea_fit import SIZE, wave_variances
from onboard.estimate.sea.sea_state import as_rows, seen_share
from onboard.estimate.sea.wave_buoy import NOISE, SHAPE_ERROR, wave_buoy
from onboard.estimate.sea.wiring import Wiring
from onboard.ship.model import Ship
from onboard.waves.sea import Sea

LEAST_SEEN = 0.25
"""A sea's height can be checked only if her motions show at least this share of the sea."""
WELL_SEEN = 0.4
"""Her motions must show at least this share of the sea for `HeightRatio.feels_it` to be true."""
SAME_PERIOD = 0.3
"""How far, in ln ω, the mean frequency of her motions may lie from the one that the sea would give."""
WINDOW = Window(least_record=55, least_steady=50)


class HeightRatio(NamedTuple):
    value: float
    """The factor on the sea's heights that explains her motions."""
    deviation: float
    """The relative standard deviation of `value`.

    It covers chance, errors of the RAOs, errors of 5% in the sea's period and 15° in its direction, and any
    disagreement between heave and pitch.
    """
    feels_it: bool
    """Whether both heave and pitch respond to these waves, at the expected period.

    Only then are small motions a reason to lower the sea's height.
    """


def motion_hs_ratio(
    record: MotionRecord, ship: Ship, roll_period: NaturalPeriod, sea: Sea, wiring: Wiring
) -> HeightRatio | None:
    """Return the wave height that her motions show, divided by the height of the given sea.

    The result is None if both heave and pitch are missing, if heading or speed is missing, or if she hardly
    responds to this sea. The method is linear response; see docs/methods/cross-checks.md.
    """
    buoy = wave_buoy(record, ship, roll_period, wiring, WINDOW)
    if buoy is None or buoy.legs[0].heading is None or buoy.legs[0].speed is None:
        return None
    if not buoy.known[:2].any() or (seen := seen_share(buoy, sea)) < LEAST_SEEN:
        return None
    errors = np.zeros((5, 1, SIZE))
    errors[1:3, 0, 1], errors[3:, 0, 2] = (0.05, -0.05), np.radians((15, -15))
    expected = buoy.response(wave_variances(buoy, as_rows(sea) + errors))
    ratios, chances, shifts = [], [], []
    for motion in np.flatnonzero(buoy.known[:2].any(1)):
        weight = buoy.trust[motion] * buoy.spans
        predicted, measured = expected[:, motion] * weight, buoy.measured[motion] * weight
        if predicted[0].sum() > (NOISE[motion] ** 2 * weight).sum():
            ratios.append(np.log(max(measured.sum(), 1e-12) / predicted.sum(1)) / 2)
            chances.append((predicted[0] ** 2 / buoy.lines).sum() / predicted[0].sum() ** 2 / 4)
            found, foreseen = (
                np.average(np.log(buoy.frequency), weights=each + 1e-30) for each in (measured, predicted[0])
            )
            shifts.append(abs(found - foreseen))
    if not ratios:
        return None
    given, *shifted = np.mean(ratios, axis=0)
    # By chance, a short record is too low or too high by about the same number of metres. A low record then
    # has the larger error in the logarithm, so its variance is raised.
    chance = np.mean(chances) * (given / math.expm1(given) if given < 0 else 1) ** 2
    variance = chance + ((np.array(shifted) - given) ** 2).sum() / 2 + np.var(ratios, axis=0)[0]
    deviation = math.sqrt(variance + (buoy.rao_error**2 + (SHAPE_ERROR / 3) ** 2) / seen)
    return HeightRatio(
        math.exp(given), deviation, len(ratios) == 2 and seen >= WELL_SEEN and bool(min(shifts) < SAME_PERIOD)
    )
