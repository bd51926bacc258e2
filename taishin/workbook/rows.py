"""From a grid of cells to validated rows: ditto marks, totals, notes and the sample row are dealt with here."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from diagnosis.messages.text import Origin, Text
from taishin.workbook import limits
from taishin.workbook.cells.kinds import AlreadyReportedError, CellError, Doubted, Kind, Words
from taishin.workbook.grid import Grid, Unreadable, formula_error
from taishin.workbook.headers import Column, Header, find_header, identify, named_fields, no_header
from taishin.workbook.names import closest, shown, suggestion, tidy, unbracket
from taishin.workbook.schema import Field, Sheet
from taishin.workbook.scope import Scope
from taishin.workbook.stated_units import take_stated_units

SAMPLE_MARK = Text("e.g. ", "例) ")
_SAMPLE = re.compile(r"(?:e\.g\.|\(?(?:記入)?例[):]) ?")
_DITTO = frozenset(("〃", "同上", "々", "仝", "′′", '"', "”", "''", "ditto", "do.", "↑", "上に同じ"))
_BLANK = frozenset(("", "-", "--", "ー"))
_TOTAL = re.compile(r".{0,12}((?<!設)計|\b(sub-?)?totals?|\bsum)|(合 ?計|小 ?計|総|total\b|sum\b|σ|∑).{0,12}")
_ERROR = re.compile(r"#(REF!|DIV/0!|VALUE!|N/A|NAME\?|NUM!|NULL!|SPILL!|#+)")
_REMARK = ("※", "#", "注", "*", "//", "```")


@dataclass(frozen=True, slots=True)
class FreeCell:
    """A filled cell of a grid sheet. ``header`` is raw: read it with ``Reading.parse``."""

    header: Any
    value: Any
    origin: Origin
    header_origin: Origin


@dataclass(frozen=True, slots=True)
class _Fault:
    """Why a cell has no value. Without a text, the cause is reported elsewhere."""

    text: Text | None


_EMPTY, _REPEAT = object(), object()


class Row:
    """One row, by English column name. Values are in N, mm and s; a faulty cell is None, and clears ``ok``."""

    __slots__ = ("_header", "_index", "_scope", "free", "ok", "values")

    def __init__(self, scope: Scope, header: Header, index: int, values: dict[str, Any]) -> None:
        self._scope, self._header, self._index, self.values = scope, header, index, values
        self.ok = True
        self.free: tuple[FreeCell, ...] = ()

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    @property
    def origin(self) -> Origin:
        """The row's first cell."""
        first = next(iter(self._header.columns.values()), None)
        return self._header.grid.at(self._index, first.index if first else 0)

    def at(self, name: str) -> Origin:
        """The cell in that column, or the row's first where the sheet lacks the column."""
        column = self._header.columns.get(name)
        return self._header.grid.at(self._index, column.index) if column else self.origin

    def typed(self, name: str) -> Any:
        """The cell as it stands in the sheet."""
        column, cells = self._header.columns.get(name), self._header.grid.rows[self._index]
        return cells[column.index] if column and column.index < len(cells) else ""

    def blank(self, name: str) -> bool:
        return tidy(self.typed(name)) in _BLANK

    def error(self, name: str, en: str, ja: str) -> None:
        """Report a fault of the cell in that column."""
        self.ok = False
        column, field = self._header.columns.get(name), self._header.sheet.field[name]
        self._scope.error(
            self.at(name), f"{column.text if column else name}: {en}", f"{column.text if column else field.ja}: {ja}"
        )

    def notice(self, name: str, en: str, ja: str) -> None:
        self._scope.notice(self.at(name), en, ja)

    def need(self, *names: str) -> bool:
        """Report each of these optional cells that is blank. True if all have values."""
        for name in names:
            if self.values[name] is None and name not in self._header.columns:
                self.ok = False
                self._header.report_missing(self._header.sheet.field[name], self.origin)
            elif self.values[name] is None and self.blank(name):
                text = _is_blank(self._header.sheet.field[name].kind)
                self.error(name, text.en, text.ja)
        return all(self.values[name] is not None for name in names)

    def parse(self, name: str, kind: Kind, unit: str | None = None) -> Any:
        """Read a ``Later`` cell, or read another again, as ``kind``. None if it is blank or at fault."""
        if self.values[name] is None or self.blank(name):
            return None
        column = self._header.columns[name]
        result = _parse(kind, self.typed(name), unit or column.unit, self._scope)
        if not isinstance(result, _Fault):
            return result
        self.ok = False
        if result.text:
            self.error(name, result.text.en, result.text.ja)
        return None


