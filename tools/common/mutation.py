"""Mutation testing: put one small fault at a time into the code that decides, and see whether a test fails.

A part's quick tests run once, to learn which lines each of them runs. Then the process forks for each mutant,
and runs only the tests that reach it, until one fails.
"""

import argparse
import gc
import json
import os
import signal
import subprocess
import sys
import time
from collections import Counter, defaultdict
from pathlib import Path
from types import FrameType, FunctionType
from typing import Any

import pytest

from tools.common.mutants import Mutant, mutants_of

PARTS = {
    "presenter": ("presenter/*", "presenter/*"),
    "judge": (
        "passage/judge passage/sailing passage/step_advice passage/unknown_swell",
        "passage/judge/*",
    ),
    "advice": ("advice/*", "advice/rules/* advice/test_[!r]* advice/test_reach"),
    "chart": ("hazards/chart", "advice/* rules/test_sea_in_force"),
    "alerts": ("alerts/*", "alerts/*"),
    "inputs": ("engine/inputs/* engine/validity", "rules/test_lost_sensors rules/test_heading_check"),
    "sea": (
        "engine/state/sea_in_force engine/state/radar* engine/state/[dm]*",
        "rules/test_sea_in_force rules/test_cross_checks",
    ),
    "phase": ("engine/state/phase", "rules/test_phases"),
    "loading": (
        "engine/state/[be]* engine/state/roll* engine/checkpoint engine/monitors/stability_monitor",
        "rules/test_loading",
    ),
    "monitors": (
        "engine/monitors/[amr]* engine/monitors/sensor_loss",
        "rules/test_measured_danger rules/test_lost_sensors",
    ),
    "guidance": (
        "engine/guidance/* engine/engine engine/jobs engine/faults",
        "rules/test_charting rules/test_measured_danger",
    ),
}
"""Each part's files in onboard/, and its files in tests/."""
RESULTS = Path("build/mutate")


class Trial:
    """A pytest plugin that tries the mutants of one part, in place of an ordinary run."""

    def __init__(self, part: str, only_survivors: bool) -> None:
        self.part, self.only_survivors = part, only_survivors
        self.sources = {str(path.resolve()): path for path in _files("onboard", PARTS[part][0])}
        self.reached_by: dict[tuple[Path, int], set[pytest.Item]] = defaultdict(set)
        self.seconds: dict[pytest.Item, float] = {}
        self.is_mutated = False

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        for test in session.items:
            self._trace(test)
        if session.testsfailed or not session.items:
            raise session.Failed("The tests must pass before their code is mutated.")
        functions = defaultdict(list)
        for each in gc.get_objects():
            if type(each) is FunctionType and each.__code__.co_filename in self.sources:
                functions[self.sources[each.__code__.co_filename]].append(each)
        mutants = [mutant for path in self.sources.values() for mutant in mutants_of(path)]
        gc.freeze()  # A collection in a fork would copy every page of memory.

        record = RESULTS / f"{self.part}.json"
        killers = json.loads(record.read_text()) if record.exists() else {}
        kills: Counter[tuple[range, str]] = Counter()
        for mutant in mutants:
            if not (self.only_survivors and killers.get(mutant.name)):
                tests = self._likeliest_first(mutant, killers.get(mutant.name), kills)
                killers[mutant.name] = killer = self._killer(mutant, functions[mutant.path], tests)
                kills[mutant.lines, killer] += 1
        record.write_text(json.dumps({mutant.name: killers[mutant.name] for mutant in mutants}))
        survivors = [f"{mutant}\n" for mutant in mutants if not killers[mutant.name]]
        record.with_suffix(".txt").write_text("".join(survivors), encoding="utf-8")
        print(f"\n{self.part}: {len(survivors)} of {len(mutants)} mutants survive")
        return True

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if self.is_mutated and call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            os._exit(1)

    def _trace(self, test: pytest.Item) -> None:
        def note(frame: FrameType, event: str, _: Any) -> Any:
            if path := self.sources.get(frame.f_code.co_filename):
                self.reached_by[path, frame.f_lineno].add(test)
            return path and note

        start = time.process_time()
        sys.settrace(note)
        test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
        sys.settrace(None)
        self.seconds[test] = time.process_time() - start

    def _likeliest_first(
        self, mutant: Mutant, last_killer: str | None, kills: Counter[Any]
    ) -> list[pytest.Item]:
        """Return the tests that reach a mutant: its last killer, its neighbours' killers, the fastest."""
        tests = {test for line in mutant.lines for test in self.reached_by[mutant.path, line]}
        return sorted(
            tests,
            key=lambda test: (
                test.nodeid != last_killer,
                -kills[mutant.lines, test.nodeid],
                self.seconds[test],
            ),
        )

    def _killer(self, mutant: Mutant, functions: list[FunctionType], tests: list[pytest.Item]) -> str:
        """Return the first test that fails or never ends with this mutant, or "" if they all pass."""
        if not tests:
            return ""
        reading, writing = os.pipe()
        if not (child := os.fork()):
            try:
                self.is_mutated = True
                tests[0].config.pluginmanager.unregister(name="terminalreporter")
                mutant.apply(functions)
                for test in tests:
                    os.write(writing, b".")
                    signal.setitimer(signal.ITIMER_PROF, 1 + 5 * self.seconds[test])
                    test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
                os._exit(0)
            finally:
                os._exit(1)
        os.close(writing)
        with os.fdopen(reading, "rb") as progress:
            begun = len(progress.read())
        has_failed = os.waitpid(child, 0)[1]
        if not begun:
            raise RuntimeError(f"This mutant could not be made: {mutant}")
        return tests[begun - 1].nodeid if has_failed else ""


def _files(folder: str, patterns: str) -> list[Path]:
    found = {pattern: sorted(Path(folder).glob(f"{pattern}.py")) for pattern in patterns.split()}
    if missing := [pattern for pattern, paths in found.items() if not paths]:
        sys.exit(f"No file in {folder}/ matches {missing[0]}. Correct PARTS in {__file__}.")
    return [path for paths in found.values() for path in paths]


def main() -> int:
    parser = argparse.ArgumentParser("tools/mutate", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; all if none is given")
    parser.add_argument("--survivors", action="store_true", help="skip the mutants that the last run killed")
    parser.add_argument("-k", default="", metavar="TESTS", help="use only these tests, as pytest's -k does")
    given = parser.parse_args()
    if unknown := [part for part in given.parts if part not in PARTS]:
        parser.error(f"there is no part called {unknown[0]}. Choose from {', '.join(PARTS)}.")
    if len(given.parts) != 1:  # pytest can run only once in a process.
        command = [sys.executable, "-m", __spec__.name, "-k", given.k, *["--survivors"] * given.survivors]
        return max(subprocess.call([*command, part]) for part in given.parts or PARTS)
    (part,) = given.parts
    RESULTS.mkdir(parents=True, exist_ok=True)
    tests = [str(path) for path in _files("tests", PARTS[part][1]) if path.name.startswith("test_")]
    options = ["-qq", "-m", "not long", "-k", given.k, "-p", "no:cacheprovider"]
    return pytest.main([*options, *tests], [Trial(part, given.survivors)])


if __name__ == "__main__":
    sys.exit(main())
