"""The numbers of a table, row by row."""

import re
from array import array
from collections import deque
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from diagnosis.messages.text import InputError, Text
from dynamics.motions.motion import Array
from taishin.records import limits
from taishin.records.source import Source
from taishin.records.table.body import Body
from taishin.records.table.cells import Look, is_comment, look
from taishin.records.table.dialect import Dialect
from taishin.records.table.headings import Role

_SUMMARY = re.compile(
    r"(total|sum|mean|average|max|min)(imum)?\b.{0,8}|(合|総|小)?計|(平均|最大|最小)値?", re.IGNORECASE
)
#: Lines of a count and a time step may lead the samples.
LEADING_ROWS = 4


@dataclass(frozen=True)
class Rows:
    """The values of a table in reading order, with the line and the length of each row."""

    source: Source
    dialect: Dialect
    body: Body
    values: Array
    lines: NDArray[np.intc]
    widths: NDArray[np.intc]
    notices: tuple[Text, ...]

    @property
    def width(self) -> int:
        return len(self.body.numbers)

    def error(self, row: int, en: str, ja: str) -> InputError:
        return self.source.error(int(self.lines[row]), en, ja)

    def cells(self, row: int) -> list[str]:
        return self.dialect.cells(self.source.lines[int(self.lines[row])])

    def after(self, count: int) -> "Rows":
        """Without its first rows."""
        values = self.values[int(self.widths[:count].sum()) :]
        return replace(self, values=values, lines=self.lines[count:], widths=self.widths[count:])

    def column(self, number: int) -> Array:
        """From the rows that reach it."""
        return self.values[(np.cumsum(self.widths) - self.widths + number)[self.widths > number]]

    def columns(self, width: int) -> Array:
        """The table, of which every row must be whole."""
        for row in np.flatnonzero(self.widths != width)[:1]:
            found = self.widths[row]
            if found < width and row == len(self.lines) - 1:
                raise self.source.cut_off(
                    f"the last line has {found} of {width} values", f"最終行の値が {width} 個のうち {found} 個です"
                )
            raise _wrong_width(self.source, int(self.lines[row]), found, width)
        return self.values.reshape(-1, width)

    def gaps(self) -> tuple[Text, ...]:
        """In a single column, an empty cell leaves an empty line, and nothing shows that a sample is lost."""
        steps = np.diff(self.lines)
        after = self.lines[:-1][steps > steps.min()] if steps.size and self.width == 1 else ()
        line = next((index + 2 for index in after if not is_comment(self.source.lines[index + 1])), None)
        en = f"line {line} is empty and was passed over. Check that no sample is missing there."
        return (
            (Text(en, f"{line} 行目の空行を読み飛ばしました。データの欠落でないか確認してください。"),) if line else ()
        )

    def check_no_summary(self) -> None:
        """Without a time column, only its label tells a row of totals from a sample."""
        for row in range(max(len(self.lines) - 5, 0), len(self.lines)):
            if label := next(filter(_SUMMARY.fullmatch, self.cells(row)), None):
                raise self.error(
                    row,
                    f"this row is labelled {label!r}, so it may be no sample. Delete the row or the label.",
                    f"「{label}」の行はデータではない可能性があります。行かその語を削除してください。",
                )


def rows(source: Source, dialect: Dialect, body: Body, one_series: bool = False) -> Rows:
    """Blank lines, comments and columns of text are passed over; any other text is an error."""
    values, lines, widths = array("d"), array("i"), array("i")
    last: deque[str] = deque(maxlen=40)
    asides = _Asides(source, body)
    one_series |= len(body.numbers) > limits.MAX_COLUMNS
    for index in range(body.start, len(source.lines)):
        line = source.lines[index]
        if is_comment(line) or not (cells := dialect.cells(line)):
            continue
        count = len(cells)
        own = [cells[i] for i in body.numbers if i < count]
        values.extend(source.numbers(index, own or cells[-1:]))
        if count > len(own):
            asides.check(index, cells)
        lines.append(index)
        widths.append(len(own) or 1)
        last.append(own[-1] if own and body.numbers[len(own) - 1] == count - 1 else "")
        if (len(values) if one_series else len(lines)) > limits.MAX_SAMPLES + LEADING_ROWS:
            raise source.too_long(index)
    if not lines:
        raise source.cut_off("no samples follow the header", "ヘッダーの後にデータがありません")
    if final := last.pop():
        source.check_last_number([field for field in last if field], final)
    return Rows(source, dialect, body, np.asarray(values), np.asarray(lines), np.asarray(widths), asides.notices)


def _wrong_width(source: Source, index: int, found: int, width: int) -> InputError:
    return source.error(
        index, f"found {found} values where {width} are wanted.", f"値が {found} 個あります ({width} 個必要)。"
    )


class _Asides:
    """Watches the cells outside the columns of numbers."""

    def __init__(self, source: Source, body: Body) -> None:
        self.source, self.body = source, body
        self.read = {*body.numbers, body.clock}
        self.remarks = {i for i, heading in enumerate(body.headings) if heading.role is Role.REMARKS}
        self.next = max(body.numbers, default=-1) + 1
        #: Of each column that is passed over, the first line and cell that the reader should know of.
        self.seen: dict[int, tuple[int, str]] = {}

    def check(self, index: int, cells: list[str]) -> None:
        for column, cell in enumerate(cells):
            if not cell or column in self.read:
                continue
            numeric = look(cell) in (Look.NUMBER, Look.SPOILT)
            if numeric and column == self.next and column not in self.remarks:
                found = sum(i in self.body.numbers or i >= column for i, each in enumerate(cells) if each)
                raise _wrong_width(self.source, index, found, len(self.body.numbers))
            if (look(cell) is Look.NUMBER or column not in self.remarks) and len(self.seen) < limits.MAX_COLUMNS:
                self.seen.setdefault(column, (index, cell[:30]))

    @property
    def notices(self) -> tuple[Text, ...]:
        if not self.seen:
            return ()
        columns = ", ".join(str(column + 1) for column in sorted(self.seen))
        index, cell = next(iter(self.seen.values()))
        return (
            Text(
                f"column {columns} was taken for remarks and not read, such as {cell!r} in line {index + 1}.",
                f"{columns} 列目は備考とみなし、読み込んでいません ({index + 1} 行目の {cell!r} など)。",
            ),
        )
