import math
from dataclasses import replace

import pytest

from onboard.estimate.sea.height_check import HeightRatio
from onboard.estimate.sea.wiring_check import Fault, Verdict
from onboard.ship.roll.damping import MeasuredDamping
from onboard.units import KNOT
from tests.bridge import START
from tests.rules.rig import GENTLE, SLIGHT, Rig, parametric, rolling
from tests.ships import CONTAINER_SHIP, TRAWLER


def found(*faults, share=0.6, ruled_out=()):
    return Verdict(faults, frozenset(ruled_out), None, share)


def test_a_fault_is_believed_when_found_twice_and_until_it_is_ruled_out(physics):
    physics.wiring = found(Fault.HEAVE_SIGN, Fault.PITCH_SIGN)
    rig = Rig(SLIGHT)
    rig.sail(300)
    assert "sensor-suspect" not in rig.alerts
    rig.sail(330)
    alert = rig.alerts["sensor-suspect"]
    assert alert.priority == "warning"
    assert alert.text.index('heave_sign = -1 under the [[source]] "mru"') < alert.text.index(
        "pitch_sign = -1"
    )
    physics.wiring = found()
    rig.restart()
    rig.sail(300)
    assert "sensor-suspect" in rig.alerts
    physics.wiring = found(ruled_out=Fault)
    rig.sail(960)
    assert "sensor-suspect" not in rig.alerts


def test_a_plain_fault_is_believed_at_once(physics):
    physics.wiring = found(Fault.RADIANS, share=0.1)
    rig = Rig(SLIGHT)
    rig.sail(330)
    assert 'angle_unit = "rad"' in rig.alerts["sensor-suspect"].text


def test_heave_in_centimetres_is_told_by_its_size():
    rig = Rig(SLIGHT, motion=lambda t: replace(GENTLE(t), heave=100 * GENTLE(t).heave))
    rig.sail(90)
    assert 'heave_unit = "cm"' in rig.alerts["sensor-suspect"].text
    assert "acceleration-high" not in rig.alerts


@pytest.mark.parametrize(("degrees", "suspect"), [(7, True), (2, False)])
def test_a_pitch_that_no_sea_could_give_her_is_suspect(degrees, suspect):
    rig = Rig(SLIGHT, motion=lambda t: replace(GENTLE(t), pitch=math.radians(degrees) * math.sin(t / 2)))
    rig.sail(60)
    assert ("sensor-suspect" in rig.alerts) == suspect


@pytest.mark.parametrize(
    ("radar", "mend"), [(110, 'wave_direction = "towards"'), (185, 'wave_reference = "bow"'), (320, None)]
)
def test_a_radar_against_her_motions_is_named_and_the_worse_sea_is_charted(physics, radar, mend):
    physics.sea = (6, 14, 290)
    rig = Rig(radar=(6, 14, radar))
    snapshot = rig.sail(700)
    assert snapshot.own.level == "danger"
    assert mend in rig.alerts["sensor-suspect"].text if mend else "sensor-suspect" not in rig.alerts


def test_a_radar_whose_waves_turn_with_her_measures_from_the_bow():
    rig = Rig(radar=(2, 9, 180))
    rig.sail(120)
    rig.sail(150, heading=150, radar=(2, 9, 140))
    assert 'wave_reference = "bow"' in rig.alerts["sensor-suspect"].text


@pytest.mark.parametrize(
    ("ratio", "feels_it", "height"),
    [(0.4, True, 2.4), (0.4, False, 6), (0.2, True, 6), (1.5, False, 9), (3, True, 15), (0.85, True, 6)],
)
def test_her_motions_set_the_height_of_waves_that_she_feels(physics, ratio, feels_it, height):
    physics.radar_ratio = HeightRatio(ratio, 0.1, feels_it)
    rig = Rig(radar=(6, 14, 290))
    assert rig.sail(430).sea.hs_m == pytest.approx(height)
    assert ("sea-mismatch" in rig.alerts) == (ratio != 0.85)
    physics.radar_ratio = HeightRatio(1, 0.1, True)
    assert rig.sail(200).sea.hs_m == 6


def test_a_radar_not_yet_borne_out_gives_only_a_caution(physics):
    physics.radar_ratio = HeightRatio(0.6, 0.4, True)
    rig = Rig(radar=(6, 14, 290))
    rig.sail(300)
    assert rig.alerts["roll-risk"].priority == "caution"
    rig.sail(240)
    assert rig.alerts["roll-risk"].priority == "warning"


def test_damping_is_learnt_by_speed_and_kept_through_a_restart(physics):
    physics.period = 27
    rig = Rig(SLIGHT, CONTAINER_SHIP.replace("damping_", "# "))
    for knots, factor, deviation in ((8, 2, 0.3), (8.5, 3, 0.6), (14, 0.5, 0.6), (14.5, 0.7, 0.3)):
        physics.damping = MeasuredDamping(START + rig.second + 1, knots * KNOT, factor, deviation)
        rig.sail(600)
    physics.damping = None
    rig.restart()
    rig.sail(5)
    assert [each.factor for each in rig.voyage.engine.checkpoint().damping] == [2, 0.7]


@pytest.mark.parametrize(("degrees", "list_deg", "scale"), [(9, 0, 1.8), (4, 0, 1), (3, 6, 1), (15, 0, 2)])
def test_a_roll_far_past_the_charts_widens_its_margins(degrees, list_deg, scale):
    rig = Rig(SLIGHT, motion=rolling(degrees, list_deg))
    assert rig.sail(500).motion.roll_scale == 1
    motion = rig.sail(200).motion
    assert motion.roll_scale == pytest.approx(scale, abs=0.07)
    assert rig.voyage.engine.chart.conditions.roll_scale == motion.roll_scale
    assert (motion.largest_roll_deg, motion.predicted_roll_deg) == pytest.approx(
        (degrees + list_deg, 2), abs=0.1
    )
    assert ("chart-understating" in rig.alerts) == (scale > 1)


def test_one_burst_of_roll_does_not_scale_the_whole_chart():
    rig = Rig(SLIGHT)
    rig.sail(560)
    rig.sail(40, motion=rolling(12))
    assert rig.sail(130, motion=GENTLE).motion.roll_scale == 1


def test_an_inclinometer_alone_warns_of_a_roll_that_builds_at_her_period(physics):
    physics.period = 27
    rig = Rig(motion=lambda t: replace(GENTLE(t), pitch=None, heave=None))
    rig.sail(400)
    growing = parametric(25)
    rig.set(motion=lambda t: replace(growing(t - 400), pitch=None, heave=None))
    while "roll-growing" not in rig.alerts and rig.second < 700:
        rig.sail(5)
    assert math.exp((rig.second - 400) / 55) < 20


def test_a_damping_that_has_changed_replaces_all_the_older_ones(physics):
    rig = Rig(SLIGHT, TRAWLER.replace("damping_", "# "))
    for knots, factor, deviation in ((8, 5, 0.3), (5, 6, 0.3), (5, 1.2, 0.6)):
        physics.damping = MeasuredDamping(START + rig.second + 1, knots * KNOT, factor, deviation)
        rig.sail(310)
    assert [each.factor for each in rig.voyage.engine.checkpoint().damping] == [1.2]
