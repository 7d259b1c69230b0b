"""`plan`: judges a passage under a forecast, and routes her round its dangers."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from onboard.cli import output
from onboard.cli.loading import Condition, Draught, Gm, RollLimit, RollPeriod, loading_and_period
from onboard.cli.options import Json, OptionalShip
from onboard.errors import InputError
from onboard.units import DAY, KNOT, NAUTICAL_MILE

if TYPE_CHECKING:
    from onboard.passage.judge import Judge
    from onboard.passage.routing.router import Wishes

LONGEST_DAYS = 120
OFF_LAND_NM = (2, 100)
"""The range of --off-land. The coastline is too coarse for less."""


def plan(
    ship_file: OptionalShip = None,
    route_file: Annotated[
        Path | None, typer.Option("--route", metavar="FILE", help="Her route: RTZ, RTZP or GPX.")
    ] = None,
    forecasts: Annotated[
        list[Path] | None,
        typer.Option("--forecast", metavar="FILE...", help="Wave forecasts, such as GRIB files."),
    ] = None,
    depart: Annotated[
        str | None,
        typer.Option("--depart", metavar="TIME", help="When she leaves, in UTC: 2026-01-15T06:00."),
    ] = None,
    speed: Annotated[
        float | None, typer.Option("--speed", metavar="KN", help="Her speed where the weather allows it.")
    ] = None,
    arrive: Annotated[
        str | None,
        typer.Option("--arrive", metavar="TIME", help="Find the safest passage that arrives then."),
    ] = None,
    speed_cap: Annotated[
        float | None, typer.Option("--speed-cap", metavar="KN", help="The highest speed that may be advised.")
    ] = None,
    avoid: Annotated[
        list[str] | None,
        typer.Option(
            "--avoid", metavar="AREA", help="Bar an area: 44,-12,47.5,-8 or a route drawn round it."
        ),
    ] = None,
    off_land: Annotated[
        float | None, typer.Option("--off-land", metavar="NM", help="How far new legs keep from land: 12 nm.")
    ] = None,
    under_way: Annotated[
        bool, typer.Option("--under-way", help="She has sailed: offer no later departure and no other GM.")
    ] = False,
    log: Annotated[
        Path | None,
        typer.Option("--log", metavar="DB", help="Take her loading and measured roll from this voyage log."),
    ] = None,
    gm: Gm = None,
    condition: Condition = None,
    draught: Draught = None,
    roll_period: RollPeriod = None,
    roll_limit: RollLimit = None,
    sheet: Annotated[
        Path | None, typer.Option("--output", metavar="PLAN.html", help="Also write a sheet, as HTML or PDF.")
    ] = None,
    route_out: Annotated[
        Path | None,
        typer.Option("--route-out", metavar="ROUTE.rtz", help="Write the recommended route, as RTZ or GPX."),
    ] = None,
    example: Annotated[
        bool, typer.Option("--example", help="Try it with an invented ship, route and storm.")
    ] = False,
    as_json: Json = False,
    more_forecasts: Annotated[list[Path] | None, typer.Argument(hidden=True, metavar="")] = None,
) -> None:
    """Find a track and speeds that avoid a forecast's dangers."""
    from onboard.files.routes.route_export import WRITTEN_SUFFIXES, route_bytes
    from onboard.files.routes.route_file import load_route
    from onboard.files.weather.forecasts import load_forecast
    from onboard.review.progress import Progress
    from onboard.review.span import parse_time

    paths = [*(forecasts or ()), *(more_forecasts or ())]
    if example:
        from onboard.simulate import example_passage as invented

        if route_file or paths or depart:
            raise InputError("--example has its own route, forecast and time. Leave out either it or them.")
        route, start, speed = invented.ROUTE, invented.DEPART, invented.SPEED_KN if speed is None else speed
        ship_file = ship_file or (None if log else invented.SHIP)
    elif route_file and paths and depart is not None and speed is not None:
        route, start = load_route(route_file), parse_time("--depart", depart)
    else:
        needed = {"--route": route_file, "--forecast": paths or None, "--depart": depart, "--speed": speed}
        missing = ", ".join(flag for flag, value in needed.items() if value is None)
        raise InputError(f"A plan needs {missing}. To try one with no files, give --example.")
    judge = _judge(ship_file, log, (draught, gm, roll_period, condition, roll_limit), speed, speed_cap)
    wishes = replace(_wishes(start, arrive, avoid or (), off_land), in_port=not under_way)
    if route.length / (speed * KNOT) > LONGEST_DAYS * DAY:
        raise InputError(f"At {speed:g} kn the route takes over {LONGEST_DAYS} days. Plan a part of it.")
    if sheet is not None and sheet.suffix.lower() not in (".html", ".htm", ".pdf"):
        raise InputError(f"{sheet}: the name must end in .html or .pdf")
    if route_out is not None and route_out.suffix.lower() not in WRITTEN_SUFFIXES:
        raise InputError(f"{route_out}: the name must end in .rtz or .gpx")
    if route_out and route_file and route_out.resolve() == route_file.resolve():
        raise InputError(
            f"{route_out}: this would overwrite the route as given. Give --route-out another name."
        )

    with closing(Progress()) as progress:
        forecast = (
            invented.STORM.forecast(start, invented.DAYS)
            if example
            else load_forecast(
                paths, route.outline, lambda share: progress.show("Reading the forecast", share)
            )
        )
        from onboard.passage.planner import plan_passage
        from onboard.passage.sailing import Passage
        from onboard.passage.unknown_swell import with_worst_swell
        from onboard.review.forking import start_forked
        from onboard.review.plan.words import plan_text
        from onboard.review.whole_file import whole_file
        from onboard.words.sentences import say
        from onboard.words.views import plan_in_words

        passage = with_worst_swell(Passage(judge, forecast, route, start, speed * KNOT))
        found = plan_passage(
            passage,
            wishes,
            progress=lambda stage, share: progress.show(say(stage), share),
            beside=start_forked,
        )
        view, warnings = plan_in_words(found), []
        if route_out is not None:
            with whole_file(route_out) as file:
                file.write(route_bytes(view, route_out.suffix))
        if sheet is not None:
            from onboard.review.plan.sheet import save_plan

            progress.show("Drawing the sheet", 0.5)
            warnings = save_plan(view, passage, wishes, sheet)
    for warning in warnings:
        output.warn(warning)
    if as_json:
        output.say_json(view.model_dump(mode="json"))
    else:
        output.say(plan_text(view))
    output.wrote(sheet, route_out)


