"""Sections as cells of the workbook. What the model lacks, or what had to be assumed, is marked."""

import math
import re
from collections.abc import Iterable
from statistics import fmean
from typing import Any
from xml.etree.ElementTree import Element

from diagnosis.messages.text import Text
from taishin.stbridge.document import Document
from taishin.stbridge.materials import MISSING, bar_grade, bar_name, diameters, spaced_bars, steel_grade
from taishin.workbook.names import shown
from taishin.workbook.tables import Marked

Cells = dict[str, Any]
_NOTHING = Element("nothing")
_LAYERS = ("1st", "2nd", "3rd")
_COLUMN_BARS = ("n_main_total", "n_main_x_1st", "n_main")
_SIZES = ("main", "2nd_main")
_DECKS = {"DECK": "Deck", "PRECAST": "Precast"}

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
        self._openings = document.by_id(document.root.iterfind(".//StbOpens/StbOpen"))

    def find(self, member: Element, kind: str) -> Element | None:
        """A member's RC or SRC section; ``kind`` is Column, Beam, Wall, Slab or Parapet."""
        structure = member.get("kind_structure", "RC").upper()
        tag = f"StbSec{kind}" + _DECKS.get(structure, f"_{structure}")
        return self._sections.get(tag, {}).get(member.get("id_section", ""))

    def of(self, member: Element, kind: str) -> Element:
        section = self.find(member, kind)
        if section is None:
            id = shown(member.get("id_section", "?"))
            raise self.document.error(member, f"there is no section {id}.", f"断面 {id} がありません。")
        return section

    def openings(self, member: Element) -> list[Element]:
        """Those within a wall or slab, as in 1.x, and those that it links to."""
        found = list(member.iter("StbOpen"))
        for link in member.iter("StbOpenId"):
            if link.get("id", "") not in self._openings:
                raise self.document.error(link, "there is no such opening.", "この開口がありません。")
            found.append(self._openings[link.get("id", "")])
        return found

    def has_bars(self, section: Element) -> bool:
        return _part(section, _COLUMN_BARS) is not _NOTHING

    def slab_thickness(self, section: Element) -> float:
        """The mean of a tapered or haunched one. A deck adds half its depth, and a precast slab all."""
        product = next((e for e in section.iter() if "Product" in e.tag), _NOTHING)
        figures = (e for e in section.iter() if e is not product)
        depths = [depth for e in figures if (depth := self.number(e, "depth", "depth_concrete", "depth_base"))]
        depths += [depth for e in section.iter() if (depth := self.number(e, "depth_tip"))]
        return fmean(depths) + self.number(product, "depth") + self.number(product, "depth_deck") / 2 if depths else 0.0

    def parapet_size(self, section: Element) -> tuple[float, float]:
        """Its height, and a thickness that takes in its lip."""
        figure = _part(section, ("t_t",))
        t, h, lip = (self.number(figure, name) for name in ("t_t", "depth_h", "t_t1"))
        return t + lip * max(self.number(figure, f"depth_h{i}") for i in (1, 2)) / (h or 1), h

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
        bars = _part(section, _COLUMN_BARS, end)
        x, y = "yx" if turned else "xy"
        first, second = ([self._count(bars, f"n_{size}_{way}") for way in (x, y)] for size in _SIZES)
        faces = [a + b for a, b in zip(first, second, strict=True)]
        layered = any(self.number(bars, f"n_main_{way}_2nd") for way in "xy")
        cells: Cells = {
            "Dx": (Dy if turned else Dx) or MISSING,
            "Dy": (Dx if turned else Dy) or MISSING,
            "bars": self._column_bars(section, bars),
            "bar_grade": self._grade(section, bars, "main"),
            "hoop": spaced_bars(_text("d_band", bars, section), self.number(bars, "pitch_band")),
            "hoop_grade": self._grade(section, bars, "band"),
            "hook": _HOOK,
        }
        if circular:
            cells["shape"] = "circular"
        doubtful = layered or any(second) or faces[0] != faces[1]
        for own, way, count in zip("xy", (x, y), faces, strict=True):
            if not circular:
                cells[f"bars_{own}"] = (Marked(count, _FACES) if doubtful else count) if count else MISSING
            cells[f"hoop_legs_{own}"] = int(self.number(bars, f"n_band_direction_{way}", "n_band")) or _TWO_LEGS
        return cells | (self._column_steel(section, end, turned) if section.tag.endswith("SRC") else {})

    def _column_bars(self, section: Element, bars: Element) -> Any:
        """Each layer is a ring whose faces share their corner bars. Those are of the first size, if it has any."""
        main = second = 0
        for layer in _LAYERS:
            own, other = ([int(self.number(bars, f"n_{size}_{way}_{layer}")) for way in "xy"] for size in _SIZES)
            main += _ring(*own)
            second += 2 * sum(other) if any(own) else _ring(*other)
        total = int(self.number(bars, "n_main_total", "n_main"))
        cell = self._main_bars(section, bars, total - second if total else main, second)
        if isinstance(cell, str) and main and total and total != main + second:
            en = "Check the count: the bars on the faces do not add up to the model's total."
            return Marked(cell, Text(en, "本数を確認してください。各面の本数の合計がモデルの総本数と一致しません。"))
        return cell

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
        return cells | {"steel_grade": steel_grade(steel)}

    def _shape(self, name: str | None) -> str | None:
        shape = self._shapes.get(name)
        return None if shape is None else "H-" + "x".join(f"{self.number(shape, n):g}" for n in ("a", "b", "t1", "t2"))

    def beam(self, section: Element, end: str) -> Cells:
        """A girder at its START or END."""
        b, D = self.beam_size(section, end)
        bars = _part(section, ("n_main_top_1st",), end)
        middle = _part(section, ("n_main_top_1st",), "CENTER")
        options = [bars, middle] if middle.get("pos") == "CENTER" else [bars]
        shear = min(options, key=lambda e: self._ratio(_text("d_stirrup", e, section), e, "stirrup"))
        cells: Cells = {"b": b or MISSING, "D": D or MISSING}
        for face in ("top", "bottom"):
            counts = self._count(bars, f"n_main_{face}"), self._count(bars, f"n_2nd_main_{face}")
            cells[face] = self._main_bars(section, bars, *counts)
        cells |= {
            "bar_grade": self._grade(section, bars, "main"),
            "stirrup": spaced_bars(_text("d_stirrup", shear, section), self.number(shear, "pitch_stirrup")),
            "stirrup_grade": self._grade(section, shear, "stirrup"),
            "stirrup_legs": int(self.number(shear, "n_stirrup")) or _TWO_LEGS,
        }
        if shear is not bars and isinstance(cells["stirrup"], str):
            note = Text("Those of the middle, which are weaker than the end's.", "端部より少ない中央部の配筋です。")
            cells["stirrup"] = Marked(cells["stirrup"], note)
        if section.tag.endswith("SRC"):
            steel = _part(section, ("shape",), end)
            shape = self._shape(steel.get("shape"))
            cells |= {"steel": shape or Marked(None, _STEEL), "steel_grade": steel_grade(steel)}
        return cells

    def wall(self, section: Element) -> Cells:
        nets = [e for e in section.iter() if "pitch" in e.attrib and not re.search("Open|Edge", e.tag)]
        cells: Cells = {"thickness": self.thickness(section) or MISSING}
        for way in ("vertical", "horizontal"):
            # Where the faces or heights differ, the least steel is the safe one.
            own = [net for net in nets if net.get("pos", "").lower().startswith(way)] or [_NOTHING]
            net = min(own, key=lambda e: self._ratio(e.get("d"), e))
            cells[way] = spaced_bars(net.get("d"), self.number(net, "pitch"))
            if len(own) > 1 and isinstance(cells[way], str):
                note = Text("The model has several; this is the weakest.", "複数の配筋のうち最も少ないものです。")
                cells[way] = Marked(cells[way], note)
        net = nets[0] if nets else _NOTHING
        cells["layers"] = (2 if re.search("Double|Inside", net.tag) else 1) if nets else MISSING
        grades = [each.get("strength") or self._grades.get(each.get("d")) for each in nets]
        cells["bar_grade"] = bar_grade(grades, for_shear=True)
        return cells

    def _ratio(self, name: str | None, bars: Element, use: str = "") -> float:
        """A measure of how much steel spaced bars hold. What is not given comes last."""
        sizes, pitch = diameters(name), self.number(bars, f"pitch_{use}", "pitch")
        return min(sizes) ** 2 * (self.number(bars, f"n_{use}") or 2) / pitch if sizes and pitch > 0 else math.inf

    def _count(self, bars: Element, stem: str) -> int:
        return int(sum(self.number(bars, f"{stem}_{layer}") for layer in _LAYERS))

    def _main_bars(self, section: Element, bars: Element, count: int, second: int) -> Any:
        groups = [(count, _text("d_main", bars, section)), (second, _text("d_2nd_main", bars, section))]
        named = [(count, bar_name(name)) for count, name in groups[: 2 if second else 1]]
        if any(count <= 0 or bar is None for count, bar in named):
            return MISSING
        return "+".join(f"{count}-{bar}" for count, bar in named)

    def _grade(self, section: Element, bars: Element, use: str) -> Any:
        def stated(use: str) -> str | None:
            return _text(f"strength_{use}", bars, section) or self._grades.get(_text(f"d_{use}", bars, section))

        mixed = use == "main" and any(self.number(bars, name) for name in bars.attrib if name.startswith("n_2nd_"))
        return bar_grade([stated(use), *filter(None, [stated("2nd_main")] * mixed)], for_shear=use != "main")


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


def is_whole(cells: Cells) -> bool:
    """Nothing is left to fill in."""
    return not any(isinstance(cell, Marked) and cell.value is None for cell in cells.values())


def _ring(x: int, y: int) -> int:
    return 2 * (x + y) - 4 * (min(x, y) >= 2)
