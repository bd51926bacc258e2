"""Finding a table's header row, and what each of its cells names."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from diagnosis import units
from diagnosis.messages.text import Origin, Text
from taishin.workbook.cells.kinds import CellError, Later
from taishin.workbook.cells.numbers import unit_factor
from taishin.workbook.grid import Grid
from taishin.workbook.names import closest, key, shown, suggestion, tidy, unbracket
from taishin.workbook.problems import Log
from taishin.workbook.schema import Field, Sheet

#: Titles may fill this many rows above the header.
TITLE_ROWS = 50
_NOTES = re.compile(
    r"(notes?|remarks?|comments?|memo|description|備考欄?|メモ|摘要|注記?|説明|コメント|no\.?|#|番号)\d*"
)


@dataclass
class Column:
    """A recognised column. ``text`` is its header as typed, and ``row`` the row that holds its unit."""

    index: int
    field: Field
    text: str
    unit: str | None
    row: int
    #: Its unit is at fault, so its cells cannot be judged.
    broken: bool = False


def identify(cell: Any, known: Mapping[str, Field]) -> tuple[Field, str | None] | None:
    """The field that a header or key names, and the unit that it states."""
    if not isinstance(cell, str) or not cell or len(cell) > 200:
        return None
    if field := known.get(key(cell)):
        return field, None
    text = tidy(cell)
    name, unit = unbracket(text)
    if unit is not None:
        inner, gloss = unbracket(name)
        field = known.get(key(name))
        if field is None and (field := known.get(key(name + unit))):
            return field, None  # 内法高さ(X)
        field = field or known.get(key(inner + (gloss or "")))
        if field is None and gloss is not None and known.get(key(inner)) is known.get(key(gloss)):
            field = known.get(key(inner))
        if field is None:
            return None
        unit = re.sub(r"^(単位|unit|in )[: ]*", "", unit)
        return field, None if known.get(key(unit)) is field and not units.is_unit(unit) else unit
    for gap in re.finditer(r"[ _,/]|(?<=[^\x00-\x7f])(?=[a-zA-Z])", text):
        field, unit = known.get(key(text[: gap.start()])), text[gap.end() :].strip().removeprefix("in ")
        if field and field.kind.unit and unit[:1].isalpha() and units.is_unit(unit):
            return field, unit
    return None


def named_fields(cells: list[Any], sheet: Sheet) -> set[Field]:
    return {found[0] for cell in cells if (found := identify(cell, sheet.headers))}


def find_header(grid: Grid, sheet: Sheet) -> int | None:
    """The first row that names most of the sheet's required columns, or else the row that names the most."""
    best, most, seen = None, 0, 0
    required = {field for field in sheet.fields if field.required}
    for i, cells in enumerate(grid.rows):
        if not any(cells):
            continue
        named = named_fields(cells, sheet)
        if len(named) >= min(2, len(sheet.fields)) and 2 * len(named & required) > len(required):
            return i
        if len(named) > most:
            best, most = i, len(named)
        seen += 1
        if seen > TITLE_ROWS:
            break
    return best


def _has_letter(text: str) -> bool:
    return any(letter.isalpha() for letter in tidy(text))


def is_notes(cell: Any) -> bool:
    return _NOTES.fullmatch(key(unbracket(tidy(cell))[0])) is not None


