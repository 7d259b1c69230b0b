"""The roll ensemble's levels against a coupled heave, pitch and roll model, fresh runs, and half the step."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import fields, replace
from pathlib import Path

import numpy as np

from onboard.advice.adviser import Adviser
from onboard.advice.course import Course
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.hulls.hydrostatic_table import hull_from_hydrostatic_table
from onboard.files.ship.ship_file import load_ship
from onboard.hazards import roll
from onboard.hazards.base import Conditions, Grid, Level, chart_grid
from onboard.hazards.chart import compute_chart
from onboard.hazards.ensemble.batches import Ensemble
from onboard.hazards.ensemble.equation import step_count
from onboard.ship.hull.fitted import Particulars, fitted_hull
from onboard.ship.model import Knowledge
from onboard.units import signed_angle
from onboard.waves.notation import parse_sea
from onboard.waves.sea import SeaUncertainty
from tools.common.figures import Figure
from tools.validation._roll_cases import RollCase, roll_cases
from tools.validation.hydrostatics import booklet_table

TEMPLATES = Path(__file__).resolve().parents[2] / "config" / "ships"
OWN_CASES = (("container", "hs=7,tp=12,from=0"), ("fishing", "hs=2.5,tp=7,from=0"))
DOUBT = SeaUncertainty(hs=0.12, tp=0.06, direction=0.2)
CALM_DEG = 10


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    cases = list(roll_cases(data))
    yield from _against_coupled_model("offsets", cases, judged=True)
    for knowledge in ("particulars",) if quick else ("particulars", "hydrostatics"):
        yield from _against_coupled_model(knowledge, [_fitted(case, knowledge) for case in cases])
    if not quick:
        yield from _whole_charts(cases)
    charts = [case.conditions for case in (cases[1:2] if quick else cases)]
    for name, sea in OWN_CASES:
        ship = load_ship(TEMPLATES / f"{name}.toml")
        charts.append(
            Conditions(ship, replace(parse_sea([sea]), uncertainty=DOUBT), period_from_loading(ship))
        )
    moved = [100 * _moved_by_half_the_step(conditions) for conditions in charts]
    yield Figure(
        f"level moved by halving the step, worst of {len(charts)} charts",
        max(moved),
        "%",
        at_most=2,
        known_gap=True,
    )
    chances = np.concatenate([_chances_where_clear(conditions, 4 if quick else 24) for conditions in charts])
    words = f"fresh runs past the limit in {len(chances)} clear cells"
    yield Figure(words, 100 * chances.mean(), "%", at_most=0.5)
    if not quick:
        yield Figure("the same in the worst of those cells", 100 * chances.max(), "%", at_most=2)


def _against_coupled_model(hull: str, cases: list[RollCase], judged: bool = False) -> Iterator[Figure]:
    """An estimated hull is held only to finding the danger, and to erring high."""
    maps = [roll.assess(case.conditions, case.grid) for case in cases]
    level, value = _joined(each.level for each in maps), _joined(each.value for each in maps)
    median, p90, largest, share = (
        _joined(column) for column in zip(*(case[3:] for case in cases), strict=True)
    )
    dangerous, calm, forced = share >= 0.5, largest < CALM_DEG, (median > 5) & (p90 < 1.35 * median)
    shown = 100 * (level[dangerous] == Level.DANGER).mean()
    yield Figure(f"{hull}: of {dangerous.sum()} dangerous cells, danger", shown, "%", at_least=97)
    clear = (level[share >= 0.15] == Level.CLEAR).sum()
    yield Figure(
        f"{hull}: of {(share >= 0.15).sum()} risky cells, clear", clear, at_most=0 if judged else None
    )
    for shown_as, most in ((Level.DANGER, 2), (Level.CAUTION, 8)):
        words = f"{hull}: of {calm.sum()} calm cells, {shown_as.label}"
        yield Figure(words, 100 * (level[calm] == shown_as).mean(), "%", at_most=most)
    ratio = (value / median)[forced]
    words = f"{hull}: in {forced.sum()} cells of forced roll, median"
    yield Figure(f"{words} error", 100 * np.median(abs(ratio - 1)), "%", at_most=10 if judged else None)
    yield Figure(f"{words} bias", 100 * np.median(ratio - 1), "%", at_least=None if judged else 0)


def _fitted(case: RollCase, knowledge: Knowledge) -> RollCase:
    ship = case.conditions.ship
    particulars = Particulars(**{field.name: getattr(ship, field.name) for field in fields(Particulars)})
    hull = fitted_hull(particulars)
    if knowledge == "hydrostatics":
        hull = hull_from_hydrostatic_table("booklet", booklet_table(ship.hull, ship.draught), particulars)[0]
    ship = replace(ship, hull=hull, knowledge=knowledge, offsets_top=None)
    return case._replace(conditions=replace(case.conditions, ship=ship))


def _whole_charts(cases: list[RollCase]) -> Iterator[Figure]:
    """With every hazard on: why calm cells are not clear, and where the advice leads from dangerous ones."""
    causes: Counter[tuple[str, str]] = Counter()
    calm_cells, landed = 0, []
    for case in cases:
        chart = compute_chart(case.conditions)
        for (row, column), largest in np.ndenumerate(case.largest_deg):
            own = Course(case.grid.headings[row], case.grid.speeds[column])
            cell = chart.cell(*own)
            calm_cells += largest < CALM_DEG
            if largest < CALM_DEG and chart.level[cell] != Level.CLEAR:
                causes[chart.level_at(cell).label, chart.worst_layer(cell).hazard.name] += 1
            if case.share_over_20_deg[row, column] >= 0.5:
                landed.append(_share_at(case, Adviser().advise(0, chart, own).target))
    for level in ("danger", "caution"):
        why = {hazard: count for (each, hazard), count in causes.most_common() if each == level}
        yield Figure(f"all hazards: calm cells, {level} {why}", 100 * sum(why.values()) / calm_cells, "%")
    words = f"advice from {len(landed)} dangerous cells: half hours past 20° where it leads"
    yield Figure(f"{words}, mean", 100 * np.mean(landed), "%", at_most=2)
    yield Figure(f"{words}, worst", 100 * max(landed), "%", at_most=10)


def _share_at(case: RollCase, course: Course) -> float:
    """In the reference's nearest cell. For one wave system from the north it has only half the compass."""
    headings = case.grid.headings
    heading = abs(signed_angle(course.heading)) if headings.max() < 3.2 else course.heading
    row = np.abs(signed_angle(headings - heading)).argmin()
    return float(case.share_over_20_deg[row, np.abs(case.grid.speeds - course.speed).argmin()])


def _joined(grids: Iterable[np.ndarray]) -> np.ndarray:
    return np.concatenate([grid.ravel() for grid in grids])


def _moved_by_half_the_step(conditions: Conditions) -> float:
    grid = chart_grid(conditions.ship)
    finer = roll.assess(conditions, grid, 2 * step_count(conditions, grid))
    return float((roll.assess(conditions, grid).level != finer.level).mean())


def _chances_where_clear(conditions: Conditions, batches: int) -> np.ndarray:
    """In every other cell of half the chart, with waves that the chart has not met."""
    full = chart_grid(conditions.ship)
    grid = Grid(full.headings[:19:2], full.speeds[::2])
    seeds = range(100, 100 + batches)
    ensemble = Ensemble(conditions, grid.speeds, step_count(conditions, grid), seeds)
    largest = [
        ensemble.roll(ensemble.patches(heading), np.flatnonzero(clear).tolist(), range(batches))[:, 0]
        for heading, clear in zip(
            grid.headings, roll.assess(conditions, grid).level == Level.CLEAR, strict=True
        )
    ]
    return (np.concatenate(largest) > conditions.ship.roll_limit).mean(axis=1)
