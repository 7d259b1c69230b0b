"""A serial port as a `Link`."""

import errno
import os
import sys
import time
from contextlib import suppress

import serial

from onboard.files.url import SourceUrl
from onboard.sources.wire.gateway_start import starter_for

if sys.platform == "win32":
    _FAULTS: tuple[type[Exception], ...] = (OSError, TypeError, ValueError)
else:
    import fcntl
    import termios

    _FAULTS = (OSError, TypeError, ValueError, termios.error)

_BUSY = (
    "another program, such as Onboard's own daemon, is using the port; "
    "stop it, or have it pass the data on over TCP or UDP"
)
_FIXES = {
    errno.ENOENT: "there is no such port; check the cable, and look for its name in /dev/serial/by-id",
    errno.EACCES: "this user may not open the port; add the user to the port's group, usually dialout",
    errno.EBUSY: _BUSY,
    errno.EAGAIN: _BUSY,
}


class SerialLink:
    def __init__(self, url: SourceUrl, timeout: float, outgoing: bool) -> None:
        try:
            self._port = serial.Serial(url.address, url.baud, timeout=timeout, exclusive=True)
        except _FAULTS as error:
            code = getattr(error, "errno", None) or 0
            reason = os.strerror(code) if code else "it is not a serial port, or refuses that baud rate"
            raise OSError(_FIXES.get(code, f"{reason}; check the path and the rate")) from error
        self._keep_others_out(True)
        self._starter = None if outgoing else starter_for(url, time.monotonic())

    def read(self) -> tuple[None, bytes]:
        try:
            data = self._port.read(self._port.in_waiting or 1)
        # After a hang-up pyserial raises any of these, and still calls the port open.
        except _FAULTS as error:
            raise OSError("the port hung up; check the cable") from error
        if self._starter and (command := self._starter.command_due(time.monotonic(), data)):
            with suppress(BlockingIOError):
                self.write(command)
        if not data:
            raise TimeoutError
        return None, data

    def write(self, data: bytes) -> int:
        if sys.platform == "win32":
            return self._port.write(data) or 0
        # pyserial's own write spins on a full port, even when told not to wait.
        return os.write(self._port.fileno(), data)

    def close(self) -> None:
        self._keep_others_out(False)
        self._port.close()

    def _keep_others_out(self, exclusive: bool) -> None:
        """Set or clear the system's exclusive mode. pyserial's lock only stops programs that also lock."""
        if sys.platform != "win32":
            with suppress(OSError):
                fcntl.ioctl(self._port.fileno(), termios.TIOCEXCL if exclusive else termios.TIOCNXCL)
