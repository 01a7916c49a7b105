"""A job on the second core gives the answer that it would give here, whatever befalls the copy."""

import os
import signal
import threading
import time
from dataclasses import astuple, replace
from itertools import count

import numpy as np
import pytest

from freecad_fatigue.core import second_core
from freecad_fatigue.core.errors import Cancelled, FatigueError
from freecad_fatigue.core.goal import Goal
from freecad_fatigue.core.progress import SILENT, Monitor
from freecad_fatigue.core.run import run_model
from freecad_fatigue.core.second_core import is_copy, on_both_cores, on_second_core
from freecad_fatigue.core.structure.supports import bodies
from tests.support import flat_models as flat
from tests.support.patches import rated

pytestmark = pytest.mark.skipif(not second_core.CAN_FORK, reason="this system does not fork")


def answer_of(job, check=SILENT.check, shared=()):
    with on_second_core(job, check, shared) as answer:
        return answer()


def open_files():
    return len(os.listdir("/proc/self/fd"))


@pytest.mark.parametrize("items", [0, 1, 2, 5])
def test_every_second_item_is_done_in_the_copy_and_the_order_is_kept(items):
    found = on_both_cores(lambda k: (k, is_copy()), range(items), SILENT.check)
    assert found == [(k, k % 2 == 1) for k in range(items)]


def test_a_large_answer_comes_whole_and_shared_objects_stay_themselves():
    lock = threading.Lock()  # which cannot be pickled
    found = answer_of(lambda: (is_copy(), lock, np.arange(2e6)), shared=[lock])
    assert found[:2] == (True, lock) and np.array_equal(found[2], np.arange(2e6))


def test_a_copy_makes_no_further_copies():
    outer, inner = answer_of(lambda: (os.getpid(), answer_of(os.getpid)))
    assert outer == inner != os.getpid()


def test_an_error_in_the_job_is_raised_here():
    def job():
        raise FatigueError("Nothing holds it.")

    with pytest.raises(FatigueError, match="Nothing holds it"):
        answer_of(job)


class DiesWhileSent:
    def __reduce__(self):
        os._exit(1)


@pytest.mark.parametrize("fate", ["killed", "stands still", "cut short"])
def test_the_job_of_a_lost_copy_is_done_here(fate, monkeypatch):
    monkeypatch.setattr(second_core, "_IDLE_POLLS", 3)

    def job():
        if not is_copy():
            return "here"
        if fate == "killed":
            os.kill(os.getpid(), signal.SIGKILL)
        if fate == "stands still":
            threading.Event().wait()
        return np.zeros(10**6), DiesWhileSent()

    assert answer_of(job) == "here"


def test_where_the_system_gives_no_process_the_job_is_done_here(monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", refuse)
    before = open_files()
    assert answer_of(os.getpid) == os.getpid() and open_files() == before


def test_a_copy_calls_nothing_of_the_callers():
    called = []
    monitor = Monitor(called.append, lambda: called.append(1), stop=lambda: called.append(2))

    def job():
        monitor.report(0.5, "Working")
        return is_copy(), monitor.is_stopped, called

    assert answer_of(job) == (True, False, [])


def test_cancelling_leaves_no_process_and_no_open_file(tmp_path):
    note, before = tmp_path / "process", open_files()

    def job():
        (tmp_path / "draft").write_text(str(os.getpid()))
        (tmp_path / "draft").rename(note)
        for _ in count():
            time.sleep(0.01)

    with pytest.raises(Cancelled):
        answer_of(job, Monitor(cancel=note.exists).check)
    assert open_files() == before
    with pytest.raises(ProcessLookupError):
        os.kill(int(note.read_text()), 0)


def result_of(goal=None):
    model = flat.lap_model(30, (0, 90), (20, 110), force=(900, 200, 5), size=6)
    case = replace(model.duty.cases[0], levels=np.array([[1.0], [-0.5]]))  # two states
    model = rated(flat.nonlinear(replace(model, duty=replace(model.duty, cases=(case,)))))
    start, names = flat.layout_at([(35, 15), (55, 15), (75, 15)]), ["A", "B", "C"]
    solver = flat.structure_of(model)
    return run_model(model, solver, start, Goal(), lambda _: names, goal=goal, robustness=True)[1]


def figures(result):
    if_missing = [weld.life_if_missing for weld in result.welds]
    return [result.min_life, result.design_life, *astuple(result.spread), *if_missing]


def test_an_analysis_is_the_same_with_one_core_or_two(monkeypatch):
    monkeypatch.setattr(bodies, "_WORTH_A_CORE", 0)
    on_two = result_of()
    monkeypatch.setattr(second_core, "CAN_FORK", False)
    assert figures(on_two) == pytest.approx(figures(result_of()), rel=1e-6)


@pytest.mark.slow
def test_a_search_repeats_exactly_and_is_as_good_with_one_core(monkeypatch):
    first, again = (result_of(Goal("design_life")) for _ in range(2))
    assert figures(first) == figures(again)
    assert [weld.position for weld in first.welds] == [weld.position for weld in again.welds]
    monkeypatch.setattr(second_core, "CAN_FORK", False)
    assert result_of(Goal("design_life")).design_life == pytest.approx(first.design_life, rel=0.03)
