"""How far a motion that was measured on one course applies to other courses."""

import math

import numpy as np

from onboard.advice.course import Course
from onboard.hazards.base import Grid
from onboard.units import KNOT, Array, signed_angle

LIKE_HEADING, LIKE_SPEED = math.radians(18), 2.2 * KNOT
"""The differences at which another course is half as like hers."""
WIDER_FOR_SLAMS = 2.25
"""Accelerations change more slowly with the heading than a resonance does, by this factor."""


def likeness(grid: Grid, course: Course, is_slam: bool = False) -> Array:
    """Return how like the course each cell is, from 0 to 1. For a slam, every higher speed is as bad."""
    row, column = grid.cell(*course)
    turn = signed_angle(grid.headings - grid.headings[row])[:, None] / LIKE_HEADING
    slower = (grid.speeds[column] - grid.speeds) / LIKE_SPEED
    if is_slam:
        turn, slower = turn / WIDER_FOR_SLAMS, np.maximum(slower, 0)
    return np.asarray(0.5 ** (turn**2 + slower**2))
