import re

import pytest
from rich.text import Text

from onboard.dashboard.large_type import large
from onboard.dashboard.palette import PALETTES
from onboard.dashboard.panels import advice, alerts, frame, readings, stability
from onboard.dashboard.panels.layout import fit
from onboard.dashboard.plot import Plot, plot_lines
from onboard.dashboard.scene import Scene
from onboard.files.ship.ship_file import load_ship
from onboard.hazards.chart import HAZARDS
from onboard.simulate.scenarios import SHIPS
from onboard.stability.assess import assess_stability
from onboard.stability.view import stability_view
from onboard.waves.notation import parse_sea
from onboard.words.catalogue import TERMS
from onboard.words.formats import bearing
from tests.dashboard.bridge import ROWS, alert, chart, details, ferry, snapshot

DUSK = PALETTES[0]


def drawn(panel, shown, width, height):
    return "\n".join(line.plain for line in panel(Scene(shown, chart()), width, height))


def in_large_type(words, text):
    return all(row in text for row in large(words, 200, 3))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"action": "change"}, "16 kn  100°"),
        ({"action": "hold"}, "hold"),
        ({"action": "nothing-clear"}, "none clear"),
        (None, "no advice"),
    ],
)
def test_the_advice_is_in_large_type_on_the_smallest_screen(change, words):
    assert in_large_type(words, drawn(advice.order, snapshot(advice=change), 51, 4))


def test_a_large_screen_has_the_whole_order_in_large_type():
    text = drawn(advice.order, snapshot(), 98, 7)
    assert in_large_type("Increase to 16 kn", text)
    assert in_large_type("hold 100°", text)


def test_a_measured_alarm_is_not_shown_as_clear():
    shown = snapshot(own={"level": "clear"}, alerts=[alert("roll-limit", "alarm", "acknowledged")])
    assert in_large_type("alarm", drawn(advice.situation, shown, 31, 4))


def test_a_quiet_passage_has_no_red():
    scene = Scene(snapshot(own={"level": "clear"}, advice={"action": "hold"}, alerts=[]))
    panels = (advice.order, advice.situation, frame.header, alerts.alerts, readings.readings)
    assert not any(DUSK.alarm in line.markup for panel in panels for line in panel(scene, 66, 30))


def test_missing_roll_is_not_shown_as_zero():
    line = drawn(readings.readings, snapshot(motion={"roll_peak_deg": None}), 44, 13).split("\n")[2]
    assert "--° of 20°" in line
    assert "no data" in line


def test_a_declared_period_is_not_shown_as_measured():
    text = drawn(readings.readings, snapshot(roll_period={"source": "loading"}), 44, 13)
    assert "not measured" in text
    assert "32.0 s" not in text


def test_a_small_screen_keeps_the_rows_to_be_closed_and_says_that_there_are_more():
    text = drawn(readings.readings, ferry(), 44, 10)
    assert re.search(r"row 2 +UNSAFE +18 kn", text)
    assert "row 8" not in text
    assert "5 of 8" in text


def test_without_advice_no_seat_is_open():
    text = drawn(readings.readings, ferry().model_copy(update={"advice": None}), 66, 32)
    assert len(re.findall(r"row . +unknown", text)) == len(ROWS)


def test_alerts_that_do_not_fit_point_to_their_screen():
    text = drawn(alerts.alerts, snapshot(alerts=[alert(f"alert-{i}") for i in range(9)]), 80, 3)
    assert text.count("\n") == 2
    assert text.endswith("press 7")


def test_a_line_is_never_cut_inside_a_figure():
    lines = [Text("She rolls as if GM were 0.59 m"), Text("and more")]
    assert fit(lines, 28, 1, "…")[0].plain == "She rolls as if GM were…"


def test_an_alert_does_not_repeat_the_order_that_the_screen_shows():
    shown = snapshot(alerts=[alert(text="Heavy roll of 22°.")])
    assert drawn(alerts.alerts, shown, 160, 3).endswith("press A) Heavy roll of 22°.")


def test_notices_are_only_counted_and_a_failed_sensor_is_named():
    assert "Noted" not in drawn(readings.readings, snapshot(notices=["Noted."] * 30), 66, 40)
    frozen = {"quantity": "heading", "device": "gyro", "age_s": 1, "state": "frozen", "in_use": False}
    assert "heading FROZEN" in drawn(readings.readings, snapshot(sensors=[frozen]), 44, 10)


