"""Files past a limit are refused in 5 s and 500 MB. Below the limits, time grows in proportion to size.

Each file is read in a process of its own, whose processor time includes starting Python.
"""

import bz2
import gzip
import io
import json
import subprocess
import sys
import tempfile
import time
import timeit
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from onboard.errors import InputError
from onboard.files.hulls.offsets import hull_from_offsets
from onboard.files.reading.text import read_bytes
from onboard.files.reading.toml_file import read_toml
from onboard.files.routes.route_file import load_route
from onboard.files.ship.ship_keys import ShipKeys
from onboard.files.weather.forecasts import load_forecast
from onboard.ship.hull.fitted import Particulars
from onboard.sources.recorded.recording import read_recordings
from tools.common.figures import Figure

_BOX = Particulars("cargo", 100, 10, 9, 6, 1.0)
_READERS: dict[str, Callable[[Path], object]] = {
    "toml": lambda path: read_toml("ship", read_bytes(path), ShipKeys),
    "hull": lambda path: hull_from_offsets("hull", read_bytes(path), _BOX),
    "route": load_route,
    "forecast": lambda path: load_forecast([path]),
    "recording": lambda path: sum(1 for _ in read_recordings([path], lambda warning: None)),
}


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "file"
        for name, reader, contents in _past_the_limits(path):
            path.write_bytes(contents)
            command = [sys.executable, "-m", __name__, reader, str(path)]
            seconds, megabytes, message = json.loads(
                subprocess.run(command, capture_output=True, check=True).stdout
            )
            yield Figure(f"{name}: refused by a limit", "limit" in message, at_least=1)
            yield Figure("  time", seconds, "s", at_most=5)
            yield Figure("  memory", megabytes, "MB", at_most=500)
        for name, reader, make, size in _below_the_limits(path):
            seconds = []
            for count in (size // 10, size // 4, size):  # The first only loads the libraries.
                path.write_bytes(make(count))
                # timeit turns off garbage collection, which would swamp the shortest times.
                seconds.append(
                    timeit.timeit(partial(_READERS[reader], path), timer=time.process_time, number=1)
                )
            yield Figure(f"{size:,} {name}", seconds[2], "s")
            yield Figure("  over the time for a quarter as many", seconds[2] / seconds[1], at_most=6)


def _past_the_limits(scratch: Path) -> Iterator[tuple[str, str, bytes]]:
    yield "TOML of one dotted key", "toml", b"a." * 20_000 + b"a = 1"
    yield "TOML of 20,000 points", "toml", b"[[point]]\nx_m = 1\n" * 20_000
    yield "TOML of 200,000 CRs", "toml", b"a = 1" + b"\r" * 200_000
    yield "30 MB line of commas", "hull", b"," * 30_000_000
    yield "30 MB of short lines", "hull", b"1\n" * 15_000_000
    yield "30 MB grid of offsets", "hull", (b"1," * 5000 + b"1\n") * 3000
    yield (
        "workbook of 2,000,000 cells",
        "hull",
        _zipped("xl/worksheets/sheet1.xml", b"<c><v>1</v></c>" * 2_000_000),
    )
    yield "GHS file of 100 large components", "hull", _ghs(2000, components=100)
    yield "STL mesh of 600,000 long triangles", "hull", _mesh(150_000, is_sliced=False)
    yield "route nested 2,000,000 deep", "route", b"<gpx>" + b"<a>" * 2_000_000
    yield "route of 100,000 waypoints", "route", _gpx(100_000)
    yield "RTZP with a bzip2 member of 100 MB", "route", _zipped("a.rtz", bytes(10**8), zipfile.ZIP_BZIP2)
    yield "gzip of 1 GB of one sentence", "recording", gzip.compress(b"$HEHDT,90.0,T*16\n" * 600_000) * 100
    yield "Signal K delta of 30 MB", "recording", b'{"updates":[' + b"[" * 30_000_000
    tiny = _grib(scratch, 1, (0, 1, 0, 1))
    yield "gzip of 300,000 tiny GRIB messages", "forecast", gzip.compress(tiny * 100_000)
    yield "gzip of 1 GB of tiny GRIB messages", "forecast", gzip.compress(tiny * 20_000) * 100
    yield "bzip2 of 1 GB", "forecast", bz2.compress(bytes(10**7)) * 100
    yield "1,500 constant global fields", "forecast", _grib(scratch, 500, (0, 1, 0, 1), Ni=1440, Nj=721)


def _below_the_limits(scratch: Path) -> Iterator[tuple[str, str, Callable[[int], bytes], int]]:
    def rows(count: int) -> bytes:
        x, z = np.meshgrid(np.linspace(0, 100, count // 100), np.linspace(0, 9, 100))
        return (
            b"x_m,z_m,half_breadth_m\n"
            + "".join(f"{a:.3f},{b:.3f},5\n" for a, b in zip(x.flat, z.flat, strict=True)).encode()
        )

    yield "rows of offsets", "hull", rows, 400_000
    yield "pairs of triangles on each side", "hull", _mesh, 150_000
    yield "GHS sections", "hull", _ghs, 4000
    yield "rows of motion", "recording", partial(_repeated, "time_ms,roll_deg\n", "{},1.5"), 40_000
    yield "lines with counted times", "recording", partial(_repeated, "", "{} $HEHDT,90.0,T*16"), 40_000
    delta = '1700{:09};I;{{"updates":[{{"values":[{{"path":"navigation.heave","value":1}}]}}]}}'
    yield "Signal K deltas", "recording", partial(_repeated, "", delta), 40_000
    yield "waypoints", "route", _gpx, 2000
    yield "times of GRIB", "forecast", lambda count: _grib(scratch, count, (0, 9, 0, 9)), 400


def _zipped(name: str, contents: bytes, method: int = zipfile.ZIP_DEFLATED) -> bytes:
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        archive.writestr(name, contents)
    return file.getvalue()


def _repeated(header: str, line: str, count: int) -> bytes:
    """Return `count` lines, each with its time in milliseconds."""
    return (header + "".join(line.format(100 * number) + "\n" for number in range(count))).encode()


def _gpx(count: int) -> bytes:
    points = "".join(f'<rtept lat="1" lon="{number / 1000}"/>' for number in range(count))
    return f"<gpx><rte>{points}</rte></gpx>".encode()


def _ghs(sections: int, components: int = 1) -> bytes:
    shape = "".join(f"{-x:.3f},4\n0,0\n16.4,0\n16.4,29.5\n0,29.5\n" for x in np.linspace(0, 328, sections))
    part = f"HULL\nSEA\n1\n1.025\n0,0,0\n{components}\n" + "c\n" * components
    return f"box\n*\ns\n{sections}\n{shape}**\nc\n0\n1\n0,0,0\ns\n***\n{part}****\n".encode()


def _mesh(count: int, is_sliced: bool = True) -> bytes:
    """Return the two sides of a box, as `count` strips: upright ones, or else ones of her whole length."""
    faces = np.zeros((2, 2, count), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("flags", "<u2")])
    for half, corners in enumerate(([(0, 0), (1, 0), (1, 1)], [(0, 0), (1, 1), (0, 1)])):
        for corner, (step, end) in enumerate(corners):
            share = (np.arange(count) + step) / count
            x, z = (100 * share, 9 * end) if is_sliced else (100 * end, 9 * share)
            place = faces["corners"][:, half, :, corner]
            place[..., 0], place[..., 1], place[..., 2] = x, [[5], [-5]], z
    return bytes(80) + faces.size.to_bytes(4, "little") + faces.tobytes()


def _grib(scratch: Path, times: int, box: tuple[int, int, int, int], **size: int) -> bytes:
    """Return a calm forecast. A `size` changes the grid's stated size, which a constant field allows."""
    import eccodes

    from tests.weather import write_grib

    first = write_grib(scratch, hours=[0], box=box, bitmapPresent=0).read_bytes().split(b"GRIB")[1:]
    handles = [eccodes.codes_new_from_message(b"GRIB" + each) for each in first]
    messages = []
    for hour in range(times):
        for handle in handles:
            if size and not hour:
                points = size["Ni"] * size["Nj"]
                eccodes.codes_set_key_vals(handle, size | {"numberOfDataPoints": points})
            eccodes.codes_set(handle, "forecastTime", hour)
            messages.append(eccodes.codes_get_message(handle))
    return b"".join(messages)


def _read_alone(reader: str, path: Path) -> None:
    """Print the processor time, the peak memory in MB, and the refusal."""
    message = ""
    try:
        _READERS[reader](path)
    except InputError as error:
        message = str(error)
    peak = next(line for line in Path("/proc/self/status").read_text().splitlines() if "VmHWM" in line)
    print(json.dumps([time.process_time(), int(peak.split()[1]) / 1000, message]))


if __name__ == "__main__":
    _read_alone(sys.argv[1], Path(sys.argv[2]))
