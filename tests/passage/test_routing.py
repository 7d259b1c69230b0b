import math
from dataclasses import replace

import numpy as np
import pytest

from onboard.facts.passage import ArrivalMissed, PlanNote
from onboard.files.routes.barred_areas import barred_area
from onboard.files.routes.land import read_coast
from onboard.files.routes.route_export import route_bytes
from onboard.files.routes.route_file import load_route
from onboard.passage.forecast import CurrentArea
from onboard.passage.route import Place
from onboard.passage.routing.router import Router, Wishes
from onboard.plan import seconds
from onboard.simulate.weather import Storm
from onboard.units import HOUR, KNOT, NAUTICAL_MILE
from onboard.waves.sea import WaveSystem
from onboard.words.plans import way_out_words
from tests.bridge import START
from tests.passage.storms import RESONANCE, in_the_sea, passage, standing_storm
from tests.worded import plan_passage

pytestmark = pytest.mark.long
ACROSS = (44, 175), (44, -175)
STORM, FINE = standing_storm(44.2, 180), replace(standing_storm(44, 180), sea=WaveSystem(1.5, 9, 0))


def planned(sailed, **wishes):
    return plan_passage(sailed, Wishes(**wishes), advised=False)


@pytest.fixture(scope="module")
def plan():
    return planned(passage(STORM, *ACROSS))


def test_she_goes_round_a_storm_on_the_date_line_with_few_turns_and_is_told_the_price(plan):
    best, way = plan.best, plan.ways_out[0]
    assert (plan.danger_h > 5, best.danger_h, way.kind, way.is_best) == (True, 0, "course", True)
    assert max(step.latitude_deg for step in best.steps) == 44
    assert 3 <= len(best.waypoints) <= 6
    assert (best.steps[-1].latitude_deg, best.steps[-1].longitude_deg) == (44, -175)
    assert best.delay_h == pytest.approx((seconds(best.arrival) - seconds(plan.arrival)) / HOUR, abs=0.06)
    assert way.extra_nm == pytest.approx(best.distance_nm - plan.distance_nm, abs=0.11)
    assert "to starboard of the route" in way.change


@pytest.mark.parametrize("suffix", [".rtz", ".gpx"])
def test_the_route_file_reads_back_with_its_speeds_and_its_warning(plan, tmp_path, suffix):
    path = tmp_path / f"best{suffix}"
    path.write_bytes(route_bytes(plan.model_copy(update={"route": "<A & \x01B>"}), suffix))
    route = load_route(path)
    assert route.length / NAUTICAL_MILE == pytest.approx(plan.best.distance_nm, abs=0.1)
    assert route.name.startswith("<A & B>")
    assert "Not checked for depths or traffic" in path.read_text()
    assert path.read_text().count("speed=") == len(route.legs)


def test_a_great_circle_stays_one_in_gpx(tmp_path):
    sailed = passage(FINE, (50, 170), (50, -170))
    start, end = sailed.route.waypoints
    route = replace(sailed.route, waypoints=(start, replace(end, by_great_circle=True)))
    (tmp_path / "r.gpx").write_bytes(route_bytes(planned(replace(sailed, route=route)), ".gpx"))
    assert load_route(tmp_path / "r.gpx").nearest(route.at(route.length / 2).place)[1] < 0.3 * NAUTICAL_MILE


def test_on_a_fine_day_the_route_is_unchanged():
    plan = planned(passage(FINE, (44, 175), (46, 180), (44, -175)), in_port=True)
    assert (plan.best.steps, plan.best.fuel_ratio, plan.ways_out) == (plan.steps, 1, [])


def test_speed_alone_takes_her_out_of_a_resonance_unless_he_caps_it():
    wide = standing_storm(44, 180, 90)
    free, capped = (
        Router(passage(wide, *ACROSS, harm=RESONANCE, knots=10, speed_cap=cap), Wishes()).best
        for cap in (math.inf, 12 * KNOT)
    )
    assert max(free.passage.leg_speeds) > 14 * KNOT
    assert max(capped.passage.leg_speeds) <= 12 * KNOT


def test_she_waits_for_a_storm_over_the_port_only_if_she_has_not_sailed():
    passing = passage(replace(standing_storm(44, 175, 120), speed_kn=25, course_deg=0), (44, 175), (44, 178))
    assert Router(passing, Wishes()).best.passage.depart == START
    waited = Router(passing, Wishes(in_port=True)).best
    assert (waited.passage.depart > START, waited.danger_h) == (True, 0)


def test_she_keeps_out_of_a_barred_area_even_if_the_route_as_given_enters_it():
    plan = planned(passage(FINE, *ACROSS), barred=[barred_area("--avoid", "43.5,179,44.3,-179")])
    inside = [s for s in plan.best.steps if 43.5 < s.latitude_deg < 44.3 and abs(s.longitude_deg) > 179]
    assert (inside, plan.note_facts[0]) == ([], PlanNote.ROUTE_BARRED)
    plan = planned(passage(FINE, *ACROSS), barred=[barred_area("--avoid", "43,-176,45,-174")])
    assert plan.note_facts[0] == PlanNote.NO_WAY_ROUND_BARRED


