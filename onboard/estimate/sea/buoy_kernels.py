"""Compiled loops that compute how badly a candidate sea fits the measured motions.

One fit tries thousands of candidates. A response holds the cross-spectra that each candidate would give the
ship. It is indexed by [candidate][product][band], with the products in the order of `cross_spectra.products`.
"""

import math

import numpy as np
from numpy.typing import NDArray

from onboard.compiled import compiled
from onboard.units import Array

ROLL_ERROR = 0.25
"""The relative standard deviation of a predicted roll amplitude."""
ROLL_DAMPING = 0.1
"""The assumed roll damping, as a share of critical damping.

It gives a broad peak on purpose, because the height and frequency of the true peak are not well known.
"""
DAMPING_ERROR = 0.5
"""The standard deviation of the natural logarithm of the roll damping."""
GUSTS = 0.1
"""The share of the roll variance at resonance that wind and rudder usually cause."""
GUST_ERROR = 1.8
"""The standard deviation of the natural logarithm of `GUSTS`."""
TAILS = 6.0
"""The degrees of freedom of the errors' Student distribution.

Its long tails stop one bad band from deciding the fit.
"""
LOWEST_RATIO = -1.2
"""The first value of ln(ω/ωp) in the table of spectral shapes, where ωp is the peak frequency."""
RATIO_STEP = 0.001
"""The step of ln(ω/ωp) in the table of spectral shapes."""
RATIOS = 4400
"""The number of values of ln(ω/ωp) in the table of spectral shapes."""


@compiled("void(f8[:, :, ::1], f8[:, ::1], f8[::1], f8[::1], f8[:, ::1], f4[:, :, ::1])")
def sea_cells(
    systems: Array, shapes: Array, log_omega: Array, widths: Array, compass: Array, out: NDArray[np.float32]
) -> None:
    """Fill `out[candidate][frequency][direction]` with the wave variance in each cell, in m².

    `systems[candidate][system]` holds the six numbers that sea_fit.py describes. `shapes` holds the tables of
    the broadest and the sharpest spectrum. `log_omega` is the logarithm of each frequency, and `widths` is
    the width of its cell, both from rad/s. `compass` holds the cosines and sines of the directions.
    """
    directions = compass.shape[1]
    cosine, around = np.empty(directions), np.empty(directions, np.float32)
    for n in range(systems.shape[0]):
        cells = out[n].ravel()
        for cell in range(len(cells)):
            cells[cell] = 1e-14  # Subnormal numbers would make `band_products` many times slower.
        for system in systems[n]:
            north, east, spread, total = math.cos(system[2]), math.sin(system[2]), math.exp(system[4]), 0.0
            for d in range(directions):
                cosine[d] = compass[0, d] * north + compass[1, d] * east
                around[d] = max(cosine[d] ** spread, 1e-12) if cosine[d] > 0 else 0.0
                total += around[d]
            sharp, stray = 1 / (1 + math.exp(-system[3])), 1 / (1 + math.exp(-system[5]))
            for d in range(directions):
                around[d] = (1 - stray) * around[d] / total + stray * (1 + cosine[d]) / directions
            log_scale = system[1] - math.log(2 * math.pi)
            energy = math.exp(2 * system[0] + log_scale)
            for f in range(len(widths)):
                place = min(max((log_omega[f] + log_scale - LOWEST_RATIO) / RATIO_STEP, 0.0), RATIOS - 1.001)
                row = int(place)
                below = shapes[0, row] + sharp * (shapes[1, row] - shapes[0, row])
                above = shapes[0, row + 1] + sharp * (shapes[1, row + 1] - shapes[0, row + 1])
                along = np.float32(max(energy * widths[f] * (below + (place - row) * (above - below)), 1e-18))
                into = out[n, f]
                for d in range(directions):
                    into[d] += along * around[d]


@compiled("void(f4[:, ::1], u4[::1], u4[::1], f4[:, ::1], f8[:, :, ::1])")
def band_products(
    seas: NDArray[np.float32],
    starts: NDArray[np.uint32],
    cells: NDArray[np.uint32],
    gains: NDArray[np.float32],
    out: Array,
) -> None:
    """Fill `out` with the response to each sea, by summing variance × gain over the cells of each band.

    The entries from `starts[band]` up to `starts[band + 1]` belong to one band. For each entry, `cells` names
    a cell of the sea that the ship meets in that band, and `gains` holds its nine gains.
    """
    met = np.empty(len(cells), np.float32)
    for n in range(seas.shape[0]):
        for entry in range(len(cells)):
            met[entry] = seas[n, cells[entry]]
        for band in range(len(starts) - 1):
            # Nine separate variables can stay in the processor's registers, which is faster than an array.
            a = b = c = d = e = f = g = h = i = np.float32(0)
            for entry in range(np.uint64(starts[band]), np.uint64(starts[band + 1])):
                x = met[entry]
                a, b, c = a + x * gains[0, entry], b + x * gains[1, entry], c + x * gains[2, entry]
                d, e, f = d + x * gains[3, entry], e + x * gains[4, entry], f + x * gains[5, entry]
                g, h, i = g + x * gains[6, entry], h + x * gains[7, entry], i + x * gains[8, entry]
            for product, total in enumerate((a, b, c, d, e, f, g, h, i)):
                out[n, product, band] = total


