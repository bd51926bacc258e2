"""The 11-storey apartment block of Onishi, Teshigawara and Tago: a reconstruction, not the paper's own data.

The paper lists the columns of storeys 1, 3 and 7, the girders of two floors, and the materials. The other column
sections and the web lattices were fitted so that the existing building's C comes near the paper's. Weights and heights
are inferred from its diagnosis table; the plan, the other girders and the party walls are typical of such blocks.
Nothing was fitted to the retrofitted results; the F at which the braces are sized is inferred from its Table 4.
"""

from typing import Any

from diagnosis.messages.text import Text

_NAME = Text("Eleven-storey apartment block (example)", "11階建て集合住宅（例題）")

_REMARK = Text(
    "A reconstruction of the building of Onishi, Teshigawara and Tago. Unlisted sections and dimensions were fitted to "
    "the paper's C for the existing building, and nothing to its retrofitted results. The braces are sized at F = 1.0. "
    "That is inferred: the paper does not state it, but its added strengths rule out F = 1.27 in the lower storeys.",
    "本例題は、大西・勅使川原・田子の論文の建物を再構成したものである。論文に記載のない断面と寸法は、既存建物の C が"
    "論文の値に近づくように定めた。補強後の結果には合わせていない。ブレースの必要量は F = 1.0 で求める。論文に明記は"
    "ないが、その必要補強耐力が下層階の F = 1.27 と合わないことから推定した。",
)

# Storey, marks, Dx, Dy, bars, on a face in X and in Y; the steel, its depth and the pitch of its lattice.
_COLUMNS = (
    (11, "C1 C2", 650, 450, "8-D22", 3, 3, None, None, None),
    (10, "C1 C2", 700, 450, "8-D22", 3, 3, None, None, None),
    ("8-9", "C1 C2", 750, 450, "8-D22", 3, 3, None, None, None),
    ("6-7", "C1 C2", 800, 450, "8-D22", 3, 3, None, None, None),
    (5, "C1 C2", 800, 550, "10-D22", 4, 3, None, None, None),
    ("3-4", "C1 C2", 800, 550, "10-D22", 3, 4, "4L-50x50x6", 550, 1200),
    (2, "C1 C2", 850, 600, "12-D22", 4, 4, "4L-65x65x6", 600, 1000),
    (1, "C1", 850, 600, "16-D25", 5, 5, "4L-75x75x9", 600, 400),
    (1, "C2", 850, 600, "14-D22", 5, 4, "4L-75x75x9", 600, 400),
)

# The storey under the girder, marks (G1 is the outer end of an outer span), b, D, top and bottom bars, the steel.
_GIRDERS = (
    ("10-11", "G1 G2", 350, 600, "3-D25", "3-D25", None),
    ("8-9", "G1", 400, 650, "5-D25", "4-D25", None),
    ("8-9", "G2", 400, 650, "4-D25", "3-D25", None),
    ("5-7", "G1", 400, 650, "6-D25", "5-D25", None),
    ("5-7", "G2", 400, 650, "5-D25", "4-D25", None),
    ("1-4", "G1", 400, 700, "6-D25", "5-D25", "4L-75x75x9"),
    ("1-4", "G2", 400, 700, "6-D25", "5-D25", "4L-50x50x6"),
    ("FG", "G1 G2", 600, 1800, "8-D25", "8-D25", None),
)


def _steel(name: str | None, depth: int | None, pitch: int | None) -> tuple[Any, ...]:
    """The cells from the steel's name to its grade."""
    return (name, depth, "lattice", "PL-6x125", pitch, "SS400") if name else (None,) * 6


def tables(lang: str) -> dict[str, Any]:
    # fmt: off
    return {
        "building": {
            "name": _NAME.to(lang), "use": Text("Apartments", "共同住宅").to(lang), "storey_factor": "Ai",
            "Iso": 0.6, "soil": 2, "brace_multiple": 2, "drift_limit": "1/125", "damping": 0.03,
        },
        "remarks": [["text"], [_REMARK.to(lang)]],
        "storeys": [
            ["storey", "height [mm]", "weight [kN]", "structure", "Fc [N/mm2]", "SD", "T", "lightweight", "retrofit_F"],
            ["5-11", 2700, 4000, "RC", 18, 1.0, 1.0, "yes", 1.0],
            ["2-4", 2700, 4800, "SRC-open", 21, 1.0, 1.0, "no", 1.0],
            [1, 3500, 4800, "SRC-open", 21, 1.0, 1.0, "no", 1.0],
        ],
        "axes": [
            ["direction", "name", "position [mm]"],
            *(["X", f"X{i + 1}", 6000 * i] for i in range(11)),
            ["Y", "Y0", 0],
            ["Y", "Y1", 7000],
        ],
        "column_sections": [
            ["storey", "section", "Dx [mm]", "Dy [mm]", "bars", "bars_x", "bars_y", "steel_x", "steel_depth_x [mm]",
             "steel_web_x", "steel_plate_x", "steel_pitch_x [mm]", "steel_grade", "bar_grade", "hoop", "hoop_grade"],
            *(
                [storey, mark, *section, *_steel(steel, depth, pitch), "SD345", "9φ@250", "SR235"]
                for storey, marks, *section, steel, depth, pitch in _COLUMNS for mark in marks.split()
            ),
        ],
        "columns": [
            ["storey", "x", "y", "section"],
            ["1-11", "X1", "Y0-Y1", "C1"],
            ["1-11", "X2-X10", "Y0-Y1", "C2"],
            ["1-11", "X11", "Y0-Y1", "C1"],
        ],
        "beam_sections": [
            ["storey", "section", "b [mm]", "D [mm]", "top", "bottom", "steel", "steel_depth [mm]", "steel_web",
             "steel_plate", "steel_pitch [mm]", "steel_grade", "bar_grade", "stirrup", "stirrup_grade"],
            *(
                [storey, mark, *section, *_steel(steel, 450, 1000), "SD345",
                 "D13@200" if storey == "FG" else "9φ@250", "SD295A" if storey == "FG" else "SR235"]
                for storey, marks, *section, steel in _GIRDERS for mark in marks.split()
            ),
        ],
        "beams": [
            ["storey", "frame", "bay", "section", "end_section"],
            *(
                [storey, "Y0-Y1", *span]
                for storey in ("1-11", "FG")
                for span in (("X1-X2", "G1", "G2"), ("X2-X10", "G2", None), ("X10-X11", "G2", "G1"))
            ),
        ],
        "walls": [
            ["storey", "frame", "bay", "thickness [mm]", "vertical", "layers", "bar_grade"],
            ["5-11", "X1-X11", "Y0-Y1", 150, "9φ@200", 1, "SR235"],
            ["1-4", "X1-X11", "Y0-Y1", 180, "9φ@200", 2, "SR235"],
        ],
        "brace_types": [
            ["storey", "name", "strength [kN]"],
            ["5-11", "H-200x200x8x12", 2465],
            ["1-4", "H-250x250x9x14", 3561],
        ],
        "constants": [
            ["name", "value", "reason"],
            ["F_src_open", 1.27, Text("As the paper takes it", "論文に従う").to(lang)],
        ],
    }
    # fmt: on
