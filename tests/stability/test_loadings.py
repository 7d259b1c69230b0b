import math
from dataclasses import replace

import pytest

from onboard import api
from onboard.commands import SetLoading
from onboard.errors import InputError
from onboard.files.ship.ship_file import load_ship
from onboard.presenter.stability import more_catch
from onboard.ship.stability_data import Stability, Surface
from onboard.stability.assess import assess_stability
from onboard.stability.catch import more_in_hold, more_on_deck
from onboard.stability.condition import Condition
from onboard.stability.loading import at_draught, condition_named, in_condition
from onboard.stability.view import stability_view
from tests.bridge import START, json_lines, onboard
from tests.rules.rig import Rig
from tests.ships import TRAWLER, box_barge, write_ship

BOOKLET = (
    TRAWLER
    + """
[stability]
flooding_angle_deg = 60
freeboard_m = 1.6
hold_capacity_t = 50

[[condition]]
name = "Out"
stage = "departure"
draught_m = 3.4
gm_m = 0.7

[[condition]]
name = "Full"
stage = "leaving-grounds"
draught_m = 3.9
gm_m = 0.3
flooding_angle_deg = 44
heel_deg = [0, 15, 30, 45]
gz_m = [0, 0.08, 0.15, 0.1]
"""
)
FULL = SetLoading(condition="Full", draught_m=3.9, gm_m=0.3)


@pytest.fixture
def filed(tmp_path):
    return load_ship(write_ship(tmp_path, BOOKLET))


def test_the_catch_on_a_boxs_deck_is_limited_where_the_closed_form_gives_the_least_gm():
    box = box_barge(stability=Stability(("imo-fishing",), deck_catch_height=17))
    more = more_on_deck(Condition(box, 1.0))

    def gm_with(mass):
        draught = 8 + mass / (1025 * 100 * 20)
        kg = ((4 + 400 / 96 - 1) * 8 + 17 * (draught - 8)) / draught
        return draught / 2 + 400 / (12 * draught) - kg

    assert more.reason == "criterion"
    passing, failing = (
        assess_stability(at_draught(box, 8 + mass / 2_050_000), gm_with(mass)).verdict
        for mass in (more.mass, 1.05 * more.mass)
    )
    assert (passing != "fail", failing) == (True, "fail")
    assert (more.criterion.name, gm_with(more.mass)) == ("GM", pytest.approx(0.35, abs=0.03))


def test_catch_stops_at_the_deepest_draught_and_at_a_full_hold(filed):
    box = box_barge(stability=Stability(("imo-fishing",), hold_height=4, deepest_draught=8.5))
    more = more_in_hold(Condition(box, 1.0))
    assert (more.reason, more.mass) == ("deepest-draught", pytest.approx(1025 * 100 * 20 * 0.5))
    out = in_condition(filed, replace(condition_named(filed, "out"), catch=45_000))
    more = more_in_hold(Condition(out, out.gm))
    assert (more.reason, more.mass) == ("hold-full", 5000)


def test_a_measured_gm_can_lower_the_room_for_catch_but_never_raise_it(filed):
    low, declared, high = (
        stability_view(assess_stability(filed, gm)).more_catch.deck.mass_t for gm in (0.2, 0.7, 1.0)
    )
    assert 0 == low < declared == high


def test_a_display_names_the_loading_that_the_catch_counts_from_and_warns_when_there_is_no_room(filed):
    out = in_condition(filed, condition_named(filed, "1"))
    title, hold, _ = more_catch(stability_view(assess_stability(out, out.gm)))
    assert ("“Out”" in title.rest, hold.label, "size of the hold" in hold.rest) == (True, "≈50 t", True)
    _, hold, deck = more_catch(stability_view(assess_stability(out, 0.2)))
    assert (hold.label, deck.urgency) == ("NONE", "warning")


def test_freeboard_follows_the_draught_and_openings_and_windage_change_only_for_the_worse():
    box = box_barge(stability=Stability(freeboard=5, flooding_angle=math.atan(0.7), windage=Surface(800, 4)))
    deeper, lighter = (at_draught(box, draught).stability for draught in (10, 6))
    assert (deeper.freeboard, math.tan(deeper.flooding_angle)) == (3, pytest.approx(0.5))
    assert (deeper.windage, lighter.flooding_angle) == (Surface(800, 4), math.atan(0.7))
    assert (lighter.freeboard, lighter.windage) == (7, Surface(1000, 5))


@pytest.mark.long
def test_the_command_judges_every_condition_and_names_the_missing_stages(tmp_path):
    path = write_ship(tmp_path, BOOKLET)
    (report,) = json_lines(onboard("stability", "--ship", path, "--condition", "2", "--json"))
    assert (report["condition"], report["freeboard_m"], report["flooding_angle_deg"]) == ("Full", 1.1, 44)
    assert report["gz"][30] == [30, 0.15]
    out, full = report["conditions"]
    assert (out["verdict"], full["verdict"], "GM" in full["failing"]) == ("pass", "fail", True)
    assert full["more_catch"]["hold"]["mass_t"] == 0 < out["more_catch"]["hold"]["mass_t"]
    assert report["stages_missing"] == ["arrival-full", "arrival-light"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"Full"', '"OUT"', r'condition\[2\].name "OUT" is used twice'),
        ("draught_m = 3.9", "draught_m = 39", "her deck is at 5 m"),
        ("gm_m = 0.7\n\n[[", "gm_m = 7\n\n[[", 'condition "Out": GM 7 m'),
        ('"departure"', '"depature"', 'Did you mean "departure"'),
        ("heel_deg = [0, 15, 30, 45]", "", "gz_m has 4 values for 0 heels"),
        ('stage = "departure"', "catch_t = 60", "more than hold_capacity_t"),
    ],
)
def test_a_faulty_condition_is_refused(tmp_path, old, new, words):
    with pytest.raises(InputError, match=words):
        load_ship(write_ship(tmp_path, BOOKLET.replace(old, new)))


def test_a_chosen_condition_lasts_through_a_restart_unless_its_figures_were_edited():
    trawler = Rig(None, BOOKLET)
    trawler.sail(2)
    trawler.voyage.typed_command(START + 2, FULL)
    assert (trawler.restart().ship.condition, trawler.snapshot.ship.draught_m) == ("Full", 3.9)
    trawler.ship = BOOKLET.replace("draught_m = 3.9", "draught_m = 3.8")
    assert trawler.restart().ship.condition is None
    assert "Choose it again" in trawler.alerts["entry-dropped"].text


def test_python_chooses_a_condition_by_name(tmp_path):
    ship = api.load_ship(write_ship(tmp_path, BOOKLET))
    assert ship.conditions == ["Out", "Full"]
    monitor = api.Monitor(ship.with_loading(roll_limit_deg=18).in_condition("full"))
    monitor.feed(START, "$HEHDT,100.0,T")
    assert (monitor.snapshot().ship.condition, monitor.snapshot().motion.roll_limit_deg) == ("Full", 18)
    with pytest.raises(InputError, match='Choose from 1 "Out", 2 "Full"'):
        ship.in_condition("half")
