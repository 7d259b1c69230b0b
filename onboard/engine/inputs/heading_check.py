"""Each compass against the others, and against her course over the ground."""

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
"""Over the ground. Below it a current could give her any track."""
TOLERANCE = math.radians(20)
"""For mounting errors and leeway. A magnetic compass, whose variation may be missing, gets it twice."""
_FROM_TRUE_NORTH = ("gyro", "motion-sensor")
STUCK_TURN = math.radians(15)
"""How far another witness may move while a compass repeats the very same figure."""
OPPOSITE = math.radians(150)
LASTING = 30.0
"""Seconds for which two witnesses must differ, or agree again, before it counts."""


@dataclass
class _Witness:
    angle: float
    slack: float


class HeadingCheck:
    """Sets the `fault` of a compass that is outvoted, so that another takes over."""

    def __init__(self) -> None:
        self.doubt: CompassDoubt | None = None
        """What the bridge must be told, if the best compass is wrong or may be."""
        self.other_headings: list[float] = []
        """Where there is no majority: the headings that may be true besides the one in use."""
        self._quarrels: dict[tuple[str, str], tuple[bool, float]] = {}
        """Whether each pair differs, and when it was last seen to be so."""
        self._unchanged: dict[str, dict[str, float]] = {}
        """By compass: what every witness said when its own figure last changed."""

    def tick(self, time: float, compasses: Devices[Heading], track: GroundTrack | None) -> None:
        """Give no `track` when she is known to have no headway."""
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
        self._quarrels = {
            pair: self._quarrel(time, pair, witnesses) for pair in itertools.combinations(witnesses, 2)
        }
        for device in fresh:
            self._judge(time, device, witnesses)
        self.doubt, self.other_headings = None, []
        if fresh and (
            fresh[0].fault or any(not _is_faulty(name, fresh) for name in self._against(fresh[0].name))
        ):
            self._tell(fresh[0], witnesses)

    def _at_last_change(self, name: str, witnesses: dict[str, _Witness]) -> dict[str, float]:
        now, before = {each: witness.angle for each, witness in witnesses.items()}, self._unchanged.get(name)
        return now | before if before and before[name] == now[name] else now

    def _has_left_behind(self, mover: str, name: str, witnesses: dict[str, _Witness]) -> bool:
        then = self._unchanged.get(name, {}).get(mover)
        return then is not None and abs(signed_angle(witnesses[mover].angle - then)) > STUCK_TURN

    def _quarrel(
        self, time: float, pair: tuple[str, str], witnesses: dict[str, _Witness]
    ) -> tuple[bool, float]:
        one, other = (witnesses[name] for name in pair)
        apart = abs(signed_angle(one.angle - other.angle))
        stuck = self._has_left_behind(*pair, witnesses) or self._has_left_behind(*pair[::-1], witnesses)
        differs = apart > TOLERANCE + one.slack + other.slack or (stuck and apart > STUCK_TURN)
        was, seen = self._quarrels.get(pair, (False, time))
        return (differs, time) if differs == was or time - seen >= LASTING else (was, seen)

    def _against(self, name: str) -> list[str]:
        return [
            pair[pair[0] == name] for pair, (differs, _) in self._quarrels.items() if differs and name in pair
        ]

    def _judge(self, time: float, device: Device[Heading], witnesses: dict[str, _Witness]) -> None:
        """A verdict stands until some witness has agreed with the compass for a while."""
        against, others = self._against(device.name), len(witnesses) - 1
        if len(against) > others - len(against) and (TRACK in against or len(against) > 1):
            stuck = any(self._has_left_behind(name, device.name, witnesses) for name in against)
            device.fault, device.working_since = "frozen" if stuck else "implausible", time
        elif device.fault and (against or not others):
            device.working_since = time
        elif time - device.working_since > 2 * LASTING:
            device.fault = None

    def _tell(self, best: Device[Heading], witnesses: dict[str, _Witness]) -> None:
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
