"""Playing one voyage with charts that are worked out as needed, and again with whole charts."""

from unittest.mock import patch

from onboard.engine.guidance import charting

EVERY, LOOK_EVERY = 3, 50
"""The seconds between two snapshots, and between two looks at the whole chart."""


def assert_same_as_with_whole_charts(begin):
    """`begin` gives a new `Replay`. Return each snapshot, and whether it came from only a part of a chart."""
    compute = charting.compute_chart
    with patch.object(charting, "compute_chart", lambda conditions, around: compute(conditions, around=())):
        expected = list(_shown(begin()))
    found = list(_shown(begin()))
    for (*one, _), (*other, _) in zip(found, expected, strict=True):
        assert one == other
    assert not any(is_partial for *_, is_partial in expected)
    return [(snapshot, is_partial) for snapshot, *_, is_partial in found]


def _shown(playing):
    voyage, count, due = playing.voyage, 0, 0
    while (time := playing.next_time) is not None:
        playing.step()
        if time >= due:
            count, due, chart = count + 1, time + EVERY, voyage.engine.chart
            looked_at = None if count % (LOOK_EVERY // EVERY) else voyage.chart()
            yield voyage.snapshot(), list(playing.reported), looked_at, chart and chart.missing is not None
            playing.reported.clear()
