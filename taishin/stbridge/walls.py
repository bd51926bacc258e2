"""Walls and their openings. A wall of part height becomes a spandrel or a hanging wall."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from typing import Any
from xml.etree.ElementTree import Element

from messages.text import Text
from taishin.stbridge.draft import Draft
from taishin.stbridge.geometry import NEAR, Point, Storey, area, running
from taishin.stbridge.sections import MISSING, Cells, concrete
from taishin.workbook.tables import Marked

#: A wall's edge within this distance of a floor level, in mm, reaches it.
_REACHES = 300.0
_HANGING = Text(
    "Measured from the floor above. Subtract the girder's depth.",
    "上階の床からの寸法です。梁せいを差し引いてください。",
)


@dataclass(frozen=True)
class _Panel:
    wall: Element
    points: list[Point]
    along: int
    frame: str
    start: tuple[float, str]
    end: tuple[float, str]

    @property
    def forward(self) -> bool:
        """Its first node, from which openings and the left slit are reckoned, is at the lesser position."""
        first = self.points[0][self.along]
        return abs(first - self.start[0]) <= abs(first - self.end[0])

    def cells(self, storey: Storey) -> Cells:
        return {"storey": storey.name, "frame": self.frame, "bay": f"{self.start[1]}-{self.end[1]}"}


def add_walls(draft: Draft, strengths: dict[str, float | None]) -> None:
    """``strengths`` holds each storey's concrete strength."""
    listed = draft.document.by_id(draft.document.root.iterfind(".//StbOpens/StbOpen"))
    taken: dict[tuple[str, str], list[_Panel]] = defaultdict(list)
    partial: list[tuple[_Panel, Storey, float, float]] = []
    for wall in draft.members("StbWall"):
        panel = _panel(draft, wall)
        if panel is None:
            continue
        low, high = min(p[2] for p in panel.points), max(p[2] for p in panel.points)
        storeys = [s for s in draft.geometry.storeys if min(high, s.top) - max(low, s.bottom) > _REACHES]
        if not storeys:
            draft.skip(wall, "it lies in no storey", "どの階にも属さない")
        for storey in storeys:
            if low > storey.bottom + _REACHES or high < storey.top - _REACHES:
                partial.append((panel, storey, low, high))
            elif _claim(draft, panel, taken[storey.name, panel.frame]):
                section = draft.sections.of(wall, "Wall")
                Fc = concrete(wall, section)
                cells = panel.cells(storey) | draft.sections.wall(section) | _slits(draft, panel)
                draft.add("walls", cells | {"Fc": None if Fc == strengths[storey.name] else Fc}, wall)
                for opening in _openings_of(draft, wall, listed):
                    _add_opening(draft, panel, storey, opening)
    _add_spandrels(draft, partial, taken)


def _panel(draft: Draft, wall: Element) -> _Panel | None:
    geometry, number = draft.geometry, draft.document.number
    points = geometry.outline(wall)
    along = running(points) if len(points) >= 3 else None
    if along is None:
        draft.skip(wall, "it does not run along X or Y", "X・Y 方向に平行でない")
        return None
    flat = [(point[along], point[2]) for point in points]
    (left, right), (low, high) = ((min(values), max(values)) for values in zip(*flat, strict=True))
    start, end = geometry.axis(along, left), geometry.axis(along, right)
    if area(flat) < 0.9 * (right - left) * (high - low) or start == end:
        draft.skip(wall, "it is not a rectangle", "長方形でない")
    elif number(wall, "slit_upper") or number(wall, "slit_bottom"):
        draft.skip(wall, "it has a horizontal slit; enter any spandrel by hand", "水平スリットがある（腰壁等は手入力）")
    else:
        return _Panel(wall, points, along, geometry.axis(1 - along, points[0][1 - along])[1], start, end)
    return None


def _claim(draft: Draft, panel: _Panel, others: list[_Panel]) -> bool:
    if any(panel.start < other.end and other.start < panel.end for other in others):
        draft.skip(panel.wall, "it overlaps another wall", "他の壁と重なる")
        return False
    others.append(panel)
    return True


def _slits(draft: Draft, panel: _Panel) -> Cells:
    sides = ("left", "right") if panel.forward else ("right", "left")
    slits = (draft.document.number(panel.wall, f"slit_{side}") > 0 for side in sides)
    return {name: True for name, slit in zip(("slit_start", "slit_end"), slits, strict=True) if slit}


def _openings_of(draft: Draft, wall: Element, listed: dict[str, Element]) -> list[Element]:
    openings = list(wall.iter("StbOpen"))
    for link in wall.iter("StbOpenId"):
        if link.get("id", "") not in listed:
            raise draft.document.error(link, "there is no such opening.", "この開口がありません。")
        openings.append(listed[link.get("id", "")])
    return openings


def _add_opening(draft: Draft, panel: _Panel, storey: Storey, opening: Element) -> None:
    """The workbook cuts a wall at each column, so an opening gets a row in every bay that it reaches."""
    number = draft.document.number
    x, y, width, height = (number(opening, name) for name in ("position_x", "position_y", "length_x", "length_y"))
    first, second = panel.points[:2]
    upright = abs(first[2] - second[2]) <= NEAR and first[2] <= min(p[2] for p in panel.points) + NEAR
    if width <= 0 or height <= 0 or number(opening, "rotate") % 360 or not upright:
        draft.add(
            "openings", panel.cells(storey) | dict.fromkeys(("left", "sill", "width", "height"), MISSING), opening
        )
        return
    left = first[panel.along] + x if panel.forward else first[panel.along] - x - width
    sill, head = max(first[2] + y, storey.bottom), min(first[2] + y + height, storey.top)
    inner = sorted(c for c in draft.standing[storey.name, panel.frame] if panel.start < c < panel.end)
    found = False
    for start, end in pairwise([panel.start, *inner, panel.end]):
        near, far = max(left, start[0]), min(left + width, end[0])
        if far - near >= NEAR and head - sill >= NEAR:
            sizes = {"left": near - start[0], "sill": sill - storey.bottom, "width": far - near, "height": head - sill}
            cells = {name: round(size) if size >= 10 else 0 for name, size in sizes.items()}
            draft.add("openings", panel.cells(storey) | {"bay": f"{start[1]}-{end[1]}"} | cells, opening)
            found = True
    if not found:
        draft.skip(
            opening, f"no part of it lies in its wall on storey {storey.name}", f"{storey.name} 階の壁の中にない"
        )


def _add_spandrels(
    draft: Draft, partial: list[tuple[_Panel, Storey, float, float]], taken: dict[tuple[str, str], list[_Panel]]
) -> None:
    rows: dict[tuple[Any, ...], tuple[Cells, list[Element]]] = {}
    for panel, storey, low, high in partial:
        if low <= storey.bottom + _REACHES:
            size: Cells = {"spandrel": round(high - storey.bottom)}
        elif high >= storey.top - _REACHES:
            size = {"hanging": Marked(round(storey.top - low), _HANGING)}
        else:
            draft.skip(panel.wall, "it touches neither floor", "上下どちらの床にも接していない")
            continue
        place = storey.name, panel.frame, panel.start, panel.end
        if place in rows and not size.keys() & rows[place][0].keys():
            rows[place][0].update(size)
            rows[place][1].append(panel.wall)
        elif _claim(draft, panel, taken[storey.name, panel.frame]):
            rows[place] = panel.cells(storey) | size | _slits(draft, panel), [panel.wall]
    for cells, walls in rows.values():
        draft.add("spandrels", cells, *walls)
