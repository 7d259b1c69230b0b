"""The level and the cost of each step, allowing for the forecast's error."""

import math
from dataclasses import replace

import numpy as np
import pytest

from onboard.hazards.base import Level
from onboard.passage.judge import in_doubt, is_like
from onboard.passage.sailing import Verdict, hours_at, level_of, severity_of, spells_in, verdicts
from onboard.units import HOUR, KNOT
from onboard.waves.sea import Sea, WaveSystem
from tests.advice.charts import hazard
from tests.bridge import START
from tests.passage.judge.voyages import NO_SEA, forecast, judge, voyage
from tests.ships import fast_ferry

STEADY = (3, 10, 270)


def sea_of(*systems):
    return Sea(tuple(WaveSystem(hs, tp, math.radians(from_deg)) for hs, tp, from_deg in systems))


def levels(passage):
    """One letter for each step: D for danger, c for caution, ? for unknown and a dot for clear."""
    return "".join(".c?D"[verdict.level] for verdict in verdicts(passage.steps))


def levels_one_by_one(passage):
    return "".join(".c?D"[level_of(step.with_error)] for step in passage.steps)


def from_height(metres):
    return lambda sea, h, v: 1.5 * (sea.hs >= metres)


def either(as_forecast, with_error):
    return lambda sea, h, v: with_error if sea.uncertainty.hs else as_forecast


@pytest.mark.parametrize("hs", [0.5, 3, 3.1, 7.7])
def test_a_sea_in_doubt_is_nearly_the_forecast_one_and_never_lower(hs):
    (system,) = in_doubt(sea_of((hs, 12, 273)), 0, 0).systems
    assert hs <= system.hs < 1.07 * hs
    assert (system.tp, math.degrees(system.direction)) == pytest.approx((12, 273), rel=0.02)


def test_a_minor_system_gives_its_energy_to_the_others_and_a_major_one_is_kept():
    crossing = sea_of((4, 14, 270), (3, 8, 0), (1.4, 5, 90))
    judged = in_doubt(crossing, 0, 0)
    assert len(judged.systems) == 2 and crossing.hs <= judged.hs < 1.07 * crossing.hs


def test_a_flat_calm_can_be_judged():
    assert in_doubt(sea_of((0, 5, 0)), 0, 0).hs < 0.2


def test_the_error_in_height_grows_with_the_days_since_the_forecast_was_issued():
    def error(days):
        weather = forecast(STEADY, issued=START - days * 24 * HOUR)
        return voyage(judge(), weather).steps[0].sea_in_doubt.uncertainty.hs

    assert 0 < error(-1) == error(0) == error(2.9) < error(3) < error(6)


@pytest.mark.parametrize("hour", [-3, 3])
def test_a_storm_may_come_three_hours_early_or_late(hour):
    step = voyage(judge(from_height(5)), lambda at: (6 if at == hour else 2, 10, 270)).steps[0]
    assert (level_of(step.as_forecast), level_of(step.with_error)) == (Level.CLEAR, Level.DANGER)


def test_a_higher_sea_than_forecast_may_slow_her_into_a_danger():
    def worst(severity):
        return voyage(judge(severity), (7, 10, 90), [(90, 24, 0.1)]).steps[0]

    knots = round(worst(lambda *_: 0).speed / KNOT)
    slow, fast = (
        worst(lambda sea, h, v: 1.5 * (knots - 9 < v) * (v < knots - 1)),
        worst(lambda sea, h, v: 1.5 * (v == knots)),
    )
    assert level_of(slow.as_forecast) == Level.CLEAR
    assert level_of(slow.with_error) == level_of(fast.with_error) == Level.DANGER


def test_a_sea_that_leaves_her_speed_is_judged_at_that_speed_alone():
    assert levels(voyage(judge(lambda sea, h, v: 1.5 * (v != 12)), STEADY)) == "......."


@pytest.mark.parametrize(
    ("as_forecast", "with_error", "level"),
    [(1.2, 0.9, "D"), (0.7, 1.2, "D"), (0.9, 0.9, "c"), (0, math.nan, "?")],
)
def test_averaging_over_the_error_never_hides_a_danger(as_forecast, with_error, level):
    assert levels(voyage(judge(either(as_forecast, with_error)), STEADY)) == level * 7


def test_a_danger_as_forecast_is_not_hidden_by_a_hazard_that_is_not_known():
    unknown = hazard(lambda h, v: 0.9, "slamming")

    def assess(conditions, grid):
        found = unknown.assess(conditions, grid)
        return replace(found, value=found.value * math.nan)

    assert levels(voyage(judge(either(1.2, 0), replace(unknown, assess=assess)), STEADY)) == "D" * 7


