"""One alert for all that the sensors have stopped giving."""

from collections.abc import Sequence

from onboard.alerts.board import Cause
from onboard.engine.inputs.sensors import Sensors
from onboard.engine.validity import Quantity, Status, Validities
from onboard.snapshot import LinkView

WAKING = 60.0
"""Seconds after the start before a sensor that was never heard is missed."""


def sensor_loss(
    time: float, running_for: float, validity: Validities, sensors: Sensors, links: Sequence[LinkView]
) -> Cause | None:
    """A warning, or a caution if neither the advice nor the watch on her roll needs what is lost."""

    def lost(quantity: Quantity, expected: bool = False) -> bool:
        status = validity.of(time, quantity).status
        return status == Status.STALE or (status == Status.MISSING and expected and running_for >= WAKING)

    navigation, motion = sensors.navigation, sensors.motion.devices
    no_roll, silent = lost(Quantity.ROLL, expected=True), motion.in_use is None
    # A compass or log that speaks and is not believed has another alert, or a notice.
    no_compass = navigation.headings.lost and not navigation.headings.fresh(time)
    needed = {
        "motion" if silent else "roll": no_roll,
        "heading": no_compass or lost(Quantity.HEADING, expected=True),
        "speed": lost(Quantity.SPEED, expected=True),
        "wave radar": lost(Quantity.RADAR) and not validity.of(time, Quantity.SEA).usable,
    }
    spare = {
        "pitch": lost(Quantity.PITCH) and not silent,
        "heave": lost(Quantity.HEAVE) and not silent,
        "wave radar": lost(Quantity.RADAR),
        "position": lost(Quantity.POSITION),
        "speed log": navigation.logs.lost and not any(log.fault for log in navigation.logs.all.values()),
    }
    names = list(dict.fromkeys(name for group in (needed, spare) for name in group if group[name]))
    if not names:
        return None
    text = f"No {' or '.join(names)} data."
    if no_roll:
        frozen = any(device.fault for device in motion.all.values())
        text += " The motion sensor is frozen." * frozen + " Roll is not being watched."
        text += "".join(f" {name}: {why}." for name, why in list(sensors.decoder.motion_faults.items())[:1])
    text += "".join(f" Source {link.name} is down." for link in links if not link.connected)
    parts = frozenset("roll" if name == "motion" else name for name in names)
    return Cause(
        f"{text} Check the sensor and its cable.", None if any(needed.values()) else "caution", parts
    )
