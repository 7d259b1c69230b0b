"""The part of tools/fuzz that reads any bytes as a ship's paper, a stow, a route or a forecast.

ecCodes and netCDF4 are left out. They are not instrumented, and the daemon runs them in another process.
"""

import gzip
import io
import zipfile
from contextlib import suppress
from pathlib import Path

from onboard.errors import InputError
from onboard.files.hulls.hydrostatic_table import stated_in_table
from onboard.files.hulls.offsets import hull_from_offsets
from onboard.files.raos.rao_table import read_raos
from onboard.files.reading.formats import format_of
from onboard.files.reading.toml_file import read_toml
from onboard.files.routes.route_file import load_route
from onboard.files.ship.ship_keys import ShipKeys
from onboard.files.stow.stow_file import read_stow
from onboard.files.weather.grib_messages import as_message, split_fields
from onboard.files.weather.netcdf_names import meaning_of
from onboard.files.weather.unpacking import holds_a_forecast
from onboard.ship.hull.fitted import Particulars

_BOX = Particulars("cargo", 10, 4, 3, 1, 0.9, None)


def exercise_files(data: bytes, folder: Path) -> None:
    """Give the data to the readers that their first bytes suggest. Each must succeed or raise InputError."""
    format_of(data)
    path = folder / "file"
    for starts, read in (
        ((b"solid", b"x,", b"St", b"hull", b"PK"), lambda: hull_from_offsets("hull", data, _BOX)),
        ((b"Draft", b"T,"), lambda: stated_in_table("table", data, _BOX)),
        ((b"UN", b"bay"), lambda: read_stow("stow", data)),
        (b"MOTION", lambda: read_raos("raos", data, 10)),
        (b"name", lambda: read_toml("ship", data, ShipKeys)),
        ((b"//", b"<", b"PK"), lambda: load_route(path).length),
        ((b"\x1f\x8b", b"PK"), lambda: holds_a_forecast(path)),
        (b"GRIB", lambda: _split_again(data)),
        (b"V", lambda: meaning_of(*[*data.decode("latin-1").split(","), "", ""][:3])),
    ):
        if data.startswith(starts):
            path.write_bytes(data)
            with suppress(InputError):
                read()


def _split_again(data: bytes) -> None:
    for pieces in split_fields(data):
        message = as_message(data, pieces)
        assert message.startswith(b"GRIB") and message.endswith(b"7777")


def file_seeds() -> list[bytes]:
    box = b"0,0\n6.5,0\n6.5,9\n0,9\n"
    wall = "facet\nvertex 0 2 0\nvertex 10 2 {}\nvertex {} 2 3\n"
    rtz = (
        b'<?xml version="1.0" encoding="cp1251"?><route><waypoints><waypoint><position lat="1" lon="2"/>'
        b'</waypoint><waypoint><position lat="3" lon="4"/><leg geometryType="Orthodrome"/></waypoint>'
        b"</waypoints></route>"
    )
    sections = b"".join(
        b"\0\0\0\6" + bytes(each)
        for each in ((1, 0), (3, 0), (4, 0), (5, 0), (6, 0), (7, 0), (4, 0), (5, 0), (6, 254), (7, 0))
    )
    grib = b"GRIB\0\0\n\2" + (len(sections) + 20).to_bytes(8) + sections + b"7777"
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as file:
        file.writestr("a.rtz", rtz)
        file.writestr("a", grib)
    return [
        b"x,WL 0,WL 1,WL 3\n0,2,2,2\n5,2,2,2\n10,2,2,2\n",
        b"St,WL0,WL1,WL2\nAP,2,2,2\n1,2,2,2\n2,2,2,2\nFP,2,2,2\n",
        b"hull\n*\ns\n2\n0,4\n%b33,4\n%b**\nc\n0\n1\n0,0,0\ns\n***\nHULL\nw\n1\n1\n0\n1\nc\n****"
        % (box, box),
        (
            "solid\n" + wall.format(0, 10) + wall.format(3, 0) + wall.replace("2", "0").format(0, 10) * 2
        ).encode(),
        b"Draft m,0.5,1,2\nDisplacement t,18,37,75\nKMt m,3,1.8,1.7\nLCF,-1,-2,-2\n",
        b"T,TK,DISP,KMT\nm,m,t,m\n0.5,0.6,18,3\n1,1.1,37,1.8\n2,2.1,75,1.7\n",
        b"MOTION TRANSFER FUNCTIONS\n\n\n\n\n\n1 9 10 4 1 0 1 1 3 2 1 0 0 0 0 1"
        + b"".join(b" %d 0.2 3 1 0 0.4 3 1 0" % heading for heading in (0, 90, 180)),
        b"name = \"A\" # [\nloading.gm_m = .5\n[[point]]\nx_m = [{a = 'b'}]\n",
        b"// WPT No.,LAT\n// A,<Normal>\n0,1,2.5,N,3,4.5,W\n1,2,3.5,S,4,5,E,,,,,GC,,,,,B\n",
        b'<gpx><rte><rtept lat="1" lon="2"/><rtept lat="3" lon="4"/></rte></gpx>',
        b"VMDR,sea_surface_wave_to_direction,degree",
        b"UNA:+.? 'UNH+1+BAPLIE:D:95B'TDT+20+1++++++:::A?'B'LOC+147+0020182::5'MEA+WT++KGM:9000'"
        b"EQD+CN+A+45G1+++5'LOC+147+0010284'EQD+CN+B+22P1+++4'MEA+AAE+VGM+TNE:2,5'GID+1'UNT+10+1'",
        b"bay,row,tier,weight kg,size,length,height\n2,1,82,9000,40HC,,\n1,0,84,2500,,20,2.6\n",
        rtz,
        grib,
        gzip.compress(grib),
        archive.getvalue(),
    ]
