"""Runs each command in a process forked from this one, which has the slow libraries loaded already.

It reads a request a line, and answers with the exit status. None of Onboard's own code is loaded before the
fork, so every command starts afresh.
"""

import gc
import importlib
import json
import os
import runpy
import signal
import sys

LIBRARIES = ("jinja2", "matplotlib.figure", "numba", "pydantic.main", "scipy.signal", "sqlite_utils", "typer")
TIMEOUT = 120


def become(arguments, streams, folder, environment):
    for number, path in enumerate(streams):
        os.dup2(os.open(path, os.O_RDWR), number)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv[1:] = arguments
    signal.alarm(TIMEOUT)
    runpy.run_module("onboard", run_name="__main__")
    sys.exit()


if __name__ == "__main__":
    for name in LIBRARIES:
        importlib.import_module(name)
    sys.modules["numba"].core.registry.cpu_target.target_context.refresh()
    gc.freeze()
    for request in open(os.dup(0)):  # noqa: PTH123, SIM115
        if not (child := os.fork()):
            become(*json.loads(request))
        os.write(1, b"%d\n" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
