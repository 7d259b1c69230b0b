"""The class society's chart of parametric roll: for one wave height, the worst over all wave periods.

It follows ClassNK Technical Journal 7, 4.3. See docs/methods/parametric-guidance.md.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from onboard.estimate.roll.natural_period import NaturalPeriod, period_from_loading
from onboard.hazards.base import Conditions, HazardMap, Level, Levels, chart_grid
from onboard.hazards.class_method import parametric_guidance
from onboard.ship.model import Ship
from onboard.snapshot import ChartView
from onboard.units import KNOT, Array, compass_deg
from onboard.vulnerability.climate import PERIODS
from onboard.waves.sea import Sea, WaveSystem

PEAK_OVER_ZERO_CROSSING = 1.408
"""Tp over Tz for the Pierson-Moskowitz spectrum, which the society uses with cos² spreading."""
CLOSE_PERIODS = np.geomspace(PERIODS[0], PERIODS[-1], 48)
"""Values of Tz in s. At one exact roll period, the table's steps of 1 s would leave false gaps in danger."""


class ClassChart(NamedTuple):
    roll_deg: Array
    """The largest steady roll at her roll period, by [heading][speed]. The waves come from north."""
    exact: ChartView
    """The levels of `roll_deg`: danger from her roll limit, and caution from half of it."""
    allowing: ChartView
    """The levels when her roll period may be anywhere in its interval."""


def can_stand(hs: float, tp: float) -> bool:
    """Return whether a sea of this height (m) and peak period (s) can exist. A steeper one breaks."""
    return hs <= tp**2 / 10


def class_chart(ship: Ship, hs: float) -> ClassChart:
    """Return the chart for a significant wave height in m, over the periods of the North Atlantic's table."""
    grid, period = chart_grid(ship), period_from_loading(ship)

    def in_each_sea(wave_periods: Array, roll_period: NaturalPeriod) -> list[HazardMap]:
        peaks = (tp for tp in PEAK_OVER_ZERO_CROSSING * wave_periods if can_stand(hs, tp))
        seas = (Sea((WaveSystem(hs, tp, 0.0, gamma=1, spread=2),)) for tp in peaks)
        return [parametric_guidance.assess(Conditions(ship, sea, roll_period), grid) for sea in seas]

    def view(levels: Levels) -> ChartView:
        return ChartView(
            headings_deg=[compass_deg(heading) for heading in grid.headings],
            speeds_kn=np.round(grid.speeds / KNOT, 3).tolist(),
            level=[[Level(level).label for level in row] for row in levels.tolist()],
            hazards={},
        )

    as_declared = replace(period, low=period.value, high=period.value)
    roll = np.max([each.value for each in in_each_sea(CLOSE_PERIODS, as_declared)], axis=0)
    share = roll / math.degrees(ship.roll_limit)
    is_so = [share >= 1, np.isnan(share), share >= parametric_guidance.CAUTION_SHARE]
    exact = np.select(is_so, [Level.DANGER, Level.UNKNOWN, Level.CAUTION], Level.CLEAR).astype(np.int8)
    allowing = np.max([exact, *(each.level for each in in_each_sea(PERIODS, period))], axis=0)
    return ClassChart(roll, view(exact), view(allowing))
