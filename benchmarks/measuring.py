"""Wall time and memory of a whole ``taishin`` command."""

import subprocess
import sys
import time
from contextlib import suppress
from threading import Event, Thread

import psutil


def run_command(*arguments: object, env: dict[str, str] | None = None, status: int = 0) -> dict[str, float]:
    """The peak is of the resident memory of the command and all its child processes together, sampled at 5 Hz.

    A sample costs some milliseconds, which a command that uses every core would feel.
    """
    command = [sys.executable, "-m", "taishin", *map(str, arguments)]
    start, peak = time.perf_counter(), 0
    started = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=env)
    process, ended = psutil.Process(started.pid), Event()
    Thread(target=lambda: (started.wait(), ended.set())).start()
    while not ended.wait(0.2):
        with suppress(psutil.Error):
            # Until a child has started its own program it shares the command's memory, which must not count twice.
            children = [each for each in process.children(recursive=True) if each.cmdline() != command]
            peak = max(peak, sum(each.memory_info().rss for each in (process, *children)))
    if started.returncode != status:
        sys.exit(f"{' '.join(command)} ended with status {started.returncode}")
    return {"seconds": round(time.perf_counter() - start, 1), "peak_MB": round(peak / 2**20)}
