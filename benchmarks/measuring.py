"""Wall time and memory of a whole ``taishin`` command."""

import subprocess
import sys
import time
from contextlib import suppress

import psutil


def run_command(*arguments: object, env: dict[str, str] | None = None, status: int = 0) -> dict[str, float]:
    """The peak is of the resident memory of the command and all its child processes together, sampled at 20 Hz."""
    command = [sys.executable, "-m", "taishin", *map(str, arguments)]
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=env)
    while process.poll() is None:
        with suppress(psutil.Error):
            # Until a child has started its own program it shares the command's memory, which must not count twice.
            children = [each for each in process.children(recursive=True) if each.cmdline() != command]
            peak = max(peak, sum(each.memory_info().rss for each in (process, *children)))
        time.sleep(0.05)
    if process.returncode != status:
        sys.exit(f"{' '.join(command)} ended with status {process.returncode}")
    return {"seconds": round(time.perf_counter() - start, 1), "peak_MB": round(peak / 2**20)}
