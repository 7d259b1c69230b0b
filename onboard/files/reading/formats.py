"""Tells what a file seems to be from its first bytes, to choose its reader or to name it in a refusal."""

import re
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

Family: TypeAlias = Literal["forecast", "route", "offsets", "raos", "ship file"]
HEAD = 4096
"""The number of bytes at the start of a file by which it is recognised."""


class Format(NamedTuple):
    name: str
    """Words that complete the sentence "This seems to be …"."""
    mark: bytes
    """A pattern that is found in the first bytes of such a file."""
    family: Family | None = None
    fix: str = ""
    """What to do with a file in a format that no reader takes."""


GRIB = Format("a GRIB forecast", rb"(?s)GRIB...[\x01\x02]", "forecast")
NETCDF = Format("a NetCDF forecast", rb"\A(CDF[\x01\x02\x05]|\x89HDF\r\n)", "forecast")
JRC_SHEET = Format("a JRC route sheet", rb"(?i)ROUTE SHEET exported by JRC|WPT No\.?\W+LAT", "route")
WORKBOOK = Format("a workbook", rb"(?s)\APK\x03\x04.*(\[Content_Types\]\.xml|xl/work|docProps/)")
ZIP = Format("a zip archive", rb"\APK(\x03\x04|\x05\x06)")
GZIP = Format("packed by gzip", rb"\A\x1f\x8b", fix="Unpack it first.")
BZIP2 = Format("packed by bzip2", rb"\ABZh\d", fix="Unpack it first.")
_AS_MESH = "Export the hull as an STL mesh, or as a table of offsets."
_AS_RTZ = "Export the route as RTZ or GPX."
_FORMATS = (
    WORKBOOK,
    ZIP,
    GZIP,
    BZIP2,
    NETCDF,
    Format(
        "packed by 7z, RAR, xz or zstd", rb"\A(7z\xbc|Rar!|\xfd7zXZ|\x28\xb5\x2f)", fix="Unpack it first."
    ),
    Format("a PDF document", rb"\A%PDF"),
    Format("a picture", rb"\A(\x89PNG|\xff\xd8\xff|GIF8|II\*\0|MM\0\*)"),
    Format("a database, such as a voyage log", rb"\ASQLite format"),
    Format(
        "an e-mail", rb"(?im)^(MIME-Version|Content-Transfer-Encoding):", fix="Save its attachment as a file."
    ),
    GRIB,
    Format("a BUFR file of observations", rb"(?s)\A.{0,100}BUFR...[\x02-\x04]"),
    Format("a web page", rb"(?i)<(!doctype html|html)\b", fix="The download may have failed."),
    Format("a route", rb"<(\w+:)?(gpx|route)[\s>]", "route"),
    JRC_SHEET,
    Format("a KML map", rb"<kml\b", "route", _AS_RTZ),
    Format("a Transas RT3 route", rb"<TSH_Route\b", "route", _AS_RTZ),
    Format("an STL mesh", rb"(?s)\A\s*solid\b.{0,500}?\bfacet\b", "offsets"),
    Format("a GHS geometry file", rb"\n\* *\r?\n.*\n *\d+ *\r?\n", "offsets"),
    Format("an IGES surface model", rb"\A.{72}S[ 0]{6}1", "offsets", _AS_MESH),
    Format("a STEP model", rb"\AISO-10303", "offsets", _AS_MESH),
    Format("a Rhino model", rb"\A3D Geometry File Format", "offsets", _AS_MESH),
    Format("a CAD drawing", rb"\A(AC10\d\d|\s*0\s+SECTION\s)", "offsets", _AS_MESH),
    Format("a VERES file of RAOs", rb"MOTION TRANSFER FUNCTIONS", "raos"),
    Format("a ship file", rb"(?m)^[ \t]*(length_m|block_coefficient) *=", "ship file"),
    Format("a recording of NMEA sentences", rb"[$!][A-Z]{4,6},"),
    Format("JSON", rb'\A\s*(\[\s*)?\{\s*"'),
)


def format_of(data: bytes) -> Format | None:
    """Return the format that these first bytes of a file suggest, or None if they suggest none."""
    head = data[:HEAD]
    if head.startswith((b"\xff\xfe", b"\xfe\xff")):
        head = head[2:].replace(b"\0", b"")
    return next((each for each in _FORMATS if re.search(each.mark, head)), None)


def format_of_file(path: Path) -> Format | None:
    """Return a file's format, or None if it has no known one or is not a file that can be read."""
    try:
        if not path.is_file():
            return None
        with path.open("rb") as file:
            return format_of(file.read(HEAD))
    except OSError:
        return None


def seems_to_be(data: bytes) -> str:
    """Return sentences that say what a file seems to be, each followed by a space. They may be empty."""
    found = format_of(data)
    return f"It seems to be {found.name}. {found.fix} ".rstrip() + " " if found else ""