def _is_blank(kind: Kind) -> Text:
    return Text(f"is blank; wanted {kind.wanted.en}.", f"空欄です。{kind.wanted.ja}を入力してください。")


def _parse(kind: Kind, value: Any, unit: str | None, scope: Scope) -> Any:
    if isinstance(value, str):
        if len(value) > limits.CELL_CHARACTERS:
            most = f"{limits.CELL_CHARACTERS:,}"
            return _Fault(Text(f"the limit is {most} characters.", f"文字数の上限は {most} です。"))
        text = tidy(value)
        if text in _BLANK:
            return _EMPTY
        if text.lower() in _DITTO:
            return _REPEAT
        if _ERROR.fullmatch(text):
            value = formula_error(text)
    if isinstance(value, Unreadable):
        return _Fault(value.why)
    try:
        return kind.parse(value, unit, scope)
    except CellError as error:
        return _Fault(error.text)
    except AlreadyReportedError:
        return _Fault(None)


def parse_cell(kind: Kind, value: Any, unit: str | None, origin: Origin, label: str, scope: Scope) -> Any:
    """One cell outside a table's columns. None if it is blank or at fault."""
    result = _parse(kind, value, unit, scope)
    if isinstance(result, Doubted):
        scope.notice(origin, result.notice.en, result.notice.ja)
        result = result.value
    if result is _REPEAT:
        result = _Fault(kind.refuse(value).text)
    if isinstance(result, _Fault) and result.text:
        scope.cell_error(origin, label, result.text)
    return None if result is _EMPTY or isinstance(result, _Fault) else result


def read_rows(grid: Grid, sheet: Sheet, scope: Scope) -> list[Row]:
    """Every data row of a sheet, the faulty ones included."""
    first = find_header(grid, sheet)
    if first is None:
        if any(tidy(cell) for cells in grid.rows for cell in cells):
            text = no_header(sheet)
            scope.error(Origin(grid.name, "A1"), text.en, text.ja)
            scope.incomplete.add(sheet.name)
        return []
    starts = [first, *_repeated_headers(grid, sheet, first)]
    rows: list[Row] = []
    earlier: dict[str, Column] = {}
    for start, end in zip(starts, [*starts[1:], len(grid.rows)], strict=True):
        header = Header(grid, sheet, start, end, scope)
        for name, column in header.columns.items():
            # A header repeated on each printed page may leave out the row of units.
            if column.unit is None and name in earlier and column.text == earlier[name].text:
                column.unit, column.row = earlier[name].unit, earlier[name].row
        earlier = header.columns
        take_stated_units(header, first)
        block = _Block(header, scope)
        if start == first:
            block.check_titles()
        rows += block.rows()
    return rows


def _repeated_headers(grid: Grid, sheet: Sheet, first: int) -> Iterator[int]:
    """Rows further down that start the table afresh."""
    named = named_fields(grid.rows[first], sheet)
    index = next(i for i, cell in enumerate(grid.rows[first]) if identify(cell, sheet.headers))
    verdicts: dict[str, bool] = {}
    last = first
    for i in range(first + 1, len(grid.rows)):
        cells = grid.rows[i]
        if len(cells) > index and isinstance(cell := cells[index], str):
            if cell not in verdicts:
                verdicts[cell] = identify(cell, sheet.headers) is not None
            if verdicts[cell] and len(named_fields(cells, sheet)) >= min(2, len(named)):
                if i > last + 1:
                    yield i
                last = i


