"""How many analyses can run side by side."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any


def cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def threads(function: Callable[[Any], Any], jobs: Sequence[Any]) -> Iterator[Any]:
    """Like `map`, on all the cores that this process may use. Jobs not yet begun are dropped when it is left."""
    pool = ThreadPoolExecutor(cores())
    try:
        yield from pool.map(function, jobs)
    finally:
        pool.shutdown(cancel_futures=True)
