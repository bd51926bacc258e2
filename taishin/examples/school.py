"""An invented four-storey RC school block of the 1970s.

Classrooms face south (Y1) and a corridor runs along the north (Y3), where high spandrels and hanging walls make the
columns short. Walls part the classrooms, a stair stands at each end, and a penthouse sits over the west one.
Its weights are taken off.
"""

from typing import Any

from diagnosis.messages.text import Text

_NAME = Text("Four-storey school (example)", "4階建て校舎（例題）")

_PARTITIONS = "X1, X3, X5, X7, X9, X11"
_CORES = ((22.4, 19.8, 24.1), (18.9, 16.2, 20.5), (19.6, 21.3, 18.8), (17.1, 19.9, 15.8))


def tables(lang: str) -> dict[str, Any]:
    # fmt: off
    return {
        "building": {
            "name": _NAME.to(lang), "use": Text("Primary school", "小学校").to(lang), "year": 1972, "Iso": 0.7,
            "soil": 2,
        },
        "storeys": [
            ["storey", "height [mm]", "structure", "Fc [N/mm2]", "slab [mm]", "finish [kN/m2]", "use", "parapet [mm]"],
            ["PH1", 3000, "RC", 18, 120, 1.5, "roof", 300],
            [4, 3600, "RC", 18, 120, 2.2, "roof", 600],
            ["2-3", 3600, "RC", 18, 120, 1.2, "classroom", None],
            [1, 3800, "RC", 21, 120, 1.2, "classroom", None],
        ],
        "axes": [
            ["direction", "name", "position [mm]"],
            *(["X", f"X{i + 1}", 4500 * i] for i in range(11)),
            ["Y", "Y1", 0], ["Y", "Y2", 7200], ["Y", "Y3", 9900],
        ],
        "column_sections": [
            ["storey", "section", "Dx [mm]", "Dy [mm]", "bars", "bars_x", "bars_y", "bar_grade", "hoop", "hoop_grade"],
            ["PH1", "C1", 500, 500, "8-D19", 3, 3, "SD30", "9φ@100", "SR24"],
            ["3-4", "C1", 550, 600, "8-D22", 3, 3, "SD30", "9φ@100", "SR24"],
            ["3-4", "C2", 550, 550, "8-D22", 3, 3, "SD30", "9φ@150", "SR24"],
            ["1-2", "C1", 600, 700, "12-D22", 4, 4, "SD30", "9φ@100", "SR24"],
            ["1-2", "C2", 600, 600, "12-D22", 4, 4, "SD30", "9φ@150", "SR24"],
        ],
        "columns": [
            ["storey", "x", "y", "section"],
            ["PH1", "X1-X2", "Y1-Y2", "C1"],
            ["1-4", "X1-X11", "Y1-Y2", "C1"],
            ["1-4", "X1-X11", "Y3", "C2"],
        ],
        "beam_sections": [
            ["storey", "section", "b [mm]", "D [mm]", "top", "bottom", "bar_grade", "stirrup", "stirrup_grade"],
            *(
                [*section, "SD30", "9φ@200", "SR24"]
                for section in (
                    ("PH1", "G1", 300, 600, "3-D19", "3-D19"),
                    ("3-4", "G1", 350, 700, "4-D22", "3-D22"),
                    ("1-2", "G1", 350, 750, "6-D22", "4-D22"),
                    ("FG", "G1", 400, 1200, "6-D22", "5-D22"),
                    ("PH1", "G2", 300, 650, "3-D22", "3-D22"),
                    ("3-4", "G2", 350, 750, "5-D22", "3-D22"),
                    ("1-2", "G2", 400, 800, "7-D22", "5-D22"),
                    ("FG", "G2", 400, 1200, "6-D22", "5-D22"),
                )
            ),
        ],
        "beams": [
            ["storey", "frame", "bay", "section"],
            ["PH1", "Y1-Y2", "X1-X2", "G1"],
            ["PH1", "X1-X2", "Y1-Y2", "G2"],
            *([storey, "Y1-Y3", "X1-X11", "G1"] for storey in ("1-4", "FG")),
            *([storey, "X1-X11", "Y1-Y3", "G2"] for storey in ("1-4", "FG")),
        ],
        "walls": [
            ["storey", "frame", "bay", "thickness [mm]", "vertical", "layers", "bar_grade"],
            ["PH1", "X1-X2", "Y1-Y2", 120, "9φ@200", 1, "SR24"],
            ["PH1", "Y1-Y2", "X1-X2", 120, "9φ@200", 1, "SR24"],
            ["1-4", _PARTITIONS, "Y1-Y2", 150, "9φ@200", 1, "SR24"],
            ["1-4", "Y1", "X1-X2, X10-X11", 150, "9φ@200", 1, "SR24"],
            ["1-4", "Y3", "X1-X2, X10-X11", 150, "9φ@200", 1, "SR24"],
            ["1-4", "Y2", "X5-X6", 120, "9φ@250", 1, "SR24"],
        ],
        "openings": [
            ["storey", "frame", "bay", "left [mm]", "sill [mm]", "width [mm]", "height [mm]"],
            ["PH1", "Y2", "X1-X2", 1800, 0, 900, 1900],
            ["1-4", "Y1", "X1-X2, X10-X11", 1450, 1000, 1600, 1300],
            ["1-4", "Y3", "X1-X2, X10-X11", 1650, 1200, 1200, 1000],
            ["1-4", "Y2", "X5-X6", 1100, 0, 2300, 2400],
        ],
        "spandrels": [
            ["storey", "frame", "bay", "spandrel [mm]", "hanging [mm]", "thickness [mm]"],
            ["1-4", "Y1", "X2-X10", 800, 0, 120],
            ["2-4", "Y3", "X2-X10", 1300, 700, 120],
            [1, "Y3", "X2-X10", 1400, 750, 120],
        ],
        "slabs": [["storey", "x", "y", "use"], ["1-3", "X1-X11", "Y2-Y3", "corridor"]],
        "point_loads": [
            ["storey", "x", "y", "weight [kN]", "name"],
            ["PH1", "X1-X2", "Y1-Y2", 15, Text("Water tank", "高架水槽").to(lang)],
        ],
        "footings": [["x", "y", "uplift_resistance [kN]"], ["X1-X11", "Y1-Y3", 250]],
        "cores": [
            ["storey", "strength [N/mm2]"],
            *([storey, strength] for storey, cores in enumerate(_CORES, 1) for strength in cores),
        ],
        "shape_survey": [
            ["item", "ratio", "grade"],
            ["a", 0.04, None], ["c", 1.0, None], ["d", None, 1.0], ["e", 0.0, None], ["f", None, 1.0], ["j", None, 1.0],
        ],
        "age_survey": [["finding", "found"], ["age_30", "yes"], ["leak", "yes"]],
        "damage_survey": [
            ["storey", "aspect", "part", "severity", "share"],
            [1, "cracking", "wall_column", "b", 0.2],
            [1, "deterioration", "wall_column", "c", 0.4],
            [2, "cracking", "wall_column", "c", 0.2],
            [3, "cracking", "slab", "c", 0.4],
            [4, "cracking", "girder", "b", 0.1],
            [4, "deterioration", "slab", "b", 0.4],
        ],
        "brace_types": [
            ["storey", "name", "section", "form"],
            ["1-4", "B1", "H-175x175x7.5x11", "K"],
        ],
    }
    # fmt: on
