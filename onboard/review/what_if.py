"""The chart and the advice for a given sea and loading, and the words that go with them."""

import math
from dataclasses import dataclass
from functools import cached_property

from onboard.advice.course import Course, Intention
from onboard.advice.first import first_advice
from onboard.errors import InputError, printable
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.hazards.chart import Chart, Layer, applicable
from onboard.hazards.findings import finding
from onboard.presenter.chart import advised_motion
from onboard.review.drawing.polar import Marks
from onboard.ship.model import Ship
from onboard.snapshot import AdviceView, ChartView, OptionView
from onboard.units import KNOT, compass_deg
from onboard.waves.notation import wave_system_view
from onboard.words.formats import bearing, knots
from onboard.words.sentences import phrase, say, term
from onboard.words.views import advice_in_words, chart_in_words

TIMING_ERROR = 1.05
"""The factor between a roll period that was timed on board and either end of its 90% interval."""


def timed_period(ship: Ship, seconds: float, name: str = "--roll-period") -> NaturalPeriod:
    """Return her natural roll period from one that was timed on board, or raise InputError."""
    shortest, longest = ship.roll_period_at(ship.highest_gm), ship.roll_period_at(0.01)
    if not shortest <= seconds <= longest:
        raise InputError(
            f"{name} is {seconds:g} s. Give one from {shortest:.1f} to {longest:.0f} s: "
            "a whole roll, from port to starboard and back."
        )
    return NaturalPeriod(seconds, seconds / TIMING_ERROR, seconds * TIMING_ERROR, "measured")


def own_course(
    ship: Ship,
    heading_deg: float | None,
    speed_kn: float | None,
    names: tuple[str, str] = ("--heading", "--speed"),
) -> Course | None:
    """Return the course that was asked about. Errors call the two figures by their `names`."""
    if heading_deg is None and speed_kn is None:
        return None
    if heading_deg is None or speed_kn is None:
        raise InputError(f"Own ship needs both {names[0]} and {names[1]}. Give the other too.")
    if not 0 <= heading_deg <= 360:
        raise InputError(f"{names[0]} is {heading_deg:g}. Give a true heading from 0 to 360.")
    low, high = round(ship.min_speed / KNOT, 3), round(ship.max_speed / KNOT, 3)
    if not low <= speed_kn <= high:
        raise InputError(f"{names[1]} is {speed_kn:g} kn. Give one from {low:g} to {high:g} kn.")
    return Course(math.radians(heading_deg % 360), speed_kn * KNOT)


def check_hazard(ship: Ship, name: str, depth: float | None = None) -> None:
    names = [hazard.name for hazard in applicable(ship, depth)]
    if name not in names:
        raise InputError(f"--hazard is {printable(name)}. For this ship give one of: {', '.join(names)}.")


def hazard_title(layer: Layer) -> str:
    return term("hazard", layer.hazard.name) + " (class method)" * bool(layer.hazard.outranked_by)


def option_words(option: OptionView) -> str:
    made_good_kn = None if option.made_good_kn is None else option.made_good_kn + 0.0
    return phrase("advice.option", **(dict(option) | {"made_good_kn": made_good_kn}))


def loading_words(ship: Ship, period: NaturalPeriod) -> str:
    gm, seconds = f"GM {ship.gm_at(period.value):.2f} m", f"{period.value:.1f} s"
    allowed = f"{period.low:.1f} to {period.high:.1f} s allowed for"
    if period.source == "measured":
        loading = f"Draught {ship.draught:g} m. Roll period {seconds} as measured ({allowed}), so {gm}."
    else:
        loading = f"Draught {ship.draught:g} m, {gm}, so a roll period of {seconds} ({allowed})."
    return loading + " Fins working." * bool(ship.fins) + " Anti-roll tank working." * bool(ship.tank)


def headline(advice: AdviceView) -> str:
    return phrase("advice.headline", nothing_clear=advice.action == "nothing-clear", order=advice.order)


@dataclass(frozen=True)
class WhatIf:
    chart: Chart
    own: Course | None = None
    hazard: str | None = None
    """The hazard that is shown alone, if any. The advice still takes every hazard into account."""
    intention: Intention | None = None

    @cached_property
    def alone(self) -> Layer | None:
        return next((layer for layer in self.chart.layers if layer.hazard.name == self.hazard), None)

    @cached_property
    def view(self) -> ChartView:
        whole = chart_in_words(self.chart.view)
        if self.hazard is None:
            return whole
        hazard = whole.hazards[self.hazard]
        return whole.model_copy(update={"level": hazard.level, "hazards": {self.hazard: hazard}})

    @cached_property
    def advice(self) -> AdviceView | None:
        advice = self.own and first_advice(self.chart, self.own, self.intention)
        return advice and advice_in_words(advice)

    @property
    def marks(self) -> Marks:
        best = advised_motion(self.advice)
        options = [(each.heading_deg, each.speed_kn) for each in self.advice.options] if self.advice else []
        return Marks(
            [wave_system_view(system) for system in self.chart.conditions.sea.systems],
            (compass_deg(self.own.heading, 1), self.own.speed / KNOT) if self.own else None,
            best,
            [option for option in options if option != best],
        )

    @property
    def loading_words(self) -> str:
        return loading_words(self.chart.conditions.ship, self.chart.conditions.roll_period)

    @property
    def sea_words(self) -> str:
        systems = (
            f"{each.hs_m:.1f} m from {each.from_deg:03.0f}°, peak period {each.tp_s:.1f} s"
            for each in self.marks.waves
        )
        depth = self.chart.conditions.sea.depth
        water = "" if depth is None else f" The water is {depth:g} m deep."
        return f"Significant waves of {'; and '.join(systems)}.{water}"

    @property
    def scope_words(self) -> str | None:
        if self.alone is None:
            return None
        return f"Only {hazard_title(self.alone)} is shown: blank may be dangerous for other reasons."

    @property
    def advice_words(self) -> list[str]:
        """The lines of the advice: the order, the reason, and then each option."""
        if self.own is None:
            return []
        here = f"On {bearing(math.degrees(self.own.heading))} at {knots(self.own.speed / KNOT)}"
        if self.advice is None:
            cell = self.chart.cell(*self.own)
            return ["No advice", f"{here}. {say(finding(self.chart.worst_layer(cell), cell))}"]
        scope = " The advice still allows for every hazard." * bool(self.alone)
        options = map(option_words, self.advice.options)
        return [headline(self.advice), f"{here}. {self.advice.reason}{scope}", *options]

    @property
    def notes(self) -> list[str]:
        return [say(note) for note in (self.alone.map.notes if self.alone else self.chart.notes)]
