"""File names that the locale could not decode."""

import re

_UNDECODED = re.compile("[\udc80-\udcff]")


def legible(text: str) -> str:
    """Text fit to print. Under the C locale, or from an archive made on Windows, a name arrives as escaped bytes."""
    if not _UNDECODED.search(text):
        return text
    return re.sub("[\x00-\x7f\udc80-\udcff]+", _decoded, text)


def _decoded(found: re.Match[str]) -> str:
    data = found[0].encode("ascii", "surrogateescape")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp932", "replace")
