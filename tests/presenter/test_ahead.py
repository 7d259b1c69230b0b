"""The strip of the next 48 hours. It begins at the snapshot's time, which is hour 0."""

import pytest

from onboard.facts.base import Quoted
from onboard.facts.sea import ForecastOff
from onboard.plan import LoadingView, MapView, PlanView, SpellView, StepView, WayOutView, seconds
from onboard.presenter.ahead import forecast_problems, look_ahead, place_on_map
from onboard.units import HOUR, iso_time
from tests.dashboard.bridge import alert, snapshot

WAY_OUT = WayOutView(
    danger_h=0, caution_h=0, unknown_h=0, arrival="", delay_h=2, kind="speed", change="Slow down.", track=[]
)


def at(hour):
    return iso_time(seconds("2026-01-15T06:20:00Z") + hour * HOUR)


def ahead(levels=None, spells=(), hours=range(-3, 50), parts=48, loading=None, **changes):
    """`levels` gives the hours that are not clear, and `spells` the hours at which each begins and ends."""
    plan = PlanView.model_construct(
        steps=[
            StepView.model_construct(time=at(hour), level_with_error=(levels or {}).get(hour, "clear"))
            for hour in hours
        ],
        spells=[
            SpellView(start=at(start), end=at(end), finding=f"roll {start}", as_forecast=True, worst_step=0)
            for start, end in spells
        ],
        ways_out=[WAY_OUT], distance_nm=500, route="", speed_kn=12, forecast_issued=None, loading=loading,
    )  # fmt: skip
    return look_ahead(snapshot(**{"own": {"level": "clear"}} | changes), plan, parts)


@pytest.mark.parametrize(
    ("levels", "strip"),
    [
        ({-2: "danger"}, ["clear", "clear", "clear", "clear"]),
        ({3: "caution", 15: "danger", 16: "unknown"}, ["caution", "danger", "clear", "clear"]),
        ({26: "unknown", 27: "caution", 47: "danger"}, ["clear", "clear", "unknown", "danger"]),
    ],
)
def test_each_part_of_the_strip_shows_the_worst_of_its_hours(levels, strip):
    assert ahead(levels, parts=4).levels == strip


def test_a_danger_that_began_before_now_is_on_the_strip():
    assert ahead({-0.5: "danger"}, hours=[-0.5, 0.5, 1.5]).levels[:2] == ["danger", "clear"]


def test_the_hours_that_the_plan_does_not_cover_are_not_known_and_the_headline_counts_them():
    shown = ahead(hours=range(6, 36), parts=24)
    assert shown.levels == ["unknown"] * 2 + ["clear"] * 16 + ["unknown"] * 6
    assert "but 16 h of them are NOT KNOWN" in shown.headline
    assert set(ahead(hours=[]).levels) == {"unknown"}


@pytest.mark.parametrize(
    ("spells", "label"),
    [
        ([], None),
        ([(-3, -1)], None),
        ([(-3, 1)], "DANGER NOW"),
        ([(0.5, 2)], "DANGER WITHIN THE HOUR"),
        ([(-3, -1), (7, 9), (20, 22)], "DANGER IN 7 H"),
    ],
)
def test_the_label_counts_down_to_the_first_danger_that_is_not_over(spells, label):
    shown = ahead(spells=spells)
    assert (shown.danger_label, bool(shown.ways_out)) == (label, bool(label))


def test_the_first_spell_is_the_headline_and_the_next_follow_it():
    shown = ahead(spells=[(7, 9), (20, 22)])
    assert "roll 7" in shown.headline.lower()
    assert ["roll 20" in each.lower() for each in shown.later_spells] == [True]


@pytest.mark.parametrize("spells", [[], [(7, 9)]])
def test_a_danger_that_she_is_in_comes_before_a_forecast_that_shows_none_now(spells):
    shown = ahead(spells=spells, own={"level": "danger"})
    assert (shown.levels[:2], shown.danger_label) == (["danger", "clear"], "DANGER NOW")
    assert "in danger now" in shown.headline and len(shown.later_spells) == len(spells)


def test_a_danger_that_was_forecast_keeps_the_forecasts_headline():
    assert "roll 0" in ahead(spells=[(0, 9)], own={"level": "danger"}).headline.lower()


def test_each_reason_to_doubt_the_forecast_is_a_warning():
    unusable = alert("forecast-unusable", "caution", "active", text="The file is cut short.")
    shown = ahead(alerts=[alert(), unusable], notice_facts=[Quoted("No wind."), ForecastOff(3, 6, True)])
    assert (len(shown.warnings), shown.warnings[0]) == (2, unusable["text"])
    assert forecast_problems(None) == []


def test_the_notes_say_which_loading_was_judged():
    loading = LoadingView(
        draught_m=13, gm_m=1.5, roll_period_s=30, is_measured=True, roll_scale=1, acceleration_scale=1
    )
    assert "GM 1.50 m" in ahead(loading=loading).notes[1]


def test_her_place_on_a_map_across_the_date_line():
    view = MapView(time="", north_deg=50, south_deg=40, west_deg=170, east_deg=190, rows=[])
    assert place_on_map(view, StepView.model_construct(latitude_deg=48, longitude_deg=-175)) == (0.2, 0.75)
