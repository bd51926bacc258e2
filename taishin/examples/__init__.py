"""Example workbooks. Each module offers ``tables(lang)``; an underscore in its name reads as a hyphen."""

import importlib
import pkgutil
from typing import Any

from diagnosis.messages.text import InputError


def example_names() -> list[str]:
    modules = (module.name for module in pkgutil.iter_modules(__path__))
    return sorted(name.replace("_", "-") for name in modules if not name.startswith("_"))


def example_tables(name: str, lang: str = "ja") -> dict[str, Any]:
    if name not in example_names():
        names = ", ".join(example_names())
        raise InputError.of(
            f"there is no example {name!r}; wanted one of {names}",
            f"例題「{name}」はありません。{names} から選んでください",
        )
    tables: dict[str, Any] = importlib.import_module(f"{__name__}.{name.replace('-', '_')}").tables(lang)
    return tables
