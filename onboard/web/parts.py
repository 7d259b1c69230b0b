"""Drawing the page's parts as HTML. The templates take their words from the presenter, and escape them."""

import logging
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from onboard.engine.details import WATCH_HOURS, Details, WatchView
from onboard.plan import seconds
from onboard.presenter import advice, ahead, alerts, cell, placards, readings, sea, stability
from onboard.presenter.chart import Motion, Overlay, legend_codes, moved, one_hazard, overlay_of, own_motion
from onboard.presenter.colours import COLOURS
from onboard.presenter.watch import watch_of, worst_roll
from onboard.service.displays.controls import PlaybackView
from onboard.service.displays.protocol import SILENCE_S
from onboard.snapshot import ChartView, Snapshot
from onboard.web import chart as pictures
from onboard.web.forms import forms_for
from onboard.web.track_map import track_map
from onboard.words import formats
from onboard.words.sentences import phrase, term

SCREENS = {
    "main": ("reason", "gauges", "options", "levels", "marks", "legend", "cell", "ahead", "figures"),
    "watch": ("watch",),
    "enter": ("enter",),
}
"""The parts of each screen."""
ALWAYS = ("header", "placards", "alerts", "playback", "tabs")
"""The parts that every screen and every form has, so that nothing can hide the order or an alarm."""
FIGURES_EVERY = 5
"""Seconds between drawings of the slow figures, such as the sea and GM. The engine reviews them as often."""
MOST_KEPT = 200
"""The most drawn parts that are kept for use again."""
_NOTHING = {name: "" for names in SCREENS.values() for name in names}
_STEPS = {"port": (-1, 0), "starboard": (1, 0), "slower": (0, -1), "faster": (0, 1)}

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class PageState:
    """What one page has chosen to see, and whether it may send."""

    access: Literal["read-only", "locked", "open"]
    screen: str = "main"
    hours: int = WATCH_HOURS[0]
    head_up: bool = False
    cursor: Motion | None = None
    """The place on the chart that was touched. It is None while the cursor follows the ship."""
    alone: str | None = None
    """The hazard that is shown alone."""


