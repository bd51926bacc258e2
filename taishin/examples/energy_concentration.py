"""Five steel storeys with a deliberately weak first one, after Yabe et al.

The ratios are those of the paper's specimens F-1 to F-4. The weights, heights and yield drifts are our own, for a
building of full size. The `springs` sheet holds a mixed design as an engineer might settle it.
"""

from typing import Any

from diagnosis.messages.text import Text

_NAME = Text("Five-storey frame with an energy-absorbing first storey", "第1層エネルギー集中型 5 層骨組")


def tables(lang: str) -> dict[str, Any]:
    return {
        "building": {"name": _NAME.to(lang), "soil": 1, "damping": 0.02, "drift_limit": "1/40"},
        "storeys": [["storey", "height [mm]", "weight [kN]", "structure"], ["1~5", 4000, 4000, "S"]],
        "springs": [
            ["storey", "name", "rule", "k [kN/mm]", "Qy [kN]"],
            [1, "flexible", "elastic_plastic", 45, 4500],
            [1, "stiff", "trilinear", 450, 3600],
            [2, "frame", "bilinear", 400, 9000],
            [3, "frame", "bilinear", 340, 7700],
            [4, "frame", "bilinear", 280, 6200],
            [5, "frame", "bilinear", 180, 4100],
        ],
        "spring_design": {
            "base_shear": 0.3,
            "gap": 1.5,
            "strength_ratio": 1.0,
            "deformation_ratios": "5, 10",
            "yield_drift": "1/200",
            "flexible_yield_drift": "1/40",
        },
    }
