"""Strict JSON."""

import json
import math
from collections.abc import Iterable, Mapping
from enum import Enum
from typing import Any

from diagnosis.messages.text import Text
from taishin.filenames import legible
from taishin.reports.content import Report
from taishin.reports.wording import Words
from taishin.version import FORMAT, VERSION


def json_data(report: Report, w: Words) -> dict[str, Any]:
    """The report as plain dicts, lists, strings and finite numbers."""
    data: dict[str, Any] = _plain({"format": FORMAT, "version": VERSION, "warnings": [], **report.data(w)}, w.lang)
    return data


def json_text(report: Report, w: Words, ascii_only: bool = False) -> str:
    return json.dumps(json_data(report, w), ensure_ascii=ascii_only, allow_nan=False, indent=1) + "\n"


def _plain(value: Any, lang: str) -> Any:
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, Enum):
        return value.value
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, str):
        return legible(str(value))
    if isinstance(value, Text):
        return legible(value.to(lang))
    if isinstance(value, Mapping):
        return {str(key): _plain(item, lang) for key, item in value.items()}
    if hasattr(value, "tolist"):
        return _plain(value.tolist(), lang)
    if isinstance(value, Iterable):
        return [_plain(item, lang) for item in value]
    raise TypeError(f"{type(value).__name__} has no JSON form")
