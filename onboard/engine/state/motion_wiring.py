"""What is believed about the motion sensor's wiring and its heave filter."""

from dataclasses import dataclass, replace
from functools import partial

from onboard.engine.inputs.motion_sensors import HEAVE
from onboard.engine.inputs.sensors import Sensors
from onboard.engine.jobs import Jobs
from onboard.engine.schedule import Schedule
from onboard.engine.validity import Life
from onboard.estimate.motion.history import SPAN
from onboard.estimate.sea.wiring import Wiring
from onboard.estimate.sea.wiring_check import UNDONE_BY, Fault, Verdict, check_wiring
from onboard.nmea.profile import DeviceProfile
from onboard.ship.model import Ship

SETTLED = 7
"""The wiring is checked less often once this many checks in a row have found nothing."""
PLAIN = 0.45
"""A fault that lowers χ² to this share is believed at once. Any other must be found twice in a row."""


@dataclass(frozen=True)
class WiringBelief:
    device: str | None = None
    profile: DeviceProfile | None = None
    """The device and settings that this belief is about. If either changes, the belief starts again."""
    faults: tuple[Fault, ...] = ()
    time: float = 0.0
    heave_filter: float | None = None
    last_found: tuple[Fault, ...] = ()
    ruled_out: frozenset[Fault] = frozenset()
    passes: int = 0
    cleared: tuple[float, float] = (0.0, 0.0)
    """The last time at which every fault fitted clearly worse, and the `Verdict.cleared_at` at that time."""


class WiringTracker:
    def __init__(self, sensors: Sensors, jobs: Jobs) -> None:
        self._sensors, self._jobs = sensors, jobs
        self.belief = WiringBelief()
        self.doubt_all = False
        """Whether to try every fault at every check, for an installer. Otherwise only a bad fit does so."""

    @property
    def readings(self) -> list[Wiring]:
        """The wirings that may be true, with the likeliest first."""
        wirings = [*(UNDONE_BY[fault] for fault in self.belief.faults), Wiring()]
        return [replace(wiring, heave_filter=self.belief.heave_filter) for wiring in wirings]

    def tick(self, time: float, ship: Ship, now: bool) -> None:
        sensors = self._sensors
        device = sensors.motion.sources[HEAVE] or sensors.motion.devices.in_use
        if device is None or sensors.history is None:
            return
        profile = sensors.profile_of(device.name)
        lapsed = self.belief.faults and time - self.belief.time > Life.WIRING_FAULT
        if lapsed or (device.name, profile) != (self.belief.device, self.belief.profile):
            self.belief = WiringBelief(device.name, profile, heave_filter=profile.heave_filter or None)
        belief = self.belief
        when = Schedule.WIRING_CHECK if belief.passes >= SETTLED else Schedule.FIRST_WIRING_CHECKS
        if now or when.is_due(time):
            record, doubted = (
                sensors.history.record(time - SPAN),
                tuple(Fault) if self.doubt_all else belief.faults,
            )
            given = profile.heave_filter is not None
            cleared_at = belief.cleared[1] if time - belief.cleared[0] < SPAN else 0.0
            check = partial(
                check_wiring, record, sensors.placed_in(ship), belief.heave_filter, given, doubted, cleared_at
            )
            self._jobs.ask(time, "sensor check", check, partial(self._use, time, belief))

    def _use(self, time: float, asked_of: WiringBelief, verdict: Verdict | None) -> None:
        belief = self.belief
        if verdict is None or belief is not asked_of:
            return
        confirmed = verdict.faults and (verdict.share < PLAIN or set(verdict.faults) & set(belief.last_found))
        faults = (
            verdict.faults
            if confirmed
            else tuple(each for each in belief.faults if each not in verdict.ruled_out)
        )
        self.belief = replace(
            belief,
            faults=faults,
            time=time if confirmed else belief.time,
            heave_filter=verdict.heave_filter,
            last_found=verdict.faults,
            ruled_out=frozenset() if verdict.faults else belief.ruled_out | verdict.ruled_out,
            passes=0 if faults or verdict.faults else belief.passes + 1,
            cleared=(time, verdict.cleared_at) if verdict.cleared_at else belief.cleared,
        )