@compiled("void(f8[:, :, ::1], f8[:, ::1], f8[::1], UniTuple(f8, 5), f8[:, :, ::1])")
def allow_for(
    response: Array, allowances: Array, given: Array, errors: tuple[float, ...], out: Array
) -> None:
    """Fill `out` with each response, corrected for how the real ship may differ from her description.

    `allowances` holds each candidate's differences, in standard deviations (see `wave_buoy.ALLOWANCES`).
    `given` is each band's frequency divided by her natural roll frequency. `errors` holds five numbers: the
    relative standard deviations of the heave RAO and of the pitch RAO, the standard deviation of the sensor's
    position (m), the relative one of the roll frequency, and the measured roll variance in a band at
    resonance (rad²).
    """
    heave_error, pitch_error, place_error, frequency_error, resonant_roll = errors
    scores = np.empty(allowances.shape[1])
    for n in range(response.shape[0]):
        for which in range(len(scores)):
            scores[which] = min(max(allowances[n, which], -4.0), 4.0)
        heave, pitch = math.exp(scores[0] * heave_error), math.exp(scores[1] * pitch_error)
        gain = math.exp(scores[2] * 1.5 * ROLL_ERROR)
        # The sensor's position and the GM are usually about right but sometimes far out: sinh allows that.
        forward = math.sinh(scores[3]) * place_error
        retuning = math.exp(min(max(math.sinh(scores[4]) * frequency_error, -0.7), 0.7))
        damping = ROLL_DAMPING * math.exp(scores[5] * DAMPING_ERROR)
        # Rudder, wind and parametric resonance add roll that is not coherent with heave and pitch.
        driven = 1 / math.sqrt(1 + 0.05 * math.exp(scores[6]))
        # Without gusts, the fit would invent a steep following sea to explain roll at her natural period.
        gusts = resonant_roll * GUSTS * math.exp(GUST_ERROR * scores[7]) * (2 * ROLL_DAMPING) ** 2
        old, new = response[n], out[n]
        for k in range(len(given)):
            tuning = given[k] * retuning
            resonator = complex(1 - tuning * tuning, 2 * damping * tuning)
            peak = 1 / (resonator.real**2 + resonator.imag**2)
            roll = complex(1 - given[k] ** 2, -2 * ROLL_DAMPING * given[k]) * resonator * (gain * peak)
            pp, zp = old[1, k] * pitch**2, complex(old[3, k], old[6, k]) * (heave * pitch)
            pr = complex(old[5, k], old[8, k]) * roll * (pitch * driven)
            zr = complex(old[4, k], old[7, k]) * roll * (heave * driven) + pr * forward
            new[0, k], new[1, k] = old[0, k] * heave**2 + forward * (2 * zp.real + forward * pp), pp
            new[2, k] = old[2, k] * (roll.real**2 + roll.imag**2) + gusts * peak
            new[3, k], new[4, k], new[5, k] = zp.real + forward * pp, zr.real, pr.real
            new[6, k], new[7, k], new[8, k] = zp.imag, zr.imag, pr.imag


@compiled("void(f8[:, :, ::1], f8[:, ::1], f8[::1], f8[:, ::1], f8[:, :, ::1], f8[:, ::1])")
def features(response: Array, floor: Array, both: Array, spans: Array, out: Array, totals: Array) -> None:
    """Fill `out` with the features that the fit compares: logarithms of variances, and coherencies.

    These are used because their errors are nearly normal. `floor` is added to each variance first. `both` is
    1 in the bands where heave and pitch are both measured: there the first two features become the mean and
    the difference of their logarithms. `totals` is filled with the logarithms of the total heave variance and
    the total pitch variance, each summed over the bands with the weights `spans`.
    """
    bands = len(both)
    inverse = np.empty((3, bands))
    for n in range(response.shape[0]):
        for motion in range(3):
            for k in range(bands):
                variance = max(response[n, motion, k], 0.0) + floor[motion, k]
                out[n, motion, k], inverse[motion, k] = math.log(variance), 1 / math.sqrt(variance)
        for motion in range(2):
            total = 1e-30
            for k in range(bands):
                total += (response[n, motion, k] + floor[motion, k]) * spans[motion, k]
            totals[n, motion] = math.log(total)
        # Heave and pitch rise and fall together by chance, so their ratio is known better than either.
        for k in range(bands):
            heave, pitch = out[n, 0, k], out[n, 1, k]
            out[n, 0, k], out[n, 1, k] = heave + both[k] * (pitch - heave) / 2, pitch - both[k] * heave
        for product in range(3, 9):
            first, second = product % 3 // 2, min(product % 3 + 1, 2)
            for k in range(bands):
                out[n, product, k] = response[n, product, k] * inverse[first, k] * inverse[second, k]


@compiled("void(f8[:, ::1], f8[::1], f8[::1])")
def to_scores(features: Array, observed: Array, weights: Array) -> None:
    """Replace each feature with its distance from the observed one, as a standard normal score.

    `weights` is one over each feature's standard deviation. Large distances are shortened (see `TAILS`).
    """
    logs = np.empty(len(observed))
    for n in range(len(features)):
        row = features[n]
        for k in range(len(observed)):
            row[k] = (row[k] - observed[k]) * weights[k]
            logs[k] = 1 + row[k] * row[k] / TAILS
        # The logarithm has its own loop, because it would prevent the other loops from being vectorised.
        for k in range(len(observed)):
            logs[k] = math.log(logs[k])
        for k in range(len(observed)):
            row[k] = math.copysign(math.sqrt((TAILS + 1) * logs[k]), row[k])