def at_hours(hours, sea, otherwise=STEADY):
    return lambda hour: sea if hour in hours else otherwise


def beam_on(sea, h, v):
    return 1.5 * (abs(math.degrees(sea.peak.direction) % 360 - 180) < 20)


def long_and_high(sea, h, v):
    return 1.5 * (sea.peak.tp > 13 and sea.hs > 4)


EAST = [(90, 12, 6)]
BETWEEN_TWO_CLEAR_STEPS = {
    "a short storm": (from_height(5), at_hours([2], (6, 10, 270)), EAST),
    "a longer period": (lambda sea, h, v: 1.5 * (sea.peak.tp > 13), at_hours([2], (3, 14, 270)), EAST),
    "a shorter period": (lambda sea, h, v: 1.5 * (sea.peak.tp < 8), at_hours([4], (3, 7, 270)), EAST),
    "a shift of the sea": (beam_on, at_hours([2], (3, 10, 180)), EAST),
    "a dog-leg": (lambda sea, h, v: 1.5 * (h == 40), STEADY, [(90, 12, 2), (40, 12, 1), (90, 12, 3)]),
    "a slow leg": (lambda sea, h, v: 1.5 * (v == 10), STEADY, [(90, 12, 2), (90, 10, 1), (90, 12, 3)]),
    "a fast leg": (lambda sea, h, v: 1.5 * (v == 16), STEADY, [(90, 12, 2), (90, 16, 1), (90, 12, 3)]),
    "speeding up through a danger": (
        lambda sea, h, v: 1.5 * (v == 12), STEADY, [(90, 8, 2), (90, 12, 1), (90, 16, 3)]
    ),
    "a sea that rises before she turns away": (
        lambda sea, h, v: 1.5 * (sea.hs > 5) * (h == 90),
        at_hours(range(4, 10), (6, 10, 270)),
        [(90, 12, 5), (0, 12, 1)],
    ),
    "a sea that lengthens before it falls": (
        long_and_high,
        lambda hour: (5 if hour < 3 else 2, 10 if hour < 2 else 14, 270),
        EAST,
    ),
}  # fmt: skip


@pytest.mark.parametrize("case", BETWEEN_TWO_CLEAR_STEPS)
def test_a_danger_is_found_between_two_clear_steps_that_are_six_hours_apart(case):
    severity, sea, legs = BETWEEN_TWO_CLEAR_STEPS[case]
    passage = voyage(judge(severity), sea, legs)
    found = levels(passage)
    assert found[0] == found[-1] == "."
    in_danger = [step.as_forecast.level.item() == Level.DANGER for step in passage.steps]
    assert any(in_danger) and all(found[number] == "D" for number in np.flatnonzero(in_danger))


@pytest.mark.parametrize("begins", range(4, 10))
def test_the_hour_at_which_a_danger_begins_is_found(begins):
    passage = voyage(judge(from_height(5)), at_hours(range(begins, 10), (6, 10, 270)))
    assert levels(passage) == "." * (begins - 3) + "D" * (10 - begins)


@pytest.mark.parametrize(("first", "last"), [(0.9, 0.7), (0.7, 0.9)])
def test_beside_a_caution_that_is_near_danger_every_step_is_judged(first, last):
    def severity(sea, h, v):
        return np.select([v == 11, v == 12], [first, 1.1], last)

    assert levels(voyage(judge(severity), STEADY, [(90, 11, 2), (90, 12, 1), (90, 13, 3)])) == "ccDcccc"


@pytest.mark.parametrize(
    ("hours", "expected"), [([2], "..?...."), ([0, 6], "?.....?"), (range(3, 10), "...????")]
)
def test_an_hour_with_no_forecast_is_unknown_and_costs_nothing(hours, expected):
    passage = voyage(judge(lambda *_: 0.5), at_hours(hours, NO_SEA))
    assert levels(passage) == expected
    assert ["?" if each.cost == 0 else "." for each in verdicts(passage.steps)] == list(expected)


@pytest.mark.parametrize("severity", [0.1, 0.7, 1.5])
def test_in_steady_weather_the_error_is_worked_out_only_every_six_hours(severity):
    passage = voyage(judge(lambda *_: severity), forecast(STEADY, range(-3, 19, 3)), [(90, 12, 14)])
    assert not any(each.as_forecast for each in verdicts(passage.steps))
    assert [number for number, step in enumerate(passage.steps) if "with_error" in vars(step)] == [
        0,
        6,
        12,
        14,
    ]


