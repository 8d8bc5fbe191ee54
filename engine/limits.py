"""The stated limits on one source, and on the rules that analyse it; and what Python must allow for them."""

import gc
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from .errors import LimitError

FILE_BYTES = 4_000_000
NESTING = 1_000
INCLUDE_DEPTH = 64
INCLUDED_CHARACTERS = 8_000_000
SECONDS = 60.0
RECURSION_ROUNDS = 1_000_000
DERIVED_ROWS = 5_000_000
CALL_DEPTH = 1_000_000


def allow_deep_calls() -> None:
    """Long chains recurse deeply. Calls from Python to Python use no C stack, so a high limit is safe."""
    if sys.getrecursionlimit() < CALL_DEPTH:
        sys.setrecursionlimit(CALL_DEPTH)


class CollectorPaused:
    """Loading and analysing make many objects and hardly any garbage."""

    def __enter__(self) -> None:
        self._was_enabled = gc.isenabled()
        gc.disable()

    def __exit__(self, *_: object) -> None:
        if self._was_enabled:
            gc.enable()


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raises a LimitError when the time is up. It needs an alarm signal: the main thread, and not Windows."""
    if not seconds or not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return

    def expire(*_: object) -> None:
        raise LimitError(f"the analysis took longer than the limit of {seconds:g} seconds")

    earlier = signal.signal(signal.SIGALRM, expire)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, earlier)
