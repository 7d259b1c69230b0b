"""The `roll-test` command, which finds period, GM and damping from free roll decays recorded in harbour."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from onboard.cli import output
from onboard.cli.options import Json, ShipFile
from onboard.errors import InputError, printable
from onboard.units import KNOT, Array, iso_time

if TYPE_CHECKING:
    from onboard.estimate.roll.decay import RollTest
    from onboard.ship.model import Ship

_HEAVY_ROLL = math.radians(20)
"""The roll amplitude, in radians, at which the suggested cubic damping is made to be right."""
_USUAL_GYRADIUS = (0.25, 0.55)
"""A roll gyradius outside this range, as a share of the breadth, gets a note."""
_POSSIBLE_GYRADIUS = (0.15, 0.8)
"""A roll gyradius outside this range, as a share of the breadth, is refused."""
_MOST_SCATTER = 1.05
"""The decays are reported to disagree if the longest period divided by the shortest is above this."""
_UNDER_WAY = 3 * KNOT
"""Above this speed over the ground, in m/s, the ship is under way and her roll is not used."""


def roll_test(
    recording: Annotated[
        Path, typer.Argument(metavar="FILE", help="A recording or a table of the roll dying away.")
    ],
    ship_file: ShipFile,
    known_gm: Annotated[
        float | None,
        typer.Option("--gm", metavar="METRES", help="GM at the test, if known: calibrates the gyradius."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Measure GM from a roll test in harbour. It also gives her roll period and damping."""
    from onboard.files.ship.ship_file import load_ship

    if known_gm is not None and not 0 < known_gm < 100:
        raise InputError(f"--gm {known_gm:g} is no GM: give it in metres, above 0 and under 100")
    ship = load_ship(ship_file)
    test = _best_test(recording)
    found = _findings(ship, test, known_gm)
    if known_gm is not None and not _POSSIBLE_GYRADIUS[0] <= found["gyradius_ratio"] <= _POSSIBLE_GYRADIUS[1]:
        raise InputError(
            f"--gm {known_gm:g} and the period of {test.period.value:.1f} s in {recording} give a gyradius "
            f"of {found['gyradius_ratio']:.2f} of her breadth, which no ship has: check --gm and breadth_m"
        )
    if as_json:
        output.say_json(found)
    else:
        output.say(_text(ship, found))
    for note in found["notes"]:
        output.warn(note)


def roll_by_sensor(recording: Path, most_speed: float = _UNDER_WAY) -> list[Array]:
    """Return an array for each sensor, with a row of times and a row of roll angles.

    Samples taken at a speed over the ground above `most_speed` (m/s) are left out.
    """
    import numpy as np

    from onboard.nmea.decoder import Decoder
    from onboard.readings import GroundTrack, Motion
    from onboard.sources.recorded.recording import read_recordings

    decoder, under_way = Decoder(), False
    sensors: dict[str, list[tuple[float, float]]] = {}
    for line in read_recordings([recording], output.warn):
        for device, reading in decoder.decode(line):
            if isinstance(reading, GroundTrack):
                under_way = reading.speed > most_speed
            elif isinstance(reading, Motion) and reading.roll is not None:
                samples = sensors.setdefault(device, [])
                if not under_way:
                    samples.append((line.time, reading.roll))
    if not sensors:
        raise InputError(f"{recording} holds no roll angles: `onboard probe` shows what it does hold")
    return [np.reshape(samples, (-1, 2)).T for samples in sensors.values()]


def _best_test(recording: Path) -> "RollTest":
    """Analyse each sensor's roll, and return the result that gives the period most precisely."""
    from onboard.estimate.roll.decay import analyse

    tests = [test for series in roll_by_sensor(recording) if (test := analyse(*series))]
    if not tests:
        raise InputError(
            f"{recording} holds no free roll decay: stopped in still water, with slack moorings, "
            "roll her to 2° or more, then keep everyone still and record five rolls or more"
        )
    return min(tests, key=lambda test: test.period.high / test.period.low)


