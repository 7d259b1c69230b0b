"""Every weight of the advice. A cost of 1 is half an hour of passage lost. See docs/methods/advice.md."""

import math

from onboard.advice.course import Course
from onboard.hazards.base import Gravity
from onboard.snapshot import Caution
from onboard.units import KNOT

GRAVITY = {Gravity.CAPSIZE: 16.0, Gravity.DAMAGE: 8.0, Gravity.STRAIN: 3.0, Gravity.DISCOMFORT: 0.03}
"""The cost of being harmed once, for each kind of harm."""
CAUTION: dict[Caution, float] = {"low": 0.5, "normal": 1.0, "high": 2.5}
"""The master's setting multiplies every gravity."""
IN_DANGER = 1.5
"""The further cost of a course that the chart shows as dangerous or unknown."""
CLOSED_SEATS = 0.8
"""The cost of closing every row of a fast craft's seats. Closing some rows costs their share of it."""
MARGIN = 0.5
"""A new course also bears this share of the further harm around it, since no course is held exactly."""

OFF_COURSE = 0.35
"""The cost of steering 90° off the master's course, on top of the speed made good that she loses. Beyond 90°
she is going back, and this cost grows as the square of the angle."""
OFF_ROUTE = 2.0
"""The cost of steering 90° off course in a fast craft. It is high because her route is close to land."""
OFF_SPEED = 0.15
"""The cost of being faster than the master wants by the whole of her full speed."""
FUEL = 0.2
"""The cost of the fuel that she burns at full speed. Fuel goes as the cube of the speed."""

NO_RESERVE, RESERVE_FROM = 0.3, 0.9
"""The further cost of hurrying her above this share of her full speed. If the sea then rises, she cannot go
faster, and to slow down she must cross the danger that she has outrun."""

ORDER = 0.15
"""The cost of any order that does not lead to the master's own course."""
TURN = 0.05
"""The cost of turning through 90°."""
LONG_WAY = 0.5
"""The further cost of turning the long way round."""
FRESH = 6.0
"""The cost of replacing an order at once with a wholly different one. A smaller difference costs less."""
WHOLLY_DIFFERENT = Course(math.radians(40), 6 * KNOT)
"""Two orders that differ by this much in heading or in speed are wholly different."""
LEAST_DIFFERENCE = 0.1
"""Even the smallest correction of an order counts as this share of a wholly different one."""
FADING = 600.0
"""The cost of replacing an order falls to 37% in this many seconds."""
TIRING = 0.1
"""Each order adds to the cost of later ones: this weight times the cube of the number of recent orders."""
MOST_TIRING = 2.5
"""Recent orders add at most this cost. It is less at low caution, so heavy roll always costs more."""
RECENT = 10800.0
"""The seconds in which an order comes to count as 37% of a recent one."""
DETOUR = 1 / 6
"""The share of the storm that she spends on the first step of a detour: half an hour of three."""
HORIZON = 3600.0
"""The seconds for which she is expected to keep a new course. The harm on the way is spread over them."""
