"""What the ride guard adds to a fast craft's advice. What is measured outranks the chart."""

import math

from onboard.advice.course import Course
from onboard.advice.seat_offer import seat_offer
from onboard.advice.view import hold, rows_to_close, seat_state
from onboard.engine.monitors.ride_guard import RideGuard
from onboard.facts.advice import Alter, CloseAndMake, RideAllows, Situation
from onboard.facts.base import Fact
from onboard.facts.hazards import Harm, HazardFinding
from onboard.hazards.fast_craft.seats import rows_of
from onboard.snapshot import AdviceView, SeatView
from onboard.units import KNOT


def with_the_ride(
    charted: AdviceView | None, guard: RideGuard, own: Course, weakness: Fact | None, no_sea: Fact | None
) -> AdviceView | None:
    """Return the advice with what the guard has to say. The chart's advice already keeps to its cap.

    `weakness` is what is wrong with her stability, and `no_sea` says why there is no sea state.
    """
    if guard.cap is None:
        return charted or (_easy_ride(guard, own, weakness, no_sea) if guard.rows and no_sea else None)
    cap_kn, held = round(guard.cap / KNOT, 1), hold(own.rounded())
    must_slow = held.speed_kn > cap_kn + 1
    occupied = {name: speed for name, speed in guard.good_speeds.items() if name not in guard.empty_rows}
    offer = seat_offer(occupied, guard.cap, guard.wanted_speed)
    facts: list[Fact] = [
        *filter(None, [guard.hard_drops, RideAllows(cap_kn, cap_kn > held.speed_kn + 1), offer])
    ]
    seats = _seats(guard)
    if charted:
        facts += filter(_adds_to_it, charted.reason_facts)
        return charted.model_copy(update={"reason_facts": facts, "seats": seats})
    return AdviceView(
        action="change" if must_slow else "hold",
        heading_deg=held.heading_deg,
        speed_kn=cap_kn if must_slow else held.speed_kn,
        order_fact=Alter(held.heading_deg, cap_kn, None, "reduce") if must_slow else held,
        reason_facts=[*filter(None, [weakness]), *facts, *rows_to_close(seats, own)],
        seats=seats,
    )


def _easy_ride(guard: RideGuard, own: Course, weakness: Fact | None, no_sea: Fact) -> AdviceView:
    held = hold(own.rounded())
    return AdviceView(
        action="hold",
        heading_deg=held.heading_deg,
        speed_kn=held.speed_kn,
        order_fact=held,
        reason_facts=[*filter(None, [weakness]), Situation.RIDE_IS_EASY, no_sea],
        seats=_seats(guard),
    )


def _adds_to_it(fact: Fact) -> bool:
    """The guard says itself how hard the drops are and which rows to close. Its cap is not the master's."""
    if isinstance(fact, HazardFinding):
        return fact.harm != Harm.VERTICAL_ACCELERATION
    return not isinstance(fact, CloseAndMake) and fact not in (Situation.OUTSIDE_BOUNDS, Situation.CLEAR)


def _seats(guard: RideGuard) -> list[SeatView]:
    """Return the rows, bow first, as her motion shows them."""
    ship, speeds, rows = guard.ship, guard.good_speeds, {row.name: row for row in guard.rows}
    return [
        SeatView(
            name=name,
            limit_speed_kn=math.floor(min(speeds[name], ship.max_speed) / KNOT + 1e-6)
            if speeds[name] >= ship.min_speed
            else None,
            state=seat_state(name in guard.empty_rows, rows[name].drop_g >= rows[name].limit_g),
        )
        for name in (point.name for point in rows_of(ship))
    ]
