"""The public Python interface. Only the names in `__all__` are kept from one release to the next.

Degrees, knots, metres and seconds throughout. Results have the keys of the commands' JSON as attributes, and
`model_dump()` gives them as a dict. See docs/reference/python.md.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import get_args

from pydantic import ValidationError

from onboard.advice.course import Intention
from onboard.commands import EnterSea, SetLoading, SetSeats
from onboard.engine.state.entries import checked_empty_rows, loaded
from onboard.errors import InputError
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.ship.ship_file import ShipFiles, build_ship, checked_ship
from onboard.hazards import chart as hazards
from onboard.hazards.base import Conditions
from onboard.readings import Line
from onboard.review.what_if import WhatIf, own_course, timed_period
from onboard.service.playback.replay import replay_files
from onboard.service.voyage import Voyage
from onboard.ship import model
from onboard.snapshot import AdviceView as Advice
from onboard.snapshot import Caution, Snapshot
from onboard.snapshot import ChartView as Chart
from onboard.stability.loading import condition_named
from onboard.waves.notation import parse_sea, parse_wave_system
from onboard.waves.sea import WaveSystem
from onboard.words.views import chart_in_words

__all__ = [
    "Advice",
    "Chart",
    "InputError",
    "Monitor",
    "Sea",
    "Ship",
    "Snapshot",
    "advice",
    "chart",
    "load_ship",
    "replay",
]
_STEP_BACK = 10.0


class Ship:
    """A ship in one loading. Get one from `load_ship`."""

    def __init__(self, files: ShipFiles, ship: model.Ship) -> None:
        self._files, self._ship = files, ship

    @property
    def name(self) -> str:
        return self._ship.name

    @property
    def gm_m(self) -> float:
        return self._ship.gm

    @property
    def draught_m(self) -> float:
        return self._ship.draught

    @property
    def roll_period_s(self) -> float:
        """The natural roll period that follows from her GM and radius of gyration."""
        return self._ship.roll_period_at(self.gm_m)

    @property
    def roll_limit_deg(self) -> float:
        return round(math.degrees(self._ship.roll_limit), 6)

    @property
    def conditions(self) -> list[str]:
        """The names of the loading conditions in her ship file."""
        return [each.name for each in self._ship.stability.conditions]

    def in_condition(self, name: str) -> "Ship":
        """Return the same ship in one of her named loading conditions."""
        filed = build_ship(self._files)
        named = condition_named(filed, name)
        entry = SetLoading(
            condition=named.name, draught_m=named.draught, gm_m=named.gm, roll_limit_deg=self._entered_limit
        )
        return Ship(self._files, loaded(filed, entry))

    def with_loading(
        self,
        *,
        gm_m: float | None = None,
        draught_m: float | None = None,
        roll_limit_deg: float | None = None,
    ) -> "Ship":
        """Return the same ship with another GM, draught or roll limit."""
        try:
            entry = SetLoading(
                gm_m=self.gm_m if gm_m is None else gm_m,
                draught_m=self.draught_m if draught_m is None else draught_m,
                roll_limit_deg=roll_limit_deg,
            )
        except ValidationError as error:
            raise InputError(f"{error.errors()[0]['loc'][0]}: {error.errors()[0]['msg']}") from None
        return Ship(self._files, loaded(self._ship, entry))

    @property
    def _entered_limit(self) -> float | None:
        return self.roll_limit_deg if self._ship.roll_limit_source == "master" else None

    def _as_entry(self) -> SetLoading:
        named = self._ship.stability.in_force
        condition = named.name if named and (named.draught, named.gm) == (self.draught_m, self.gm_m) else None
        return SetLoading(
            condition=condition, gm_m=self.gm_m, draught_m=self.draught_m, roll_limit_deg=self._entered_limit
        )

    def _empty(self, rows: Iterable[str]) -> frozenset[str]:
        return checked_empty_rows([rows] if isinstance(rows, str) else rows, self._ship)


@dataclass(frozen=True)
class Sea:
    """One wave system: a JONSWAP spectrum with cosⁿ spreading, from a true direction."""

    _: KW_ONLY
    hs_m: float
    tp_s: float
    from_deg: float
    gamma: float = WaveSystem.gamma
    spread: float = WaveSystem.spread

    def __post_init__(self) -> None:
        parse_wave_system(str(self))

    def __str__(self) -> str:
        """Return the sea in the form that the `--sea` option takes."""
        values = (self.hs_m, self.tp_s, self.from_deg % 360, self.gamma, self.spread)
        return "hs={:f},tp={:f},from={:f},gamma={:f},spread={:f}".format(*values)


def load_ship(path: str | PathLike[str]) -> Ship:
    """Read and check a ship file, and the tables that it names."""
    return Ship(*checked_ship(Path(path)))


def chart(
    ship: Ship, *seas: Sea, roll_period_s: float | None = None, empty_rows: Iterable[str] = ()
) -> Chart:
    """Return every hazard at each speed and heading, as `onboard polar --json` does.

    Several seas are combined into one crossing sea. A `roll_period_s` that was measured on board replaces the
    one that her GM gives. `empty_rows` names a fast craft's rows of seats that are not to be judged.
    """
    return chart_in_words(_charted(ship, seas, roll_period_s, ship._empty(empty_rows)).view)


def advice(
    ship: Ship,
    *seas: Sea,
    heading_deg: float,
    speed_kn: float,
    roll_period_s: float | None = None,
    caution: Caution = "normal",
    speed_only: bool = False,
    empty_rows: Iterable[str] = (),
) -> Advice | None:
    """Return the advice for that chart to a ship on this course, or None if too little is known."""
    if caution not in get_args(Caution):
        raise InputError(f"caution is {caution!r}. Give one of: {', '.join(get_args(Caution))}.")
    own = own_course(ship._ship, heading_deg, speed_kn, ("heading_deg", "speed_kn"))
    intention = Intention(caution=caution, speed_only=speed_only)
    return WhatIf(
        _charted(ship, seas, roll_period_s, ship._empty(empty_rows)), own, intention=intention
    ).advice


@lru_cache(maxsize=1)
def _charted(
    ship: Ship, seas: tuple[Sea, ...], roll_period_s: float | None, empty_rows: frozenset[str]
) -> hazards.Chart:
    """The last chart is kept, so that advice for many courses in one sea is quick."""
    hull = ship._ship
    period = (
        period_from_loading(hull)
        if roll_period_s is None
        else timed_period(hull, roll_period_s, "roll_period_s")
    )
    return hazards.compute_chart(Conditions(hull, parse_sea(map(str, seas)), period, empty_rows=empty_rows))


def replay(
    files: Iterable[str | PathLike[str]],
    *,
    ship_file: str | PathLike[str] | None = None,
    seas: Iterable[Sea] = (),
) -> Iterator[Snapshot]:
    """Yield the snapshots that `onboard replay --json` gives for recordings, or for one voyage log."""
    paths = [Path(files)] if isinstance(files, str | PathLike) else [Path(file) for file in files]
    if not paths:
        raise InputError("No files are given. Give recordings, or one voyage log.")
    return replay_files(paths, None if ship_file is None else Path(ship_file), [str(sea) for sea in seas])


class Monitor:
    """The engine, to which you feed sentences yourself.

    Any `seas` that you give stay in force throughout. Without them, the engine estimates the sea.
    """

    def __init__(self, ship: Ship, *seas: Sea) -> None:
        self._ship, self._seas = ship, seas
        self._voyage: Voyage | None = None
        self._reported: list[Snapshot] = []
        self._first_seats: SetSeats | None = None

    def feed(self, time: float, line: str, source: str = "feed") -> list[Snapshot]:
        """Take one sentence at a Unix time, and return the snapshots that are due.

        A snapshot is due each minute, and when an alert changes. The call waits for any estimate or chart
        that is due. If time steps back by more than ten seconds, the monitor starts again.
        """
        if not (math.isfinite(time) and 0 <= time < 1e11):
            raise InputError(f"The time is {time}. Give Unix seconds.")
        voyage = self._voyage
        if voyage is None or time < voyage.engine.time - _STEP_BACK:
            voyage = self._begin(time)
        voyage.feed(Line(time, source, line.rstrip("\r\n")))
        due = self._reported.copy()
        self._reported.clear()
        return due

    def mark_empty_rows(self, rows: Iterable[str]) -> None:
        """Mark these rows of a fast craft's seats as empty until she next stops, and all others as in use."""
        entry = SetSeats(empty_rows=sorted(self._ship._empty(rows)))
        if self._voyage:
            self._voyage.command(self._voyage.engine.time, entry)
        else:
            self._first_seats = entry

    def snapshot(self) -> Snapshot | None:
        """Return the state after the last line, or None before the first line."""
        return self._voyage.snapshot() if self._voyage else None

    def chart(self) -> Chart | None:
        """Return the present chart, or None until a sea is known."""
        return self._voyage.chart() if self._voyage else None

    def _begin(self, time: float) -> Voyage:
        ship = self._ship
        self._voyage = voyage = Voyage(ship._files, time, "replay", report=self._reported.append)
        if ship._ship != voyage.engine.ship:
            voyage.command(time, ship._as_entry())
        if self._first_seats:
            voyage.command(time, self._first_seats)
            self._first_seats = None
        if self._seas:
            voyage.command(time, EnterSea(systems=[str(sea) for sea in self._seas], standing=True))
        return voyage
