"""The motion sensor miswired in each way, on reference voyages and our own: is it told, or harmless?"""

import csv
import math
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import fields, replace
from multiprocessing import get_context
from pathlib import Path

import numpy as np
from scipy import signal

from onboard.engine.schedule import Schedule
from onboard.engine.state.motion_wiring import PLAIN
from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.estimate.sea.sea_state import SeaHints, estimate_sea
from onboard.estimate.sea.wiring import Wiring
from onboard.estimate.sea.wiring_check import Fault, check_wiring
from onboard.files.ship.ship_file import load_ship
from onboard.ship.model import Ship
from onboard.waves.peak import spectral_peak
from tools.common.figures import Figure
from tools.validation._own_voyages import own_voyage
from tools.validation._storms import Truth
from tools.validation.sea_state import errors, records

FITTED = [fault for fault in Fault if fault != Fault.CENTIMETRES]
"""Centimetres are told by their size, before any fit: tests/rules has that."""
OWN_FAULTY, OWN_SOUND = range(2000, 2018), range(3000, 3300)

Case = tuple[str, MotionRecord, Ship, Truth]


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    shared = list(_shared(data))[:: 7 if quick else 1]
    real = [
        (device, record, load_ship(folder / "ship.toml"))
        for folder in (data / "recordings" / name for name in ("gould", "palmer")[quick:])
        for device, record in records(sorted(folder.glob("*.gz"))).items()
    ]
    passages = [
        (file.stem, *records([file.with_suffix(".nmea.gz")]).values(), load_ship(file))
        for file in sorted((data / "voyages").glob("passage-*.toml"))[1 : 2 if quick else None]
    ]
    sound = [*shared, *real, *passages]
    blamed = [name for name, record, ship, *_ in sound if told(record, ship)[0]]
    yield Figure(f"sound sensors blamed, of {len(sound)} {blamed}", len(blamed), at_most=0)
    if quick:
        yield Figure(
            "heave in feet is told",
            told(miswired(shared[0][1], Fault.FEET), shared[0][2])[0] == (Fault.FEET,),
            at_least=1,
        )
        return
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        for name, cases in (("reference", shared), ("own", list(pool.map(_own, OWN_FAULTY)))):
            outcomes = list(pool.map(_outcomes, cases))
            for fault in FITTED:
                counts = Counter(each[fault] for each in outcomes)
                one_leg = fault == Fault.ROLL_SIGN and name == "reference"
                yield Figure(
                    f"{name}, {fault}: missed {dict(counts)}",
                    counts["missed"],
                    at_most=None if one_leg else 0,
                    known_gap=fault in (Fault.HEAVE_SIGN, Fault.PITCH_SIGN),
                )
        filtered = np.array(list(pool.map(_with_filter, shared, [12, 16, 20] * len(shared))))
        yield Figure("a heave filter of 12 to 20 s: blamed", filtered[:, 0].sum(), at_most=0)
        for column, (what, unit) in enumerate((("Hs", "%"), ("Tp", "%"), ("direction", "deg")), 1):
            yield Figure(f"  {what}, median error", np.median(abs(filtered[:, column])), unit)
        blamed = [
            seed for seed, faults in zip(OWN_SOUND, pool.map(_blamed, OWN_SOUND), strict=True) if faults
        ]
        yield Figure(
            f"sound sensors blamed in {len(OWN_SOUND) * 40 / 60:.0f} own hours {blamed}",
            len(blamed),
            at_most=0,
        )


def told(record: MotionRecord, ship: Ship) -> tuple[tuple[Fault, ...], float | None]:
    """The faults that the engine's schedule would come to believe within 45 minutes, and the heave filter."""
    last, heave_filter, cleared_at = (), None, 0.0
    every = Schedule.FIRST_WIRING_CHECKS.every
    for end in [*range(2 * every, min(round(np.ptp(record.time)), 2700), every), 2700]:
        kept = record.time <= record.time[0] + end
        part = MotionRecord(*(getattr(record, field.name)[kept] for field in fields(record)))
        if verdict := check_wiring(part, ship, heave_filter, given=False, cleared_at=cleared_at):
            if verdict.faults and (verdict.share < PLAIN or set(verdict.faults) & set(last)):
                return verdict.faults, verdict.heave_filter
            last, heave_filter = verdict.faults, verdict.heave_filter
            cleared_at = verdict.cleared_at or cleared_at
    return (), heave_filter


def miswired(record: MotionRecord, fault: Fault) -> MotionRecord:
    roll, pitch, heave = record.roll, record.pitch, record.heave
    return replace(
        record,
        **{
            Fault.ROLL_SIGN: {"roll": -roll},
            Fault.PITCH_SIGN: {"pitch": -pitch},
            Fault.HEAVE_SIGN: {"heave": -heave},
            Fault.SWAPPED: {"roll": pitch, "pitch": roll},
            Fault.RADIANS: {"roll": np.radians(roll.round(3)), "pitch": np.radians(pitch.round(3))},
            Fault.FEET: {"heave": heave / 0.3048},
        }[fault],
    )


def _outcomes(case: Case) -> dict[Fault, str]:
    _, record, ship, truth = case
    outcomes = {}
    for fault in FITTED:
        if faults := told(wrong := miswired(record, fault), ship)[0]:
            outcomes[fault] = "named" if fault in faults else "misnamed"
        else:
            estimate = estimate_sea(wrong, ship, period_from_loading(ship), SeaHints())
            hs, _, turn = errors(estimate, truth)
            outcomes[fault] = (
                "no sea"
                if not estimate.usable
                else "harmless"
                if abs(hs) <= 20 and abs(turn) <= 25
                else "missed"
            )
    return outcomes


def _with_filter(case: Case, period: float) -> tuple[float, ...]:
    _, record, ship, truth = case
    taps = signal.butter(2, 1 / period, "high", fs=1 / np.diff(record.time).mean())
    record = replace(record, heave=signal.lfilter(*taps, np.nan_to_num(record.heave)))
    faults, found = told(record, ship)
    estimate = estimate_sea(
        record, ship, period_from_loading(ship), SeaHints(wiring=Wiring(heave_filter=found))
    )
    return (bool(faults), *errors(estimate, truth))


def _own(seed: int) -> Case:
    voyage = own_voyage(seed, 45, service_speed=True)
    return str(seed), voyage.record, voyage.ship, Truth(voyage.sea.hs, *spectral_peak(voyage.sea))


def _blamed(seed: int) -> bool:
    voyage = own_voyage(seed)
    return bool(told(voyage.record, voyage.ship)[0])


def _shared(data: Path) -> Iterator[Case]:
    folder = data / "voyages"
    for table in ("truth.csv", "coupled-truth.csv"):
        with (folder / table).open(encoding="utf-8") as file:
            for row in (row for row in csv.DictReader(file) if row["case"].startswith(("storm", "coupled"))):
                (record,) = records([folder / f"{row['case']}.nmea.gz"]).values()
                truth = Truth(float(row["hs_m"]), float(row["tp_s"]), math.radians(float(row["from_deg"])))
                yield row["case"], record, load_ship(folder / f"{row['case']}.toml"), truth
