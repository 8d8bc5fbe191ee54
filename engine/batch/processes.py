"""Drives worker processes, and charges the death of one to the source that caused it."""

import contextlib
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator

from ..errors import RuleError, ScopelogError
from .job import Job, Result, Task, failed
from .worker import OUT_OF_MEMORY, READY

COMMAND = [sys.executable, "-P", "-m", f"{__package__}.worker"]
_GONE = (EOFError, OSError, pickle.UnpicklingError)
Process = subprocess.Popen[bytes]


class Workers:
    """Each thread that calls `run` has a process to itself. One is started only when none is idle."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[Process] = []
        self._busy: set[Process] = set()
        self._closed = False

    def run(self, job: Job, tasks: list[Task]) -> list[Result]:
        """Results come in bulk. After a death the rest come one by one, so that a second death shows the culprit."""
        results: list[Result] = []
        one_by_one = False
        while len(results) < len(tasks):
            process = self._take()
            try:
                for result in _exchange(process, job, tasks[len(results) :], one_by_one):
                    results.append(result)
            except _GONE:
                status = self._end(process)
                results += [failed(_cause(status, job))] if one_by_one else []
                one_by_one = True
            except BaseException:
                process.kill()
                self._end(process)
                raise
            else:
                with self._lock:
                    self._busy.remove(process)
                    self._idle.append(process)
        return results

    def stop(self) -> None:
        """Makes every call of `run` end soon."""
        with self._lock:
            self._closed = True
            for process in [*self._idle, *self._busy]:
                process.kill()

    def close(self) -> None:
        self.stop()
        while self._idle:
            self._end(self._idle.pop())

    def _take(self) -> Process:
        with self._lock:
            if self._closed:
                raise ScopelogError("the job was stopped")
            if self._idle:
                self._busy.add(process := self._idle.pop())
                return process
            # In a session of its own, a worker does not get the terminal's Ctrl-C.
            process = subprocess.Popen(COMMAND, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)
            self._busy.add(process)
        with contextlib.suppress(*_GONE):
            if process.stdout and pickle.load(process.stdout) == READY:
                return process
        process.kill()
        raise ScopelogError(f"a worker process could not start (status {self._end(process)})")

    def _end(self, process: Process) -> int:
        for pipe in filter(None, (process.stdin, process.stdout)):
            with contextlib.suppress(OSError):
                pipe.close()
        status = process.wait()
        with self._lock:
            self._busy.discard(process)
        return status


def _exchange(process: Process, job: Job, tasks: list[Task], one_by_one: bool) -> Iterator[Result]:
    assert process.stdin and process.stdout
    pickle.dump((job, tasks, one_by_one), process.stdin)
    process.stdin.flush()
    for _ in tasks:
        if isinstance(reply := pickle.load(process.stdout), str):
            raise RuleError(reply)
        yield reply


def _cause(status: int, job: Job) -> str:
    if status == OUT_OF_MEMORY:
        limit = f"the limit of {job.megabytes:,} MB" if job.megabytes else "there is"
        return f"the analysis needed more memory than {limit}"
    if status >= 0:
        return f"the worker process ended with status {status}"
    name = next((known.name for known in signal.Signals if known == -status), f"signal {-status}")
    if name == "SIGPROF":
        return f"the analysis took longer than the limit of {job.seconds:g} seconds"
    return f"the worker process was killed by {name}"
