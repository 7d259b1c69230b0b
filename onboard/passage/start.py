"""Where a look ahead starts from."""

from typing import NamedTuple

from onboard.advice.course import Course
from onboard.hazards.base import Conditions
from onboard.passage.route import Place


class Start(NamedTuple):
    time: float
    place: Place
    course: Course
    conditions: Conditions
    """The ship and her loading. The sea in these conditions is ignored."""
