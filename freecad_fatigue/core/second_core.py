"""Does part of a run on a second core, in a forked copy of this process.

Threads gain nothing here: the solver's many small NumPy calls queue for Python's lock. A copy
shares the factorised sheets, and starts in milliseconds. It only computes, and calls nothing of the
caller's. If it fails, dies or stands still, its job is done again here. Only Linux forks without
harm to its system libraries, so elsewhere the same jobs are done in turn.
"""

from __future__ import annotations

import gc
import os
import pickle
import select
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")

CAN_FORK = sys.platform == "linux"
_PIPE_SIZE = 1 << 20  # bytes; the most that Linux gives by default
_POLL = 0.05  # s
_IDLE_POLLS = 60  # a copy that waits on another thread's lock would wait for ever


_is_copy = False


def is_copy() -> bool:
    return _is_copy


@contextmanager
def on_second_core(
    job: Callable[[], Answer], check: Callable[[], None], shared: Sequence[object] = ()
) -> Iterator[Callable[[], Answer]]:
    """Start a job, and yield the function that fetches its answer. Leaving the block ends it.

    Whatever the job changes may be lost. Its answer is pickled, but for the `shared` objects in it.
    `check` is called while waiting, and may raise.
    """
    if _is_copy or not CAN_FORK or (started := _started(job, shared)) is None:
        yield job
        return
    process, pipe = started

    def answer() -> Answer:
        if _has_ended(process, pipe, check):
            with suppress(EOFError, pickle.UnpicklingError):
                return _receive(pipe, shared)
        return job()

    try:
        yield answer
    finally:
        os.close(pipe)
        with suppress(ChildProcessError, ProcessLookupError):  # a host may reap all its children
            if not os.waitpid(process, os.WNOHANG)[0]:
                os.kill(process, signal.SIGKILL)
                os.waitpid(process, 0)


def on_both_cores(
    work: Callable[[Item], Answer],
    items: Sequence[Item],
    check: Callable[[], None],
    shared: Sequence[object] = (),
) -> list[Answer]:
    """Return the `work` on each item. Every second one is done `on_second_core`."""
    if len(items) < 2:
        return list(map(work, items))
    with on_second_core(lambda: list(map(work, items[1::2])), check, shared) as others:
        halves = list(map(work, items[::2])), others()
    return [halves[k % 2][k // 2] for k in range(len(items))]


def _started(job: Callable[[], object], shared: Sequence[object]) -> tuple[int, int] | None:
    """Return the copy's process and the pipe from it, unless the system has none to give."""
    global _is_copy
    try:
        pipe, into = os.pipe()
    except OSError:
        return None
    import fcntl  # which Windows lacks

    with suppress(OSError):
        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_SIZE)
    try:
        process = os.fork()
    except (OSError, RuntimeError):
        os.close(pipe)
        os.close(into)
        return None
    if process == 0:
        try:
            gc.disable()  # the garbage may hold objects of Qt
            os.close(pipe)
            _is_copy = True
            _send(job(), into, shared)
        finally:
            os._exit(0)
    os.close(into)
    return process, pipe


def _send(answer: object, pipe: int, shared: Sequence[object]) -> None:
    numbers = {id(each): number for number, each in enumerate(shared)}

    class Writer(pickle.Pickler):
        def persistent_id(self, part: object) -> int | None:
            return numbers.get(id(part))

    with open(pipe, "wb") as stream:
        Writer(stream, pickle.HIGHEST_PROTOCOL).dump(answer)


def _receive(pipe: int, shared: Sequence[object]) -> Any:
    class Reader(pickle.Unpickler):
        def persistent_load(self, number: int) -> object:
            return shared[number]

    with open(pipe, "rb", closefd=False) as stream:
        return Reader(stream).load()


def _has_ended(process: int, pipe: int, check: Callable[[], None]) -> bool:
    """Wait until the copy answers or dies. False once it has stood still for some seconds."""
    waiter, ticks, idle = select.poll(), b"", 0
    waiter.register(pipe, select.POLLIN)
    while idle < _IDLE_POLLS:
        if waiter.poll(1e3 * _POLL):
            return True
        check()
        before, ticks = ticks, _processor_ticks(process)
        idle = idle + 1 if ticks == before else 0
    return False


def _processor_ticks(process: int) -> bytes:
    try:
        fields = Path(f"/proc/{process}/stat").read_bytes().rpartition(b")")[2].split()
    except OSError:
        return b""
    return b" ".join(fields[11:13])  # in the program, and in the kernel
