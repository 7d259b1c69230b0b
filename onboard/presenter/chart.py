"""What is marked on the chart of speeds and headings, and why the advice avoids a place on it."""

from typing import Literal, TypeAlias

from onboard.snapshot import AdviceView, ChartView, IntentionView, OwnView, SeaView, WaveSystemView
from onboard.words.sentences import phrase

Motion: TypeAlias = tuple[float, float]
"""A heading in degrees and a speed in knots."""


def own_motion(own: OwnView) -> Motion | None:
    return None if own.heading_deg is None or own.speed_kn is None else (own.heading_deg, own.speed_kn)


def advised_motion(advice: AdviceView | None) -> Motion | None:
    """Return where to mark the advice. An order to hold has no mark."""
    return (advice.heading_deg, advice.speed_kn) if advice and advice.action != "hold" else None


def has_direction(waves: WaveSystemView) -> bool:
    """Return whether `from_deg` means anything. A display must not show it otherwise."""
    return not (isinstance(waves, SeaView) and waves.from_within_deg == 180)


def marked_waves(sea: SeaView | None) -> list[WaveSystemView]:
    """Return the wave systems to mark round the chart. There are none if their direction is not known."""
    return (sea.systems or [sea]) if sea and has_direction(sea) else []


def nearest_cell(chart: ChartView, motion: Motion) -> tuple[int, int]:
    """Return the indices of the chart's heading and speed that are nearest to these."""
    turns = [abs((each - motion[0] + 180) % 360 - 180) for each in chart.headings_deg]
    changes = [abs(each - motion[1]) for each in chart.speeds_kn]
    return turns.index(min(turns)), changes.index(min(changes))


def broken_bound(intention: IntentionView, motion: Motion) -> Literal["sector", "speed_cap"] | None:
    """Return which of the master's bounds forbids this heading and speed, if any."""
    heading, speed = motion
    if any((heading - first) % 360 <= (last - first) % 360 for first, last in intention.barred_deg):
        return "sector"
    return "speed_cap" if intention.speed_cap_kn is not None and speed > intention.speed_cap_kn else None


def why_not_advised(chart: ChartView, intention: IntentionView, motion: Motion) -> str | None:
    """Return a sentence if the advice can never name this heading and speed, even when it is clear."""
    if bound := broken_bound(intention, motion):
        return phrase("cell.barred", is_sector=bound == "sector")
    most = chart.reachable_speed_kn[nearest_cell(chart, motion)[0]] if chart.reachable_speed_kn else motion[1]
    return phrase("cell.out_of_reach", most_kn=most) if motion[1] > most else None
