"""The engine's state in the snapshot's units."""

import math

from onboard.commands import Entry, SetIntention
from onboard.engine.guidance.guide import Guide
from onboard.engine.inputs.motion_sensors import ROLL, MotionSensors
from onboard.engine.inputs.navigation import Navigation
from onboard.engine.inputs.sensors import Sensors
from onboard.engine.monitors.monitor_set import Monitors
from onboard.engine.state.beliefs import Beliefs
from onboard.engine.state.phase import NO_ORDERS, PhaseTracker
from onboard.engine.state.water_depth import Sounding
from onboard.engine.validity import Quantity, Status, Validities, Validity
from onboard.estimate.motion.statistics import WINDOW, observed_roll_period
from onboard.estimate.roll.natural_period import Z90
from onboard.estimate.sea.sea_reports import SeaReport
from onboard.facts.advice import NoAdvice
from onboard.facts.base import Fact
from onboard.facts.hazards import MethodNote
from onboard.facts.sensors import NotHeard
from onboard.facts.system import DepthEntered, RowsMarkedEmpty
from onboard.hazards.fast_craft.seats import rows_of
from onboard.ship.model import Ship
from onboard.snapshot import (
    AlertView,
    IntentionView,
    LinkView,
    LoadingView,
    Mode,
    MotionView,
    OwnView,
    PointView,
    SeaView,
    ShipView,
    Snapshot,
    ValidityView,
    WindView,
)
from onboard.units import KNOT, compass_deg, iso_time
from onboard.waves.notation import wave_system_view
from onboard.waves.peak import spectral_peak
from onboard.waves.sea import SeaUncertainty

FIRST_SECONDS = 2.0
"""For this long after a start, a sensor that has not been heard may only be waiting for its turn to send."""


def snapshot(
    time: float,
    mode: Mode,
    sensors: Sensors,
    beliefs: Beliefs,
    monitors: Monitors,
    guide: Guide,
    validity: Validities,
    alerts: list[AlertView],
    links: list[LinkView],
) -> Snapshot:
    known = {quantity: validity.of(time, quantity) for quantity in Quantity}
    state = beliefs.seas.state if known[Quantity.SEA].usable else None
    empty = tuple(row.name for row in rows_of(beliefs.ship) if row.name in beliefs.seats.empty_rows)
    return Snapshot(
        time=iso_time(time),
        mode=mode,
        ship=ship(beliefs.ship),
        own=own(sensors.navigation, beliefs.phases, guide, beliefs.depth.known(beliefs.ship.draught)),
        motion=motion(time, beliefs.ship, sensors.motion, monitors, guide),
        minute=monitors.minute.view(time),
        wind=wind(sensors),
        roll_period=beliefs.roll_period.view(time),
        sea=sea(time, state) if state else None,
        other_seas=[
            sea(time, other)
            for other in (*beliefs.seas.others, beliefs.outlook.sea)
            if other and other is not state
        ],
        intention=intention(beliefs.entries.get("intention", (time, None))[1]),
        advice=guide.advice,
        no_advice_fact=None
        if guide.advice
        else NO_ORDERS.get(beliefs.phases.phase) or _why_no_advice(time, known[Quantity.ADVICE]),
        alerts=alerts,
        sensors=sensors.views(time),
        links=links,
        stabilisers=beliefs.stabilisers.view(beliefs.ship),
        stability=monitors.stability.view(),
        stow=beliefs.stow.view,
        validity={
            quantity.value: ValidityView(
                status=each.status.name.lower(), since=iso_time(each.since), why_fact=each.why
            )
            for quantity, each in known.items()
        },
        notice_facts=[
            *(each.fact for each in beliefs.dropped),
            *([RowsMarkedEmpty(empty)] if empty else []),
            *beliefs.doubts,
            *beliefs.stow.notices(beliefs.ship, beliefs.phases.state),
            *filter(None, [beliefs.roll_period.doubt(time), beliefs.stabilisers.notice(beliefs.ship)]),
            *([DepthEntered(beliefs.depth.entered)] if beliefs.depth.entered else []),
            *sensors.notices(time),
            *(state.notes if state else ()),
            *filter(None, [beliefs.outlook.comparison(state)]),
            *(
                note
                for note in (guide.chart.notes if guide.chart else ())
                if not isinstance(note, MethodNote)
            ),
            *(monitors.acceleration.notices(time) if sensors.history else ()),
        ],
    )


def _why_no_advice(time: float, advice: Validity) -> Fact:
    is_awaited = isinstance(advice.why, NotHeard) and advice.status == Status.MISSING
    if is_awaited and time - advice.since < FIRST_SECONDS:
        return NoAdvice.STARTING
    return advice.why or NoAdvice.PROGRAM_FAULT


def ship(ship: Ship) -> ShipView:
    return ShipView(
        name=ship.name,
        kind=ship.kind,
        knowledge=ship.knowledge,
        draught_m=ship.draught,
        min_speed_kn=round(ship.min_speed / KNOT, 3),
        max_speed_kn=round(ship.max_speed / KNOT, 3),
        seat_rows=[row.name for row in rows_of(ship)] if ship.kind == "fast-craft" else [],
        conditions=[
            LoadingView(name=each.name, draught_m=each.draught, gm_m=each.gm)
            for each in ship.stability.conditions
        ],
        condition=ship.stability.in_force.name if ship.stability.in_force else None,
    )


