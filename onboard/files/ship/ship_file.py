"""Builds a `Ship` from the ship file and the tables that it names."""

import logging
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from onboard.errors import InputError, printable
from onboard.files.hulls.hydrostatic_table import hull_from_hydrostatic_table, stated_in_table
from onboard.files.hulls.offsets import hull_from_offsets
from onboard.files.raos.rao_cache import cached_solve
from onboard.files.raos.rao_table import read_raos
from onboard.files.reading.text import read_bytes
from onboard.files.reading.toml_file import line_setting, read_toml
from onboard.files.ship.ship_keys import LEAST_BLOCK, PlaceKeys, ShipKeys, TankKeys
from onboard.files.ship.stability_keys import stability_from
from onboard.files.ship.stowage_keys import stowage_from
from onboard.ship import defaults
from onboard.ship.doubts import LOADING_KEYS, Doubt, loading_doubts, unconfirmed
from onboard.ship.hull.fitted import Particulars, fitted_hull
from onboard.ship.hull.shape import Hull
from onboard.ship.limits import default_roll_limit_deg
from onboard.ship.model import BilgeKeels, CargoPosition, Knowledge, Point, Ship, WaveShares
from onboard.ship.roll.stabilisers import Fins, Tank
from onboard.stability.loading import in_condition
from onboard.units import KNOT, G

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class ShipFiles:
    """The contents of all files that describe a ship. A voyage log keeps them, to rebuild her from them."""

    name: str
    """The ship file's own name, without its folder."""
    contents: Mapping[str, bytes]
    """The bytes of each file: the ship file under `name`, and each other under the path written in it."""

    def __hash__(self) -> int:
        return hash(frozenset(self.contents.items()))


def load_ship(path: Path) -> Ship:
    """Return the ship that a ship file describes."""
    return checked_ship(path)[1]


def checked_ship(path: Path) -> tuple[ShipFiles, Ship]:
    """Read a ship file, and return its files and the ship.

    Impossible values are refused. Unlikely values and assumptions are logged as warnings.
    """
    files = read_ship_files(path)
    refuse_the_impossible(files, ship := build_ship(files))
    for note in ship.reading_notes:
        _log.warning("%s", note)
    for key, text, _ in doubts_to_tell(ship):
        _log.warning('%s: %s If %s is right, add confirmed = ["%s"] at the top.', files.name, text, key, key)
    return files, ship


def refuse_the_impossible(files: ShipFiles, ship: Ship) -> None:
    """Raise InputError if one of the ship's values is physically impossible.

    This is not part of `build_ship`, because a voyage log must open with whatever ship it recorded.
    """
    for key, text, _ in (each for each in unconfirmed(ship) if each.impossible):
        raise InputError(
            f"{files.name}{line_setting(files.name, files.contents[files.name], key)}: {key}: {text}"
        )
    for doubt in (each for each in _condition_doubts(ship) if each.impossible):
        raise InputError(f"{files.name}: {doubt.text}")


def doubts_to_tell(ship: Ship) -> list[Doubt]:
    """Return the doubts about the ship and her named conditions that her ship file does not confirm."""
    return [*unconfirmed(ship), *_condition_doubts(ship)]


def _condition_doubts(ship: Ship) -> list[Doubt]:
    return [
        doubt._replace(text=f'condition "{named.name}": {doubt.text}')
        for named in ship.stability.conditions
        for doubt in loading_doubts(in_condition(ship, named))
        if doubt.key in LOADING_KEYS and (doubt.impossible or doubt.key not in ship.confirmed)
    ]


def read_ship_files(path: Path) -> ShipFiles:
    """Read and validate the ship file, and read the bytes of each file that it names."""
    name, shown = printable(path.name), printable(str(path))
    contents = {name: read_bytes(path)}
    keys = read_toml(shown, contents[name], ShipKeys)
    for key, written in {
        "offsets": keys.offsets,
        "hydrostatics": keys.hydrostatics,
        "raos": keys.raos,
    }.items():
        if written is not None:
            try:
                contents[written] = read_bytes(path.parent / written.replace("\\", "/"))
            except InputError as error:
                raise InputError(
                    f"{shown}: {key} names {error} Paths are relative to the ship file."
                ) from None
    return ShipFiles(name, contents)


