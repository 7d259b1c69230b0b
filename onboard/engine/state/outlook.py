"""The look ahead that was last handed in: coming danger, and the forecast beside the sea that she meets."""

import math
from bisect import bisect_right
from dataclasses import dataclass

from onboard.alerts.board import Cause
from onboard.alerts.catalogue import AlertId
from onboard.commands import SetOutlook
from onboard.engine.validity import Life
from onboard.estimate.sea.sea_reports import SeaReport
from onboard.passage.route import Place, distance_between
from onboard.plan import PlanView, day_and_hour, seconds
from onboard.readings import Position
from onboard.units import NAUTICAL_MILE
from onboard.waves.sea import Sea, SeaUncertainty, WaveSystem

FORECAST_ERROR = SeaUncertainty(0.25, 0.1, math.radians(20))
"""Wider than the planner's for a first day, since she may be some way from the place and hour of its sea."""
NEAR = 60 * NAUTICAL_MILE
"""Further than this from where the plan has her, its sea is not hers."""
ASTRAY = (0.2, 0.5)
"""As a share and in metres: a forecast that is out by both is running low or high."""
_LAST_RESORT = "The sea is the forecast's: nothing measures it. Enter the sea you observe."


@dataclass(frozen=True)
class _Held:
    entry: SetOutlook
    times: list[float]
    spells: list[tuple[float, float]]


class Outlook:
    def __init__(self) -> None:
        self._held = _Held(SetOutlook(), [], [])
        self.plan: PlanView | None = None
        """None when there is none, or it is too old."""
        self.sea: SeaReport | None = None
        """The forecast's, here and now."""
        self._step: object = None

    def enter(self, entry: SetOutlook) -> None:
        plan = entry.plan
        times = [seconds(step.time) for step in plan.steps] if plan else []
        spells = [(seconds(each.start), seconds(each.end)) for each in plan.spells] if plan else []
        self._held, self._step = _Held(entry, times, spells), None

    def withdraw_plan(self) -> None:
        """It was judged for another loading."""
        self.enter(self._held.entry.model_copy(update={"plan": None}))

    def review(self, time: float, position: Position | None) -> None:
        times = self._held.times
        plan = self.plan = self._held.entry.plan if times and -60 <= time - times[0] < Life.OUTLOOK else None
        if (state := (plan is None, position is None, time // 60)) == self._step:
            return
        self._step, was, self.sea = state, self.sea, None
        step = plan.steps[max(bisect_right(times, time) - 1, 0)] if plan else None
        if not (step and step.sea and position):
            return
        here = Place(position.latitude_deg, position.longitude_deg)
        if distance_between(here, Place(step.latitude_deg, step.longitude_deg)) <= NEAR:
            systems = (WaveSystem(s.hs_m, s.tp_s, math.radians(s.from_deg)) for s in step.sea.systems)
            report = SeaReport(
                Sea(tuple(systems), FORECAST_ERROR), "forecast", seconds(step.time), (_LAST_RESORT,)
            )
            self.sea = was if report == was else report

    def comparison(self, present: SeaReport | None) -> str | None:
        """If the forecast is running low or high against the sea in force."""
        if not (self.sea and present) or present.source == "forecast":
            return None
        forecast, found = self.sea.sea.hs, present.sea.hs
        # Motions that show less may be blind to the rest.
        most = max(found, present.estimate.hs[1]) if present.estimate else found
        told = f"{forecast:.1f} m forecast, {found:.1f} m here"
        if found - forecast > max(ASTRAY[0] * forecast, ASTRAY[1]):
            return f"The forecast is running low: {told}. Expect worse than the look ahead shows."
        if forecast - found > max(ASTRAY[0] * forecast, ASTRAY[1]) and forecast > most:
            return f"The forecast is running high: {told}. Its weather may only be late."
        return None

    def causes(self, time: float) -> dict[AlertId, Cause]:
        problems = self._held.entry.problems
        causes = {AlertId.FORECAST_UNUSABLE: Cause(" ".join(problems))} if problems else {}
        coming = next((n for n, (_, end) in enumerate(self._held.spells) if end > time), None)
        if self.plan and coming is not None:
            spell, hours = self.plan.spells[coming], (self._held.spells[coming][0] - time) / 3600
            when = f"In {hours:.0f} h, at {day_and_hour(spell.start)}" if hours >= 1 else "Within the hour"
            when = when if hours > 0 else f"Now, until {day_and_hour(spell.end)}"
            doubt = "" if spell.as_forecast else ", if it is a little out"
            causes[AlertId.DANGER_AHEAD] = Cause(
                f"{when}: {spell.hazard} by the forecast{doubt}. Screen 9 has the ways out."
            )
        return causes
