"""Long calls let other threads run, and end at Ctrl-C.

Each call here would take far longer than the timeout, so no test depends on the machine's speed.
"""

import subprocess
import sys

import pytest

# The signal comes from a Python thread, which can run only if the call has released the lock.
PROGRAM = """
import itertools, os, signal, threading, time
import ffr

# A process in the background starts with SIGINT ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
try:
    {call}
except KeyboardInterrupt:
    print("interrupted", ffr.is_irreducible(0x11B))
while {must_end} and len(os.listdir("/proc/self/task")) > 1:
    time.sleep(0.01)
"""
HUGE = "'x^74207281 + x^9156813 + 1'"
LARGE = "'x^3021377 + x^361604 + 1'"


def interrupt(call: str, must_end: bool) -> None:
    program = PROGRAM.format(call=call, must_end=must_end)
    run = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, timeout=60
    )
    assert (run.returncode, run.stdout, run.stderr) == (0, "interrupted True\n", "")


@pytest.mark.parametrize(
    "call",
    [
        f"ffr.is_irreducible({HUGE})",
        f"ffr.is_primitive({HUGE})",
        f"ffr.order({HUGE})",
        f"ffr.factor({HUGE})",
        f"ffr.Field({HUGE})",
        f"pow(ffr.Poly(3), 1 << 10**7, {LARGE})",
        "ffr.search(1_000_000)",
        "ffr.search(1_000_000, jobs=2)",
        "sum(map(bool, ffr.search_all(60)))",
    ],
)
def test_the_caller_is_interrupted(call: str) -> None:
    interrupt(call, must_end=False)


@pytest.mark.skipif(sys.platform != "linux", reason="it counts the threads in /proc")
@pytest.mark.parametrize(
    "call",
    [f"ffr.is_irreducible({LARGE})", "ffr.search(60_000, weight=9, seed=1, jobs=2)"],
)
def test_the_work_ends_too(call: str) -> None:
    interrupt(call, must_end=True)
