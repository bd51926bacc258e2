"""The workbook in memory: a dict of tables."""

import math
import numbers
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from diagnosis.messages.text import InputError, Origin, Text
from taishin.workbook.grid import Grid, check_size

#: Each sheet's name with its table: a list of rows under a header row, a list of dicts by header, a pandas
#: DataFrame, or a dict (of keys and values for ``building``, of columns otherwise). Cells hold what a workbook's do,
#: None for a blank, or a pint quantity.
Tables = Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Marked:
    """A cell that is written coloured and with a note: one to fill in if ``value`` is None, else one to check."""

    value: Any
    note: Text


def as_rows(name: str, table: Any) -> list[list[Any]]:
    """A table in any of its forms as rows, the header first."""
    if hasattr(table, "itertuples"):
        frame = table.reset_index() if any(table.index.names) else table
        return [list(frame.columns), *map(list, frame.itertuples(index=False, name=None))]
    if isinstance(table, Mapping):
        if table and all(isinstance(column, list | tuple) for column in table.values()):
            if len({len(column) for column in table.values()}) > 1:
                raise InputError.of("the columns differ in length.", "列の長さが揃っていません。", Origin(name))
            return [list(table), *map(list, zip(*table.values(), strict=True))]
        return [["key", "value"], *map(list, table.items())]
    rows: list[Any] = list(table) if isinstance(table, Iterable) else [None]
    if rows and all(isinstance(row, Mapping) for row in rows):
        headers = list(dict.fromkeys(header for row in rows for header in row))
        return [headers, *([row.get(header) for header in headers] for row in rows)]
    if any(isinstance(row, str | Mapping) or not isinstance(row, Iterable) for row in rows):
        raise InputError.of(
            "wanted a list of rows, a list of dicts or a DataFrame.",
            "行のリスト、辞書のリスト、DataFrame のいずれかが必要です。",
            Origin(name),
        )
    return [list(row) for row in rows]


def plain(cell: Any) -> Any:
    """A cell as a file would give it: ``""`` for a blank, and a float for a number."""
    if type(cell) is str:
        return cell
    if isinstance(cell, Marked):
        return plain(cell.value)
    if cell is None or type(cell).__name__ in ("NAType", "NaTType"):
        return ""
    if type(cell).__name__ in ("bool", "bool_"):
        return bool(cell)
    if isinstance(cell, numbers.Real):
        try:
            return "" if math.isnan(cell) else float(cell)
        except OverflowError:
            return math.inf
    if isinstance(cell, list | tuple | range):
        return ", ".join(map(str, cell))
    return str(cell) if isinstance(cell, str) else cell


def as_grids(tables: Tables) -> list[Grid]:
    grids = []
    for name, table in tables.items():
        rows = as_rows(name, table)
        check_size(name, len(rows), max(map(len, rows), default=0))
        grids.append(Grid(str(name), [[plain(cell) for cell in row] for row in rows]))
    return grids
