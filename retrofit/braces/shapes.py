"""Rolled H shapes of JIS G 3192 that suit braces: the wide and medium series, and the smaller narrow ones."""

import re

from diagnosis.building.measures import SteelShape

#: Depth, width, web, flange and root radius.
_DIMENSIONS = (
    (100, 100, 6, 8, 8), (125, 125, 6.5, 9, 8), (150, 150, 7, 10, 8), (175, 175, 7.5, 11, 13),
    (200, 200, 8, 12, 13), (250, 250, 9, 14, 13), (300, 300, 10, 15, 13), (350, 350, 12, 19, 13),
    (400, 400, 13, 21, 22),
    (148, 100, 6, 9, 8), (194, 150, 6, 9, 8), (244, 175, 7, 11, 13), (294, 200, 8, 12, 13),
    (340, 250, 9, 14, 13), (390, 300, 10, 16, 13),
    (150, 75, 5, 7, 8), (175, 90, 5, 8, 8), (200, 100, 5.5, 8, 8), (250, 125, 6, 9, 8),
    (300, 150, 6.5, 9, 13), (350, 175, 7, 11, 13), (400, 200, 8, 13, 13),
)  # fmt: skip

CATALOGUE = {shape.name: shape for shape in (SteelShape.rolled_H(*row) for row in _DIMENSIONS)}

#: Yield strength for design, in N/mm2: 1.1 times the specified one.
STEEL_GRADES = {"SS400": 258.5, "SN400": 258.5, "SM400": 258.5, "SN490": 357.5, "SM490": 357.5}

_NUMBER = r"(\d+(?:\.\d+)?)"
_H = re.compile(r"B?H-?" + "[x×*]".join([_NUMBER] * 4), re.IGNORECASE)


def H_shape(name: str) -> SteelShape | None:
    """The shape that ``H-200x200x8x12`` names, or None. Outside the catalogue it is welded, without fillets."""
    match = _H.fullmatch("".join(name.split()))
    if match is None:
        return None
    H, B, tw, tf = map(float, match.groups())
    if not (0 < 2 * tf < H and 0 < tw < B):
        return None
    welded = SteelShape.rolled_H(H, B, tw, tf)
    return welded if name.lstrip()[0] in "Bb" else CATALOGUE.get(welded.name, welded)
