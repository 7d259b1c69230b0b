"""A real engine with its slow physics stood in for, so that its own rules can be tried quickly.

In a sea of 4 m or more from astern, roll is in danger up to 10 kn; or up to 14 kn once her period is 30 s.
"""

import math
from functools import lru_cache
from types import SimpleNamespace

import numpy as np

from onboard.commands import EnterSea
from onboard.engine.checkpoint import Checkpoint
from onboard.engine.guidance import charting
from onboard.engine.monitors import stability_monitor
from onboard.engine.state import damping, motion_wiring, radar_sea, roll_period, sea_in_force
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.estimate.sea.height_check import HeightRatio
from onboard.estimate.sea.sea_state import SeaEstimate
from onboard.hazards import chart
from onboard.hazards.base import HazardMap, Level
from onboard.logbook.records import Resumption
from onboard.nmea import encode
from onboard.readings import Line, Motion, Waves
from onboard.service.voyage import Voyage
from onboard.stability.least_gm import LeastGm
from onboard.units import KNOT, signed_angle
from onboard.waves.sea import Sea, SeaUncertainty, WaveSystem
from onboard.words.sentences import say
from tests.bridge import START, ship_files
from tests.ships import CONTAINER_SHIP

STORM, SLIGHT = "hs=6.5,tp=14,from=290", "hs=2,tp=9,from=290"
REAL = {hazard.name: hazard for hazard in chart.HAZARDS}


def _judged(severity, unit, limit, **more):
    level = np.select([severity >= 1, severity >= 0.6], [Level.DANGER, Level.CAUTION]).astype(np.int8)
    return HazardMap(unit, limit * severity, level, severity, limit, **more)


def _roll(conditions, grid):
    sea, top = conditions.sea, 14 if conditions.roll_period.value >= 30 else 10
    directions = np.array([each[0].direction for each in sea.members] or [sea.peak.direction])
    astern = (np.abs(signed_angle(directions - grid.headings[:, None])) > math.radians(145)).any(axis=1)
    danger = (sea.hs >= 4) * astern[:, None] * (grid.speeds < (top + 0.5) * KNOT)
    return _judged(0.1 + 1.4 * danger, "deg", 20.0, chance=0.8 * danger)


def _vertical(conditions, grid):
    severity = np.full(grid.shape, 0.2 * conditions.acceleration_scale)
    return _judged(
        severity, "g", 0.15, points={point.name: 0.15 * severity for point in conditions.ship.points}
    )


class Physics:
    """Set what the estimators will find. Each is None for nothing."""

    def __init__(self, monkeypatch):
        self.period = self.sea = self.wiring = self.damping = None
        self.radar_ratio = HeightRatio(1.0, 0.1, feels_it=True)
        self.least = LeastGm(0.5, None, 47.0, None, (), (), approximate=False)
        self.hazards = {"roll": _roll, "vertical_acceleration": _vertical}
        self.charts = 0
        monkeypatch.setattr(charting, "compute_chart", self._chart)
        monkeypatch.setattr(roll_period, "estimate_roll_period", self._period)
        monkeypatch.setattr(sea_in_force, "estimate_sea", self._sea)
        monkeypatch.setattr(radar_sea, "motion_hs_ratio", lambda *_: self.radar_ratio)
        monkeypatch.setattr(motion_wiring, "check_wiring", lambda *_: self.wiring)
        monkeypatch.setattr(damping, "estimate_damping", lambda *_: self.damping)
        monkeypatch.setattr(stability_monitor, "least_gm", lambda ship: self.least)
        monkeypatch.setattr(stability_monitor, "_report", lambda ship, gm, sea: SimpleNamespace(gm=gm))

    def _chart(self, conditions, around):
        self.charts += 1
        hazards = [
            type(REAL[name])(**vars(REAL[name]) | {"assess": assess}) for name, assess in self.hazards.items()
        ]
        return chart.compute_chart(conditions, hazards, around)

    def _period(self, record, *_):
        return self.period and NaturalPeriod(self.period, 0.97 * self.period, 1.03 * self.period, "measured")

    def _sea(self, record, *_):
        if not (self.sea and len(record.time)):
            return None
        hs, tp, direction, *others = *self.sea[:2], *map(math.radians, self.sea[2:])
        members = tuple((WaveSystem(hs, tp, each),) for each in (direction, *others))
        sea = Sea(members[0], SeaUncertainty(0.08, 0.04, 0.1), members if others else ())
        return SeaEstimate(
            sea, (0.9 * hs, 1.1 * hs), (tp, tp), (0, 0), 0.9, tuple(others), True, record.time[-1], ()
        )


