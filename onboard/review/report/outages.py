"""Finding the periods in which a sensor gave no usable data."""

from dataclasses import dataclass, field

from onboard.snapshot import Snapshot


@dataclass
class Outage:
    device: str
    fault: str
    start: float
    end: float
    quantities: list[str] = field(default_factory=list)
    covered: bool = True
    """Whether other devices gave all its quantities throughout."""
    is_fixed: bool = False


class Outages:
    def __init__(self) -> None:
        self.found: list[Outage] = []
        self.heard: set[str] = set()
        """The quantities that any device gave."""
        self._open: dict[str, Outage] = {}
        self._since = 0.0

    def begin_run(self, time: float) -> None:
        self._open, self._since = {}, time

    def add(self, time: float, snapshot: Snapshot) -> None:
        served = {sensor.quantity for sensor in snapshot.sensors if sensor.in_use and sensor.state == "ok"}
        self.heard |= served
        before, self._open = self._open, {}
        for sensor in (sensor for sensor in snapshot.sensors if sensor.state != "ok"):
            outage = self._open.get(sensor.device) or before.pop(sensor.device, None)
            if outage is None:
                start = max(time - sensor.age_s, self._since) if sensor.state == "stale" else time
                outage = Outage(sensor.device, sensor.state, start, time)
                self.found.append(outage)
            self._open[sensor.device], outage.end = outage, time
            outage.covered &= sensor.quantity in served
            if sensor.quantity not in outage.quantities:
                outage.quantities.append(sensor.quantity)
        for device, outage in before.items():
            if any(sensor.device == device for sensor in snapshot.sensors):
                outage.end, outage.is_fixed = time, True
                if time <= self._since:
                    self.found.remove(outage)
