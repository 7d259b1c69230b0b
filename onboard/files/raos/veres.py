"""Reads ShipX's VERES transfer functions (.re1) as a table of RAOs in Onboard's conventions."""

import numpy as np

from onboard.errors import InputError
from onboard.files.reading.table import Table
from onboard.files.reading.text import decode
from onboard.units import KNOT

_TITLE_LINES = 6
_MOTIONS = ("surge", "sway", "heave", "roll", "pitch", "yaw")
_SWAY, _HEAVE, _PITCH = 1, 2, 4


def is_veres(name: str, data: bytes) -> bool:
    return name.lower().endswith(".re1") or b"MOTION TRANSFER FUNCTIONS" in data[:200]


def veres_table(name: str, data: bytes, length: float | None) -> Table:
    """Convert a VERES file to a table of RAOs.

    In VERES, x runs aft and z runs up. Its heading is used as our wave bearing, so only sway changes sign.
    """
    words = " ".join(decode(name, data).split("\n")[_TITLE_LINES:]).replace("D", "E").split()
    try:
        numbers = np.array(words, float)
        _, _, lpp, _, _, lcg, _, *counts = numbers[:11]
        speeds, headings, frequencies, motions = (int(count) for count in counts)
        if min(speeds, headings, frequencies) < 1 or not np.abs(numbers).max() < 1e9:
            raise ValueError
        by_speed = numbers[11:].reshape(speeds, 5 + headings * (1 + frequencies * (1 + 3 * motions)))
        by_heading = by_speed[:, 5:].reshape(speeds, headings, -1)
        by_frequency = by_heading[..., 1:].reshape(speeds, headings, frequencies, -1)
        lines = by_frequency[..., 1:].reshape(speeds, headings, frequencies, motions, 3)
        order = [int(number) - 1 for number in lines[0, 0, 0, :, 0]]
        if (lines[..., 0] - 1 != order).any() or not set(order) <= set(range(6)) or not order:
            raise ValueError
    except (ValueError, OverflowError):
        raise InputError(f"{name}: this VERES file is cut short or damaged. Export the .re1 again.") from None
    if length and abs(lpp / length - 1) > 0.05:
        raise InputError(
            f"{name}: it is for a ship of {lpp:.4g} m, but length_m is {length:g}. Give her own."
        )
    values = (lines[..., 1] + 1j * lines[..., 2]) * np.where(np.array(order) == _SWAY, -1, 1)
    if _HEAVE in order and _PITCH in order:
        forward_to_centre = (by_speed[:, 3] - lcg)[:, None, None]
        values[..., order.index(_HEAVE)] += forward_to_centre * values[..., order.index(_PITCH)]
    columns = {
        "speed_kn": (by_speed[:, 0] / KNOT).round(3)[:, None, None, None],
        "wave_bearing_deg": by_heading[..., :1, None],
        "omega_rad_s": by_frequency[..., :1],
        "dof": np.array(_MOTIONS)[order],
        "amplitude": np.abs(values),
        "phase_deg": np.degrees(np.angle(values)),
    }
    return Table.of(name, {column: np.broadcast_to(each, values.shape) for column, each in columns.items()})
