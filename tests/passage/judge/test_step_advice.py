"""The order that a plan gives for each step."""

import math

import numpy as np
import pytest

from onboard.facts.advice import RisksNotKnown, Situation
from onboard.passage.sailing import verdicts
from onboard.passage.step_advice import StepAdviser
from onboard.units import KNOT
from tests.advice.charts import hazard, told
from tests.passage.judge.voyages import NO_SEA, judge, voyage

STEADY = (3, 10, 270)


def advised(severity, sea=STEADY, legs=((90, 12, 0.5),), **intention):
    passage = voyage(judge(severity, **intention), sea, legs)
    adviser = StepAdviser(passage.judge)
    return [adviser.advise(each.in_full()) for each in verdicts(passage.steps)]


def below(knots, severity=1.5):
    return lambda sea, h, v: severity * (v < knots)


def test_with_no_forecast_there_is_no_advice():
    assert advised(below(0), NO_SEA) == [None, None]


def test_in_clear_water_she_holds_on():
    advice = advised(below(0))[0]
    assert (told(advice), advice.reason_facts) == (("hold", 90, 12), [Situation.CLEAR])


@pytest.mark.parametrize(
    ("as_forecast", "with_error", "action", "is_in_doubt"),
    [
        (0, 0.99, "hold", True),
        (0.62, 0.62, "hold", False),
        (0.99, 0.99, "change", False),
        (0, 1.5, "change", False),
    ],
)
def test_she_is_given_an_order_for_a_danger_or_for_a_grave_caution_as_forecast(
    as_forecast, with_error, action, is_in_doubt
):
    advice = advised(lambda sea, h, v: (with_error if sea.uncertainty.hs else as_forecast) * (v < 14))[0]
    assert (advice.action, Situation.FORECAST_MAY_BE_WRONG in advice.reason_facts) == (action, is_in_doubt)


def test_the_order_keeps_to_the_masters_bounds_but_not_to_his_course_of_today():
    advice = advised(lambda sea, h, v: 1.5 * (abs(v - 11) < 4), speed_cap=12 * KNOT, heading=0.0)[0]
    assert (advice.heading_deg, advice.speed_kn < 8) == (90, True)


def test_a_danger_that_is_too_narrow_for_the_coarse_chart_is_still_left():
    advice = advised(lambda sea, h, v: 1.5 * (h == 100) * (v == 12), legs=[(100, 12, 0.5)])[0]
    assert (advice.action, advice.here.level, advice.there.level) == ("change", "danger", "clear")


@pytest.mark.parametrize("fastest_danger", [12, 17, 19])
def test_an_order_never_leads_into_a_danger_that_the_coarse_chart_missed(fastest_danger):
    """The coarse chart has every third heading, so it has none of this danger."""
    advice = advised(
        lambda sea, h, v: 1.5 * (h == 100) * (v <= fastest_danger), legs=[(100, 12, 0.5)], speed_only=True
    )[0]
    assert (advice.action, advice.speed_kn > fastest_danger) == ("change", True)


def test_a_danger_that_only_the_error_brings_is_still_told_after_a_long_search():
    def severity(sea, h, v):
        return 1.5 * (h == 100) * (v < 20) * ((v != 12) | (sea.uncertainty.hs > 0))

    assert advised(severity, legs=[(100, 12, 0.5)], speed_only=True)[0].here.level == "danger"


@pytest.mark.parametrize(("barred", "way_out"), [((100, 260), range(10, 31)), ((280, 80), range(150, 171))])
def test_a_turn_goes_at_least_to_a_heading_that_was_charted_as_clear(barred, way_out):
    """The coarse chart has 030° and 150° as clear, and nothing between those and the danger."""
    bounds = (tuple(map(math.radians, barred)),)
    assert advised(lambda sea, h, v: 1.5 * (abs(h - 90) <= 30), barred=bounds)[0].heading_deg in way_out


def test_a_change_of_speed_goes_at_least_to_a_speed_that_was_charted_as_clear():
    """The coarse chart has 10 kn as clear, and nothing between that and the danger."""
    assert 8 <= advised(lambda sea, h, v: 1.5 * (v >= 14), legs=[(90, 20, 0.5)])[0].speed_kn <= 10


@pytest.mark.parametrize(("severity", "coarse_charts"), [(0, 0), (0.62, 0), (1.5, 1)])
def test_in_a_sea_that_changes_little_at_most_one_coarse_chart_is_made(severity, coarse_charts):
    sizes = []

    def counted(sea, h, v):
        sizes.append(h.size)
        return severity * (v < 14)

    advised(counted, lambda hour: (3 - hour / 20, 10, 270), [(90, 12, 4)])
    assert sum(size > 1 for size in sizes) == coarse_charts


def test_where_nothing_is_known_there_is_no_advice():
    assert advised(lambda *_: math.nan) == [None, None]


