"""How a notice names its case."""

from diagnosis.building.grid import Direction
from diagnosis.building.measures import (
    DIAGONAL,
    DISPERSED,
    EXISTING,
    NEAREST,
    OPTIMIZED,
    SEARCHED,
    STACKED,
    STRENGTHENED,
    SUGGESTED,
    WORKS,
)
from diagnosis.messages.text import Text

_JAPANESE = {
    EXISTING: "現状",
    WORKS: "ブレース以外の補強のみ",
    STACKED: "連層配置",
    DISPERSED: "分散配置",
    DIAGONAL: "斜め配置",
    OPTIMIZED: "最適化配置",
    STRENGTHENED[STACKED]: "連層配置（見直し）",
    STRENGTHENED[DISPERSED]: "分散配置（見直し）",
    SEARCHED: "探索配置",
    SUGGESTED: "探索配置（巻き立て併用）",
    NEAREST: "最も近い配置",
}


def case_title(name: str) -> Text:
    return Text(name, _JAPANESE.get(name, name))


def about(case: str, direction: Direction, en: str, ja: str) -> Text:
    return Text(f"Case {case}, direction {direction}: {en}", f"{case_title(case).ja}・{direction} 方向: {ja}")
