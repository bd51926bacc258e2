"""A drawing surface. Lengths are millimetres on the page, with y downwards."""

import html
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from taishin.reports.fonts import FAMILY

#: The width of the page's text.
PAGE = 178.0
INK, GREY, PALE, WHITE = "#1a1a1a", "#8a8a8a", "#dcdcdc", "#ffffff"
NAVY, RED, BLUE, GREEN, AMBER, PURPLE = "#1f3a5f", "#b02418", "#1c63b0", "#2b7a45", "#b36b00", "#6c4099"
TEXT = 2.6

Point = tuple[float, float]
Marker = Literal["", "circle", "square", "triangle", "diamond", "cross"]
# Text is laid out poorly at font sizes of 2 or 3, so a drawing's own unit is a tenth of a millimetre.
UNITS = 10


@dataclass(frozen=True)
class Pen:
    #: Colours are written ``#rrggbb``.
    colour: str = INK
    width: float = 0.25
    dash: tuple[float, ...] = ()
    fill: str = "none"
    #: Drawn at each point of a chart's line.
    marker: Marker = ""

    def attributes(self) -> str:
        dash = f' stroke-dasharray="{" ".join(map(_n, self.dash))}"' if self.dash else ""
        return f'fill="{self.fill}" stroke="{self.colour}" stroke-width="{_n(self.width)}"{dash}'


THIN = Pen(GREY, 0.15)


def text_width(text: str, size: float = TEXT) -> float:
    """An estimate that errs on the wide side."""
    return size * sum(1.0 if char > "~" else 0.36 if char in " .,:;/()[]iljtfrI" else 0.66 for char in text)


def shortened(text: str, room: float, size: float = TEXT) -> str:
    if text_width(text, size) <= room:
        return text
    text = text[: int(room / size * 3)]
    while text and text_width(text + "…", size) > room:
        text = text[:-1]
    return text + "…"


def _n(length: float) -> str:
    return f"{round(length * UNITS, 1):g}"


class Canvas:
    """Strokes that follow one another with the same pen are merged into one path, which keeps the PDF quick."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._parts: list[str] = []
        self._labels: list[str] = []
        self._spots: list[str] = []
        self._pen = THIN
        self._path: list[str] = []

    def line(self, points: Iterable[Point], pen: Pen, close: bool = False) -> None:
        steps = [f"{_n(x)} {_n(y)}" for x, y in points]
        if steps:
            self._add("M" + "L".join(steps) + "Z" * close, pen)

    def rect(self, x: float, y: float, width: float, height: float, pen: Pen) -> None:
        self.line([(x, y), (x + width, y), (x + width, y + height), (x, y + height)], pen, close=True)

    def mark(self, x: float, y: float, marker: Marker, pen: Pen, radius: float = 0.7) -> None:
        r = radius
        if marker == "cross":
            self.line([(x - r, y - r), (x + r, y + r)], pen)
            self.line([(x - r, y + r), (x + r, y - r)], pen)
        elif marker:
            sides, turn, r = {
                "circle": (12 if r < 1 else 24, 0.0, r),
                "square": (4, 0.125, 1.25 * r),
                "triangle": (3, 0.0, 1.35 * r),
                "diamond": (4, 0.0, 1.3 * r),
            }[marker]
            angles = (math.tau * (i / sides + turn) for i in range(sides))
            self.line([(x + r * math.sin(a), y - r * math.cos(a)) for a in angles], pen, close=True)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float = TEXT,
        anchor: Literal["start", "middle", "end"] = "middle",
        colour: str = INK,
        upright: bool = False,
    ) -> None:
        """``y`` is the middle of the letters. Text lies above every stroke; ``upright`` text reads upwards."""
        turn = f' transform="rotate(-90 {_n(x)} {_n(y)})"' if upright else ""
        self._labels.append(
            f'<text x="{_n(x)}" y="{_n(y + 0.36 * size)}" font-size="{_n(size)}" text-anchor="{anchor}" '
            f'fill="{colour}"{turn}>{html.escape(text)}</text>'
        )

    def spot(self, box: tuple[float, float, float, float], title: str, attributes: Mapping[str, str]) -> None:
        """For the screen alone: a clear area over all else, from left, top to right, bottom, that can be pointed at."""
        left, top, right, bottom = box
        given = "".join(f' {name}="{html.escape(value)}"' for name, value in attributes.items())
        self._spots.append(
            f'<rect x="{_n(left)}" y="{_n(top)}" width="{_n(right - left)}" height="{_n(bottom - top)}" '
            f'fill="transparent"{given}><title>{html.escape(title)}</title></rect>'
        )

    def _add(self, path: str, pen: Pen) -> None:
        if pen != self._pen or len(self._path) >= 100:
            self._flush()
        self._pen = pen
        self._path.append(path)

    def _flush(self) -> None:
        if self._path:
            self._parts.append(f'<path d="{"".join(self._path)}" {self._pen.attributes()}/>')
            self._path = []

    def svg(self) -> str:
        self._flush()
        return (
            f'<svg class="drawing" xmlns="http://www.w3.org/2000/svg" '
            f'width="{self.width:.2f}mm" height="{self.height:.2f}mm" '
            f'viewBox="0 0 {_n(self.width)} {_n(self.height)}" font-family="{FAMILY}" stroke-linejoin="round">'
            f"{''.join(self._parts + self._labels + self._spots)}</svg>"
        )
