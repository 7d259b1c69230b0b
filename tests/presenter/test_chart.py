"""The marks on the chart, and what is said of one cell."""

import pytest

from onboard.presenter.cell import cell_at, level_word
from onboard.presenter.chart import legend_codes, moved, one_hazard, overlay_of, why_not_advised
from onboard.presenter.sea import sea_remarks, waves_words
from onboard.snapshot import ChartView, HazardView, IntentionView
from tests.dashboard.bridge import snapshot

HEADINGS, SPEEDS = [0, 90, 180, 270], [0, 10, 20]


def grid(there, elsewhere):
    """A grid that has its own value at 090° and 20 kn."""
    return [
        [there if (heading, speed) == (90, 20) else elsewhere for speed in SPEEDS] for heading in HEADINGS
    ]


def hazard(level="clear", chance=None, **more):
    usual = {"title": "a hazard", "unit": "deg", "limit": 20, "value": grid(25, 1), "points": {}}
    more |= {"level": grid(level, "clear"), "chance": chance and grid(chance, 0), "notes": ["A note."]}
    return HazardView(**usual | more)


def chart(level="danger", reachable=(), **hazards):
    return ChartView(
        headings_deg=HEADINGS,
        speeds_kn=SPEEDS,
        level=grid(level, "clear"),
        hazards=hazards,
        reachable_speed_kn=reachable,
    )


def cell(shown, alone=None, **changes):
    return cell_at(shown, snapshot(**changes), (100, 18), alone)


def test_a_cell_has_the_charts_level_and_lists_its_worst_hazard_first():
    levels = {"roll": "clear", "slamming": "caution", "green_water": "danger", "high_waves": "unknown"}
    found = cell(chart(**{key: hazard(level) for key, level in levels.items()}))
    assert (found.motion, found.level) == ((90, 20), "danger")
    assert [each.level for each in found.worst_first] == ["danger", "unknown", "caution", "clear"]
    assert [level_word(level) for level in ("clear", "unknown")] == ["clear", "UNKNOWN"]


def test_only_a_clear_hazard_may_be_left_out_and_never_her_roll():
    shown = chart(roll=hazard(), slamming=hazard(), green_water=hazard("caution"))
    assert [each.is_minor for each in cell(shown).hazards] == [False, True, False]
    assert not cell(shown, alone="slamming").hazards[1].is_minor


@pytest.mark.parametrize(("chance", "words"), [(0.001, "Under 1%"), (0.3, "30%"), (0.999, "Over 99%")])
def test_the_chance_of_heavy_roll_is_a_warning_and_is_never_called_nil_or_certain(chance, words):
    found = cell(chart(roll=hazard("caution", chance)))
    assert found.warnings == [f"{words} chance of a roll past 20° in 30 min."]
    assert found.hazards[0].remarks == []


@pytest.mark.parametrize("roll", [hazard("clear", 0.01), hazard("danger")])
def test_there_is_no_warning_of_a_chance_that_is_small_or_not_given(roll):
    assert cell(chart(roll=roll)).warnings == []


@pytest.mark.parametrize(
    ("own", "of_cell", "is_outranked"),
    [("danger", "caution", True), ("danger", "danger", False), ("caution", "caution", False)],
)
def test_a_danger_that_does_not_set_the_cells_level_says_why(own, of_cell, is_outranked):
    assert bool(cell(chart(of_cell, slamming=hazard(own))).hazards[0].remarks) == is_outranked


def test_a_hazard_is_explained_if_it_is_not_clear_or_is_shown_alone():
    def explained(level, alone=None):
        (found,) = cell(chart(slamming=hazard(level, 0.3)), alone).hazards
        return bool(found.remarks), bool(found.notes)

    assert explained("clear") == explained("unknown", alone="roll") == (False, False)
    assert explained("caution") == (True, False)
    assert explained("unknown") == explained("clear", alone="slamming") == (True, True)


def test_each_point_is_shown_against_its_own_limit():
    points = {"bow": grid(0.3, 0), "bridge": grid(0.1, 0), "stern": grid(None, 0)}
    shown = hazard("danger", unit="g", limit=0.15, points=points, point_limits={"bow": 0.2})
    roll, vertical = cell(chart(roll=hazard(), vertical_acceleration=shown)).hazards
    assert vertical.points == {"bow": ("0.30 g", "0.20 g"), "bridge": ("0.10 g", "0.15 g"), "stern": ("", "")}
    assert (roll.figures, vertical.figures.limit) == (("25°", "20°"), "")


@pytest.mark.parametrize(
    ("from_deg", "words"),
    [
        (95, "ahead, 5°"),
        (140, "on the starboard bow, 50°"),
        (0, "on the port beam, 90°"),
        (280, "astern, 170°"),
    ],
)
def test_a_cell_says_where_the_sea_would_be(from_deg, words):
    assert cell(chart(), sea={"from_deg": from_deg}).sea == f"Sea {words} off the bow"


