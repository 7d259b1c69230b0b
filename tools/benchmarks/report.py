"""The report and the exports of a 30-day voyage with hundreds of events, as the commands make them.

The log is written by the real writer from invented snapshots, one each minute. To keep its making short it
holds raw lines (motion at 10 Hz) only in the hour around each alarm, which are all that the report opens.
"""

import math
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from onboard.alerts.catalogue import AlertId
from onboard.commands import Acknowledge, Remark
from onboard.logbook.records import AlertEvent
from onboard.logbook.writer import LogWriter
from onboard.nmea import encode
from onboard.readings import Line, Motion
from onboard.service.playback.replay import Replay
from onboard.service.playback.replay_input import simulated_input
from onboard.simulate.scenarios import scenario_named
from onboard.snapshot import Snapshot, WindView
from onboard.units import iso_time
from onboard.words.sentences import term
from tools.common.figures import Figure

START = 1_768_435_200.0
EVERY = 90
"""Minutes from one event to the next."""
ALARMS = 16
"""One event in so many."""
RAISED, ENDED = 30, 65
"""Minutes into each period."""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    days = 2 if quick else 30
    name = f"{days} days, {days * 1440 // EVERY} events"
    with tempfile.TemporaryDirectory() as folder:
        log, out = Path(folder) / "voyage.db", Path(folder) / "out"
        write_voyage(log, days)
        seconds, memory = cost("report", log, "--output", out)
        yield Figure(f"report of {name}, CPU", seconds, "s", at_most=30)
        yield Figure("its size", out.stat().st_size / 1e6, "MB", at_most=10)
        yield Figure("its peak memory", memory, "MB")
        for options in (("csv",), ("nmea",), ("csv", "--table", "motion")):
            seconds, memory = cost("export", log, "--output", out, "--format", *options)
            with out.open("rb") as file:
                rows = sum(1 for _ in file)
            yield Figure(f"export as {' '.join(options)}, {rows} rows", rows / seconds / 1000, "thousand/s")
            yield Figure("its peak memory", memory, "MB")


def write_voyage(path: Path, days: int, with_lines: bool = True) -> None:
    passage = simulated_input(scenario_named("container"), START, 8)
    sailing = Replay(passage)
    while sailing.next_time is not None:
        sailing.step()
    model, chart = sailing.voyage.snapshot(), sailing.voyage.chart()
    source = next(each.device for each in model.sensors if each.quantity == "motion").partition("/")[0]
    with closing(LogWriter(path)) as log:
        log.begin_run(START, "live", passage.ship)
        for minute in range(days * 1440):
            time, (event, phase) = START + 60 * minute, divmod(minute, EVERY)
            alarm = event % ALARMS == 0
            roll = 3 + (22 + event % 7 if alarm else 9 + event % 5) * math.exp(-(((phase - 45) / 6) ** 2))
            log.snapshot(time, "minute", _snapshot(model, minute, roll))
            if minute % 360 == 0:
                log.chart(time, chart)
            for alert in ("roll-risk", "roll-limit")[: 1 + alarm]:
                state = {RAISED: "unacknowledged", RAISED + 1: "acknowledged", ENDED: "normal"}.get(phase)
                if state == "acknowledged":
                    log.command(time, Acknowledge(alert=alert, by="bridge"))
                if state:
                    kind, raised = AlertId(alert), iso_time(time - 60 * (phase - RAISED))
                    log.alert(
                        AlertEvent(
                            time, alert, state, kind.priority, raised, term("alert", kind), "Heavy roll."
                        )
                    )
            if minute % 240 == 0:
                log.command(time, Remark(text="Watch handed over. Lashings checked.", by="bridge"))
            for tenth in range(600 if with_lines and alarm and RAISED - 12 <= phase <= ENDED + 12 else 0):
                angle = math.radians(roll) * math.sin((60 * minute + tenth / 10) / 4.7)
                log.line(Line(time + tenth / 10, source, encode.psxn23(Motion(angle, angle / 9, angle), 1.7)))
                if tenth % 3 == 0:
                    log.line(Line(time + tenth / 10, "gyro", encode.hdt(1.7 + angle / 20)))
            if log.backlog > 5000:
                log.flush()
        log.end_run(time)


def _snapshot(model: Snapshot, minute: int, roll: float) -> Snapshot:
    """Eastward across the date line. Every figure moves each minute, and the advice with each event."""
    danger, noise, days = RAISED <= minute % EVERY < ENDED, math.sin(minute**2), minute / 1440
    changes = {
        "own": {
            "latitude_deg": 35 + 14 * math.sin(days / 10),
            "longitude_deg": (320 + 4 * days) % 360 - 180,
            "heading_deg": 70 + 1.5 * days + noise,
            "speed_kn": 9 + noise / 3,
            "level": "danger" if danger else "clear",
        },
        "motion": {"roll_peak_deg": roll, "roll_sd_deg": roll / 3 + noise / 5},
        "minute": {
            "start": iso_time(START + 60 * minute - 60),
            "roll_deg": round(math.copysign(roll, noise), 3),
            "roll_age_s": round(30 + 29 * noise, 1),
            "rolls_past_limit": 4 * (roll > 20),
            "downward_g": round(0.2 + noise / 10, 3),
            "sideways_g": round(roll / 45, 3),
            "upward_g": round(0.2 - noise / 10, 3),
        },
        "sea": {"hs_m": 5 + 2 * math.sin(days) + noise / 4, "tp_s": 13 + noise},
        "roll_period": {"source": "measured", "gm_m": 1.6 - days / 200 + noise / 50},
        "advice": {} if danger else {"action": "hold", "order": "Hold course and speed", "options": []},
    }
    parts = {key: getattr(model, key).model_copy(update=change) for key, change in changes.items()}
    wind = WindView(speed_kn=round(30 + 12 * math.sin(days) + noise, 1), from_deg=280)
    return model.model_copy(
        update=parts | {"time": iso_time(START + 60 * minute), "mode": "live", "wind": wind}
    )


def cost(*arguments: object) -> tuple[float, float]:
    """CPU seconds and peak megabytes of the whole command."""
    # Through a small parent, since a child's peak starts from the size of the process that made it.
    watcher = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
        "used = resource.getrusage(resource.RUSAGE_CHILDREN);"
        "print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)"
    )
    command = [sys.executable, "-c", watcher, sys.executable, "-m", "onboard", *map(str, arguments)]
    seconds, memory = map(float, subprocess.check_output(command).split())
    return seconds, memory
