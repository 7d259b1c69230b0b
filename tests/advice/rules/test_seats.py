"""A ferry's rows of seats in the advice."""

import pytest

from onboard.advice.adviser import Decision
from onboard.advice.first import first_advice
from onboard.advice.seat_offer import charted_speeds, seat_offer
from onboard.advice.view import advice_view
from onboard.facts.advice import CloseAndMake, CloseRows
from onboard.units import KNOT
from tests.advice.charts import CALM, course, drawn, hazard, patch
from tests.advice.rules.pictures import ROWS, ferry_chart, reaching_1_g_at, seen
from tests.ships import fast_ferry


@pytest.mark.parametrize(
    ("good_to", "advised", "wanted", "offer"),
    [
        ((10, 16.5, 22, 28), 10, 30, CloseAndMake(("A", "B"), 22)),
        ((10, 16.5, 22, 28), 10, 15, CloseAndMake(("A",), 15)),
        ((10, 11, 16.9, 28), 10, 30, CloseAndMake(("A", "B"), 16)),
        ((10, 11, 12, 28), 10, 30, None),
        ((20, 22, 24, 28), 10, 15, None),
        ((10,), 5, 30, None),
    ],
)
def test_she_is_offered_the_fewest_rows_to_close_and_never_more_than_half(good_to, advised, wanted, offer):
    speeds = {row: knots * KNOT for row, knots in zip("ABCD", good_to, strict=False)}
    assert seat_offer(speeds, advised * KNOT, wanted * KNOT) == offer


def test_each_occupied_row_is_good_up_to_the_speed_at_which_its_caution_begins():
    drops = (lambda h, v: 2, *reaching_1_g_at(10, 20), lambda h, v: v / 30 * (h == 90))
    speeds = charted_speeds(ferry_chart(*drops, empty=ROWS[1:2]), course(90, 25))
    assert {row: speed / KNOT for row, speed in speeds.items()} == pytest.approx(
        {ROWS[0]: 0, ROWS[2]: 18, ROWS[3]: 27}
    )


def test_there_is_no_offer_for_another_kind_of_ship_or_without_the_method_for_seats():
    assert charted_speeds(drawn(hazard(CALM, "vertical_acceleration")), course(0, 9)) == {}
    assert charted_speeds(drawn(CALM, ship=fast_ferry()), course(0, 9)) == {}


def of_seats(advice):
    return [fact for fact in advice.reason_facts if isinstance(fact, CloseRows | CloseAndMake)]


def test_a_ferry_that_is_too_fast_is_told_which_rows_to_close_and_what_that_would_gain():
    advice = first_advice(ferry_chart(*reaching_1_g_at(15.5, 19, 28, 40)), course(0, 20))
    assert [(seat.state, seat.limit_speed_kn) for seat in advice.seats[:3]] == [
        ("closed", 15),
        ("closed", 19),
        ("open", 28),
    ]
    assert of_seats(advice) == [CloseRows(20, ROWS[:2], False), CloseAndMake(ROWS[:2], 20)]


def test_rows_that_stay_closed_at_the_advised_speed_are_named_too():
    advice = first_advice(ferry_chart(lambda h, v: 1.2 + v / 20, *reaching_1_g_at(9, 9, 9)), course(0, 20))
    assert of_seats(advice)[:2] == [CloseRows(20, ROWS, True), CloseRows(advice.speed_kn, ROWS[:1], False)]
    assert advice.seats[0].limit_speed_kn is None


def test_no_seats_are_offered_with_an_order_to_hold_or_to_turn():
    drops = reaching_1_g_at(30, 50, 50, 50)
    slowed = seen(ferry_chart(*drops), (0, 12), wanted=(0, 30))
    assert of_seats(advice_view(Decision(slowed.own, "stay", slowed), slowed.own)) == []
    turned = first_advice(ferry_chart(*drops, others=[patch((0, 10), (0, 30))]), course(0, 30))
    assert turned.turn and not any(isinstance(fact, CloseAndMake) for fact in turned.reason_facts)


def test_a_row_is_never_called_open_if_it_is_empty_or_not_known():
    emptied = ferry_chart(*reaching_1_g_at(5, 50, 50, 50), empty=ROWS[:1])
    assert [seat.state for seat in first_advice(emptied, course(0, 12)).seats] == ["empty", *["open"] * 3]
    assert {seat.state for seat in first_advice(drawn(CALM, ship=fast_ferry()), course(0, 12)).seats} == {
        "unknown"
    }


def test_a_turn_at_the_same_speed_names_only_the_rows_to_close_after_the_turn():
    chart = ferry_chart(
        *(lambda h, v, row=row: (2.5 - row) * (h != 20) + 0 * v for row in (0, 0.1, 0.2, 0.3))
    )
    advice = first_advice(chart, course(10, 20))
    assert (advice.heading_deg, advice.speed_kn, of_seats(advice)) == (20, 20, [])


@pytest.mark.parametrize(("target", "purpose"), [((0, 20), "stay"), ((40, 20), "escape")])
def test_the_rows_to_close_are_named_once_for_one_speed(target, purpose):
    costs = seen(ferry_chart(*reaching_1_g_at(19, 50, 50, 50)), (0, 20))
    advice = advice_view(Decision(course(*target), purpose, costs), costs.own)
    assert of_seats(advice) == [CloseRows(20, ROWS[:1], False)]
