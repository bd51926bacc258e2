"""What a report is made of. The same blocks go to HTML and PDF, to a spreadsheet and to the terminal."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, Protocol

from diagnosis.building.building import Source
from diagnosis.reasons import Verdict
from diagnosis.rules import Calculation
from taishin.reports.numbers import MISSING, Number
from taishin.reports.wording import Words, phrase

Value = str | float | None
Style = Literal["", "ok", "ng", "marked"]

_VERDICTS: dict[Verdict, tuple[str, Style]] = {
    Verdict.PASS: ("ok", "ok"),
    Verdict.REVIEW: ("review", "marked"),
    Verdict.NONE: ("no_verdict", "marked"),
    Verdict.FAIL: ("ng", "ng"),
}


@dataclass(frozen=True, slots=True)
class Cell:
    """A value with more to say. A bare string, number or None is a cell too."""

    value: Value
    #: Replaces the column's format.
    format: Number | None = None
    style: Style = ""
    #: A spreadsheet formula without its ``=``; ``value`` is stored as its result. Nothing else becomes a formula.
    formula: str = ""


@dataclass(frozen=True, slots=True)
class Column:
    """Numbers are given in N, mm and s, and ``format`` converts them and supplies the header's unit."""

    header: str
    format: Number | None = None
    #: Share of the table's width in print.
    width: float = 1.0
    #: Running text: set from the left.
    prose: bool = False
    #: Neighbours with the same group stand under one heading.
    group: str = ""

    def title(self, excel: bool = False) -> str:
        """Group, header and unit on one line."""
        unit = "" if self.format is None else self.format.excel_unit if excel else self.format.unit
        return " ".join(filter(None, (self.group, self.header, f"[{unit}]" if unit else "")))

    def cell(self, entry: Value | Cell) -> tuple[Cell, Number | None]:
        cell = entry if isinstance(entry, Cell) else Cell(entry)
        return cell, cell.format or self.format

    def text(self, entry: Value | Cell) -> str:
        cell, number = self.cell(entry)
        if cell.value is None:
            return MISSING
        if isinstance(cell.value, str):
            return cell.value
        return number(cell.value) if number else f"{cell.value:.6g}"


@dataclass(frozen=True)
class Table:
    caption: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Value | Cell]]
    note: str = ""
    #: Places of the rows to highlight.
    marked: frozenset[int] = frozenset()
    #: In small print.
    small: bool = False


@dataclass(frozen=True)
class Facts:
    """Labels with their values, ``across`` pairs to a line."""

    pairs: Sequence[tuple[str, str]]
    across: int = 2


@dataclass(frozen=True)
class Paragraph:
    """``pass``, ``fail`` and ``warning`` are boxed; a ``heading`` is unnumbered and stays out of the contents."""

    text: str
    style: Literal["", "note", "heading", "pass", "fail", "warning"] = ""


@dataclass(frozen=True)
class Items:
    texts: Sequence[str]


@dataclass(frozen=True)
class Figure:
    """Drawings from ``figures``, which flow side by side within the text width."""

    caption: str
    drawings: Sequence[str]
    note: str = ""


@dataclass(frozen=True)
class Working:
    """A calculation, step by step: formula, numbers, result, and what governed."""

    caption: str
    calc: Calculation
    #: Print only the steps that lead to these names.
    results: tuple[str, ...] = ()
    #: Formulas on one line, without built-up fractions and subscripts, which take half the time and paper.
    compact: bool = False
    #: What follows from it, in the words of the table that it belongs to.
    conclusion: str = ""
    #: The overridden names whose values come from the works, and not from the engineer.
    derived: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Section:
    """A numbered chapter, or within one a numbered section. One without blocks is left out."""

    title: str
    blocks: Sequence["Block"]
    new_page: bool = False


Block = Table | Facts | Paragraph | Items | Figure | Working | Section


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Section):
            yield from walk(block.blocks)


@dataclass(frozen=True)
class Document:
    """Cover, the ``front`` sheet with the verdict, contents, chapters."""

    title: str
    subject: str
    front: Section
    chapters: Sequence[Section]
    cover: Sequence[tuple[str, str]] = ()
    #: The input file, which a report must never replace.
    source: Source = field(default_factory=Source)
    template: str = "report.html"


@dataclass(frozen=True)
class Plot:
    """A spreadsheet's own chart of its first table. A series is (name, x column, y column, first row, last row)."""

    title: str
    x_title: str
    y_title: str
    series: Sequence[tuple[str, int, int, int, int]]
    markers: bool = True


@dataclass(frozen=True)
class Sheet:
    """A sheet of one table gets filters and frozen panes, and its rows start at ``FIRST_ROW``."""

    name: str
    blocks: Sequence[Block]
    plots: Sequence[Plot] = ()
    #: Columns that stay in view.
    frozen: int = 1


#: Counted from 0. Above it stand the caption, the note and the header.
FIRST_ROW = 3


class Report(Protocol):
    """A kind of report."""

    def data(self, w: Words) -> dict[str, Any]:
        """The JSON, less ``format`` and ``version``. Arrays and Texts are converted; NaN and infinity become null."""

    def document(self, w: Words) -> Document: ...

    def sheets(self, w: Words) -> Iterable[Sheet]: ...

    def summary(self, w: Words) -> Iterable[Block]:
        """For the terminal."""


def verdict(w: Words, found: Verdict | bool | None) -> Cell:
    """A verdict, or a single test as OK or NG. None is a test that was not made."""
    if found is None:
        return Cell(None)
    found = found if isinstance(found, Verdict) else Verdict.PASS if found else Verdict.FAIL
    key, style = _VERDICTS[found]
    return Cell(w(f"common.{key}"), style=style)


def symbol(printed: str) -> str:
    """``C_TU`` with its subscript."""
    letter, _, sub = printed.partition("_")
    return phrase("{letter}<sub>{sub}</sub>", letter=letter, sub=sub) if sub else letter
