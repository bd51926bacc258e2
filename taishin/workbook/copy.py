"""A copy of a building's input as an .xlsx file, with layouts drawn in."""

import datetime
import io
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import fields, replace
from itertools import zip_longest
from pathlib import Path
from typing import Any

import xlsxwriter

from diagnosis.building.building import Building
from diagnosis.building.measures import Layout
from diagnosis.building.motions import RANDOM
from diagnosis.messages.text import InputError, Origin
from retrofit.layouts.site import Site
from taishin.workbook.additions import append_rows, check_names, draw_layouts
from taishin.workbook.files.load import load, load_bytes
from taishin.workbook.files.patch import CannotPatchError, Cells, patched, position
from taishin.workbook.files.save import save
from taishin.workbook.grid import Grid
from taishin.workbook.names import fold
from taishin.workbook.read import may_be_input, read_grids
from taishin.workbook.reading import Reading
from taishin.workbook.schema import Sheet
from taishin.workbook.sheets import find_sheet
from taishin.workbook.sheets.choices import CHOICES
from taishin.workbook.sheets.motions import MOTIONS
from taishin.workbook.sheets.retrofit import LAYOUTS
from taishin.workbook.write import workbook_bytes

#: By sheet, rows as dicts by English column name. Numbers are in the column's usual unit.
ExtraRows = Mapping[str, Sequence[Mapping[str, Any]]]


def write_copy(
    building: Building,
    layouts: Sequence[Layout],
    path: str | os.PathLike[str],
    lang: str = "ja",
    extra_rows: ExtraRows | None = None,
    overwrite: bool = True,
) -> Path:
    """Write the input as it was when ``building`` was read, with ``layouts`` in place of any of the same name.

    An .xlsx source keeps its formats and formulas. The copy is read back first; where that fails, InputError is raised
    and nothing is written.
    """
    path = Path(path)
    check_copy(building, path)
    check_names([layout.name for layout in layouts])
    site, had = Site(building), {fold(layout.name): layout.options for layout in building.retrofit.layouts}
    chosen = [(each.name, name) for each in layouts for name in sorted(each.options - had.get(fold(each.name), set()))]
    extra = {CHOICES.name: [{"layout": layout, "option": name} for layout, name in chosen]} if chosen else {}
    if problems := [problem for layout in layouts for problem in site.problems(layout.placements)]:
        raise InputError(problems)
    for base in _bases(building, lang):
        with suppress(CannotPatchError):
            save(_copy(base, building, layouts, path, lang, {**extra, **(extra_rows or {})}), path, overwrite)
            return path
    raise InputError.of(
        "the copy would not read back as it should, and was not written. Try a plainer name for the layout.",
        "コピーを正しく読み戻せないため、保存していません。配置名を簡単なものにしてください。",
        Origin(str(path)),
    )


def check_copy(building: Building, path: Path) -> None:
    """Raise what ``write_copy`` would for this path, so that a long search is not run in vain."""
    source = Path(building.source.folder) / building.source.name
    if path.suffix.lower() != ".xlsx":
        en, ja = "the name must end in .xlsx.", "ファイル名は .xlsx で終わる必要があります。"
    elif not building.source.content:
        en, ja = "the building was not read from any input.", "入力から読み込んだ建物ではありません。"
    elif path.is_file() and (
        (source.is_file() and path.samefile(source)) or (path.is_symlink() and path.resolve().name == source.name)
    ):
        en, ja = "the copy would replace the input. Choose another name.", "入力ファイルには上書きできません。"
    else:
        return
    raise InputError.of(en, ja, Origin(str(path)))


def _bases(building: Building, lang: str) -> Iterator[bytes]:
    """The input as an .xlsx file: the richest form first, and last its bare values."""
    content, name = building.source.content, Path(building.source.name)
    if isinstance(content, bytes):
        yield content
        try:
            grids = load_bytes(content, name, lambda sheet: True)[0]
        except InputError:  # a sheet that is not input cannot be read
            grids = load_bytes(content, name, may_be_input)[0]
        yield _values(grids)
        return
    grids = [Grid(sheet, rows) for sheet, rows in content.items()] + _other_files(building)
    grids = list({grid.name: grid for grid in grids}.values())
    # The self-teaching workbook has no room for notes beside the building's keys.
    if all(len(row) <= 2 for grid in grids if (sheet := find_sheet(grid.name)) and sheet.keys for row in grid.rows):
        with suppress(InputError, xlsxwriter.exceptions.XlsxWriterException):
            taught = workbook_bytes({grid.name: grid.rows for grid in grids if grid.rows}, lang)
            if read_grids(load_bytes(taught, name, may_be_input)[0]).building == building:
                yield taught
    yield _values(grids)


def _other_files(building: Building) -> list[Grid]:
    """The files of a CSV folder that are neither input nor records."""
    folder, records = Path(building.source.folder), {Path(spec.file).stem for spec in building.motions}
    with suppress(InputError):
        if building.source.folder and folder.resolve().name == building.source.name:
            return [grid for grid in load(folder, lambda n: not may_be_input(n) and n not in records)[0] if grid.rows]
    return []


