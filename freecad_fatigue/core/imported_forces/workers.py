"""Runs independent batches on this machine's cores or on a Dask cluster."""

from __future__ import annotations

import multiprocessing
import os
import pickle
import signal
import sys
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from freecad_fatigue.core.errors import FatigueError
from freecad_fatigue.core.progress import Monitor

Work = Callable[[Any, Any], Any]  # takes what all batches share, and one batch

_ATTEMPTS = 3
_MOST_PROCESSES = 61  # on Windows
_SECONDS_TO_CONNECT = 10
_SECONDS_WITHOUT_WORKERS = 60
_THREAD_SETTINGS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")
_work_of_process: list[Callable[[Any], Any]] = []


@dataclass(frozen=True)
class Workers:
    count: int | None = None  # None: one for each core
    scheduler: str | None = None  # the address of a Dask scheduler


@dataclass(frozen=True)
class _Pool:
    submit: Callable[[Any], Future[Any]]
    size: Callable[[], int]  # how many batches can run now


def run_batches(
    work: Work, shared: Any, batches: Sequence[Any], workers: Workers, monitor: Monitor
) -> list[Any]:
    """Return the results in the order of the batches. What a lost worker held is run again."""
    results: dict[int, Any] = {}
    count = min(workers.count or _cores(), len(batches), _MOST_PROCESSES)
    for _ in range(_ATTEMPTS):
        if workers.scheduler:
            opened = _dask_pool(work, shared, workers.scheduler)
        elif count > 1 and Path(sys.executable).name.lower().startswith("python"):
            opened = _process_pool(work, shared, count)
        else:  # inside FreeCAD, a new process would be another FreeCAD
            opened = _thread_pool(work, shared, count)
        try:
            with opened as pool:
                _drain(pool, batches, results, monitor)
            return [results[index] for index in range(len(batches))]
        except BrokenExecutor:
            count = max(count // 2, min(count, 2))  # the usual cause is a lack of memory
    raise FatigueError("Workers were lost again and again. Memory may be short: use fewer workers.")


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _drain(pool: _Pool, batches: Sequence[Any], results: dict[int, Any], monitor: Monitor) -> None:
    waiting = [index for index in reversed(range(len(batches))) if index not in results]
    running: dict[Future[Any], int] = {}
    last_staffed = time.monotonic()
    try:
        while waiting or running:
            size = pool.size()
            if size:
                last_staffed = time.monotonic()
            elif time.monotonic() - last_staffed > _SECONDS_WITHOUT_WORKERS:
                raise FatigueError("The Dask cluster has no workers. Start some, and run again.")
            while waiting and len(running) < 2 * max(size, 1):
                index = waiting.pop()
                running[pool.submit(batches[index])] = index
            for future in wait(running, 0.2, FIRST_COMPLETED).done:
                results[running.pop(future)] = future.result()
            monitor.report(len(results) / len(batches), "Rating the welds")
    finally:
        for future in running:
            future.cancel()


@contextmanager
def _thread_pool(work: Work, shared: Any, count: int) -> Iterator[_Pool]:
    with ThreadPoolExecutor(count) as executor:
        yield _Pool(lambda batch: executor.submit(work, shared, batch), lambda: count)


@contextmanager
def _process_pool(work: Work, shared: Any, count: int) -> Iterator[_Pool]:
    # Each process has one core, and its BLAS reads these as it starts.
    added = [name for name in _THREAD_SETTINGS if name not in os.environ]
    os.environ.update(dict.fromkeys(added, "1"))
    context = multiprocessing.get_context("spawn")  # which every system has
    try:
        with ProcessPoolExecutor(count, context, _start_process, (work, shared)) as executor:
            yield _Pool(lambda batch: executor.submit(_run_in_process, batch), lambda: count)
    finally:
        for name in added:
            del os.environ[name]


def _start_process(work: Work, shared: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl+C
    _work_of_process.append(partial(work, shared))


def _run_in_process(batch: Any) -> Any:
    return _work_of_process[0](batch)


@contextmanager
def _dask_pool(work: Work, shared: Any, address: str) -> Iterator[_Pool]:
    try:
        from distributed import Client, KilledWorker
    except ImportError as error:
        raise FatigueError(
            'A scheduler needs Dask. Install it with: pip install "dask[distributed]".'
        ) from error
    try:
        with Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False) as client:
            with warnings.catch_warnings():
                # Scattered data die with their worker; a task can be run again.
                warnings.filterwarnings("ignore", "Sending large graph")
                held = client.submit(pickle.loads, pickle.dumps(shared))
            submit = partial(client.get_executor(pure=False).submit, work, held)
            yield _Pool(submit, lambda: sum(client.nthreads().values()))
    except KilledWorker as error:
        raise BrokenExecutor from error
    except (OSError, ValueError, RuntimeError) as error:
        raise FatigueError(
            f"The Dask cluster at '{address}' failed: {error}. Check the address, and that the "
            "scheduler and its workers have this version of freecad-fatigue."
        ) from error
