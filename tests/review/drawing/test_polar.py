import math

import pytest
from matplotlib.path import Path

from onboard.review.drawing import polar
from onboard.snapshot import ChartView, WaveSystemView


def chart(cells):
    headings, speeds = range(0, 360, 10), range(4, 21)
    level = [[cells.get((heading, speed), "clear") for speed in speeds] for heading in headings]
    return ChartView(headings_deg=list(headings), speeds_kn=list(speeds), level=level, hazards={})


def test_east_is_right_north_is_up_and_each_level_covers_its_own_cell_only():
    cells = {(90, 12): "danger", (0, 20): "caution", (180, 4): "unknown"}
    drawn = dict(polar.shapes(chart(cells), polar.Marks()))
    spots = {"danger": ((1 + polar.HUB) / 2, 0), "caution": (0, -0.99), "unknown": (0, polar.HUB + 0.01)}
    for level, spot in spots.items():
        (outline,) = drawn[level]
        assert Path(outline).contains_point(spot)
        assert max(math.dist(corner, spot) for corner in outline) < 0.1


def test_the_ship_points_along_her_heading_and_the_waves_run_in_from_where_they_come():
    marks = polar.Marks([WaveSystemView(hs_m=5, tp_s=12, from_deg=270)], ship=(90, 30))
    drawn = dict(polar.shapes(chart({}), marks))
    ((bow, *hull),), ((tip, *arrow),) = drawn["ship"], drawn["waves"]
    assert bow == pytest.approx((1.07, 0), abs=0.01) and all(x < bow[0] for x, _ in hull)
    assert tip[0] < -1 and all(x < tip[0] for x, _ in arrow)


def test_levels_are_told_apart_without_colour():
    def look(ink):
        return ink.hatch, sum(bytes.fromhex(ink.fill[1:])) < 380

    assert len({look(polar.INKS[level]) for level in ("danger", "caution", "unknown", "clear")}) == 4
