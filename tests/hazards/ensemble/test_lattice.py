from dataclasses import replace

import numpy as np
import pytest

from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.hazards import roll
from onboard.hazards.base import Conditions, Level, chart_grid
from onboard.hazards.ensemble import lattice
from onboard.waves.notation import parse_sea
from tests.ships import container_ship

SHIP = container_ship(knowledge="offsets")
GRID = chart_grid(SHIP)
STORM = Conditions(SHIP, parse_sea(["hs=7,tp=13,from=33"]), NaturalPeriod(33, 31, 35, "measured"))


@pytest.mark.parametrize("seas", [["hs=7,tp=13,from=33"], ["hs=6,tp=13,from=353", "hs=3,tp=8,from=80"]])
def test_a_cell_alone_is_as_in_the_whole_chart(seas):
    conditions = replace(STORM, sea=parse_sea(seas))
    whole = roll.assess(conditions, GRID)
    for row, column in ((0, 0), (35, 3), (17, 7), (21, 8), (20, -1)):
        alone = roll.assess(conditions, GRID.part([row], [column]))
        assert (alone.chance.item(), alone.value.item()) == pytest.approx(
            (whole.chance[row, column], whole.value[row, column])
        )


def test_reading_between_nodes_hides_no_danger_that_simulating_every_cell_shows(monkeypatch):
    read = roll.assess(STORM, GRID)
    monkeypatch.setattr(lattice, "HEADING_STEPS", ())
    monkeypatch.setattr(lattice, "SPEED_STEP", 0)
    simulated = roll.assess(STORM, GRID)
    assert (simulated.level == Level.DANGER).sum() > 20
    assert simulated.chance[read.level == Level.CLEAR].max() < 0.02
    assert (read.level < simulated.level).mean() < 0.02
    assert np.median(abs(read.value / simulated.value - 1)) < 0.03


def test_a_long_crested_swell_keeps_every_heading():
    swell = parse_sea(["hs=4,tp=14,from=33,spread=60"])
    assert set(np.unique(lattice.heading_axis(swell, GRID.headings).weights)) == {0, 1}
