"""Long work can be stopped and watched, leaves other threads free, and does not end the interpreter."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import wstable
from wstable import Ideal

posix = pytest.mark.skipif(os.name != "posix", reason="it needs signals or a fork")

# Each takes minutes or never ends.
ENDLESS = [
    lambda: Ideal("a^9, b^9, c^9, d^9, e^9, f^9, g^9").gin(),
    lambda: sum(1 for _ in wstable.enumerate_ideals(n=5, colength=90)),
    lambda: sum(1 for _ in Ideal("x_30^30").closure().iter_exponents()),
    lambda: wstable.enumerate_ideals(n=5, colength=70, count=True, work_limit=10**18),
    lambda: wstable.fan(degrees=[3, 3, 3, 3], work_limit=10**18),
]


@posix
@pytest.mark.parametrize("work", ENDLESS)
def test_ctrl_c_from_another_thread_stops_it_and_the_session_goes_on(work):
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            work()
    finally:
        timer.cancel()
    assert Ideal("x, y").betti()[2, 2] == 1


def test_progress_is_heard_of_and_can_stop_the_work():
    heard = []

    def listen(share):
        heard.append(share)
        if len(heard) == 3:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        Ideal("a^9, b^9, c^9, d^9, e^9, f^9, g^9").gin(progress=listen)
    assert 0 <= heard[0] <= heard[1] <= heard[2] < 1 and heard[2] > 0


def tangent(ideal):
    return ideal.gin().tangent()


def test_threads_share_an_ideal():
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(tangent, [Ideal("x^2, y^2")] * 64)) == [8] * 64


@posix
@pytest.mark.filterwarnings("ignore:.*fork")
def test_the_child_of_a_fork_has_workers_of_its_own():
    ideals = [Ideal(f"x^{k}, y^2") for k in (2, 3, 4)]
    assert tangent(ideals[0]) == 8
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map_async(tangent, ideals).get(timeout=60) == [8, 12, 16]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux says how much memory a process has")
@pytest.mark.parametrize(
    "work",
    [
        "Ideal('z^200000000').closure().hilbert()",
        "Ideal('x_30^30').closure().format()",
        "list(Ideal('x_30^30').closure().iter_exponents())",
        "Ideal('x_14^14').closure().resolution()",
        "Ideal('a^30, b^30, c^30, d^30, e^30').gin(work_limit=10**18)",
        "Ideal(','.join(f'x_{k}*x_{k + 50}' for k in range(1, 51))).primes(work_limit=10**18)",
    ],
)
def test_a_job_too_large_for_memory_is_refused(work):
    script = f"""
import resource
from wstable import Ideal, LimitError
Ideal("x").betti()
mapped = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (mapped + 2**30, mapped + 2**30))
try:
    {work}
except LimitError:
    print(Ideal("x, y").betti()[2, 2])
"""
    environment = os.environ | {"RAYON_NUM_THREADS": "2"}
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=300, env=environment)
    assert (run.returncode, run.stdout) == (0, "1\n"), run.stderr
