"""The threads that run the engine's slow jobs."""

import queue
import threading
from collections.abc import Callable

from onboard.engine.jobs import Job

WORKERS = 2
"""The number of threads while no job has hung."""
MOST_THREADS = 8
"""The largest number of threads, including those that have hung."""
LAST_WAIT = 5.0
"""The total time, in seconds, to wait for running jobs when the daemon stops."""


class Workers:
    """Runs jobs on a few threads. A thread cannot be killed, so if one hangs, another is started."""

    def __init__(self) -> None:
        self._waiting: queue.SimpleQueue[tuple[Job, Callable[[], None]] | None] = queue.SimpleQueue()
        self._threads: list[threading.Thread] = []
        self._running: set[Job] = set()
        self._stopping = False

    def submit(self, job: Job, done: Callable[[], None]) -> None:
        hung = sum(each.abandoned for each in self._running.copy())
        if len(self._threads) < min(WORKERS + hung, MOST_THREADS):
            self._threads.append(threading.Thread(target=self._work, name="job", daemon=True))
            self._threads[-1].start()
        self._waiting.put((job, done))

    def stop(self) -> None:
        self._stopping = True
        for _ in self._threads:
            self._waiting.put(None)
        for thread in self._threads:
            thread.join(LAST_WAIT / len(self._threads))

    def _work(self) -> None:
        while (item := self._waiting.get()) and not self._stopping:
            job, done = item
            if not job.abandoned:
                self._running.add(job)
                job.run()
                self._running.discard(job)
                done()
