"""Entries from the page, and the chart under a finger."""

import pytest

from onboard.commands import EnterSea, SetIntention, SetLoading, SetPhase, SetSeats
from onboard.errors import InputError, UnconfirmedEntry
from onboard.review.drawing.polar import place_on
from onboard.web.chart import REACH
from onboard.web.forms import forms_for
from tests.dashboard.bridge import ROWS, chart, ferry, snapshot
from tests.web.pages import KEY, opened


def command(kind, shown=None, choice=None, **typed):
    return forms_for(shown or snapshot(), None)[kind].command(choice, typed)


def test_the_fields_make_the_same_commands_as_on_the_terminal():
    assert command("sea", hs0="6,5", tp0="14", from0="0") == EnterSea(systems=["hs=6.5,tp=14,from=0"])
    assert command("loading", draught="11", gm="1.2") == SetLoading(draught_m=11, gm_m=1.2)
    barred = snapshot(intention={"barred_deg": [(10, 20)]})
    assert command(
        "intention", barred, course="0", cap="18", caution="high", speed_only="yes", first1="350", last1="30"
    ) == SetIntention(heading_deg=0, speed_cap_kn=18, barred_deg=[(350, 30)], caution="high", speed_only=True)


@pytest.mark.parametrize(
    ("kind", "typed", "fault"),
    [
        ("sea", {}, "give the height, the period and the direction"),
        ("sea", {"hs0": "3", "tp0": "9", "from0": "90", "hs1": "2"}, "Second system: give"),
        ("intention", {"course": "370"}, "up to 360"),
        ("intention", {"first0": "10"}, "give both headings"),
        ("loading", {"draught": "11", "gm": "-0.2"}, "cannot be used"),
        ("loading", {"draught": "11", "gm": "0"}, "at least 0.01"),
        ("remark", {"text": " "}, "Write something"),
    ],
)
def test_a_wrong_or_incomplete_form_is_refused(kind, typed, fault):
    with pytest.raises(InputError, match=fault):
        command(kind, **typed)


def test_the_phase_and_the_empty_rows_take_one_touch():
    fishing = forms_for(snapshot(ship={"kind": "fishing"}), None)
    assert SetPhase(phase="towing") in [each.command for each in fishing["phase"].choices]
    assert "seats" not in fishing
    craft = ferry().model_copy(update={"ship": ferry().ship.model_copy(update={"seat_rows": ROWS})})
    assert command("seats", craft, choice=2) == SetSeats(empty_rows=ROWS[:2])


def test_a_named_condition_takes_one_touch_and_keeps_the_entered_roll_limit():
    ship = {"conditions": [{"name": "Full", "draught_m": 3.9, "gm_m": 0.6}]}
    trawler = snapshot(ship=ship, motion={"roll_limit_source": "master"})
    chosen = SetLoading(condition="Full", draught_m=3.9, gm_m=0.6, roll_limit_deg=20)
    assert command("loading", trawler, choice=0) == chosen


def test_a_doubtful_loading_is_sent_once_more_when_it_is_confirmed(site):
    def refuse(command):
        if not command.confirmed:
            raise UnconfirmedEntry("That is a large change.")

    site.refuse = refuse
    with opened(site.host, key=KEY, screen="loading") as page:
        page.see("form", "GM")
        page.send(values={"draught": "11", "gm": "4"})
        assert "It is right" in page.see("message", "NOT ENTERED. That is a large change.")
        page.send(confirm=True)
        page.see("message", "loading entry is accepted")
        page.send(confirm=True, screen="watch")
        page.see("watch")
    assert site.commands == [SetLoading(draught_m=11, gm_m=4, confirmed=True, by="web 127.0.0.1")]


@pytest.mark.parametrize(("head_up", "up_deg"), [(False, 0), (True, 100)])
def test_a_touch_gives_the_figures_of_the_cell_that_is_drawn_there(site, head_up, up_deg):
    touch = [(1 + each / REACH) / 2 for each in place_on(chart(), 270 - up_deg, 22)]
    with opened(site.host, head_up=head_up, touch=touch) as page:
        assert "UNKNOWN" in page.see("cell", "270° at 22 kn")
        assert f"rotate({-up_deg})" in page.parts["levels"]
        page.send(cursor="slower", hazard="vertical_acceleration")
        assert "1.26 g" in page.see("cell", "270° at 21 kn") and "ONLY" in page.see("legend")
        page.send(cursor="ship")
        page.see("cell", "100° at 7 kn DANGER")
