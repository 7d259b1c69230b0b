import math

import numpy as np
import pytest

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.hazards.base import Conditions, chart_grid
from onboard.hazards.class_method import parametric_guidance
from onboard.review.charts.class_chart import class_chart
from onboard.waves.sea import Sea, WaveSystem
from tests.ships import container_ship


@pytest.mark.long
def test_the_chart_for_all_periods_holds_each_periods_danger_and_is_worst_astern_of_a_tender_ship():
    ship = container_ship()
    chart = class_chart(ship, 4.5)
    exact, allowing = (np.array(view.level) == "danger" for view in (chart.exact, chart.allowing))
    for tp in (9.3, 12.1, 16.7):
        sea = Sea((WaveSystem(4.5, tp, 0.0, gamma=1, spread=2),))
        one = parametric_guidance.assess(Conditions(ship, sea, period_from_loading(ship)), chart_grid(ship))
        danger = one.value >= 1.1 * math.degrees(ship.roll_limit)
        assert danger.any() and exact[danger].all()
    assert allowing[exact].all() and allowing.sum() > exact.sum()
    # ClassNK's figure 6: at GM 1.5 m the danger is in following and quartering seas, and none is abeam.
    assert exact[12:25].sum() > 3 * exact[[*range(30, 36), *range(7)]].sum() and not exact[9].any()
