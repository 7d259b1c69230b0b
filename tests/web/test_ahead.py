"""The passage ahead on the page."""

from onboard.plan import MapView, PlanView, StepView, seconds
from onboard.units import HOUR, iso_time
from onboard.web.parts import PageScene, PageState
from tests.dashboard.bridge import details, snapshot


def test_the_strip_and_the_map_show_where_the_danger_is_also_across_the_date_line():
    shown = snapshot(own={"level": "clear"})
    steps = [
        StepView(
            time=iso_time(seconds(shown.time) + hour * HOUR), latitude_deg=45, longitude_deg=longitude,
            heading_deg=90, speed_kn=9, leg=1, level=level, level_with_error=level, sea=None, distance_nm=0,
        )
        for hour, (longitude, level) in enumerate([(175, "clear"), (180, "danger"), (-175, "clear")])
    ]  # fmt: skip
    view = MapView(time=shown.time, north_deg=50, south_deg=40, west_deg=170, east_deg=190, rows=["#28?"] * 2)
    plan = PlanView(
        danger_h=1, caution_h=0, unknown_h=0, arrival=steps[-1].time, ship="", route="", distance_nm=400,
        speed_kn=9, roll_limit_deg=20, forecast_issued=None, steps=steps, spells=[], ways_out=[], map=view,
    )  # fmt: skip
    html = PageScene(shown, details=details().model_copy(update={"outlook": plan})).parts(PageState("open"))[
        "ahead"
    ]
    assert '<path d="M200,100 300,100" class="in-danger">' in html
    assert '<path d="M0,0 100,0 100,100 0,100M0,100 100,100 100,200 0,200" class="land">' in html
    assert '<rect class="ink-danger"' in html and html.count('<rect class="ink-unknown"') == 45
