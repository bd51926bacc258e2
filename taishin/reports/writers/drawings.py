"""The figures, the plain rows of tables and the contents, drawn straight onto the PDF's pages.

WeasyPrint lays out the text of an SVG letter by letter, which takes longer than all the tables of a report. A Canvas
holds only straight lines and single runs of text, and these map one to one onto PDF operators. So WeasyPrint gets an
empty box for each drawing, and the drawings are added where it has put the boxes.
"""

import io
import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from operator import itemgetter
from typing import Any
from xml.etree import ElementTree

import pydyf
from fontTools.ttLib import TTFont

from taishin.reports.figures.canvas import UNITS
from taishin.reports.writers.contents import Contents
from taishin.reports.writers.rows import Letters, drawn_rows

_DRAWING = re.compile(r'<svg class="drawing".*?</svg>', re.DOTALL)
_POINT = re.compile(r"([ML])([^MLZ]+)")
_PT_PER_PX, _PT_PER_UNIT = 0.75, 72 / 25.4 / UNITS
_SHIFT = {"start": 0.0, "middle": 0.5, "end": 1.0}
_FONT = "TaishinFigure"


class Drawings:
    """``html`` is the page without its drawings. One with a letter that all ``fonts`` lack stays in it."""

    def __init__(self, html: str, fonts: Sequence[bytes]) -> None:
        self._fonts = [_Font(f"{_FONT}{n}", file) for n, file in enumerate(fonts)]
        #: Each character's font, its glyph there, and its width in thousandths of the size.
        self._glyphs = {
            char: (font.name, *glyph) for font in reversed(self._fonts) for char, glyph in font.glyphs.items()
        }
        self._drawings: dict[str, ElementTree.Element] = {}
        widths = {char: width / 1000 for char, (*_, width) in self._glyphs.items()}
        letters = Letters(widths, frozenset(char for font in self._fonts[1:] for char in font.glyphs) - {" "})
        html = _DRAWING.sub(self._set_aside, html)
        self._contents = Contents(
            drawn_rows(html, letters, lambda svg: self._place(ElementTree.fromstring(svg))), widths
        )
        self.html = self._contents.html

    def _place(self, drawing: ElementTree.Element) -> str:
        """The id of the box in which it is to stand."""
        name = f"drawing-{len(self._drawings)}"
        self._drawings[name] = drawing
        return name

    def _set_aside(self, found: re.Match[str]) -> str:
        try:
            drawing = ElementTree.fromstring(found[0])
        except ElementTree.ParseError:
            return found[0]
        if not self._glyphs.keys() >= set("".join(drawing.itertext())):
            return found[0]
        name = self._place(drawing)
        size = f"width: {drawing.get('width')}; height: {drawing.get('height')}"
        return f'<span id="{name}" style="display: inline-block; vertical-align: top; {size}"></span>'

    def add_to(self, document: Any, pdf: Any) -> None:
        """WeasyPrint's ``finisher``."""

        def resolved(entry: Any) -> Any:
            return pdf.objects[int(entry.split()[0])] if isinstance(entry, bytes) else entry

        fonts = {font.name: font.embed(pdf) for font in self._fonts}
        for number, (page, reference) in enumerate(zip(document.pages, pdf.page_references, strict=True)):
            parts = [
                "\n".join(self._operators(self._drawings[name], x * _PT_PER_PX, (page.height - y) * _PT_PER_PX))
                for name, (x, y, *_) in page.anchors.items()
                if name in self._drawings
            ]
            for svg in self._contents.drawings(document.pages, number):
                parts += self._operators(ElementTree.fromstring(svg), 0.0, page.height * _PT_PER_PX)
            if parts:
                sheet = resolved(reference)
                resolved(resolved(sheet["Resources"])["Font"]).update(fonts)
                before, after = _add(pdf, pydyf.Stream(["q"])), _add(pdf, pydyf.Stream(["Q", *parts], compress=True))
                sheet["Contents"] = pydyf.Array([before, sheet["Contents"], after])

    def _operators(self, drawing: ElementTree.Element, left: float, top: float) -> Iterator[str]:
        yield f"q 1 j {_PT_PER_UNIT:.6f} 0 0 {-_PT_PER_UNIT:.6f} {left:.3f} {top:.3f} cm"
        for element in drawing:
            yield self._text(element) if element.tag.endswith("text") else _path(element.attrib)
        yield "Q"

    def _text(self, element: ElementTree.Element) -> str:
        given, glyphs = element.attrib, [self._glyphs[char] for char in element.text or ""]
        x, y, size = float(given["x"]), float(given["y"]), float(given["font-size"])
        x -= _SHIFT[given["text-anchor"]] * sum(width for *_, width in glyphs) * size / 1000
        matrix = f"1 0 0 -1 {x:.1f} {y:.1f}"
        if "transform" in given:
            # A quarter turn about the point that the transform names, to read upwards.
            about_x, about_y = map(float, given["transform"].rstrip(")").split()[1:])
            matrix = f"0 -1 -1 0 {about_x + y - about_y:.1f} {about_y - x + about_x:.1f}"
        runs = (
            f"/{font} {size} Tf <{''.join([f'{glyph:04x}' for _, glyph, _ in run])}> Tj"
            for font, run in groupby(glyphs, itemgetter(0))
        )
        return f"BT {_rgb(given['fill'])} rg {matrix} Tm {' '.join(runs)} ET"


