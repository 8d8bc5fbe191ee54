"""Runs a job on this machine."""

import itertools
import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from typing import Any

from .job import Job, Result, Source
from .processes import Workers

Finished = tuple[list[Source], list[Result]]
AHEAD = 8  # chunks for each worker, so that one slow source does not leave the others idle


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_order(
    chunks: Iterable[list[Source]], submit: Callable[[list[Source]], Any], window: Callable[[], int]
) -> Iterator[Finished]:
    """`submit` gives a future. Only `window()` chunks are in hand at a time, so memory does not grow."""
    pending: deque[tuple[list[Source], Any]] = deque()
    for chunk in chunks:
        pending.append((chunk, submit(chunk)))
        while pending and (len(pending) >= window() or pending[0][1].done()):
            oldest, future = pending.popleft()
            yield oldest, future.result()
    for oldest, future in pending:
        yield oldest, future.result()


def run_locally(job: Job, chunks: Iterator[list[Source]], jobs: int) -> Generator[Finished, None, None]:
    workers = Workers()

    def run(chunk: list[Source]) -> list[Result]:
        return workers.run(job, [source.for_worker() for source in chunk])

    try:
        if len(first := list(itertools.islice(chunks, 2))) < 2:
            yield from ((chunk, run(chunk)) for chunk in first)
            return
        from concurrent.futures import ThreadPoolExecutor

        threads = ThreadPoolExecutor(jobs)
        try:
            everything = itertools.chain(first, chunks)
            yield from in_order(everything, lambda chunk: threads.submit(run, chunk), lambda: AHEAD * jobs)
        finally:
            workers.stop()
            threads.shutdown(cancel_futures=True)
    finally:
        workers.close()
