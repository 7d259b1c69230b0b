"""Estimating the sea state from the ship's own motions, and saying what the motions cannot show."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import Z90, NaturalPeriod
from onboard.estimate.sea.cross_spectra import Window
from onboard.estimate.sea.possible_seas import draw_members, weighted_explanations
from onboard.estimate.sea.sea_fit import SIZE, USUAL, Fit, as_row, fit_sea, wave_variances
from onboard.estimate.sea.wave_buoy import (
    ALLOWANCES,
    DIRECTIONS,
    HEAVY_ROLL,
    WaveBuoy,
    wave_buoy,
)
from onboard.estimate.sea.wiring import Wiring
from onboard.facts.base import Fact
from onboard.facts.sea import HardlyMoves, HeightOnly, PossibleDirections, SeaNote
from onboard.ship.model import Ship
from onboard.units import Array, G, compass_deg, signed_angle
from onboard.waves.peak import spectral_peak
from onboard.waves.sea import Sea, SeaUncertainty, WaveSystem
from onboard.waves.wind import Wind

ANOTHER_DIRECTION = math.radians(50)
UNSEEN_ALLOWANCE = 0.25
"""The share by which the energy of waves that do not move her is raised. Real seas have more short waves than
a JONSWAP spectrum, and an Hs that is too low is the unsafe error."""
WIND_SEA_STEEPNESS = 0.03
LEAST_ERRORS = (0.03, 0.035, math.radians(5))
"""The standard deviations of Hs, Tp and direction caused by describing a real sea with two systems."""
SLOPE_ALONE_ERRORS = (0.27, 0.12, math.radians(12))
"""The extra deviations when only the waves' slope is measured, which relies on her pitch resonance."""
LONGEST_SWELL = 16.0
"""A sea with a longer peak period than this, s, is too rare to be considered without evidence."""
SLIGHT = 0.5
"""Below this Hs, in m, period and direction do not matter."""
WIDEST_USABLE = 0.35
"""If the relative standard deviation of Hs is above this, the estimate is only shown as a note."""
BLIND = 0.1
"""If she responds to less than this share of the energy, Hs relies on the uncertain tails of the RAOs."""
USUAL_MISFIT = 1.5
"""The intervals widen when χ² per band with motion is above this."""
POOR_MISFIT = 2.3
"""A note says that the sea fits badly when χ² per band with motion is above this."""
WIND_SEA_SHARE = 0.6
"""A wind sea that she cannot feel is assumed to have this share of the greatest height it could have."""


@dataclass(frozen=True)
class SeaEstimate:
    sea: Sea
    hs: tuple[float, float]
    tp: tuple[float, float]
    direction: tuple[float, float]
    """90% intervals of the total Hs and of `spectral_peak`. The direction's interval runs clockwise."""
    seen: float
    """The share of the estimated wave energy that the ship responds to."""
    ambiguous: tuple[float, ...]
    """Other directions of the peak that explain the motions about as well."""
    usable: bool
    """Whether a chart may be drawn for `sea`. If not, show the notes and nothing else."""
    time: float
    notes: tuple[Fact, ...]


@dataclass(frozen=True)
class SeaHints:
    previous: SeaEstimate | None = None
    wind_speed: float | None = None
    wind_direction: float | None = None
    """The true wind, m/s and radians from which it blows, best as a mean of ten minutes or more."""
    wiring: Wiring = field(default_factory=Wiring)


