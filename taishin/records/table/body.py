"""Where a table's samples start, and which of its columns hold numbers."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from math import isclose

from taishin.records import limits
from taishin.records.source import Source, is_number, to_float
from taishin.records.table.cells import Look, is_comment, is_value, look
from taishin.records.table.dialect import Dialect
from taishin.records.table.headings import Heading, Role, headings, is_heading

_SAMPLED_CHARACTERS = 2**20
#: Some lines of a file as cells, by their index.
Sample = dict[int, list[str]]


@dataclass(frozen=True)
class Body:
    """``numbers`` and ``clock`` are indices of columns. The other columns hold text, or nothing."""

    start: int
    numbers: tuple[int, ...]
    clock: int | None = None
    headings: tuple[Heading, ...] = ()

    def heading(self, column: int) -> Heading:
        return self.headings[column] if column < len(self.headings) else Heading()


def find_body(source: Source, dialect: Dialect) -> Body:
    head = _sample(source, dialect, range(min(2 * limits.MAX_HEADER, len(source.lines))))
    places = {index: found for index, cells in head.items() if (found := _number_places(cells))}
    usual = Counter(places.values()).most_common(1)[0][0] if places else ()
    start = _Start(source, dialect, head, usual).find() if usual else None
    if start is None or start >= limits.MAX_HEADER:
        raise source.error(
            None,
            "found no samples. Wanted: K-NET, KiK-net, JMA CSV, PEER AT2, or lines of numbers.",
            "データが見つかりません。K-NET、KiK-net、気象庁 CSV、PEER AT2、または数値の並んだテキストが必要です。",
        )
    return body_at(source, dialect, start, usual[-1] + 1)


def body_at(source: Source, dialect: Dialect, start: int, width: int) -> Body:
    """The columns of the table that starts at that line, judged from rows all through it."""
    count = len(source.lines)
    indices = sorted({*range(start, min(start + 40, count)), *range(start, count, count // 100 + 1)})
    rows = list(_sample(source, dialect, indices).values())
    # Only the first columns can be anything but numbers: a longer line is one wrapped series.
    judged = min(max(map(len, rows), default=0), max(width, limits.MAX_COLUMNS), 4 * limits.MAX_COLUMNS)
    looks = [Counter(look(cells[i]) for cells in rows if i < len(cells) and cells[i]) for i in range(judged)]
    clocks = [i for i, seen in enumerate(looks) if 2 * seen[Look.CLOCK] > len(rows)]
    titles = headings(source.lines[:start], dialect, width)
    body = Body(start, (), clocks[0] if clocks else None, tuple(titles))
    numbers = [
        i
        for i, seen in enumerate(looks)
        if i not in clocks and _holds_numbers(seen, len(rows), body.heading(i), i < width)
    ]
    return Body(start, (*numbers, *range(judged, width)), body.clock, body.headings)


def _holds_numbers(seen: Counter[Look], rows: int, heading: Heading, inside: bool) -> bool:
    """A column meant to hold numbers counts, however spoilt or short: its faults must be reported."""
    meant = seen[Look.NUMBER] + seen[Look.SPOILT]
    if heading.role is Role.REMARKS or not seen:
        return False
    if heading.role is Role.ACCELERATION and (inside or 2 * seen.total() > rows):
        return True
    short = bool(heading.name) and seen[Look.NUMBER] >= limits.MIN_SAMPLES and 2 * meant > seen.total()
    return short or 2 * meant > rows


def _sample(source: Source, dialect: Dialect, indices: Iterable[int]) -> Sample:
    found: Sample = {}
    size = 0
    for index in indices:
        line = source.lines[index]
        if not is_comment(line) and (cells := dialect.cells(line)):
            found[index] = cells
        if (size := size + len(line)) > _SAMPLED_CHARACTERS:
            break
    return found


def _number_places(cells: list[str]) -> tuple[int, ...]:
    return tuple(i for i, cell in enumerate(cells) if is_number(cell))


class _Start:
    """Finds the first row of samples. A damaged or annotated first row must not be passed over as a header."""

    def __init__(self, source: Source, dialect: Dialect, head: Sample, usual: tuple[int, ...]) -> None:
        self.source, self.dialect, self.head, self.usual = source, dialect, head, usual
        self.width = usual[-1] + 1

    def find(self) -> int | None:
        fitting = {index: self._filled(cells) for index, cells in self.head.items() if self._fits(cells)}
        if not fitting:
            return None
        commonest = Counter(fitting.values()).most_common(1)[0][0]
        plain = [index for index, filled in fitting.items() if filled <= commonest]
        # A count or a time step may stand above the headings, and look like a row.
        below = [i for i in range(plain[0], plain[:4][-1]) if i not in fitting and self._is_heading(i)]
        start = next(index for index in plain if index > max(below, default=-1))
        numeric = [index for index, cells in self.head.items() if index < start and all(map(is_number, cells))]
        if len(numeric) > 3:
            return numeric[0]
        return self._under_headings(start) or self._with_damaged(self._with_remarks(start))

    def _fits(self, cells: list[str]) -> bool:
        """It has the usual numbers and no other beside them."""
        return _number_places(cells[: self.width + 1]) == self.usual

    def _filled(self, cells: list[str]) -> frozenset[int]:
        return frozenset(i for i, cell in enumerate(cells) if cell)

    def _is_heading(self, index: int) -> bool:
        return is_heading(self.source.lines[index], self.dialect, self.width)

    def _under_headings(self, start: int) -> int | None:
        """Everything below the headings is a sample."""
        first, widest = start, 0
        for index in reversed(range(start)):
            cells = self.head.get(index, [])
            if self._is_heading(index):
                # Over one column, a line that is wider than the headings, such as "1995 Kobe", is no sample.
                return first if len(self.usual) > 1 or widest <= len(cells) else None
            if cells:
                if not any(map(is_value, cells[: self.width])):
                    return None
                first, widest = index, max(widest, len(cells))
        return None

    def _with_remarks(self, start: int) -> int:
        """Rows with a remark, which a header such as "1995 Kobe" resembles, count if they lead up to the others."""
        order = list(self.head)
        at = order.index(start)
        while 0 < at < len(order) - 1 and all(self._fits(self.head[index]) for index in order[at - 1 : at + 2]):
            rows = [self.head[index] for index in order[at - 1 : at + 2]]
            a, b, c = (to_float(cells[self.usual[0]]) for cells in rows)
            even = len(self.usual) > 1 and c > b and isclose(b - a, c - b, rel_tol=0.3)
            clocked = Look.CLOCK in map(look, rows[0][: self.width])
            if not (even or clocked or rows[0][self.width : self.width + 1] in ([], [""])):
                break
            at -= 1
        return order[at]

    def _with_damaged(self, start: int) -> int:
        margin = next(i for i, cell in enumerate(self.head[start]) if cell)
        first, damaged = start, False
        while (cells := self.head.get(first - 1)) and len(cells) <= self.width:
            cells = cells if any(cells[:margin]) else cells[margin:]
            if not any(map(is_value, cells)):
                damaged |= len(cells) == self.width - margin > 1  # headings: all below them are samples
                break
            titled = cells[0][:1].isalpha() and not is_value(cells[0])  # such as "Kobe 1995"
            first, damaged = first - 1, damaged or not (titled or all(map(is_number, cells)))
        return first if damaged else start