class PageScene:
    """One moment's messages. A part is drawn once for all the pages that look at it in the same way."""

    def __init__(
        self,
        snapshot: Snapshot,
        chart: ChartView | None = None,
        details: Details | None = None,
        playback: PlaybackView | None = None,
        before: "PageScene | None" = None,
    ) -> None:
        self.snapshot, self.chart, self.details, self.playback = snapshot, chart, details, playback
        is_same = before is not None and before.chart is chart and before.details is details
        self._drawn: dict[object, str] = before._drawn if before and is_same else {}
        """The parts that have been drawn from this chart and these details, by what else they show."""
        self._number: int = before._number + 1 if before else 0
        overlay = overlay_of(snapshot)
        # Her place is rounded to about a pixel, so that the marks are not drawn again for each small yaw.
        ship = overlay.ship and (round(overlay.ship[0]), round(4 * overlay.ship[1]) / 4)
        self._overlay = replace(overlay, ship=ship)

    @property
    def watch(self) -> WatchView | None:
        return self.details.watch if self.details else None

    def overlay(self, state: PageState) -> Overlay:
        cursor = moved(self.chart, state.cursor) if self.chart and state.cursor else None
        return replace(self._overlay, head_up=state.head_up, cursor=cursor)

    def moved_cursor(self, chart: ChartView, state: PageState, step: str) -> Motion | None:
        return moved(chart, self._place(state), *_STEPS[step]) if step in _STEPS else None

    def parts(self, state: PageState) -> dict[str, str]:
        """Return every part of the page. Those of other screens are empty."""
        if not (self.chart and state.alone in self.chart.hazards):
            state = replace(state, alone=None)
        names = SCREENS.get(state.screen, () if state.access == "open" else SCREENS["enter"])
        return _NOTHING | {name: self._guarded(name, state) for name in (*ALWAYS, *names)}

    def _guarded(self, name: str, state: PageState) -> str:
        """Draw one part. A fault in it is shown in its place, and leaves the order and the alarms working."""
        try:
            key = name, self._shown_in(name, state)
            # The part goes to the end, so that the first one is always the longest unused.
            self._drawn[key] = html = self._drawn.pop(key) if key in self._drawn else self._draw(name, state)
            if len(self._drawn) > MOST_KEPT:
                del self._drawn[next(iter(self._drawn))]
            return html
        except Exception:
            _log.exception("A part of the web page failed: %s.", name)
            return draw("failed")

    def _shown_in(self, name: str, state: PageState) -> object:
        """Return what a part shows besides the chart and the details. It is drawn again when that changes."""
        snapshot, minute = self.snapshot, self.snapshot.time[:16]
        match name:
            case "levels":
                return state.alone, self.overlay(state).up_deg
            case "marks":
                return repr(self.overlay(state))
            case "legend" if self.chart:
                return state, *legend_codes(self.chart, self._overlay)
            case "cell" if self.chart:
                return state, moved(self.chart, self._place(state)), snapshot.sea and snapshot.sea.from_deg
            case "figures":
                return seconds(snapshot.time) // FIGURES_EVERY, *readings.sensor_failures(snapshot)
            case "ahead":
                return minute, snapshot.own.level
            case "watch" if self.watch:
                roll = worst_roll(snapshot, self.watch, state.hours)
                return state, minute, roll and roll.roll_deg
            case "tabs" | "enter":
                return state
            case "alerts" | "playback":
                return self._number, state.access, state.screen
        return self._number

    def _draw(self, name: str, state: PageState) -> str:
        snapshot, watch = self.snapshot, self.watch
        chart = self.chart and one_hazard(self.chart, state.alone)
        match name:
            case "levels" if chart:
                return pictures.levels_picture(chart, self.overlay(state).up_deg or 0)
            case "marks" if chart:
                return pictures.marks_picture(chart, self.overlay(state))
            case "legend" if chart:
                return draw(name, legend_codes(chart, self._overlay), chart, state)
            case "cell" if self.chart:
                return draw(name, cell.cell_at(self.chart, snapshot, self._place(state), state.alone), state)
            case "levels" | "marks" | "legend" | "cell":
                return draw("no_chart") if name == "levels" else ""
            case "ahead":
                return draw(name, snapshot, self.details and self.details.outlook)
            case "watch":
                return draw(name, watch and watch_of(snapshot, watch, state.hours), state)
            case "enter":
                return draw(name, forms_for(snapshot, watch), state)
            case "tabs":
                return draw(name, state)
        return draw(name, self, state)

    def _place(self, state: PageState) -> Motion:
        return state.cursor or own_motion(self.snapshot.own) or (0, 0)


def draw(macro: str, *arguments: object) -> str:
    """Return the HTML that one of the templates' macros makes."""
    return str(_macros()[macro](*arguments)).strip()


def static_files() -> dict[str, tuple[str, bytes]]:
    """Return the type and the content of each file that the page loads, by its path."""
    folder, templates = files(__package__) / "static", _templates()
    palettes = templates.get_template("palettes.css").render(palettes=COLOURS)
    page = templates.get_template("page.html").render(
        draw=lambda *given: Markup(draw(*given)), palettes=COLOURS
    )
    return {
        "/": ("text/html; charset=utf-8", page.encode()),
        "/page.css": ("text/css; charset=utf-8", palettes.encode() + (folder / "page.css").read_bytes()),
        "/page.js": ("text/javascript; charset=utf-8", (folder / "page.js").read_bytes()),
        "/icon.svg": ("image/svg+xml", (folder / "icon.svg").read_bytes()),
    }


@cache
def _macros() -> dict[str, Any]:
    names = ("frame.html", "main.html", "watch.html", "forms.html")
    return {key: each for name in names for key, each in vars(_templates().get_template(name).module).items()}


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("onboard.web"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_plain,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    for module in (advice, ahead, alerts, cell, placards, readings, sea, stability):
        environment.globals[f"of_{module.__name__.rpartition('.')[2]}"] = module
    environment.globals |= {"phrase": phrase, "term": term, "formats": formats, "sign": pictures.legend_sign}
    environment.globals["track_map"] = track_map
    environment.globals |= {"SCREENS": SCREENS, "WATCH_HOURS": WATCH_HOURS, "SILENCE_S": SILENCE_S}
    return environment


def _plain(value: object) -> object:
    """Replace control and direction codes, which escaping leaves alone. They could reorder or hide text."""
    is_odd = isinstance(value, str) and not isinstance(value, Markup) and not value.isprintable()
    return formats.plain(str(value)) if is_odd else value