def estimate_sea(
    record: MotionRecord, ship: Ship, roll_period: NaturalPeriod, hints: SeaHints
) -> SeaEstimate | None:
    """Estimate Hs (m), Tp (s) and direction (rad) from her motions, by the wave buoy analogy.

    It holds for waves that move her, at displacement speeds; see docs/methods/sea-from-motions.md. The result
    is None until there are five minutes of record, most of them on steady legs.
    """
    buoy = wave_buoy(record, ship, roll_period, hints.wiring, Window())
    if buoy is None:
        return None
    wind = None
    if hints.wind_speed is not None and hints.wind_direction is not None and buoy.legs[0].heading is not None:
        wind = Wind(hints.wind_speed, hints.wind_direction)
    fits = fit_sea(buoy, hints.previous.sea if hints.previous else None, wind)
    if wind is None and _shows_slope_alone(buoy, Sea(fits[0].systems)):
        fits.insert(1, fits[0].reversed())  # A slope from ahead is the same as a slope from astern.
    explanations = weighted_explanations(fits)
    best, *rivals = (fit for _, fit in explanations)
    fitted = Sea(best.systems)
    seen = seen_share(buoy, fitted)
    raised = math.sqrt(1 + UNSEEN_ALLOWANCE * (1 - seen))
    systems = sorted(fitted.systems, key=lambda system: -(system.hs**2) * system.tp)
    misfit = best.cost / max(buoy.lively, 10)
    errors = _uncertainty(buoy, explanations, seen, max(misfit / USUAL_MISFIT, 1))
    sea = Sea(Sea(tuple(systems)).scaled(raised).systems, errors, draw_members(buoy, explanations, raised))
    notes: list[Fact] = []
    roll = math.sqrt(max(leg.products[2].sum() for leg in buoy.legs))
    if misfit > POOR_MISFIT and buoy.known[:2].any() and roll < HEAVY_ROLL:
        notes.append(SeaNote.FITS_BADLY)

    hidden = _hidden_height(buoy, hints.wind_speed)
    if wind and (guess := WIND_SEA_SHARE * hidden) > max(sea.hs, SLIGHT):
        wind_sea = WaveSystem(guess, math.sqrt(math.tau * guess / (G * WIND_SEA_STEEPNESS)), wind.direction)
        errors = SeaUncertainty(0.3, 0.2, math.radians(25))
        sea, rivals = Sea((wind_sea, sea.peak), errors), []
        seen = seen_share(buoy, sea)
        notes.append(SeaNote.FROM_WIND)

    period, direction = spectral_peak(sea)
    hs, tp, turn = math.exp(Z90 * errors.hs), math.exp(Z90 * errors.tp), min(Z90 * errors.direction, 3.14)
    estimate = SeaEstimate(
        sea=sea,
        hs=(sea.hs / hs, max(sea.hs * hs, math.hypot(sea.hs, hidden))),
        tp=(period / tp, period * tp),
        direction=((direction - turn) % math.tau, (direction + turn) % math.tau),
        seen=seen,
        ambiguous=_other_directions(best, rivals) if sea.hs >= SLIGHT else (),
        usable=True,
        time=max(leg.end for leg in buoy.legs),
        notes=tuple(notes),
    )
    return _judged(estimate, buoy, wind)


def as_rows(sea: Sea) -> Array:
    """Return the sea as one candidate for the fit, indexed [candidate][system][parameter]."""
    return np.array([[as_row(system) for system in sea.systems]])


def seen_share(buoy: WaveBuoy, sea: Sea) -> float:
    """Return the share of the sea's energy that moves her, from 0 to 1."""
    rows = as_rows(sea)
    return min(
        float((wave_variances(buoy, rows) * buoy.felt).sum() * 16 / np.exp(2 * rows[..., 0]).sum()), 1.0
    )


def _uncertainty(
    buoy: WaveBuoy, explanations: list[tuple[float, Fit]], seen: float, widening: float
) -> SeaUncertainty:
    """Return the uncertainty from the fit's covariance, the scatter of similar fits and model errors."""
    best, rao_error = explanations[0][1], buoy.rao_error
    sea = Sea(best.systems)
    slopes = np.zeros((3, len(best.candidate)))
    slopes[0, ALLOWANCES::SIZE] = [(system.hs / sea.hs) ** 2 for system in sea.systems]
    peak = ALLOWANCES + SIZE * sea.systems.index(sea.peak)
    slopes[1, peak + 1] = slopes[2, peak + 2] = 1
    variance = np.diag(slopes @ best.covariance @ slopes.T) + np.square(LEAST_ERRORS)
    variance += np.square((0.12 * (1 - seen) + 0.25 * (1 - seen) ** 4, rao_error / 4, rao_error / 2))
    variance += np.square(SLOPE_ALONE_ERRORS) * _shows_slope_alone(buoy, sea)
    variance *= widening**2
    variance[0] += buoy.trend.deviation**2

    period, direction = spectral_peak(sea)
    # Where the systems overlap, a small change in their heights moves the peak.
    pulls = np.array([[math.log(s.tp / period), signed_angle(s.direction - direction)] for s in sea.systems])
    overlap = np.exp(-((pulls[:, :1] / 0.4) ** 2)) * [[(s.hs / sea.hs) ** 2] for s in sea.systems]
    variance[1:] += (overlap * np.minimum(np.abs(pulls), 1) ** 2).sum(0) / 9

    offsets, weights = [], [weight for weight, _ in explanations]
    for _, rival in explanations:
        other = Sea(rival.systems)
        other_period, other_direction = spectral_peak(other)
        turn = signed_angle(other_direction - direction)
        offsets.append((math.log(other.hs / sea.hs), math.log(other_period / period), turn))
    hs, tp, direction = np.sqrt(variance + np.average(np.square(offsets), axis=0, weights=weights)).tolist()
    return SeaUncertainty(min(hs, 0.7), min(tp, 0.5), min(direction, math.pi / math.sqrt(3)))


