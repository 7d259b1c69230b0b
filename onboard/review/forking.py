"""Running work in a forked process, which starts with everything that this process has already computed."""

import multiprocessing
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

_Result = TypeVar("_Result")


def start_forked(work: Callable[[], _Result]) -> Callable[[], _Result]:
    """Start the work in another process, and return a function that waits for its result.

    If there can be no other process, or if it fails, that function does the work itself.
    """
    if not (sys.platform.startswith("linux") and hasattr(os, "fork")):
        return work
    context = multiprocessing.get_context("fork")
    here, there = context.Pipe(duplex=False)

    def answer() -> None:
        with suppress(KeyboardInterrupt, BrokenPipeError):
            there.send(work())

    process = context.Process(target=answer, daemon=True)
    with there:
        try:
            process.start()
        except OSError:
            return work

    def result() -> _Result:
        try:
            found: _Result = here.recv()
        except EOFError:
            found = work()
        here.close()
        process.join()
        return found

    return result
