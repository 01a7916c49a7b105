"""Does a few long jobs at once, where each leaves Python's lock free for much of its time."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from .progress import Monitor

Answer = TypeVar("Answer")

_THREADS = 2
_POLL = 0.05  # s


def in_threads(
    job: Callable[[int, Monitor], Answer], stages: Sequence[str], monitor: Monitor
) -> list[Answer]:
    """Do one job for each stage. Only the calling thread reports, and the first error is raised."""
    ended, answers = threading.Event(), []
    with ThreadPoolExecutor(_THREADS) as pool:
        futures = [pool.submit(job, k, Monitor(cancel=ended.is_set)) for k in range(len(stages))]
        try:
            for number, (stage, future) in enumerate(zip(stages, futures, strict=True)):
                monitor.report(number / len(stages), stage)
                while not wait([future], _POLL).done:
                    monitor.check()
                answers.append(future.result())
        finally:
            ended.set()
    return answers