def intention(entry: Entry | None) -> IntentionView:
    return IntentionView(**entry.model_dump()) if isinstance(entry, SetIntention) else IntentionView()


def own(navigation: Navigation, phases: PhaseTracker, guide: Guide, depth: Sounding | None) -> OwnView:
    sick = guide.chart.layer("seasickness") if guide.chart else None
    heading, course, position = navigation.heading, navigation.course, navigation.positions.value
    speed = course.speed if course else navigation.speed
    return OwnView(
        heading_deg=None if heading is None else compass_deg(heading, 1),
        speed_kn=None if speed is None else round(speed / KNOT, 1),
        heading_source=navigation.heading_source,
        speed_source=navigation.speed_source,
        latitude_deg=round(position.latitude_deg, 6) if position else None,
        longitude_deg=round(position.longitude_deg, 6) if position else None,
        level=guide.level.label,
        depth_m=round(depth.metres, 1) if depth else None,
        depth_source=depth.source if depth else None,
        phase=phases.phase,
        phase_source="master" if phases.state.entered else "motion",
        seasick_percent=round(sick.map.value[guide.chart.cell(*guide.own)])
        if sick and guide.chart and guide.own
        else None,
    )


def motion(time: float, ship: Ship, sensors: MotionSensors, monitors: Monitors, guide: Guide) -> MotionView:
    limit = round(math.degrees(ship.roll_limit), 1)
    points, sensor = _with_predictions(monitors.acceleration.views(time), guide), sensors.devices.value
    predicted = guide.roll_score.predicted(time) if guide.own else None
    known = MotionView(
        roll_limit_deg=limit,
        roll_limit_source=ship.roll_limit_source,
        points=points,
        cargo=monitors.cargo.views(time, is_heard=sensors.sources[ROLL] is not None),
        acceleration_scale=guide.acceleration_score.scale.value,
        predicted_roll_deg=None if predicted is None else round(predicted, 1),
        roll_scale=guide.roll_score.scale.value,
    )
    if sensor is None:
        blank = {"vertical_g": None, "upward_g": None, "drops": None}
        return known.model_copy(update={"points": [point.model_copy(update=blank) for point in points]})
    roll, pitch, heave = (
        source and moments.mean_and_deviation(time)
        for moments, source in zip(sensor.moments, sensors.sources, strict=True)
    )
    period = observed_roll_period(sensor.history.record(time - WINDOW)) if roll else None
    peak, largest = (
        each.largest(time) if sensors.sources[ROLL] else None
        for each in (monitors.roll.peak, monitors.roll.largest)
    )
    measured = {
        "roll_sd_deg": round(math.degrees(roll[1]), 3) if roll else None,
        "pitch_sd_deg": round(math.degrees(pitch[1]), 3) if pitch else None,
        "heave_sd_m": round(heave[1], 3) if heave else None,
        "observed_roll_period_s": None if period is None else round(period, 1),
        "list_deg": round(math.degrees(roll[0]), 1) if roll else None,
        "heel_deg": None
        if monitors.heel.angle is None
        else round(math.degrees(monitors.heel.angle), 1) + 0.0,
        "roll_peak_deg": None if peak is None else round(math.degrees(peak), 1),
        "largest_roll_deg": None if largest is None else round(math.degrees(largest), 1),
    }
    return known.model_copy(update=measured)


def _with_predictions(points: list[PointView], guide: Guide) -> list[PointView]:
    if not (guide.chart and guide.own and (layer := guide.chart.layer("vertical_acceleration"))):
        return points
    values = (float(layer.map.points[point.name][guide.chart.cell(*guide.own)]) for point in points)
    return [
        point.model_copy(update={"predicted_g": round(value, 3) if math.isfinite(value) else None})
        for point, value in zip(points, values, strict=True)
    ]


def wind(sensors: Sensors) -> WindView | None:
    speed, direction = sensors.wind.speed_and_direction
    if speed is None or direction is None:
        return None
    return WindView(speed_kn=round(speed / KNOT, 1), from_deg=compass_deg(direction))


def sea(time: float, state: SeaReport) -> SeaView:
    # A radar or the master reports the peak. A fit to motions does not, so its peak is found in its spectrum.
    period, direction = state.sea.peak.tp, state.sea.peak.direction
    if state.estimate:
        period, direction = spectral_peak(state.sea)
    return SeaView(
        hs_m=round(state.sea.hs, 2),
        tp_s=round(period, 1),
        from_deg=compass_deg(direction),
        source=state.source,
        age_s=round(time - state.time),
        systems=[wave_system_view(system) for system in state.sea.systems],
        **_intervals(state, period),
    )


def _intervals(state: SeaReport, period: float) -> dict[str, float]:
    sea, spread = state.sea, state.sea.uncertainty
    if spread == SeaUncertainty():
        return {}
    hs, tp = math.exp(Z90 * spread.hs), math.exp(Z90 * spread.tp)
    return {
        "hs_low_m": round(sea.hs / hs, 2),
        "hs_high_m": round(max(sea.hs * hs, state.estimate.hs[1] if state.estimate else 0), 2),
        "tp_low_s": round(period / tp, 1),
        "tp_high_s": round(period * tp, 1),
        "from_within_deg": 180
        if state.any_direction
        else min(round(math.degrees(Z90 * spread.direction)), 180),
    } | ({"seen": round(state.estimate.seen, 2)} if state.estimate else {})
