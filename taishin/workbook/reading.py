"""One reading of a workbook: what a sheet module gets to work with."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise, product
from typing import Any

from diagnosis.building.building import Building
from diagnosis.building.grid import FOUNDATION, Bay, Direction
from diagnosis.messages.text import Origin
from taishin.workbook import limits
from taishin.workbook.cells.kinds import Kind
from taishin.workbook.grid import Grid
from taishin.workbook.names import fold, shown
from taishin.workbook.rows import Row, parse_cell, read_keys, read_rows
from taishin.workbook.schema import Sheet
from taishin.workbook.scope import Scope


class Reading(Scope):
    """The sheets of a workbook, the building as read so far, and the faults found."""

    def __init__(self, grids: Mapping[str, Grid]) -> None:
        super().__init__()
        self.grids = grids
        #: Holds the fields of the sheet modules that have run, without their faulty rows.
        self.building = Building(())
        self._rows: dict[str, list[Row]] = {}
        self._claimed: dict[Hashable, Row] = {}
        self._places = 0
        #: Where columns stand on higher ground, by the storey under that floor: foundation girders may end there.
        self._feet: set[tuple[str, str, str]] = set()
        self._columns: set[tuple[str, str, str]] | None = None

    def rows(self, sheet: Sheet, faulty: bool = False) -> list[Row]:
        """A sheet's valid rows; with ``faulty`` also the others, for checks that can still be made."""
        if sheet.name not in self._rows:
            grid = self.grids.get(sheet.name)
            self._rows[sheet.name] = read_rows(grid, sheet, self) if grid else []
        return [row for row in self._rows[sheet.name] if faulty or row.ok]

    def has_rows(self, sheet: Sheet) -> bool:
        """Whether a sheet holds data, found without reading it for good."""
        return bool(Reading(self.grids).rows(sheet, faulty=True))

    def keys(self, sheet: Sheet) -> dict[str, tuple[Any, Origin]]:
        """The filled keys of a key-and-value sheet, each with its value and cell."""
        return read_keys(self.rows(sheet), sheet, self)

    def parse(self, kind: Kind, value: Any, origin: Origin, unit: str | None = None) -> Any:
        """Read a value that stands in no column, such as a grid's header. None if it is blank or at fault."""
        return parse_cell(kind, value, unit, origin, shown(value), self)

    def sound(self, *sheets: str) -> bool:
        """Whether these sheets were read whole, so that what they lack is really missing."""
        return all(s not in self.incomplete and all(row.ok for row in self._rows.get(s, ())) for s in sheets)

    def add(self, fields: Mapping[str, Any]) -> None:
        self.building = replace(self.building, **fields)
        if "columns" in fields:
            self._columns = None

    def claim(self, what: Hashable, row: Row, name: str, label: object) -> bool:
        """Let ``row`` define ``what`` (start it with the sheet's name). A second claim is reported at ``name``."""
        first = self._claimed.get(what)
        if first is None:
            self._claimed[what] = row
            return True
        if row.ok:
            other = first.at(name).cell
            row.error(name, f"{label} is given twice (also {other}).", f"{label} が重複しています（{other}）。")
        return False

    def expand(self, row: Row, *names: str) -> Iterator[tuple[Any, ...]]:
        """Every combination of the ranges in these columns, within the limit on members."""
        count = 1
        for name in names:
            count *= len(row[name] or ())
        self.count(count, row)
        return product(*(row[name] or () for name in names))

    def count(self, places: int, row: Row) -> None:
        self._places += places
        if self._places > limits.MEMBERS:
            self.stop(
                row.origin,
                f"the ranges expand beyond the limit of {limits.MEMBERS:,} members.",
                f"範囲を展開した部材数が上限の {limits.MEMBERS:,} を超えます。",
            )

    def bays(self, row: Row, storey: str = "storey", open_ends: bool = False, girder: bool = False) -> Iterator[Bay]:
        """The bays that a row's storeys, ``frame`` (Axes) and ``bay`` (Spans) name."""
        for name, frame, span in self.expand(row, storey, "frame", "bay"):
            found = self.cut(name, frame, span, row.at("bay"), open_ends, girder)
            self.count(max(len(found) - 1, 0), row)
            if not found:
                row.ok = False
            yield from found

    def cut(
        self,
        storey: str,
        frame: str,
        span: tuple[str, str],
        origin: Origin,
        open_ends: bool = False,
        girder: bool = False,
    ) -> list[Bay]:
        """A span cut into bays at the columns. Only with ``open_ends`` may a bay end where no column stands."""
        start, end = span
        if self.axes[fold(frame)].direction is self.axes[fold(start)].direction:
            self.error(
                origin,
                f"{start}-{end} does not lie along frame {frame}; wanted two axes that cross it.",
                f"{start}-{end} は {frame} 構面上にありません。構面と交わる通りを入力してください。",
            )
            return []
        if self._columns is None:
            self._columns = {(c.storey, *at) for c in self.building.columns for at in ((c.x, c.y), (c.y, c.x))}
            grounded = [(self.building.below(c.storey), c.x, c.y) for c in self.building.columns if c.grounded]
            self._feet = {(below, *at) for below, x, y in grounded for at in ((x, y), (y, x))}
        level = self.storeys[0] if storey == FOUNDATION else storey
        stops = [
            axis
            for axis in self.axes_between(start, end)
            if (level, frame, axis) in self._columns
            or (axis in span if open_ends else girder and (level, frame, axis) in self._feet)
        ]
        if (len(stops) < 2 or (stops[0], stops[-1]) != span) and self.sound("columns", "column_sections"):
            if len(stops) < 2:
                self.error(
                    origin,
                    f"frame {frame} has fewer than two columns in {start}-{end} on storey {level}.",
                    f"{level} 階 {frame} 構面の {start}-{end} には柱が 2 本ありません。",
                )
            else:
                self.notice(
                    origin,
                    "the range reaches beyond the outermost columns; that part is left out.",
                    "範囲が両端の柱の外まで及んでいます。その部分は除きます。",
                )
        return [Bay(storey, frame, a, b) for a, b in pairwise(stops)]

    def bay_order(self, bay: Bay) -> tuple[int, bool, int, int]:
        """Sorts bays by storey, frame and position, so that the order of rows has no effect."""
        storey = self.building.index.get(bay.storey, 0)
        along_y = self.axes[fold(bay.frame)].direction is Direction.X
        return storey, along_y, self.axis_index[bay.frame], self.axis_index[bay.start]
