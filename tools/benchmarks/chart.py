"""The whole chart, and the roll ensemble beside the plain ways of computing it.

The plain ways are timed on part of the chart and scaled up. They are given the wave series ready made and
only 32 runs a cell, so the comparison favours them.
"""

import math
import time
import tracemalloc
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicSpline, RegularGridInterpolator

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.ship.ship_file import load_ship
from onboard.hazards import roll
from onboard.hazards.base import Conditions, chart_grid
from onboard.hazards.chart import compute_chart
from onboard.hazards.ensemble.batches import Ensemble
from onboard.hazards.ensemble.equation import RECORD, RUN_IN, START_HEEL, step_count
from onboard.hazards.ensemble.runs import BATCH, roll_periods
from onboard.ship.hull.righting import righting_table
from onboard.units import Array, G
from onboard.waves.notation import parse_sea
from onboard.waves.sea import SeaUncertainty
from tools.common.figures import Figure

TEMPLATES = Path(__file__).resolve().parents[2] / "config" / "ships"
DOUBT = SeaUncertainty(hs=0.12, tp=0.06, direction=0.2)


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    """The seas are uncertain and off the grid's headings, as live ones are, so symmetry saves nothing."""
    dtc = _conditions(data / "charts" / "soft-heavy.toml", "hs=6.5,tp=14,from=3")
    for name, conditions in (
        ("DTC", dtc),
        (
            "DTC in crossing seas",
            _conditions(data / "charts" / "soft-heavy.toml", "hs=5.5,tp=15,from=3", "hs=3.5,tp=8,from=90"),
        ),
        ("trawler", _conditions(TEMPLATES / "fishing.toml", "hs=2.5,tp=7,from=3")),
        ("fast craft", _conditions(TEMPLATES / "fast-craft.toml", "hs=1.5,tp=5,from=3")),
    ):
        compute_chart(conditions)
        wall, cpu = min(_timed(partial(compute_chart, conditions)) for _ in range(1 if quick else 3))
        yield Figure(f"{name}: whole chart", wall, "s", at_most=1)
        yield Figure(f"{name}: whole chart, processor time", cpu, "s")

    def ensemble() -> None:
        roll.assess(dtc, chart_grid(dtc.ship))  # A new grid, so that no earlier result is used again.

    yield Figure(
        "DTC: longest that another thread waits during a chart", _longest_wait(dtc), "s", at_most=0.5
    )
    tracemalloc.start()
    ensemble()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    yield Figure("DTC: the ensemble's peak memory", peak / 1e6, "MB")
    yield Figure("DTC: the ensemble, 32 to 128 runs a cell, processor time", _timed(ensemble)[1], "s")
    yield from _plain_ways(dtc, quick)


def _conditions(ship_file: Path, *systems: str) -> Conditions:
    ship = load_ship(ship_file)
    return Conditions(ship, replace(parse_sea(systems), uncertainty=DOUBT), period_from_loading(ship))


def _timed(work: Callable[[], object]) -> tuple[float, float]:
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    return time.perf_counter() - wall, time.process_time() - cpu


def _longest_wait(conditions: Conditions) -> float:
    with ThreadPoolExecutor(1) as pool:
        chart, waits = pool.submit(compute_chart, conditions), [0.0]
        while not chart.done():
            waits.append(_timed(partial(time.sleep, 0.001))[0])
    return max(waits)


def _plain_ways(conditions: Conditions, quick: bool) -> Iterator[Figure]:
    grid = chart_grid(conditions.ship)
    ensemble = Ensemble(conditions, grid.speeds, step_count(conditions, grid), range(1))
    columns = range(len(grid.speeds))
    headings = [ensemble.patches(math.radians(heading)) for heading in (180, 120, 0)]
    series = [each.copy() for patches in headings for *_, each in ensemble.series(patches, columns, range(1))]
    ours = np.concatenate([ensemble.roll(patches, columns, range(1))[:, 0] for patches in headings])
    for name, solver, cells in (
        ("vectorised NumPy", _runge_kutta, slice(None)),
        ("SciPy's solve_ivp per cell", _solve_ivp, slice(4, 5 if quick else 25, 8)),
    ):
        start = time.process_time()
        largest = solver(conditions, ensemble, series[cells])
        whole = (time.process_time() - start) * math.prod(grid.shape) / len(largest)
        yield Figure(f"DTC: {name}, processor time scaled up from {len(largest)} cells", whole, "s")
        gap = np.abs(np.median(largest, axis=1) - np.median(ours[cells], axis=1)).mean()
        yield Figure("DTC: its mean difference from the ensemble in a cell's roll", math.degrees(gap), "deg")


def _equation(conditions: Conditions, ensemble: Ensemble, cells: int) -> Callable[[Array, Array], Array]:
    """The first batch's rates of (φ, φ') given (η, s). The DTC's damping is the same at all speeds."""
    ship, table = conditions.ship, righting_table(conditions.ship)
    omega = np.tile(math.tau / roll_periods(conditions.roll_period, 0), cells)
    form = RegularGridInterpolator((table.amplitudes, table.heels), table.residual_lever)
    damping = conditions.damping(ensemble.speeds)
    linear, cubic = 2 * damping.linear[0] * omega, damping.cubic[0] / omega

    def rates(state: Array, waves: Array) -> Array:
        heel, rate = state.reshape(2, -1)
        eta = np.clip(waves[0::2], table.amplitudes[0], table.amplitudes[-1])
        lever = np.sign(heel) * form((eta, np.minimum(np.abs(heel), table.heels[-1])))
        moment = omega**2 * (waves[1::2] - np.sin(heel)) - G / ship.gyradius**2 * lever
        return np.concatenate([rate, moment - (linear + cubic * rate * rate) * rate])

    return rates


def _runge_kutta(conditions: Conditions, ensemble: Ensemble, series: list[Array]) -> Array:
    """Fourth order, all runs at once. A step spans two samples, so it evaluates the forces twice as often."""
    rates, waves = _equation(conditions, ensemble, len(series)), np.concatenate(series, axis=1)
    runs, step = BATCH * len(series), 2 * RECORD / ensemble.steps
    state, largest = np.repeat([START_HEEL, 0], runs), np.zeros(runs)
    for sample in range(0, ensemble.steps - 2, 2):
        a = rates(state, waves[sample])
        b = rates(state + step / 2 * a, waves[sample + 1])
        c = rates(state + step / 2 * b, waves[sample + 1])
        state = state + step / 6 * (a + 2 * b + 2 * c + rates(state + step * c, waves[sample + 2]))
        if sample * step / 2 >= RUN_IN:
            largest = np.maximum(largest, np.abs(state[:runs]))
    return largest.reshape(-1, BATCH)


def _solve_ivp(conditions: Conditions, ensemble: Ensemble, series: list[Array]) -> Array:
    """One call for each cell's 32 runs, at SciPy's default method and tolerances."""
    rates, times = _equation(conditions, ensemble, 1), np.arange(ensemble.steps) * RECORD / ensemble.steps

    def largest(waves: CubicSpline) -> Array:
        start, watch = np.repeat([START_HEEL, 0], BATCH), times[times >= RUN_IN]
        solution = solve_ivp(lambda t, state: rates(state, waves(t)), (0, times[-1]), start, t_eval=watch)
        return np.abs(solution.y[:BATCH]).max(axis=1)

    return np.array([largest(CubicSpline(times, each)) for each in series])
