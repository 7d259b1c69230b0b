"""The report in a real browser, from a file and with no network."""

import os
import re
import shutil
import subprocess

import numpy as np
import pytest
from matplotlib.image import imread

from tests.bridge import onboard
from tests.review.logs import NAME, words

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@pytest.mark.long
@pytest.mark.skipif(BROWSER is None, reason="no browser here: install chromium to run this test")
def test_the_report_shows_and_prints_in_a_browser(voyage, tmp_path):
    page, picture, printed = (tmp_path / name for name in ("report.html", "screen.png", "print.pdf"))
    assert onboard("report", voyage, "--output", page).returncode == 0
    options = [
        "--headless",
        "--disable-gpu",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--enable-logging=stderr",
        f"--user-data-dir={tmp_path / 'profile'}",
        "--window-size=1000,5200",
        f"--screenshot={picture}",
        f"--print-to-pdf={printed}",
        "--dump-dom",
        # Containers seldom allow the sandbox, and the only page opened is our own.
        "--no-sandbox",
    ]
    environment = os.environ | {"HOME": str(tmp_path)}
    shown = subprocess.run(
        [BROWSER, *options, page.as_uri()],
        capture_output=True,
        encoding="utf-8",
        timeout=120,
        env=environment,
    )

    assert shown.returncode == 0, shown.stderr
    # A malformed drawing, or an attempt to load anything, is complained of on the console.
    assert "CONSOLE" not in shown.stderr
    assert NAME in words(shown.stdout) and not re.search("<script|<img", shown.stdout)
    red, green, blue = np.moveaxis(imread(picture)[..., :3], -1, 0)
    danger = (abs(red - 0xD0 / 255) < 0.02) & (green < 0.02) & (abs(blue - 0x18 / 255) < 0.02)
    assert danger[3400:].sum() > 5000, "the event's charts are not drawn"
    assert 3 <= len(re.findall(rb"/Type\s*/Page\b", printed.read_bytes())) <= 6
