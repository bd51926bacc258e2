"""File names that the locale cannot decode or encode."""

import os
import re

_UNDECODED = re.compile("[\udc80-\udcff]")


def legible(text: str) -> str:
    """Text fit to print. Under the C locale, or from an archive made on Windows, a name arrives as escaped bytes."""
    if not _UNDECODED.search(text):
        return text
    return re.sub("[\x00-\x7f\udc80-\udcff]+", _decoded, text)


def storable(name: str) -> str:
    """A file name that the locale can pass to the system: as UTF-8 bytes, if it cannot encode it."""
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        return os.fsdecode(name.encode())
    return name


def _decoded(found: re.Match[str]) -> str:
    data = found[0].encode("ascii", "surrogateescape")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp932", "replace")


def names_a_file(path: os.PathLike[str]) -> bool:
    """Whether an output path is meant as a spreadsheet, and not as a folder."""
    return os.path.splitext(path)[1].lower() in (".xlsx", ".xlsm", ".xls", ".ods", ".csv")
