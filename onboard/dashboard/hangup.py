"""Exiting when the terminal is disconnected. Otherwise Textual would use a whole core on the closed input."""

import os
import select
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

GRACE_S = 3.0


@contextmanager
def on_hangup(leave: Callable[[], object]) -> Iterator[None]:
    """Call `leave`, from another thread, if the terminal hangs up while the block runs."""
    if not hasattr(signal, "SIGHUP"):  # Windows ends a program with its console.
        yield
        return
    done = threading.Event()

    def watch() -> None:
        poll = select.poll()
        poll.register(0, select.POLLHUP)
        while not poll.poll(1000):
            if done.is_set():
                return
        # Textual restores the terminal as it leaves, and those writes must not fail.
        nowhere = os.open(os.devnull, os.O_WRONLY)
        os.dup2(nowhere, 1)
        os.dup2(nowhere, 2)
        if not done.is_set():
            leave()
        # If the hang-up has already ended Textual's writing thread, Textual may wait for it for ever.
        if not done.wait(GRACE_S):
            os._exit(1)

    # By default, SIGHUP would end the process before the caller could clean up.
    previous = signal.signal(signal.SIGHUP, lambda *_: leave())
    threading.Thread(target=watch, name="hangup", daemon=True).start()
    try:
        yield
    finally:
        done.set()
        signal.signal(signal.SIGHUP, previous)
