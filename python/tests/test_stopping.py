"""Timeouts, Ctrl-C and threads. The bounds on time only tell stopping from not stopping."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import unibranch

# Ten thousand terms of a series with growing coefficients take hours.
ENDLESS = {"curve": "(y^3 - x^5 + x^2*y^2)^3 - 7*x^17 + y^11", "terms": 10_000}
PATIENCE = 30


def threads():
    return set(os.listdir("/proc/self/task"))


def test_a_timeout_raises_and_leaves_the_interpreter_usable():
    with pytest.raises(unibranch.LimitError, match=r"timeout of 0\.2 s"):
        unibranch.branches(**ENDLESS, timeout=0.2)
    assert unibranch.prove("y^2 - x^3", timeout=float("inf")).semigroup == [2, 3]


@pytest.mark.skipif(sys.platform != "linux", reason="the threads are counted in /proc")
def test_a_computation_ends_with_its_call():
    before = threads()
    with pytest.raises(unibranch.LimitError):
        unibranch.branches(**ENDLESS, timeout=0.5)
    end = time.monotonic() + PATIENCE
    while threads() - before and time.monotonic() < end:
        time.sleep(0.01)
    assert threads() <= before


@pytest.mark.skipif(sys.platform == "win32", reason="it sends SIGINT")
def test_ctrl_c_raises_and_leaves_the_interpreter_usable():
    script = f"""
import signal, unibranch
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    print(flush=True)
    unibranch.branches(**{ENDLESS})
except KeyboardInterrupt:
    print(unibranch.prove("y^2 - x^3").name)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as child:
        try:
            child.stdout.readline()
            time.sleep(0.3)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=PATIENCE)[0] == "A2\n"
            assert child.returncode == 0
        finally:
            child.kill()


def test_a_job_waits_without_the_gil():
    job = unibranch._core.branches(unibranch._core.Source(ENDLESS["curve"].encode(), False), ENDLESS["terms"])
    # Only another thread ends this wait early, and it can run only if the GIL is free.
    threading.Timer(0.2, job.cancel).start()
    with pytest.raises(unibranch.LimitError, match="interrupted"):
        job.wait(PATIENCE)


def test_a_pool_of_threads_gets_each_answer():
    with ThreadPoolExecutor(4) as pool:
        names = pool.map(lambda n: unibranch.prove(f"y^2 - x^{n + 1}", type=True).name, range(1, 41))
    assert list(names) == [f"A{n}" for n in range(1, 41)]
