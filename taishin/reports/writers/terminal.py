"""Plain text for a terminal of any encoding."""

import codecs
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from typing import TextIO

from diagnosis.rules.printing import Printer
from taishin.filenames import legible
from taishin.reports.content import Block, Facts, Items, Paragraph, Report, Section, Table, Working, walk
from taishin.reports.wording import Words, load_words
from taishin.reports.working import lay_out, terms, title
from taishin.reports.writers.data import json_text

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_STAND_INS = {
    "·": "*", "×": "x", "−": "-", "—": "-", "–": "-", "≦": "<=", "≧": ">=",
    "√": "sqrt", "Δ": "d", "Σ": "sum ", "→": "->", "〜": "~", "“": '"', "”": '"', "▼": "v",
}  # fmt: skip


def print_summary(report: Report, lang: str = "ja", stream: TextIO | None = None) -> None:
    w = words_for(lang, stream)
    print_blocks(report.summary(w), w, stream)


def print_json(report: Report, lang: str = "ja", stream: TextIO | None = None) -> None:
    """The JSON, with escapes for all but ASCII where the stream is not UTF-8."""
    stream = stream or sys.stdout
    stream.write(json_text(report, load_words(lang), ascii_only=_encoding(stream) != "utf-8"))


def print_blocks(blocks: Iterable[Block], w: Words, stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    stream.write(printable(as_text(blocks, w), _encoding(stream)))


def words_for(lang: str, stream: TextIO | None = None) -> Words:
    """The wording in ``lang``, or in English where the stream cannot carry Japanese."""
    japanese = "耐".encode(_encoding(stream or sys.stdout), "ignore")
    return load_words("en" if lang == "ja" and not japanese else lang)


def _encoding(stream: TextIO) -> str:
    return codecs.lookup(getattr(stream, "encoding", None) or "utf-8").name


def printable(text: str, encoding: str) -> str:
    """Text that the encoding can carry, with control characters made visible."""
    text = _CONTROL.sub(lambda found: repr(found[0])[1:-1], legible(text))
    if not "⁶".encode(encoding, "ignore"):
        text = _RAISED.sub(lambda found: "^" + unicodedata.normalize("NFKC", found[0]), text)
    lacking = {char for char in set(text) if not char.encode(encoding, "ignore")}
    return text.translate({ord(char): _stand_in(char) for char in lacking})


def _stand_in(char: str) -> str:
    if char in _STAND_INS:
        return _STAND_INS[char]
    name = unicodedata.name(char, "?").split()
    return name[-1].lower() if name[0] == "GREEK" else char.encode("ascii", "backslashreplace").decode()


def width(text: str) -> int:
    """In terminal cells."""
    return len(text) if text.isascii() else sum(1 + (unicodedata.east_asian_width(char) in "WF") for char in text)


def as_text(blocks: Iterable[Block], w: Words) -> str:
    return "\n\n".join(filter(None, ("\n".join(_lines(block, w)) for block in walk(blocks)))) + "\n"


def _lines(block: Block, w: Words) -> Iterator[str]:
    match block:
        case Section():
            yield from (block.title, "=" * width(block.title))
        case Paragraph():
            yield block.text
        case Items():
            yield from (f"- {text}" for text in block.texts)
        case Facts():
            size = max((width(label) for label, _ in block.pairs), default=0)
            yield from (f"{_pad(label, size, True)}  {value}" for label, value in block.pairs)
        case Table():
            yield from filter(None, (block.caption, *_table(block), block.note))
        case Working():
            yield from _working(block, w)


def _pad(text: str, size: int, left: bool) -> str:
    room = " " * (size - width(text))
    return text + room if left else room + text


def _table(table: Table) -> Iterator[str]:
    columns = table.columns
    rows = [[column.title().replace("\n", " ") for column in columns]]
    rows += [[column.text(entry) for column, entry in zip(columns, row, strict=True)] for row in table.rows]
    sizes = [max(width(row[i]) for row in rows) for i in range(len(columns))]
    rows.insert(1, ["-" * size for size in sizes])
    for place, row in enumerate(rows, -2):
        cells = (_pad(text, size, c.format is None) for text, size, c in zip(row, sizes, columns, strict=True))
        yield (("* " if place in table.marked else "  ") + "  ".join(cells)).rstrip()


def _working(block: Working, w: Words) -> Iterator[str]:
    given, lines = lay_out(block, Printer(w.lang))
    yield block.caption
    for item in given:
        mark = f" [{w('common.overridden')}]" if item.overridden else ""
        yield f"  {_pad(f'{item.symbol} = {item.value}', 26, True)} {item.meaning}{mark}"
    for line in lines:
        clause = line.clause
        yield ""
        yield f"  {title(clause, w.lang)}  [{clause.id}; {w(clause.status.text)}]"
        first, *rest = terms(line)
        if clause.result.unit == "flag":
            yield f"    {line.formula}  ({line.substituted})  → {line.result}"
        else:
            indent = " " * width(first) if line.symbol else ""
            for i, text in enumerate((*rest, line.result)):
                yield f"    {indent if i else first} = {text}"
        yield from (f"    {' ' * width(line.symbol)}   ({note})" for note in line.notes)
    if block.conclusion:
        yield from ("", f"  {block.conclusion}")
