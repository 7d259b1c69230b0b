"""The ways in which a motion sensor's values may be misread, and how to correct each."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from onboard.units import Array

MOST_GAIN = 5.0
"""The largest gain used to undo a heave filter. More would only amplify the sensor's noise."""


@dataclass(frozen=True)
class Wiring:
    """One way of interpreting the sensor. Each factor turns the value that it sends into the true motion."""

    roll: float = 1.0
    pitch: float = 1.0
    heave: float = 1.0
    swapped: bool = False
    heave_filter: float | None = None
    """The period of the sensor's high-pass filter on heave, s: second order, damped at 0.7 of critical."""

    def corrected(self, transforms: NDArray[np.complex128], omega: Array) -> NDArray[np.complex128]:
        """Return the corrected Fourier transforms of heave, pitch and roll, from those of the values sent."""
        heave, pitch, roll = transforms[[0, 2, 1]] if self.swapped else transforms
        if self.heave_filter:
            corner = math.tau / self.heave_filter / (1j * np.maximum(omega, 1e-3))
            gain = 1 + math.sqrt(2) * corner + corner**2
            heave = heave * gain / np.maximum(np.abs(gain) / MOST_GAIN, 1)
        return np.array([self.heave * heave, self.pitch * pitch, self.roll * roll])
