"""The Japan Meteorological Agency's CSV: a header, then NS, EW and UD in columns."""

import re

from taishin.motion_settings import acceleration_unit
from taishin.records.source import NUMBER, Contents, Source
from taishin.records.table.body import Body
from taishin.records.table.dialect import dialect
from taishin.records.table.rows import rows

HEADER_LINES = 20


def recognises(source: Source) -> bool:
    head = _head(source)
    return any(line.startswith("SITE CODE") for line in head) or (
        any(line.startswith("SAMPLING RATE") for line in head) and any(line.startswith("INITIAL TIME") for line in head)
    )


def read(source: Source) -> Contents:
    rate_line, rate_text = _find(source, rf"SAMPLING RATE ?= ?({NUMBER}) ?HZ", "SAMPLING RATE= 100Hz")
    rate = source.numbers(rate_line, [rate_text])[0]
    if rate < 1:
        raise source.error(rate_line, "the sampling rate is below 1 Hz.", "サンプリング周波数が 1 Hz 未満です。")
    unit_line, unit_text = _find(source, r"UNIT ?= ?([^(,; ]+)", "UNIT = gal")
    unit = acceleration_unit(unit_text)
    if unit is None:
        raise source.error(
            unit_line, f"{unit_text!r} is no unit of acceleration.", f"{unit_text!r} は加速度の単位ではありません。"
        )
    names_line, names_text = _find(source, r"((?:(?:NS|EW|UD)[,; ]{0,3}){1,3})[,; ]*$", "NS,EW,UD")
    names = re.findall("NS|EW|UD", names_text)
    if len(set(names)) < len(names):
        raise source.error(names_line, "a component is named twice.", "同じ成分名が重複しています。")
    marks = dialect(source)
    margin = next(i for i, cell in enumerate(marks.cells(source.lines[names_line])) if cell)
    samples = rows(source, marks, Body(names_line + 1, tuple(range(margin, margin + len(names)))))
    table = samples.columns(len(names))
    # The header gives no length. JMA stores whole seconds, which is the only trace a cut between lines leaves.
    if len(table) % round(rate):
        seconds = len(table) / rate
        raise source.error(
            len(source.lines) - 1,
            f"the file is cut off: it ends at {seconds:g} s, and JMA records hold whole seconds. Fetch it again, "
            "and shorten it with `end`.",
            f"ファイルが途中で切れています: {seconds:g} 秒で終わっていますが、気象庁の記録は秒単位です。"
            "取得し直し、短くするには end を使ってください。",
        )
    site = next((line for line in _head(source) if line.startswith("SITE CODE")), "")
    title = re.split("[,;]", site.partition("=")[2])[0].strip()[:80]
    return Contents("JMA CSV", title, dict(zip(names, table.T, strict=True)), unit, 1 / rate, samples.notices)


def _head(source: Source) -> list[str]:
    return [" ".join(line[:200].upper().replace('"', "").lstrip(",;").split()) for line in source.lines[:HEADER_LINES]]


def _find(source: Source, pattern: str, example: str) -> tuple[int, str]:
    for index, line in enumerate(_head(source)):
        if match := re.match(pattern, line):
            return index, match[1]
    raise source.error(
        None,
        f"the JMA header has no line such as '{example}'.",
        f"気象庁形式のヘッダーに '{example}' の行がありません。",
    )
