"""The search for the one or two wave systems that best explain the motions.

A candidate is a row of numbers: the buoy's allowances, then six for each system. The six are ln Hs, ln Tp,
direction, peakedness, the logarithm of the spreading exponent, and the share of waves that come from all
directions (real seas do not end at 90° from their mean). Peakedness and that share are logits. Candidates are
handled in batches.
"""

import math
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from onboard.estimate.sea.buoy_kernels import LOWEST_RATIO, RATIO_STEP, RATIOS, sea_cells
from onboard.estimate.sea.wave_buoy import ALLOWANCES, DIRECTIONS, WaveBuoy
from onboard.units import Array, G, signed_angle
from onboard.waves.sea import Sea, WaveSystem
from onboard.waves.spectrum import jonswap
from onboard.waves.wind import Wind

SHARPEST = 5.0
"""The largest γ. Shapes between it and γ = 1 are mixtures of the two."""
USUAL = np.array([0.0, math.log(10.0), 0.0, -1.7, math.log(4.5), -3.0])
"""The prior mean of each of a wave system's six parameters."""
USUAL_SCATTER = np.array([math.inf, 0.5, math.inf, 1.0, 0.5, 1.2])
"""The prior standard deviation of each of those parameters."""
LEAST = np.array([math.log(0.01), math.log(2.5), -math.inf, -5.0, math.log(1.0), -7.0])
MOST = np.array([math.log(20.0), math.log(24.0), math.inf, 3.0, math.log(30.0), -1.0])
SIZE = len(USUAL)
USUAL_STEEPNESS = 0.035
"""The prior standard deviation of the steepness 2πHs/(g·Tp²). A fully developed sea has 0.025."""
STEEPEST = 0.052
"""Above this steepness the prior's penalty rises sharply. A young sea is seldom steeper than 0.06."""
LONGEST_SWELL = 19.5
"""Peak periods longer than this, s, are penalised.

Such swell is rare, and a heave sensor's slow errors can look like it.
"""
SECOND_SYSTEM_COST = 3.0
"""The χ² that a second wave system costs, in addition to its priors."""
OVERLAP_COST = 8.0
"""The further χ² that two systems cost if they are alike in period and direction."""
LOYALTY = 4.0
"""The χ² by which another explanation must beat the one that continues the previous estimate."""
NUDGE = 0.004
"""The step of the finite differences."""
_COMPASS = np.array([np.cos(DIRECTIONS), np.sin(DIRECTIONS)])


@dataclass(frozen=True, eq=False)
class Fit:
    candidate: Array
    cost: float
    """The χ² of the motions and the priors together."""
    covariance: Array

    @cached_property
    def systems(self) -> tuple[WaveSystem, ...]:
        return as_systems(_systems(self.candidate[None])[0])

    def reversed(self) -> "Fit":
        """Return the same explanation with all waves from the opposite direction."""
        candidate = self.candidate.copy()
        candidate[ALLOWANCES + 2 :: SIZE] += math.pi
        return Fit(candidate, self.cost, self.covariance)


def as_systems(rows: Array) -> tuple[WaveSystem, ...]:
    """Turn the fit's parameters into wave systems, rounded so that a checkpoint stays short."""
    shapes = (
        (
            math.exp(hs),
            math.exp(tp),
            direction % math.tau,
            SHARPEST ** (1 / (1 + math.exp(-peak))),
            math.exp(n),
        )
        for hs, tp, direction, peak, n, _ in rows.tolist()
    )
    return tuple(WaveSystem(*(round(value, 4) for value in shape)) for shape in shapes)


def as_row(system: WaveSystem) -> Array:
    """Return the fit's parameters for a system: ln Hs (m), ln Tp (s), direction (rad), and three of shape."""
    mix = min(max(math.log(system.gamma) / math.log(SHARPEST), 0.01), 0.95)
    hs, spread = max(system.hs, 0.01), max(system.spread, 1.0)
    shape = math.log(mix / (1 - mix)), math.log(spread), USUAL[5]
    return np.array([math.log(hs), math.log(system.tp), system.direction, *shape])


def wave_variances(buoy: WaveBuoy, systems: Array) -> NDArray[np.float32]:
    """Return the wave variances, m², by [candidate][frequency][direction].

    `systems` is indexed by [candidate][system][parameter].
    """
    out = np.empty((len(systems), len(buoy.omega), len(DIRECTIONS)), np.float32)
    sea_cells(np.ascontiguousarray(systems), _shapes(), np.log(buoy.omega), buoy.widths, _COMPASS, out)
    return out


@cache
def _shapes() -> Array:
    ratios = np.exp(LOWEST_RATIO + RATIO_STEP * np.arange(RATIOS))
    return np.array([jonswap(ratios, WaveSystem(1.0, math.tau, 0.0, gamma)) for gamma in (1.0, SHARPEST)])


