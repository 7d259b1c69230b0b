"""The ship as a wave buoy: predicts her cross-spectra in a sea, and compares them with the measured ones."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.estimate.sea import buoy_kernels
from onboard.estimate.sea.buoy_kernels import ROLL_DAMPING, ROLL_ERROR
from onboard.estimate.sea.cross_spectra import (
    LegSpectra,
    LegTransforms,
    Window,
    band_shares,
    leg_transforms,
    products,
    recent_legs,
)
from onboard.estimate.sea.height_trend import HeightTrend
from onboard.estimate.sea.wiring import Wiring
from onboard.ship.model import Ship
from onboard.ship.seakeeping.raos import HIGHEST_FROUDE, roll_response, ship_raos
from onboard.units import Array, G
from onboard.waves.encounter import encounter_frequency

Indices: TypeAlias = NDArray[np.intp]

DIRECTIONS = np.arange(24) * math.tau / 24
FREQUENCIES = 44
FINE = 2, 3
"""Each cell of the sea is split into this many parts in frequency and direction, for sorting into bands."""
LONGEST_WAVE = 0.2
"""The frequency of the longest wave in the model, rad/s. Its period is 31 s."""
ALLOWANCES = 8
"""The number of quantities that are fitted besides the sea, each in units of its standard deviation.

They are the gains of the three motions, the sensor's position fore and aft, the roll period, the roll
damping, the share of roll that is out of step with the waves, and the roll that gusts add.
"""
RAO_ERROR = {"table": 0.05, "offsets": 0.10, "hydrostatics": 0.13, "particulars": 0.15}
"""The relative standard deviation of a heave or pitch amplitude in waves about as long as the ship."""
PITCH_FROM_AHEAD = (0.1, 0.2), (0.89, 1.0)
"""Froude numbers, and the factors on strip theory's pitch in waves from ahead. At low speed a panel method
gives less pitch than strip theory, and too large a response would make the sea read too low."""
CANCELLED_HEAVE = 0.6
"""The phase of heave is wholly unknown when (pitch × length / heave) × the RAO error reaches this value.

In waves that run along her, heave is the small remainder of forces that cancel, and theories disagree about
it.
"""
SHAPE_ERROR = 0.08
"""The relative error of a band's variance, because no real sea is exactly two JONSWAP spectra."""
FLANK_ERROR = 0.25
"""The error added to SHAPE_ERROR for each factor of e by which a band is below the highest band."""
TOTAL_ERROR = 0.04
"""The relative error allowed, besides chance, in the total variance of heave and of pitch.

Bands are compared by their logarithms. Without a check on the total, the fit could cut off a peak that it
cannot follow, and so give too low an Hs.
"""
HEAVY_ROLL = math.radians(5)
"""Roll of this RMS, rad, is not linear and may be parametric, so it says little of wave direction."""
FLOOR = np.array([0.015, 0.015, 0.004])[:, None]
"""The floor under the heave, pitch and roll spectra, as a share of each one's highest band.

Below it, a band holds mostly leakage, non-linear motions, and errors in the position of the RAOs' zeros.
"""
NOISE = np.array([0.01, math.radians(0.01), math.radians(0.03)])[:, None]
"""The heave (m), pitch and roll (rad) that one band shows when the ship is in still water."""
HEAVE_FILTER = 0.16
"""Below this frequency, rad/s, a sensor's heave drifts or is filtered away, as it is integrated twice."""
FELT = 0.25
"""The motion, as a share of the wave's height or slope, from which a wave counts as fully seen."""


class Gains(NamedTuple):
    """The linear map from the variances in a sea's cells to the products in each band.

    Each cell contributes to only a few bands, so only those entries are stored, band after band.
    """

    starts: NDArray[np.uint32]
    cells: NDArray[np.uint32]
    values: NDArray[np.float32]
    """The gains, indexed by [product][entry]."""

    @classmethod
    def of(cls, band_count: int, bands: Indices, cells: Indices, parts: Array) -> "Gains":
        """Add up the `parts`, by [product][part], that share a band and a cell.

        Each band is padded to fill whole vector registers.
        """
        met = np.zeros((band_count, FREQUENCIES * len(DIRECTIONS)), bool)
        met[bands, cells] = True
        met |= (~met).cumsum(axis=1) <= -met.sum(axis=1, keepdims=True) % 16
        entries = met.cumsum().reshape(met.shape)[bands, cells] - 1
        bands, cells = np.nonzero(met)
        values = np.array([np.bincount(entries, each, len(cells)) for each in parts], np.float32)
        values[np.abs(values) < 1e-18] = 0  # Subnormal numbers are slow to compute with.
        starts = np.searchsorted(bands, np.arange(band_count + 1))
        return cls(starts.astype(np.uint32), cells.astype(np.uint32), values)

    @classmethod
    def joined(cls, legs: Sequence["Gains"]) -> "Gains":
        """Put the bands of these legs end to end."""
        sizes = np.concatenate([[0], *(np.diff(each.starts) for each in legs)])
        cells, values = np.hstack([each.cells for each in legs]), np.hstack([each.values for each in legs])
        return cls(sizes.cumsum().astype(np.uint32), cells, values)


