"""Running a command on so many cores, and reading figures from its messages."""

import os
import re
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

SOURCE = Path(__file__).resolve().parent.parent
CORES = sorted(os.sched_getaffinity(0))
PROCESSOR = Path("/proc/cpuinfo").read_text().split()


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    messages: str


def execute(command: Sequence[str], cores: int) -> Run:
    """The wall time of a command on so many cores, and the peak memory of its largest process."""
    environment = dict(os.environ, NUMBA_NUM_THREADS=str(cores), PYTHONDONTWRITEBYTECODE="1",
                       FLOWLAB_PYTHON=sys.executable)
    pinned = ["taskset", "-c", ",".join(map(str, CORES[:cores])), *command]
    started = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "peak %M", *pinned], env=environment, text=True,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    seconds = time.perf_counter() - started
    if done.returncode:
        sys.exit(f"{' '.join(command)}\n{done.stderr}")
    return Run(seconds, figure(r"peak (\d+)", done.stderr) / 1000, done.stderr)


def figure(pattern: str, text: str) -> float:
    found = re.search(pattern, text)
    if not found:
        sys.exit(f"no '{pattern}' in:\n{text}")
    return float(found[1])
