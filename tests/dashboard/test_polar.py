import math
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from onboard.dashboard.palette import PALETTES
from onboard.dashboard.polar import Overlay, polar_lines, polar_text
from onboard.snapshot import IntentionView, WaveSystemView
from tests.dashboard.bridge import chart

DUSK = PALETTES[0]

CLEAR = chart(lambda *_: "clear")
CENTRE = (30, 12)


def places(levels, overlay, signs):
    """Where the signs are, in columns right of the centre and rows above it."""
    lines = polar_lines(levels, overlay, DUSK, 61, 25)
    return [
        (x - CENTRE[0], CENTRE[1] - y)
        for y, line in enumerate(lines)
        for x, sign in enumerate(line.plain)
        if sign in signs
    ]


def test_danger_on_easterly_headings_is_drawn_to_the_right():
    east = chart(lambda heading, _: "danger" if 70 <= heading <= 110 else "clear")
    found = places(east, Overlay(), "█▀▄")
    assert found
    assert all(x > abs(y) for x, y in found)


def test_the_chart_is_as_wide_as_it_is_high():
    xs, ys = zip(*places(chart(lambda *_: "danger"), Overlay(), "█▀▄"), strict=True)
    assert max(xs) - min(xs) == pytest.approx(2 * (max(ys) - min(ys)), abs=3)


@pytest.mark.parametrize(("heading", "speed"), [(100, 0), (40, 3), (130, 12), (250, 24)])
def test_a_single_dangerous_cell_shows_on_the_smallest_chart(heading, speed):
    speck = chart(lambda *cell: "danger" if cell == (heading, speed) else "clear")
    assert set("█▀▄") & set("".join(line.plain for line in polar_lines(speck, Overlay(), DUSK, 35, 13)))


def test_each_level_has_its_own_sign_and_clear_has_none():
    assert not places(CLEAR, Overlay(), "█▀▄▒?")
    assert len(places(chart(lambda *_: "unknown"), Overlay(), "?")) > 500
    assert len(places(chart(lambda *_: "caution"), Overlay(), "▒")) > 500


def test_a_barred_sector_across_north_and_the_speed_cap_are_marked_but_never_hide_danger():
    sector, cap = IntentionView(barred_deg=[(330, 30)]), IntentionView(speed_cap_kn=18)
    barred, capped = (places(CLEAR, Overlay(intention=each), "×") for each in (sector, cap))
    assert barred
    assert all(abs(x) <= 1.2 * y for x, y in barred)
    assert min(math.hypot(x, 2 * y) for x, y in capped) == pytest.approx(
        22.5 * (0.16 + 0.84 * 18 / 24), abs=0.5
    )
    assert not places(chart(lambda *_: "danger"), Overlay(intention=sector), "×")


def test_head_up_puts_the_ship_above_the_centre_and_a_starboard_turn_to_its_right():
    overlay = Overlay(ship=(200, 12), advice=(290, 12), head_up=True)
    [(ship_x, ship_y)], [(advice_x, advice_y)] = places(CLEAR, overlay, "●"), places(CLEAR, overlay, "★")
    assert ship_x == advice_y == 0
    assert advice_x == pytest.approx(2 * ship_y, abs=1)
    assert ship_y > 0


@pytest.mark.parametrize(
    ("from_deg", "arrow", "side"), [(0, "↓", (0, 1)), (90, "←", (1, 0)), (225, "↗", (-1, -1))]
)
def test_waves_point_inward_from_where_they_come(from_deg, arrow, side):
    [(x, y)] = places(CLEAR, Overlay([WaveSystemView(hs_m=4, tp_s=9, from_deg=from_deg)]), arrow)
    assert x * side[0] + 2 * y * side[1] > 22


@given(st.integers(20, 200), st.integers(8, 60))
def test_the_printed_chart_keeps_within_its_size_and_has_a_legend(width, height):
    text = polar_text(CLEAR, [WaveSystemView(hs_m=4, tp_s=9, from_deg=80)], width + 10, height).plain
    assert len(text.split("\n")) <= height
    assert max(map(len, text.split("\n"))) <= width + 10
    assert "█ danger" in text


def test_printing_a_chart_does_not_load_textual():
    code = "import sys, onboard.dashboard.polar; sys.exit('textual' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
