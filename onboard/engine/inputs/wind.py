"""The average true wind. It is used for her heel, her speed and the likely direction of the wind sea."""

import cmath
import math

from onboard.engine.inputs.devices import Devices
from onboard.engine.inputs.navigation import Navigation
from onboard.engine.validity import Life
from onboard.readings import Wind
from onboard.waves import wind

AVERAGING = 600.0


class TrueWind:
    def __init__(self) -> None:
        self.devices: Devices[Wind] = Devices("wind", Life.WIND)
        self._mean: complex | None = None

    def on_reading(self, time: float, device: str, reading: Wind) -> None:
        self.devices.on_reading(time, device, reading)

    def tick(self, time: float, navigation: Navigation) -> None:
        self.devices.choose(time)
        reading, heading, speed = self.devices.value, navigation.heading, navigation.speed
        if reading is None or heading is None or speed is None:
            self._mean = None
            return
        vector = cmath.rect(
            reading.speed, reading.direction + (0 if reading.reference == "north" else heading)
        )
        if reading.reference == "apparent":
            vector -= cmath.rect(speed, heading)
        self._mean = vector if self._mean is None else self._mean + (vector - self._mean) / AVERAGING

    @property
    def speed_and_direction(self) -> tuple[float, float] | tuple[None, None]:
        return (None, None) if self._mean is None else (abs(self._mean), cmath.phase(self._mean) % math.tau)

    @property
    def measured(self) -> wind.Wind | None:
        return None if self._mean is None else wind.Wind(*cmath.polar(self._mean))
