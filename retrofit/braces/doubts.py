"""What panels leave for the engineer to judge."""

from collections.abc import Iterator, Sequence

from diagnosis.building.measures import BraceKind
from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from diagnosis.results import NOISE
from retrofit.braces.results import Panel


def panel_doubts(panels: Sequence[Panel]) -> Iterator[Reason]:
    if weak := [p for p in panels if p.outside and p.calc["Fc"] < p.calc["Fc_outside"] - NOISE]:
        names, least = listing(str(p.bay) for p in weak), weak[0].calc["Fc_outside"]
        text = Text(
            f"The outside panels {names.en} are anchored in concrete below {least:g} N/mm².",
            f"外付けブレース {names.ja} を取り付ける既存コンクリートの強度が {least:g} N/mm² 未満です。",
        )
        yield Reason("outside_concrete", Verdict.REVIEW, text)
    designed = (p for p in panels if p.type.kind is BraceKind.BRB and "Qj" in p.calc)
    if short := [str(p.bay) for p in designed if p.calc["Qj"] < p.calc["Qj_need"] or p.limit < p.strength - 1.0]:
        names = listing(short)
        text = Text(
            f"The joints of the buckling-restrained braces {names.en} may give way before their cores harden.",
            f"座屈拘束ブレース {names.ja} は、芯材がひずみ硬化する前に接合部が破壊するおそれがあります。",
        )
        yield Reason("brb", Verdict.REVIEW, text)
