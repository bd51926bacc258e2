"""Jobs on the local cores, in processes, so that a file which kills its reader takes nothing else with it."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from itertools import chain, islice
from typing import TypeVar

Job = TypeVar("Job")
Answer = TypeVar("Answer")

#: Jobs in flight for each process: enough to keep it busy, few enough to keep memory flat.
_AHEAD = 4
#: A larger pool is refused there.
_MOST_ON_WINDOWS = 61


def _start() -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()


def _pool(processes: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _start)


def in_processes(
    function: Callable[[Job], Answer], jobs: Iterable[Job], processes: int, lost: Callable[[Job, Exception], Answer]
) -> Iterator[Answer]:
    """Answers in the jobs' order. ``lost`` gives the answer for a job whose process dies even when it runs alone."""
    if sys.platform == "win32":
        processes = min(processes, _MOST_ON_WINDOWS)
    waiting = iter(jobs)
    while True:
        flying: deque[Job] = deque()
        futures: deque[Future[Answer]] = deque()
        pool = _pool(processes)
        try:
            while True:
                for job in islice(waiting, _AHEAD * processes - len(flying)):
                    flying.append(job)
                    futures.append(pool.submit(function, job))
                if not flying:
                    return
                answer = futures.popleft().result()
                flying.popleft()
                yield answer
        except BrokenProcessPool:
            pass
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
        # Any job in flight may have been the cause. The first runs alone, and the others go back in the queue.
        first = flying.popleft()
        with _pool(1) as alone:
            try:
                answer = alone.submit(function, first).result()
            except BrokenProcessPool as error:
                answer = lost(first, error)
        yield answer
        waiting = chain(list(flying), waiting)