def fit_sea(buoy: WaveBuoy, previous: Sea | None, wind: Wind | None) -> list[Fit]:
    """Return seas from all directions that explain the motions. The first is the one to adopt.

    Each has one or two systems, of Hs up to 20 m and Tp from 2.5 to 24 s. See
    docs/methods/sea-from-motions.md.
    """
    trials = _trial_systems(buoy)
    responses = buoy.response(wave_variances(buoy, trials[:, None]))
    singles = _refined(buoy, _first_systems(buoy, trials, responses, wind), wind, steps=7)
    singles.sort(key=lambda fit: fit.cost)
    starts = [
        start
        for fit, count in zip(_distinct(singles), (4, 2, 1), strict=False)
        for start in _second_systems(buoy, fit, trials, responses, wind)[:count]
    ]
    fits = singles + _refined(buoy, np.array(starts), wind, steps=10)
    # Only roll tells port from starboard, so the mirror image of the best fit is always tried too.
    mirrored = min(fits, key=lambda fit: fit.cost).candidate.copy()
    mirrored[ALLOWANCES + 2 :: SIZE] = 2 * (buoy.legs[0].heading or 0.0) - mirrored[ALLOWANCES + 2 :: SIZE]
    fits = sorted(fits + _refined(buoy, mirrored[None], wind, steps=6), key=lambda fit: fit.cost)
    if previous:
        start = np.concatenate([singles[0].candidate[:ALLOWANCES], *map(as_row, previous.systems[:2])])
        (kept,) = _refined(buoy, start[None], wind, steps=8)
        if kept.cost < fits[0].cost + LOYALTY:
            return [kept, *fits]
    return fits


def least_cost(buoy: WaveBuoy) -> float:
    """Return the χ² of a good explanation, found by a shorter search than that of `fit_sea`."""
    trials = _trial_systems(buoy)
    responses = buoy.response(wave_variances(buoy, trials[:, None]))
    single = min(
        _refined(buoy, _first_systems(buoy, trials, responses, None)[:4], None, steps=6),
        key=lambda fit: fit.cost,
    )
    pairs = _refined(buoy, _second_systems(buoy, single, trials, responses, None)[:2], None, steps=6)
    return min(fit.cost for fit in (single, *pairs))


def _systems(candidates: Array) -> Array:
    return candidates[:, ALLOWANCES:].reshape(len(candidates), -1, SIZE)


def _priors(systems: Array, wind: Wind | None) -> Array:
    """Return terms that say how unlikely each candidate is as a sea, in standard deviations."""
    hs, tp = np.exp(systems[..., 0]), np.exp(systems[..., 1])
    steepness = math.tau * hs / (G * tp**2)
    terms = [
        ((systems - USUAL) / USUAL_SCATTER)[..., [1, 3, 4, 5]].reshape(len(systems), -1),
        steepness / USUAL_STEEPNESS,
        (steepness / STEEPEST) ** 4,
        (tp / LONGEST_SWELL) ** 7,
    ]
    if wind:
        # Steep waves that are slower than the wind usually run with it. The term is weak, because winds
        # shift.
        driven = np.minimum(steepness / 0.025, 1) / (1 + (G * tp / math.tau / (1.4 * wind.speed + 0.1)) ** 4)
        terms.append(2.5 * driven * np.sin((systems[..., 2] - wind.direction) / 2))
    if systems.shape[1] == 2:
        # Discourage splitting one system into two halves, such as one on each bow for a sea from ahead.
        apart = systems[:, 0] - systems[:, 1]
        distance = (apart[:, 1] / 0.25) ** 2 + (signed_angle(apart[:, 2]) / 1.6) ** 2
        terms.append(np.sqrt(SECOND_SYSTEM_COST + OVERLAP_COST * np.exp(-2 * distance))[:, None])
    return np.concatenate(terms, axis=1)


def _residuals(
    buoy: WaveBuoy, candidates: Array, wind: Wind | None, response: "Array | None" = None
) -> Array:
    systems = _systems(candidates)
    if response is None:
        response = buoy.response(wave_variances(buoy, systems))
    return np.concatenate((buoy.misfit(response, candidates[:, :ALLOWANCES]), _priors(systems, wind)), axis=1)


def _nudged_residuals(buoy: WaveBuoy, candidates: Array, wind: Wind | None) -> Array:
    """Return residuals by [candidate][variant][term]. Variant 0 is unchanged; the others nudge one number."""
    count, size = candidates.shape
    nudged = candidates[:, None] + NUDGE * np.eye(size + 1, size, -1)
    # Nudging an allowance leaves the sea as it was, so those rows share one response.
    seas = _systems(nudged[:, ALLOWANCES:].reshape(-1, size))
    own = np.maximum(np.arange(size + 1) - ALLOWANCES, 0)
    rows = np.arange(len(seas)).reshape(count, -1)[:, own].ravel()
    response = buoy.response(wave_variances(buoy, seas))[rows]
    return _residuals(buoy, nudged.reshape(-1, size), wind, response).reshape(count, size + 1, -1)


