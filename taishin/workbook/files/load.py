"""Opening whatever the engineer brings. A file is known by its content, not by its extension."""

import hashlib
import io
import zipfile
from pathlib import Path
from typing import IO

from diagnosis.messages.text import InputError, Origin
from taishin.workbook import limits
from taishin.workbook.files.guards import Wanted, password_protected, read_bytes, too_large
from taishin.workbook.grid import Grid

_ZIP, _COMPOUND = b"PK", bytes.fromhex("d0cf11e0a1b11ae1")


def load(path: Path, wanted: Wanted) -> tuple[list[Grid], str]:
    """The sheets of a workbook or a folder of CSV files, and the SHA-256 of what was read."""
    if path.is_dir():
        from taishin.workbook.files.delimited import read_folder

        return read_folder(path, wanted)
    return load_bytes(read_bytes(path), path, wanted)


def load_bytes(data: bytes, path: Path, wanted: Wanted) -> tuple[list[Grid], str]:
    """Likewise of a workbook's content. ``path`` names it in a fault."""
    origin = Origin(str(path))
    if not data.startswith((_ZIP, _COMPOUND)):
        raise _not_a_workbook(path, data)
    try:
        grids = _read_zip(data, origin, wanted) if data.startswith(_ZIP) else _read_compound(data, origin, wanted)
    except (InputError, KeyboardInterrupt, ImportError):
        raise
    except BaseException as error:  # a panic in the Rust parser is no Exception
        raise InputError.of(
            "the file is damaged or cut off. Fetch it again, or open it in Excel and save it as .xlsx.",
            "ファイルが壊れているか、途中で切れています。取得し直すか、Excel で開いて .xlsx で保存し直してください。",
            origin,
        ) from error
    return grids, hashlib.sha256(data).hexdigest()


def is_spreadsheet(stream: IO[bytes]) -> bool:
    """Whether `load` is the reader for this file, and not one of text or of other archives."""
    head = stream.read(len(_COMPOUND))
    if not head.startswith(_ZIP) or not zipfile.is_zipfile(stream):
        return head == _COMPOUND
    try:
        with zipfile.ZipFile(stream) as archive:
            return not {"xl/workbook.xml", "content.xml", "encrypted-package"}.isdisjoint(archive.namelist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return False


def _read_zip(data: bytes, origin: Origin, wanted: Wanted) -> list[Grid]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile unpacks no more of a part than its stated size, so the stated sizes can be trusted.
        if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_BYTES:
            raise too_large(origin, limits.UNPACKED_BYTES, unpacked=True)
        if any(part.flag_bits & 1 for part in archive.infolist()):
            raise password_protected(origin)
        names = archive.namelist()
        if "xl/workbook.xml" in names:
            from taishin.workbook.files.xlsx import read_xlsx

            return read_xlsx(data, archive, origin, wanted)
        if "content.xml" in names or "encrypted-package" in names:
            from taishin.workbook.files.ods import read_ods

            return read_ods(archive, origin, wanted)
    raise InputError.of(
        "this is not a workbook that can be read. Save it as .xlsx, or unpack it if it is a ZIP archive.",
        "読み込める形式ではありません。.xlsx で保存するか、ZIP ファイルなら展開してください。",
        origin,
    )


def _read_compound(data: bytes, origin: Origin, wanted: Wanted) -> list[Grid]:
    # Excel wraps an encrypted .xlsx in the container of .xls.
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise password_protected(origin)
    from taishin.workbook.files.xls import read_xls

    return read_xls(data, origin, wanted)


def _not_a_workbook(path: Path, data: bytes) -> InputError:
    suffix = path.suffix.lower()
    if not data:
        en, ja = "the file is empty.", "ファイルが空です。"
    elif suffix in (".csv", ".tsv", ".txt"):
        en = "a CSV file holds one sheet. Name the folder that holds storeys.csv and the others."
        ja = "CSV ファイルは 1 シート分です。階.csv などをまとめたフォルダーを指定してください。"
    elif suffix == ".stb" or b"ST_BRIDGE" in data[:2000]:
        en = "this is an ST-Bridge model. Turn it into a workbook first: taishin import MODEL.stb -o FILE.xlsx"
        ja = "ST-Bridge ファイルです。先に taishin import MODEL.stb -o FILE.xlsx で変換してください。"
    else:
        en = "this is not a workbook; wanted .xlsx, .xlsm, .xls, .ods or a folder of CSV files."
        ja = "表計算ファイルではありません。.xlsx、.xlsm、.xls、.ods、または CSV のフォルダーを指定してください。"
    return InputError.of(en, ja, Origin(str(path)))
