"""Plain text: columns with or without time, or one series wrapped several to a line.

A time column, a column heading such as `acc [gal]` and a line that holds only the time step count as statements.
Remarks in a header do not: one real file mentions both cm/s/s and g there.
"""

from dataclasses import replace

import numpy as np

from diagnosis.messages.text import Text
from dynamics.motions.motion import Array
from taishin.motion_settings import acceleration_unit
from taishin.records import limits
from taishin.records.source import Contents, Given, Source
from taishin.records.table.body import find_body
from taishin.records.table.dialect import dialect
from taishin.records.table.headings import Heading, Role
from taishin.records.table.leading import Leading, check_first_values, take_leading
from taishin.records.table.rows import Rows, rows
from taishin.records.table.time_axis import find_axes, is_even, time_step

FORMAT = "text"


def read(source: Source, given: Given) -> Contents:
    marks, wrapped = dialect(source), given.layout == "wrapped"
    leading = take_leading(rows(source, marks, find_body(source, marks), wrapped), given.dt)
    table = leading.table
    axes = [] if wrapped or table.width == 1 else find_axes(table)
    timed = bool(axes) or table.body.clock is not None
    if not timed:
        check_first_values(table)
        table.check_no_summary()
    if table.width > 1 and not timed and _is_wrapped(table, given):
        for row in np.flatnonzero(table.widths[:-1] != table.width)[:1]:
            en, ja = f"this line should hold {table.width} values.", f"この行には値が {table.width} 個必要です。"
            raise table.error(int(row), en, ja)
        contents = Contents(FORMAT, "", {"1": table.values}, None, None)
    else:
        columns = table.columns(table.width).T
        if table.width > limits.MAX_COLUMNS:
            most = limits.MAX_COLUMNS
            raise table.error(0, f"a table may have {most} columns at most.", f"列は {most} 列までです。")
        contents = replace(_components(table, columns, axes, given), dt=time_step(table, axes))
    gaps = () if timed else table.gaps()
    contents = replace(contents, notices=(*leading.notices, *table.notices, *gaps, *contents.notices))
    return _with_stated_step(contents, leading, given) if contents.dt is None else contents


def _with_stated_step(contents: Contents, leading: Leading, given: Given) -> Contents:
    if leading.step is None or given.dt is not None:
        return replace(contents, dt=leading.step)
    line, step = leading.step_line + 1, f"{leading.step:g}"
    taken = Text(f"the time step of {step} s is taken from line {line}.", f"時間刻み {step} s は {line} 行目の値です。")
    return replace(contents, dt=leading.step, notices=(*contents.notices, taken))


def _is_wrapped(table: Rows, given: Given) -> bool:
    if given.layout is not None:
        return given.layout == "wrapped"
    width, body = table.width, table.body
    if all(body.heading(column).role is not Role.UNKNOWN for column in body.numbers):
        return False
    named = bool(body.headings) or given.component
    grid = table.values[: min(table.values.size, limits.MAX_SAMPLES) // width * width].reshape(-1, width)
    smoother_across = len(grid) < 2 or np.abs(np.diff(grid, axis=1)).mean() < np.abs(np.diff(grid, axis=0)).mean()
    if named and (width < 4 or not smoother_across):
        return False
    if not named and width >= 4 and table.widths[-1] < width and smoother_across:
        return True
    raise table.error(
        0,
        f"{width} values a line and no time column: give layout=wrapped if they are one series read across, or "
        "layout=columns and a component if each column is a series.",
        f"1 行に値が {width} 個あり、時刻の列がありません。横に読む 1 つの波形なら layout=wrapped を、"
        "列ごとの波形なら layout=columns と component を指定してください。",
    )


def _components(table: Rows, columns: Array, axes: list[int], given: Given) -> Contents:
    """The columns of acceleration by name, in the first unit that any of them states."""
    headings = [table.body.heading(column) for column in table.body.numbers]
    kept = _accelerations(table, headings, axes)
    if table.notices and len(kept) == 1 and is_even(columns[kept[0]]):
        raise table.error(
            0,
            "the only column of numbers rises evenly, as time does; acceleration is wanted.",
            "数値の列は時刻のように等間隔で増える列だけです。加速度が必要です。",
        )
    units = {k: unit for k in kept if (unit := acceleration_unit(headings[k].unit))}
    # A column's number leaves out one time column, and those whose unit is that of something else.
    counted = [k for k, h in enumerate(headings) if k not in axes[:1] and not (h.role is Role.OTHER and h.unit)]
    numbers = {k: str(counted.index(k) + 1) for k in kept}
    choices = [{k: headings[k].name for k in kept}, {k: headings[k].stem for k in kept}, numbers]
    choices = [names for names in choices if all(names.values()) and len(set(names.values())) == len(kept)]
    names, notices = choices[0], []
    if units and given.unit is None and (unstated := ", ".join(names[k] for k in kept if k not in units)):
        kept = list(units)
        en = f"{unstated}: not read, since the heading states no unit. Give unit to read it."
        notices.append(Text(en, f"{unstated} は見出しに単位がないため読み込みません。読むには unit を指定します。"))
    unit = next(iter(units.values()), None)
    components = {
        names[k]: columns[k] * (units[k] / unit) if unit and units.get(k, unit) != unit else columns[k] for k in kept
    }
    aliases = {other[k]: names[k] for other in choices for k in kept}
    return Contents(FORMAT, "", components, unit, None, tuple(notices), aliases)


def _accelerations(table: Rows, headings: list[Heading], axes: list[int]) -> list[int]:
    if spectral := next((headings[k] for k in axes if headings[k].role is Role.PERIOD), None):
        raise table.source.error(
            table.body.start - 1,
            f"the heading {spectral.name!r} is that of a spectrum; a time history is wanted.",
            f"見出し {spectral.name!r} はスペクトルのものです。時刻歴が必要です。",
        )
    rest = [k for k in range(len(headings)) if k not in axes]
    # A name alone may be a title's word: it rules a column out only where no doubt remains.
    roles = {headings[k].role for k in rest}
    sure = Role.ACCELERATION in roles or roles == {Role.OTHER}
    kept = [
        k
        for k in rest
        if not (headings[k].role is Role.OTHER and (sure or headings[k].unit))
        and not (headings[k].role in (Role.TIME, Role.NUMBER) and (headings[k].unit or is_even(table.column(k))))
        and not (headings[k].role is Role.NUMBER and len(rest) > 1)
    ]
    if not kept:
        found = ", ".join(f"{h.stem} [{h.unit}]" if h.unit else h.name for h in headings)
        raise table.source.error(
            max(table.body.start - 1, 0),
            f"the columns of numbers are {found!r}; acceleration is wanted.",
            f"数値の列は {found!r} です。加速度が必要です。",
        )
    return kept
