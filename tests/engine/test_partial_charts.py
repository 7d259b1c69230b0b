"""With her real hazards, a chart that is worked out in parts agrees with the whole chart."""

import numpy as np
import pytest

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.ship.ship_file import checked_ship
from onboard.hazards.base import Conditions, Level
from onboard.hazards.chart import compute_chart, widened
from onboard.service.playback.replay import Replay
from onboard.service.playback.replay_input import simulated_input
from onboard.simulate.scenarios import SCENARIOS
from onboard.waves.notation import parse_sea
from tests.advice.charts import course
from tests.bridge import START
from tests.whole_charts import assert_same_as_with_whole_charts

pytestmark = pytest.mark.long


@pytest.mark.parametrize(
    ("name", "hs", "depth"), [("container", 6, 25), ("fishing", 3, None), ("fast-craft", 1, None)]
)
def test_each_part_agrees_with_the_whole_and_the_rest_is_unknown(name, hs, depth):
    _, ship = checked_ship(SCENARIOS[name].ship)
    sea = parse_sea([f"hs={hs},tp={4 + hs * 1.5},from=290"]).in_depth(depth)
    conditions = Conditions(ship, sea, period_from_loading(ship))
    whole, chart = compute_chart(conditions), compute_chart(conditions, around=[course(0, 0)])
    chart = widened(chart, chart.grid.cells_of([course(110, 9), course(200, 4)]))
    known = ~chart.missing
    assert known[35, 1] and known[11, 9] and not known[9].any()
    assert (chart.level[~known] == Level.UNKNOWN).all()
    for part, expected in zip(chart.layers, whole.layers, strict=True):
        assert (part.map.level == expected.map.level)[known].all()
        for figure in ("value", "severity", "expected_harms"):
            found, wanted = (getattr(each.map, figure)[known] for each in (part, expected))
            np.testing.assert_allclose(found, wanted, rtol=1e-6, atol=1e-12, err_msg=part.hazard.name)


def test_the_container_demo_is_told_the_same_before_and_after_her_order():
    seen = assert_same_as_with_whole_charts(lambda: Replay(simulated_input(SCENARIOS["container"], START, 8)))
    told = {(snapshot.advice.action, is_partial) for snapshot, is_partial in seen if snapshot.advice}
    assert told == {("hold", True), ("change", False)}
