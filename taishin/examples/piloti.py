"""An invented block of flats of the 1970s: five storeys of dwellings over an open ground floor, a core at one end.

People live in it, so only the facades and the ground floor may be touched. The costs are made-up ratios, not prices.
Balconies run along Y1, so panels there stand off. The diagonals are held at mid-length.
"""

from typing import Any

from diagnosis.messages.text import Text

_NAME = Text("Flats over a piloti (example)", "ピロティ形式の集合住宅（例題）")

_REMARK = Text(
    "This building is made up, and so are its costs, which are only ratios. The flats stay occupied: only the facades "
    "and the ground floor may be touched.",
    "本例題の建物は架空のものであり、費用も架空の相対値である。居住しながらの改修を想定し、外周と 1 階だけを補強の"
    "対象とする。",
)


def tables(lang: str) -> dict[str, Any]:
    wall, wrap, thicken = (
        Text(*pair).to(lang) for pair in (("wall", "増設壁"), ("jackets", "巻き立て"), ("thicken", "増打ち"))
    )
    # fmt: off
    return {
        "building": {
            "name": _NAME.to(lang), "use": Text("Apartments", "共同住宅").to(lang), "year": 1974, "soil": 2,
            "minimise": "dwellings",
        },
        "remarks": [["text"], [_REMARK.to(lang)]],
        "storeys": [
            ["storey", "height [mm]", "structure", "Fc [N/mm2]", "slab [mm]", "finish [kN/m2]", "use", "parapet [mm]",
             "T"],
            [6, 2750, "RC", 21, 130, 1.5, "roof", 500, 0.97],
            ["2-5", 2750, "RC", 21, 130, 1.0, "dwelling", None, 0.97],
            [1, 3400, "RC", 21, 130, 1.0, "dwelling", None, 0.97],
        ],
        "axes": [
            ["direction", "name", "position [mm]"],
            *(["X", f"X{i + 1}", x] for i, x in enumerate((0, 4500, 10500, 16500, 22500))),
            ["Y", "Y1", 0], ["Y", "Y2", 8400],
        ],
        "column_sections": [
            ["storey", "section", "Dx [mm]", "Dy [mm]", "bars", "bars_x", "bars_y", "bar_grade", "hoop", "hoop_grade"],
            ["5-6", "C1", 650, 550, "10-D22", 3, 4, "SD35", "D10@100", "SD30"],
            ["2-4", "C1", 700, 600, "12-D25", 3, 5, "SD35", "D10@100", "SD30"],
            [1, "C1", 750, 750, "16-D25", 5, 5, "SD35", "D10@100", "SD30"],
        ],
        "columns": [["storey", "x", "y", "section"], ["1-6", "X1-X5", "Y1-Y2", "C1"]],
        "beam_sections": [
            ["storey", "section", "b [mm]", "D [mm]", "top", "bottom", "bar_grade", "stirrup", "stirrup_grade"],
            *(
                [*section, "SD35", "D10@150", "SD30"]
                for section in (
                    (6, "G1", 400, 600, "3-D19", "3-D19"),
                    ("4-5", "G1", 400, 650, "4-D25", "3-D25"),
                    ("1-3", "G1", 450, 700, "5-D25", "4-D25"),
                    ("FG", "G1", 500, 1500, "6-D25", "6-D25"),
                    ("2-6", "G2", 350, 600, "3-D22", "3-D22"),
                    (1, "G2", 450, 850, "6-D25", "5-D25"),
                    ("FG", "G2", 500, 1500, "6-D25", "6-D25"),
                )
            ),
        ],
        "beams": [
            ["storey", "frame", "bay", "section"],
            *([storey, "Y1-Y2", "X1-X5", "G1"] for storey in ("1-6", "FG")),
            *([storey, "X1-X5", "Y1-Y2", "G2"] for storey in ("1-6", "FG")),
        ],
        "walls": [
            ["storey", "frame", "bay", "thickness [mm]", "vertical", "layers", "bar_grade"],
            ["2-6", "X1-X5", "Y1-Y2", 150, "D10@200", 1, "SD30"],
            [1, "X1-X2", "Y1-Y2", 180, "D10@200", 2, "SD30"],
        ],
        "spandrels": [
            ["storey", "frame", "bay", "spandrel [mm]", "thickness [mm]"],
            ["2-6", "Y2", "X2-X5", 400, 120],
        ],
        "cantilevers": [
            ["storey", "frame", "bay", "length [mm]", "use", "rail [kN/m]"],
            ["1-5", "Y1", "X2-X5", 1200, "terrace", 2.5],
        ],
        "brace_types": [
            ["storey", "name", "section", "frame_section", "buckling_length [mm]", "direction", "mounting",
             "standoff [mm]", "slab_bars", "anchor", "cost"],
            [1, "IN", "H-175x175x7.5x11", None, 2500, None, "inside", None, None, "D19", 1.0],
            ["1-6", "FACE", "H-150x150x7x10", None, 2100, "X", "outside", None, None, "D22", 1.2],
            ["1-6", "OFF", "H-150x150x7x10", "H-300x300x10x15", 2100, "X", "outside", 1400, "D13@150", "D22", 2.0],
        ],
        "bays": [
            ["storey", "frame", "bay", "blocked", "dwelling"],
            *(
                [storey, "Y1-Y2", f"X{i + 1}-X{i + 2}", "inside", f"{storey}0{i}"]
                for storey in range(2, 7) for i in (1, 2, 3)
            ),
            ["2-6", "Y1-Y2", "X1-X2", "inside", None],
            ["2-6", "X1-X5", "Y1-Y2", "inside", None],
        ],
        "infill_walls": [
            ["storey", "frame", "bay", "thickness [mm]", "bars", "door_width [mm]", "door_height [mm]", "option",
             "cost"],
            [1, "X3", "Y1-Y2", 250, "D13@150", 1200, 2000, f"{wall} X3", 0.9],
            [1, "X4", "Y1-Y2", 250, "D13@150", 1200, 2000, f"{wall} X4", 0.9],
            [1, "X5", "Y1-Y2", 250, "D13@150", None, None, f"{wall} X5", 0.8],
        ],
        "thickened_walls": [
            ["storey", "frame", "bay", "thickness [mm]", "bars", "option", "cost"],
            [1, "X1-X2", "Y1-Y2", 150, "D13@200", thicken, 0.6],
        ],
        "jackets": [
            ["storey", "x", "y", "kind", "thickness [mm]", "hoop", "bars", "option", "cost"],
            *([1, axis, "Y1-Y2", "RC", 100, "D13@100", "12-D19", f"{wrap} {axis}", 0.3] for axis in ("X3", "X4", "X5")),
        ],
    }
    # fmt: on