def _trial_systems(buoy: WaveBuoy) -> Array:
    """Return wave systems 1 m high, one for each trial period and direction."""
    periods = np.linspace(math.log(max(3.0, 1.6 * math.tau / buoy.omega[-1])), math.log(19.0), 10)
    trials = np.tile(USUAL, (len(periods), len(DIRECTIONS[::2]), 1))
    trials[..., 1], trials[..., 2] = periods[:, None], DIRECTIONS[::2]
    return trials.reshape(-1, SIZE)


def _best_by_direction(candidates: Array, costs: Array, sectors: int) -> Array:
    """Return the best candidate in each sector of its last system's direction, the best first."""
    sector = ((candidates[:, 2 - SIZE] + 0.01) * sectors / math.tau).astype(int)
    order = np.argsort(costs)
    return candidates[order[np.sort(np.unique(sector[order], return_index=True)[1])]]


def _first_systems(buoy: WaveBuoy, trials: Array, responses: Array, wind: Wind | None) -> Array:
    energy = np.clip(buoy.energy_to_match(responses), math.exp(2 * LEAST[0]), math.exp(2 * MOST[0]))
    candidates = np.hstack((np.zeros((len(trials), ALLOWANCES)), trials))
    candidates[:, ALLOWANCES] = np.log(energy) / 2
    costs = (_residuals(buoy, candidates, wind, responses * energy[:, None, None]) ** 2).sum(1)
    return _best_by_direction(candidates, costs, 6)


def _second_systems(buoy: WaveBuoy, first: Fit, trials: Array, responses: Array, wind: Wind | None) -> Array:
    """Return two-system candidates: the first system lowered a little, and a trial system for the rest."""
    share = 0.2
    lowered = first.candidate.copy()
    lowered[ALLOWANCES] += math.log(1 - share) / 2
    steepest = (USUAL_STEEPNESS * G * np.exp(2 * trials[:, 1]) / math.tau) ** 2
    energy = np.clip(share * buoy.energy_to_match(responses), math.exp(2 * LEAST[0]), steepest)
    candidates = np.hstack((np.tile(lowered, (len(trials), 1)), trials))
    candidates[:, -SIZE] = np.log(energy) / 2
    response = (
        buoy.response(wave_variances(buoy, _systems(lowered[None]))) + responses * energy[:, None, None]
    )
    return _best_by_direction(candidates, (_residuals(buoy, candidates, wind, response) ** 2).sum(1), 6)


def _distinct(fits: list[Fit]) -> list[Fit]:
    kept: list[Fit] = []
    for fit in fits:
        if all(
            abs(signed_angle(fit.candidate[2 - SIZE] - other.candidate[2 - SIZE])) > 0.4 for other in kept
        ):
            kept.append(fit)
    return kept


def _refined(buoy: WaveBuoy, candidates: Array, wind: Wind | None, steps: int) -> list[Fit]:
    """Improve all candidates by damped Gauss–Newton steps. Each step takes the best of several dampings."""
    count, size = candidates.shape
    least, most = (
        np.concatenate((np.full(ALLOWANCES, sign * math.inf), np.tile(bound, (size - ALLOWANCES) // SIZE)))
        for sign, bound in ((-1, LEAST), (1, MOST))
    )
    candidates = np.clip(candidates, least, most)
    dampings = np.array([0.3, 3.0, 30.0, 300.0, 1e4])[:, None, None] * np.eye(size)
    costs, curvatures = np.full(count, math.inf), np.zeros((count, size, size))
    active = np.arange(count)
    for _ in range(steps):
        residuals = _nudged_residuals(buoy, candidates[active], wind)
        slopes = (residuals[:, 1:] - residuals[:, :1]) / NUDGE
        curvatures[active] = slopes @ slopes.swapaxes(1, 2)
        gradients = slopes @ residuals[:, 0, :, None]
        moves = -np.linalg.solve(curvatures[active, None] + dampings, gradients[:, None])[..., 0]
        tried = np.clip(candidates[active, None] + moves, least, most)
        tried_costs = (_residuals(buoy, tried.reshape(-1, size), wind) ** 2).sum(1).reshape(len(active), -1)
        candidates[active] = tried[np.arange(len(active)), tried_costs.argmin(1)]
        gains = costs[active] - tried_costs.min(1)
        costs[active] = tried_costs.min(1)
        # Stop refining candidates that have converged, or that improve too slowly to come near the best.
        active = active[(gains > 0.05) & (costs[active] - 10 * gains < costs.min() + 10)]
        if not len(active):
            break
    covariances = np.linalg.inv(curvatures + 0.3 * np.eye(size))
    return [Fit(*fit) for fit in zip(candidates, costs.tolist(), covariances, strict=True)]
