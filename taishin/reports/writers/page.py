"""One self-contained HTML file, which is also the source of the PDF."""

import base64
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import jinja2

from diagnosis.messages.text import InputError, Origin
from diagnosis.rules.printing import CompactHtml, Html
from taishin.filenames import legible
from taishin.reports.content import Block, Column, Document, Figure, Section, Table
from taishin.reports.figures.canvas import PAGE
from taishin.reports.fonts import font_faces, fonts_for
from taishin.reports.wording import TEMPLATES, Words
from taishin.reports.working import lay_out, terms, title
from taishin.reports.writers.pdf import Page
from taishin.version import VERSION

MAX_IMAGE = 10 * 2**20
_FONTS_HERE = "/* fonts */"
_SIZE = re.compile(r'width="([\d.]+)mm" height="([\d.]+)mm"')
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")


@dataclass(frozen=True)
class Heading:
    """A section with its place in the contents."""

    number: str
    title: str
    blocks: Sequence["Block | Heading"]
    new_page: bool

    @property
    def depth(self) -> int:
        return self.number.count(".") + 1

    @property
    def sections(self) -> list["Heading"]:
        return [block for block in self.blocks if isinstance(block, Heading)]


class _Numbering(Counter[str]):
    """The running numbers of tables and figures."""

    def next(self, series: str) -> int:
        self[series] += 1
        return self[series]


def environment_for(w: Words, templates: Path | None = None) -> jinja2.Environment:
    """Files in ``templates`` replace the built-in ones of the same name, which stay at hand as ``taishin/NAME``."""
    built_in = jinja2.FileSystemLoader(TEMPLATES)
    own = [jinja2.FileSystemLoader(templates, encoding="utf-8-sig")] if templates else []
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader([jinja2.PrefixLoader({"taishin": built_in}), *own, built_in]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        w=w,
        version=VERSION,
        kind=lambda block: type(block).__name__,
        header_groups=_header_groups,
        cells=_cells,
        height=_height,
        lay_out=lambda block: lay_out(block, (CompactHtml if block.compact else Html)(w.lang), brief=True),
        terms=terms,
        built_in_style=templates is None,
        step_title=lambda line: title(line.clause, w.lang),
        numbering=_Numbering(),
        image=lambda name: image_uri((templates or TEMPLATES) / name),
    )
    return environment


def page(document: Document, w: Words, templates: Path | None = None, logo: Path | None = None) -> Page:
    environment = environment_for(w, templates)
    picture = image_uri(logo) if logo else None
    try:
        html = environment.get_template(document.template).render(
            document=document, chapters=list(_numbered(document.chapters)), logo=picture, fonts=_FONTS_HERE
        )
    except (jinja2.TemplateError, UnicodeDecodeError, KeyError, TypeError) as error:
        if not templates:
            raise
        origin = Origin(getattr(error, "filename", None) or str(templates), str(getattr(error, "lineno", "")))
        raise InputError.of(
            f"the template cannot be used: {error}", f"テンプレートを使えません: {error}", origin
        ) from error
    html = _CONTROL.sub(" ", legible(html))
    fonts = fonts_for(html)
    return Page(html.replace(_FONTS_HERE, font_faces(fonts), 1), tuple(fonts.values()))


def image_uri(path: Path) -> str:
    """A PNG, JPEG or SVG file as a data address."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_IMAGE + 1)
    except OSError as error:
        raise InputError.of(
            f"the image {path} cannot be read: {error.strerror}", f"画像 {path} を読めません: {error.strerror}"
        ) from None
    kinds = {"png": content[:4] == b"\x89PNG", "jpeg": content[:2] == b"\xff\xd8", "svg+xml": b"<svg" in content[:4096]}
    kind = next((name for name, found in kinds.items() if found), None)
    if kind is None or len(content) > MAX_IMAGE:
        raise InputError.of(
            f"{path} is not a PNG, JPEG or SVG image of at most 10 MB",
            f"{path} は 10 MB 以下の PNG・JPEG・SVG 画像ではありません",
        )
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def _numbered(blocks: Sequence[Block], prefix: str = "") -> Iterator[Block | Heading]:
    place = 1
    for block in blocks:
        if not isinstance(block, Section):
            yield block
        elif inner := list(_numbered(block.blocks, f"{prefix}{place}.")):
            yield Heading(f"{prefix}{place}", block.title, inner, block.new_page)
            place += 1


def _header_groups(table: Table) -> list[tuple[str, list[Column]]]:
    return [(group, list(columns)) for group, columns in groupby(table.columns, key=lambda column: column.group)]


def _height(figure: Figure) -> float:
    """In millimetres, with the drawings flowing in lines."""
    lines, used = [0.0], 0.0
    for drawing in figure.drawings:
        width, height = map(float, found.groups()) if (found := _SIZE.search(drawing)) else (PAGE, 0.0)
        if used + width > PAGE:
            lines, used = [*lines, 0.0], 0.0
        lines[-1], used = max(lines[-1], height), used + width
    return sum(lines)


def _cells(table: Table) -> Iterator[list[tuple[str, str]]]:
    """Each cell's text and CSS classes."""
    for row in table.rows:
        line = []
        for column, entry in zip(table.columns, row, strict=True):
            cell, number = column.cell(entry)
            align = "prose" if column.prose else "number" if number else ""
            line.append((column.text(cell), f"{align} {cell.style}".strip()))
        yield line
