"""Loops compiled by numba, which is loaded only when the first of them is called."""

from collections.abc import Callable
from functools import cache, wraps
from threading import Lock
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")


def compiled(signature: str) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """Return a decorator that compiles a function with numba at its first call.

    The compiled loop releases the interpreter's lock.
    """

    def decorate(function: Callable[P, T]) -> Callable[P, T]:
        compiling = Lock()

        @cache
        def machine_code() -> Any:
            import numba

            options: dict[str, Any] = {"fastmath": True, "error_model": "numpy"}
            try:
                return numba.njit(signature, cache=True, nogil=True, **options)(function)
            except Exception:  # Nowhere to write, a full disk, or a cache torn by a power cut: do without.
                return numba.njit(signature, nogil=True, **options)(function)

        @wraps(function)
        def run(*args: P.args, **kwargs: P.kwargs) -> T:
            with compiling:
                loop = machine_code()
            result: T = loop(*args, **kwargs)
            return result

        return run

    return decorate
