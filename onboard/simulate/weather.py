"""Makes forecasts of an invented depression that crosses the ocean."""

import math
from dataclasses import dataclass

import numpy as np

from onboard.passage.forecast import Area, Forecast, Frame
from onboard.passage.route import Place
from onboard.waves.sea import WaveSystem

_GRID_SPACING_DEG = 1.0
_TIME_STEP_HOURS = 3


@dataclass(frozen=True)
class Storm:
    """A moving storm. Its waves fall from `sea` at the centre to `everyday` far away.

    The waves' direction veers as the storm passes.
    """

    centre: Place
    hour: float
    """The hours after the forecast's issue at which the storm is at `centre`."""
    course_deg: float
    speed_kn: float
    radius_nm: float
    sea: WaveSystem
    everyday: float = 2.0
    """The significant wave height far from the storm, in metres."""

    def forecast(self, issued: float, days: int, height: float = 1.0, late_h: float = 0.0) -> Forecast:
        """Return a forecast of this storm.

        To make a wrong forecast, `height` scales all wave heights and `late_h` delays the storm by that many
        hours.
        """
        latitudes = np.arange(
            max(self.centre.latitude - 25, -80), min(self.centre.latitude + 25, 80), _GRID_SPACING_DEG
        )
        longitudes = np.arange(-70, 70, _GRID_SPACING_DEG) + self.centre.longitude
        north = 60 * (latitudes[:, None] - self.centre.latitude)
        east = 60 * (longitudes - self.centre.longitude) * math.cos(math.radians(self.centre.latitude))
        course, frames = math.radians(self.course_deg), []
        for hour in range(0, 24 * days + 1, _TIME_STEP_HOURS):
            run = self.speed_kn * (hour - late_h - self.hour)
            ahead = (north * math.cos(course) + east * math.sin(course) - run) / self.radius_nm
            abeam = (east * math.cos(course) - north * math.sin(course)) / self.radius_nm
            strength = np.exp(-(ahead**2 + abeam**2) / 2)
            waves = (
                height * (self.everyday + (self.sea.hs - self.everyday) * strength),
                self.sea.tp * (0.7 + 0.3 * np.sqrt(strength)),
                self.sea.direction - 0.35 * np.tanh(ahead),
            )
            frames.append(Frame(issued + 3600 * hour, issued, np.stack(waves, -1, dtype=np.float32)[None]))
        return Forecast([Area(latitudes.tolist(), longitudes.tolist(), _GRID_SPACING_DEG, frames)])
