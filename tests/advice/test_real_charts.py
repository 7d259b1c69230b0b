"""Orders on charts with every real hazard, through the public interface."""

from pathlib import Path

import pytest

from onboard import api

SHIPS = Path(__file__).parents[2] / "config" / "ships"
SWELL = api.Sea(hs_m=6.5, tp_s=14, from_deg=280)


@pytest.fixture(scope="module")
def container():
    return api.load_ship(SHIPS / "container.toml").with_loading(gm_m=1.5)


def test_a_large_order_for_a_roll_period_in_doubt_says_what_would_settle_it(container):
    ask = {"heading_deg": 100, "speed_kn": 18, "caution": "high"}
    in_doubt = api.advice(container, SWELL, **ask)
    measured = api.advice(container, SWELL, roll_period_s=container.roll_period_s, **ask)
    assert (in_doubt.action, "Measure it" in in_doubt.reason) == ("change", True)
    assert (measured.here.chance < in_doubt.here.chance, "Measure it" in measured.reason) == (True, False)


def test_advice_by_speed_alone_keeps_her_heading(container):
    advice = api.advice(container, SWELL, heading_deg=100, speed_kn=8, speed_only=True)
    assert (advice.heading_deg, advice.there.chance < advice.here.chance) == (100, True)


@pytest.mark.parametrize(
    ("wrong", "named"),
    [
        ({"caution": "great"}, "caution is 'great'"),
        ({"speed_kn": 90}, "speed_kn is 90"),
        ({"roll_period_s": 1}, "roll_period_s is 1"),
    ],
)
def test_a_wrong_argument_is_named(container, wrong, named):
    with pytest.raises(api.InputError, match=named):
        api.advice(container, SWELL, **{"heading_deg": 100, "speed_kn": 8} | wrong)


@pytest.mark.parametrize("hs", [1.1, 1.5])
def test_a_ferry_that_heads_into_the_sea_is_slowed_on_her_course_and_comfort_is_no_danger(hs):
    ferry, sea = api.load_ship(SHIPS / "fast-craft.toml"), api.Sea(hs_m=hs, tp_s=5.8, from_deg=0)
    advice = api.advice(ferry, sea, heading_deg=0, speed_kn=26)
    assert (advice.heading_deg, advice.speed_kn < 20) == (0, True)
    sideways = api.chart(ferry, sea).hazards["lateral_acceleration"]
    assert {level for row in sideways.level for level in row} <= {"clear", "caution"}
    assert max(map(max, sideways.value)) > sideways.limit