def test_a_direction_that_is_not_known_is_shown_nowhere():
    shown = snapshot(sea={"from_within_deg": 180})
    assert (overlay_of(shown).waves, waves_words(shown.sea)[-6:]) == ([], "from ?")
    assert cell(chart(), sea={"from_within_deg": 180}).sea is cell(chart(), sea=None).sea is None
    assert waves_words(snapshot().sea.systems[0]).endswith("from 280°")


def test_each_system_of_a_crossing_sea_is_marked_and_listed():
    systems = [{"hs_m": 4, "tp_s": 14, "from_deg": 280}, {"hs_m": 3, "tp_s": 8, "from_deg": 10}]
    crossing, estimated = snapshot(sea={"systems": systems}), snapshot(sea={"systems": [], "hs_low_m": 5})
    assert [each.from_deg for each in overlay_of(crossing).waves] == [280, 10]
    assert overlay_of(estimated).waves == [estimated.sea]
    assert [len(sea_remarks(each.sea)) for each in (snapshot(), estimated, crossing)] == [1, 2, 3]


@pytest.mark.parametrize(
    ("motion", "why"),
    [
        ((350, 5), "barred"),
        ((20, 5), "barred"),
        ((30, 12), None),
        ((340, 5), None),
        ((180, 13), "speed cap"),
        ((90, 11), "only 10 kn"),
    ],
)
def test_a_clear_cell_says_why_it_can_never_be_advised(motion, why):
    bounds = IntentionView(speed_cap_kn=12, barred_deg=[(200, 210), (350, 20)])
    words = why_not_advised(chart(reachable=[20, 10, 20, 20]), bounds, motion)
    assert why in words if why else words is None


def test_no_speed_is_out_of_reach_on_the_chart_of_a_release_that_gave_no_such_limit():
    assert why_not_advised(chart(), IntentionView(), (0, 20)) is None


def test_a_cell_above_the_speed_cap_carries_that_warning():
    assert cell(chart(), intention={"speed_cap_kn": 12}).warnings == ["Not advised: above your speed cap."]


def test_the_chart_marks_the_ship_the_order_and_the_other_options():
    marks = overlay_of(snapshot())
    assert (marks.ship, marks.advice, marks.options) == ((100, 7), (100, 16), [(10, 7)])
    assert (
        overlay_of(snapshot(advice={"action": "hold"})).advice
        is overlay_of(snapshot(advice=None)).advice
        is None
    )


@pytest.mark.parametrize("lost", ["heading_deg", "speed_kn"])
def test_she_is_not_marked_where_she_may_not_be(lost):
    marks = overlay_of(snapshot(own={lost: None}, intention={"speed_kn": 9}), head_up=True)
    assert marks.ship is marks.intended is marks.up_deg is None


@pytest.mark.parametrize(
    ("entered", "mark"), [({}, None), ({"heading_deg": 0}, (0, 7)), ({"speed_kn": 12}, (100, 12))]
)
def test_the_half_of_an_intention_that_was_not_entered_is_her_own(entered, mark):
    assert overlay_of(snapshot(intention=entered)).intended == mark


@pytest.mark.parametrize(("heading", "head_up", "up"), [(101, True, 100), (359, True, 0), (101, False, None)])
def test_head_up_does_not_follow_each_yaw(heading, head_up, up):
    assert overlay_of(snapshot(own={"heading_deg": heading}), head_up).up_deg == up


def test_the_legend_explains_the_levels_and_only_the_marks_that_are_drawn():
    plain = legend_codes(chart(reachable=[20] * 4), overlay_of(snapshot(advice=None, sea=None)))
    assert plain == ["danger", "caution", "clear", "ship", "axes"]
    full = legend_codes(
        chart("unknown", [20, 10, 20, 20]), overlay_of(snapshot(intention={"speed_cap_kn": 9}))
    )
    assert set(full) - set(plain) == {"unknown", "advice", "barred", "too_fast", "option", "waves"}


def test_the_cursor_goes_round_the_compass_and_stops_at_the_ends_of_her_speeds():
    assert moved(chart(), (350, 11), turn=-1, faster=1) == (270, 20)
    assert moved(chart(), (270, 20), turn=1, faster=1) == (0, 20)
    assert moved(chart(), (90, 0), faster=-1) == (90, 0)


def test_one_hazard_alone_is_drawn_with_its_own_levels():
    shown = chart(roll=hazard("caution"))
    assert [one_hazard(shown, alone).level[1][2] for alone in ("roll", None)] == ["caution", "danger"]
