"""Sections as cells of the workbook. What the model lacks, or what had to be assumed, is marked."""

import re
from collections.abc import Iterable
from typing import Any
from xml.etree.ElementTree import Element

from diagnosis.building import materials
from diagnosis.building.sections import DEFORMED_AREA
from messages.text import Text
from taishin.stbridge.document import Document
from taishin.workbook.names import shown
from taishin.workbook.tables import Marked

Cells = dict[str, Any]
_NOTHING = Element("nothing")
_LAYERS = ("1st", "2nd", "3rd")

MISSING = Marked(
    None, Text("Not in the model. Fill in from the drawings.", "モデルにありません。図面から入力してください。")
)
_TWO_LEGS = Marked(2, Text("Not in the model; 2 is assumed.", "モデルにないため 2 本と仮定しました。"))
_HOOK = Marked(90, Text("Not in the model; 90° is the safe side.", "モデルにないため、安全側の 90° としました。"))
_FACES = Text(
    "Check against the drawings: the model's X count is taken as the face in tension under X loading, "
    "with every layer.",
    "図面と照合してください。モデルの X 方向の本数（2 段筋を含む）を、X 方向加力の引張側の本数としました。",
)
_STEEL = Text(
    "Fill in the encased steel; the model has none that can be read here. Leave it blank if there is none.",
    "鉄骨を入力してください。モデルには読み取れる鉄骨がありません。鉄骨がなければ空欄のままにします。",
)


