"""The decorators under which every numerical kernel is compiled.

numba's disk cache watches only the file that defines a function, so an edited hysteresis rule would leave a solver
stale. Here the cache is stamped with the content of every module of this package that the kernel can reach.
numba keeps it beside the source, else in the user's cache folder; where neither can be written, nothing is cached.
"""

import hashlib
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])

_PACKAGE = __name__.partition(".")[0]
_INNER = {"error_model": "numpy", "_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    """A kernel that Python calls: cached on disk, and free of the GIL so that threads run it side by side."""
    kernel = njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function)
    # No cache if there is nowhere to write, no source, a path that the locale cannot spell, or no compilation.
    with suppress(RuntimeError, OSError, UnicodeError, AttributeError):
        stamp = _stamp(function.__module__)
        kernel.enable_caching()
        kernel._cache._cache_file._source_stamp = stamp
    return kernel


def inlined(function: Function) -> Function:
    """A small function that only kernels call. It is merged into its caller and cannot allocate."""
    return njit(forceinline=True, **_INNER)(function)


def subroutine(function: Function) -> Function:
    """A large function that only kernels call. It is compiled once for all its callers and cannot allocate."""
    return njit(**_INNER)(function)


def is_ready(kernel: Any) -> bool:
    """Whether a `compiled` kernel can run without the wait for compilation."""
    with suppress(AttributeError, OSError):
        return bool(kernel.signatures or kernel._cache._cache_file._load_index())
    return False


def _stamp(module: str) -> str:
    """A digest of the module's source and of all that it imports from this package, at any depth."""
    reached, waiting = set(), {module}
    while waiting:
        name = waiting.pop()
        reached.add(name)
        for value in list(vars(sys.modules[name]).values()):
            home = value.__name__ if isinstance(value, ModuleType) else getattr(value, "__module__", None)
            if isinstance(home, str) and home.partition(".")[0] == _PACKAGE and home not in reached:
                waiting.add(home)
    sources = (Path(sys.modules[name].__file__ or "").read_bytes() for name in sorted(reached))
    return hashlib.sha256(b"".join(sources)).hexdigest()
