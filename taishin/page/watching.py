"""Noticing that the input has been saved again."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from diagnosis.building.building import Building
from diagnosis.building.motions import RANDOM
from taishin.workbook.files.delimited import SUFFIXES

#: Each file with the time of its last change, its size and its number. A missing file is left out.
Stamp = tuple[tuple[str, int, int, int], ...]


def stamp_of(paths: Iterable[Path]) -> Stamp:
    found = []
    for path in paths:
        with suppress(OSError, ValueError):
            state = path.stat()
            found.append((str(path), state.st_mtime_ns, state.st_size, state.st_ino))
    return tuple(found)


def input_stamp(path: Path) -> Stamp:
    """Of a workbook, or of the files of a CSV folder."""
    with suppress(OSError):
        if path.is_dir():
            return stamp_of(sorted(file for file in path.iterdir() if file.suffix.lower() in SUFFIXES))
    return stamp_of([path])


def records_stamp(building: Building) -> Stamp:
    """Of the records that the motions sheet names, or of the archives that hold them."""
    folder = Path(building.source.folder)
    paths = (folder / spec.file.replace("\\", "/") for spec in building.motions if spec.file != RANDOM)
    return stamp_of(file for path in paths for file in (path, path.parent) if file.is_file())
