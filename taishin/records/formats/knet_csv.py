"""NIED's CSV of K-NET and KiK-net: a header of lines that start with #, then clock, time and every channel in gal."""

import re

import numpy as np

from diagnosis.messages.text import Text
from dynamics.motions.motion import GAL
from taishin.records.formats.knet import CHANNELS, check_count, component_name
from taishin.records.source import Contents, Source
from taishin.records.table.body import Body
from taishin.records.table.dialect import Dialect, dialect
from taishin.records.table.rows import rows
from taishin.records.table.time_axis import time_step

HEADER_LINES = 40
_TIME, _EXAMPLE = "RELATIVETIME(S)", "#Time,RelativeTime(s),N-S(gal),E-W(gal),U-D(gal)"
Header = list[tuple[int, list[str]]]


def recognises(source: Source) -> bool:
    labels = ("#K-NETCSV", "#KIK-NETCSV", "#SAMPLINGFREQUENCY(HZ)")
    return any(_key(line[:80]).startswith(labels) for line in source.lines[:HEADER_LINES])


def read(source: Source) -> Contents:
    marks = dialect(source)
    head = _header(source, marks)
    rate, duration = (_positive(source, head, label) for label in ("SamplingFrequency(Hz)", "DurationTime(s)"))
    start, titles = head[-1][0], [_key(title) for title in head[-1][1]]
    offset_line, offsets = _under(source, head, "Offset", 2)
    offset_titles = map(_key, _under(source, head, "Offset", 1)[1])
    offset = dict(zip(offset_titles, source.numbers(offset_line, offsets), strict=False))
    channels = {i: title.removesuffix("(GAL)") for i, title in enumerate(titles) if title.endswith("(GAL)")}
    other_unit = any(title.endswith(")") and not title.endswith(("(GAL)", _TIME)) for title in titles)
    if other_unit or not channels or len(set(channels.values())) < len(channels):
        raise source.error(start, f"wanted headings such as '{_EXAMPLE}'.", f"'{_EXAMPLE}' の形の見出しが必要です。")
    if missing := next((name for i, name in channels.items() if titles[i] not in offset), None):
        raise source.error(offset_line, f"there is no offset for {missing}.", f"{missing} のオフセットがありません。")

    numbers = tuple(sorted([titles.index(_TIME), *channels]))
    table = rows(source, marks, Body(start + 1, numbers, titles.index("TIME") if "TIME" in titles else None))
    columns = dict(zip(numbers, table.columns(len(numbers)).T, strict=True))
    step = time_step(table, [numbers.index(titles.index(_TIME))])
    if step is not None and abs(step * rate - 1) > 1e-3:
        raise table.error(
            0,
            f"the time step is {step:g} s, but the header gives {rate:g} Hz.",
            f"時間刻みが {step:g} s ですが、ヘッダーの周波数は {rate:g} Hz です。",
        )
    check_count(source, len(table.lines), rate, duration)
    components = {component_name(name): columns[i] - offset[titles[i]] for i, name in channels.items()}
    notices = [
        Text(
            f"{name} has a mean of {values.mean():.3g} gal after the header's offset is removed. Check the offset.",
            f"{name} はヘッダーのオフセットを引いた後も平均が {values.mean():.3g} gal です。値を確認してください。",
        )
        for name, values in components.items()
        if abs(values.mean()) > 0.01 * np.abs(values).max() + 0.1
    ]
    title = " ".join(_under(source, head, label, 1)[1][0] for label in ("Code", "OriginTime"))[:80]
    network = "KiK-net" if CHANNELS.keys() & channels.values() else "K-NET"
    return Contents(f"{network} CSV", title, components, GAL, 1 / rate, (*table.notices, *notices))


def _header(source: Source, marks: Dialect) -> Header:
    """The filled lines down to the headings, as cells without their #."""
    head: Header = []
    for index, line in enumerate(source.lines[:HEADER_LINES]):
        cells = marks.cells(line[:2000].replace("#", ""))
        if _TIME in map(_key, cells):
            return [*head, (index, cells)]
        if filled := [part.strip() for cell in cells for part in cell.split(",") if part.strip()]:
            head.append((index, filled))
    raise source.error(
        None,
        f"the K-NET header has no line such as '{_EXAMPLE}'.",
        f"K-NET のヘッダーに '{_EXAMPLE}' の行がありません。",
    )


def _key(label: str) -> str:
    return re.sub(r'[\s"]', "", label).upper()


def _under(source: Source, head: Header, label: str, lines: int) -> tuple[int, list[str]]:
    """The header's line that lies so many under the one that starts with ``label``."""
    for (_, cells), found in zip(head, head[lines:], strict=False):
        if _key(cells[0]) == _key(label):
            return found
    raise source.error(
        None, f"the K-NET header has no '#{label}' line.", f"K-NET のヘッダーに #{label} の行がありません。"
    )


def _positive(source: Source, head: Header, label: str) -> float:
    index, cells = _under(source, head, label, 1)
    return source.positive(index, label, cells[:1])[0]
