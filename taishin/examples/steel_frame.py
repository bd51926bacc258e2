"""A steel moment frame of four storeys and four spans on exposed bases, of the kind that Yamanishi studied.

His members were in papers that we do not have, so these are our own. The outer bases have a joint coefficient near 1,
where a rotational spring is at its worst.
"""

from typing import Any

from diagnosis.messages.text import Text

_NAME = Text("Four-storey, four-span steel frame on exposed column bases", "露出柱脚付 4 層 4 スパン鉄骨骨組")


def tables(lang: str) -> dict[str, Any]:
    return {
        "building": {"name": _NAME.to(lang), "soil": 1, "damping": 0.02, "drift_limit": "1/50"},
        "storeys": [["storey", "height [mm]", "weight [kN]", "structure"], ["1~4", 4000, 1800, "S"]],
        "axes": [["direction", "name", "position [mm]"], *(["X", f"X{i + 1}", 7000 * i] for i in range(5))],
        "steel_sections": [
            ["section", "shape", "Fy [N/mm2]"],
            ["C1", "BOX-500x500x19", 325],
            ["C2", "BOX-450x450x16", 325],
            ["G1", "H-600x250x12x22", 235],
            ["G2", "H-550x200x12x19", 235],
        ],
        "column_bases": [
            ["name", "type", "D [mm]", "rows", "bolt_diameter [mm]", "bolt_length [mm]", "bolt_Fy [N/mm2]"],
            ["B1", "slip", 850, "3@350, 2@0, 3@-350", 36, 900, 235],
            ["B2", "slip", 780, "3@315, 2@0, 3@-315", 38.9, 950, 325],
        ],
        "steel_columns": [
            ["storey", "axis", "section", "base"],
            ["1~4", "X2~X4", "C1", "B1"],
            ["1~4", "X1, X5", "C2", "B2"],
        ],
        "steel_beams": [["storey", "bay", "section"], ["1~2", "X1~X5", "G1"], ["3~4", "X1~X5", "G2"]],
        "steel_storeys": [["storey", "F", "Fes"], ["1~4", 3.0, 1.0]],
    }
