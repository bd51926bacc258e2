"""Plain text: columns with or without time, or one series wrapped several to a line.

Only a time column and a column heading such as `acc [gal]` count as statements. Remarks in a header do not: one
real file mentions both cm/s/s and g there.
"""

import re
from collections import Counter

import numpy as np

from dynamics.motions.motion import Array
from messages.text import Text
from taishin.records.formats.table import COMMENT, Rows, Splitter, dialect, rows
from taishin.records.source import Contents, Source, acceleration_unit, is_number

MAX_HEADER = 200
MAX_COLUMNS = 100
FORMAT = "text"
_BRACKETED = re.compile(r"(.*?)\s*[\[(]([^\[\]()]*)[\])]")
_TIME = re.compile(r"(time|t|sec|時刻|時間)(_?s|_?sec)?", re.IGNORECASE)
_NO_VALUE = re.compile(r"[-+]?(nan|inf|infinity)|n/?a|#(n/a|[a-z/0]+[!?])", re.IGNORECASE)
_SECONDS = {"": 1.0, "s": 1.0, "sec": 1.0, "秒": 1.0, "ms": 1e-3, "msec": 1e-3}
_NOT_ACCELERATION = re.compile(r"(mm|cm|m|in)(/s|/sec)?|kine", re.IGNORECASE)


def read(source: Source, layout: str | None, component_chosen: bool) -> Contents:
    fields_of = dialect(source)
    start, width = _body(source, fields_of)
    table = rows(source, start, fields_of)
    notices = []
    if any((fields := fields_of(line)) and all(map(is_number, fields)) for line in source.lines[:start]):
        notices.append(
            Text(
                f"lines 1 to {start} were taken as a header, although some hold only numbers.",
                f"1〜{start} 行目は数値だけの行を含みますが、ヘッダーとして読み飛ばしました。",
            )
        )
    headings = _headings(source, start, fields_of, width)
    clock = next((i for i, (name, _) in enumerate(headings) if _TIME.fullmatch(name)), None)
    timed = width > 1 and layout != "wrapped" and (clock is not None or _is_time(table))
    if width > 1 and not timed and _is_wrapped(table, width, layout, bool(headings) or component_chosen):
        short = next((line for line, n in zip(table.lines[:-1], table.widths, strict=False) if n != width), None)
        if short is not None:
            raise source.error(short, f"this line should hold {width} values.", f"この行には値が {width} 個必要です。")
        return Contents(FORMAT, "", {"1": table.values}, None, None, tuple(notices))

    columns = list(table.columns(width).T)
    if width > MAX_COLUMNS:
        raise source.error(
            start, f"a table may have {MAX_COLUMNS} columns at most.", f"列は {MAX_COLUMNS} 列までです。"
        )
    if width == 1 and columns[0].size > 8 and columns[0][0] == columns[0].size - 1 > np.abs(columns[0][1:]).max():
        raise source.error(
            start,
            "this line holds the number of samples, not a sample. Delete it, or put # before it.",
            "この行はデータ数です。削除するか、先頭に # を付けてください。",
        )
    headings = headings or [("", "")] * width
    dt = _time_step(table, columns.pop(clock or 0), headings.pop(clock or 0)[1]) if timed else None
    components, unit = _components(source, start, headings, columns)
    return Contents(FORMAT, "", components, unit, dt, tuple(notices))


def _body(source: Source, fields_of: Splitter) -> tuple[int, int]:
    """The first line of the samples, and how many values a line holds."""
    numeric = {}
    for index, line in enumerate(source.lines[: 2 * MAX_HEADER]):
        if (fields := fields_of(line)) and all(map(is_number, fields)):
            numeric[index] = len(fields)
    if not numeric or min(numeric) >= MAX_HEADER:
        raise source.error(
            None,
            "found no samples. Wanted: K-NET, KiK-net, JMA CSV, PEER AT2, or lines of numbers.",
            "データが見つかりません。K-NET、KiK-net、気象庁 CSV、PEER AT2、または数値の並んだテキストが必要です。",
        )
    width = Counter(numeric.values()).most_common(1)[0][0]
    start = min(index for index, found in numeric.items() if found == width)
    if sum(index < start for index in numeric) > 3:
        return min(numeric), width
    # A damaged first row must be reported, not passed over as a header.
    first, damaged = start, False
    while first and (fields := fields_of(source.lines[first - 1])) and len(fields) <= width:
        if not any(is_number(field) or _NO_VALUE.fullmatch(field) for field in fields):
            damaged |= width > 1 and len(fields) == width  # column headings: all below them are samples
            break
        titled = fields[0][:1].isalpha() and not _NO_VALUE.fullmatch(fields[0])  # such as "Kobe 1995"
        first, damaged = first - 1, damaged or not (titled or all(map(is_number, fields)))
    return (first if damaged else start), width


