import math

import numpy as np
import pytest

from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.estimate.roll.trends import ListTrend, PeriodTrend


def trend_of(gm_at, hours, error=0.015):
    trend, random, seen = PeriodTrend(), np.random.default_rng(3), []
    for time in range(0, hours * 3600, 120):
        value = 8 / math.sqrt(gm_at(time / 3600)) * math.exp(random.normal(0, error))
        trend.add(
            time, NaturalPeriod(value, value * (1 - 1.645 * error), value * (1 + 1.645 * error), "measured")
        )
        seen.append(bool(trend.drift and trend.drift.lengthening))
    return trend.drift, seen


def test_a_steady_gm_shows_no_drift_all_day():
    assert not any(trend_of(lambda hours: 0.7, 24)[1])


def test_a_falling_gm_is_seen_before_a_fifth_has_gone_and_its_rate_is_right():
    drift, seen = trend_of(lambda hours: math.exp(-0.12 * hours), 4)
    assert seen.index(True) * 120 / 3600 < math.log(1.25) / 0.12
    assert -2 * drift.rate * 3600 == pytest.approx(-0.12, rel=0.2)


def test_a_fall_is_seen_through_wide_intervals_before_three_tenths_have_gone():
    trend = PeriodTrend()
    for minute in range(0, 150, 2):
        value = 8 / math.sqrt(1 - 0.3 * minute / 150)
        trend.add(60 * minute, NaturalPeriod(value, value / 1.062, value * 1.062, "measured"))
    assert trend.drift.lengthening


def list_alarm(heel_deg, heading_deg=lambda minute: 0):
    trend = ListTrend()
    found = [trend.add(60 * m, math.radians(heel_deg(m)), math.radians(heading_deg(m))) for m in range(120)]
    return any(found)


def test_a_list_counts_when_it_grows_and_not_when_it_only_stands():
    assert list_alarm(lambda minute: -minute / 20)
    assert not list_alarm(lambda minute: 6)


def test_wind_heel_that_comes_with_a_new_heading_is_no_growing_list():
    assert not list_alarm(lambda minute: 5 * (minute > 60), lambda minute: 90 * (minute > 59))
