"""Advice in the words of the bridge."""

from onboard.advice.course import Course
from onboard.advice.ways import Side
from onboard.hazards.base import Cell, Level
from onboard.hazards.chart import Layer
from onboard.units import KNOT, compass_deg


def degrees(heading: float) -> str:
    return f"{compass_deg(heading):03.0f}°"


def knots(speed: float) -> str:
    return f"{round(speed / KNOT, 1):g} kn"


def about(seconds: float) -> str:
    return (
        "under a minute"
        if seconds < 50
        else "about a minute"
        if seconds < 90
        else f"about {seconds / 60:.0f} minutes"
    )


def order(own: Course, target: Course, turn: Side | None) -> str:
    """What to tell the helmsman: "Increase to 16 kn, hold 100°"."""
    if own.near(target):
        return f"Hold {degrees(target.heading)} at {knots(target.speed)}"
    speed, heading = f"hold {knots(target.speed)}", f"hold {degrees(target.heading)}"
    if not own.near(Course(own.heading, target.speed)):
        speed = f"{'increase' if target.speed > own.speed else 'reduce'} to {knots(target.speed)}"
    if turn:
        heading = f"{turn} to {degrees(target.heading)}"
    text = f"{heading}, {speed}" if speed.startswith("hold") else f"{speed}, {heading}"
    return text[0].upper() + text[1:]


def finding(layer: Layer, cell: Cell) -> str:
    """What one hazard says of one cell: "Danger of parametric roll: 28° predicted, limit 20°"."""
    chart = layer.map
    title = layer.hazard.title if chart.kind is None else str(chart.kind[cell])
    if chart.level.item(cell) == Level.UNKNOWN:
        return " ".join([f"The risk of {layer.hazard.title} is not known here.", *chart.notes])
    lead = f"{'Danger' if chart.level.item(cell) == Level.DANGER else 'Some risk'} of {title}"
    limit, value, where = chart.limit, chart.value[cell], ""
    if chart.points:
        limits = {name: chart.point_limits.get(name, limit or 1.0) for name in chart.points}
        place = max(limits, key=lambda name: chart.points[name][cell] / limits[name])
        limit, value, where = limits[place], chart.points[place][cell], f" at {place}"
    if limit is None:
        return f"{lead}."
    if chart.chance is not None and value < limit:
        odds = f": {chart.chance[cell]:.0%} chance of passing {_limit(limit, chart.unit)} in half an hour"
        return f"{lead}{odds if chart.chance[cell] >= 0.01 else ''}."
    return f"{lead}: {_amount(value, chart.unit)} {chart.measure}{where}, limit {_limit(limit, chart.unit)}."


def _amount(value: float, unit: str) -> str:
    forms = {"deg": f"{value:.0f}°", "%": f"{value:.0f}%", "m": f"{value:.1f} m"}
    return forms.get(unit, f"{value:.2f} {unit}".rstrip())


def _limit(value: float, unit: str) -> str:
    return f"{value:.3g}°" if unit == "deg" else _amount(value, unit)