def _shows_slope_alone(buoy: WaveBuoy, sea: Sea) -> bool:
    """Whether there is no heave, and the waves may be more than twice as long as she is.

    A sea from astern is met at the same period as a longer sea from ahead, so that one is tried too.
    """
    period, leg = sea.peak.tp, buoy.legs[0]
    if leg.heading is not None and leg.speed:
        with_the_waves = -leg.speed * math.cos(sea.peak.direction - leg.heading) / G
        met = abs(math.tau / period * (1 - with_the_waves * math.tau / period))
        if with_the_waves > 0 and met > 0:
            from_ahead = math.pi * (1 + math.sqrt(1 + 4 * with_the_waves * met)) / met
            period = from_ahead if from_ahead < LONGEST_SWELL else period
    return not buoy.known[0].any() and G * period**2 / math.tau > 2 * buoy.length


def _other_directions(best: Fit, rivals: list[Fit]) -> tuple[float, ...]:
    directions = [spectral_peak(Sea(best.systems))[1]]
    for rival in rivals:
        direction = spectral_peak(Sea(rival.systems))[1]
        if all(abs(signed_angle(direction - known)) >= ANOTHER_DIRECTION for known in directions):
            directions.append(direction)
    # A widely spread sea from ahead or astern gives the same motions as a narrow sea from either side of it.
    if len(directions) == 2 and abs(apart := signed_angle(directions[1] - directions[0])) < math.pi / 2:
        directions.append((directions[0] + apart / 2) % math.tau)
    return tuple(directions[1:])


def _hidden_height(buoy: WaveBuoy, wind_speed: float | None) -> float:
    """Return the Hs of the highest ordinary wind sea that would not show in her motions.

    The sea must stay hidden from at least half of all directions.
    """
    periods = np.geomspace(2.5, 12.0, 16)
    heights = WIND_SEA_STEEPNESS * G * periods**2 / math.tau
    trials = np.tile(USUAL, (len(periods), len(DIRECTIONS[::3]), 1))
    trials[..., 1], trials[..., 2] = np.log(periods)[:, None], DIRECTIONS[::3]
    room = buoy.energy_to_show(buoy.response(wave_variances(buoy, trials.reshape(-1, 1, SIZE))))
    room = np.median(np.sqrt(room).reshape(len(periods), -1), axis=1) / heights
    hidden = math.exp(np.interp(0, np.maximum.accumulate(-np.log(room)), np.log(heights)))
    # No wind raises more than a fully developed sea (Pierson and Moskowitz, for the wind at 10 m).
    return hidden if wind_speed is None else min(hidden, 0.24 * wind_speed**2 / G)


def _judged(estimate: SeaEstimate, buoy: WaveBuoy, wind: Wind | None) -> SeaEstimate:
    """Return the estimate with its notes, and with whether a chart may be drawn from it."""
    heave, pitch = buoy.known[0].any(), buoy.known[1].any()
    sea, (low, high) = estimate.sea, estimate.hs
    faults: list[Fact] = []
    notes = list(estimate.notes)
    if not heave and not pitch:
        faults.append(SeaNote.ROLL_ALONE)
    elif buoy.legs[0].heading is None or buoy.legs[0].speed is None:
        faults.append(HeightOnly(low, high, "course"))
    elif sea.hs < SLIGHT:
        notes.append(HardlyMoves(high))
    elif estimate.ambiguous and not (heave or wind):
        faults.append(HeightOnly(low, high, "heave"))
    elif (sea.uncertainty.hs > WIDEST_USABLE or estimate.seen < BLIND) and high - low > max(
        2, buoy.length / 80
    ):
        faults.append(HeightOnly(low, high, "response"))
    else:
        if estimate.seen < 0.6 and not notes:
            notes.append(SeaNote.PARTLY_UNSEEN)
        if not heave or not pitch:
            notes.append(SeaNote.NO_PITCH if heave else SeaNote.NO_HEAVE)
    if estimate.ambiguous and (heave or pitch) and buoy.legs[0].heading is not None:
        directions = (spectral_peak(sea)[1], *estimate.ambiguous)
        notes.append(PossibleDirections(tuple(map(compass_deg, directions))))
    return replace(estimate, usable=not faults, notes=(*faults, *notes))
