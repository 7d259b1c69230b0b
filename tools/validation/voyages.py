"""Whole replays of the reference voyages and real recordings: what the bridge is told, and when."""

import csv
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

from onboard.service.playback.replay import replay_files
from onboard.snapshot import Snapshot
from tools.common.figures import Figure

ROLL_DEVIATIONS = {"gould": (1.07, 0.08), "palmer": (0.57, 0.03)}
"""Degrees, with a tolerance. Gould's is for her whole record, and a snapshot's for the last 20 minutes."""
NEVER = {"parametric-onset", "roll-limit", "gm-falling", "list-growing", "sensor-lost", "part-failed"}
"""Nothing in the voyages without parametric roll calls for these."""
QUICK_CASES = ("onset-1",)


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    for name in () if quick else ROLL_DEVIATIONS:
        yield from _real(name, data / "recordings" / name)
    folder, needless, others = data / "voyages", [], []
    with (folder / "truth.csv").open(encoding="utf-8") as file:
        cases = [row["case"] for row in csv.DictReader(file) if not quick or row["case"] in QUICK_CASES]
    for case in cases:
        snapshots = list(replay_files([folder / f"{case}.nmea.gz"], folder / f"{case}.toml"))
        raised = _first_raised(snapshots)
        if case.startswith("onset"):
            # The limit in these ships' files is 20°.
            for alert, least in (("roll-risk", 120), ("parametric-onset", 0)):
                lead = raised["roll-limit"] - raised.get(alert, float("inf"))
                yield Figure(f"{case}: {alert} before the first 20°", lead, "s", at_least=least)
        else:
            # Only the storms have heave and pitch of her own hull.
            never = NEVER | ({"sensor-suspect"} if case.startswith("storm") else set())
            needless += [f"{case} {alert}" for alert in raised.keys() & never]
            others += [f"{case} {alert}" for alert in raised.keys() - NEVER - {"gm-mismatch"}]
    yield Figure(f"needless alerts on the other voyages {sorted(needless)}", len(needless), at_most=0)
    yield Figure(f"their other alerts, apart from gm-mismatch {sorted(others)}", len(others))


def _real(name: str, folder: Path) -> Iterator[Figure]:
    for how, seas in (("with a sea given", ["hs=3,tp=10,from=200"]), ("by her motions", [])):
        snapshots = list(replay_files(sorted(folder.glob("*.gz")), folder / "ship.toml", seas))
        last, raised = snapshots[-1], _first_raised(snapshots)
        yield Figure(f"{name}, {how}: ends with advice", last.advice is not None, at_least=1)
        yield Figure(
            f"{name}, {how}: needless alerts among {sorted(raised)}",
            len(raised.keys() & {*NEVER, "sensor-suspect"}),
            at_most=0,
        )
    known, tolerance = ROLL_DEVIATIONS[name]
    yield Figure(
        f"{name}: roll deviation", last.motion.roll_sd_deg, "deg", known - tolerance, known + tolerance
    )


def _first_raised(snapshots: list[Snapshot]) -> dict[str, float]:
    alerts = [alert for snapshot in reversed(snapshots) for alert in snapshot.alerts]
    return {alert.id: datetime.fromisoformat(alert.raised).timestamp() for alert in alerts}
