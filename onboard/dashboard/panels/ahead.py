"""The next 48 hours under the forecast."""

from bisect import bisect_right
from collections.abc import Callable

from rich.text import Text

from onboard.dashboard.panels.layout import wrap
from onboard.dashboard.plot import AXIS, Plot, plot_lines
from onboard.dashboard.scene import Scene
from onboard.dashboard.words import plain
from onboard.plan import PlanView, StepView, seconds
from onboard.words.formats import day_and_hour
from onboard.words.plans import spell_words, way_out_words

HOURS = 48
_SIGNS = {"danger": "█", "unknown": "?", "caution": "▒", "clear": "·"}
"""The worst level first."""
_NONE = (
    "No look ahead. It needs her position, heading and speed, and a wave forecast (GRIB) in the folder that "
    "forecast_folder names in the installation file. Put her route (RTZ or GPX) there too."
)


def ahead(scene: Scene, width: int, height: int) -> list[Text]:
    palette = scene.palette
    problems = [Text(plain(a.text), "bold") for a in scene.alerts if a.id == "forecast-unusable"]
    if not (scene.snapshot and scene.details and (plan := scene.details.outlook)):
        return wrap([*problems, Text(_NONE)], width)
    now, columns = seconds(scene.snapshot.time), width - AXIS
    steps = _in_columns(plan, now, columns)
    spells = [spell for spell in plan.spells if seconds(spell.end) > now]
    unknown = sum(step is None or step.level_with_error == "unknown" for step in steps) / columns * HOURS
    if spells:
        hours = (seconds(spells[0].start) - now) / 3600
        lead = f" DANGER {f'IN {hours:.0f} H' if hours >= 1 else 'WITHIN THE HOUR' if hours > 0 else 'NOW'} "
        words = [Text.assemble((lead, palette.fill("danger")), " ", (plain(spell_words(spells[0])), "bold"))]
        words += [Text(f"Then {plain(spell_words(spell))}") for spell in spells[1:3]]
        words += [Text.assemble(("★ ", palette.accent), plain(way_out_words(way))) for way in plan.ways_out]
    else:
        blind = f", but {unknown:.0f} h of them are NOT KNOWN" * (unknown >= 0.5)
        words = [Text(f"No danger is forecast in the next {HOURS} h{blind}.", "bold")]
    words += [
        *problems,
        *(Text(plain(n), "bold") for n in scene.snapshot.notices if "forecast is too" in n),
    ]
    issued = f". Forecast issued {day_and_hour(plan.forecast_issued)}" if plan.forecast_issued else ""
    along = f"{plan.distance_nm:.0f} nm{f' of {plain(plan.route)}' * bool(plan.route)}"
    basis = f"Judged for the next {along} at {plan.speed_kn:g} kn, and no further{issued}. Times are UTC."
    notes = [Text(each, palette.muted) for each in (basis, *map(plain, plan.notes))]

    inks = {
        "danger": palette.alarm,
        "caution": palette.hatch,
        "unknown": palette.text,
        "clear": palette.muted,
    }
    levels = [step.level_with_error if step else "unknown" for step in steps]
    strip = Text.assemble(f"{'Level':{AXIS}}", *((_SIGNS[level], inks[level]) for level in levels))
    every = 6 * 3600 * (1 + (width < 120))
    moments = range(int(now // every + 1) * every, int(now + HOURS * 3600), every)
    ticks = {
        (at - now) / (HOURS * 3600): day_and_hour(at)[7:] if at % 86400 else day_and_hour(at)[:6]
        for at in moments
    }

    def plot(
        name: str, unit: str, read: Callable[[StepView], float | None], limit: float | None = None
    ) -> Plot:
        values = [read(step) if step else None for step in steps]
        most = max((value for value in values if value is not None), default=None)
        title = Text.assemble(name, ("" if most is None else f" up to {most:.3g}{unit}", "bold"))
        return Plot(title, values, ticks, limit, least_top=1, missing="no forecast")

    plots = [plot("Wave height", " m", lambda step: step.sea.hs_m if step.sea else None)]
    if any(step.roll_deg is not None for step in plan.steps):
        plots.append(plot("Typical largest roll", "°", lambda step: step.roll_deg, plan.roll_limit_deg))
    plots.append(
        plot("Vertical accel.", "% of limit", lambda s: s.vertical_share and 100 * s.vertical_share, 100)
    )
    head, foot = [*wrap(words, width), Text(), strip], wrap(notes[:2], width)
    room = height - len(head) - len(foot)
    plots = plots[: max(room // 5, 1)]
    graphs = [line for each in plots for line in plot_lines(each, palette, width, max(room // len(plots), 4))]
    return [*head, *graphs, *foot, *wrap(notes[2:], width)]


def _in_columns(plan: PlanView, now: float, columns: int) -> list[StepView | None]:
    """The worst step in each column's time; None past the plan's end."""
    times, span = [seconds(step.time) for step in plan.steps], HOURS * 3600 / columns
    order = list(_SIGNS)

    def worst(start: float) -> StepView | None:
        steps = plan.steps[max(bisect_right(times, start) - 1, 0) : bisect_right(times, start + span)]
        shown = steps if start < times[-1] + 3600 else []
        return min(shown, key=lambda step: order.index(step.level_with_error), default=None)

    return [worst(now + column * span) for column in range(columns)]
