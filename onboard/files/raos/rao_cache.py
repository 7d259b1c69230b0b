"""Keeps strip theory's solutions on disk. The cache only saves time, so a fault in it raises no error."""

import hashlib
import os
import tempfile
from contextlib import suppress
from pathlib import Path

import numpy as np
from platformdirs import user_cache_path

from onboard.ship.seakeeping.strip import METHOD_VERSION, StripCase, StripSolution, solve

MOST_FILES = 32
"""The most files in the cache, each of up to 2 MB. The least recently used are deleted first."""


def cached_solve(case: StripCase) -> StripSolution:
    """Return the solution from the cache. If it is not there, solve the case and store the result."""
    with suppress(Exception):  # A damaged archive raises many kinds of error, checksum errors included.
        return _load(_path(case))
    solution = solve(case)
    with suppress(OSError, RuntimeError):  # RuntimeError: an account with no home folder.
        _store(_path(case), solution)
    return solution


def _path(case: StripCase) -> Path:
    hull = case.hull
    sizes = METHOD_VERSION, len(hull.x), case.draught, case.length, case.pitch_gyradius, case.top_speed
    numbers = np.concatenate([sizes, hull.x, hull.z, hull.half_breadth.ravel()])
    folder = os.environ.get("ONBOARD_CACHE") or user_cache_path("onboard", appauthor=False)
    return Path(folder) / "raos" / f"strip-{hashlib.sha256(numbers.tobytes()).hexdigest()[:32]}.npz"


def _load(path: Path) -> StripSolution:
    with path.open("rb") as file, np.load(file, allow_pickle=False) as archive:
        solution = StripSolution(**archive)
    with suppress(OSError):
        path.touch()
    return solution


def _store(path: Path, solution: StripSolution) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    handle, draft = tempfile.mkstemp(dir=path.parent, prefix="strip-", suffix=".part")
    try:
        with os.fdopen(handle, "wb") as file:
            np.savez(file, **vars(solution))
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
    for old in sorted(path.parent.glob("strip-*"), key=lambda each: each.stat().st_mtime)[:-MOST_FILES]:
        old.unlink(missing_ok=True)
