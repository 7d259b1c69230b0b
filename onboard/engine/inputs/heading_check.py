"""Checking each compass against the others and the course over the ground. Each of these is a "witness"."""

import itertools
import math
from dataclasses import dataclass

from onboard.engine.inputs.devices import Device, Devices
from onboard.facts.sensors import CompassDoubt, OtherHeading
from onboard.readings import GroundTrack, Heading
from onboard.units import KNOT, compass_deg, signed_angle

TRACK = "(track)"
"""The name of the witness that is her course over the ground."""
STRONGEST_CURRENT = 4 * KNOT
LEAST_SPEED = 5 * KNOT
"""The track is used only above this speed over the ground. Below it, a current could give her any track."""
TOLERANCE = math.radians(20)
"""The difference allowed for mounting errors and leeway. It is doubled for a magnetic compass."""
_FROM_TRUE_NORTH = ("gyro", "motion-sensor")
STUCK_TURN = math.radians(15)
"""A compass is stuck if it repeats exactly the same figure while another witness turns by more than this."""
OPPOSITE = math.radians(150)
LASTING = 30.0
"""Two witnesses must differ, or agree again, for this many seconds before the change counts."""


@dataclass
class _Witness:
    angle: float
    slack: float


class HeadingCheck:
    """Sets the `fault` of a compass that is outvoted, so that another takes over."""

    def __init__(self) -> None:
        self.doubt: CompassDoubt | None = None
        """What the bridge must be told if the best compass is wrong, or may be wrong."""
        self.other_headings: list[float] = []
        """The other headings that may be true, when no majority of the witnesses decides."""
        self._differences: dict[tuple[str, str], tuple[bool, float]] = {}
        """For each pair of witnesses: whether they differ, and when that was last confirmed."""
        self._unchanged: dict[str, dict[str, float]] = {}
        """For each compass: the angle of every witness when that compass's own figure last changed."""

    def tick(self, time: float, compasses: Devices[Heading], track: GroundTrack | None) -> None:
        """Compare the witnesses. Pass None for `track` when she is known to have no headway."""
        fresh = sorted(compasses.fresh(time), key=lambda device: device.rank)
        # A motion sensor with no compass of its own may send 0.0 for ever.
        fresh = [
            each for each in fresh if each is fresh[0] or each.value.angle or each.name in self._unchanged
        ]
        witnesses = {
            each.name: _Witness(each.value.angle, TOLERANCE * (each.value.origin not in _FROM_TRUE_NORTH))
            for each in fresh
        }
        if track and track.course is not None and track.speed >= LEAST_SPEED:
            witnesses[TRACK] = _Witness(track.course, math.asin(STRONGEST_CURRENT / track.speed))
        self._unchanged = {each.name: self._at_last_change(each.name, witnesses) for each in fresh}
        self._differences = {
            pair: self._difference(time, pair, witnesses) for pair in itertools.combinations(witnesses, 2)
        }
        for device in fresh:
            self._judge(time, device, witnesses)
        self.doubt, self.other_headings = None, []
        if fresh and (
            fresh[0].fault or any(not _is_faulty(name, fresh) for name in self._against(fresh[0].name))
        ):
            self._set_doubt(fresh[0], witnesses)

    def _at_last_change(self, name: str, witnesses: dict[str, _Witness]) -> dict[str, float]:
        now, before = {each: witness.angle for each, witness in witnesses.items()}, self._unchanged.get(name)
        return now | before if before and before[name] == now[name] else now

    def _has_left_behind(self, mover: str, name: str, witnesses: dict[str, _Witness]) -> bool:
        then = self._unchanged.get(name, {}).get(mover)
        return then is not None and abs(signed_angle(witnesses[mover].angle - then)) > STUCK_TURN

    def _difference(
        self, time: float, pair: tuple[str, str], witnesses: dict[str, _Witness]
    ) -> tuple[bool, float]:
        one, other = (witnesses[name] for name in pair)
        apart = abs(signed_angle(one.angle - other.angle))
        stuck = self._has_left_behind(*pair, witnesses) or self._has_left_behind(*pair[::-1], witnesses)
        differs = apart > TOLERANCE + one.slack + other.slack or (stuck and apart > STUCK_TURN)
        was, seen = self._differences.get(pair, (False, time))
        return (differs, time) if differs == was or time - seen >= LASTING else (was, seen)

    def _against(self, name: str) -> list[str]:
        return [
            pair[pair[0] == name]
            for pair, (differs, _) in self._differences.items()
            if differs and name in pair
        ]

    def _judge(self, time: float, device: Device[Heading], witnesses: dict[str, _Witness]) -> None:
        """Mark an outvoted compass as faulty. Clear the fault once the others have agreed for a while."""
        against, others = self._against(device.name), len(witnesses) - 1
        if len(against) > others - len(against) and (TRACK in against or len(against) > 1):
            stuck = any(self._has_left_behind(name, device.name, witnesses) for name in against)
            device.fault, device.working_since = "frozen" if stuck else "implausible", time
        elif device.fault and (against or not others):
            device.working_since = time
        elif time - device.working_since > 2 * LASTING:
            device.fault = None

    def _set_doubt(self, best: Device[Heading], witnesses: dict[str, _Witness]) -> None:
        against = self._against(best.name)
        others = [
            OtherHeading(None if name == TRACK else name, compass_deg(witnesses[name].angle))
            for name in against
        ]
        opposite = any(
            abs(signed_angle(best.value.angle - witnesses[name].angle)) > OPPOSITE for name in against
        )
        self.doubt = CompassDoubt(
            best.name, compass_deg(best.value.angle), others[-1] if others else None, opposite, not best.fault
        )
        self.other_headings = [] if best.fault else [witnesses[name].angle for name in against]


def _is_faulty(name: str, devices: list[Device[Heading]]) -> bool:
    return any(device.fault for device in devices if device.name == name)
