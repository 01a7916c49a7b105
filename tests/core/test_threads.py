import threading
import time

import pytest

from freecad_fatigue.core.errors import Cancelled, FatigueError
from freecad_fatigue.core.progress import SILENT, Monitor
from freecad_fatigue.core.threads import in_threads


def until_cancelled(monitor):
    while True:
        monitor.check()
        time.sleep(0.001)


def test_two_jobs_run_at_once_and_only_the_caller_reports():
    both, reports = threading.Barrier(2, timeout=30), []

    def job(number, monitor):
        monitor.report(0.5, "Inside")
        both.wait()
        return number

    monitor = Monitor(lambda news: reports.append((news.stage, threading.current_thread())))
    assert in_threads(job, ["First", "Second"], monitor) == [0, 1]
    assert reports == [(stage, threading.current_thread()) for stage in ("First", "Second")]


def test_an_error_or_a_cancel_ends_the_other_jobs():
    def job(number, monitor):
        if number == 0:
            raise FatigueError("Too coarse.")
        until_cancelled(monitor)

    with pytest.raises(FatigueError, match="Too coarse"):
        in_threads(job, ["", "", ""], SILENT)
    with pytest.raises(Cancelled):
        in_threads(lambda _, monitor: until_cancelled(monitor), [""], Monitor(cancel=lambda: True))
