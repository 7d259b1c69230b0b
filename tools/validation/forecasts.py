"""Real forecasts and routes, against the values that other programs read from them."""

import json
import math
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import numpy as np

from onboard.errors import InputError
from onboard.files.routes.route_file import load_route
from onboard.files.weather.forecasts import load_forecast
from onboard.passage.forecast import Forecast
from onboard.passage.route import Place
from onboard.units import NAUTICAL_MILE, signed_angle
from tools.common.figures import Figure

_WHOLE_SEA = (("swh",), ("perpw", "pp1d", "mpps"), ("dirpw", "mwd", "mdps"))


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    errors, read, refused, unexplained = [], 0, 0, 0
    for name, points in json.loads((data / "forecasts" / "expected.json").read_text()).items():
        try:
            forecast = load_forecast([data / "forecasts" / name], [Place(p["lat"], p["lon"]) for p in points])
        except InputError as error:
            refused, unexplained = refused + 1, unexplained + ("missing" not in str(error))
        else:
            read += 1
            errors += [_errors(forecast, point) for point in points]
    yield Figure("forecasts read", read)
    yield Figure("forecasts refused", refused)
    yield Figure("of those, without naming what is missing", unexplained, at_most=0)
    height, period, direction = np.nanmax(errors, axis=0)
    yield Figure(f"worst error of {len(errors)} points, height", height, "m", at_most=0.011)
    yield Figure("period", period, "s", at_most=0.06)
    yield Figure("direction", direction, "deg", at_most=0.6)

    routes = json.loads((data / "routes" / "expected.json").read_text())
    found = {name: load_route(data / "routes" / name) for name in routes}
    gaps = [abs(route.length / NAUTICAL_MILE - routes[name]["total_nm"]) for name, route in found.items()]
    yield Figure(f"worst error in the length of {len(routes)} routes", max(gaps), "nm", at_most=0.1)


def _errors(forecast: Forecast, point: dict[str, Any]) -> tuple[float, float, float]:
    time = datetime.strptime(point["valid"], "%Y%m%dT%H%MZ").replace(tzinfo=UTC).timestamp()
    given = point["values"]
    hs, tp, degrees = (
        next((given[n] for n in names if given.get(n) is not None), math.nan) for names in _WHOLE_SEA
    )
    if (found := forecast.at(time, Place(point["lat"], point["lon"]))) is None:
        return (0.0 if math.isnan(hs) else math.inf), math.nan, math.nan
    turn = math.degrees(signed_angle(found.whole.direction - math.radians(degrees)))
    return abs(found.whole.hs - hs), abs(found.whole.tp - tp), abs(turn)
