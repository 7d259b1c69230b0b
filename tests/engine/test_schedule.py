"""The table of when work is due."""

from onboard.engine.schedule import Period, Schedule


def seconds_due(period: Period) -> set[int]:
    return {second for second in range(3600) if period.is_due(second)}


def test_all_work_falls_on_seconds_when_the_engine_asks_for_it():
    for name, period in vars(Schedule).items():
        if isinstance(period, Period):
            assert set() < seconds_due(period) <= seconds_due(Schedule.REVIEW), name
    assert seconds_due(Schedule.STABILITY_REPORT) <= seconds_due(Schedule.STABILITY_ALERTS)


def test_a_period_is_stretched_by_whole_multiples_and_never_shortened():
    assert [Period(120).stretched(seconds).every for seconds in (0, 239, 240, 400)] == [120, 120, 240, 360]
