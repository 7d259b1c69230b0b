"""The report's row for each trip."""

from onboard.review.report.trips import find_trips
from tests.review.logs import minutes, passages, report, words, write_run
from tests.ships import FAST_FERRY


def ferry(minute):
    """Every 40 minutes she is under way from minute 5 to 25. She is seen to be alongside 5 minutes later."""
    trip, at = divmod(minute, 40)
    moving, rough = 5 <= at < 25, 10 <= at < 13
    return {
        "phase": "alongside" if not 5 <= at < 30 else "shelter" if at < 7 else "at-sea",
        "speed_kn": (12 if at < 10 else 24) * moving,
        "latitude_deg": 50 + (20 * trip + min(max(at - 5, 0), 20)) / 200,
        "roll_deg": -4.0 - trip * rough,
        "rolls_past_limit": 0,
        "downward_g": 0.5 + trip * rough * 0.7,
        "drops_over_1g": 2 * trip * rough,
    }


def trips(log, *span):
    return find_trips(*passages(log.path, *span))


def test_each_trip_has_its_times_speeds_drops_and_roll(log):
    write_run(log, 0, 80, ferry, ship=FAST_FERRY)
    assert [trip.span for trip in trips(log)] == [minutes(5, 25), minutes(45, 65)]
    seen = words(report(log.path))
    assert "1 15 Jan 06:05 15 Jan 06:25 20 min 6.0 nm 21.0 kn 24.0 kn – 0.50 g 0 4° 0" in seen
    assert "2 15 Jan 06:45 15 Jan 07:05 20 min 6.0 nm 21.0 kn 24.0 kn – 1.20 g 6 5° 0" in seen
    assert "Drops over 1 g 6 " in seen and "Alongside or in shelter 34 min" in seen


def test_a_trawler_that_lies_still_with_her_gear_down_is_on_the_same_trip(log):
    fishing = {
        minute: {"phase": "towing" if minute < 17 else "hauling", "speed_kn": 0} for minute in range(12, 22)
    }
    write_run(log, 0, 39, lambda minute: ferry(minute) | fishing.get(minute, {}))
    assert [trip.span for trip in trips(log)] == [minutes(5, 25)]


def test_a_start_at_the_berth_is_no_trip_although_she_is_first_taken_to_be_at_sea(log):
    write_run(log, 0, 4, lambda minute: ferry(minute) | ({} if minute else {"phase": "at-sea"}))
    assert trips(log) == [] and "Trips" not in words(report(log.path))


def test_a_short_restart_keeps_the_trip_and_a_night_switched_off_ends_it(log):
    write_run(log, 0, 14, ferry, ended=False)
    write_run(log, 18, 9, ferry)
    write_run(log, 445, 35, ferry)
    first, second = trips(log)
    assert (first.span, first.has_departure, first.has_arrival) == (minutes(5, 27), True, False)
    assert (second.span, second.has_departure, second.has_arrival) == (minutes(445, 465), False, True)
    assert (first.motions.drops, second.motions.drops) == ((0, False), (66, True))
    assert "15 Jan 06:05 (15 Jan 06:27)" in words(report(log.path))


def test_drops_that_were_not_measured_are_not_given_as_none(log):
    write_run(
        log,
        0,
        39,
        lambda minute: ferry(minute) | {"downward_g": None, "drops_over_1g": None},
        ship=FAST_FERRY,
    )
    seen = words(report(log.path))
    assert "24.0 kn – – – 4° 0" in seen and "Drops over 1 g – not counted" in seen


def test_a_trip_with_no_speed_and_a_long_drift_at_sea_both_keep_their_rolls(log):
    for day, speed in enumerate((None, 0)):
        write_run(log, 1440 * day, 39, lambda minute, speed=speed: ferry(minute) | {"speed_kn": speed})
    assert [trip.motions.roll.value for trip in trips(log)] == [4, 40]


def test_a_sea_that_was_known_only_in_shelter_is_not_given_as_the_trips_highest(log):
    def with_sea(minute):
        return ferry(minute) | ({"hs_m": 1.5} if minute >= 40 else {"hs_m": 0.1} if minute < 7 else {})

    write_run(log, 0, 80, with_sea, ship=FAST_FERRY)
    seen = words(report(log.path))
    assert "24.0 kn 0.1 m+ 0.50 g" in seen and "24.0 kn 1.5 m 1.20 g" in seen
    assert "Highest sea, significant 1.5 m+ " in seen