def test_a_hazard_that_fails_is_named_and_the_others_still_advise():
    passage = voyage(judge(below(14), hazard(lambda h, v: 1 / 0, "slamming")), STEADY)
    advice = StepAdviser(passage.judge).advise(next(verdicts(passage.steps)))
    assert advice.speed_kn >= 14 and RisksNotKnown(("slamming",)) in advice.reason_facts


def test_an_order_for_a_caution_is_not_kept_for_a_danger():
    def severity(sea, h, v):
        return (0.99 if sea.hs > 2.9 else 1.5) * (v < 14)

    first, second, *_ = advised(severity, lambda hour: (2.85 if hour == 1 else 3, 10, 270), [(90, 12, 6)])
    assert (first.here.level, second.here.level) == ("caution", "danger")


def test_an_order_is_kept_from_hour_to_hour_while_it_is_still_good():
    first, second, *_ = advised(below(14), legs=[(90, 12, 6)])
    assert second is first


def test_an_order_is_not_kept_when_the_next_hour_makes_it_dangerous():
    def severity(sea, h, v):
        return 1.5 * (v < (14 if sea.hs < 3.1 or sea.uncertainty.hs else 18))

    first, second, *_ = advised(severity, lambda hour: (3.2 if hour > 0 else 3, 10, 270), [(90, 12, 6)])
    assert first.speed_kn < 18 <= second.speed_kn


def test_an_order_is_not_kept_for_another_speed():
    first, second, *_ = advised(below(15), legs=[(90, 12, 1), (90, 13, 5)])
    assert (first.wanted_speed_kn, second.wanted_speed_kn) == (12, 13)


@pytest.mark.parametrize(
    "later", [(6, 10, 270), (1.5, 10, 270), (3, 14, 270), (3, 7, 270), (3, 10, 230), (3, 10, 310)]
)
def test_a_way_out_that_opens_when_the_sea_changes_is_found(later):
    def severity(sea, h, v):
        peak = sea.peak
        is_as_at_first = np.allclose((peak.hs, peak.tp, np.cos(peak.direction) + 2), (3, 10, 2), rtol=0.1)
        return 1.5 * ((v < 15) | is_as_at_first)

    found = advised(severity, lambda hour: later if hour > 3 else STEADY, [(90, 12, 8)])
    assert (found[0].action, found[-1].action) == ("nothing-clear", "change")


def test_an_order_is_worked_out_again_for_each_new_chart_of_her_own_course():
    def severity(sea, h, v):
        return (1.5 if sea.peak.tp < 10.2 else 1.6) * (v < 14)

    found = advised(severity, lambda hour: (3, 10.5 if hour > 3 else 10, 270), [(90, 12, 8)])
    assert found[0].here.harm < found[-1].here.harm


def test_an_order_is_kept_when_it_leads_to_no_more_than_caution():
    first, second, *_ = advised(lambda sea, h, v: np.where(v < 14, 1.5, 0.62), legs=[(90, 12, 6)])
    assert (first.there.level, second is first) == ("caution", True)


def test_advice_to_hold_in_a_caution_is_not_kept_when_the_next_hour_offers_a_way_out():
    def severity(sea, h, v):
        has_opened = (sea.hs < 2.9) & (sea.uncertainty.hs == 0) & (v >= 14)
        return np.where((v == 12) & (h == 90), 0.9, 0.9 * ~has_opened)

    found = advised(severity, lambda hour: (2.85 if hour > 0 else 3, 10, 270), [(90, 12, 6)])
    assert found[0].action == "hold" and found[1] is not found[0]


def test_an_order_never_leads_into_a_danger_whose_hazard_failed_only_in_the_coarse_chart():
    def slamming(h, v):
        if 1 < len(h) < 36:
            raise ArithmeticError
        return 1.5 * (v >= 14) * (v <= 18)

    passage = voyage(judge(below(14), hazard(slamming, "slamming"), speed_only=True), STEADY)
    assert StepAdviser(passage.judge).advise(next(verdicts(passage.steps))).speed_kn > 18


@pytest.mark.parametrize(
    ("later", "coarse_charts"),
    [((3.2, 10, 270), 1), ((3.9, 10, 270), 2), ((3, 10, 290), 1), ((3, 10, 300), 2)],
)
def test_a_coarse_chart_serves_for_a_sea_that_is_a_little_higher_or_has_turned_a_little(later, coarse_charts):
    sizes = []

    def counted(sea, h, v):
        sizes.append(h.size)
        return 1.5 * (v < 14)

    advised(counted, lambda hour: later if hour > 4 else STEADY, [(90, 12, 9)])
    assert sum(size > 1 for size in sizes) == coarse_charts


def test_advice_to_hold_needs_no_further_chart():
    passage = voyage(judge(lambda *_: 0.9), (9, 13, 90), [(90, 20, 0.5)])
    verdict = next(verdicts(passage.steps)).in_full()
    asked = passage.judge.spot.cache_info()
    assert StepAdviser(passage.judge).advise(verdict).action == "hold"
    assert passage.judge.spot.cache_info() == asked