def test_a_step_takes_its_cost_from_the_nearer_judged_step_on_its_own_heading():
    def severities(legs):
        passage = voyage(judge(lambda sea, h, v: h / 900 + (v - 12) / 10), STEADY, legs)
        return [round(10 * severity_of(each.chart)) for each in verdicts(passage.steps)]

    assert severities([(90, 12, 5), (0, 12, 1)]) == [1, 1, 1, 1, 1, 0, 0]
    assert severities([(90, 12, 4), (90, 14, 2)]) == [1, 1, 1, 1, 3, 3, 3]


@pytest.mark.parametrize(
    ("systems", "expected"),
    [
        ([(1, 10.5, 280), (5, 14, 350)], True),
        ([(3, 10.8, 270)], True),
        ([(3, 11.5, 270)], False),
        ([(3, 10, 240)], False),
        ([(3, 10, 270), (3, 14, 270)], False),
    ],
)
def test_a_sea_is_like_a_judged_one_only_if_each_of_its_systems_is(systems, expected):
    assert is_like(sea_of(*systems), sea_of((3, 10, 270), (3, 14, 0))) == expected


def first_verdict(judged_by):
    step = voyage(judged_by, STEADY).steps[0]
    return Verdict(step, step.with_error).in_full()


def test_a_step_costs_the_worse_of_its_two_charts_and_more_for_a_cautious_master():
    def cost(*severities, **intention):
        return first_verdict(judge(either(*severities), **intention)).cost

    assert cost(0.7, 0.7) < cost(0.9, 0.7) == cost(0.7, 0.9) < cost(0.9, 0.7, caution="high")


def roll_with_chances(as_forecast, with_error):
    def assess(conditions, grid):
        chance = np.full(grid.shape, either(as_forecast, with_error)(conditions.sea, 0, 0))
        return replace(hazard(lambda h, v: 0.5).assess(conditions, grid), chance=chance)

    return replace(hazard(None), assess=assess)


@pytest.mark.parametrize(("chances", "given"), [((0.1, 0.3), 0.3), ((0.3, 0.1), 0.3), ((0.1, math.nan), 0.1)])
def test_the_chance_of_heavy_roll_is_the_larger_of_the_two_that_are_known(chances, given):
    assert first_verdict(judge(roll_with_chances(*chances))).roll_chance == given


def test_no_chance_of_heavy_roll_is_given_for_a_fast_craft_or_without_a_method_for_it():
    assert first_verdict(judge(roll_with_chances(0.1, 0.1), ship=fast_ferry())).roll_chance is None
    assert first_verdict(judge()).roll_chance is None
    assert first_verdict(judge(hazard(lambda h, v: 0, "slamming"))).roll_chance is None


def test_a_severity_that_is_not_known_counts_as_none():
    assert severity_of(first_verdict(judge(lambda *_: math.nan)).chart) == 0


@pytest.mark.parametrize(
    ("better", "level", "is_charted"),
    [
        (lambda h, v: 0.3, Level.CLEAR, False),
        (lambda h, v: 0.55, Level.CAUTION, True),
        (lambda h, v: 0.7, Level.CAUTION, False),
        (lambda h, v: 1 / 0, Level.DANGER, True),
    ],
)
def test_an_outranked_method_is_charted_only_where_it_sets_the_level(better, level, is_charted):
    outranked = hazard(lambda h, v: 1.5, "class method", outranked_by="roll")
    chart = first_verdict(judge(hazard(better), outranked)).chart
    assert (level_of(chart), len(chart.layers)) == (level, 1 + is_charted)


@pytest.mark.parametrize(("clear_hours", "lengths"), [(4, [3]), (7, [1, 2])])
def test_dangers_that_are_less_than_six_hours_apart_are_one_spell(clear_hours, lengths):
    legs = [(90, 12, 1), (40, 12, 1), (90, 12, clear_hours), (40, 12, 0.51)]
    passage = voyage(judge(lambda sea, h, v: 1.5 * (h == 40)), forecast(STEADY, range(-3, 19, 3)), legs)
    judged = [Verdict(step, step.with_error) for step in passage.steps]
    assert [len(spell) for spell in spells_in(judged)] == lengths
    assert list(spells_in(judged[:1])) == []
    assert hours_at(Level.DANGER, judged) == 1.6


@pytest.mark.parametrize(("knots", "is_halved"), [(14, False), (15, True)])
def test_two_clear_steps_serve_for_those_between_unless_her_speed_differs_by_over_two_knots(knots, is_halved):
    passage = voyage(judge(), STEADY, [(90, 12, 3), (90, knots, 3)])
    assert levels(passage) == "." * 7
    assert ("with_error" in vars(passage.steps[3])) == is_halved
