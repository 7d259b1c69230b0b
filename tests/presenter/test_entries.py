"""The ready-made entries of the forms, and reading a typed figure."""

import pytest

from onboard.errors import InputError
from onboard.presenter import entries
from onboard.snapshot import StowView
from tests.dashboard.bridge import snapshot


def in_force(choices):
    (command,) = (each.command for each in choices if each.is_in_force)
    return command


@pytest.mark.parametrize(("source", "phase"), [("master", "towing"), ("motion", None)])
def test_a_phase_is_in_force_only_if_the_master_entered_it(source, phase):
    choices = entries.phase_choices(snapshot(own={"phase": "towing", "phase_source": source}))
    assert in_force(choices).phase == phase
    assert ("Onboard" in choices[0].words, choices[-1].words) == (True, "hauling")


def test_rows_are_emptied_from_the_bow_and_one_always_stays_in_use():
    rows = ["A", "B", "C"]
    points = [{"name": row, "vertical_g": 0, "vertical_limit_g": 1, "empty": row == "A"} for row in rows]
    choices = entries.seat_choices(snapshot(ship={"seat_rows": rows}, motion={"points": points}))
    assert [each.command.empty_rows for each in choices] == [[], ["A"], ["A", "B"]]
    assert [each.words for each in choices] == ["every row is in use", "empty: A", "empty: A to B"]
    assert in_force(choices).empty_rows == ["A"]


@pytest.mark.parametrize(
    ("source", "without_stow", "kept"),
    [("master", None, 20), ("ship file", None, None), ("stow", "master", 25), ("stow", "default", None)],
)
def test_a_new_loading_condition_keeps_only_a_roll_limit_that_the_master_entered(source, without_stow, kept):
    conditions = [{"name": name, "draught_m": 9, "gm_m": 2} for name in ("laden", "ballast")]
    stow = without_stow and StowView.model_construct(
        limit_without_stow_deg=25, source_without_stow=without_stow
    )
    shown = snapshot(
        ship={"conditions": conditions, "condition": "ballast"},
        motion={"roll_limit_source": source},
        stow=stow,
    )
    command = in_force(entries.condition_choices(shown))
    assert (command.condition, command.roll_limit_deg) == ("ballast", kept)


@pytest.mark.parametrize(
    ("fins", "tank", "offered"),
    [(1, None, [(2, None), (1, None), (0, None)]), (None, False, [(None, True), (None, False)])],
)
def test_only_the_stabilisers_that_she_has_are_offered(fins, tank, offered):
    choices = entries.stabiliser_choices(snapshot(stabilisers={"fins_working": fins, "tank_working": tank}))
    assert [(each.command.fins_working, each.command.tank_working) for each in choices] == offered
    assert (in_force(choices).fins_working, in_force(choices).tank_working) == (fins, tank)
    assert entries.stabiliser_choices(snapshot()) == []


@pytest.mark.parametrize(("typed", "value"), [(" ", None), ("1,5", 1.5), (".5", 0.5), ("360", 360)])
def test_a_figure_may_be_typed_with_a_comma_or_a_point(typed, value):
    assert entries.typed_number(typed, "Course", most=360) == entries.typed_number(typed, "Course") == value


@pytest.mark.parametrize("typed", ["-5", "12 kn", "nan", "361"])
def test_anything_else_is_refused_by_name(typed):
    with pytest.raises(InputError, match="Course"):
        entries.typed_number(typed, "Course", most=360)
