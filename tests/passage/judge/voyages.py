"""Short passages along the equator, in a sea that is the same everywhere and is given hour by hour."""

import math

import numpy as np

from onboard.advice.course import Intention
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.hazards.base import Conditions, Hazard
from onboard.passage.forecast import Area, Forecast, Frame
from onboard.passage.judge import Judge
from onboard.passage.route import Place, Route, Waypoint, along_rhumb_line
from onboard.passage.sailing import Passage
from onboard.units import HOUR, KNOT
from onboard.waves.sea import Sea
from tests.bridge import START
from tests.passage.storms import in_the_sea
from tests.ships import container_ship

NO_SEA = (math.nan,) * 3
"""The forecast for this hour has no waves, as over land."""


def judge(*hazards, ship=None, **intention):
    """A hazard may be given as its severity: a function of the sea, her heading in degrees and her knots."""
    ship = ship or container_ship()
    drawn = [each if isinstance(each, Hazard) else in_the_sea(each) for each in hazards or [lambda *_: 0]]
    return Judge(
        Conditions(ship, Sea(()), period_from_loading(ship)),
        drawn,
        Intention(**intention) if intention else None,
    )


def forecast(sea, hours=range(-3, 10), issued=START):
    """`sea` gives Hs, Tp and the degrees that the waves come from, or is a function of the hour that does."""

    def frame(hour):
        hs, tp, from_deg = sea(hour) if callable(sea) else sea
        return Frame(START + hour * HOUR, issued, np.full((1, 2, 2, 3), (hs, tp, math.radians(from_deg))))

    return Forecast([Area([-20, 20], [-20, 20], 40, [frame(hour) for hour in hours])])


def voyage(judged_by, weather, legs=((90, 12, 6),), start=(0, 0)):
    """Each leg is a course in degrees, a speed in knots, and the hours that it takes at that speed."""
    places = [Place(*start)]
    for course, knots, hours in legs:
        places.append(along_rhumb_line(places[-1], math.radians(course), knots * KNOT * hours * HOUR))
    speeds = tuple(knots * KNOT for _, knots, _ in legs)
    weather = weather if isinstance(weather, Forecast) else forecast(weather)
    return Passage(judged_by, weather, Route(tuple(map(Waypoint, places))), START, speeds[0], speeds)
