"""What one hazard says of one cell of the chart, as a fact."""

from onboard.facts.base import Fact
from onboard.facts.hazards import AgainstLimit, Amount, ChanceOfPassing, HazardFinding, HazardUnknown
from onboard.hazards.base import Cell, HazardMap, Level
from onboard.hazards.chart import Layer

LEAST_CHANCE_TOLD = 0.005
"""A smaller chance is not reported, because it would be written as 0%."""


def harm_at(layer: Layer, cell: Cell) -> str:
    """Return the code for what happens in the cell: a `Harm`, or else the hazard's name."""
    return layer.hazard.name if layer.map.kind is None else str(layer.map.kind[cell])


def finding(layer: Layer, cell: Cell) -> Fact:
    """Return why the hazard gives this cell its level, which must not be clear."""
    found = layer.map
    if (level := found.level.item(cell)) == Level.UNKNOWN:
        return HazardUnknown(layer.hazard.name, found.notes)
    return HazardFinding(
        harm_at(layer, cell),
        "danger" if level == Level.DANGER else "caution",
        _deciding_figure(found, cell),
        is_measured=found.measured is not None and bool(found.measured[cell]),
    )


def _deciding_figure(found: HazardMap, cell: Cell) -> Fact | None:
    """Return the figure that gives the cell its level. A danger never comes with a figure under its limit."""
    limit, value, place = found.limit, float(found.value[cell]), None
    if found.points:
        limits = {
            name: found.point_limits.get(name, limit or 1.0)
            for name in found.points
            if name not in found.empty_rows
        }
        place = max(limits, key=lambda name: found.points[name][cell] / limits[name])
        limit, value = limits[place], float(found.points[place][cell])
    if limit is None:
        return None
    if found.chance is not None:
        chance = float(found.chance[cell])
        return ChanceOfPassing(chance, Amount(limit, found.unit)) if chance >= LEAST_CHANCE_TOLD else None
    upper = value if found.upper_share is None else limit * float(found.upper_share[cell])
    if max(value, upper) < limit and found.level[cell] == Level.DANGER:
        return None
    return AgainstLimit(
        Amount(value, found.unit),
        Amount(limit, found.unit),
        found.measure,
        place,
        Amount(upper, found.unit) if value < limit <= upper else None,
    )