class _Font:
    def __init__(self, name: str, file: bytes) -> None:
        self.name, self._file, self._font = name, file, TTFont(io.BytesIO(file))
        scale = 1000 / self._font["head"].unitsPerEm
        self.glyphs = {
            chr(code): (self._font.getGlyphID(glyph), round(self._font["hmtx"][glyph][0] * scale))
            for code, glyph in self._font.getBestCmap().items()
        }

    def embed(self, pdf: Any) -> bytes:
        """With the widths and characters of its glyphs, so that the text can be searched and copied."""
        head, metrics = self._font["head"], self._font["hhea"]
        scale = 1000 / head.unitsPerEm
        pairs = [f"<{glyph:04x}> <{char.encode('utf-16-be').hex()}>" for char, (glyph, _) in self.glyphs.items()]
        runs = [pairs[start : start + 100] for start in range(0, len(pairs), 100)]
        characters = [
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Adobe-Identity-UCS def",
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def /CMapType 2 def",
            "1 begincodespacerange <0000> <ffff> endcodespacerange",
            *("\n".join([f"{len(run)} beginbfchar", *run, "endbfchar"]) for run in runs),
            "endcmap CMapName currentdict /CMap defineresource pop end end",
        ]
        name = f"/FIGURE+{self.name}"
        descriptor = {
            "Type": "/FontDescriptor",
            "FontName": name,
            "Flags": 4,
            "FontBBox": pydyf.Array(round(scale * edge) for edge in (head.xMin, head.yMin, head.xMax, head.yMax)),
            "ItalicAngle": 0,
            "Ascent": round(scale * metrics.ascent),
            "Descent": round(scale * metrics.descent),
            "CapHeight": round(scale * metrics.ascent),
            "StemV": 80,
            "FontFile2": _add(pdf, pydyf.Stream([self._file], {"Length1": len(self._file)}, compress=True)),
        }
        glyphs = {
            "Type": "/Font",
            "Subtype": "/CIDFontType2",
            "BaseFont": name,
            "CIDSystemInfo": "<< /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>",
            "CIDToGIDMap": "/Identity",
            "W": pydyf.Array(f"{glyph} [{width}]" for glyph, width in sorted(set(self.glyphs.values()))),
            "FontDescriptor": _add(pdf, pydyf.Dictionary(descriptor)),
        }
        font = {
            "Type": "/Font",
            "Subtype": "/Type0",
            "BaseFont": name,
            "Encoding": "/Identity-H",
            "DescendantFonts": pydyf.Array([_add(pdf, pydyf.Dictionary(glyphs))]),
            "ToUnicode": _add(pdf, pydyf.Stream(characters, compress=True)),
        }
        return _add(pdf, pydyf.Dictionary(font))


def _add(pdf: Any, item: Any) -> bytes:
    pdf.add_object(item)
    return bytes(item.reference)


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{level / 255:.3f}" for level in bytes.fromhex(colour[1:]))


def _path(given: dict[str, str]) -> str:
    steps = _POINT.sub(lambda step: f"{step[2]} {step[1].lower()} ", given["d"]).replace("Z", "h ")
    pen = f"{_rgb(given['stroke'])} RG {given['stroke-width']} w [{given.get('stroke-dasharray', '')}] 0 d"
    return f"{pen} {steps}S" if given["fill"] == "none" else f"{pen} {_rgb(given['fill'])} rg {steps}B"