class Sections:
    def __init__(self, document: Document) -> None:
        self.document, self.number = document, document.number
        found = document.root.find(".//StbSections")
        elements = [] if found is None else [element for element in found if "id" in element.attrib]
        self._sections = {tag: document.by_id(e for e in elements if e.tag == tag) for tag in {e.tag for e in elements}}
        steel = document.root.iterfind(".//StbSecSteel/*")
        self._shapes = {shape.get("name"): shape for shape in steel if shape.tag.endswith("-H")}
        grades = document.root.iter("StbReinforcementStrength")
        self._grades = {grade.get("d"): grade.get("strength") or grade.get("sd") for grade in grades}

    def find(self, member: Element, kind: str) -> Element | None:
        """A member's RC or SRC section; ``kind`` is Column, Beam, Wall, Slab or Parapet."""
        tag = f"StbSec{kind}_{member.get('kind_structure', 'RC')}"
        return self._sections.get(tag, {}).get(member.get("id_section", ""))

    def of(self, member: Element, kind: str) -> Element:
        section = self.find(member, kind)
        if section is None:
            id = shown(member.get("id_section", "?"))
            raise self.document.error(member, f"there is no section {id}.", f"断面 {id} がありません。")
        return section

    def column_size(self, section: Element) -> tuple[float, float, bool]:
        """Dx, Dy, and whether it is a circle. Sizes that are not given are 0."""
        figure = _part(section, ("width_x", "dx", "d"))
        if diameter := self.number(figure, "d"):
            return diameter, diameter, True
        return self.number(figure, "width_x", "dx"), self.number(figure, "width_y", "dy"), False

    def beam_size(self, section: Element, end: str) -> tuple[float, float]:
        figure = _part(section, ("width", "width_start"), end)
        names = [(size, f"{size}_{end.lower()}", f"{size}_center") for size in ("width", "depth")]
        return self.number(figure, *names[0]), self.number(figure, *names[1])

    def thickness(self, section: Element) -> float:
        return self.number(_part(section, ("t", "depth", "depth_base")), "t", "depth", "depth_base")

    def column(self, section: Element, end: str, turned: bool) -> Cells:
        """The foot (BASE) or head (TOP) of a column; ``turned`` by a right angle if it stands so."""
        Dx, Dy, circular = self.column_size(section)
        bars = _part(section, ("n_main_total", "n_main_x_1st", "n_main"), end)
        x, y = "yx" if turned else "xy"
        first, second = ([self._count(bars, f"n_{size}_{way}") for way in (x, y)] for size in ("main", "2nd_main"))
        faces = [a + b for a, b in zip(first, second, strict=True)]
        layered = any(self.number(bars, f"n_main_{way}_2nd") for way in "xy")
        total = int(self.number(bars, "n_main_total", "n_main"))
        total = total or (2 * sum(faces) - 4 if all(faces) and not layered else 0)
        cells: Cells = {
            "Dx": (Dy if turned else Dx) or MISSING,
            "Dy": (Dx if turned else Dy) or MISSING,
            "bars": self._main_bars(section, bars, total - 2 * sum(second), 2 * sum(second)),
            "bar_grade": self._grade(section, bars, "main"),
            "hoop": self._spaced(_text("d_band", bars, section), self.number(bars, "pitch_band")),
            "hoop_grade": self._grade(section, bars, "band"),
            "hook": _HOOK,
        }
        if circular:
            cells["shape"] = "circular"
        doubtful = layered or any(second) or faces[0] != faces[1]
        if isinstance(cells["bars"], str) and (any(second) or self.number(bars, "n_axial")):
            en = "Check the count: a second bar size is taken as part of the total, and core bars are not added."
            ja = "本数を確認してください。副主筋は総本数に含まれるものとし、芯鉄筋は加えていません。"
            cells["bars"] = Marked(cells["bars"], Text(en, ja))
        for own, way, count in zip("xy", (x, y), faces, strict=True):
            if not circular:
                cells[f"bars_{own}"] = (Marked(count, _FACES) if doubtful else count) if count else MISSING
            cells[f"hoop_legs_{own}"] = int(self.number(bars, f"n_band_direction_{way}", "n_band")) or _TWO_LEGS
        return cells | (self._column_steel(section, end, turned) if section.tag.endswith("SRC") else {})

    def _column_steel(self, section: Element, end: str, turned: bool) -> Cells:
        holder = _part(section, ("pos",), "BOTTOM" if end == "BASE" else end, "StbSecSteelColumn")
        steel = _part(section if holder is _NOTHING else holder, ("shape", "shape_x", "shape_h"))
        if steel.tag.endswith("ShapeH"):
            names = [steel.get("shape"), None][:: -1 if steel.get("direction_type") == "I" else 1]
        elif steel.tag.endswith("ShapeCross"):
            names = [steel.get("shape_x"), steel.get("shape_y")]
        else:
            names = [None, None]
        shapes = [self._shape(name) if name else None for name in names[:: -1 if turned else 1]]
        if not any(shapes):
            return dict.fromkeys(("steel_x", "steel_y", "steel_grade"), Marked(None, _STEEL))
        note = Text("Check which way the strong axis faces.", "強軸の向きを図面と照合してください。")
        cells = {f"steel_{way}": Marked(shape, note) for way, shape in zip("xy", shapes, strict=True) if shape}
        return cells | {"steel_grade": _steel_grade(steel)}

    def _shape(self, name: str | None) -> str | None:
        shape = self._shapes.get(name)
        return None if shape is None else "H-" + "x".join(f"{self.number(shape, n):g}" for n in ("a", "b", "t1", "t2"))

    def beam(self, section: Element, end: str) -> Cells:
        """A girder at its START or END."""
        b, D = self.beam_size(section, end)
        bars = _part(section, ("n_main_top_1st",), end)
        cells: Cells = {"b": b or MISSING, "D": D or MISSING}
        for face in ("top", "bottom"):
            counts = self._count(bars, f"n_main_{face}"), self._count(bars, f"n_2nd_main_{face}")
            cells[face] = self._main_bars(section, bars, *counts)
        cells |= {
            "bar_grade": self._grade(section, bars, "main"),
            "stirrup": self._spaced(_text("d_stirrup", bars, section), self.number(bars, "pitch_stirrup")),
            "stirrup_grade": self._grade(section, bars, "stirrup"),
            "stirrup_legs": int(self.number(bars, "n_stirrup")) or _TWO_LEGS,
        }
        if section.tag.endswith("SRC"):
            steel = _part(section, ("shape",), end)
            shape = self._shape(steel.get("shape"))
            cells |= {"steel": shape or Marked(None, _STEEL), "steel_grade": _steel_grade(steel)}
        return cells

    def wall(self, section: Element) -> Cells:
        nets = [e for e in section.iter() if "pitch" in e.attrib and not re.search("Open|Edge", e.tag)]
        cells: Cells = {"thickness": self.thickness(section) or MISSING}
        for way in ("vertical", "horizontal"):
            # Where the faces or heights differ, the widest pitch is the safe one.
            own = [net for net in nets if net.get("pos", "").lower().startswith(way)] or [_NOTHING]
            net = max(own, key=lambda e: self.number(e, "pitch"))
            cells[way] = self._spaced(net.get("d"), self.number(net, "pitch"))
            if len(own) > 1 and isinstance(cells[way], str):
                note = Text(
                    "The model has several; this is the widest pitch.", "複数の配筋のうち間隔が最大のものです。"
                )
                cells[way] = Marked(cells[way], note)
        net = nets[0] if nets else _NOTHING
        cells["layers"] = (2 if re.search("Double|Inside", net.tag) else 1) if nets else MISSING
        cells["bar_grade"] = _bar_grade(net.get("strength") or self._grades.get(net.get("d")), for_shear=True)
        return cells

    def _count(self, bars: Element, stem: str) -> int:
        return int(sum(self.number(bars, f"{stem}_{layer}") for layer in _LAYERS))

    def _main_bars(self, section: Element, bars: Element, count: int, second: int) -> Any:
        groups = [(count, _text("d_main", bars, section)), (second, _text("d_2nd_main", bars, section))]
        named = [(count, _bar(name)) for count, name in groups[: 2 if second else 1]]
        if any(count <= 0 or bar is None for count, bar in named):
            return MISSING
        return "+".join(f"{count}-{bar}" for count, bar in named)

    def _grade(self, section: Element, bars: Element, use: str) -> Any:
        name = _text(f"strength_{use}", bars, section) or self._grades.get(_text(f"d_{use}", bars, section))
        return _bar_grade(name, for_shear=use != "main")

    @staticmethod
    def _spaced(name: str | None, pitch: float) -> Any:
        sizes = re.findall(r"[0-9]{1,2}(?=\.[0-9]|[^0-9]|$)", re.sub(r"\.[0-9]+", "", name or ""))
        if not sizes or pitch <= 0 or min(map(int, sizes)) < 4:
            return MISSING
        if bar := _bar(name):
            return f"{bar}@{pitch:g}"
        size, found = min(map(int, sizes)), shown(name)
        bar = f"D{size}" if size in DEFORMED_AREA and found[0] != "U" else f"{size}φ"
        note = Text(f"The model has {found}; {bar} stands in for it.", f"モデルの {found} を {bar} に置き換えました。")
        return Marked(f"{bar}@{pitch:g}", note)


