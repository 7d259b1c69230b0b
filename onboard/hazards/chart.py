"""The chart: every hazard that applies to the ship, over all her speeds and headings."""

import logging
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial, reduce
from typing import cast

import numpy as np

from onboard.facts.base import Fact
from onboard.facts.hazards import HazardFailed
from onboard.hazards import bottom_contact, falling_off, relative_motion, roll, sea_too_high, wind_heel
from onboard.hazards.acceleration import (
    cargo_acceleration,
    lateral_acceleration,
    seasickness,
    vertical_acceleration,
)
from onboard.hazards.base import (
    Cell,
    Conditions,
    Grid,
    Hazard,
    HazardMap,
    Level,
    Levels,
    Mask,
    chart_grid,
    with_neighbours,
)
from onboard.hazards.class_method import parametric_guidance
from onboard.hazards.fast_craft import seat_acceleration
from onboard.hazards.following_seas import high_waves, pure_loss, surf_riding
from onboard.hazards.reachable_speed import reachable_speeds
from onboard.ship.model import Ship
from onboard.snapshot import ChartView, HazardView, LevelName
from onboard.units import KNOT, Array, compass_deg
from onboard.waves.wind import wind_of

HAZARDS = (
    roll.HAZARD,
    falling_off.HAZARD,
    parametric_guidance.HAZARD,
    seat_acceleration.HAZARD,
    vertical_acceleration.HAZARD,
    lateral_acceleration.HAZARD,
    cargo_acceleration.HAZARD,
    bottom_contact.HAZARD,
    surf_riding.HAZARD,
    high_waves.HAZARD,
    pure_loss.HAZARD,
    *relative_motion.HAZARDS,
    wind_heel.HAZARD,
    sea_too_high.HAZARD,
    seasickness.HAZARD,
)
SUPPORTED = 0.5
"""The better method's severity from which an outranked method's danger is charted as caution. The class
society's steady roll needs a large roll to start it, and below this the sea gives her none."""

_LEVELS = tuple(Level)
_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Layer:
    """One hazard's part of the chart."""

    hazard: Hazard
    map: HazardMap
    failure: str | None = None


