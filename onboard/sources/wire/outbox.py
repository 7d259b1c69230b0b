"""Queues outgoing sentences, so that the sender never waits for the link."""

import threading
from collections import deque

from onboard.sources.wire.links import Link

MOST_WAITING = 200
"""The most sentences in the queue. Beyond this the oldest are dropped, because a late alert misleads."""


class Outbox:
    """A thread-safe queue for one link. Sentences go out whole and in order, or not at all."""

    def __init__(self) -> None:
        self.unsent = 0
        self._link: Link | None = None
        self._waiting: deque[bytes] = deque()
        self._rest_of_sentence = b""
        self._lock = threading.Lock()

    def attach(self, link: Link | None) -> None:
        """Change to this link, or to none. Sentences queued for the previous link are dropped."""
        with self._lock:
            self.unsent += len(self._waiting) + bool(self._rest_of_sentence)
            self._waiting.clear()
            self._link, self._rest_of_sentence = link, b""

    def put(self, text: str) -> None:
        with self._lock:
            if self._link is None:
                self.unsent += 1
                return
            if len(self._waiting) >= MOST_WAITING:
                self._waiting.popleft()
                self.unsent += 1
            self._waiting.append(text.rstrip("\r\n").encode("latin-1", "replace") + b"\r\n")

    def drain(self) -> None:
        """Write as much as the link accepts without waiting. Raise OSError if the link is lost."""
        with self._lock:
            while self._link and (self._rest_of_sentence or self._waiting):
                self._rest_of_sentence = self._rest_of_sentence or self._waiting.popleft()
                try:
                    self._rest_of_sentence = self._rest_of_sentence[
                        self._link.write(self._rest_of_sentence) :
                    ]
                except BlockingIOError:
                    return
                if self._rest_of_sentence:
                    return
