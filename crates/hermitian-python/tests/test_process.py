"""Threads, signals and forks. Each case runs in an interpreter of its own."""

import os

import pytest
from support import python

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")

PRELUDE = """
import os, signal, sys, threading
import numpy as np
from hermitian import *

code = Code.hermitian(4, 15, h=2)
quick = Decoder(code, ell=3, s=2)
slow = Decoder(code, ell=3, s=2, reach=44, budget=1e10)
endless = Decoder(code, ell=3, s=2, reach=46, budget=1e18)
noise = np.random.default_rng(0).integers(16, size=(20_000, 2, 64))
zero = np.zeros((2, 64), int)
"""


@pytest.mark.parametrize(
    "call",
    [
        "endless.decode(noise[0], threads=1)",
        "slow.decode_batch(noise, threads=1)",
        "simulate(quick, 35, trials=1e12, threads=1, out='run.csv')",
        "simulate(endless, 60, trials=1, threads=1, out='run.csv')",
    ],
)
def test_ctrl_c_stops_what_would_take_hours(call, tmp_path):
    # The thread that sends the signal runs only if the call has released the GIL.
    script = f"""
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    print(quick.decode(zero, threads=1).decoded, simulate(quick, 35, trials=1, out="run.csv")[0].trials)
"""
    decoded, trials = python("-c", PRELUDE + script, directory=tmp_path).split()
    assert decoded == "True" and (int(trials) > 1) == ("1e12" in call)


@pytest.mark.skipif(not os.path.isdir("/proc/self/task"), reason="counts threads as Linux lists them")
@pytest.mark.parametrize(
    "call", ["endless.decode(noise[0], threads=1)", "simulate(endless, 60, trials=1, threads=1)"]
)
def test_an_abandoned_word_stops(call):
    script = f"""
import time
def threads():
    return len(os.listdir("/proc/self/task"))
simulate(quick, 35, trials=1, threads=1)
before = threads()
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    # The call took the idle pool of one thread, which ends with its job. Else the alarm fails the test.
    signal.alarm(20)
    while threads() >= before:
        time.sleep(0.01)
    print("stopped")
"""
    assert python("-c", PRELUDE + script) == "stopped\n"


def test_threads_share_a_decoder_and_a_forked_child_has_its_own_threads():
    script = """
from concurrent.futures import ThreadPoolExecutor
with ThreadPoolExecutor(4) as threads:
    assert all(threads.map(quick.decode, [zero] * 50))
if os.fork() == 0:
    signal.alarm(60)
    os._exit(0 if quick.decode_batch([zero] * 9).decoded.all() else 1)
print(os.wait()[1])
"""
    assert python("-c", PRELUDE + script).split() == ["0"]


def test_a_child_does_not_wait_for_tables_that_the_parent_was_filling():
    script = """
def use(q):
    code = Code.hermitian(q, q**3 // 2)
    code.unencode(code.encode(np.ones(code.k, int)))

children = []
for q in (13, 16, 17):
    thread = threading.Thread(target=use, args=(q,))
    thread.start()
    for _ in range(5):
        children.append(os.fork())
        if children[-1] == 0:
            signal.alarm(60)
            use(q)
            os._exit(0)
    thread.join()
print(*{os.waitpid(child, 0)[1] for child in children})
"""
    assert python("-c", PRELUDE + script).split() == ["0"]


def test_the_extras_are_not_imported():
    assert python("-c", PRELUDE + "print({'dask', 'distributed', 'galois'} & set(sys.modules))") == "set()\n"
