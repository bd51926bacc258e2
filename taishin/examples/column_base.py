"""Two specimens of Yamanishi, Takamatsu and Tamai, and the base of an outer column of full size.

The specimens' plate, bolts and column are the paper's. Their bolt positions and axial forces were in figures that we
do not have; ours reach tension regions II and III, as the tests did.
"""

from typing import Any

from diagnosis.messages.text import Text

_NAME = Text("Exposed column bases (example)", "露出柱脚の例題")


def tables(lang: str) -> dict[str, Any]:
    bolts = ["name", "type", "D [mm]", "rows", "bolt_diameter [mm]", "bolt_length [mm]", "bolt_Fy [N/mm2]"]
    column = ["N [kN]", "dN [kN]", "section", "height [mm]", "k_top [kN*m/rad]", "M_top [kN*m]", "drift"]
    return {
        "building": {"name": _NAME.to(lang)},
        "steel_sections": [
            ["section", "shape", "Fy [N/mm2]", "radius [mm]"],
            ["C200", "BOX-200x200x12", 349, 24],
            ["C400", "BOX-400x400x19", 295, 47.5],
        ],
        "column_bases": [
            bolts + column,
            ["Type I", "non_slip", 400, "3@150, 2@0, 3@-150", 14.6, 629, 273, 100, 250, "C200", *[None] * 4],
            ["Type I'", "non_slip", 400, "2@150, 2@0, 2@-150", 14.6, 629, 273, 100, 330, "C200", *[None] * 4],
            ["B1", "slip", 700, "3@280, 2@0, 3@-280", 33.2, 800, 235, 600, 500, "C400", 4000, 90000, 520, "1/75"],
        ],
    }