def _findings(ship: "Ship", test: "RollTest", known_gm: float | None) -> dict[str, Any]:
    """Return the results of the test, under the keys of `roll-test --json`."""
    from onboard.estimate.roll.natural_period import gm_interval

    period = test.period
    gm = known_gm or ship.gm_at(period.value)
    low, high = (None, None) if known_gm else (round(end, 3) for end in gm_interval(ship, period))
    ratio = ship.gyradius * period.value / ship.roll_period_at(gm) / ship.breadth
    return {
        "roll_period_s": round(period.value, 3),
        "roll_period_low_s": round(period.low, 3),
        "roll_period_high_s": round(period.high, 3),
        "gm_m": round(gm, 3),
        "gm_low_m": low,
        "gm_high_m": high,
        "gm_source": "given" if known_gm else "measured",
        "declared_gm_m": ship.gm,
        "gyradius_ratio": round(ratio, 4),
        "damping_linear": round(test.linear, 4),
        "damping_cubic": None if test.cubic is None else round(test.cubic, 3),
        "decays": [
            {
                "start": iso_time(decay.times[0]),
                "rolls": round(float(decay.times[-1] - decay.times[0]) / decay.period, 1),
                "amplitude_deg": round(math.degrees(decay.amplitude), 2),
                "list_deg": round(math.degrees(decay.list_angle), 2) + 0.0,
                "period_s": round(decay.period, 3),
            }
            for decay in test.decays
        ],
        "ship_file_lines": _ship_file_lines(test, gm, ratio if known_gm else None),
        "notes": _notes(ship, test, ratio if known_gm else None),
    }


def _ship_file_lines(test: "RollTest", gm: float, ratio: float | None) -> list[str]:
    lines = ["[loading]", f"gm_m = {gm:.3g}", "", "[roll]"]
    if ratio is not None:
        lines.append(f"gyradius_ratio = {ratio:.4f}")
    lines.append(f"damping_linear = {test.linear:.4f}")
    if test.cubic is not None:
        # Real damping grows roughly with the amplitude, but the cubic term grows with its square. A cubic
        # coefficient from a small roll would overstate the damping in a heavy roll, and hide danger. So it
        # is reduced to give, at _HEAVY_ROLL, the damping that growth in a straight line would give.
        share = min(max(decay.amplitude for decay in test.decays) / _HEAVY_ROLL, 1)
        lines.append(f"damping_cubic = {min(test.cubic * share, 20):.3f}  # reduced to hold in a heavy roll")
    return lines


def _notes(ship: "Ship", test: "RollTest", ratio: float | None) -> list[str]:
    from onboard.estimate.roll.natural_period import gm_contradicted

    notes = []
    periods = [decay.period for decay in test.decays]
    if max(periods) > _MOST_SCATTER * min(periods):
        notes.append(
            f"The decays disagree, from {min(periods):.1f} to {max(periods):.1f} s. "
            "Slacken the moorings, keep the loading the same, and repeat the test."
        )
    if all(decay.times[-1] - decay.times[0] < 3 * decay.period for decay in test.decays):
        notes.append(
            "No decay lasts three rolls, and waves can mimic one so short: repeat with a larger roll."
        )
    if ratio is not None and not _USUAL_GYRADIUS[0] <= ratio <= _USUAL_GYRADIUS[1]:
        notes.append("This gyradius is unusual: check the GM that you gave.")
    if ratio is None and gm_contradicted(ship, test.period):
        notes.append("The period does not fit the ship file's GM: check the loading and slack tanks.")
    if ratio is None and ship.gyradius_uncertainty > 0.05:
        notes.append("GM rests on an assumed gyradius. Test once with a known GM (--gm) to narrow it.")
    return notes


def _text(ship: "Ship", found: dict[str, Any]) -> str:
    given = found["gm_source"] == "given"
    gm = "as given" if given else "({gm_low_m:.2f}–{gm_high_m:.2f}); the ship file has {declared_gm_m:.2f} m"
    cubic = "not shown by this test" if found["damping_cubic"] is None else "{damping_cubic:.2f}"
    rows = [
        (
            "Roll period",
            "{roll_period_s:.2f} s ({roll_period_low_s:.2f}–{roll_period_high_s:.2f}) at small angles",
        ),
        ("GM", "{gm_m:.2f} m " + gm),
        (
            "Gyradius",
            "{gyradius_ratio:.3f} of her breadth, " + ("calibrated" if given else "not measured here"),
        ),
        ("Damping", "linear {damping_linear:.4f}, cubic " + cubic),
    ]
    decay = "{start}  {rolls:.0f} rolls from {amplitude_deg:.1f}°, {period_s:.2f} s, list {list_deg:+.1f}°"
    return "\n".join(
        [
            printable(ship.name),
            *(f"{label:13}{text.format(**found)}" for label, text in rows),
            *(f"{'Decay':13}{decay.format(**each)}" for each in found["decays"]),
            "",
            "Ranges are 90% intervals. For the ship file, in this loading:",
            "",
            *found["ship_file_lines"],
        ]
    )
