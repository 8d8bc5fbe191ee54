"""Runs a job on a Dask cluster. Each task hands its chunk to a worker process, as the local pool does."""

import contextlib
import itertools
import logging
import pickle
import time
from collections import deque
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import Any

from ..errors import RuleError, ScopelogError
from . import shipping
from .job import Job, Result, Source
from .local import AHEAD, Finished, in_order
from .manifest import build
from .processes import Workers

CONNECT_SECONDS = 20
_RECOUNT_SECONDS = 10
_WORKERS = Workers()  # of this Dask worker; they end when it does


def run_chunk(expected: str, payload: bytes) -> list[Result] | ScopelogError:
    """Runs on a Dask worker. An error is returned, since one that is raised would be logged with a traceback."""
    from distributed import get_worker

    if build() != expected:  # a worker may have joined since the job began
        return _mismatch(get_worker().address, build(), expected)
    job, tasks, parcels = pickle.loads(payload)
    places = shipping.unpack(parcels, Path(get_worker().local_directory, "scopelog"))
    try:
        return shipping.restored(_WORKERS.run(job, [shipping.relocated(task, places) for task in tasks]), places)
    except RuleError as error:
        return RuleError(str(error))


def _mismatch(address: str, theirs: str, ours: str) -> ScopelogError:
    return ScopelogError(f"the Dask worker {address} has scopelog {theirs}, but this job needs {ours}")


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise ScopelogError("--scheduler needs Dask: pip install 'scopelog[cluster]'") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ScopelogError(f"no Dask scheduler answers at {address}: {error}") from None


def _check_workers(client: Any) -> None:
    try:
        client.wait_for_workers(1, timeout=CONNECT_SECONDS)
    except TimeoutError:
        raise ScopelogError("the Dask cluster has no workers; start one with `dask worker`") from None
    for address, theirs in client.run(build, on_error="return").items():
        if isinstance(theirs, BaseException):
            raise ScopelogError(f"the Dask worker {address} cannot run scopelog {build()}: {theirs}")
        if theirs != build():
            raise _mismatch(address, theirs, build())


def run_on_cluster(job: Job, chunks: Iterator[list[Source]], address: str) -> Generator[Finished, None, None]:
    threads, counted = 1, -float("inf")
    routes: deque[list[bool]] = deque()  # for each chunk in hand, which of its sources went to the cluster

    def window() -> int:
        nonlocal threads, counted
        if time.monotonic() > counted + _RECOUNT_SECONDS:
            threads, counted = max(1, sum(client.nthreads().values())), time.monotonic()
        return AHEAD * threads

    def submit(chunk: list[Source]) -> Any:
        tasks = [source.for_worker() for source in chunk]
        routes.append(route := [shipping.can_travel(task) for task in tasks])
        tasks = list(itertools.compress(tasks, route))
        return client.submit(run_chunk, build(), pickle.dumps((job, tasks, shipping.pack(tasks))), pure=False)

    with _connect(address) as client, contextlib.closing(Workers()) as here:
        try:
            _check_workers(client)
            for chunk, results in in_order(chunks, submit, window):
                if isinstance(results, ScopelogError):
                    raise results
                route = routes.popleft()
                kept = [source.for_worker() for source, went in zip(chunk, route, strict=True) if not went]
                remote, local = iter(results), iter(here.run(job, kept))
                yield chunk, [next(remote if went else local) for went in route]
        except ScopelogError:
            raise
        except Exception as error:
            raise ScopelogError(f"the job failed on the Dask cluster: {type(error).__name__}: {error}") from None
