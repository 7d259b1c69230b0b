"""All that a restart or a new log file must carry, beyond what the last lines can tell again.

It is logged as JSON. Keys are only ever added, with defaults, so that every earlier version still reads.
"""

import math
from dataclasses import replace
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict

from onboard.alerts.board import Alert
from onboard.commands import Entry, SetLoading
from onboard.engine.guidance.guide import SavedGuidance
from onboard.engine.monitors.stability_monitor import SavedStability
from onboard.engine.state.beliefs import DroppedEntry
from onboard.engine.state.entries import same_loading
from onboard.engine.state.motion_wiring import WiringBelief
from onboard.engine.state.phase import PhaseState
from onboard.engine.state.sea_in_force import SavedSea
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.facts.system import LoadingReplaced
from onboard.ship.model import Ship
from onboard.ship.roll.damping import MeasuredDamping

VERSION = 3
_Timed = TypeVar("_Timed", bound=Any)


class Checkpoint(BaseModel):
    model_config = ConfigDict(frozen=True, ser_json_inf_nan="strings")

    version: int = 1
    """Version 1 had no such key, and nothing after `alerts`. Version 2 held sentences in place of facts."""
    entries: list[tuple[float, Entry]] = []
    """The master's standing entries, each with its time, oldest first."""
    roll_period: tuple[float, NaturalPeriod] | None = None
    """The last measured one, with its time."""
    loading_since: float = 0.0
    """Roll from before this time belongs to another loading."""
    roll_periods: list[tuple[float, NaturalPeriod]] = []
    """Of the last hours, for their trend."""
    alerts: dict[str, Alert] = {}
    dropped: list[DroppedEntry] = []
    sea: SavedSea = SavedSea()
    wiring: WiringBelief = WiringBelief()
    damping: tuple[MeasuredDamping, ...] = ()
    phase: PhaseState = PhaseState()
    stability: SavedStability = SavedStability()
    guidance: SavedGuidance = SavedGuidance()
    sailed_with_empty_rows: bool = False
    """Whether she has been under way since rows of seats were marked as empty."""

    def with_entries(self, entries: list[tuple[float, Entry]]) -> "Checkpoint":
        return self.model_copy(update={"entries": entries})

    def for_edited_ship(self, now: float, before: Ship | None, after: Ship) -> "Checkpoint":
        """Her file was edited since. A loading that was changed there is newer than one entered."""
        entered = next((entry for _, entry in self.entries if isinstance(entry, SetLoading)), None)
        if before and (before.length, before.breadth) == (after.length, after.breadth):
            as_entered = entered and replace(before, draught=entered.draught_m, gm=entered.gm_m)
            if same_loading(before, after) or (as_entered and same_loading(as_entered, after)):
                return self
        replaced = LoadingReplaced(after.gm)
        return self.loaded_afresh(now).model_copy(
            update={
                "entries": [entry for entry in self.entries if entry[1].kind not in ("loading", "outlook")],
                "phase": replace(self.phase, departed=-math.inf),
                "dropped": [*self.dropped, *([DroppedEntry(now, entered.kind, replaced)] if entered else [])],
            }
        )

    def loaded_afresh(self, time: float) -> "Checkpoint":
        """Return the checkpoint without what was measured in her loading before this time."""
        return Checkpoint(
            version=self.version,
            entries=self.entries,
            loading_since=time,
            wiring=self.wiring,
            phase=self.phase,
            alerts=self.alerts,
            dropped=self.dropped,
            sailed_with_empty_rows=self.sailed_with_empty_rows,
        )

    def retimed(self, since: float, step: float, now: float) -> "Checkpoint":
        """After a step of the clock: what happened `since` keeps its age, and nothing lies ahead."""

        def moved(time: float) -> float:
            return min(time + step if time >= since else time, now) if math.isfinite(time) else time

        def with_moved(record: _Timed, *names: str) -> _Timed:
            return record and replace(record, **{name: moved(getattr(record, name)) for name in names})

        def each_moved(rows: Any) -> list[Any]:
            return [(moved(time), *rest) for time, *rest in rows]

        sea, guidance = self.sea, self.guidance
        return Checkpoint(
            version=self.version,
            entries=each_moved(self.entries),
            roll_period=self.roll_period and each_moved([self.roll_period])[0],
            loading_since=moved(self.loading_since),
            roll_periods=each_moved(self.roll_periods),
            alerts={
                name: with_moved(alert, "raised", "silenced_until") for name, alert in self.alerts.items()
            },
            dropped=each_moved(self.dropped),
            sailed_with_empty_rows=self.sailed_with_empty_rows,
            sea=replace(
                sea,
                estimate=with_moved(sea.estimate, "time"),
                calibration=with_moved(sea.calibration, "time"),
            ),
            wiring=with_moved(self.wiring, "time"),
            damping=tuple(with_moved(each, "time") for each in self.damping),
            phase=replace(
                with_moved(self.phase, "entered_at", "flat_since", "berthed_since", "arrived", "departed"),
                gear=with_moved(self.phase.gear, "hauling_since"),
            ),
            stability=replace(
                self.stability,
                heels=tuple(each_moved(self.stability.heels)),
                shift=with_moved(self.stability.shift, "time", "since"),
            ),
            guidance=replace(
                with_moved(guidance, "in_danger_at"),
                advice=replace(
                    with_moved(guidance.advice, "advised_at"), lapses_at=guidance.advice.lapses_at + step
                ),
                steady=guidance.steady and each_moved([guidance.steady])[0],
                marks=tuple(with_moved(mark, "time") for mark in guidance.marks),
                rolls=tuple(with_moved(roll, "time") for roll in guidance.rolls),
            ),
        )
