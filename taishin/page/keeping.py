"""The copy of the workbook and the reports: where they go, and what the browser may download."""

import os
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from pathlib import Path

from diagnosis.building.building import Building
from diagnosis.messages.text import Text
from taishin.filenames import storable
from taishin.folders import probe
from taishin.page.blocking import as_terms
from taishin.page.drafts import Drawn
from taishin.page.watching import Stamp, stamp_of
from taishin.workbook.copy import write_copy


@dataclass(frozen=True)
class Kept:
    """Files as they were written. Downloads come from here, and never from the disk."""

    path: Path
    files: dict[str, bytes]
    #: Of what they were written from.
    signature: Hashable
    stamp: Stamp
    notices: tuple[Text, ...] = ()

    @classmethod
    def of(cls, path: Path, files: Iterable[Path], signature: Hashable, notices: tuple[Text, ...] = ()) -> "Kept":
        files = list(files)
        return cls(path, {file.name: file.read_bytes() for file in files}, signature, stamp_of(files), notices)

    @property
    def untouched(self) -> bool:
        return stamp_of(Path(entry[0]) for entry in self.stamp) == self.stamp


def place_for(source: Path, ending: str, earlier: Kept | None) -> Path:
    """Beside the input, or else in the working folder. Only what this run wrote, and nobody changed, is replaced."""
    if earlier and earlier.untouched:
        return earlier.path
    folder = source.parent if _is_writable(source.parent) else Path.cwd()
    word, dot, suffix = ending.partition(".")
    stem = (source.name if source.is_dir() else source.stem).removesuffix(f"-{word}")
    paths = (folder / storable(f"{stem}-{word}{f'-{n}' * (n > 1)}{dot}{suffix}") for n in count(1))
    return next(path for path in paths if not os.path.lexists(path))


@lru_cache(maxsize=4)
def _is_writable(folder: Path) -> bool:
    """Asked once, since the probe makes a file and the page is drawn often."""
    try:
        probe(folder, files=True)
    except OSError:
        return False
    return True


def save_copy(building: Building, drawn: Drawn, path: Path, lang: str, signature: Hashable) -> Kept:
    blocked = [
        {"storey": bay.storey, "frame": bay.frame, "bay": bay.span, "blocked": "yes" if how is True else str(how)}
        for bay, how in as_terms(drawn.blocked).items()
    ]
    write_copy(building, drawn.layouts, path, lang, {"bays": blocked})
    return Kept.of(path, [path], signature)