def test_the_stability_screen_gives_the_verdict_of_a_real_report():
    ship = load_ship(SHIPS / "fishing.toml")
    report = stability_view(assess_stability(ship, 0.2))
    scene = Scene(snapshot(), details=details().model_copy(update={"stability": report}))
    text = "\n".join(line.plain for line in stability.stability(scene, 79, 0))
    assert text.startswith(" FAILS")
    assert re.search(r"GM +≥0.350 +0.200 m +FAIL", text)
    assert "capsize adrift is not known" in text


def stability_screen(demo, gm, sea=None):
    report = stability_view(assess_stability(load_ship(SHIPS / f"{demo}.toml"), gm), sea and parse_sea([sea]))
    scene = Scene(snapshot(), details=details().model_copy(update={"stability": report}))
    return "\n".join(line.plain for line in stability.stability(scene, 300, 0))


@pytest.mark.parametrize(
    ("gm", "doubt"), [(0.8, "does not prove safety"), (0.2, "DO NOT rely on this figure")]
)
def test_a_small_chance_of_capsize_is_never_given_bare(gm, doubt):
    text = stability_screen("fishing", gm, "hs=3,tp=8,from=0")
    assert re.search(f"3.0 m sea, the chance of capsize within an hour is under 1 in 10,000.*{doubt}", text)


def test_a_criterion_that_cannot_be_judged_says_what_it_needs():
    assert re.search(
        r"Area to 40°.*unknown *\n +needs flooding_angle_deg", stability_screen("container", 1.5)
    )


@pytest.mark.parametrize(
    ("name", "word"), [("gm-low", "LOW GM"), ("gm-falling", "GM FALL"), ("list-growing", "LISTING")]
)
def test_the_large_word_is_not_clear_while_her_stability_is_warned_of(name, word):
    scene = Scene(snapshot(own={"level": "clear"}, alerts=[alert(name, priority="warning")]))
    shown = "\n".join(line.plain for line in advice.situation(scene, 31, 4))
    assert all(row.strip() in shown for row in large(word, 29, 3))


def test_a_graph_keeps_a_lone_peak_and_does_not_draw_a_gap_as_zero():
    values = [1.0] * 100 + [None] * 100
    values[37] = 10
    lines = [line.plain for line in plot_lines(Plot(Text(), values, {}), DUSK, 26, 6)]
    assert lines[1].count("█") == 1
    assert lines[4].endswith("?" * 10)


def test_a_heading_just_short_of_north_reads_000():
    assert bearing(359.7) == "000°"


def test_hold_is_not_drawn_as_clear_while_her_level_is_unknown():
    def styles(level, advised):
        scene = Scene(snapshot(own={"level": level}, advice=advised), chart())
        return [(line.style, line.spans) for line in advice.order(scene, 51, 4)][1]

    hold = {"action": "hold"}
    assert styles("clear", hold) != styles("unknown", hold) == styles("unknown", None)


@pytest.mark.parametrize("page", ["chart", "ahead", "help"])
def test_the_row_of_screens_is_whole_on_the_smallest_screen(page):
    assert frame.tabs(Scene(), page, 80).plain.endswith("Watch")


def test_an_alternative_too_long_for_its_line_keeps_its_warning():
    shown = snapshot()
    risky = shown.advice.options[1].model_copy(
        update={"order": "Starboard to 160°, hold 12 kn (DANGER there)"}
    )
    shown = shown.model_copy(update={"advice": shown.advice.model_copy(update={"options": [risky]})})
    lines = [line.plain for line in advice.alternatives(shown, DUSK, 44)]
    assert risky.order in " ".join(" ".join(lines).replace("0.0 kn", "").split())
    assert max(map(len, lines)) <= 44


@pytest.mark.parametrize("crosses", [True, False])
def test_an_alternative_is_labelled_if_the_way_to_it_crosses_danger(crosses):
    shown = snapshot()
    option = shown.advice.options[1].model_copy(update={"crosses_danger": crosses})
    shown = shown.model_copy(update={"advice": shown.advice.model_copy(update={"options": [option]})})
    assert ("crosses danger" in advice.alternatives(shown, DUSK, 44)[-1].plain) == crosses


def test_every_hazards_name_fits_its_column_on_the_chart_screen():
    names = (TERMS["hazard_label"].get(each.name) or TERMS["hazard"][each.name] for each in HAZARDS)
    assert [name for name in names if len(name) > 19] == []
