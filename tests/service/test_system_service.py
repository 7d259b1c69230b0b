"""The systemd unit, and the manual's steps that install it."""

import os
import re
from pathlib import Path

from onboard.logbook.store import Store

ROOT = Path(__file__).resolve().parents[2]
UNIT = dict(re.findall(r"^(\w+)=(.*)$", (ROOT / "config" / "onboard.service").read_text(), re.MULTILINE))
MANUAL = (ROOT / "docs/reference/daemon.md").read_text(encoding="utf-8")


def test_a_killed_planner_does_not_stop_the_daemon():
    assert UNIT["OOMPolicy"] == "continue"


def test_the_manual_creates_the_folders_that_the_service_reads():
    modes = {path: int(mode, 8) for mode, path in re.findall(r"install -d -g onboard -m (\d+) (\S+)", MANUAL)}
    settings = re.search(r"--config (\S+)/", UNIT["ExecStart"])[1]
    forecasts = re.search('forecast_folder = "(.*?)"', MANUAL)[1]
    assert modes[settings] & 0o077 == 0o050
    assert modes[forecasts] & 0o2070 == 0o2070
    assert not forecasts.startswith(("/home", "/root", "/tmp", "/var/tmp"))


def test_a_new_log_is_closed_to_other_users_whatever_the_umask(tmp_path):
    before = os.umask(0)
    try:
        store = Store(tmp_path / "voyage.db")
    finally:
        os.umask(before)
    assert {path.stat().st_mode & 0o777 for path in tmp_path.iterdir()} == {0o640}
    store.close()
