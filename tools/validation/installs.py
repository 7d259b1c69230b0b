"""Installed outside the checkout, every demo, the web page and a plan run.

It installs from wheels with no index, and from a git URL with the lowest versions that pyproject.toml allows.
NEWEST_PYTHON may name another Python for the wheels.

It takes minutes and needs a package index, so the quick form does nothing.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import urljoin
from urllib.request import ProxyHandler, build_opener

from websockets.sync.client import connect

from onboard.simulate.scenarios import SCENARIOS
from tests.weather import write_gpx, write_grib
from tools.common.figures import Figure

ROOT = Path(__file__).resolve().parents[2]
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    if quick:
        return
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _run(folder, "git", "clone", ROOT, "checkout")
        python = os.environ.get("NEWEST_PYTHON", sys.executable)
        _run(folder, python, "-m", "pip", "wheel", "--wheel-dir", "wheels", "./checkout[forecast]")
        project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
        needed = [*project["dependencies"], *project["optional-dependencies"]["forecast"]]
        lowest = [each.split(",")[0].replace(">=", "==") for each in needed]
        ways = {
            "wheels": (python, "--no-index", "--find-links", "wheels", "onboard[forecast]"),
            "git": (sys.executable, f"git+{ROOT.as_uri()}", *lowest),
        }
        plan = ["--ship", ROOT / "config" / "ships" / "container.toml", "--output", "plan.pdf", "--json"]
        plan += ["--route", write_gpx(folder / "r.gpx", (44, 170), (44, 171)), "--speed", "12"]
        plan += ["--forecast", write_grib(folder / "f.grib2"), "--depart", "2026-01-15T06:00"]
        for way, (interpreter, *source) in ways.items():
            _run(folder, interpreter, "-m", "venv", way + "-venv")
            programs = folder / f"{way}-venv" / "bin"
            _run(folder, programs / "pip", "install", *source)
            demos = (_run(folder, programs / "onboard", "demo", demo, "--json") for demo in SCENARIOS)
            advised = sum(_advises_and_alerts([*map(json.loads, lines.splitlines())]) for lines in demos)
            yield Figure(f"from {way}: demos that advise and alert", advised, at_least=len(SCENARIOS))
            yield Figure(
                f"from {way}: the web page shows an order", _shows_an_order(folder, programs), at_least=1
            )
            steps = json.loads(_run(folder, programs / "onboard", "plan", *plan))["steps"]
            yield Figure(
                f"from {way}: a calm plan is clear", {s["level"] for s in steps} == {"clear"}, at_least=1
            )


def _advises_and_alerts(snapshots: list[dict[str, Any]]) -> bool:
    """Return whether an alert came with advice, and no part failed."""
    alerts = {alert["id"] for each in snapshots for alert in each["alerts"]}
    return "part-failed" not in alerts and any(each["advice"] and each["alerts"] for each in snapshots)


def _shows_an_order(folder: Path, programs: Path) -> bool:
    """Load the demo's page and each file that it names, and then wait for an order on its live link."""
    command = [str(programs / "onboard"), "demo", "--web"]
    with subprocess.Popen(command, cwd=folder, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True) as demo:
        try:
            assert demo.stdout
            address, fetch = demo.stdout.readline().split()[-1], build_opener(ProxyHandler({})).open
            files = re.findall(r'(?:src|href)="(?!data:|#)([^"]+)"', fetch(address).read().decode())
            are_served = len(files) > 1 and all(fetch(urljoin(address, file)).read() for file in files)
            with connect(urljoin(address, "live").replace("http", "ws"), max_size=None, proxy=None) as live:
                live.send("{}")  # A page speaks first.
                return are_served and any("ADVICE: " in str(live.recv(120)) for _ in range(500))
        finally:
            demo.terminate()


def _run(folder: Path, *command: str | Path) -> str:
    return subprocess.run(
        command, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True, check=True
    ).stdout
