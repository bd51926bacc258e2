"""From a path to the text of its record. An archive or a spreadsheet is like a folder: FILE/NAME chooses in it."""

import datetime
import re
from collections.abc import Sequence
from pathlib import Path
from typing import IO, Any

from diagnosis.messages.text import InputError, Origin, Problem, Text
from taishin.filenames import legible
from taishin.records import limits
from taishin.records.archives import HEAD, Archive, is_archive
from taishin.records.lines import as_utf8
from taishin.records.source import NUMBER, Source, text_source
from taishin.workbook.files.load import is_spreadsheet, load
from taishin.workbook.grid import Grid, Unreadable
from taishin.workbook.names import fold

#: KiK-net's channels, which is the most that one record is spread over.
_MOST_FILES = 6
_PICTURE = (b"%!", b"%PDF", b"\x89PNG", b"\xff\xd8", b"GIF8", b"\0\x05\x16\x07")  # the last is macOS's own
_NUMBERS = re.compile(NUMBER.encode())
Opened = tuple[list[Source], tuple[Text, ...]]


def open_record(path: Path) -> Opened:
    """One text, or several that may be the components of one record; and notices of what was passed over."""
    whole = Source(str(path))
    try:
        file, part = (path, None) if path.is_file() else (path.parent, legible(path.name))
        if file.is_file():
            with file.open("rb") as stream:
                if is_spreadsheet(stream):
                    return _from_sheets(file, part)
                stream.seek(0)
                head = stream.read(HEAD)
                stream.seek(0)
                if is_archive(head):
                    return _from_archive(file, stream, part)
                if part is None:
                    return [text_source(whole.name, stream.read(limits.MAX_BYTES + 1))], ()
    except OSError as error:
        raise whole.error(None, f"cannot be read: {error.strerror}.", f"読み込めません: {error.strerror}。") from None
    raise whole.error(None, "no such record file.", "記録ファイルが見つかりません。")


def choose_one(file: Path, names: Sequence[str], part: str | None = None) -> InputError:
    """The error for a file that holds several records, or none of the name that was asked for."""
    whole = Source(str(file))
    if not names:
        return whole.error(None, "found no sheet or file of samples in it.", "波形のシートやファイルがありません。")
    listed = ", ".join(names[:12]) + (f" (+{len(names) - 12})" if len(names) > 12 else "")
    en, ja = (f", not {part}", f" ({part} はありません)") if part else ("", "")
    return whole.error(
        None,
        f"it holds {listed}{en}. Name one, as in {file.name}/{names[0]}",
        f"{listed} が入っています{ja}。{file.name}/{names[0]} のように 1 つ指定してください。",
    )


def _passed_over(names: Sequence[str]) -> tuple[Text, ...]:
    listed = ", ".join(names[:12]) + (" ..." if len(names) > 12 else "")
    return (Text(f"found no samples in {listed}.", f"{listed} には波形がないため読み込みません。"),) if names else ()


def _from_archive(file: Path, stream: IO[bytes], part: str | None) -> Opened:
    """``part`` is a file's name, or its start: a station's code."""
    exact: list[tuple[str, bytes]] = []
    begun: list[tuple[str, bytes]] = []
    records, others, matches, size = [], [], [], 0
    for packed, data in Archive(str(file)).files(stream):
        name = legible(packed)
        if not name:
            return [text_source(str(file), data)], ()
        if data.startswith(_PICTURE):
            continue
        text = as_utf8(data[:HEAD])
        if fold(name) != fold(part or "") and (b"\0" in text or len(_NUMBERS.findall(text)) < 8 * limits.MIN_SAMPLES):
            others += [name] if fold(name).startswith(fold(part or "")) else []
            continue
        records.append(name)
        if fold(name).startswith(fold(part or "")):
            matches.append(name)
            kept = exact if fold(name) == fold(part or "") else begun
            if len(kept) < _MOST_FILES and (not kept or size <= limits.MAX_BYTES):
                kept.append((name, data))
                size += len(data)
    if not matches:
        raise choose_one(file, records, part)
    if not exact and len(begun) < len(matches):
        raise choose_one(file, matches)
    return [text_source(f"{file}/{name}", data) for name, data in exact or begun], _passed_over(others)


def _from_sheets(file: Path, part: str | None) -> Opened:
    try:
        grids, _ = load(file, lambda name: part is None or fold(name) == fold(part))
    except InputError as error:
        raise InputError(_in_file(file, problem) for problem in error.problems) from None
    if part is None:
        found = [grid for grid in grids if _holds_a_column(grid)] or [grid for grid in grids if grid.rows]
    else:
        found = [grid for grid in grids if fold(grid.name) == fold(part)]
    if len(found) != 1:
        raise choose_one(file, [grid.name for grid in found or (grids if part else ())], part)
    (grid,) = found
    text = bytearray()
    for row, cells in enumerate(grid.rows):
        for column, value in enumerate(cells):
            if isinstance(value, Unreadable):
                raise InputError([_in_file(file, Problem(value.why, grid.at(row, column)))])
        text += "\t".join(map(_cell_text, cells)).encode(errors="replace") + b"\n"
        if len(text) > limits.MAX_BYTES:
            break
    others = [other.name for other in grids if other.rows and other is not grid]
    return [text_source(f"{file}/{grid.name}", bytes(text))], _passed_over(others)


def _holds_a_column(grid: Grid) -> bool:
    """Whether a sheet has enough rows with a number to be a record."""
    rows = (
        cells for cells in grid.rows if any(_NUMBERS.match(_cell_text(cell).encode(errors="replace")) for cell in cells)
    )
    return any(count >= limits.MIN_SAMPLES for count, _ in enumerate(rows, 1))


def _in_file(file: Path, problem: Problem) -> Problem:
    origin = problem.origin
    if origin is None or origin.sheet == str(file):
        return problem
    return Problem(problem.text, Origin(f"{file}/{origin.sheet}", origin.cell))


def _cell_text(value: Any) -> str:
    if isinstance(value, datetime.date) and not isinstance(value, datetime.datetime):
        return f"{value} 00:00:00"  # a clock at midnight comes as a bare date
    return " ".join(re.split(r"[\t\r\n]", str(value))) if isinstance(value, str) else str(value)