def _part(section: Element, having: Iterable[str], position: str = "", tag: str = "") -> Element:
    """The element with one of these attributes: the one for ``position``, else the centre's, else the first."""
    found = [e for e in section.iter() if e.tag.startswith(tag) and any(name in e.attrib for name in having)]
    if "d" in having or "t" in having:
        found = [e for e in found if "pitch" not in e.attrib]  # bars have a D too
    return next(
        (e for pos in (position, "CENTER") for e in found if e.get("pos") == pos), found[0] if found else _NOTHING
    )


def _text(name: str, *elements: Element) -> str | None:
    return next((element.get(name) for element in elements if name in element.attrib), None)


def _bar(name: str | None) -> str | None:
    match = re.fullmatch(r"([DR])([0-9]{1,2})", name or "")
    if match is None or (match[1] == "D" and int(match[2]) not in DEFORMED_AREA):
        return None
    return match[0] if match[1] == "D" else f"{match[2]}φ"


def _bar_grade(name: str | None, for_shear: bool) -> Any:
    if name is None or name.upper() in materials.BAR_GRADES:
        return name.upper() if name else MISSING
    found = shown(name)
    if not for_shear:
        return Marked(
            None, Text(f"The model has {found}. Type its strength.", f"モデルは {found} です。強度を入力してください。")
        )
    strength = materials.BAR_GRADES["SR24"]
    return Marked(
        strength,
        Text(
            f"The model has {found}, for which the diagnosis has no strength; {strength:g} N/mm² stands in.",
            f"モデルの {found} には診断用の強度がないため、{strength:g} N/mm² としました。",
        ),
    )


def _steel_grade(steel: Element) -> Any:
    name = (steel.get("strength_main") or steel.get("strength_main_x") or "").upper()
    return name if name.rstrip("ABC") in materials.STEEL_GRADES else MISSING


def concrete(*elements: Element | None) -> float | None:
    """The strength that the first of these states, from a name such as ``Fc21``."""
    for element in elements:
        match = re.search(r"[0-9]{1,3}(?:\.[0-9]+)?", "" if element is None else element.get("strength_concrete", ""))
        if match and float(match[0]):
            return float(match[0])
    return None