@lru_cache(maxsize=2)  # Building can take seconds, and a command does it twice: to check, then to run.
def build_ship(files: ShipFiles) -> Ship:
    """Build the ship that these files describe. Nothing is read from disk, except later the RAO cache."""
    keys = read_toml(files.name, _stored(files, files.name), ShipKeys)
    particulars = Particulars(
        keys.kind,
        keys.length_m,
        keys.breadth_m,
        keys.depth_m,
        keys.loading.draught_m,
        keys.block_coefficient,
        None if keys.deadrise_deg is None else math.radians(keys.deadrise_deg),
    )
    hull_breadth = _hull_breadth(keys)
    raos = read_raos(keys.raos, _stored(files, keys.raos), keys.length_m) if keys.raos else None
    hull, knowledge, top, notes = _best_hull(files, keys, _as_single_hull(particulars, hull_breadth))
    ratio = keys.roll.gyradius_ratio
    keel = keys.roll.bilge_keel_breadth_m
    return Ship(
        name=keys.name,
        **vars(particulars),
        min_speed=keys.min_speed_kn * KNOT,
        max_speed=keys.max_speed_kn * KNOT,
        gm=keys.loading.gm_m,
        gm_range=(keys.loading.least_gm_m, keys.loading.most_gm_m),
        gyradius=(ratio or defaults.gyradius_ratio(keys.kind)) * keys.breadth_m,
        gyradius_uncertainty=defaults.GIVEN_GYRADIUS_UNCERTAINTY
        if ratio
        else defaults.DEFAULT_GYRADIUS_UNCERTAINTY,
        damping_linear=keys.roll.damping_linear,
        damping_cubic=keys.roll.damping_cubic,
        roll_limit=math.radians(keys.limits.roll_deg or default_roll_limit_deg(keys.kind, keys.breadth_m)),
        roll_limit_source="ship file" if keys.limits.roll_deg else "default",
        points=_points(keys, particulars),
        cargo=_cargo(keys) or defaults.default_cargo(particulars),
        fins=Fins(fins.area_m2, fins.arm_m) if (fins := keys.roll.fins) else None,
        tank=_tank(keys.roll.tank) if keys.roll.tank else None,
        hull=hull,
        knowledge=knowledge,
        bilge_keels=None if keel is None else BilgeKeels(keel, keys.roll.bilge_keel_length_m or 0.0),
        motion_sensor=_point("sensor", keys.motion_sensor, keys.depth_m) if keys.motion_sensor else None,
        pitch_gyradius_ratio=keys.loading.pitch_gyradius_ratio,
        rao_table=raos,
        stability=stability_from(keys.stability, particulars, keys.condition),
        stowage=stowage_from(keys.stowage),
        offsets_top=top,
        hulls=2 if keys.is_catamaran else 1,
        hull_breadth=hull_breadth,
        bow_height=keys.bow_height_m,
        propeller_height=keys.propeller_height_m,
        wave_shares=WaveShares(
            keys.limits.slamming, keys.limits.green_water, keys.limits.propeller_emergence
        ),
        confirmed=tuple(key.rpartition(".")[2] for key in keys.confirmed),
        reading_notes=notes + (raos.reading_notes if raos else ()),
        strip_solver=cached_solve,
    )


def _hull_breadth(keys: ShipKeys) -> float | None:
    """Return the breadth of one hull of a catamaran, as given or estimated, or None for a monohull."""
    usual = min(keys.block_coefficient / defaults.CATAMARAN_BLOCK, 0.8) * keys.breadth_m / 2
    return (keys.hull_breadth_m or usual) if keys.is_catamaran else None


def _as_single_hull(particulars: Particulars, hull_breadth: float | None) -> Particulars:
    """Return the particulars of one hull with the displacement and waterplane of a catamaran's two.

    A monohull's particulars are returned unchanged.
    """
    if hull_breadth is None:
        return particulars
    block = particulars.block_coefficient * particulars.breadth / (2 * hull_breadth)
    return replace(particulars, breadth=2 * hull_breadth, block_coefficient=min(max(block, LEAST_BLOCK), 1))


def _points(keys: ShipKeys, particulars: Particulars) -> tuple[Point, ...]:
    """Return the points where accelerations are judged, each with its own limits or else the ship's."""
    points = [(_point(each.name, each, keys.depth_m), each.vertical_g, each.lateral_g) for each in keys.point]
    return tuple(
        replace(
            point,
            vertical_limit_g=vertical or keys.limits.vertical_g,
            lateral_limit_g=lateral or keys.limits.lateral_g,
        )
        for point, vertical, lateral in points
        or [(point, None, None) for point in defaults.default_points(particulars)]
    )


def _tank(keys: TankKeys) -> Tank:
    return Tank(keys.gm_loss_m, keys.period_s, keys.damping, math.radians(keys.fluid_angle_deg))


def _cargo(keys: ShipKeys) -> tuple[CargoPosition, ...]:
    return tuple(
        CargoPosition(
            each.name,
            each.x_m,
            each.y_m,
            keys.depth_m if each.z_m is None else each.z_m,
            each.transverse_m_s2 / G if each.transverse_m_s2 else each.transverse_g,
        )
        for each in keys.cargo
    )


def _point(name: str, place: PlaceKeys, deck: float) -> Point:
    return Point(name, place.x_m, place.y_m, deck if place.z_m is None else place.z_m)


def _best_hull(
    files: ShipFiles, keys: ShipKeys, particulars: Particulars
) -> tuple[Hull, Knowledge, float | None, tuple[str, ...]]:
    """Build the hull from the best data given: offsets, else a hydrostatic table, else the particulars.

    Return the hull, which data were used, the highest waterline of any offsets, and notes on how the data
    were read.
    """
    if keys.offsets:
        stated, unchecked = None, []
        if keys.hydrostatics:
            try:
                stated = stated_in_table(keys.hydrostatics, _stored(files, keys.hydrostatics), particulars)
            except InputError as error:
                unchecked.append(f"{error} The offsets are not checked against this table.")
        hull, top, notes = hull_from_offsets(keys.offsets, _stored(files, keys.offsets), particulars, stated)
        return hull, "offsets", top, (*notes, *unchecked)
    if keys.hydrostatics:
        hull, notes = hull_from_hydrostatic_table(
            keys.hydrostatics, _stored(files, keys.hydrostatics), particulars
        )
        return hull, "hydrostatics", None, notes
    return fitted_hull(particulars), "particulars", None, ()


def _stored(files: ShipFiles, name: str) -> bytes:
    if name not in files.contents:
        raise InputError(f"{files.name}: {name} was not stored with the ship. Give the ship file again.")
    return files.contents[name]