@dataclass(frozen=True, eq=False)
class Chart:
    conditions: Conditions
    grid: Grid
    layers: tuple[Layer, ...]
    missing: Mask | None = None
    """The cells that are not worked out yet, or None if the chart is whole. Their level is unknown, and their
    figures mean nothing."""

    def covers(self, cells: Mask) -> bool:
        return self.missing is None or not (cells & self.missing).any()

    @cached_property
    def reachable(self) -> Array:
        """The most that she can make on each heading in the worst of the seas, m/s, up to the chart's rim."""
        given, headings = self.conditions, self.grid.headings
        seas = (given.sea, *given.other_seas)
        winds = (given.measured_wind or wind_of(sea) for sea in seas)
        each = [
            reachable_speeds(given.ship, sea, wind, headings, given.drag_share)
            for sea, wind in zip(seas, winds, strict=True)
        ]
        least: Array = np.min(each, axis=0).clip(max=self.grid.speeds[-1])
        return np.full_like(least, least.min()) if given.any_direction else least

    @cached_property
    def ruling(self) -> tuple[Layer, ...]:
        """The layers that no working better method outranks. Only these can call a cell dangerous."""
        working = {layer.hazard.name for layer in self.layers if not layer.failure}
        return tuple(layer for layer in self.layers if layer.hazard.outranked_by not in working)

    @cached_property
    def level(self) -> Levels:
        level = worst_level(self.ruling, self.grid)
        for layer in self.layers:
            if layer not in self.ruling:
                better = next(each for each in self.ruling if each.hazard.name == layer.hazard.outranked_by)
                disputed = (layer.map.level == Level.DANGER) & (better.map.severity >= SUPPORTED)
                level = np.maximum(level, disputed * np.int8(Level.CAUTION))
        return level

    @property
    def notes(self) -> list[Fact]:
        """The notes of the ruling layers, each once."""
        return list(dict.fromkeys(note for layer in self.ruling for note in layer.map.notes))

    def with_layers(self, layers: Sequence[Layer]) -> "Chart":
        chart = replace(self, layers=tuple(layers))
        vars(chart)["reachable"] = (
            self.reachable
        )  # It is slow to work out, and does not depend on the layers.
        return chart

    def with_map(self, layer: Layer, updated: HazardMap) -> "Chart":
        """Return the chart with this layer's map replaced."""
        return self.with_layers(
            [replace(layer, map=updated) if each is layer else each for each in self.layers]
        )

    def cell(self, heading: float, speed: float) -> Cell:
        return self.grid.cell(heading, speed)

    def layer(self, name: str) -> Layer | None:
        """That hazard's, unless it does not apply to her or its calculation failed."""
        return next((each for each in self.layers if each.hazard.name == name and not each.failure), None)

    def level_at(self, cell: Cell) -> Level:
        return _LEVELS[self.level.item(cell)]

    def worst_layer(self, cell: Cell) -> Layer:
        """The one that gives the cell its level."""
        worst = worst_at(self.ruling, cell)
        return worst if worst.map.level[cell] == self.level[cell] else worst_at(self.layers, cell)

    @cached_property
    def view(self) -> ChartView:
        """The chart in the public format, not yet in words."""
        assert self.missing is None
        return ChartView(
            headings_deg=[compass_deg(heading) for heading in self.grid.headings],
            speeds_kn=np.round(self.grid.speeds / KNOT, 3).tolist(),
            level=_names(self.level),
            reachable_speed_kn=np.round(self.reachable / KNOT, 1).tolist(),
            hazards={
                layer.hazard.name: HazardView(
                    unit=layer.map.unit,
                    limit=layer.map.limit,
                    value=_numbers(layer.map.value),
                    level=_names(layer.map.level),
                    points={name: _numbers(values) for name, values in layer.map.points.items()},
                    note_facts=list(layer.map.notes),
                    point_limits=dict(layer.map.point_limits),
                    chance=None if layer.map.chance is None else _numbers(layer.map.chance),
                    measure_code=layer.map.measure,
                )
                for layer in self.layers
            },
        )


def worst_level(layers: Sequence[Layer], grid: Grid) -> Levels:
    """In each cell."""
    level: Levels = np.max([np.zeros(grid.shape, np.int8), *(layer.map.level for layer in layers)], axis=0)
    return level


def worst_at(layers: Sequence[Layer], cell: Cell) -> Layer:
    """The layer with the highest level in this cell, and of those the most severe cause."""
    level = max(layer.map.level[cell] for layer in layers)
    worst = {layer.hazard.name: layer for layer in layers if layer.map.level[cell] == level}
    causes = (layer for layer in worst.values() if layer.hazard.follows not in worst)
    return max(causes, key=lambda layer: _or_zero(layer.map.severity[cell]))


def _or_zero(value: float) -> float:
    return 0.0 if math.isnan(value) else value


def compute_chart(
    conditions: Conditions, hazards: Sequence[Hazard] = HAZARDS, around: Sequence[tuple[float, float]] = ()
) -> Chart:
    """Return the chart of every hazard that applies to her, for every 10° and every knot.

    If `around` gives any headings and speeds, only their cells and the neighbouring cells are worked out.
    """
    grid = chart_grid(conditions.ship, conditions.fastest)
    cells = with_neighbours(grid.cells_of(around)) if around else np.ones(grid.shape, bool)
    chart = _worked_out(conditions, grid, hazards, cells)
    _ = chart.reachable  # Here, and not later on the thread that keeps watch.
    return chart


def widened(chart: Chart, cells: Mask) -> Chart:
    """Return the chart with these cells worked out too. It is the same object if they already are."""
    if chart.missing is None or chart.covers(cells):
        return chart
    hazards = [layer.hazard for layer in chart.layers]
    more = _worked_out(chart.conditions, chart.grid, hazards, cells if cells.all() else cells & chart.missing)
    if (is_old := more.missing) is None:
        return more
    layers = [
        replace(old, map=old.map.remade(partial(np.where, is_old), new.map))
        for old, new in zip(chart.layers, more.layers, strict=True)
    ]
    return replace(chart, layers=tuple(layers), missing=chart.missing & is_old)


