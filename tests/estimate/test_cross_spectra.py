import math

import numpy as np
import pytest

from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.sea.cross_spectra import Window, leg_transforms, recent_legs
from onboard.estimate.sea.wiring import Wiring


def recent_spectra(record, highest, sensor):
    return [
        leg_transforms(*each, highest, sensor).spectra(Wiring()) for each in recent_legs(record, Window())[0]
    ]


# The tolerances allow for the slight rise of the sea that is assumed until a longer record rules it out.
def sinusoids(minutes=12):
    time = np.arange(0, 60 * minutes, 0.5)
    roll, pitch, heave = 0.1 * np.cos(0.7 * time), 0.02 * np.sin(0.7 * time), 2 * np.cos(0.7 * time) + 5
    return MotionRecord(time, roll, pitch, heave, 0 * time, 0 * time)


def test_the_bands_sum_to_the_variances_and_covariances_of_sinusoids():
    (leg,) = recent_spectra(sinusoids(), 3.0, (0, 0))
    expected = [2, 2e-4, 5e-3, 0, 0.1, 0, 0.02, 0, -1e-3]
    assert leg.products.sum(1) == pytest.approx(expected, rel=0.03, abs=1e-5)
    assert leg.nodes[1:-1] @ leg.products[0] / 2 == pytest.approx(0.7, rel=0.03)


def test_heave_is_carried_from_the_sensor_to_the_origin():
    # 10 m to starboard she goes down by 10 m × roll; 50 m forward she goes up by 50 m × pitch.
    (leg,) = recent_spectra(sinusoids(), 3.0, (50, 10))
    assert math.sqrt(2 * leg.products[0].sum()) == pytest.approx(math.hypot(2 + 1, 1), rel=0.03)


def test_four_minutes_are_too_few():
    assert recent_spectra(sinusoids(4), 3.0, (0, 0)) == []
