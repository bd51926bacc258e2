"""Layouts and further rows, put into the sheets of a workbook without moving a cell that is there."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from diagnosis.building.building import Building
from diagnosis.building.grid import Direction
from diagnosis.building.measures import RESERVED_NAMES, Layout
from diagnosis.messages.text import InputError, Origin
from taishin.workbook.files.patch import position
from taishin.workbook.grid import Grid
from taishin.workbook.headers import find_header, identify, named_fields
from taishin.workbook.names import fold, shown, tidy
from taishin.workbook.reading import Reading
from taishin.workbook.rows import SAMPLE_MARK
from taishin.workbook.schema import Field, Sheet
from taishin.workbook.sheets.retrofit import LAYOUTS
from taishin.workbook.tables import plain

_MARK = "○"


def check_names(names: Sequence[str]) -> None:
    """Raises InputError for a name that a layout cannot have."""
    for i, name in enumerate(names):
        label = shown(name)
        if not any(letter.isalnum() for letter in name) or not name.isprintable():
            en, ja = "a layout needs a name of letters or digits.", "配置名には文字か数字が必要です。"
        elif fold(name) in RESERVED_NAMES or fold(name).startswith("alternative-"):
            en = f"'{label}' is the name of a case that the program makes; wanted another."
            ja = f"「{label}」はプログラムが使うケース名です。別の名前にしてください。"
        elif fold(name) in map(fold, names[:i]):
            en, ja = f"two layouts are named '{label}'.", f"配置名「{label}」が重複しています。"
        else:
            continue
        raise InputError.of(en, ja)


def draw_layouts(grid: Grid, reading: Reading, layouts: Sequence[Layout], lang: str) -> None:
    """Each under a header of its own, below what is there. The rows of a layout of the same name are cleared."""
    names, rows = {fold(layout.name) for layout in layouts}, reading.rows(LAYOUTS)
    for row in (row for row in rows if fold(row["layout"]) in names):
        for origin in (*(row.at(field.name) for field in LAYOUTS.fields), *(cell.origin for cell in row.free)):
            grid.put(*position(origin.cell), "")
    if not rows and _is_only_sample(grid):
        for cells in grid.rows:
            cells[:] = [""] * len(cells)
    left = _left(grid, LAYOUTS)
    for table in (table for layout in layouts for table in _elevations(reading.building, layout, lang)):
        top = _end(grid) + bool(_end(grid))
        for i, cells in enumerate(table):
            for j, cell in enumerate(cells):
                grid.put(top + i, left + j, cell)


def _is_only_sample(grid: Grid) -> bool:
    marks = SAMPLE_MARK.en, SAMPLE_MARK.ja
    return _end(grid) == 2 and find_header(grid, LAYOUTS) == 0 and str(grid.rows[1][0]).startswith(marks)


def _elevations(building: Building, layout: Layout, lang: str) -> Iterator[list[list[Any]]]:
    """A table for each direction: the braced frames, each from its top storey down."""
    headers = [field.header(lang) for field in LAYOUTS.fields]
    marks = {(p.bay.frame, p.bay.storey, p.bay.span): p.type or _MARK for p in layout.placements}
    if not marks:
        yield [headers, [layout.name, building.axes[0].name, building.storeys[0].name]]
    for direction in Direction:
        frames = [frame for frame in building.frames(direction) if any(frame == key[0] for key in marks)]
        bays = {(f, s.name): building.bays(s.name, f) for f in frames for s in reversed(building.storeys)}
        every = (bay for line in bays.values() for bay in line)
        ordered = sorted(every, key=lambda bay: (building.position(bay.start), building.position(bay.end)))
        spans = list(dict.fromkeys(bay.span for bay in ordered))
        rows = [[layout.name, *at, *(marks.get((*at, span), "") for span in spans)] for at in bays if bays[at]]
        if rows:
            yield [[*headers, *spans], *rows]


def append_rows(grid: Grid, sheet: Sheet, rows: Sequence[Mapping[str, Any]], lang: str) -> None:
    """Under the last header where that has their columns in the usual units, and else under a new one."""
    used = dict.fromkeys(name for row in rows for name, value in row.items() if value is not None)
    if unknown := [name for name in used if name not in sheet.field]:
        en, ja = f"there is no column '{unknown[0]}'.", f"「{unknown[0]}」という列はありません。"
        raise InputError.of(en, ja, Origin(sheet.name))
    fields = [field for field in sheet.fields if field.name in used or field.required]
    columns, top = _last_header(grid, sheet), _end(grid)
    if not all(field in columns for field in fields):
        # A header directly under another would be read as its second line.
        top += bool(top and len(named_fields(grid.rows[top - 1], sheet)) > 1)
        columns = {field: j for j, field in enumerate(fields, _left(grid, sheet))}
        for field, j in columns.items():
            grid.put(top, j, field.header(lang))
        top += 1
    for i, row in enumerate(rows, top):
        for field in fields:
            value = plain(row.get(field.name))
            grid.put(i, columns[field], value if value == "" else field.kind.label(value, lang))


def _last_header(grid: Grid, sheet: Sheet) -> dict[Field, int]:
    """Its columns that have no unit, or state the usual one."""
    cells: list[Any] = next((cells for cells in reversed(grid.rows) if len(named_fields(cells, sheet)) > 1), [])
    found = ((j, identify(cell, sheet.headers)) for j, cell in enumerate(cells))
    return {named[0]: j for j, named in found if named and (named[1] or "") == (named[0].kind.unit or "")}


def _left(grid: Grid, sheet: Sheet) -> int:
    """The column in which the reader looks for a repeated header."""
    row = find_header(grid, sheet)
    return 0 if row is None else next(j for j, cell in enumerate(grid.rows[row]) if identify(cell, sheet.headers))


def _end(grid: Grid) -> int:
    """The first of the empty rows at the bottom."""
    return next((i for i in range(len(grid.rows), 0, -1) if any(map(tidy, grid.rows[i - 1]))), 0)
