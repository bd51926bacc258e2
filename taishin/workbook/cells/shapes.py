"""Steel shapes as drawings write them: ``H-400x200x8x13``, ``4L-50x50x6``, ``PL-6x50``."""

import re
from dataclasses import dataclass
from typing import Any

from diagnosis.messages.text import Text
from taishin.workbook.cells.kinds import Kind
from taishin.workbook.names import fold
from taishin.workbook.scope import Scope

_SIZE = r"[0-9]{1,4}(?:\.[0-9]{1,3})?"
_SHAPE = re.compile(rf"(?:([0-9]{{1,2}})-?)?(bh|h|i|ls|l|pl|fb|)-?({_SIZE}(?:[x×*]{_SIZE}){{0,4}})")


def _read(value: Any) -> tuple[int, str, list[float]]:
    """The count, the letters and the sizes; no sizes if the cell is no shape."""
    text = fold(value).replace("ー", "-").replace("∟", "l")
    match = _SHAPE.fullmatch(text if text[:1].isalpha() or re.search("l|fb", text) else f"pl{text}")
    sizes = [float(size) for size in re.split("[x×*]", match[3])] if match else []
    return (int(match[1] or 1), match[2], sizes) if match and all(sizes) else (0, "", [])


@dataclass(frozen=True, slots=True)
class HShape:
    depth: float
    width: float
    web: float
    flange: float

    def __str__(self) -> str:
        return f"H-{self.depth:g}x{self.width:g}x{self.web:g}x{self.flange:g}"


@dataclass(frozen=True, slots=True)
class Angles:
    """``count`` angles in two chords. ``along`` is the leg that lies in the chord's face. Fillets are left out."""

    count: int
    along: float
    across: float
    thickness: float

    @property
    def area(self) -> float:
        return self.thickness * (self.along + self.across - self.thickness)

    @property
    def centroid(self) -> float:
        """From the chord's face."""
        t = self.thickness
        return (self.across * t * self.across + (self.along - t) * t * t) / (2 * self.area)

    def __str__(self) -> str:
        return f"{self.count}L-{self.along:g}x{self.across:g}x{self.thickness:g}"


class EncasedShape(Kind):
    wanted = Text("a shape such as H-400x200x8x13 or 4L-65x65x6", "鉄骨断面（H-400x200x8x13、4L-65x65x6 など）")

    def parse(self, value: Any, unit: str | None, scope: Scope) -> HShape | Angles:
        count, letters, sizes = _read(value)
        if letters in ("h", "bh", "i") and count == 1 and len(sizes) in (4, 5):
            shape = HShape(*sizes[:4])
            if 2 * shape.flange < shape.depth and shape.web < shape.width and shape.depth >= 75:
                return shape
        if letters in ("l", "ls") and count and count % 2 == 0 and len(sizes) in (2, 3):
            angles = Angles(count, sizes[0], sizes[-2], sizes[-1])
            if 2 * angles.thickness < min(angles.along, angles.across):
                return angles
        raise self.refuse(value)


@dataclass(frozen=True, slots=True)
class Plate:
    """``width`` is None for a web plate, given by its thickness alone."""

    count: int
    thickness: float
    width: float | None


class Plates(Kind):
    wanted = Text("a plate such as PL-6x50, or PL-9 for a full web", "板（PL-6x50、充腹形は PL-9 など）")

    def parse(self, value: Any, unit: str | None, scope: Scope) -> Plate:
        count, letters, sizes = _read(value)
        if letters not in ("pl", "fb") or not count or len(sizes) not in (1, 2) or not 2 <= min(sizes) <= 60:
            raise self.refuse(value)
        return Plate(count, min(sizes), max(sizes) if len(sizes) == 2 else None)
