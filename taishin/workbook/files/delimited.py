"""A folder of CSV files, each named after its sheet."""

import codecs
import csv
import hashlib
import io
import re
from pathlib import Path

from diagnosis.messages.text import InputError, Origin, Text
from taishin.filenames import legible
from taishin.workbook import limits
from taishin.workbook.files.guards import Tally, Wanted, check_sheet_count, read_bytes, too_large
from taishin.workbook.grid import Grid, Unreadable, check_size

SUFFIXES = (".csv", ".tsv", ".txt")
_COMMA_DECIMAL = re.compile(r"[-+]?(?:0,\d+|\d+,(?:\d\d?|\d{4,})|\d{4,},\d+|\d{1,3}(?:\.\d{3})+,\d+)(?:[eE][-+]?\d+)?")
_POINT_DECIMAL = re.compile(r"[-+]?(?:0\.\d+|\d+\.(?:\d\d?|\d{4,})|\d{4,}\.\d+|\d{1,3}(?:,\d{3})+\.\d+)")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


def read_folder(folder: Path, wanted: Wanted) -> tuple[list[Grid], str]:
    origin = Origin(str(folder))
    try:
        files = sorted(
            p for p in folder.iterdir() if p.suffix.lower() in SUFFIXES and not p.name.startswith((".", "~$"))
        )
    except OSError as error:
        raise InputError.of(
            f"cannot be read: {error.strerror}.", f"読み込めません: {error.strerror}。", origin
        ) from None
    if not files:
        raise InputError.of(
            "the folder holds no CSV files; wanted storeys.csv and one for each other sheet.",
            "フォルダーに CSV ファイルがありません。階.csv など、シート名のファイルを置いてください。",
            origin,
        )
    check_sheet_count(len(files), origin)
    digest, size, grids, tally = hashlib.sha256(), 0, [], Tally()
    for file in files:
        grid = Grid(legible(file.stem), [])
        grids.append(grid)
        if wanted(legible(file.stem)):
            data = read_bytes(file)
            size += len(data)
            if size > limits.FILE_BYTES:
                raise too_large(origin, limits.FILE_BYTES)
            digest.update(file.name.encode(errors="replace") + b"\0" + data)
            _fill(grid, decode(data, Origin(file.name)), Origin(file.name))
            tally.add(grid)
    return grids, digest.hexdigest()


def decode(data: bytes, origin: Origin, code_page: str = "cp932") -> str:
    """UTF-8, UTF-16 or the code page, told by the byte-order mark, the zero bytes, or by trying."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in data[:2000]:
        encodings = ["utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"]
    else:
        encodings = ["utf-8", code_page]
    for encoding in encodings:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a")
    raise InputError.of(
        "the text is not in UTF-8, UTF-16 or Shift_JIS (CP932), or is cut off. Save it as UTF-8.",
        "文字コードが UTF-8、UTF-16、Shift_JIS のどれでもないか、途中で切れています。UTF-8 で保存してください。",
        origin,
    )


def _delimiter(text: str) -> str:
    """The one that most lines hold. Commas also stand inside numbers, so they lose a tie."""
    lines = re.sub(r'"[^"]*"', "", text[:20_000]).splitlines()[:100]
    return max("\t;,", key=lambda mark: (sum(mark in line for line in lines), mark != ","))


def _fill(grid: Grid, text: str, origin: Origin) -> None:
    hint = re.match(r'"?sep=(.)"?\s*?[\r\n]+', text)
    text = text[hint.end() :] if hint else text
    delimiter = hint[1] if hint else _delimiter(text)
    if any(line.count(delimiter) > 2**15 for line in re.findall(r"[^\r\n]{32768,}", text)):
        check_size(grid.name, 1, 2**15)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    width = 0
    try:
        for i, cells in enumerate(reader):
            while cells and not cells[-1].strip():
                cells.pop()
            if cells:
                width = max(width, len(cells))
                check_size(grid.name, i + 1, width)
                grid.rows.extend([] for _ in range(i - len(grid.rows)))
                grid.rows.append(cells)
                if any("\n" in cell and cell.count(delimiter) > 1 for cell in cells) and text.count('"') % 2:
                    raise csv.Error
    except csv.Error:
        raise InputError.of(
            f"a quotation mark is not closed, in or after row {max(len(grid.rows), 1)}.",
            f"{max(len(grid.rows), 1)} 行目以降で引用符が閉じていません。",
            origin,
        ) from None
    if delimiter != ",":
        _settle_decimals(grid, doubtful=delimiter == ";")


def _settle_decimals(grid: Grid, doubtful: bool) -> None:
    """Where semicolons part the cells, commas may be decimal marks. The file's other numbers say whether they are."""
    texts = {cell.strip() for row in grid.rows for cell in row}
    comma, point = (any(map(pattern.fullmatch, texts)) for pattern in (_COMMA_DECIMAL, _POINT_DECIMAL))
    if (point and not comma) or not (comma or doubtful):
        return
    for row in grid.rows:
        for i, cell in enumerate(map(str.strip, row)):
            if comma and not point and doubtful and (_COMMA_DECIMAL.fullmatch(cell) or _EITHER.fullmatch(cell)):
                row[i] = cell.replace(".", "").replace(",", ".")
            elif _EITHER.fullmatch(cell):
                whole, decimal = re.sub("[.,]", "", cell), cell.replace(",", ".")
                row[i] = Unreadable(
                    Text(
                        f"{cell} may be {whole} or {decimal}0 in this file. Type one of these.",
                        f"{cell} は {whole} とも {decimal}0 とも読めます。どちらかの形で入力してください。",
                    )
                )