def rolling(degrees, list_deg=0.0):
    return lambda t: Motion(
        math.radians(list_deg + degrees * math.sin(t / 4)), 0.003 * math.sin(t / 1.3), 0.3 * math.cos(t / 1.7)
    )


def parametric(degrees):
    def motion(t):
        amplitude = math.radians(min(math.exp(t / 55), degrees))
        return Motion(
            amplitude * math.sin(math.tau * t / 27), 0.02 * math.sin(2 * math.tau * t / 27), 0.1 * math.sin(t)
        )

    return motion


sentence = lru_cache(maxsize=None)(encode.sentence)
GENTLE = rolling(2)


class Rig:
    """What her sensors send is in its attributes, each None for silence. `sail` changes them and goes on."""

    def __init__(self, sea=None, ship=CONTAINER_SHIP, log=None, **sensors):
        self.gyro, self.track, self.log_kn, self.speed = ..., ..., ..., 8
        self.heading, self.motion, self.radar, self.more = 110, GENTLE, None, lambda t: ()
        self.set(**sensors)
        self.second, self.lines, self.held, self.holds = 0, [], [], set()
        self.ship, self.log, self.reported = ship, log, []
        self._begin(None)
        if sea:
            self.order(EnterSea(systems=[sea]))

    def set(self, **sensors):
        vars(self).update(sensors)

    def sail(self, seconds, **sensors):
        self.set(**sensors)
        for t in range(self.second, self.second + seconds):
            for source, text in self._sentences(t):
                self.lines.append(line := Line(START + t + 0.5, source, text))
                self.voyage.feed(line)
            self.voyage.advance(START + t + 1)
            self._finish_jobs()
        self.second += seconds
        return self.snapshot

    def wait(self, seconds):
        """In silence."""
        while seconds:
            step = min(seconds, 100)
            self.second, seconds = self.second + step, seconds - step
            self.voyage.advance(START + self.second)
            self._finish_jobs()
        return self.snapshot

    def order(self, command):
        self.voyage.command(START + self.second, command)
        self._finish_jobs()
        return self.snapshot

    def restart(self, checkpoint=None):
        saved = Checkpoint.model_validate_json(
            (checkpoint or self.voyage.engine.checkpoint()).model_dump_json()
        )
        self.voyage.stop()
        self._begin(
            Resumption(saved, [line for line in self.lines if line.time > START + self.second - 2400])
        )
        self.voyage.warm_up()
        self._finish_jobs()
        return self.snapshot

    @property
    def snapshot(self):
        return self.voyage.snapshot()

    @property
    def alerts(self):
        """Those whose cause has not gone."""
        return {alert.id: alert for alert in self.voyage.alerts() if alert.state != "rectified"}

    @property
    def told(self):
        advice = self.voyage.engine.advice
        return advice and say(advice.order_fact)

    def _begin(self, resumption):
        self.held.clear()
        self.voyage = Voyage(
            ship_files(self.ship),
            START + self.second,
            "live",
            self.log,
            None,
            self.reported.append,
            self.held.append,
            resumption,
        )

    def _finish_jobs(self):
        """Those named in `holds` hang until they are no longer named."""
        while self.held and (job := next((job for job in self.held if job.name not in self.holds), None)):
            self.held[:] = [other for other in self.held if other is not job]
            job.run()
            self.voyage.finish_job(job)

    def _sentences(self, t):
        gyro, track = (self.heading if each is ... else each for each in (self.gyro, self.track))
        if gyro is not None:
            yield "gyro", sentence(f"HEHDT,{gyro},T")
        if track is not None:
            yield "gps", sentence(f"GPVTG,{track},T,,M,{self.speed},N,,K,A")
        if self.log_kn is not None:
            yield "log", sentence(f"VWVHW,,T,,M,{self.speed if self.log_kn is ... else self.log_kn},N,,K")
        if self.motion:
            yield "mru", encode.psxn23(self.motion(t), None)
        if self.radar and t % 30 == 0:
            hs, tp, direction = self.radar
            yield "radar", encode.pwam(START + t, Waves(hs, tp, direction and math.radians(direction)))
        yield from self.more(t)
