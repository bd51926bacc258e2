"""A count of samples and a time step in the lines that lead a table."""

import re
from dataclasses import dataclass

import numpy as np

from diagnosis.messages.text import Text
from taishin.records import limits
from taishin.records.source import NUMBER, is_number, to_float
from taishin.records.table.cells import is_comment
from taishin.records.table.headings import SECONDS, is_heading
from taishin.records.table.rows import LEADING_ROWS, Rows

_IS = r"(?:[\[(]\s*(?P<before>\w+)\s*[\])]|[\s:=,;\"])*"
_STEP = re.compile(
    r"(?<![a-z])(?:dt|δt|delta[ _]?t|time[ _]?(?:step|interval|increment)|時間刻み|時間間隔|刻み時間|サンプリング間隔)"
    rf"{_IS}(?P<value>{NUMBER})\s*[\[(]?(?P<after>[^\W\d]*)[\])]?"
)
_COUNT = re.compile(rf"(?:npts|n|ndata|samples|points|データ個?数|データ点数|サンプル数){_IS}(?P<value>[0-9]{{1,9}})")
_PADDING = ' \t,;"#%!/'
#: The samples that a leading number is held against.
_NEAR = 20


@dataclass(frozen=True)
class Leading:
    """``step`` is the time step that the line ``step_line`` states."""

    table: Rows
    step: float | None
    step_line: int
    notices: tuple[Text, ...]


def take_leading(table: Rows, dt: float | None) -> Leading:
    """The table without rows that are no samples, and what its header says. ``dt`` is the step that was given."""
    table = table.after(_counted_rows(table) or _step_rows(table, dt))
    start, counts = int(table.lines[0]), {len(table.lines), table.values.size}
    bare: list[tuple[int, float]] = []
    steps: list[tuple[int, float]] = []
    notices = []
    for index, line in enumerate(table.source.lines[:start]):
        cells = [cell for cell in table.dialect.cells(line[:200]) if cell]
        if cells and is_number(cells[0]):
            bare += [(index, to_float(word)) for cell in cells for word in cell.split() if is_number(word)]
        text = line[:200].lower().strip(_PADDING)
        if (match := _COUNT.fullmatch(text)) and int(match["value"]) not in counts:
            notices.append(_other_count(index, int(match["value"]), table))
        if (match := _STEP.search(text)) and (step := _seconds(match)):
            if match[0] == text:
                steps.append((index, step))
            elif dt is not None and abs(dt - step) > 1e-3 * step:
                en = f"line {index + 1} mentions a time step of {step:g} s, but {dt:g} s is used."
                ja = f"{index + 1} 行目に時間刻み {step:g} s とありますが、{dt:g} s を使います。"
                notices.append(Text(en, ja))
    # A bare number is the step only beside the count, which shows what these lines are for.
    small = [(index, value) for index, value in bare if limits.MIN_DT <= value <= limits.MAX_DT]
    large = [(index, int(value)) for index, value in bare if value >= limits.MIN_SAMPLES and value.is_integer()]
    if len(small) == 1 and any(value in counts for _, value in large):
        steps += small
    elif len(bare) == 2 and len(small) == len(large) == 1:
        notices.append(_other_count(*large[0], table))
    if bare or (start and _may_be_a_sample(table, start - 1)):
        en = f"lines 1 to {start} were taken as a header, although some hold numbers."
        notices.insert(0, Text(en, f"1〜{start} 行目は数値を含みますが、ヘッダーとして読み飛ばしました。"))
    line_index, stated = steps[0] if len({step for _, step in steps}) == 1 else (0, None)
    return Leading(table, stated, line_index, tuple(notices))


def check_first_values(table: Rows) -> None:
    """Refuse a first number that towers over its neighbours: a count that does not fit, a year or a peak."""
    rows = 1 if table.width > 1 else LEADING_ROWS - 1
    rest = table.after(rows).values
    if rest.size < _NEAR or not rest.any():
        return
    least = max(10 * np.abs(rest[:_NEAR]).max(), 0.1 * max(rest.max(), -rest.min()), limits.MIN_SAMPLES)
    for at in np.flatnonzero(table.values[: -rest.size] > least)[:1]:
        value = table.values[at]
        raise table.error(
            int(at) if rows > 1 else 0,
            f"{value:g} is far above the samples next to it. If it is the number of samples, the file does not hold "
            "that many; if it is no sample, delete the line or put # before it.",
            f"{value:g} は続くデータより極端に大きい値です。データ数であれば実際の個数と合いません。"
            "データでなければ、この行を削除するか先頭に # を付けてください。",
        )


def _counted_rows(table: Rows) -> int:
    """How many first rows are a header, as shown by one that holds the number of samples after them."""
    for count in range(1, min(LEADING_ROWS, len(table.lines) - limits.MIN_SAMPLES) + 1):
        rest = table.after(count)
        for row in range(count):
            for column, cell in enumerate(table.cells(row)):
                if is_number(cell) and to_float(cell) in (len(rest.lines), rest.values.size):
                    value, below = to_float(cell), _below(rest, column)
                    whole_among_decimals = "." not in cell and all("." in each for each in below)
                    towers = value > 3 * np.abs(rest.values[:_NEAR]).max() or value > np.abs(rest.values).max()
                    if whole_among_decimals or towers:
                        return count
    return 0


def _step_rows(table: Rows, dt: float | None) -> int:
    """1 if the first row is the given time step, written unlike the samples."""
    if table.width > 1 or table.values[0] != dt or len(table.lines) <= _NEAR:
        return 0
    column = table.body.numbers[0]
    first, *below = (len(cell.partition(".")[2]) for cell in _below(table, column))
    return int(len(set(below)) == 1 and first != below[0])


def _below(table: Rows, column: int) -> list[str]:
    return [
        "".join(table.cells(row)[column : column + 1])
        for row in range(min(_NEAR, len(table.lines), 2**16 // table.width + 1))
    ]


def _may_be_a_sample(table: Rows, index: int) -> bool:
    """Such as "ca. 0.5" in place of the first one."""
    line = table.source.lines[index][:200]
    titled = is_comment(line) or is_heading(line, table.dialect, table.width) or _STEP.search(line.lower())
    return not titled and re.search(r"[0-9]\.[0-9]", line) is not None


def _seconds(match: re.Match[str]) -> float | None:
    factor = SECONDS.get(match["before"] or match["after"] or "s")
    step = to_float(match["value"]) * factor if factor else 0.0
    return step if limits.MIN_DT <= step <= limits.MAX_DT else None


def _other_count(index: int, stated: int, table: Rows) -> Text:
    found = table.values.size if table.widths[-1] < table.width else len(table.lines)
    return Text(
        f"line {index + 1} seems to announce {stated} samples, but there are {found}. The file may be cut off.",
        f"{index + 1} 行目のデータ数は {stated} ですが、実際は {found} です。ファイルが切れている可能性があります。",
    )
