"""Mercator's projection, and the labels of its meridians and parallels."""

import numpy as np

from onboard.units import Array
from onboard.words.sentences import term


def mercator(latitude_deg: "Array | float") -> Array:
    """Return the northward coordinate of Mercator's projection on a sphere, in degrees of longitude."""
    return np.asarray(np.degrees(np.arcsinh(np.tan(np.radians(np.clip(latitude_deg, -85, 85))))))


def degrees_words(angle: float, sides: str) -> str:
    """Write a latitude or a longitude, such as `44°30′N`. `sides` is "NS" or "EW"."""
    whole, minutes = divmod(round(abs(angle) * 60), 60)
    side = "" if (whole % 180, minutes) == (0, 0) else term("compass", sides[int(angle < 0)])
    return f"{whole}°{f'{minutes:02d}′' * bool(minutes)}{side}"
