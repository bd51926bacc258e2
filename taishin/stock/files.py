"""Finding the workbooks in a folder, and carrying files to a worker that may share no disk with us."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path

from diagnosis.messages.text import InputError
from taishin.filenames import legible
from taishin.workbook import limits
from taishin.workbook.sheets import find_sheet

_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
_TABLES = (".csv", ".tsv", ".txt")

#: File contents by relative path, with forward slashes.
Packed = Mapping[str, bytes]


def find_workbooks(folder: Path) -> list[Path]:
    """Every workbook and folder of CSV sheets at any depth, but no hidden file, lock file or report of ours."""
    if not folder.is_dir():
        raise InputError.of(f"there is no folder {folder}", f"フォルダ {folder} がありません")
    found = sorted(_walk(folder), key=Path.as_posix)
    if not found:
        raise InputError.of(
            f"{folder} holds no workbook; wanted {', '.join(_WORKBOOKS)} files or folders of CSV sheets",
            f"{folder} にブックがありません。{'、'.join(_WORKBOOKS)} ファイルか CSV のフォルダを置いてください",
        )
    return found


def _walk(folder: Path) -> Iterator[Path]:
    closed: list[OSError] = []
    for place, folders, names in os.walk(folder, onerror=closed.append):
        folders[:] = [name for name in folders if not name.startswith(".")]
        paths = [Path(place, name) for name in names if not name.startswith((".", "~$"))]
        if any(path.suffix.lower() in _TABLES and find_sheet(legible(path.stem)) for path in paths):
            yield Path(place)
        for path in paths:
            if path.suffix.lower() in _WORKBOOKS and not (path.name == "report.xlsx" and "results.json" in names):
                yield path
    # A folder that cannot be opened may hold buildings, so it is listed, and fails when it is read.
    yield from (Path(error.filename) for error in closed)


def pack_workbook(path: Path) -> Packed:
    """A file that is too large is refused here, before it is read into memory."""
    own = [p for p in sorted(path.iterdir()) if p.suffix.lower() in _TABLES] if path.is_dir() else [path]
    if sum(file.stat().st_size for file in own) > limits.FILE_BYTES or not all(file.is_file() for file in own):
        most = limits.FILE_BYTES // 2**20
        raise InputError.of(
            f"{path.name} is not an ordinary file of at most {most} MB",
            f"{path.name} は {most} MB 以下の通常のファイルではありません",
        )
    return {file.relative_to(path.parent).as_posix(): file.read_bytes() for file in own}


def pack_tree(path: Path | None) -> Packed:
    """A file or a whole folder, under its own name."""
    if path is None:
        return {}
    path = path.resolve()
    own = sorted(file for file in path.rglob("*") if file.is_file()) if path.is_dir() else [path]
    return {file.relative_to(path.parent).as_posix(): file.read_bytes() for file in own}


def unpack(packed: Packed, folder: Path) -> Path | None:
    """Write the files, and return the one file or folder that was packed."""
    for name, content in packed.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder / next(iter(packed)).split("/")[0] if packed else None
