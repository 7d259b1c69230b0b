"""A chart as the advice sees it: where she may stay, and how far each cell is from harm."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from onboard.advice.course import Course
from onboard.hazards.base import Level, Levels
from onboard.hazards.chart import Chart, Layer, worst_level
from onboard.units import Array

Mask: TypeAlias = NDArray[np.bool_]

# Penalties are in the units of a course's cost, where 1 is about the loss of all her speed.
BESIDE_CAUTION = 0.12
BESIDE_DANGER = 0.3
DISPUTED = 0.15
"""Clear by the ruling methods, though an outranked one objects."""
CAUTION = (0.4, 3.0)
"""At the mild end, and at the edge of danger. The dearest course, a full reversal, costs about 2.7."""
MILD = 0.45
"""Of the way through caution: for roll, a chance of about 3% in half an hour."""
DANGER = 4.5
HARM = 4.0
"""Added to that for each hazard that is in danger, times its severity and its weight."""


@dataclass(frozen=True, eq=False)
class PenaltyChart:
    chart: Chart

    @cached_property
    def layers(self) -> list[Layer]:
        """A hazard whose calculation failed is left out, so that the others still give advice."""
        return [layer for layer in self.chart.ruling if not layer.failure]

    @cached_property
    def failed(self) -> list[Layer]:
        """While there is any, a cell that is clear here is only clear of the other hazards."""
        return [layer for layer in self.chart.ruling if layer.failure]

    @cached_property
    def level(self) -> Levels:
        if not self.layers:
            return self.chart.level
        return worst_level(self.layers, self.chart.grid)

    def level_at(self, course: Course) -> Level:
        return Level(self.level.item(self.chart.cell(*course)))

    @cached_property
    def severity(self) -> Array:
        """Of what her course can change: the sea's own height is the same on all."""
        weighed = (layer.map.severity for layer in self.layers if layer.hazard.danger_weight)
        severities = [np.zeros(self.chart.grid.shape), *weighed]
        worst: Array = np.nan_to_num(severities).max(axis=0)
        return worst

    @cached_property
    def peril(self) -> Array:
        """The severity of the gravest danger in each cell, times its weight."""
        worst: Array = np.max([np.zeros(self.level.shape), *map(_harm, self.layers)], axis=0) / HARM
        return worst

    @cached_property
    def gives_a_lead(self) -> bool:
        """Whether some cell is known to be clear, or the sea is known to be one to heave to in."""
        heavy = not self.chart.conditions.any_direction and (self.level == Level.DANGER).any()
        return bool(self.clear.any() or heavy)

    @cached_property
    def clear(self) -> Mask:
        clear: Mask = self.level == Level.CLEAR
        return clear

    @cached_property
    def fit(self) -> Mask:
        """Where she may be sent: clear, or at the mild end of caution."""
        fit: Mask = self.clear | ((self.level == Level.CAUTION) & (self._nearness <= MILD))
        return fit

    @cached_property
    def _nearness(self) -> Array:
        nearness: Array = np.max([np.zeros(self.level.shape), *map(_through_caution, self.layers)], axis=0)
        return nearness

    @cached_property
    def roomy(self) -> Mask:
        """Clear, with a clear cell on every side."""
        return ~_widened(~self.clear)

    @cached_property
    def penalty(self) -> Array:
        level, severity = self.level, self.severity
        beside_danger = BESIDE_DANGER * _widened(level >= Level.UNKNOWN)
        margin = np.maximum(beside_danger, BESIDE_CAUTION * ~self.roomy)
        disputed = DISPUTED * (self.chart.level == Level.CAUTION)
        caution = np.interp(self._nearness**2, (0, 1), CAUTION) + beside_danger
        return np.select(
            [level == Level.DANGER, level == Level.UNKNOWN, level == Level.CAUTION],
            [DANGER + sum(map(_harm, self.layers)), DANGER, caution],
            margin + disputed + 0.1 * severity,
        )


def _harm(layer: Layer) -> Array:
    return np.where(
        layer.map.level == Level.DANGER, HARM * layer.hazard.danger_weight * layer.map.severity, 0
    )


def _through_caution(layer: Layer) -> Array:
    """0 where this hazard's caution begins, and 1 where its danger does."""
    caution, severity = layer.map.level == Level.CAUTION, np.nan_to_num(layer.map.severity)
    start = layer.map.caution_from or severity[caution].min(initial=0.8)
    return np.where(caution, np.clip((severity - start) / (1 - start), 0, 1), 0)


def _widened(cells: Mask) -> Mask:
    """The cells and their eight neighbours."""
    cells = cells | np.roll(cells, 1, axis=0) | np.roll(cells, -1, axis=0)
    padded = np.pad(cells, ((0, 0), (1, 1)))
    return padded[:, :-2] | cells | padded[:, 2:]
