"""Working in a folder that colleagues and other runs share.

Neither `tempfile` nor `os.access` is used. On Windows, what is made under ``mkdtemp`` stays readable by its owner alone
after it is moved out (CPython issue 118486); ``os.access`` ignores permissions, and where they deny, ``tempfile`` tries
other names for ever (CPython issue 66305).
"""

import os
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

LOCK = ".taishin-lock"
#: Seconds. A lock is held for a few renames, so one that stands this long was left by a run that was killed.
_ABANDONED = 15.0


def _unused(folder: Path) -> Path:
    return folder / f".taishin-{uuid.uuid4().hex[:12]}"


def new_stage(folder: Path) -> Path:
    """An empty folder inside ``folder``, whose permissions it inherits."""
    (stage := _unused(folder)).mkdir()
    return stage


def probe(folder: Path, files: bool) -> None:
    """Raise OSError unless a folder can be made here and, with ``files``, a file too. Windows grants them apart."""
    new_stage(folder).rmdir()
    if files:
        (file := _unused(folder)).touch(exist_ok=False)
        file.unlink()


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Let one run at a time in. The lock is a file, so it holds between computers, and is gone afterwards."""
    lock = folder / LOCK
    holder, since = None, time.monotonic()
    while True:
        try:
            lock.touch(exist_ok=False)
            break
        except (FileExistsError, PermissionError):  # Windows denies a name whose file is being deleted.
            # The age is taken by our own clock, since a file server's may differ.
            if (now := _identity(lock)) != holder:
                holder, since = now, time.monotonic()
            elif time.monotonic() - since > _ABANDONED:
                if holder is None:
                    raise
                lock.unlink(missing_ok=True)
            time.sleep(0.02)
    try:
        yield
    finally:
        with suppress(OSError):
            lock.unlink()


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        status = os.lstat(path)
    except OSError:
        return None
    return status.st_ino, status.st_mtime_ns