@dataclass(frozen=True, eq=False)
class WaveBuoy:
    """The ship's measured cross-spectra and the model that predicts them, with all legs' bands end to end.

    A sea is given as its variances over `omega` × DIRECTIONS.
    """

    legs: list[LegSpectra]
    transforms: list[LegTransforms]
    omega: Array
    widths: Array
    gains: Gains
    felt: Array
    """How well her motions show the waves of each cell, from 0 to 1."""
    length: float
    trend: HeightTrend
    rao_error: float
    place_error: float
    """The standard deviation of the sensor's position fore and aft, m."""
    roll_frequency: float
    roll_frequency_error: float
    doubts_heave: bool = True
    """Whether to allow for CANCELLED_HEAVE. A search for reversed signs must turn this off to find them."""

    def rewired(self, wiring: Wiring) -> "WaveBuoy":
        """Return the buoy with the same legs, read under another wiring of the sensor."""
        return replace(self, legs=[each.spectra(wiring) for each in self.transforms])

    def response(self, seas: NDArray[np.float32]) -> Array:
        """Return the products that each sea would give, by [sea][product][band]."""
        out = np.empty((len(seas), *self.measured.shape))
        buoy_kernels.band_products(seas.reshape(len(seas), -1), *self.gains, out)
        return out

    def misfit(self, response: Array, allowances: Array) -> Array:
        """Return each response's errors against the measurement, as terms that should be standard normal."""
        errors = (
            self._heave_error,
            self.rao_error,
            self.place_error,
            self.roll_frequency_error,
            self._resonant_roll,
        )
        moved, given = np.empty_like(response), self.frequency / self.roll_frequency
        buoy_kernels.allow_for(response, np.ascontiguousarray(allowances), given, errors, moved)
        features, totals = self._features(moved)
        terms = features.reshape(len(response), -1)
        buoy_kernels.to_scores(terms, self._observed.ravel(), self._weights.ravel())
        return np.concatenate(
            (terms, (totals - self._observed_totals) / self._total_errors, allowances), axis=1
        )

    def energy_to_match(self, response: Array) -> Array:
        """Return the factor by which each response matches the measured heave and pitch, or else roll."""
        weights = self.trust * self.spans / self._floor.min(1, keepdims=True)
        return np.asarray((self.measured[:3] * weights).sum() / (response[:, :3] * weights).sum((1, 2)))

    def energy_to_show(self, response: Array) -> Array:
        """Return the largest factor on each response with which no band exceeds what was measured."""
        return np.asarray(1 / (response[:, :3] * self.trust / (self.measured[:3] + self._floor)).max((1, 2)))

    @cached_property
    def measured(self) -> Array:
        return np.hstack([leg.products for leg in self.legs])

    @cached_property
    def frequency(self) -> Array:
        return np.concatenate([leg.nodes[1:-1] for leg in self.legs])

    @cached_property
    def lines(self) -> Array:
        return np.concatenate([leg.lines for leg in self.legs]) + 1e-6

    @cached_property
    def known(self) -> NDArray[np.bool_]:
        """Whether each motion is measured in each band, by [heave, pitch or roll][band]."""
        return np.hstack([np.tile(np.array(leg.measured)[:, None], len(leg.lines)) for leg in self.legs])

    @cached_property
    def lively(self) -> int:
        """The number of bands that are above the floor, summed over the three motions."""
        return int((self.measured[:3] > self._floor).sum())

    @cached_property
    def spans(self) -> Array:
        """For each band, the weight of its leg relative to the other legs."""
        return np.concatenate([np.full(len(leg.lines), leg.lines.sum()) for leg in self.legs])

    @cached_property
    def trust(self) -> Array:
        """How well each motion shows the wave height in each band, 0 to 1. Roll counts only when alone."""
        trust = self.known * np.array([1.0, 1.0, not self.known[:2].any()])[:, None]
        trust[0] /= 1 + (HEAVE_FILTER / self.frequency) ** 8
        return np.asarray(trust)

    @cached_property
    def _cancellation(self) -> Array:
        """For each band, the relative variance of the predicted heave that is due to forces that cancel."""
        heave, pitch = self.measured[:2] + self._floor[:2]
        lever = np.minimum(self.length**2 * pitch / heave, 100) * self.known[0] * self.known[1]
        return np.asarray(self.doubts_heave * lever * (self.rao_error / CANCELLED_HEAVE) ** 2)

    @cached_property
    def _heave_error(self) -> float:
        cancellation = np.average(self._cancellation, weights=self.measured[0] + self._floor[0])
        return math.sqrt(self.rao_error**2 / 4 + 0.02 * cancellation)

    @cached_property
    def _peaks(self) -> Array:
        return np.hstack([np.tile(leg.products[:3].max(1)[:, None], len(leg.lines)) for leg in self.legs])

    @cached_property
    def _roll_deviations(self) -> Array:
        return np.concatenate(
            [np.full(len(leg.lines), math.sqrt(leg.products[2].sum())) for leg in self.legs]
        )

    @cached_property
    def _floor(self) -> Array:
        floor = FLOOR * self._peaks + NOISE**2
        floor[0] *= 1 + (1.5 * HEAVE_FILTER / self.frequency) ** 4
        return np.asarray(floor)

    @cached_property
    def _resonant_roll(self) -> float:
        """The measured roll in a band at her natural frequency."""
        near = np.exp(-((np.log(self.frequency / self.roll_frequency) / 0.15) ** 2)) * self.lines + 1e-30
        return float(np.average(self.measured[2], weights=near))

    @cached_property
    def _total_weights(self) -> Array:
        return self.trust[:2] * self.spans

    @cached_property
    def _observed_totals(self) -> Array:
        return self._features(self.measured[None])[1]

    @cached_property
    def _total_errors(self) -> Array:
        """The relative errors of the total variances of heave and pitch.

        A following sea crowds the motions into a few Fourier lines, whose sum then depends much on chance.
        """
        variances = (self.measured[:2] + self._floor[:2]) * self._total_weights
        chance = (variances**2 / self.lines).sum(1) / (variances.sum(1) ** 2 + 1e-60)
        return np.asarray(np.sqrt(TOTAL_ERROR**2 + chance))

    def _features(self, response: Array) -> tuple[Array, Array]:
        features, totals = np.empty_like(response), np.empty((len(response), 2))
        both = (self.known[0] & self.known[1]).astype(float)
        buoy_kernels.features(response, self._floor, both, self._total_weights, features, totals)
        return features, totals

    @cached_property
    def _observed(self) -> Array:
        # The log of a mean of n exponential variables is low by 1/2n; here n is 1.5 × the lines.
        unbiased = np.exp(1 / (3 * np.maximum(self.lines, 2)))
        return np.asarray(self._features(self.measured[None] * unbiased)[0][0])

    @cached_property
    def _weights(self) -> Array:
        """The weight of each feature: one over its standard deviation.

        That deviation combines chance (Bendat and Piersol) and model error.
        """
        heave, pitch, roll = self.known
        incoherent = 1 - np.minimum(self._observed[3:6] ** 2 + self._observed[6:] ** 2, 0.9)
        filtered = heave * (HEAVE_FILTER / self.frequency) ** 4
        resonant = np.exp(-((np.log(self.frequency / self.roll_frequency) / 0.3) ** 2))
        vertical = (2 * self.rao_error) ** 2 + filtered
        depth = np.log(np.maximum(self._peaks / (self.measured[:3] + self._floor), 1))
        shape = (SHAPE_ERROR + FLANK_ERROR * np.where(self.known[:2], depth[:2], 4.0).min(0)) ** 2
        variance = np.empty_like(self._observed)
        variance[0] = (1 - incoherent[0] / 2) / self.lines + shape + vertical
        variance[1] = np.where(heave, 2 * incoherent[0], 1) / self.lines + shape + 2 * vertical
        variance[2] = 1 / self.lines + (2 * ROLL_ERROR) ** 2 * (1 + 3 * resonant)
        variance[3:6] = incoherent / (2 * self.lines)
        variance[3] += shape / 4 + vertical / 2
        variance[[0, 1, 3]] += np.outer((0.15, 3.0, 1.0), self._cancellation)
        variance[4:6] += ROLL_ERROR**2 * (0.12 + resonant) + filtered / 2
        variance[2] *= 1 + (self._roll_deviations / (1.4 * HEAVY_ROLL)) ** 6
        variance[6:] = variance[3:6]
        pairs = (heave & pitch, heave & roll, pitch & roll)
        return np.asarray(np.array((heave, pitch, roll, *pairs, *pairs)) / np.sqrt(variance))


