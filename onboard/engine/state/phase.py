"""Whether she is alongside or at anchor, in shelter, or at sea: from her speed and motion, or the master."""

import math
from dataclasses import dataclass, replace

from onboard.alerts.board import Cause
from onboard.engine.inputs.motion_sensors import HEAVE, PITCH, ROLL
from onboard.engine.inputs.sensors import Sensors
from onboard.facts.advice import NoAdvice
from onboard.facts.system import EntryNote
from onboard.snapshot import Phase
from onboard.units import KNOT

STOPPED, UNDER_WAY = 0.5 * KNOT, 2.5 * KNOT
FLAT = {ROLL: math.radians(0.3), PITCH: math.radians(0.03), HEAVE: 0.03}
"""She is clearly in flat water when the standard deviations of her motions are below these."""
AT_A_BERTH = 2.5
"""A stopped ship may move this many times more than `FLAT`, because of cargo work and passing ships."""
WINDOW, CALM_FOR = 60.0, 300.0
RADAR_SEA = 1.0
"""If the radar shows this Hs, in m, a ship that hardly moves is at sea and just too large to feel it."""
HEAVY_ROLL = math.radians(4)
"""Above this standard deviation of roll she is at sea, whatever the master entered."""
OVERRULED_FOR: dict[Phase, float] = {"alongside": math.inf, "shelter": 6 * 3600.0, "at-sea": 12 * 3600.0}
SHORTEST_STAY, LOADING_ASKED_FOR = 120.0, 4 * 3600.0
NO_ORDERS: dict[Phase, NoAdvice] = {"alongside": NoAdvice.ALONGSIDE, "shelter": NoAdvice.SHELTER}


@dataclass
class PhaseState:
    phase: Phase = "at-sea"
    entered: Phase | None = None
    entered_at: float = -math.inf
    flat_since: float = -math.inf
    berthed_since: float = -math.inf
    """Both times start at minus infinity, so that a run that begins in flat water recognises it at once."""
    arrived: float = -math.inf
    departed: float = -math.inf


class PhaseTracker:
    def __init__(self, sensors: Sensors) -> None:
        self._sensors = sensors
        self.state, self._time = PhaseState(), 0.0

    @property
    def phase(self) -> Phase:
        return self.state.phase

    def save(self) -> PhaseState:
        """Return the state for a checkpoint. Two times that change every second are reduced to ±infinity."""
        state = self.state
        flat, berthed = (
            math.inf if self._time - at < CALM_FOR else -math.inf
            for at in (state.flat_since, state.berthed_since)
        )
        return replace(state, flat_since=flat, berthed_since=berthed)

    def restore(self, time: float, saved: PhaseState) -> None:
        self.state = replace(
            saved, flat_since=min(saved.flat_since, time), berthed_since=min(saved.berthed_since, time)
        )

    def enter(self, time: float, phase: Phase | None) -> None:
        self.state.entered, self.state.entered_at = phase, time
        self.tick(time)

    def tick(self, time: float) -> None:
        state, navigation, self._time = self.state, self._sensors.navigation, time
        speed = track.speed if (track := navigation.tracks.value) else navigation.speed
        deviations = {
            axis: moments[1]
            for axis, source in enumerate(self._sensors.motion.sources)
            if source and (moments := source.value.moments[axis].mean_and_deviation(time, WINDOW))
        }
        seen = self._phase_from_sensors(
            time, speed, {axis: value / FLAT[axis] for axis, value in deviations.items()}
        )
        if state.entered and (
            time - state.entered_at > OVERRULED_FOR[state.entered]
            or (state.entered == "alongside" and (speed or 0) > UNDER_WAY + 2 * KNOT)
            or (state.entered != "at-sea" and deviations.get(ROLL, 0) > HEAVY_ROLL)
        ):
            state.entered = None
        was, state.phase = state.phase, state.entered or seen
        if was != "alongside" == state.phase and time - state.departed > LOADING_ASKED_FOR / 4:
            state.arrived = time
        elif was == "alongside" != state.phase and time - state.arrived >= SHORTEST_STAY:
            state.departed = time

    def loading_due(self, time: float, loaded_at: float) -> Cause | None:
        state = self.state
        if (
            state.phase == "alongside"
            or loaded_at >= state.arrived
            or time - state.departed > LOADING_ASKED_FOR
        ):
            return None
        return Cause(EntryNote.LOADING_DUE)

    def _phase_from_sensors(self, time: float, speed: float | None, liveliness: dict[int, float]) -> Phase:
        state, most = self.state, max(liveliness.values(), default=None)
        berthed = state.phase == "alongside"
        if most is not None and most > 1:
            state.flat_since = time
        if (most is not None and most > AT_A_BERTH) or (speed or 0) > (UNDER_WAY if berthed else STOPPED):
            state.berthed_since = time
        # Sensors are switched off in port. So silence keeps her alongside, but never makes her so.
        if time - state.berthed_since >= CALM_FOR and (berthed or None not in (most, speed)):
            return "alongside"
        # Roll alone cannot show a head sea, and a reading that never changes shows nothing.
        felt = liveliness.get(PITCH, 0) > 1e-6 and liveliness.get(HEAVE, 1) > 1e-6
        if not felt or time - state.flat_since < CALM_FOR:
            return "at-sea"
        sea = radar.sea(time) if (radar := self._sensors.radars.value) else None
        return "at-sea" if sea and sea.hs >= RADAR_SEA else "shelter"