class Header:
    """The columns under one header row. ``end`` is the row where its table stops."""

    def __init__(self, grid: Grid, sheet: Sheet, row: int, end: int, log: Log) -> None:
        self.grid, self.sheet, self.row, self.end, self.log = grid, sheet, row, end, log
        self.columns: dict[str, Column] = {}
        #: Index and header of a grid sheet's other columns.
        self.free: list[tuple[int, Any]] = []
        self.start = row + 1
        unknown = []
        cells = grid.rows[row]
        for index in range(max(map(len, grid.rows[row:end]))):
            cell = cells[index] if index < len(cells) else ""
            if found := identify(cell, sheet.headers):
                self._add(Column(index, found[0], shown(unbracket(tidy(cell))[0]), found[1], row))
            elif sheet.free and tidy(cell) and not is_notes(cell):
                self.free.append((index, cell))
            elif not is_notes(cell):
                unknown.append((index, cell))
        while self.start < min(end, row + 3) and self._take_units(grid.rows[self.start]):
            self.start += 1
        self._unknown = unknown
        self._reported: set[Field | None] = set()

    def check(self) -> None:
        """Report what is wrong with the header. A table without rows needs no check."""
        self._reported = {self._report_unknown(index, cell) for index, cell in self._unknown}
        for field in self.sheet.fields:
            if field.required and field.name not in self.columns:
                self.report_missing(field, self.grid.at(self.row, 0))
        for column in self.columns.values():
            if column.unit is not None and column.field.kind.unit is not None:
                try:
                    unit_factor(column.unit, column.field.kind.unit)
                except CellError as error:
                    column.broken = True
                    self.log.cell_error(self.grid.at(column.row, column.index), column.text, error.text)

    def report_missing(self, field: Field, origin: Origin) -> None:
        """Once for each column, and not at all if its misspelt header has been reported."""
        if field not in self._reported:
            self._reported.add(field)
            en, ja = f"the column '{field.header('en')}' is missing.", f"「{field.header('ja')}」の列がありません。"
            self.log.error(origin, en, ja)

    def _cells(self, index: int) -> list[Any]:
        return [cells[index] if index < len(cells) else "" for cells in self.grid.rows[self.start : self.end]]

    def _add(self, column: Column) -> None:
        first = self.columns.setdefault(column.field.name, column)
        if first is column:
            return
        # A header merged over two columns is no fault while they agree.
        pairs = zip(self._cells(first.index), self._cells(column.index), strict=True)
        if any(b != "" and (a != b or first.unit != column.unit) for a, b in pairs):
            other = self.grid.at(self.row, first.index).cell
            self.log.error(
                self.grid.at(self.row, column.index),
                f"the column '{column.text}' is there twice (also {other}). Keep one.",
                f"「{column.text}」の列が重複しています（{other}）。1 つにしてください。",
            )

    def _take_units(self, cells: list[Any]) -> bool:
        """Read a row of units, or of the same headers in the other language. False if the row is neither."""
        stated, certain = [], False
        for column in self.columns.values():
            cell = cells[column.index] if column.index < len(cells) else ""
            if not isinstance(cell, str):
                return False
            text = tidy(cell)
            found = identify(cell, self.sheet.headers)
            name, inside = unbracket(text)
            numeric = column.field.kind.unit is not None or isinstance(column.field.kind, Later)
            if numeric and column.field.kind.unit and units.is_unit(text) and text.strip("-1"):
                stated.append((column, text))
            elif found and found[0] is column.field:
                certain = True
                stated += [(column, found[1])] if found[1] and numeric else []
            elif not text.strip("-ー") or key(text) in ("unit", "units", "単位") or (inside is not None and not name):
                if inside and inside != "-" and numeric and not inside[0].isdigit():
                    stated.append((column, inside))
                    certain = True
                elif inside and inside[0].isdigit():
                    return False
            elif numeric and not re.search(r"(?<![a-zA-Z^])[0-9]", text) and not self.sheet.keys:
                stated.append((column, text))
            else:
                return False
        if not certain and not any(units.is_unit(unit) for _, unit in stated):
            return False
        for column, unit in stated:
            self._set_unit(column, unit)
        return True

    def _set_unit(self, column: Column, unit: str) -> None:
        like = column.field.kind.unit
        if column.unit is not None and like is not None:
            try:
                differ = unit_factor(unit, like) != unit_factor(column.unit, like)
            except CellError:
                differ = unit != column.unit
            if differ:
                column.broken = True
                self.log.error(
                    self.grid.at(self.start, column.index),
                    f"{column.text}: the header says {shown(column.unit)} but this row says {shown(unit)}. Keep one.",
                    f"{column.text}: 見出しの単位は {shown(column.unit)}、この行は {shown(unit)} です。"
                    "揃えてください。",
                )
            return
        column.unit, column.row = unit, self.start

    def _report_unknown(self, index: int, cell: Any) -> Field | None:
        """Say that a column is not read; return the field of which its header is a misspelling, if any."""
        cells = [value for value in self._cells(index) if tidy(value)]
        if not cells:
            return None
        origin, name = self.grid.at(self.row, index), shown(cell)
        if any(column.index == index - 1 and column.field.kind.unit for column in self.columns.values()):
            if all(isinstance(value, str) and units.is_unit(value) for value in cells) and any(map(_has_letter, cells)):
                en = "units in a column of their own are not read. Put them in the header, or after each number."
                self.log.error(origin, en, "単位だけの列は読み込めません。単位は見出しか、数値の後ろに書いてください。")
                return None
            if not name and any(isinstance(value, str) and re.fullmatch(r"\d{3}(\.\d+)?", value) for value in cells):
                en = "this column has no header. If a comma has cut a number such as 4,500 in two, put it in quotes."
                self.log.error(origin, en, "見出しのない列です。4,500 などの数値がカンマで分かれていませんか。")
                return None
        if not name:
            if any(not isinstance(value, str) or tidy(value)[:1].isdigit() for value in cells):
                en, ja = "a column without a header is not read.", "見出しのない列は読み込みません。"
                self.log.notice(origin, en, ja)
            return None
        absent = {n: field for field in self.sheet.fields if field.name not in self.columns for n in field.names}
        near = closest(unbracket(tidy(cell))[0], absent, 0.75)
        if near is None:
            self.log.notice(origin, f"the column '{name}' is unknown and not read.", f"列「{name}」は読み込みません。")
            return None
        hint = suggestion(near, [near])
        self.log.error(
            origin,
            f"there is no column '{name}'.{hint.en} To have it ignored, head it 'note'.",
            f"「{name}」という列はありません。{hint.ja}読み込まない列は見出しを「備考」にしてください。",
        )
        return absent[near]


def no_header(sheet: Sheet) -> Text:
    wanted = sheet.fields[:2] if sheet.keys else [field for field in sheet.fields if field.required] or sheet.fields
    en, ja = (", ".join(field.header(language) for field in wanted) for language in ("en", "ja"))
    return Text(f"no header row was found; wanted a row with {en}.", f"見出し行がありません。{ja} の行が必要です。")