@pytest.mark.parametrize(("storm", "hours"), [(STORM, 28), (STORM, 40), (FINE, 50)])
def test_she_arrives_at_the_time_that_was_asked_for(storm, hours):
    best = Router(passage(storm, *ACROSS), Wishes(arrive=START + hours * HOUR)).best
    assert -360 <= best.passage.arrival - (START + hours * HOUR) <= 0
    assert best.danger_h == 0


def test_a_time_that_she_cannot_make_is_said_with_the_hours_that_she_is_late():
    plan = planned(passage(FINE, *ACROSS, speed_cap=16 * KNOT), arrive=START + 20 * HOUR)
    assert plan.best.late_h == pytest.approx(plan.distance_nm / 16 - 20, abs=0.06)
    assert isinstance(plan.note_facts[0], ArrivalMissed)


def test_nothing_is_gained_by_hiding_beyond_the_forecast():
    """The storm is too wide to go round, and she could wait or dawdle until the forecast ends."""
    plan = planned(passage(standing_storm(44, 179, 900), (44, 175), (44, -178), days=1), in_port=True)
    assert (plan.unknown_h, plan.best.unknown_h) == (0, 0)
    assert all(way.unknown_h == 0 for way in plan.ways_out)


def test_hours_beyond_the_forecast_are_said_with_each_way_out():
    plan = planned(passage(STORM, (44, 175), (44, -165), days=2))
    assert plan.best.danger_h == 0 < plan.best.unknown_h
    assert f"{plan.best.unknown_h:g} h are NOT KNOWN" in way_out_words(plan.recommended)


def test_the_router_sees_a_resonance_that_comes_and_goes_within_six_hours():
    sailed = passage(Storm(Place(44, 180), 0, 90, 0, 9000, WaveSystem(4, 10, 0)), (44, 175), (44, 177))
    sailed.forecast.areas[0].frames[1].waves[..., 1] = 15
    judge = type(sailed.judge)(
        sailed.judge.conditions, [in_the_sea(lambda sea, *_: 1.5 * (sea.peak.tp > 13))]
    )
    assert Router(replace(sailed, judge=judge), Wishes()).judged[3].level.label == "danger"


def test_a_current_changes_her_time_and_her_heading_as_the_triangle_of_velocities_says():
    sailed = passage(FINE, *ACROSS, knots=10)
    velocity = np.full((2, 2, 2, 2), (2 * KNOT, 6 * KNOT), np.float32)
    current = CurrentArea([30, 60], [170, 200], 30, [START, START + 24 * HOUR], velocity)
    first = replace(sailed, forecast=replace(sailed.forecast, currents=[current])).steps[0]
    assert first.over_ground / KNOT == pytest.approx(8 + 2)
    assert math.degrees(first.heading) == pytest.approx(90 + 36.9, abs=0.06)


@pytest.mark.parametrize(
    ("storm", "places", "known_land"),
    [
        (standing_storm(39.8, -10.2, 35), [(43.6, -9.9), (36.6, -9.9)], Place(39.36, -9.41)),
        (standing_storm(50.4, 179.5, 60), [(51.0, 172), (51.0, -172)], Place(51.38, 179.25)),
        (standing_storm(-20.2, 180, 45), [(-19.9, 175), (-19.7, -175.6)], Place(-19.16, 179.75)),
    ],
    ids=["off Portugal", "the Aleutians", "Fiji, on the date line"],
)
def test_no_new_leg_comes_near_land(storm, places, known_land):
    """The side that is away from the storm's centre is toward the land, and without a coast she takes it."""
    sailed = passage(storm, *places)
    coast = read_coast(sailed.route.outline)
    assert coast.is_near(np.array(known_land), 2 * NAUTICAL_MILE)
    land = (np.argwhere(coast.land) + 0.5) * coast.cell_deg * (-1, 1) + (coast.north, coast.west)

    def nearest_land_nm(wishes):
        route = Router(sailed, wishes).best.passage.route
        fixes = (route.at(at) for at in np.arange(0, route.length, 2 * NAUTICAL_MILE))
        new = [fix.place for fix in fixes if route.waypoints[fix.leg].is_off_route]
        near = land[(np.abs((land - storm.centre + 180) % 360 - 180) < (4, 9)).all(axis=1)]
        gaps = (
            ((near - place + 180) % 360 - 180) * (1, math.cos(math.radians(place.latitude))) for place in new
        )
        return min(60 * np.hypot(*gap.T).min() for gap in gaps)

    assert nearest_land_nm(Wishes()) < 12 <= nearest_land_nm(Wishes(read_coast=lambda near: coast))
