"""The sheets, one module to a topic. Every module here is found automatically, and holds:

- ``ORDER``: its place in the reading and in the workbook. It may rely on what the earlier ones have read;
- ``SHEETS``: its sheets' schema;
- ``read(reading)``: turns their rows into fields of ``Building``, returned as a dict.
"""

import importlib
import pkgutil
from functools import cache
from types import ModuleType

from taishin.workbook.names import key
from taishin.workbook.schema import Sheet


@cache
def topics() -> tuple[ModuleType, ...]:
    modules = [importlib.import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__)]
    return tuple(sorted((module for module in modules if hasattr(module, "SHEETS")), key=lambda m: m.ORDER))


@cache
def all_sheets() -> tuple[Sheet, ...]:
    return tuple(sheet for topic in topics() for sheet in topic.SHEETS)


@cache
def _by_key() -> dict[str, Sheet]:
    found: dict[str, Sheet] = {}
    for sheet in all_sheets():
        for name in (*sheet.names, sheet.name + sheet.ja, sheet.ja + sheet.name):
            if found.setdefault(key(name), sheet) is not sheet:
                raise ValueError(f"two sheets go by the name {name}")
    return found


def find_sheet(name: str) -> Sheet | None:
    """The sheet that goes by this name, in either language."""
    return _by_key().get(key(name))
