"""Text in any usual encoding as lines, each made only when it is asked for."""

import codecs
import unicodedata
from collections.abc import Sequence
from typing import overload

import numpy as np


def as_utf8(data: bytes) -> bytes:
    """UTF-8, UTF-16 with its mark or Shift_JIS, with any line ending, as UTF-8 with line feeds."""
    if not data.isascii():
        data = _decode(data).encode()
    data = data.rstrip(b"\x1a")  # DOS ends a file with Ctrl-Z
    return data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    if data.startswith(codecs.BOM_UTF8):
        return data.decode("utf-8-sig", errors="replace")
    for encoding in ("utf-8", "cp932"):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    return data.decode("latin-1")  # only titles can differ: the numbers are ASCII


class Lines(Sequence[str]):
    """The lines of ``text[:end]``, in half-width characters. A list of them would take ten times the memory."""

    def __init__(self, text: bytes, end: int) -> None:
        self._text = text
        feeds = np.flatnonzero(np.frombuffer(text, np.uint8, end) == ord("\n"))
        self._bounds = np.concatenate(([-1], feeds, [end]))
        self._indices = range(feeds.size + 1)

    def __len__(self) -> int:
        return len(self._indices)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> list[str]: ...
    def __getitem__(self, index: int | slice) -> str | list[str]:
        if isinstance(index, slice):
            return [self[i] for i in self._indices[index]]
        index = self._indices[index]
        line = self._text[self._bounds.item(index) + 1 : self._bounds.item(index + 1)].decode()
        if line.isascii():
            return line
        return unicodedata.normalize("NFKC", line).replace("\N{MINUS SIGN}", "-").replace("\ufeff", "")

    def first_longer_than(self, size: int) -> int | None:
        found = np.flatnonzero(np.diff(self._bounds) > size + 1)
        return int(found[0]) if found.size else None