def _headings(source: Source, start: int, fields_of: Splitter, width: int) -> list[tuple[str, str]]:
    """(name, unit) of each column, from the line above the samples; or from two lines, the lower holding units."""
    above = [line.strip()[:4000] for line in source.lines[:start] if line.strip(' \t,;"')][-2:]
    lines = [fields_of(re.sub(r" +(?=[\[(][^\])]*[\])])", "", line.lstrip("".join(COMMENT)))) for line in above]
    if lines and len(lines[-1]) != width:
        lines[-1] = fields_of(above[-1].lstrip("".join(COMMENT)))  # units alone: (s) (gal)
    if not lines or len(lines[-1]) != width or any(map(is_number, lines[-1])):
        return []
    found = [_heading(cell) for cell in lines[-1]]
    units = [cell.strip("[]() ") for cell in lines[-1]]
    if width > 1 and all(unit.lower() in _SECONDS or acceleration_unit(unit) for unit in units):
        names = (
            [_heading(cell) for cell in lines[0]] if len(lines) == 2 and len(lines[0]) == width else [("", "")] * width
        )
        return [(name, unit or stated) for (name, stated), unit in zip(names, units, strict=True)]
    return found


def _heading(cell: str) -> tuple[str, str]:
    match = _BRACKETED.fullmatch(cell[:80])
    return (match[1], match[2].strip()) if match else (cell[:80], "")


def _is_time(table: Rows) -> bool:
    """Whether the first column rises as a clock does. Its faults are then reported, not read as samples."""
    starts = np.cumsum([0, *table.widths[:-1]])
    steps = np.diff(table.values[starts])
    return steps.size > 1 and bool(np.mean(steps >= 0) > 0.9 and np.mean(steps > 0) > 0.4)


def _is_wrapped(table: Rows, width: int, layout: str | None, named: bool) -> bool:
    if layout is not None:
        return layout == "wrapped"
    grid = table.values[: table.values.size // width * width].reshape(-1, width)
    smoother_across = len(grid) < 2 or np.abs(np.diff(grid, axis=1)).mean() < np.abs(np.diff(grid, axis=0)).mean()
    if named and (width < 4 or not smoother_across):
        return False
    if not named and width >= 4 and table.widths[-1] < width and smoother_across:
        return True
    raise table.source.error(
        table.lines[0],
        f"{width} values a line and no time column: give layout=wrapped if they are one series read across, or "
        "layout=columns and a component if each column is a series.",
        f"1 行に値が {width} 個あり、時刻の列がありません。横に読む 1 つの波形なら layout=wrapped を、"
        "列ごとの波形なら layout=columns と component を指定してください。",
    )


def _time_step(table: Rows, time: Array, unit: str) -> float | None:
    """The step of an even time column; None for a column that only counts the samples."""
    if unit.lower() not in _SECONDS:
        raise table.source.error(
            table.lines[0] - 1,
            f"time in {unit!r}; wanted s or ms.",
            f"時刻の単位 {unit!r} は使えません (s または ms)。",
        )
    if time.size < 2:
        return None
    steps = np.diff(time)
    usual, dt = float(np.median(steps)), float(time[-1] - time[0]) / steps.size
    # Printed times are rounded, so a step may be off by a little, but never by a sample.
    uneven = np.abs(steps - usual) > 0.3 * usual
    if not uneven.any():
        uneven = np.abs(time[1:] - time[0] - dt * np.arange(1, time.size)) > 0.3 * dt
    if uneven.any() or dt <= 0:
        at = int(uneven.argmax())
        raise table.source.error(
            table.lines[at + 1],
            f"time goes from {time[at]:g} to {time[at + 1]:g}; an even step (here {usual:g}) is wanted.",
            f"時刻が {time[at]:g} から {time[at + 1]:g} になっています。等間隔 (ここでは {usual:g}) が必要です。",
        )
    return None if dt == 1 and not unit else float(f"{dt * _SECONDS[unit.lower()]:.9g}")


def _components(
    source: Source, start: int, headings: list[tuple[str, str]], columns: list[Array]
) -> tuple[dict[str, Array], float | None]:
    """The columns of acceleration by name. Where every one states its unit, all come back in that of the first."""
    kept = [(h, c) for h, c in zip(headings, columns, strict=True) if not _NOT_ACCELERATION.fullmatch(h[1])]
    if not kept:
        raise source.error(
            start - 1,
            f"the heading's unit is {headings[0][1]!r}; acceleration is wanted.",
            f"見出しの単位が {headings[0][1]!r} です。加速度が必要です。",
        )
    names = [name for (name, _), _ in kept]
    if not all(names) or len(set(names)) < len(names):
        names = [str(number) for number in range(1, len(kept) + 1)]
    units = [acceleration_unit(unit) for (_, unit), _ in kept]
    first = units[0]
    if first is None or None in units:
        return {name: column for name, (_, column) in zip(names, kept, strict=True)}, None
    return {n: c * ((u or first) / first) for n, (_, c), u in zip(names, kept, units, strict=True)}, first
