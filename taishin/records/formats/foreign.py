"""Formats that are known but not read. As plain text, their headers and velocities would pass for acceleration."""

import re

from diagnosis.messages.text import InputError
from taishin.records.source import Source

HEADER_LINES = 80
#: Each name with what marks its first lines. The first that matches counts.
_SIGNATURES = {
    "COSMOS": r"\(format v0?\d\.\d\d? with",
    "GeoNet": r"accelerogram.*(gns science|geonet|nuclear sciences)",
    "USGS SMC": r"^\d (unknown|(un)?corrected accelerogram|velocity|displacement|response spectra|fourier .*)$",
    "CSMIP or USC": r"(un)?corrected accelerogram|response and fourier amplitude spectra",
}
_INTEGERS = re.compile(r"\s*(?:-?[0-9]+(?:\s+|(?=-)|$)){5,}")


def name(source: Source) -> str | None:
    """The format that the first lines announce."""
    head = [" ".join(line[:200].lower().split()) for line in source.lines[:3]]
    return next((n for n, mark in _SIGNATURES.items() if any(re.search(mark, line) for line in head)), None)


def has_integer_header(source: Source) -> bool:
    """All these formats have one. A file without it has been cut down by hand, and may be plain text."""
    return any(_INTEGERS.fullmatch(line[:200]) for line in source.lines[:HEADER_LINES])


def refusal(source: Source, format_name: str) -> InputError:
    return source.error(
        0,
        f"this is a {format_name} file, which is not read. Convert it to PEER AT2, or copy one channel's "
        "accelerations alone to a text file and give its unit and dt.",
        f"{format_name} 形式のファイルは読み込めません。PEER AT2 に変換するか、1 成分の加速度だけを"
        "テキストファイルに写して unit と dt を指定してください。",
    )
