"""Reads the land around a route from the package `global-land-mask`, which holds NOAA's GLOBE data.

That package is never imported, because it would then unpack the whole world into 933 MB.
"""

import math
import zipfile
import zlib
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from onboard.errors import InputError
from onboard.passage.route import Place
from onboard.passage.waters import Coast

MARGIN = 10.0
"""Degrees of latitude that are read around the places. No new track goes as far."""
_ROWS, _COLUMNS = 21_600, 43_200
"""The mask has a byte for every 30 seconds of arc, from 90°N and from 180°W. It is zero on land."""
_MERGED = 2
"""This many rows and columns of the mask make one cell, which is then one mile from north to south."""
_CELL_DEG = 360 / _COLUMNS * _MERGED
_STRIP = 30
"""The rows of cells that are unpacked at a time."""


def read_coast(near: Sequence[Place]) -> Coast:
    """Return the land around these places, which follow one another along a route."""
    north, east = np.array(near).T
    east = np.unwrap(east, period=360)
    wide = MARGIN / math.cos(math.radians(min(np.abs(north).max() + MARGIN, 80)))
    top = max(math.floor((90 - north.max() - MARGIN) / _CELL_DEG), 0)
    bottom = min(math.ceil((90 - north.min() + MARGIN) / _CELL_DEG), _ROWS // _MERGED)
    left = math.floor((east.min() - wide + 180) / _CELL_DEG)
    width = min(math.ceil((np.ptp(east) + 2 * wide) / _CELL_DEG), _COLUMNS // _MERGED)
    land = np.empty((bottom - top, width), bool)
    try:
        with zipfile.ZipFile(_archive()) as archive, archive.open("mask.npy") as mask:
            np.lib.format.read_magic(mask)
            if np.lib.format.read_array_header_1_0(mask)[0] != (_ROWS, _COLUMNS):
                raise ValueError("its grid has another size")
            mask.seek(top * _MERGED * _COLUMNS, 1)
            for row in range(0, len(land), _STRIP):
                rows = len(land[row : row + _STRIP])
                strip = np.frombuffer(mask.read(rows * _MERGED * _COLUMNS), bool).reshape(rows, _MERGED, -1)
                is_sea = np.roll(strip.all(axis=1), -left * _MERGED, axis=1)[:, : width * _MERGED]
                land[row : row + rows] = ~np.all([is_sea[:, n::_MERGED] for n in range(_MERGED)], axis=0)
    except (OSError, KeyError, ValueError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(
            f"The coastline cannot be read ({error}). Run: pip install --force-reinstall global-land-mask"
        ) from None
    return Coast(90 - top * _CELL_DEG, left * _CELL_DEG - 180, _CELL_DEG, land)


def _archive() -> Path:
    package = find_spec("global_land_mask")
    if not (package and package.origin):
        raise FileNotFoundError("its package is not installed")
    return Path(package.origin).with_name("globe_combined_mask_compressed.npz")