class _Block:
    """The rows under one header."""

    def __init__(self, header: Header, scope: Scope) -> None:
        self.header, self.scope, self.grid, self.sheet = header, scope, header.grid, header.sheet
        self.columns = list(header.columns.values())
        self.indices = [column.index for column in self.columns] + [index for index, _ in header.free]
        self.memos: list[dict[Any, Any]] = [{} for _ in self.columns]
        self.defaults = {field.name: field.default for field in self.sheet.fields}
        self.complete = all(field.name in header.columns for field in self.sheet.fields if field.required)
        self.samples = 0

    def rows(self) -> Iterator[Row]:
        width = max(self.indices, default=0) + 1
        checked = False
        above: list[Any] | None = None
        for i in range(self.header.start, self.header.end):
            cells = self.grid.rows[i]
            if cells.count("") == len(cells):
                continue
            cells.extend([""] * (width - len(cells)))
            if self._is_sample(i, cells):
                continue
            if not checked:
                self.header.check()
                checked = True
            row = self._row(i, cells, above)
            if row is not None:
                above = cells
                yield row

    def check_titles(self) -> None:
        """Sorting a table with its header leaves data above the header, where it would pass for titles."""
        wanted = [column for column in self.columns if column.field.required or column.field.name == "value"]
        for i, cells in enumerate(self.grid.rows[: self.header.row] if len(wanted) > 1 else ()):
            if len(cells) <= max(column.index for column in wanted):
                continue
            read = [_parse(c.field.kind, cells[c.index], c.unit, self.scope) for c in wanted]
            valid = all(value is not _EMPTY and not (isinstance(value, _Fault) and value.text) for value in read)
            if valid and self.sheet.keys:
                named = identify(cells[self.header.columns["key"].index], self.sheet.key_names)
                valid = named is not None and not isinstance(named[0].kind, Words)
            if valid and len({tidy(cells[column.index]) for column in wanted}) > 1:
                self.scope.error(
                    self.grid.at(i, wanted[0].index),
                    f"this row looks like data, but stands above the header in row {self.header.row + 1}.",
                    f"この行はデータのようですが、{self.header.row + 1} 行目の見出しより上にあります。",
                )

    def _is_sample(self, i: int, cells: list[Any]) -> bool:
        column = self.columns[0]
        mark = cells[column.index]
        if not isinstance(mark, str) or ("例" not in mark and "e.g." not in mark) or not _SAMPLE.match(tidy(mark)):
            return False
        self.samples += 1
        origin = self.grid.at(i, column.index)
        if self.samples > 1:
            self.scope.error(
                origin,
                "this copy of the sample row still has its mark. Delete 'e.g.' to have it read.",
                "記入例の印が残っています。読み込ませる行からは「例)」を消してください。",
            )
        elif any(self._differs(c, cells[c.index]) for c in self.columns):
            en, ja = "a row marked as the sample is not read.", "記入例の印がある行は読み込みません。"
            self.scope.notice(origin, en, ja)
        return True

    @staticmethod
    def _differs(column: Column, cell: Any) -> bool:
        sample = "" if column.field.sample is None else column.field.sample
        forms = (
            sample.to(to) if isinstance(sample, Text) else column.field.kind.label(sample, to) for to in ("en", "ja")
        )
        return _SAMPLE.sub("", tidy(cell)) not in map(tidy, forms)

    def _row(self, i: int, cells: list[Any], above: list[Any] | None) -> Row | None:
        values = self.defaults.copy()
        faults: list[tuple[Column, Text | None]] = []
        filled = False
        for column, memo in zip(self.columns, self.memos, strict=True):
            result = self._cell(column, memo, cells[column.index])
            if result is _REPEAT:
                result = self._ditto(column, memo, cells, above)
            if result is _EMPTY:
                if column.field.required:
                    faults.append((column, _is_blank(column.field.kind)))
                continue
            filled = True
            if type(result) is _Fault:
                faults.append((column, result.text))
                result = None
            elif type(result) is Doubted:
                self.scope.notice(self.grid.at(i, column.index), result.notice.en, result.notice.ja)
                result = result.value
            values[column.field.name] = result
        if not filled and not any(tidy(cells[index]) for index, _ in self.header.free):
            return None
        if faults and self._is_aside(i, cells, faults):
            return None
        row = Row(self.scope, self.header, i, values)
        row.ok = self.complete and not faults
        for column, text in faults:
            if text:
                row.error(column.field.name, text.en, text.ja)
        if self.sheet.free:
            row.free = tuple(self._free(i, cells, above, self.sheet.free))
        return row

    def _cell(self, column: Column, memo: dict[Any, Any], value: Any) -> Any:
        # True equals 1.0, and a pint quantity may equal a bare number, so only plain cells are remembered.
        plain = type(value) is str or type(value) is float
        if plain and value in memo:
            return memo[value]
        if column.broken and tidy(value):
            return _Fault(None)
        result = _parse(column.field.kind, value, column.unit, self.scope)
        if plain:
            memo[value] = result
        return result

    def _ditto(self, column: Column, memo: dict[Any, Any], cells: list[Any], above: list[Any] | None) -> Any:
        if above is None or tidy(above[column.index]) in _BLANK | _DITTO:
            return _Fault(Text("a ditto mark has no value above it.", "「〃」「同上」の上に値がありません。"))
        cells[column.index] = above[column.index]
        return self._cell(column, memo, cells[column.index])

    def _is_aside(self, i: int, cells: list[Any], faults: list[tuple[Column, Text | None]]) -> bool:
        """Whether a row that is no valid data is a row of totals, or a line of text."""
        faulty = {column.index for column, _ in faults}
        lead = next((c.index for f in self.sheet.fields if (c := self.header.columns.get(f.name))), 0)
        # Totals fill the columns of numbers, and leave some other blank.
        blanks = any(tidy(cells[c.index]) in _BLANK for c, _ in faults if c.field.kind.unit is None)
        for index, cell in enumerate(cells):
            label = index in faulty or (blanks if index in self.indices else tidy(cells[lead]) in _BLANK)
            name, inside = unbracket(tidy(cell).casefold().rstrip(" :"))
            if label and _TOTAL.fullmatch(name or inside or ""):
                return True
        texts = {tidy(cells[index]) for index in self.indices} - _BLANK
        first = next(index for index in self.indices if tidy(cells[index]) not in _BLANK)
        if len(texts) > 1 or not isinstance(cells[first], str):
            return False
        text = texts.pop()
        if text.startswith(_REMARK) and not _ERROR.fullmatch(text):
            return True
        # A whole row pasted into one cell is data, not a remark.
        if first not in faulty or len(text) < 4 or len(re.findall(r"[0-9][,;]|[0-9] [0-9]", text)) > 1:
            return False
        if sum(field.required for field in self.sheet.fields) < 2:
            return False  # one cell can be a whole row here
        self.scope.notice(self.grid.at(i, first), "a line of text is not read.", "文だけの行は読み込みません。")
        return True

    def _free(self, i: int, cells: list[Any], above: list[Any] | None, field: Field) -> Iterator[FreeCell]:
        for index, header in self.header.free:
            if above is not None and tidy(cells[index]).lower() in _DITTO:
                cells[index] = above[index]
            origin = self.grid.at(i, index)
            value = parse_cell(field.kind, cells[index], None, origin, shown(header), self.scope)
            if value is not None:
                yield FreeCell(header, value, origin, self.grid.at(self.header.row, index))


