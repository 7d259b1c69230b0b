"""The chart as the advice sees it: the chance of harm in each cell, and what that harm costs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from onboard.advice import weights
from onboard.advice.course import Course
from onboard.hazards.base import Cell, Gravity, Level, Levels, Mask, harms_at
from onboard.hazards.chart import Chart, Layer, worst_level
from onboard.hazards.fast_craft.seats import severity_by_row
from onboard.ship.manoeuvring import steerage_way
from onboard.snapshot import Caution
from onboard.units import Array


@dataclass(frozen=True, eq=False)
class HarmChart:
    chart: Chart
    caution: Caution = "normal"

    @cached_property
    def layers(self) -> list[Layer]:
        """The hazards that count. One whose calculation failed is left out, so that the rest still advise."""
        return [layer for layer in self.chart.ruling if not layer.failure]

    @cached_property
    def failed(self) -> list[Layer]:
        return [layer for layer in self.chart.ruling if layer.failure]

    @cached_property
    def level(self) -> Levels:
        return worst_level(self.layers, self.chart.grid) if self.layers else self.chart.level

    @cached_property
    def clear(self) -> Mask:
        return np.asarray(self.level == Level.CLEAR)

    @cached_property
    def in_danger(self) -> Mask:
        """The cells that are dangerous or unknown, unless closing rows of seats removes the danger."""
        each = [(layer.map.level >= Level.UNKNOWN) & ~self._closes_rows(layer) for layer in self.layers]
        return np.asarray(np.any(each, axis=0) if each else self.level >= Level.UNKNOWN)

    @cached_property
    def cost(self) -> Array:
        """The cost of half an hour in each cell: each hazard's expected harms times its gravity."""
        return np.asarray(sum(self._cost_by_layer.values()) + weights.IN_DANGER * self.in_danger)

    @cached_property
    def cost_with_margin(self) -> Array:
        """The cost of a cell to which she is sent. It is higher beside worse cells."""
        padded = np.pad(self.cost, ((0, 0), (1, 1)), mode="edge")
        around = np.roll(self.cost, 1, axis=0), np.roll(self.cost, -1, axis=0), padded[:, :-2], padded[:, 2:]
        return np.asarray(
            self.cost + weights.MARGIN * np.maximum(np.array(around) - self.cost, 0).mean(axis=0)
        )

    @cached_property
    def chance(self) -> Array:
        """The chance of any harm within half an hour, apart from discomfort."""
        harmful = [each for each in self.layers if self._gravity(each) != Gravity.DISCOMFORT]
        rates = _counted_once({layer: _chance_rate(layer) for layer in harmful})
        return np.asarray(-np.expm1(-sum(rates.values(), np.zeros(self.level.shape))))

    @cached_property
    def gives_a_lead(self) -> bool:
        """Whether some cell is known to be clear, or the sea is known to be one to heave to in."""
        is_heavy = not self.chart.conditions.any_direction and (self.level == Level.DANGER).any()
        return bool(self.clear.any() or is_heavy)

    def level_at(self, course: Course) -> Level:
        return Level(self.level.item(self.chart.cell(*course)))

    def main_hazard(self, here: Cell, there: Cell) -> Layer:
        """Return the hazard that she escapes most by going from one cell to the other."""
        costs = self._cost_by_layer
        return max(costs, key=lambda layer: (costs[layer][here] - costs[layer][there], costs[layer][here]))

    @cached_property
    def _cost_by_layer(self) -> dict[Layer, Array]:
        return _counted_once({layer: self._cost_of(layer) for layer in self.layers})

    def _cost_of(self, layer: Layer) -> Array:
        gravity = weights.CAUTION[self.caution] * weights.GRAVITY[self._gravity(layer)]
        cost, rows = gravity * _harms(layer), severity_by_row(self.chart, layer)
        closes_rows = self._closes_rows(layer)
        for closed in range(1, len(rows)):
            with_fewer = gravity * harms_at(rows[closed]) + weights.CLOSED_SEATS * closed / len(rows)
            cost = np.where(closes_rows, np.fmin(cost, with_fewer), cost)
        return cost

    def _closes_rows(self, layer: Layer) -> Mask:
        """Return where a fast craft can slow no further, and closing half of her rows removes the danger."""
        rows, chart = severity_by_row(self.chart, layer), self.chart
        if len(rows) < 2:
            return np.zeros(self.level.shape, bool)
        is_slowest = chart.grid.speeds <= steerage_way(chart.conditions.ship) + 1e-3
        return np.asarray(is_slowest & (layer.map.level == Level.DANGER) & (rows[len(rows) // 2] < 1))

    def _gravity(self, layer: Layer) -> Gravity:
        return layer.hazard.gravity(self.chart.conditions.ship)


def _counted_once(amounts: dict[Layer, Array]) -> dict[Layer, Array]:
    """Return the amounts so that those of one motion add up to their largest, and not to their sum.

    A hazard that follows another keeps only what it has beyond the earlier hazards of that motion.
    """
    largest: dict[str, Array | float] = {}
    counted = {}
    for layer, amount in amounts.items():
        motion = layer.hazard.follows or layer.hazard.name
        before = largest.get(motion, 0.0)
        largest[motion] = np.maximum(amount, before)
        counted[layer] = np.asarray(largest[motion] - before)
    return counted


def _harms(layer: Layer) -> Array:
    """Return a hazard's expected harms. Where they are not known, the cell counts as just dangerous."""
    harms = layer.map.expected_harms
    is_unknown = np.isnan(harms) | (layer.map.level == Level.UNKNOWN)
    return np.where(is_unknown, np.fmax(harms, harms_at(1.0)), harms)


def _chance_rate(layer: Layer) -> Array:
    """Return the harms without the extra weight that a very large motion is given."""
    found = layer.map
    return _harms(layer) / (1.0 if found.chance is None else np.fmax(found.severity, 1))
