"""The files in a .gz, .tar, .tar.gz or .zip, also within one another, as NIED serves them. Nothing goes to disk."""

import gzip
import io
import posixpath
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO, Any

from taishin.records import limits
from taishin.records.source import Source

_GZIP, _ZIP, _TAR = b"\x1f\x8b", b"PK\x03\x04", b"ustar"
HEAD = 2**13


def is_archive(head: bytes) -> bool:
    return head.startswith((_GZIP, _ZIP)) or head[257:262] == _TAR


class Archive:
    """Goes through an archive once, within the limits on what is unpacked."""

    def __init__(self, name: str) -> None:
        self.whole = Source(name)
        self.unpacked = self.members = 0

    def files(self, stream: IO[bytes]) -> Iterator[tuple[str, bytes]]:
        """Each file's name, without folders, and its bytes up to one beyond the limit. That of a plain .gz is empty."""
        try:
            if stream.read(4) == _ZIP:
                yield from self._zipped(stream, 0)
            else:
                stream.seek(0)
                yield from self._walk("", stream, 0)
        except (OSError, EOFError, RuntimeError, zlib.error, tarfile.TarError, zipfile.BadZipFile) as error:
            raise self.whole.error(
                None,
                "this is not a text file but an archive that is damaged, cut off or protected by a password. "
                "Fetch it again, or unpack it.",
                "圧縮ファイルが壊れているか、途中で切れているか、パスワード付きです。取得し直すか、展開してください。",
            ) from error

    def count(self, size: int = 0, members: int = 0, depth: int = 0) -> None:
        self.unpacked += size
        self.members += members
        if self.unpacked > limits.MAX_UNPACKED or self.members > limits.MAX_MEMBERS or depth > limits.MAX_DEPTH:
            size, most, deep = limits.MAX_UNPACKED >> 20, f"{limits.MAX_MEMBERS:,}", limits.MAX_DEPTH
            raise self.whole.error(
                None,
                f"an archive may unpack to {size} MB and {most} files, {deep} layers deep. Unpack it and name a file.",
                f"圧縮ファイルは展開後 {size} MB、{most} ファイル、{deep} 階層までです。展開して指定してください。",
            )

    def _walk(self, name: str, packed: Any, depth: int, counted: bool = False) -> Iterator[tuple[str, bytes]]:
        self.count(members=1, depth=depth)
        stream = io.BufferedReader(_Metered(packed, self if counted else None), HEAD)
        head = stream.peek(HEAD)
        if head.startswith(_GZIP):
            yield from self._walk(name.removesuffix(".gz"), gzip.GzipFile(fileobj=stream), depth + 1, counted=True)
        elif head[257:262] == _TAR:
            with tarfile.open(fileobj=stream, mode="r|") as archive:
                for member in archive:
                    self.count(member.size if member.issparse() else 0, members=not member.isfile())
                    if member.isfile():
                        yield from self._walk(member.name, archive.extractfile(member), depth + 1)
            while stream.read(2**20):  # gzip checks its sum only at the end
                pass
        elif head.startswith(_ZIP):
            yield from self._zipped(io.BytesIO(stream.read(limits.MAX_BYTES)), depth)
        else:
            yield posixpath.basename(name), stream.read(limits.MAX_BYTES + 1)

    def _zipped(self, stream: IO[bytes], depth: int) -> Iterator[tuple[str, bytes]]:
        with zipfile.ZipFile(stream) as archive:
            for member in archive.infolist():
                if not member.is_dir():
                    with archive.open(member) as packed:
                        yield from self._walk(member.filename, packed, depth + 1, counted=True)


class _Metered(io.RawIOBase):
    """A stream whose bytes count towards an archive's limit."""

    def __init__(self, stream: IO[bytes], archive: Archive | None) -> None:
        self.stream, self.archive = stream, archive

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self.stream.read(min(len(buffer), 2**20))
        if self.archive:
            self.archive.count(len(data))
        buffer[: len(data)] = data
        return len(data)
