"""The decorators under which every numerical kernel is compiled.

numba's disk cache watches only the file that defines a function, so an edited hysteresis rule would leave a solver
stale. Here the cache is stamped with the content of every module of the project that the kernel can reach.
numba keeps it beside the source, else in the user's cache folder; where neither can be written, nothing is cached.
A damaged cache counts as an empty one.
"""

import hashlib
import sys
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

from numba import njit
from numba.core.caching import CompileResultCacheImpl, FunctionCache, IndexDataCacheFile
from numba.core.runtime import rtsys

Function = TypeVar("Function", bound=Callable[..., Any])

_INNER = {"error_model": "numpy", "_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}


class _Probing:
    """numba tries a folder with ``tempfile``, which retries for ever where Windows denies it (numba issue 8755)."""

    def ensure_cache_path(self: Any) -> None:
        folder = Path(self.get_cache_path())
        folder.mkdir(parents=True, exist_ok=True)
        (probe := folder / uuid.uuid4().hex).touch(exist_ok=False)
        probe.unlink()


class _Places(CompileResultCacheImpl):
    _locator_classes = tuple(type(c.__name__, (_Probing, c), {}) for c in CompileResultCacheImpl._locator_classes)


class _Files(IndexDataCacheFile):
    """Unpickling a file that was emptied or cut short can raise anything. The next save replaces it."""

    def _load_index(self) -> Any:
        with suppress(Exception):
            return super()._load_index()
        return {}

    def _load_data(self, name: str) -> Any:
        with suppress(Exception):
            return super()._load_data(name)
        return None


class _Cache(FunctionCache):
    _impl_class = _Places

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._cache_file = _Files(self.cache_path, self._impl.filename_base, _stamp(function.__module__))

    def load_overload(self, signature: Any, context: Any) -> Any:
        """numba would first load all that it needs to compile, which takes longer than loading the solver does."""
        rtsys.initialize(context)
        with self._guard_against_spurious_io_errors():
            return self._load_overload(signature, context)

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(OSError):  # A full disk costs the next run time, and this one nothing.
            super().save_overload(signature, result)


def compiled(function: Function) -> Function:
    """A kernel that Python calls: cached on disk, and free of the GIL so that threads run it side by side."""
    kernel = njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function)
    # No cache if there is nowhere to write, no source, a path that the locale cannot spell, or no compilation.
    with suppress(RuntimeError, OSError, UnicodeError, AttributeError):
        kernel._cache = _Cache(function)
    return kernel


def inlined(function: Function) -> Function:
    """A small function that only kernels call. It is merged into its caller and cannot allocate."""
    return njit(forceinline=True, **_INNER)(function)


def subroutine(function: Function) -> Function:
    """A large function that only kernels call. It is compiled once for all its callers and cannot allocate."""
    return njit(**_INNER)(function)


def is_ready(kernel: Any) -> bool:
    """Whether a `compiled` kernel can run without the wait for compilation."""
    with suppress(AttributeError):
        return bool(kernel.signatures or kernel._cache._cache_file._load_index())
    return False


def _stamp(module: str) -> str:
    """A digest of the module's source and of all that it imports from its own package or this one, at any depth."""
    reached, waiting, packages = set(), {module}, {name.partition(".")[0] for name in (module, __name__)}
    while waiting:
        name = waiting.pop()
        reached.add(name)
        for value in list(vars(sys.modules[name]).values()):
            home = value.__name__ if isinstance(value, ModuleType) else getattr(value, "__module__", None)
            if isinstance(home, str) and home.partition(".")[0] in packages and home not in reached:
                waiting.add(home)
    sources = (Path(sys.modules[name].__file__ or "").read_bytes() for name in sorted(reached))
    return hashlib.sha256(b"".join(sources)).hexdigest()
