"""Runs batches of simulations on one heading: builds the spectra, then the time series, then the roll."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from onboard.hazards.base import Conditions
from onboard.hazards.ensemble import equation, kernels, runs
from onboard.hazards.ensemble.equation import RECORD, RUN_IN, START_HEEL
from onboard.hazards.ensemble.forcing import Forcing, background_roll
from onboard.hazards.ensemble.runs import BATCH, Singles
from onboard.ship.hull.margins import RESPONSE_SPREAD
from onboard.ship.hull.righting import righting_table
from onboard.units import Array

SPACING = math.tau / RECORD
"""The spacing of the frequency bins, rad/s. With it, a time series does not repeat within a run."""


class Ensemble:
    """The data that all cells of one chart share. Each of the `seeds` gives one batch its own waves."""

    def __init__(
        self,
        conditions: Conditions,
        speeds: Array,
        steps: int,
        seeds: range,
        forcing: type[Forcing] = Forcing,
    ) -> None:
        ship, sea, period = conditions.ship, conditions.sea, conditions.roll_period.as_she_shows_it()
        self.speeds, self.steps = speeds, steps
        # Two thirds of the Nyquist frequency, so that products of two waves do not alias into the band.
        self.bins = steps // 3
        self.patches = forcing(conditions, possible := sea.possible()).patches
        self.seas = np.arange(BATCH, dtype=np.uint32) % len(possible)
        reach = min(righting_table(ship).amplitudes[-1], max(1.5 * sea.hs, 0.01))
        self.table = equation.stiffness_table(ship, reach, (kernels.HEELS, kernels.ELEVATIONS)).ravel()
        self.per_metre = kernels.ELEVATIONS / (2 * reach)
        damping = conditions.damping(speeds)
        # A flat spectrum S gives a resonator the variance π·ω₀·S/4ζ.
        density = background_roll(sea) ** 2 * 2 * np.maximum(damping.linear, 0.01) * period.value / math.pi**2
        self.background = density * SPACING
        self.numbers = [runs.wave_numbers(seed, self.bins) for seed in seeds]
        spread = math.hypot(sea.height_doubt, RESPONSE_SPREAD[ship.knowledge])
        self.heights = [runs.height_factors(spread, seed) for seed in seeds]
        self.ships = [
            equation.leapfrog_coefficients(
                ship,
                runs.roll_periods(period, seed),
                speeds,
                *damping.at_scores(runs.damping_scores(seed)),
                RECORD / steps,
            )
            for seed in seeds
        ]

    def series(
        self, patches: list[Array], columns: Sequence[int], batches: range
    ) -> Iterator[tuple[int, int, Singles]]:
        """Yield the column, the batch and its time series, for each speed's column and each batch.

        A series holds the effective wave η and the slope s, as [step][run's η and s]. Each overwrites the
        last.
        """
        from scipy import fft  # Five times as fast as NumPy's here, but slow to load.

        work, by_sea = np.empty((2 * self.bins + 1, 4)), np.empty((len(patches), self.bins, 4), np.float32)
        gains = np.empty((self.bins, 4, BATCH), np.float32)
        terms = np.empty((self.steps, BATCH), np.complex64)
        for column in columns:
            speed, background = self.speeds[column], self.background[column]
            for each, out in zip(patches, by_sea, strict=True):
                kernels.encounter_gains(each, speed, SPACING, background, work, out)
            kernels.share_seas(by_sea.reshape(len(patches), -1), self.seas, gains.reshape(-1, BATCH))
            for batch in batches:
                kernels.fourier_terms(gains, self.heights[batch], self.numbers[batch], terms.view(np.float32))
                series = fft.ifft(terms, axis=0, norm="forward", overwrite_x=True)
                yield column, batch, series.view(np.float32)

    def roll(self, patches: list[Array], columns: Sequence[int], batches: range) -> Array:
        """Simulate the roll, and return the results of `kernels.roll_runs` by [column][quantity][run]."""
        out = np.empty((len(columns) * len(batches), kernels.RESULTS, BATCH), np.float32)
        run_in = round(self.steps * RUN_IN / RECORD)
        for slot, (column, batch, series) in zip(out, self.series(patches, columns, batches), strict=True):
            ships = self.ships[batch][column]
            kernels.roll_runs(series, self.table, self.per_metre, ships, START_HEEL, run_in, slot)
        by_batch = out.reshape(len(columns), len(batches), kernels.RESULTS, BATCH).swapaxes(1, 2)
        return by_batch.reshape(len(columns), kernels.RESULTS, len(batches) * BATCH).astype(float)
