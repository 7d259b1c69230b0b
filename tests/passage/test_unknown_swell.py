"""A forecast with the whole height, but only the wind sea's period and direction."""

import pytest

from onboard.commands import SetOutlook
from onboard.engine.state.outlook import Outlook
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.facts.passage import SwellAssumed
from onboard.files.weather.forecasts import load_forecast
from onboard.hazards.base import Conditions, Level
from onboard.passage.judge import Judge
from onboard.passage.route import Place, Route, Waypoint
from onboard.passage.routing.router import Wishes
from onboard.passage.sailing import Passage, level_of
from onboard.passage.unknown_swell import with_worst_swell
from onboard.readings import Position
from onboard.units import KNOT
from onboard.waves.sea import Sea
from tests.bridge import START
from tests.ships import container_ship
from tests.weather import write_grib
from tests.worded import plan_passage

ROUTE = Route((Waypoint(Place(44, 170)), Waypoint(Place(44, 170.2))))


def passage(folder, **sea):
    sea = {name.replace("_", " "): value for name, value in sea.items()}
    forecast = load_forecast([write_grib(folder / "f", lambda *_: sea, [0, 6])])
    ship = container_ship()
    return Passage(
        Judge(Conditions(ship, Sea(()), period_from_loading(ship))), forecast, ROUTE, START, 9 * KNOT
    )


@pytest.mark.long
def test_the_height_that_the_wind_sea_leaves_is_planned_as_the_worst_swell(tmp_path):
    as_wind_sea = passage(tmp_path, height=5, period=7, direction=90).steps[0]
    worst = with_worst_swell(passage(tmp_path, height=5, wind_period=7, wind_direction=90))
    step = worst.steps[0]
    swell, wind_sea = step.forecast.sea.systems
    assert (swell.hs, wind_sea.hs, wind_sea.tp) == (4.6, 1.96, 7)  # 0.04 × 7², and the rest of 5 m.
    assert level_of(as_wind_sea.as_forecast) < level_of(step.as_forecast) == Level.DANGER
    plan = plan_passage(worst, Wishes(in_port=True), advised=False)
    assert plan.danger_h == plan.best.danger_h > 0 and not plan.ways_out


@pytest.mark.long
def test_the_plan_says_what_it_assumed_and_used_and_the_bridge_does_not_take_it_for_the_sea(tmp_path):
    plan = plan_passage(with_worst_swell(passage(tmp_path, height=1.25, wind_period=5, wind_direction=90)))
    assert [each.hs_m for each in plan.note_facts if isinstance(each, SwellAssumed)] == [0.75]
    notes = " ".join(plan.notes)
    assert "does not describe the swell" in notes and "whole sea swh; wind sea mpww, mdww" in notes
    outlook = Outlook()
    outlook.enter(SetOutlook(plan=plan))
    outlook.review(START, Position(44, 170))
    assert outlook.plan and outlook.sea is None


def test_a_wind_sea_that_explains_the_whole_height_leaves_no_swell(tmp_path):
    step = with_worst_swell(passage(tmp_path, height=2, wind_period=8, wind_direction=90)).steps[0]
    assert [(each.hs, each.tp) for each in step.forecast.sea.systems] == [(2, 8)]
