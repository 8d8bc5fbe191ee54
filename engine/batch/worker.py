"""A worker process. It reads pickled chunks from standard input, and writes a pickled result for each source."""

import contextlib
import json
import os
import pickle
import signal
import sys
from collections.abc import Iterator
from typing import BinaryIO

from .. import limits
from ..analysis.analyzer import Analyzer
from ..analysis.pool import AnalyzerPool
from ..errors import InputError, LimitError, RuleError, ScopelogError
from ..reporting.tables import as_json
from .goals import goals
from .job import Job, Result, Task, failed, verdict

READY = "ready"
OUT_OF_MEMORY = 77  # an exit status
_LOADING_SECONDS = 600.0


class Analyst:
    def __init__(self) -> None:
        self._pool = AnalyzerPool()

    def result(self, job: Job, task: Task) -> Result:
        """Raises a `RuleError` if the rules do not load, which no other source could get past either."""
        text, lang, options, path, failure = task
        if failure:
            return failed(failure)
        try:
            with limits.time_limit(_LOADING_SECONDS):
                analyzer = self._pool.get(lang, **options)
                wanted = goals(analyzer, job.tables)
        except InputError as error:
            return failed(str(error))
        except (RuleError, MemoryError):
            raise
        except Exception as error:
            return failed(_internal(error))
        try:
            with _deadline(job.seconds):
                return _analyse(analyzer, text, path, wanted)
        except MemoryError:
            raise
        except Exception as error:
            if isinstance(error, LimitError) or not isinstance(error, InputError):
                self._pool = AnalyzerPool()  # an analyzer that was stopped half-way is not trusted again
            return failed(str(error) if isinstance(error, ScopelogError) else _internal(error))


def _analyse(analyzer: Analyzer, text: str, path: str, wanted: dict[str, str]) -> Result:
    analysis = analyzer.analyze(text, path)
    result = analysis.to_json()
    if wanted:
        result["tables"] = {
            table: [{name: as_json(value) for name, value in row.items()} for row in analysis.query(goal)]
            for table, goal in wanted.items()
        }
    return verdict(result), json.dumps(result)


def _internal(error: Exception) -> str:
    return f"a fault in scopelog: {type(error).__name__}: {error}"


@contextlib.contextmanager
def _deadline(seconds: float) -> Iterator[None]:
    """The alarm cannot stop one long call into C, so a second timer ends the process."""
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_PROF, seconds and 2 * seconds + 1)
    try:
        with limits.time_limit(seconds):
            yield
    finally:
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_PROF, 0)


def _limit_memory(megabytes: int) -> None:
    if sys.platform == "linux":
        import resource

        _, most = resource.getrlimit(resource.RLIMIT_AS)
        wanted = megabytes << 20
        within = wanted and (most == resource.RLIM_INFINITY or wanted < most)
        resource.setrlimit(resource.RLIMIT_AS, (wanted if within else most, most))


def serve(requests: BinaryIO, replies: BinaryIO) -> None:
    analyst = Analyst()
    pickle.dump(READY, replies)
    while True:
        replies.flush()
        job, tasks, one_by_one = pickle.load(requests)
        _limit_memory(job.megabytes)
        for task in tasks:
            try:
                pickle.dump(analyst.result(job, task), replies)
            except RuleError as error:
                pickle.dump(str(error), replies)
                break
            if one_by_one:
                replies.flush()


def main() -> None:
    with open(os.dup(1), "wb", buffering=1 << 20) as replies:
        os.dup2(2, 1)
        try:
            serve(sys.stdin.buffer, replies)
        except MemoryError:
            os._exit(OUT_OF_MEMORY)
        except (EOFError, OSError, pickle.UnpicklingError, KeyboardInterrupt):  # the job is over, or was killed
            os._exit(0)


if __name__ == "__main__":
    main()
