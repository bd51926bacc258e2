"""Seismic evaluation (耐震診断) and retrofit of existing buildings. ``__all__`` is the whole public API."""

import importlib
from typing import TYPE_CHECKING, Any

from taishin.version import VERSION

if TYPE_CHECKING:
    from taishin.api import Building, InputError, Result, compare, diagnose, example, load, optimize, plan, report

__version__ = VERSION
__all__ = ["Building", "InputError", "Result", "compare", "diagnose", "example", "load", "optimize", "plan", "report"]


def __getattr__(name: str) -> Any:
    """The engine is loaded on first use, so that the command line starts quickly and can set its path first."""
    if name in __all__:
        from taishin.packages import claim_packages

        claim_packages()
        return getattr(importlib.import_module("taishin.api"), name)
    raise AttributeError(f"module 'taishin' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
