"""From a file, or tables in memory, to a validated ``Building``."""

import hashlib
import os
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from diagnosis.building.building import Building, Source
from diagnosis.messages.text import InputError, Origin, Problem
from taishin.filenames import legible
from taishin.workbook.files.guards import read_bytes
from taishin.workbook.files.load import load, load_bytes
from taishin.workbook.grid import Grid
from taishin.workbook.headers import find_header, named_fields
from taishin.workbook.names import closest, key, shown, suggestion
from taishin.workbook.reading import Reading
from taishin.workbook.schema import Sheet
from taishin.workbook.sheets import all_sheets, find_sheet, topics
from taishin.workbook.tables import Tables, as_grids

#: Sheets that taishin writes for people to read.
OWN_SHEETS = frozenset(map(key, ("guide", "説明", "import_log", "取込記録", "faults", "誤り一覧")))


def read_building(path: str | os.PathLike[str]) -> Building:
    """Read a workbook, or a folder of CSV files. Raises InputError with every fault found."""
    path = Path(path)
    name = legible(path.resolve().name)
    if path.is_dir():
        grids, digest = load(path, may_be_input)
        return _build(grids, Source(name, digest, str(path), content=_rows_of(grids)), from_files=True)
    data = read_bytes(path)
    grids, digest = load_bytes(data, path, may_be_input)
    return _build(grids, Source(name, digest, str(path.parent), content=data))


def may_be_input(sheet: str) -> bool:
    return bool(find_sheet(sheet) or _resembles(sheet))


def building_from_tables(tables: Tables, name: str = "", folder: str | os.PathLike[str] = "") -> Building:
    """Validate tables as if they were a workbook's sheets. ``folder`` is where the records they name are found."""
    grids = as_grids(tables)
    digest = hashlib.sha256(repr([(grid.name, grid.rows) for grid in grids]).encode(errors="replace")).hexdigest()
    return _build(grids, Source(name, digest, os.fspath(folder), content=_rows_of(grids)))


def _rows_of(grids: list[Grid]) -> dict[str, list[list[Any]]]:
    return {grid.name: grid.rows for grid in grids}


def _build(grids: list[Grid], source: Source, from_files: bool = False) -> Building:
    reading = read_grids(grids, from_files)
    return replace(reading.building, source=replace(source, notices=reading.notices))


def read_grids(grids: list[Grid], from_files: bool = False) -> Reading:
    """The finished reading. In the grids each ditto mark gives way to its value."""
    named: dict[str, Grid] = {}
    reading = Reading(named)
    _match_sheets(grids, named, reading, from_files)
    for topic in topics():
        try:
            reading.add(topic.read(reading))
        except InputError as error:
            raise InputError([*reading.problems, *error.problems]) from None
    if reading.problems:
        order = {grid.name: i for i, grid in enumerate(grids)}
        raise InputError(sorted(reading.problems, key=lambda problem: _place(problem, order)))
    return reading


def _place(problem: Problem, order: dict[str, int]) -> tuple[int, int, int, str]:
    origin = problem.origin or Origin("")
    column = origin.cell.rstrip("0123456789")
    return order.get(origin.sheet, -1), int(origin.cell[len(column) :] or 0), len(column), column


def _resembles(name: str) -> list[Sheet]:
    """The sheets of which this name may be a misspelling, or a form with additions such as ``walls (new)``."""
    if key(name) in OWN_SHEETS:
        return []
    return [s for s in all_sheets() if any(key(n) in key(name) for n in s.names) or closest(name, s.names, 0.7)]


def _likeness(grid: Grid, sheet: Sheet) -> int:
    """How many of the sheet's columns a grid has, or 0 if too few to tell."""
    row = find_header(grid, sheet)
    found = set() if row is None else set(named_fields(grid.rows[row], sheet))
    if sheet.later and not any(field in found for field in sheet.fields if field.required and field.kind.unit is None):
        return 0
    return len(found) if len(found) >= min(2, len(sheet.fields)) else 0


def _match_sheets(grids: list[Grid], named: dict[str, Grid], reading: Reading, from_files: bool) -> None:
    unknown = []
    for grid in grids:
        sheet = find_sheet(grid.name)
        if sheet is not None and from_files and not grid.rows:
            # A failed export leaves an empty file, and the defaults that then apply may be less strict.
            reading.notice(Origin(grid.name), "the file is empty.", "ファイルが空です。")
        if sheet is not None and sheet.later and not grid.rows:
            continue
        if sheet is None or (sheet.later and not _likeness(grid, sheet)):
            unknown += [] if key(grid.name) in OWN_SHEETS else [grid]
        elif (first := named.setdefault(sheet.name, grid)) is not grid:
            reading.error(
                Origin(grid.name),
                f"this sheet and '{first.name}' are both the {sheet.name} sheet. Keep one.",
                f"このシートと「{first.name}」はどちらも「{sheet.ja}」シートです。1 つにしてください。",
            )
    for grid in unknown:
        sheet = max(_resembles(grid.name), key=partial(_likeness, grid), default=None)
        name = shown(grid.name)
        if sheet and sheet.name not in named and _likeness(grid, sheet):
            hint = suggestion(sheet.name, [sheet.name]).en, suggestion(sheet.ja, [sheet.ja]).ja
            en, ja = f"there is no sheet '{name}'.{hint[0]}", f"「{name}」というシートはありません。{hint[1]}"
            reading.error(Origin(grid.name), en, ja)
            # Read it as what it seems to be, so that its other faults are listed in the same pass.
            named[sheet.name] = grid
        else:
            reading.notice(None, f"The sheet '{name}' is unknown and ignored.", f"シート「{name}」は読み込みません。")
