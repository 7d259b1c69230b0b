import math

import pytest
from pytest import approx

from onboard.errors import InputError
from onboard.files.ship.ship_file import load_ship
from onboard.ship.stability_data import BookletLevers, PassengerSpace, Surface
from tests.ships import BOX_BARGE, CONTAINER_SHIP, FAST_FERRY, TRAWLER, write_ship

TABLE = "[stability.booklet]\ngm_m = 0.7\ndraught_m = 3.4\n"
TABLE += "heel_deg = [0, 15, 30, 45]\ngz_m = [0, 0.2, 0.4, 0.3]\n"


def stability(folder, text, base=TRAWLER, **keys):
    return load_ship(write_ship(folder, f"{base}\n[stability]\n{text}", **keys)).stability


def test_the_keys_arrive_in_si(tmp_path):
    text = "flooding_angle_deg = 45\ngear_moment_tm = 2\nwindage_area_m2 = 90\nwindage_height_m = 2\n"
    text += "[[stability.passengers]]\ncount = 12\narea_m2 = 20\nbreadth_m = 4\n"
    given = stability(tmp_path, text + TABLE)
    assert (given.flooding_angle, given.gear_moment) == approx((math.pi / 4, 2000))
    assert (given.windage, given.passengers) == (Surface(90, 2), (PassengerSpace(12, 20, 4),))
    assert given.booklet == BookletLevers(0.7, 3.4, tuple(map(math.radians, (15, 30, 45))), (0.2, 0.4, 0.3))


@pytest.mark.parametrize(
    ("base", "text", "keys", "rules"),
    [
        (CONTAINER_SHIP, "", {}, "imo-general imo-weather imo-container form-factor"),
        (FAST_FERRY, "", {}, "japan-passenger"),
        (FAST_FERRY, "", {"kind": "passenger"}, "imo-general imo-passenger"),
        (FAST_FERRY, "", {"kind": "fishing"}, "japan-small-fishing"),
        (FAST_FERRY, "gross_tonnage = 20", {"kind": "fishing"}, "imo-fishing"),
        (TRAWLER, "", {"length_m": 45}, "imo-fishing imo-weather"),
        (TRAWLER, 'rules = ["japan-fishing"]', {}, "japan-fishing"),
    ],
)
def test_her_kind_and_size_choose_the_rules_unless_the_file_does(tmp_path, base, text, keys, rules):
    assert stability(tmp_path, text, base, **keys).rule_sets == tuple(rules.split())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('rules = ["imo-fishng"]', 'Did you mean "imo-fishing"'),
        ("rules = []", "has none that judges her"),
        ('rules = ["japan-small-fishing"]\ngross_tonnage = 25', "ends at 20 GT"),
        ("flooding_angle_deg = 0.7", "at least 2"),
        ("windage_area_m2 = 90", "windage_height_m is missing"),
        ("freeboard_m = 45", r"line 14: stability.freeboard_m is 45"),
        (TABLE.replace(", 0.3]", "]"), "3 values for 4 heels"),
        (TABLE.replace("15, 30", "30, 15"), "must rise"),
        (TABLE.replace("15, 30, 45", "10, 20, 30"), "stops short of 40°"),
        (TABLE.replace("0.2, 0.4, 0.3", "1.0, 2.0, 2.8"), "not KN"),
        (TABLE.replace("3.4", "2.0"), "nearest condition"),
        (TABLE.replace("[0, 15, 30, 45]", "[]").replace("[0, 0.2, 0.4, 0.3]", "[]"), "three heels"),
    ],
)
def test_what_cannot_be_right_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        stability(tmp_path, text)


def test_she_remembers_where_her_offsets_stop(tmp_path):
    assert load_ship(write_ship(tmp_path, BOX_BARGE, depth_m=19)).offsets_top == 16
