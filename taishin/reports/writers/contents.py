"""The entries of the contents as drawings, for the PDF.

WeasyPrint would lay the whole report out a second time to learn their page numbers. The sizes and colours here are
those of ``report.css``, which a test holds; contents under a user's templates are not touched.
"""

import html
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from taishin.reports.figures.canvas import INK, PAGE, Canvas

_NAV = re.compile(r"<nav data-plain>.*?</nav>", re.DOTALL)
_ENTRY = re.compile(r'<a( class="chapter")? href="#([^"]+)"><span>([\d.]*)</span>((?:[^<]|</?sub>)*)</a>')
_BARE = "<style>nav a[id]::after { content: none }</style>"
_MM_PER_PX, _PT = 25.4 / 96, 25.4 / 72
#: The size, the room for the number, and the colour: of a section's entry, and of a chapter's.
_LETTERS = {False: (8 * _PT, 10.0, INK), True: (9 * _PT, 8.0, "#1f3a5f")}
#: In millimetres. A longer title is left to the stylesheet, which can wrap it.
_LONGEST = PAGE - 35
_DOTS = "...."
#: A subscript's size, and how far it is lowered, as shares of the title's size.
_SMALL, _LOWERED = 0.72, 0.18


class _Entry(NamedTuple):
    number: str
    #: Every second part is a subscript.
    title: list[str]
    chapter: bool


class Contents:
    """``html`` is the page with empty links for entries. ``widths`` are the letters', as shares of their size."""

    def __init__(self, page: str, widths: Mapping[str, float]) -> None:
        self._widths = widths
        self._entries: dict[str, _Entry] = {}
        self.html = _NAV.sub(lambda nav: _BARE + _ENTRY.sub(self._emptied, nav[0]), page, 1)

    def _width(self, text: str) -> float:
        return sum(self._widths.get(char, math.inf) for char in text)

    def _emptied(self, found: re.Match[str]) -> str:
        """The empty box inside the link lies on its baseline."""
        chapter, target, number, title = found.groups("")
        entry = _Entry(number, list(map(html.unescape, re.split("</?sub>", re.sub(" +", " ", title)))), bool(chapter))
        if self._width("".join(entry.title)) * _LETTERS[entry.chapter][0] > _LONGEST:
            return found[0]
        self._entries[target] = entry
        return f'<a{chapter} id="entry-{target}" href="#{target}"><span id="base-{target}"></span></a>'

    def drawings(self, pages: Sequence[Any], place: int) -> Iterator[str]:
        """What goes on that one of WeasyPrint's pages, from its top left corner."""
        anchors = pages[place].anchors
        for target, entry in self._entries.items():
            if f"base-{target}" not in anchors:
                continue
            size, indent, colour = _LETTERS[entry.chapter]
            left, baseline, *_ = (px * _MM_PER_PX for px in anchors[f"base-{target}"])
            right, y = anchors[f"entry-{target}"][2] * _MM_PER_PX, baseline - 0.36 * size
            page = next((str(n) for n, each in enumerate(pages, 1) if target in each.anchors), "")
            canvas, x = Canvas(right, baseline), left + indent
            canvas.text(left, y, entry.number, size, "start", colour)
            for n, part in enumerate(entry.title):
                own, lowered = (_SMALL * size, _LOWERED * size) if n % 2 else (size, 0.0)
                canvas.text(x, baseline + lowered - 0.36 * own, part, own, "start", colour)
                x += own * self._width(part)
            dots = int(((right - x) / size - self._width(page)) / self._width(_DOTS))
            canvas.text(right, y, _DOTS * dots + page, size, "end", colour)
            yield canvas.svg()
