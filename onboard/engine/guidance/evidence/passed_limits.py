"""A limit that she has passed makes her course dangerous, whatever was predicted."""

from dataclasses import replace

import numpy as np

from onboard.engine.guidance.evidence.likeness import likeness
from onboard.engine.guidance.evidence.seen import Seen
from onboard.facts.hazards import Harm
from onboard.hazards.base import Level
from onboard.hazards.chart import Chart

PAST_LIMIT = 1.25
"""The severity that a course is given once she has passed a limit on it."""
WIDER = 2.0
"""A passed limit reaches this many times as far over the chart as a smaller motion does."""


def with_passed_limit(chart: Chart, seen: Seen) -> Chart:
    """Return the chart with enough severity added, on courses like this one, to make this one dangerous."""
    # If that hazard does not apply to her or has failed, any other one carries the danger.
    layer = chart.layer(seen.hazard) or next((each for each in chart.ruling if not each.failure), None)
    if layer is None or layer.map.level[cell := chart.cell(*seen.course)] == Level.DANGER:
        return chart
    found, is_slam = layer.map, seen.hazard == "vertical_acceleration"
    harm = Harm.VERTICAL_ACCELERATION if is_slam else Harm.HEAVY_ROLL
    before = np.nan_to_num(found.severity)
    like = likeness(chart.grid, seen.course, is_slam) ** (1 / WIDER**2)
    severity = np.maximum(before, before + (PAST_LIMIT - before[cell]) * like).clip(max=before.clip(min=2))
    is_danger = (severity >= 1) & (like > 0.5) & (found.level != Level.DANGER)
    updated = replace(
        found,
        severity=severity,
        harm_rate=None,
        kind=np.where(is_danger, harm, layer.hazard.name if found.kind is None else found.kind),
        level=np.where(is_danger, np.int8(Level.DANGER), found.level),
        measured=is_danger if found.measured is None else is_danger | found.measured,
    )
    return chart.with_map(layer, updated)
