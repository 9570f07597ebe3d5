"""The CPU time of this process with all that it has started, as src/base/system/family.c finds it."""

from __future__ import annotations

import contextlib
import glob
import os
import resource
import time

PARENT, CHILDREN_TIME = 1, 13  # fields of /proc/PID/stat after the name
SET_CHILD_SUBREAPER = 36


def adopt_orphans() -> None:
    with contextlib.suppress(ImportError):
        import ctypes
        ctypes.CDLL(None).prctl(SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def read(path: str) -> str:
    try:
        with open(path, encoding="ascii", errors="replace") as file:
            return file.read()
    except OSError:
        return ""


def status_of(pid: int | str) -> list[str]:
    return read(f"/proc/{pid}/stat").rpartition(")")[2].split()


def children_of(pid: int) -> list[int]:
    if os.path.exists("/proc/thread-self/children"):
        lists = glob.glob(f"/proc/{pid}/task/*/children")
        return [int(child) for path in lists for child in read(path).split()]
    return [int(other) for other in os.listdir("/proc")
            if other.isdigit() and status_of(other)[PARENT:PARENT + 1] == [str(pid)]]


def seconds_of(pid: int) -> float:
    try:
        own = time.clock_gettime(~pid << 3 | 2)  # the kernel's name for the CPU clock of a process
    except OSError:
        return 0
    waited = sum(map(int, status_of(pid)[CHILDREN_TIME:CHILDREN_TIME + 2])) / os.sysconf("SC_CLK_TCK")
    return own + waited + sum(map(seconds_of, children_of(pid)))


def cpu_seconds() -> float:
    waited = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = time.process_time() + waited.ru_utime + waited.ru_stime
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return seconds
    return seconds + sum(map(seconds_of, children_of(os.getpid())))