def _values(grids: list[Grid]) -> bytes:
    stream, taken = io.BytesIO(), set[str]()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False, "nan_inf_to_errors": True}
    with xlsxwriter.Workbook(stream, options | {"default_date_format": "yyyy-mm-dd"}) as book:
        for number, grid in enumerate(grids):
            title = re.sub(r"[\\/*?:\[\]'\x00-\x1f]", "_", grid.name)[:31] or "_"
            title = f"{title[:27]} {number}" if title.lower() in taken else title
            taken.add(title.lower())
            page = book.add_worksheet(title)
            page.set_column(0, max(map(len, grid.rows), default=1), 13)
            for i, cells in enumerate(grid.rows):
                page.write_row(i, 0, [_storable(cell) for cell in cells])
    return stream.getvalue()


def _storable(cell: Any) -> Any:
    if hasattr(cell, "dimensionality"):
        return f"{cell.magnitude} {cell.units:~C}"
    return cell if isinstance(cell, str | float | int | datetime.date) else str(cell)


def _copy(base: bytes, building: Building, layouts: Sequence[Layout], path: Path, lang: str, extra: ExtraRows) -> bytes:
    grids = load_bytes(base, path, may_be_input)[0]
    typed = {grid.name: [list(cells) for cells in grid.rows] for grid in grids}
    reading, edited = read_grids(grids), dict[str, Grid]()

    def grid_of(sheet: Sheet) -> Grid:
        if sheet.name not in edited:
            title = sheet.title(lang)
            # A sheet of the engineer's own may have that name.
            title = f"{sheet.ja} {sheet.name}" if fold(title) in map(fold, typed) else title
            edited[sheet.name] = reading.grids.get(sheet.name) or Grid(title, [])
        return edited[sheet.name]

    if layouts:
        draw_layouts(grid_of(LAYOUTS), reading, layouts, lang)
    if building.motions:
        _follow_records(grid_of(MOTIONS), reading, Path(building.source.folder), path.parent)
    for name, rows in extra.items():
        sheet = find_sheet(name)
        if sheet is None or sheet.keys or sheet.free:
            raise InputError.of(
                f"rows cannot be added to a sheet '{name}'.", f"シート「{name}」には行を追加できません。"
            )
        if rows:
            append_rows(grid_of(sheet), sheet, rows, lang)
    changed = {grid.name: _changes(typed.get(grid.name, []), grid.rows) for grid in edited.values()}
    data = patched(base, list(edited.values()), changed)
    if not _holds(read_grids(load_bytes(data, path, may_be_input)[0]).building, reading.building, layouts, bool(extra)):
        raise CannotPatchError("it reads back as another building")
    return data


def _changes(before: list[list[Any]], after: list[list[Any]]) -> Cells:
    return {
        (i, j)
        for i, rows in enumerate(zip_longest(before, after, fillvalue=list[Any]()))
        for j, (old, new) in enumerate(zip_longest(*rows, fillvalue=""))
        if old != new
    }


def _follow_records(grid: Grid, reading: Reading, old: Path, new: Path) -> None:
    """Make the relative paths of the records start at the copy's folder."""
    old, new = old.resolve(), new.resolve()
    for row, spec in zip(reading.rows(MOTIONS), reading.building.motions, strict=True) if old != new else ():
        for name, typed in (("file", spec.file), ("vertical", spec.vertical)):
            if typed is None or typed == RANDOM or Path(typed).is_absolute():
                continue
            record = old / (typed if (old / typed).exists() else typed.replace("\\", "/"))
            # A vertical motion may also be a component's name, and a record may lie within an archive.
            if name == "file" or record.is_file() or record.parent.is_file():
                with suppress(ValueError):  # on another drive
                    record = Path(os.path.relpath(record, new))
                grid.put(*position(row.at(name).cell), record.as_posix())


def _holds(copy: Building, original: Building, layouts: Sequence[Layout], extended: bool) -> bool:
    """Whether the copy has the layouts, and is otherwise the same. Added rows may only add to it."""

    def drawn(layouts: Sequence[Layout]) -> dict[str, set[object]]:
        return {fold(layout.name): set(layout.placements) for layout in layouts}

    def rest(building: Building) -> Building:
        motions = tuple(replace(spec, file="", vertical=None) for spec in building.motions)
        return replace(building, retrofit=replace(building.retrofit, layouts=()), motions=motions)

    def measures(building: Building) -> set[object]:
        """Rows of the bays sheet merge, so those are left out."""
        offered = replace(building.retrofit, layouts=(), bays=())
        return {each for field in fields(offered) for each in getattr(offered, field.name)}

    same = measures(copy) >= measures(original) if extended else rest(copy) == rest(original)
    return same and drawn(copy.retrofit.layouts) == drawn([*original.retrofit.layouts, *layouts])
