"""The installation file: which ship, which sources, and where the log and the alerts go."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from onboard.errors import InputError
from onboard.files.installation_keys import InstallationKeys, SourceKeys, web_address
from onboard.files.reading.text import read_bytes
from onboard.files.reading.toml_file import read_toml
from onboard.files.url import SourceUrl, parse_url
from onboard.nmea.profile import DeviceProfile, source_of


@dataclass(frozen=True)
class Installation:
    ship: Path
    log: Path
    sources: Sequence[SourceKeys]
    socket: Path | None = None
    alert_outputs: Sequence[SourceUrl] = ()
    repeater: SourceUrl | None = None
    """The address at which read-only displays may connect."""
    log_budget_mb: float | None = None
    """The disk space for all voyage log files together. If None, no file is ever deleted."""
    log_rotate_days: float | None = None
    """The days after which a new log file is started. None means the log's own default."""
    forecast_folder: Path | None = None
    web: SourceUrl | None = None
    """The address at which the web page is served."""
    web_key: str | None = field(default=None, repr=False)
    """The key with which a page may send commands. If None, the page is read-only."""

    @property
    def profiles(self) -> Mapping[str, DeviceProfile]:
        """The device profiles by source name, for the sources whose settings are not the defaults."""
        profiles = {source.name: source.profile() for source in self.sources}
        return {name: profile for name, profile in profiles.items() if profile != DeviceProfile()}

    def profiles_for(self, recordings: Sequence[str]) -> Mapping[str, DeviceProfile]:
        """Return a device profile for each recording.

        A recording with a source's name takes that source's settings. Any other recording takes the combined
        settings of the remaining sources, which must not conflict.
        """
        named = {source.name: source.profile() for source in self.sources}
        rest, usual = [name for name in recordings if name not in named], DeviceProfile()
        settings: dict[str, Any] = {}
        for source in (name for name in named if rest and name not in recordings):
            for key in (each.name for each in fields(usual)):
                value = getattr(named[source], key)
                if value != getattr(usual, key) and settings.setdefault(key, value) != value:
                    raise InputError(
                        f"{rest[0]}: the sources' settings differ in {key}, and this recording could be from "
                        f"any of them. Name each recording for its source: {', '.join(named)}."
                    )
        return {name: named.get(name) or DeviceProfile(**settings) for name in recordings}

    def may_acknowledge(self, line_source: str) -> bool:
        """Return whether alert commands (ACN) are obeyed from this source, or from this sender on it."""
        return any(source.acknowledge and source.name == source_of(line_source) for source in self.sources)


def load_installation(path: Path) -> Installation:
    """Read an installation file. Paths in the file are relative to its folder."""
    keys = read_toml(str(path), read_bytes(path), InstallationKeys)
    return Installation(
        ship=path.parent / keys.ship,
        log=path.parent / keys.log,
        sources=keys.source,
        socket=path.parent / keys.socket if keys.socket else None,
        alert_outputs=[parse_url(output.url) for output in keys.alert_output],
        repeater=parse_url(keys.repeater) if keys.repeater else None,
        log_budget_mb=keys.log_budget_mb,
        log_rotate_days=keys.log_rotate_days,
        forecast_folder=path.parent / keys.forecast_folder if keys.forecast_folder else None,
        web=web_address(keys.web) if keys.web else None,
        web_key=keys.web_key,
    )


def installation_from_options(ship: Path, urls: Sequence[str], log: Path) -> Installation:
    """Build an installation from command-line options.

    Each source is named by its scheme and its place in the list: `serial1`, `tcp2`.
    """
    sources = [
        SourceKeys.model_construct(name=f"{parse_url(url).scheme}{number}", url=url)
        for number, url in enumerate(urls, start=1)
    ]
    return Installation(ship, log, sources)
