"""The PDF from a browser, which knows neither the running heads of our stylesheet nor the pages of its contents.

So the report is printed, its headings' pages are read from that PDF, and it is printed again with them written in.
"""

import io
import re
from dataclasses import dataclass, field
from html import unescape

import pypdf

from taishin.reports.wording import TEMPLATES
from taishin.reports.writers.browser import BrowserError, print_html

#: The first Chromium that prints in a page's margins.
_OLDEST = 131
#: The user's own template may lack this.
_EMBEDDED_ONLY = (
    '<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline' data:\">"
)
_START = re.compile(r"\A(\s*<!doctype[^>]*>)?(\s*<html[^>]*>)?(\s*<head\b[^>]*>)?", re.IGNORECASE)
_STYLE = re.compile(r"<style.*?</style>", re.DOTALL | re.IGNORECASE)
_SUBJECT = re.compile(r'class="subject">([^<]*)')
_LOADED = re.compile(r"""<(?:img|image|link|object|embed|iframe)\b[^>]*?[\s:](?:src|href|data)=["']?([^"'>]+)""")
_LOADED_BY_STYLE = re.compile(r"""(?:url\(\s*["']?|@import\s+["'])([^"')]+)""")


@dataclass(frozen=True)
class _Paging:
    #: The page of each target of a link.
    targets: dict[str, int] = field(default_factory=dict)
    #: For each page, the first chapter that begins on it, or else the one that runs on.
    chapters: tuple[str, ...] = ()


def browser_pdf(browser: str, html: str) -> bytes:
    """Raises `BrowserError` rather than return a PDF whose page numbers are not its own."""
    paging = _Paging()
    for _ in range(3):
        content = print_html(browser, _with_paging(html, paging))
        assumed, paging = paging, _read(content)
        if paging == assumed:
            return content
    raise BrowserError("the page numbers do not settle")


def outside_addresses(html: str) -> list[str]:
    """What the page asks for and does not embed."""
    found = [*map(unescape, _LOADED.findall(html)), *_LOADED_BY_STYLE.findall("".join(_STYLE.findall(html)))]
    return [address for address in found if not address.startswith(("data:", "#"))]


def _read(content: bytes) -> _Paging:
    try:
        reader = pypdf.PdfReader(io.BytesIO(content))
        version = re.search(r"Skia/PDF m(\d+)", (reader.metadata and reader.metadata.producer) or "")
        if version and int(version[1]) < _OLDEST:
            raise BrowserError(f"version {version[1]} < {_OLDEST}")
        page_of = reader.get_destination_page_number
        targets = {name.lstrip("/"): (page_of(place) or 0) + 1 for name, place in reader.named_destinations.items()}
        starts = [(page_of(mark) or 0, mark.title or "") for mark in reader.outline if not isinstance(mark, list)]
        chapters = []
        for page in range(len(reader.pages)):
            earlier = [title for start, title in starts if start < page] or [""]
            chapters.append(next((title for start, title in starts if start == page), earlier[-1]))
    except pypdf.errors.PyPdfError as error:
        raise BrowserError(f"unreadable PDF: {error}") from error
    return _Paging(targets, tuple(chapters))


def _with_paging(html: str, paging: _Paging) -> str:
    subject = unescape(found[1]) if (found := _SUBJECT.search(html)) else ""
    # The chapters' titles serve as the numerals in which the page's number is written.
    numerals = " ".join(map(_quoted, paging.chapters or [""]))
    rules = [
        (TEMPLATES / "browser.css").read_text(encoding="utf-8"),
        f"@counter-style chapter {{ system: cyclic; symbols: {numerals}; }}",
        *(f'nav a[href={_quoted("#" + name)}]::after {{ content: "{n}"; }}' for name, n in paging.targets.items()),
    ]

    def running_heads(style: re.Match[str]) -> str:
        return (
            style[0].replace("string(subject)", _quoted(subject)).replace("string(chapter)", "counter(page, chapter)")
        )

    html = _START.sub(lambda start: start[0] + _EMBEDDED_ONLY, _STYLE.sub(running_heads, html))
    return f"{html}<style>{' '.join(rules)}</style>"


def _quoted(text: str) -> str:
    """A CSS string, in which no text of the workbook can be read as code."""
    return '"' + "".join(f"\\{ord(char):06x}" for char in text.replace("\n", " ")) + '"'
