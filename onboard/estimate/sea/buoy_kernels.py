"""The compiled loops that take a candidate sea to its misfit. A fit judges thousands of candidates.

A response is by [candidate][product][band], with the products in the order of `cross_spectra.products`.
"""

import math

import numpy as np
from numpy.typing import NDArray

from onboard.compiled import compiled
from onboard.units import Array

ROLL_ERROR = 0.25
ROLL_DAMPING = 0.1
"""Of critical: broad, since the true peak's height and place are not known well enough to lean on."""
DAMPING_ERROR = 0.5
GUSTS, GUST_ERROR = 0.1, 1.8
"""The usual share of roll at resonance that wind and rudder drive, and the deviation of its logarithm."""
TAILS = 6.0
"""Degrees of freedom of the Student distribution that keeps one bad band from deciding."""
LOWEST_RATIO, RATIO_STEP, RATIOS = -1.2, 0.001, 4400
"""The spectral shapes are tabled at so many even steps of ln ω/ωp."""


@compiled("void(f8[:, :, ::1], f8[:, ::1], f8[::1], f8[::1], f8[:, ::1], f4[:, :, ::1])")
def sea_cells(
    systems: Array, shapes: Array, log_omega: Array, widths: Array, compass: Array, out: NDArray[np.float32]
) -> None:
    """Fills out[candidate][frequency][direction] with variances, m².

    `shapes` are the blunt and the sharp spectrum, and `compass` the cosines and sines of the directions.
    """
    directions = compass.shape[1]
    cosine, around = np.empty(directions), np.empty(directions, np.float32)
    for n in range(systems.shape[0]):
        cells = out[n].ravel()
        for cell in range(len(cells)):
            cells[cell] = 1e-14  # Subnormal numbers would slow the response many times over.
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
    """Each sea's response. From `starts[band]` on lie the `cells` met in that band, and their `gains`."""
    met = np.empty(len(cells), np.float32)
    for n in range(seas.shape[0]):
        for entry in range(len(cells)):
            met[entry] = seas[n, cells[entry]]
        for band in range(len(starts) - 1):
            # Nine named sums stay in registers.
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
    """The response of a ship that differs so from the one described.

    `given` is each band's frequency over her natural one. `errors` are the deviations of the heave and
    pitch RAOs, of the sensor's place and of the roll frequency, and the measured roll in a band at resonance.
    """
    heave_error, pitch_error, place_error, frequency_error, resonant_roll = errors
    scores = np.empty(allowances.shape[1])
    for n in range(response.shape[0]):
        for which in range(len(scores)):
            scores[which] = min(max(allowances[n, which], -4.0), 4.0)
        heave, pitch = math.exp(scores[0] * heave_error), math.exp(scores[1] * pitch_error)
        gain = math.exp(scores[2] * 1.5 * ROLL_ERROR)
        # A sensor's place and a GM are mostly about right and now and then far out, hence the sinh.
        forward = math.sinh(scores[3]) * place_error
        retuning = math.exp(min(max(math.sinh(scores[4]) * frequency_error, -0.7), 0.7))
        damping = ROLL_DAMPING * math.exp(scores[5] * DAMPING_ERROR)
        # Rudder, wind and parametric resonance add roll that keeps no step with heave and pitch.
        driven = 1 / math.sqrt(1 + 0.05 * math.exp(scores[6]))
        # Without gusts, a steep sea overtaking her from astern is invented to explain her own swing.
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
    """Logarithms of the variances, and coherencies: statistics whose scatter is nearly normal.

    `both` is 1 where heave and pitch are both known. `totals` get the logarithms of the whole variances of
    those two, summed with the weights `spans`.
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
    """Turns each feature into its distance from the observed one, as a standard normal score."""
    for row in features:
        for k in range(len(observed)):
            distance = (row[k] - observed[k]) * weights[k]
            square = (TAILS + 1) * math.log(1 + distance * distance / TAILS)
            row[k] = math.copysign(math.sqrt(square), distance)
