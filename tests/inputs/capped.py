"""Running a function with little memory and little processor time. Linux only."""

import re
import signal
import warnings
from pathlib import Path


def capped(megabytes, seconds, function, *args, **options):
    """Call `function`, which gets a `MemoryError` or a `TimeoutError` if it needs more than this.

    The caps are on top of what the process has already used. They bind all its threads, so
    call this in a process of its own.
    """
    import resource

    def out_of_time(*_):
        raise TimeoutError(f"still running after {seconds} seconds of processor time")

    held = int(re.search(r"VmData:\s*(\d+)", Path("/proc/self/status").read_text())[1]) * 1024
    before = resource.getrlimit(resource.RLIMIT_DATA)
    resource.setrlimit(resource.RLIMIT_DATA, (held + megabytes * 10**6, before[1]))
    signal.signal(signal.SIGPROF, out_of_time)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            return function(*args, **options)
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        resource.setrlimit(resource.RLIMIT_DATA, before)
