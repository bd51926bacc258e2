"""The names of bars, grades and concrete, as cells of the workbook."""

import math
import re
from typing import Any
from xml.etree.ElementTree import Element

from diagnosis.building import materials
from diagnosis.building.sections import DEFORMED_AREA
from diagnosis.messages.text import Text
from taishin.workbook.names import shown, tidy
from taishin.workbook.tables import Marked

MISSING = Marked(
    None, Text("Not in the model. Fill in from the drawings.", "モデルにありません。図面から入力してください。")
)


def spaced_bars(name: str | None, pitch: float) -> Any:
    sizes = diameters(name)
    if not sizes or pitch <= 0 or min(sizes) < 4:
        return MISSING
    if bar := bar_name(name):
        return f"{bar}@{pitch:g}"
    size, found = min(sizes), shown(name)
    bar = f"D{size}" if size in DEFORMED_AREA and found[0] != "U" else f"{size}φ"
    note = Text(f"The model has {found}; {bar} stands in for it.", f"モデルの {found} を {bar} に置き換えました。")
    return Marked(f"{bar}@{pitch:g}", note)


def diameters(name: str | None) -> list[int]:
    """The diameters in a name such as ``D10D13`` or ``U11.8``."""
    return [int(size) for size in re.findall(r"[0-9]{1,2}(?![0-9])", re.sub(r"\.[0-9]+", "", tidy(name or "")))]


def bar_name(name: str | None) -> str | None:
    """A size may be written twice, for bars that alternate with their like."""
    match = re.fullmatch(r"([DR])([0-9]{1,2})(?:,? ?\1\2)?", tidy(name or "").upper())
    if match is None or (match[1] == "D" and int(match[2]) not in DEFORMED_AREA):
        return None
    return f"D{match[2]}" if match[1] == "D" else f"{match[2]}φ"


def bar_grade(stated: list[str | None], for_shear: bool) -> Any:
    """The weakest of these. Each may be a list, with a grade for each of two alternating bars."""
    if not stated or None in stated:
        return MISSING
    names = sorted({name.strip() for each in stated for name in tidy(each).upper().split(",")} - {""})
    found = shown(", ".join(names))
    if names and all(name in materials.BAR_GRADES for name in names):
        weakest = min(names, key=materials.BAR_GRADES.__getitem__)
        note = Text(f"The weakest of the model's {found}.", f"モデルの {found} のうち最も低いものです。")
        return weakest if len({materials.BAR_GRADES[name] for name in names}) == 1 else Marked(weakest, note)
    if not for_shear:
        return Marked(
            None, Text(f"The model has {found}. Type its strength.", f"モデルは {found} です。強度を入力してください。")
        )
    strength = min(materials.BAR_GRADES.get(name, math.inf) for name in ("SR24", *names))
    return Marked(
        strength,
        Text(
            f"The model has {found}, for which the diagnosis has no strength; {strength:g} N/mm² stands in.",
            f"モデルの {found} には診断用の強度がないため、{strength:g} N/mm² としました。",
        ),
    )


def steel_grade(steel: Element) -> Any:
    """The weakest of its flanges and webs."""
    names = sorted(value.upper() for name, value in steel.items() if name.startswith(("strength_main", "strength_web")))
    strengths = [materials.STEEL_GRADES.get(name.rstrip("ABC"), 0) for name in names]
    return names[strengths.index(min(strengths))] if names and all(strengths) else MISSING


def concrete(*elements: Element | None) -> float | None:
    """The strength that the first of these states, from a name such as ``Fc21``."""
    for element in elements:
        name = "" if element is None else tidy(element.get("strength_concrete", ""))
        match = re.search(r"[0-9]{1,3}(?:\.[0-9]+)?", name)
        if match and float(match[0]):
            return float(match[0])
    return None


def is_lightweight(*elements: Element | None) -> bool:
    """Whether the first of these to state its concrete has a name such as ``LC21``."""
    stated = (element for element in elements if element is not None and concrete(element))
    return next((element.attrib["strength_concrete"] for element in stated), "").upper().startswith("L")