def wave_buoy(
    record: MotionRecord, ship: Ship, roll_period: NaturalPeriod, wiring: Wiring, window: Window
) -> WaveBuoy | None:
    """Build the wave buoy from the recent motions. Return None until the record holds enough.

    Without a heading, directions are measured from the bow. The model covers waves from a period of 31 s down
    to a length of half her breadth. See docs/methods/sea-from-motions.md.
    """
    raos = ship_raos(ship)
    sensor = ship.motion_sensor
    # Waves half as long as she is broad do not move her.
    highest = min(max(math.sqrt(2 * math.tau * G / ship.breadth), 1.5), 3.5)
    place = (sensor.x - raos.origin, sensor.y) if sensor else (0.0, 0.0)
    weighed, trend = recent_legs(record, window)
    weighed = [
        each for each in weighed if each[0].heading is not None and each[0].speed is not None
    ] or weighed
    transforms = [leg_transforms(leg, weights, 1.6 * highest, place) for leg, weights in weighed]
    legs = [each.spectra(wiring) for each in transforms]
    if not legs:
        return None
    edges = np.geomspace(LONGEST_WAVE, highest, FREQUENCIES * FINE[0] + 1)
    fine = np.sqrt(edges[1:] * edges[:-1])[:, None]
    gains, felt = zip(*(_leg_gains(leg, ship, roll_period, fine) for leg in legs), strict=True)
    fast = max(leg.speed or 0.0 for leg in legs) > HIGHEST_FROUDE * math.sqrt(G * ship.length)
    return WaveBuoy(
        legs=legs,
        transforms=transforms,
        omega=edges[1 :: FINE[0]],
        widths=np.diff(edges[:: FINE[0]]),
        gains=Gains.joined(gains),
        felt=np.average(felt, axis=0, weights=[leg.lines.sum() for leg in legs]),
        length=ship.length,
        trend=trend,
        rao_error=RAO_ERROR["table"] if raos.source == "table" else RAO_ERROR[ship.knowledge] * (1 + fast),
        place_error=ship.length * (0.01 if sensor else 0.06),
        roll_frequency=math.tau / roll_period.value,
        roll_frequency_error=math.hypot(
            roll_period.deviation,
            0.03 if roll_period.source == "measured" else 0.12,
        ),
    )


