"""The team of threads behind `@parallel`."""

import multiprocessing
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from algorithms.runtime.cpu import team
from algorithms.runtime.cpu.atomics import fetch_add, observe
from algorithms.runtime.cpu.parallel import Split, parallel
from algorithms.runtime.threads import in_parallel


@parallel
def count_off(part, counts):
    for i in range(part.start, part.stop):
        fetch_add(counts, i, 1)
    return 10 * part.number + part.stop - part.start


@parallel
def meet(part, arrivals, wanted, most_looks):
    fetch_add(arrivals, 0, 1)
    looks = 0
    while observe(arrivals, 0) < wanted and looks < most_looks:
        looks += 1
    return observe(arrivals, 0)


@parallel
def allocate(part, length):
    return len(np.ones(length if part.number == 2 else 1))


def each_part_runs_once(threads, jobs=300, pause=0):
    for job in range(jobs):
        counts = np.zeros(job % 40, np.int64)
        assert count_off(Split.each(len(counts), threads), counts) == [10 * i + 1 for i in range(len(counts))]
        assert (counts == 1).all()
        time.sleep(pause)
    return True


@pytest.mark.parametrize("threads", [1, 2, 3, 30])
@pytest.mark.parametrize("pause", [0, 0.0007], ids=["helpers watch", "helpers fall asleep"])
def test_each_part_runs_once_and_gives_its_result(threads, pause):
    assert each_part_runs_once(threads, pause=pause)


def test_sleeping_helpers_are_all_woken_and_no_more_than_were_asked_for():
    for _ in range(2):
        assert meet(Split.each(7, 7), np.zeros(1, np.int64), 7, 10**11) == [7] * 7
        time.sleep(0.05)
    assert min(meet(Split.each(7, 2), np.zeros(1, np.int64), 7, 10**7)) <= 2


def test_several_callers_at_once():
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(each_part_runs_once, [2, 3, 2, 5]))


def test_a_part_that_runs_out_of_memory_fails_the_call_and_not_the_team():
    with pytest.raises(MemoryError):
        allocate(Split.each(4, 4), 2**55)
    assert allocate(Split.each(4, 4), 5) == [1, 1, 5, 1]


def test_the_caller_does_the_work_if_no_thread_can_be_started(monkeypatch):
    def refuse(_):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    monkeypatch.setattr("algorithms.runtime.cpu.parallel.idle_teams", [team.Team()])
    assert each_part_runs_once(8, jobs=40)
    assert in_parallel(abs, [-1, -2, -3]) == [1, 2, 3]


@pytest.mark.filterwarnings("ignore:.*multi-threaded.*:DeprecationWarning")
def test_a_forked_child_gets_helpers_of_its_own():
    def work():
        sys.exit(meet(Split.each(3, 3), np.zeros(1, np.int64), 3, 10**10) != [3] * 3)

    meet(Split.each(3, 3), np.zeros(1, np.int64), 3, 10**10)
    child = multiprocessing.get_context("fork").Process(target=work)
    child.start()
    child.join()
    assert child.exitcode == 0


def test_a_thread_may_outlive_the_main_one():
    program = """
import threading, algorithms as alg
def late():
    threading.main_thread().join()
    graph = alg.generate_graph("rmat:scale=14,weights=9")
    print(len({alg.minimum_spanning_forest(graph, name, threads=4).weight for name in ("boruvka", "prim")}))
threading.Thread(target=late).start()
"""
    outcome = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (outcome.returncode, outcome.stdout, outcome.stderr) == (0, "1\n", "")