def read_keys(rows: list[Row], sheet: Sheet, scope: Scope) -> dict[str, tuple[Any, Origin]]:
    """The filled keys of a key-and-value sheet, each with its value and cell."""
    found: dict[str, tuple[Any, Origin]] = {}
    for row in rows:
        if not row.ok or row["value"] is None:
            continue
        named = identify(row["key"], sheet.key_names)
        if named is None:
            _unknown_key(row, sheet)
            continue
        field, unit = named
        origin, (cell, stated) = row.at("value"), row["value"]
        if field.name in found:
            other = found[field.name][1].cell
            row.error(
                "key", f"'{field.name}' is given twice (also {other}).", f"「{field.ja}」が重複しています（{other}）。"
            )
            continue
        value = parse_cell(field.kind, cell, row["unit"] or unit or stated, origin, shown(row["key"]), scope)
        if value is not None:
            found[field.name] = value, origin
    return found


def _unknown_key(row: Row, sheet: Sheet) -> None:
    name = shown(row["key"])
    # Losing a title is harmless; losing a setting changes the result.
    settings = [n for field in sheet.keys if not isinstance(field.kind, Words) for n in field.names]
    near = closest(unbracket(name)[0], settings, 0.7)
    if near:
        hint = suggestion(near, [near])
        row.error("key", f"there is no key '{name}'.{hint.en}", f"「{name}」という項目はありません。{hint.ja}")
    else:
        row.notice("key", f"the key '{name}' is unknown and not read.", f"項目「{name}」は読み込みません。")
