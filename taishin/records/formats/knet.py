"""NIED's K-NET and KiK-net ASCII: a header that ends in `Memo.`, then counts."""

import re

import numpy as np

from dynamics.motions.motion import GAL
from taishin.records.source import NUMBER, Contents, Source

HEADER_LINES = 30
# KiK-net numbers its channels: 1 to 3 in the borehole, 4 to 6 at the surface.
CHANNELS = {"1": "NS1", "2": "EW1", "3": "UD1", "4": "NS2", "5": "EW2", "6": "UD2"}


def recognises(source: Source) -> bool:
    head = [line.lstrip() for line in source.lines[:HEADER_LINES]]
    return any(line.startswith(("Origin Time", "Scale Factor", "Sampling Freq(Hz)")) for line in head)


def read(source: Source) -> Contents:
    start = _field(source, "Memo.", "(.*)")[0] + 1
    rate = _positive(source, "Sampling Freq(Hz)", rf"({NUMBER}) ?(?:Hz)?")[0]
    duration = _positive(source, "Duration Time(s)", f"({NUMBER})")[0]
    gal, counts = _positive(source, "Scale Factor", rf"({NUMBER}) ?\(gal\) ?/ ?({NUMBER})")
    peak_line, (peak,) = _field(source, "Max. Acc. (gal)", f"({NUMBER})")
    direction = _field(source, "Dir.", r"(\S{1,8})")[1][0]
    station = _field(source, "Station Code", "(.*)")[1][0]
    origin = _field(source, "Origin Time", "(.*)")[1][0]

    values = source.series(start)
    check_count(source, values.size, rate, duration)
    if not source.terminated and len(source.lines[-1]) % 9 != 8 and len(source.lines[-2].rstrip()) == 71:
        raise source.cut_off("the last count is incomplete", "最後の数値が不完全です")

    values = (values - values.mean()) * gal / counts
    found, stated = float(np.abs(values).max()), source.numbers(peak_line, [peak])[0]
    if abs(found - stated) > 0.01 * stated + 0.002:
        raise source.error(
            peak_line,
            f"the header gives a peak of {peak} gal, but the counts give {found:.3f} gal. The file is damaged.",
            f"ヘッダーの最大加速度は {peak} gal ですが、データからは {found:.3f} gal です。ファイルが壊れています。",
        )
    name = component_name(direction)
    return Contents(
        "KiK-net" if direction in CHANNELS else "K-NET", f"{station} {origin}", {name: values}, GAL, 1 / rate
    )


def component_name(direction: str) -> str:
    return CHANNELS.get(direction, direction.replace("-", ""))


def check_count(source: Source, found: int, rate: float, duration: float) -> None:
    wanted = max(round(rate * duration), 1)
    if found < wanted:
        raise source.cut_off(f"{found} of {wanted} samples", f"{wanted} 個のうち {found} 個しかありません")
    if found > wanted:
        raise source.error(
            len(source.lines) - 1,
            f"found {found} samples, but the header's duration and rate make {wanted}.",
            f"データが {found} 個ありますが、ヘッダーの継続時間と周波数からは {wanted} 個です。",
        )


def _field(source: Source, label: str, pattern: str) -> tuple[int, tuple[str, ...]]:
    # NIED's own description has "Max Acc." where its files have "Max. Acc.".
    start = r"\s*" + r"\s+".join(re.escape(word).replace(r"Max\.", r"Max\.?") for word in label.split())
    for index, line in enumerate(source.lines[:HEADER_LINES]):
        if labelled := re.match(start, line):
            value = line[labelled.end() :].strip()[:80]
            if match := re.fullmatch(pattern, value):
                return index, match.groups()
            raise source.error(index, f"cannot read {value!r} as '{label}'.", f"{label} の値 {value!r} を読めません。")
    raise source.error(
        None, f"the K-NET header has no '{label}' line.", f"K-NET のヘッダーに {label} の行がありません。"
    )


def _positive(source: Source, label: str, pattern: str) -> list[float]:
    index, fields = _field(source, label, pattern)
    return source.positive(index, label, fields)
