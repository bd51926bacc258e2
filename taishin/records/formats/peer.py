"""PEER's AT2, with either `NPTS= 2000, DT= .02 SEC` or `4096 0.01 NPTS, DT`."""

import re

from taishin.motion_settings import acceleration_unit
from taishin.records.source import NUMBER, Contents, Source, split

HEADER_LINES = 12
_SIZES = (
    re.compile(rf"NPTS ?= ?([0-9]{{1,9}}) ?,? ?DT ?= ?({NUMBER}) ?(?:SEC|,|$)"),
    re.compile(rf"^([0-9]{{1,9}}) ({NUMBER}) NPTS ?, ?DT"),
)


def recognises(source: Source) -> bool:
    return any("NPTS" in line and "DT" in line for line in _head(source))


def read(source: Source) -> Contents:
    head = _head(source)
    index = next(i for i, line in enumerate(head) if "NPTS" in line and "DT" in line)
    match = _SIZES[0].search(head[index]) or _SIZES[1].search(head[index])
    if match is None:
        raise source.error(
            index,
            f"found {head[index][:60]!r}; wanted a line such as 'NPTS= 2000, DT= .02 SEC'.",
            f"{head[index][:60]!r} を読めません。'NPTS= 2000, DT= .02 SEC' の形が必要です。",
        )
    wanted, dt = int(match[1]), source.numbers(index, [match[2]])[0]
    unit = _unit(source, head[:index])
    values = source.series(index + 1)
    if values.size < wanted:
        raise source.cut_off(f"{values.size} of {wanted} samples", f"{wanted} 個のうち {values.size} 個しかありません")
    if values.size >= wanted + 8 or values[wanted:].any():  # some files fill their last line with zeros
        raise source.error(
            index,
            f"NPTS is {wanted}, but {values.size} samples follow.",
            f"NPTS は {wanted} ですが、データが {values.size} 個あります。",
        )
    if tail := [field for line in source.lines[index + 1 :][-12:] for field in split(line)]:
        source.check_last_number(tail[:-1], tail[-1])
    title = " ".join(source.lines[index - 2].split())[:80] if index >= 2 else ""
    name = title.rpartition(",")[2].split()[:1] if "," in title else []
    return Contents("PEER AT2", title, {name[0] if name else "1": values[:wanted]}, unit, dt)


def _head(source: Source) -> list[str]:
    return [" ".join(line[:200].upper().split()) for line in source.lines[:HEADER_LINES]]


def _unit(source: Source, head: list[str]) -> float | None:
    for index, line in enumerate(head):
        if kind := re.search(r"(VELOCITY|DISPLACEMENT) TIME", line):
            raise source.error(
                index,
                f"this is a {kind[1].lower()} history; the acceleration file (.AT2) is wanted.",
                "速度または変位の時刻歴です。加速度のファイル (.AT2) が必要です。",
            )
        if match := re.search(r"UNITS OF ([A-Z0-9/^*]+)", line):
            unit = acceleration_unit(match[1])
            if unit is None:
                raise source.error(
                    index, f"{match[1]!r} is no unit of acceleration.", f"{match[1]!r} は加速度の単位ではありません。"
                )
            return unit
    return None
