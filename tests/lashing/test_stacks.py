"""The loads in a stack against a worked example and against statics, and how boxes become stacks."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from onboard.lashing.boxes import Box, as_runs, boxes_in
from onboard.lashing.deck import Deck, rolling_of
from onboard.lashing.loads import DOOR_STIFFNESS, WALL_STIFFNESS, End, Ends, Rolling
from onboard.ship.cargo.stowage import Bays, Rod, Stowage
from tests.ships import container_ship
from tests.stows import WORKED_LIMITS_DEG, WORKED_LOADS_KN, WORKED_MASSES

STILL_AIR = Stowage(wind_pressure=0, heave=0)
SLOWLY = Rolling(axis=0, period=1e6)


def boxes(masses, bay=14, row=0, tier=82, length=40):
    return [Box(bay, row, tier + 2 * above, length, 2.591, mass) for above, mass in enumerate(masses)]


def loads_kn(masses, roll_deg, rolling, rods=(), stowage=STILL_AIR, stiffness=WALL_STIFFNESS, offset=0):
    ends = Ends([End(boxes(masses), stiffness, 15, offset, 0)], rods, stowage)
    return ends.loads(math.radians(roll_deg), rolling)[0].max(axis=1) / 1000


def limits(stow, stowage=STILL_AIR, period=25, **changes):
    ship = container_ship(stowage=stowage, **changes)
    found = Deck(ship, stow).limits(rolling_of(ship, period))
    return {(each.stack.bay, each.stack.row): each for each in found}


@pytest.mark.parametrize(
    ("stiffness", "worked"), list(zip((DOOR_STIFFNESS, WALL_STIFFNESS), WORKED_LOADS_KN, strict=True))
)
def test_the_worked_stacks_loads(stiffness, worked):
    assert loads_kn(WORKED_MASSES, 20, Rolling(0, 25), [Rod(0, 2)], stiffness=stiffness) == approx(
        worked, 0.01
    )


@pytest.mark.parametrize(("period", "limit_deg"), WORKED_LIMITS_DEG.items())
def test_the_worked_stacks_limit(period, limit_deg):
    ship = container_ship(stowage=replace(STILL_AIR, bays=(Bays(0, 99, 15, rods=(Rod(0, 2),)),)))
    (found,) = Deck(ship, boxes(WORKED_MASSES)).limits(Rolling(0, period))
    assert found.limit_deg == approx(limit_deg, rel=0.01)


def test_an_unlashed_stack_begins_to_lift_when_its_centre_of_mass_is_over_its_edge():
    tipping = math.degrees(math.atan(2.259 / 2 / (1.45 * 2.591)))
    assert loads_kn([10] * 3, tipping - 0.01, SLOWLY)[2] == 0 < loads_kn([10] * 3, tipping + 0.01, SLOWLY)[2]


def test_wind_heave_and_the_distance_from_the_centreline_follow_statics():
    wind = loads_kn([0, 0], 0, SLOWLY, stowage=Stowage(heave=0))[0]
    assert wind == approx(1.45 * 12.192 / 2 * 2.591)
    assert loads_kn([20, 20], 0, SLOWLY, stowage=replace(STILL_AIR, heave=2))[1] == approx(5 * 11.81)
    centre, wing = (loads_kn([20, 20], 10, Rolling(0, 10), offset=y)[1] for y in (0, 20))
    assert wing - centre == approx(5 * (math.tau / 10) ** 2 * math.radians(10) * 20)


def test_an_external_rod_moves_its_downward_pull_from_the_corner_post_to_the_lifting_corner():
    internal, external = (
        loads_kn(WORKED_MASSES, 25, Rolling(0, 25), [Rod(0, 2, is_external=each)]) for each in (False, True)
    )
    downward = internal[3] * 5.182 / math.hypot(5.182, 2.259)
    assert internal - external == approx([0, downward, downward, 0], abs=0.01)


def test_at_its_limit_a_stacks_named_load_is_at_its_allowable_and_none_is_above():
    ship, random = container_ship(), np.random.default_rng(1)
    stow = [box for row in range(12) for box in boxes(random.uniform(8, 25, 5 + row // 4), row=row)]
    deck, rolling = Deck(ship, stow), rolling_of(ship, 20)
    for each in deck.limits(rolling):
        loads = deck.largest_loads(math.radians(each.limit_deg), rolling)[14, each.stack.row]
        assert 0.985 < max(np.divide(loads, ship.stowage.allowables)) <= 1
        assert (
            ship.stowage.allowables._fields[np.argmax(np.divide(loads, ship.stowage.allowables))] == each.load
        )


def test_neighbours_keep_the_wind_off_a_stack_with_or_without_a_centre_row():
    for rows in ((2, 0, 1), (2, 1, 3)):
        found = limits([box for row in rows for box in boxes(WORKED_MASSES, row=row)], Stowage())
        assert [found[14, row].in_wind for row in rows] == [True, False, True]
        assert found[14, rows[1]].limit_deg > found[14, rows[0]].limit_deg + 2


def test_forties_on_twenties_load_both_stacks_and_the_inner_ends_are_not_lashed():
    stow = [*boxes([24] * 3, 13, length=20), *boxes([9] * 3, 15, length=20), *boxes([10], 14, tier=88)]
    found = limits(stow)
    assert {key: each.stack.mass_t for key, each in found.items()} == {(13, 0): 77, (15, 0): 32}
    assert (found[13, 0].end, found[13, 0].load, found[13, 0].tier) == ("unlashed", "racking", 82)
    assert limits(stow, replace(STILL_AIR, twenty_foot_gap=True))[13, 0].limit_deg > found[13, 0].limit_deg


def test_a_box_keeps_its_height_above_a_gap_and_tier_72_is_a_hatch_cover():
    (gapped,) = limits([*boxes([20]), *boxes([20], tier=88)]).values()
    assert [box.mass_t for box in gapped.stack.boxes] == [20, 0, 0, 20]
    bases = [limits(boxes([20], tier=tier))[14, 0].stack.base for tier in (72, 80, 82, 84)]
    assert bases == approx([28.5, 28.5 - 2.591, 28.5, 28.5 + 2.591])


def test_a_range_of_bays_has_its_own_rods_and_a_low_stack_is_lashed_from_a_lower_platform():
    stowage = replace(STILL_AIR, bays=(Bays(1, 9, rods=()), Bays(0, 999, 30, rods=(Rod(3, 4), Rod(3, 5)))))
    found = limits([*boxes([20] * 5, 2), *boxes([20] * 5, 14), *boxes([20] * 2, 18)], stowage)
    assert [found[bay, 0].stack.rods for bay in (2, 14, 18)] == [(), (Rod(3, 4), Rod(3, 5)), (Rod(1, 2),)]
    assert found[2, 0].stack.base == 30


def test_boxes_come_back_from_their_runs_unchanged():
    stow = [*boxes([20, 10]), Box(14, 0, 86, 45, 2.896, 7.5), *boxes([4], tier=90), *boxes([9], row=1)]
    assert len(as_runs(stow)) == 4 and list(boxes_in(as_runs(reversed(stow)))) == stow
