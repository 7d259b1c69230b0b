"""The separate process that reads the forecast folder's files and makes the look ahead.

If a file crashes ecCodes, only this process ends.

The daemon gives it a pickled Request on standard input, and reads the outlook's JSON from standard output.
"""

import os
import pickle
import shutil
import sys
from contextlib import suppress
from pathlib import Path

from onboard.commands import SetOutlook
from onboard.errors import InputError, printable
from onboard.files.routes import route_file as routes
from onboard.files.routes.land import read_coast
from onboard.files.weather.forecasts import BadForecastFile, load_forecast
from onboard.passage.outlook import look_ahead, way_ahead
from onboard.passage.route import Route
from onboard.plan import PlanView
from onboard.service.live.forecast_files import MOST_TRIED, ForecastFile, arrival, groups, newest_first
from onboard.service.live.forecast_folder import Request
from onboard.words.views import plan_in_words

_NOT_FORECASTS = (".txt", ".md", ".pdf", ".html", ".png", ".jpg", ".ini", ".db", ".toml", ".json", ".log")


def outlook_for(request: Request) -> SetOutlook:
    """Make the look ahead from the newest usable files. Report a newer file that cannot be used."""
    problems: list[str] = []
    names = {*request.changing, *(path.name for path in request.files)}
    copies = [request.kept / name for name in names if (request.kept / name).exists()] if request.kept else []
    # The kept copy is used if a good file has been overwritten by a bad one or by an older forecast.
    files = sorted([*request.files, *copies], key=arrival, reverse=True)
    of_routes = [path for path in files if routes.is_route(path)]
    others = [path for path in files if path not in of_routes and path.suffix.lower() not in _NOT_FORECASTS]
    route, route_file = _newest_route(of_routes, problems)
    forecasts = newest_first(others)
    refusals: list[str] = []
    plan, group = _newest_plan(request, route, forecasts, refusals)
    unread = (file for file in forecasts if not group or file.may_be_newer_than(group[0]))
    problems += [*(file.problem for file in unread if file.problem), *refusals]
    used = [file.path for file in group]
    if plan is None and not problems:
        problems.append("The folder has no forecast. Put a GRIB or NetCDF file of waves in it.")
    if request.kept:
        _keep([*route_file, *used], request.kept)
    shown = [text.replace(printable(f"{request.folder}{os.sep}"), "") for text in problems[:2]]
    return SetOutlook(
        plan=plan, files=[printable(path.name) for path in (*route_file, *used)], problems=shown
    )


def _newest_route(files: list[Path], problems: list[str]) -> tuple[Route | None, list[Path]]:
    for path in files[:MOST_TRIED]:
        try:
            return routes.load_route(path), [path]
        except InputError as error:
            problems.append(str(error))
    return None, []


def _newest_plan(
    request: Request, route: Route | None, files: list[ForecastFile], problems: list[str]
) -> tuple[PlanView | None, list[ForecastFile]]:
    near, refused = way_ahead(request.start, route)[0].outline, set[Path]()
    for group in groups(files, refused):
        paths = [file.path for file in group]
        try:
            plan = look_ahead(request.start, route, load_forecast(paths, near), read_coast)
            if any(step.sea for step in plan.steps):
                return plan_in_words(plan), group
            problem = (
                f"{printable(str(paths[0]))}: it covers none of her next 48 hours. Ask for a new forecast."
            )
        except InputError as error:
            problem = str(error)
            if isinstance(error, BadForecastFile):
                refused.add(error.path)
        problems.extend([problem] * (problem not in problems))
    return None, []


def _keep(used: list[Path], kept: Path) -> None:
    """Keep copies of the `used` files in the folder `kept`, and delete the other copies there."""
    with suppress(OSError):  # Planning works without the copies, so a full disk is not an error.
        for path in kept.iterdir():
            if path not in used:
                path.unlink()
        for path in used:
            if path.parent != kept:
                os.utime(shutil.copy(path, kept), (arrival(path),) * 2)


if __name__ == "__main__":
    os.nice(19)
    print(outlook_for(pickle.load(sys.stdin.buffer)).model_dump_json())