def _leg_gains(leg: LegSpectra, ship: Ship, period: NaturalPeriod, omega: Array) -> tuple[Gains, Array]:
    """Return one leg's gains, and how well her motions show each cell."""
    around = len(DIRECTIONS) * FINE[1]
    bearing = (np.arange(around) - FINE[1] // 2) * math.tau / around - (leg.heading or 0.0)
    speed = ship.max_speed / 2 if leg.speed is None else leg.speed
    motions = _responses(ship, period, omega, bearing, speed)

    # Waves that she overtakes, or that are too fast for the sample rate, fold back with their phase reversed.
    rate = math.tau / leg.step
    apparent = (encounter_frequency(omega, bearing, speed) + rate / 2) % rate - rate / 2
    values = products(np.where(apparent < 0, motions.conj(), motions)) / (FINE[0] * FINE[1])
    below, share = band_shares(leg.nodes, np.abs(apparent))
    cell = (np.arange(len(omega)) // FINE[0])[:, None] * len(DIRECTIONS) + np.arange(around) // FINE[1]
    # A part of a cell is shared between two nodes. The first node and the last have no band.
    bands, parts = np.stack((below - 1, below)), values[:, None] * np.stack((1 - share, share))
    kept = (bands >= 0) & (bands < len(leg.lines))
    gains = Gains.of(len(leg.lines), bands[kept], np.stack((cell, cell))[kept], parts[:, kept])

    relative = np.abs(motions) / np.stack((np.ones_like(omega), omega**2 / G, omega**2 / G))
    shown = relative[:2][list(leg.measured[:2])].max(0) if any(leg.measured[:2]) else relative[2]
    felt = np.minimum(shown / FELT, 1) ** 2 * (np.abs(apparent) > leg.nodes[0])
    felt = felt.reshape(FREQUENCIES, FINE[0], -1, FINE[1]).mean((1, 3))
    return gains, felt


def _responses(
    ship: Ship, period: NaturalPeriod, omega: Array, bearing: Array, speed: float
) -> NDArray[np.complex128]:
    raos = ship_raos(ship)
    # A shipyard's roll RAO includes tanks and fins, but is valid only for the GM that it was made for.
    tabled = ship.rao_table is not None and "roll" in dict(ship.rao_table.grids)
    if tabled and abs(math.log(period.value / ship.roll_period_at(ship.gm))) < 0.2:
        roll = raos.at("roll", omega, bearing, speed)
    else:
        roll = roll_response(ship, period.value, omega, bearing, speed, ROLL_DAMPING)
    pitch = raos.at("pitch", omega, bearing, speed)
    if raos.source != "table":
        from_ahead = np.interp(speed / math.sqrt(G * ship.length), *PITCH_FROM_AHEAD)
        pitch = pitch * np.interp(np.cos(bearing), (0, 0.5), (1, from_ahead))
    return np.stack((raos.at("heave", omega, bearing, speed), pitch, roll))
