"""Her GM margin, her criteria and her catch. A figure is never shown as surer than it is."""

import pytest

from onboard.presenter import stability
from onboard.snapshot import MotionView
from onboard.stability.view import CatchView, CriterionView, MoreCatchView, StabilityView
from tests.dashboard.bridge import snapshot


def margin(**changes):
    return snapshot(stability=changes).stability


def report(**changes):
    usual = {"verdict": "pass", "gm_m": 0.7, "draught_m": 3.4, "approximate": False}
    return StabilityView.model_construct(**usual | changes)


@pytest.mark.parametrize(
    ("changes", "label", "urgency"),
    [
        ({"margin_m": -0.05}, "0.05 m BELOW", "danger"),
        ({"margin_m": 0}, "0.00 m", "clear"),
        ({"margin_m": 0.2, "approximate": True}, "≈0.20 m", "clear"),
        ({"margin_m": 0.2, "approximate": True, "left_out": 1}, "≤0.20 m", "clear"),
        ({"margin_m": None}, "unknown", "unknown"),
    ],
)
def test_a_gm_below_her_minimum_is_a_danger(changes, label, urgency):
    assert stability.gm_margin(margin(**changes))[:2] == (label, urgency)


def test_before_her_stability_is_judged_nothing_is_said_to_be_safe():
    assert stability.gm_margin(None).urgency == "unknown"
    assert stability.gm_trend(None) is stability.gm_trend(margin()) is None
    assert stability.longest_safe_period(None) is None


@pytest.mark.parametrize(("falling", "urgency"), [(True, "warning"), (False, "clear")])
def test_only_a_fall_of_gm_beyond_the_scatter_is_a_warning(falling, urgency):
    assert stability.gm_trend(margin(trend_m_per_h=-0.1, falling=falling)).urgency == urgency


@pytest.mark.parametrize(
    ("changes", "must_show"),
    [
        ({}, False),
        ({"stability": None}, False),
        ({"stability": {"margin_m": None}}, False),
        ({"stability": {"margin_m": -0.01}}, True),
        ({"stability": {"falling": True}}, True),
        ({"ship": {"kind": "fishing"}}, True),
    ],
)
def test_the_smallest_display_shows_the_margin_of_a_fishing_vessel_and_any_that_is_going(changes, must_show):
    assert stability.must_show_margin(snapshot(**changes)) == must_show


def test_the_longest_safe_roll_period_is_rounded_to_the_safe_side():
    assert "over 9.4 s" in stability.longest_safe_period(margin(longest_roll_period_s=9.49))
    assert stability.longest_safe_period(margin(longest_roll_period_s=None)) is None
    assert stability.longest_safe_period(margin(governing=None)) is None


@pytest.mark.parametrize(
    ("verdicts", "label", "urgency"),
    [
        (["pass", "pass"], "Passes her criteria", "clear"),
        (["pass", "unknown", "pass"], "CANNOT CHECK 1 of her criteria", "unknown"),
        (["unknown", "fail", "fail"], "FAILS 2 of her criteria", "danger"),
    ],
)
def test_she_passes_only_if_every_criterion_was_judged_and_passed(verdicts, label, urgency):
    criteria = [CriterionView.model_construct(verdict=each) for each in verdicts]
    assert stability.criteria_verdict(report(criteria=criteria))[:2] == (label, urgency)


def more(mass_t=12, criterion=None, height_assumed=False):
    reason = "criterion" if criterion else "hold-full"
    return MoreCatchView(
        mass_t=mass_t, height_m=2, height_assumed=height_assumed, limited_by=reason, criterion=criterion
    )


def catch_lines(hold, deck, **changes):
    return stability.more_catch(report(more_catch=CatchView(hold=hold, deck=deck), **changes))


def test_no_more_catch_is_a_warning_only_if_her_stability_is_why():
    title, hold, deck = catch_lines(more(0), more(0, "GM"))
    assert (title.urgency, hold[:2], deck[:2]) == ("clear", ("NONE", "clear"), ("NONE", "warning"))
    assert "size of the hold" in hold.rest and "GM" in deck.rest
    assert stability.more_catch(report()) == []


@pytest.mark.parametrize(
    ("hold", "deck", "changes", "sign"),
    [
        (more(), more(), {}, "1"),
        (more(), more(), {"approximate": True}, "≈"),
        (more(height_assumed=True), more(), {}, "≈"),
        (more(), more(height_assumed=True), {}, "≈"),
        (more(), more(), {"verdict": "unknown"}, "≤"),
    ],
)
def test_a_weight_of_catch_that_rests_on_a_guess_is_marked(hold, deck, changes, sign):
    lines = catch_lines(hold, deck, **changes)[1:]
    assert [(each.label[0], each.urgency) for each in lines] == [(sign, "clear")] * 2


@pytest.mark.parametrize(
    ("list_deg", "heel_deg", "words"),
    [
        (None, 3, "--°"),
        (0.2, None, "0.2°"),
        (3, 4, "3.0° to starboard"),
        (-3, -4, "3.0° to port"),
        (1, -9, "9.0° to port, now"),
    ],
)
def test_her_present_heel_is_shown_when_it_is_plainly_not_her_list(list_deg, heel_deg, words):
    assert stability.list_words(MotionView(roll_limit_deg=20, list_deg=list_deg, heel_deg=heel_deg)) == words


@pytest.mark.parametrize(("source", "gm"), [("measured", "1.51 m"), ("loading", "")])
def test_an_assumed_gm_is_never_shown_as_measured(source, gm):
    period = snapshot(roll_period={"source": source}).roll_period
    assert stability.period_and_gm(period)["gm"].measured == gm
    assert stability.period_source(period).startswith("measured") == bool(gm)
