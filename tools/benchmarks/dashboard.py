"""What the dashboard costs as a process on a terminal, and how soon it shows that the daemon is lost."""

import os
import pty
import socket
import subprocess
import sys
import tempfile
import termios
import threading
import time
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

from onboard.service.playback.replay import Replay
from onboard.service.playback.replay_input import simulated_input
from onboard.simulate.scenarios import SCENARIOS
from tools.benchmarks._live import megabytes
from tools.common.figures import Figure

RUN = "import sys, pathlib, onboard.dashboard.app as app; app.run_dashboard(pathlib.Path(sys.argv[1]))"
BATCH = 10


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    seconds, updates = (15, 2_000) if quick else (60, 100_000)
    messages = _in_danger()
    with tempfile.TemporaryDirectory() as folder, closing(Display(Path(folder) / "s")) as display:
        display.feed(messages, 0, 300)
        before, start = _cpu(display.process.pid), time.monotonic()
        for second in range(seconds):
            display.link.sendall(messages[second % len(messages)])
            time.sleep(1)
        share = (_cpu(display.process.pid) - before) / (time.monotonic() - start)
        yield Figure("CPU at 160×48, an alert flashing", 100 * share, "% of a core", at_most=3)

        display.feed(messages, 0, 1000)
        warm = megabytes("VmRSS", display.process.pid)
        display.feed(messages, 1000, updates)
        yield Figure("memory", warm, "MB")
        yield Figure(
            f"its growth over {updates} updates",
            megabytes("VmRSS", display.process.pid) - warm,
            "MB",
            at_most=5,
        )

        display.link.sendall(messages[0])
        start, display.output = time.monotonic(), b""
        while b"NO DATA" not in display.output and time.monotonic() < start + 10:
            time.sleep(0.01)
        yield Figure("a silent daemon is shown after", time.monotonic() - start, "s", at_most=3)


def _in_danger() -> list[bytes]:
    """Two minutes of the container demo from its first alert, a second at a time, as a daemon sends them."""
    playing = Replay(simulated_input(SCENARIOS["container"], 1_768_442_400))
    voyage, messages, second = playing.voyage, [], 0
    while len(messages) < 120 and playing.next_time:
        playing.step()
        if int(voyage.engine.time) > second and voyage.alerts() and voyage.engine.chart:
            second, views = int(voyage.engine.time), {"snapshot": voyage.snapshot()}
            if len(messages) % 60 == 0:
                views = {"chart": voyage.chart(), "details": voyage.details(), **views}
            lines = (f'{{"{key}":{view.model_dump_json()}}}\n' for key, view in views.items())
            messages.append("".join(lines).encode())
    return messages


def _cpu(pid: int) -> float:
    user, system = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


class Display:
    def __init__(self, path: Path) -> None:
        self._terminal, theirs = pty.openpty()
        termios.tcsetwinsize(theirs, (48, 160))
        self.output = b""
        with socket.socket(socket.AF_UNIX) as listener:
            listener.bind(str(path))
            listener.listen()
            listener.settimeout(60)
            self.process = subprocess.Popen(
                [sys.executable, "-c", RUN, path],
                stdin=theirs,
                stdout=theirs,
                stderr=theirs,
                env=os.environ | {"COLORTERM": "truecolor", "COLUMNS": "160", "LINES": "48"},
            )
            os.close(theirs)
            threading.Thread(target=self._watch, daemon=True).start()
            self.link, _ = listener.accept()

    def feed(self, messages: list[bytes], first: int, many: int) -> None:
        """As fast as it takes them. A key after each batch, which it must answer, lets it paint."""
        self.link.settimeout(60)
        while not first and b"SIMULATION" not in self.output:
            self.link.sendall(messages[0])
            time.sleep(0.2)
        for start in range(first, first + many, BATCH):
            self.link.sendall(
                b"".join(messages[each % len(messages)] for each in range(start, start + BATCH))
            )
            os.write(self._terminal, b"s")
            self.link.recv(4096)
            self.link.sendall(b'{"reply": {"error": null}}\n')

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        self.link.close()
        os.close(self._terminal)

    def _watch(self) -> None:
        with suppress(OSError):
            while chunk := os.read(self._terminal, 1 << 16):
                self.output = self.output[-100_000:] + chunk
