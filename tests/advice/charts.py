"""Charts drawn by hand, so that the advice can be judged against a known picture."""

import math

import numpy as np

from onboard.advice.adviser import Adviser
from onboard.advice.course import Course, Intention
from onboard.advice.view import advice_view
from onboard.engine.guidance.steadiness import Steadiness
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.hazards.base import Conditions, Gravity, Hazard, HazardMap, Level
from onboard.hazards.chart import compute_chart
from onboard.units import KNOT
from onboard.waves.notation import parse_sea
from onboard.words.views import advice_in_words
from tests.ships import container_ship


def course(heading_deg, speed_kn):
    return Course(math.radians(heading_deg), speed_kn * KNOT)


def hazard(severity, name="roll", kind="heavy_roll", gravity=Gravity.DAMAGE, **more):
    """`severity` maps grids of degrees and knots to a severity: caution from 0.6, danger from 1."""

    def assess(conditions, grid):
        degrees, knots = np.meshgrid(np.degrees(grid.headings), grid.speeds / KNOT, indexing="ij")
        value = severity(degrees.round(), knots.round()) + np.zeros(grid.shape)
        level = np.select(
            [np.isnan(value), value >= 1, value >= 0.6], [Level.UNKNOWN, Level.DANGER, Level.CAUTION]
        )
        return HazardMap(
            "deg", 20 * value, level.astype(np.int8), value, 20.0, kind=np.full(grid.shape, kind)
        )

    return Hazard(name, "roll-risk", lambda ship: True, assess, lambda ship: gravity, **more)


def drawn(*hazards, ship=None, sea="hs=5,tp=12,from=0"):
    ship = ship or container_ship()
    conditions = Conditions(ship, parse_sea([sea]), period_from_loading(ship))
    return compute_chart(conditions, [each if isinstance(each, Hazard) else hazard(each) for each in hazards])


def patch(headings, speeds, severity=1.5):
    """Danger within two ranges, ends included."""
    return lambda h, v: (
        severity * ((h >= headings[0]) & (h <= headings[1]) & (v >= speeds[0]) & (v <= speeds[1]))
    )


SLOW_AND_EAST = patch((60, 130), (0, 12), 1.05)
CALM = patch((0, 0), (0, 0), 0)


class Helm:
    def __init__(self, **intention):
        self.adviser, self.steady, self.time = Adviser(), Steadiness(), 0
        if intention:
            self.adviser.intend(0, Intention(**intention))

    def sail(self, chart, heading, speed, seconds=10):
        own = course(heading, speed)
        for _ in range(0, seconds, 10):
            self.time += 10
            self.steady.follow(self.time, own)
            decision = self.adviser.advise(self.time, chart, own, self.steady.lasted(self.time))
        return decision and advice_in_words(advice_view(decision, own))


def told(advice):
    return advice.action, advice.heading_deg, advice.speed_kn
