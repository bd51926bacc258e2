"""The columns that count or time a table's rows, and the step that they give."""

import numpy as np
from numpy.typing import NDArray

from dynamics.motions.motion import Array
from taishin.records import limits
from taishin.records.table.cells import CLOCK
from taishin.records.table.headings import SECONDS, Role
from taishin.records.table.rows import Rows


def find_axes(table: Rows) -> list[int]:
    """Which of the columns of numbers are such, with those headed as time first."""
    roles = [table.body.heading(column).role for column in table.body.numbers[: limits.MAX_COLUMNS]]
    rising = [_rises(table.column(number)) for number in range(len(roles))]
    named = [number for number, role in enumerate(roles) if role is Role.TIME]
    # T may also be the transverse component. A faulty time column must still be reported as one.
    axes = [number for number in named if rising[number]]
    named = [n for n in named if rising[n] or not any(rising) or table.body.heading(table.body.numbers[n]).stem != "T"]
    axes = axes or named[:1]
    axes += [number for number, role in enumerate(roles) if role is Role.NUMBER and rising[number]]
    for number, role in enumerate(roles):
        if role in (Role.UNKNOWN, Role.PERIOD, Role.OTHER) and rising[number] and len(axes) < len(roles) - 1:
            leads = (
                role is not Role.OTHER
                and not named
                and len(axes) == number
                and all(_counts(table.column(axis)) for axis in axes)
            )
            if leads or (is_even(table.column(number)) and not (role is Role.OTHER and axes)):
                axes.append(number)
    return axes


def time_step(table: Rows, axes: list[int]) -> float | None:
    """None where the rows are only counted, or their clock is too coarse. Every row must be whole."""
    steps = {}
    for number in axes:
        heading = table.body.heading(table.body.numbers[number])
        unit = heading.unit.lower() if heading.role is Role.TIME else ""
        if unit and unit not in SECONDS:
            raise table.source.error(
                table.body.start - 1,
                f"time in {heading.unit!r}; wanted s or ms.",
                f"時刻の単位 {heading.unit!r} は使えません (s または ms)。",
            )
        step = _even_step(table, table.column(number), heading.role is Role.NUMBER)
        if step and heading.role is not Role.NUMBER and (unit or step != 1):
            steps[number] = heading.role, step * SECONDS.get(unit, 1.0)
    found = [step for role, step in steps.values() if role is Role.TIME] or [step for _, step in steps.values()]
    if found and max(found) > 1.001 * min(found):
        raise table.error(
            0,
            f"the time columns have different steps, {min(found):g} and {max(found):g} s. Keep one record to a table.",
            f"時刻の列の刻みが {min(found):g} s と {max(found):g} s で異なります。表には 1 つの記録を入れてください。",
        )
    dt = found[0] if found else None if table.body.clock is None else _clock_step(table, table.body.clock)
    return None if dt is None else float(f"{dt:.9g}")


def is_even(column: Array) -> bool:
    return column.size >= limits.MIN_SAMPLES and column[-1] > column[0] and not _uneven(column).any()


def _rises(column: Array) -> bool:
    """As a clock does. Its faults are then reported, not read as samples."""
    steps = np.diff(column)
    return steps.size > 1 and bool(np.mean(steps >= 0) > 0.9 and np.mean(steps > 0) > 0.4)


def _counts(column: Array) -> bool:
    return bool(np.median(np.diff(column)) == 1)


def _uneven(time: Array) -> NDArray[np.bool_]:
    """Printed times are rounded, so a step may be off by a little, but never by a sample."""
    steps = np.diff(time)
    usual, mean = np.median(steps), steps.mean()
    uneven = np.abs(steps - usual) > 0.3 * usual
    return uneven if uneven.any() else np.abs(time[1:] - time[0] - mean * np.arange(1, time.size)) > 0.3 * mean


def _even_step(table: Rows, time: Array, numbering: bool = False, clock: int | None = None) -> float | None:
    if time.size < 2:
        return None
    uneven, dt = _uneven(time), float(time[-1] - time[0]) / (time.size - 1)
    if not uneven.any() and dt > 0:
        return dt
    at, usual = int(uneven.argmax()), float(np.median(np.diff(time)))
    before, after = (f"{time[row]:.10g}" if clock is None else table.cells(row)[clock] for row in (at, at + 1))
    en, ja = ("the number", "番号") if numbering else ("time", "時刻")
    raise table.error(
        at + 1,
        f"{en} goes from {before} to {after}; an even step (here {usual:g}) is wanted.",
        f"{ja}が {before} から {after} になっています。等間隔 (ここでは {usual:g}) が必要です。",
    )


def _clock_step(table: Rows, column: int) -> float | None:
    time = np.empty(len(table.lines))
    period = 3600.0
    for row in range(time.size):
        cell = "".join(table.cells(row)[column : column + 1])
        if (match := CLOCK.fullmatch(cell)) is None:
            found = cell[:30]
            raise table.error(row, f"found {found!r} where a time is wanted.", f"{found!r} は時刻ではありません。")
        if match["hour"]:
            period = 12 * 3600.0
        elif match["second"].isdigit():
            return None  # 10:30 may be hours and minutes
        time[row] = (
            int(match["hour"] or 0) * 3600 + int(match["minute"]) * 60 + float(match["second"].replace(",", "."))
        )
    time = np.unwrap(time, period=period)  # past midnight, or the hour
    ticks = np.flatnonzero(np.diff(time)) + 1
    if 2 * ticks.size > time.size:
        return _even_step(table, time, clock=column)
    if ticks.size < 2:
        return None
    # A clock that is coarser than the step gives it only if each tick lasts the same number of rows.
    steps, runs = np.diff(time[ticks]), np.diff(ticks)
    tick = float(np.median(steps))
    for at in np.flatnonzero((np.abs(steps - tick) > 0.3 * tick) | (np.abs(runs - np.median(runs)) > 1))[:1]:
        raise table.error(
            int(ticks[at + 1]),
            "the clock does not advance evenly here: rows are missing or repeated.",
            "時刻の進み方が一定ではありません。行の欠落か重複があります。",
        )
    return tick / int(runs[0]) if runs.size > 1 and runs.min() == runs.max() else None