def _worked_out(conditions: Conditions, grid: Grid, hazards: Sequence[Hazard], cells: Mask) -> Chart:
    """Return a chart in which at least these cells are worked out.

    The chart is whole if the sea's direction is not known, because each cell then shows the worst heading. It
    is also whole if a hazard fails, so that a layer has failed either in every cell or in none.
    """
    # The speed limits of a fast craft's seats are read from all the speeds on her heading.
    rows, columns = cells.any(axis=1), cells.any(axis=0) | (conditions.ship.kind == "fast-craft")
    missing = ~np.outer(rows, columns)
    if conditions.any_direction or not missing.any():
        return chart_over(conditions, grid, hazards)
    taken = grid.part(np.flatnonzero(rows).tolist(), np.flatnonzero(columns).tolist())
    part = chart_over(conditions, taken, hazards)
    if any(layer.failure for layer in part.layers):
        return chart_over(conditions, grid, hazards)
    place_in_part = np.ix_(rows.cumsum() - 1, columns.cumsum() - 1)

    def over_the_grid(layer: Layer) -> Layer:
        found = layer.map.remade(lambda values: values[place_in_part])
        return replace(
            layer, map=replace(found, level=np.where(missing, np.int8(Level.UNKNOWN), found.level))
        )

    return Chart(conditions, grid, tuple(map(over_the_grid, part.layers)), missing)


def chart_over(conditions: Conditions, grid: Grid, hazards: Sequence[Hazard] = HAZARDS) -> Chart:
    """The same over any grid. A hazard whose calculation fails or gives NaN is unknown."""
    charted = applicable(conditions.ship, conditions.sea.depth, hazards)
    return Chart(conditions, grid, tuple(_assess(hazard, conditions, grid) for hazard in charted))


def applicable(ship: Ship, depth: float | None, hazards: Sequence[Hazard] = HAZARDS) -> list[Hazard]:
    return [each for each in hazards if each.applies(ship) and (depth is not None or not each.needs_depth)]


def _assess(hazard: Hazard, conditions: Conditions, grid: Grid) -> Layer:
    try:
        each_sea = (conditions, *(replace(conditions, sea=sea) for sea in conditions.other_seas))
        first, *others = (hazard.assess(each, grid).with_unknowns() for each in each_sea)
        return Layer(
            hazard, reduce(_worse, others, _from_any_direction(first) if conditions.any_direction else first)
        )
    except Exception as error:  # One hazard's fault must not take the others' warnings with it.
        _log.exception("The %s calculation failed.", hazard.name)
        nothing = np.full(grid.shape, np.nan)
        unknown = np.full(grid.shape, Level.UNKNOWN, np.int8)
        note = HazardFailed(hazard.name)
        return Layer(hazard, HazardMap("", nothing, unknown, nothing, notes=(note,)), repr(error))


def _from_any_direction(known: HazardMap) -> HazardMap:
    """Each speed's worst heading. A danger that depends on the direction is then unknown."""
    rank = known.rank
    rows, columns = np.broadcast_to(rank.argmax(axis=0), rank.shape), np.arange(rank.shape[1])
    worst = known.remade(lambda grid: grid[rows, columns])
    depends = (worst.level == Level.DANGER) & (known.level != Level.DANGER).any(axis=0)
    return replace(worst, level=np.where(depends, np.int8(Level.UNKNOWN), worst.level))


def _worse(first: HazardMap, second: HazardMap) -> HazardMap:
    """Cell by cell."""
    taken = np.where(
        second.level == first.level, second.severity > first.severity, second.level > first.level
    )
    return first.remade(lambda one, other: np.where(taken, other, one), second)


def _names(levels: Levels) -> list[list[LevelName]]:
    return cast("list[list[LevelName]]", np.array([level.label for level in Level])[levels].tolist())


def _numbers(values: Array) -> list[list[float | None]]:
    rows = np.round(values.astype(float), 4).tolist()
    return [[value if math.isfinite(value) else None for value in row] for row in rows]