def _judge(
    ship_file: Path | None,
    log: Path | None,
    loading: tuple[float | None, float | None, float | None, str | None, float | None],
    speed_kn: float,
    cap_kn: float | None,
) -> "Judge":
    """Return the judge for her loading, and check the speeds against her range."""
    from onboard.advice.course import Intention
    from onboard.hazards.base import Conditions
    from onboard.passage.judge import Judge
    from onboard.waves.sea import Sea

    if log is not None:
        from onboard.files.ship.ship_file import read_ship_files
        from onboard.logbook.latest_state import latest_state
        from onboard.words.formats import utc

        if any(each is not None for each in loading):
            raise InputError("--log gives her loading. Leave out either it, or the options for her loading.")
        time, conditions, logged = latest_state(log, read_ship_files(ship_file) if ship_file else None)
        # Barred headings and "speed only" are for where she is now, and not for a whole passage.
        intention = Intention(speed_cap=logged.speed_cap, caution=logged.caution)
    elif ship_file is not None:
        ship, period = loading_and_period(ship_file, *loading)
        conditions, intention = Conditions(ship, Sea(()), period), Intention()
    else:
        raise InputError("A plan needs her ship file or her voyage log. Give --ship or --log.")
    low, high = round(max(conditions.ship.min_speed / KNOT, 1), 3), round(conditions.ship.max_speed / KNOT, 3)
    for flag, knots in (("--speed", speed_kn), ("--speed-cap", cap_kn)):
        if knots is not None and not low <= knots <= high:
            raise InputError(f"{flag} is {knots:g} kn. Give one from {low:g} to {high:g} kn.")
    cap = intention.speed_cap if cap_kn is None else cap_kn * KNOT
    if speed_kn * KNOT > cap + 1e-6:
        raise InputError(f"--speed is above her speed cap of {cap / KNOT:g} kn. Give a higher --speed-cap.")
    if log is not None:
        output.warn(f"Her loading and her measured motion are those of {utc(time)} UTC, from {log}.")
    return Judge(conditions, intention=replace(intention, speed_cap=cap))


def _wishes(start: float, arrive: str | None, areas: Sequence[str], off_land_nm: float | None) -> "Wishes":
    from onboard.files.routes.barred_areas import barred_area
    from onboard.files.routes.land import read_coast
    from onboard.passage.routing.router import Wishes
    from onboard.review.span import parse_time

    end = None if arrive is None else parse_time("--arrive", arrive)
    if end is not None and not 0 < end - start <= LONGEST_DAYS * DAY:
        raise InputError(
            f"--arrive is {arrive}. Give a time after --depart, and within {LONGEST_DAYS} days of it."
        )
    wishes = Wishes(end, barred=[barred_area("--avoid", text) for text in areas], read_coast=read_coast)
    if off_land_nm is None:
        return wishes
    least, most = OFF_LAND_NM
    if not least <= off_land_nm <= most:
        raise InputError(f"--off-land is {off_land_nm:g} nm. Give one from {least} to {most} nm.")
    return replace(wishes, off_land=off_land_nm * NAUTICAL_MILE)
