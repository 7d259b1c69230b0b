"""The installation's input and output links, and the messages when one disconnects or reconnects."""

import logging

from onboard.files.installation import Installation
from onboard.files.url import parse_url
from onboard.snapshot import LinkView
from onboard.sources.wire.live_source import Deliver, LiveSource, Status, output_link

_log = logging.getLogger(__name__)


class LinkSet:
    def __init__(self, installation: Installation, deliver: Deliver) -> None:
        sources = [LiveSource(keys.name, parse_url(keys.url), deliver) for keys in installation.sources]
        self._outputs = [
            output_link(_output_name(number), url, sources)
            for number, url in enumerate(dict.fromkeys(installation.alert_outputs), start=1)
        ]
        self._links = list(dict.fromkeys([*sources, *self._outputs]))
        self._down: set[LiveSource] = set()
        self._refused: set[LiveSource] = set()
        self._seen: dict[LiveSource, Status] = {}

    def open_local_ports(self) -> None:
        """Open the serial and UDP ports, and raise InputError if one fails.

        Other links are not checked, because their servers may start later than Onboard.
        """
        for link in self._links:
            if link.url.scheme in ("serial", "udp"):
                link.open()

    def start(self) -> None:
        for link in self._links:
            link.start()

    def stop(self) -> None:
        for link in self._links:
            link.stop()

    def send(self, text: str) -> None:
        """Send an NMEA sentence or a Signal K delta to each output that takes that format."""
        for output in self._outputs:
            if output.url.is_signal_k == text.startswith("{"):
                output.send(text)

    def survey(self) -> tuple[list[LinkView], bool]:
        """Return the links' states, and whether an output has started to work since the last call."""
        views, came_up = {}, False
        for link in self._links:
            before = self._seen.get(link)
            state, problem = self._seen[link] = link.status
            views[link.name] = LinkView(name=link.name, connected=state == "connected", problem=problem)
            if state == "connected":
                # Each connection has its own status object, so a reconnection between calls is seen too.
                came_up |= link in self._outputs and self._seen[link] is not before and not problem
                if link in self._down:
                    self._down.remove(link)
                    _log.info("%s: connected.", link.name)
            elif state == "retrying" and link not in self._down:
                self._down.add(link)
                _log.warning("%s: %s. Onboard keeps trying.", link.name, (problem or "down").rstrip("."))
        for number, output in enumerate(self._outputs, start=1):
            # An output that shares a source's link gets a row of its own, since the source still works.
            name = _output_name(number)
            if refusal := output.refusal:
                views[name] = LinkView(name=name, connected=False, problem=refusal)
                if output not in self._refused:
                    self._refused.add(output)
                    _log.warning("%s: %s.", name, refusal)
            elif output in self._refused:
                self._refused.remove(output)
                came_up = True
        return list(views.values()), came_up


def _output_name(number: int) -> str:
    return f"alert-output{number}"
