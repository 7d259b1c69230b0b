"""Simulates the ensemble at a lattice of headings and speeds, and interpolates it over the whole grid."""

import math
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache, partial
from itertools import compress
from typing import NamedTuple

import numpy as np

from onboard.hazards.base import Conditions, Grid
from onboard.hazards.ensemble.batches import Ensemble
from onboard.hazards.ensemble.equation import RECORD, WATCH, step_count
from onboard.hazards.ensemble.lattice import heading_axis, is_symmetric, speed_axis
from onboard.hazards.ensemble.odds import in_step, odds, typical
from onboard.hazards.ensemble.runs import BATCH
from onboard.hazards.wind_heel import steady_heel
from onboard.units import Array

BATCHES = 4
THREADS = 2
SHARED_FROM = 7
"""Threads share the work from this number of headings. For fewer, they cost more than they save."""
_IN_DOUBT = (0.00005, 0.4)
"""More batches are run if the first gives a chance in this range, because the level could still change."""
_POWER = 0.7
"""The chance is raised to this power for interpolation. It really falls faster, so the error is safe."""


class Outcome(NamedTuple):
    """The results of the ensemble. Each array is indexed by [heading][speed]."""

    median: Array
    """The median of the largest roll in 30 minutes, rad."""
    chance: Array
    severity: Array
    """The chance and the severity both refer to the roll limit less her steady heel in the wind."""
    parametric_share: Array
    """The share of the roll's energy that came from the changing GZ, and not from the wave slope."""
    tuning: Array
    """The roll's mean frequency over the natural frequency."""
    rms: Array
    """The median of the runs' RMS roll, rad."""
    rolls: Array
    """The runs' largest rolls, rad, as BATCH equally likely values in rising order on a third axis."""
    top_accelerations: Array
    """The runs' largest transverse accelerations from roll at `top_height`, in g, arranged as `rolls` is."""

    def interpolated(self, down: Array, across: Array) -> "Outcome":
        """Return the outcome between these nodes. The weights are by [heading][node] and [speed][node]."""

        def between(values: Array) -> Array:
            return np.asarray((across @ values.T @ down.T).T)

        def geometric(values: Array) -> Array:
            return np.exp(between(np.log(values + 1e-12)))

        chance = between(self.chance**_POWER) ** (1 / _POWER)
        return Outcome(
            geometric(self.median),
            chance,
            in_step(geometric(self.severity), chance),
            between(self.parametric_share),
            between(self.tuning),
            *map(geometric, (self.rms, self.rolls, self.top_accelerations)),
        )


def simulate(
    conditions: Conditions,
    grid: Grid,
    steps: int | None = None,
    batches: int = BATCHES,
    threads: int = THREADS,
) -> Outcome:
    """Simulate the roll, and return the outcome for every heading and speed of the grid.

    The result does not depend on the number of threads, each of which takes one heading at a time. Rolls are
    in radians, up to 90°. For monohulls; see docs/methods/roll-ensemble.md.
    """
    down, across = heading_axis(conditions.sea, grid.headings), speed_axis(grid)
    on_heading = partial(lattice_of(conditions, grid.whole, steps, batches).on_heading, across.nodes)
    with ThreadPoolExecutor(threads, "ensemble") as pool:
        rows = list((pool.map if len(down.nodes) >= SHARED_FROM else map)(on_heading, down.nodes))
    return _stacked(rows).interpolated(down.weights, across.weights)


class Lattice:
    """The outcomes at the nodes of one chart. Each node is simulated once, when it is first needed."""

    def __init__(self, conditions: Conditions, whole: Grid, steps: int | None, batches: int) -> None:
        steps = steps or step_count(conditions, whole)
        self._ensemble = Ensemble(conditions, speed_axis(whole).nodes, steps, range(batches))
        self._conditions, self._batches = conditions, batches
        self._known: dict[tuple[float, int], Sequence[Array]] = {}

    def on_heading(self, speeds: Array, heading: float) -> Outcome:
        """Return the outcome at each of these speeds, which must be nodes."""
        columns = np.searchsorted(self._ensemble.speeds, speeds).tolist()
        if new := [column for column in columns if (heading, column) not in self._known]:
            for column, *values in zip(new, *self._simulated(heading, new), strict=True):
                self._known[heading, column] = values
        return _stacked(self._known[heading, column] for column in columns)

    def _simulated(self, heading: float, columns: list[int]) -> Outcome:
        """Run one batch at each speed, and more batches where the level is still uncertain."""
        conditions, ensemble = self._conditions, self._ensemble
        sea, patches = conditions.sea, ensemble.patches(heading)
        sides = [heading, 2 * sea.peak.direction - heading] if is_symmetric(sea) else [heading]
        heel = float(steady_heel(conditions, np.array(sides)).max())
        first = ensemble.roll(patches, columns, range(1))
        outcome = _summary(conditions, ensemble, first, heel)
        doubt = (outcome.chance > _IN_DOUBT[0]) & (outcome.chance < _IN_DOUBT[1])
        if self._batches > 1 and doubt.any():
            more = ensemble.roll(patches, list(compress(columns, doubt)), range(1, self._batches))
            surer = _summary(conditions, ensemble, np.concatenate([first[doubt], more], axis=2), heel)
            for field, values in zip(outcome, surer, strict=True):
                field[doubt] = values
        return outcome


lattice_of = lru_cache(maxsize=6)(Lattice)
"""The last few lattices are cached, so that widening a chart simulates only the nodes that are new."""


def _stacked(outcomes: Iterable[Sequence[Array]]) -> Outcome:
    """Join these outcomes along a new first axis."""
    return Outcome(*map(np.array, zip(*outcomes, strict=True)))


def _summary(conditions: Conditions, ensemble: Ensemble, rolled: Array, wind_heel: float) -> Outcome:
    largest, limit = np.minimum(conditions.roll_scale * rolled[:, 0], math.pi / 2), conditions.ship.roll_limit
    heel, rate, damped, forced = rolled[:, 1:5].sum(axis=2).T + 1e-30
    phase = min(math.tau / conditions.roll_period.value * RECORD / ensemble.steps, 1.0)
    return Outcome(
        typical(largest),
        *odds(largest / max(limit - wind_heel, 0.1 * limit)),
        parametric_share=1 - forced / damped,
        tuning=np.sqrt(rate / heel) / math.sin(phase),
        rms=conditions.roll_scale * typical(np.sqrt(rolled[:, 1] * RECORD / (WATCH * ensemble.steps))),
        rolls=_quantiles(largest),
        top_accelerations=_quantiles(np.maximum(conditions.roll_scale * rolled[:, 5], np.sin(largest))),
    )


def _quantiles(values: Array) -> Array:
    return np.asarray(np.sort(values).reshape(len(values), BATCH, -1).mean(axis=2))
