"""Units that a sheet states outside its header: in the row above it, or in a title or footnote such as 単位: tf."""

import re

from diagnosis import units
from diagnosis.messages.text import Origin
from taishin.workbook.headers import Column, Header
from taishin.workbook.names import tidy, unbracket

_STATEMENT = re.compile(r"単位|\bunits? ?([:=(\[]|are\b|is\b|in\b)", re.IGNORECASE)
_WORD = re.compile(r"[a-zA-Z][a-zA-Z0-9/^*·・]*|トン")
_FOOTNOTE_ROWS = 10


def take_stated_units(header: Header, first: int) -> None:
    """Give such a unit to each column that has none of its own. ``first`` is the row of the sheet's first header."""
    bare = [column for column in header.columns.values() if column.unit is None and column.field.kind.unit]
    if not bare:
        return
    grid = header.grid
    general = {
        word: grid.at(i, j)
        for i in (*range(first), *range(max(header.start, header.end - _FOOTNOTE_ROWS), header.end))
        # A note beside a row of data speaks of that row alone.
        if i < first or len({tidy(cell) for cell in grid.rows[i]} - {""}) == 1
        for j, cell in enumerate(grid.rows[i])
        if isinstance(cell, str) and _STATEMENT.search(tidy(cell))
        for word in _WORD.findall(tidy(cell)[:500])
    }
    above = grid.rows[first - 1] if header.row == first > 0 else []
    for column in bare:
        name, inside = unbracket(tidy(above[column.index]) if column.index < len(above) else "")
        own = {name if inside is None else inside: grid.at(first - 1, column.index)}
        _take(column, _fitting(own, column) or _fitting(general, column), header)


def _fitting(stated: dict[str, Origin], column: Column) -> dict[float, tuple[str, Origin]]:
    """The units that measure what the column does, by their size."""
    found = {}
    for word, origin in stated.items():
        if not re.search("[a-zA-Zト]", word) or not units.is_unit(word):
            continue
        try:
            found[units.factor(word, column.field.kind.unit)] = word, origin
        except units.WrongDimensionError:
            continue
    return found


def _take(column: Column, found: dict[float, tuple[str, Origin]], header: Header) -> None:
    words = [word for word, _ in found.values()]
    if len(words) > 1:
        column.broken = True
        header.log.error(
            header.grid.at(header.row, column.index),
            f"{column.text}: the sheet speaks of {' and '.join(words)}. Put this column's unit in its header.",
            f"{column.text}: シートに {'、'.join(words)} の記載があります。この列の単位を見出しに書いてください。",
        )
    elif words:
        ((size, (word, origin)),) = found.items()
        column.unit, usual = word, column.field.kind.unit
        if size != units.factor(usual, usual):
            header.log.notice(
                origin, f"{column.text} is read in {word}.", f"{column.text} の単位は {word} として読みます。"
            )
