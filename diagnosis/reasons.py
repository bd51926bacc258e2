"""The one verdict of storeys, buildings and cases, and its reasons."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum

from diagnosis.building.grid import Direction
from diagnosis.building.surveys import Acceptance
from diagnosis.messages.text import Text


class Verdict(StrEnum):
    """From the best to the worst."""

    #: Every test made is met.
    PASS = "pass"
    #: Every test is met, but the pass rests on something that an engineer must judge.
    REVIEW = "review"
    #: The method does not apply, or a test could not be made.
    NONE = "none"
    FAIL = "fail"

    @property
    def ok(self) -> bool:
        return self in (Verdict.PASS, Verdict.REVIEW)

    @property
    def rank(self) -> int:
        return _RANK[self]


_RANK = {verdict: rank for rank, verdict in enumerate(Verdict)}


def _codes(table: str) -> dict[str, Text]:
    rows = ([cell.strip() for cell in row.split("|")] for row in table.strip().splitlines())
    return {code: Text(en, ja) for code, en, ja in rows}


#: The reasons for review, which the engineer can accept, each with its name.
REVIEW_CODES = _codes("""
ductility | The pass rests on F above 2, or on columns that side bars may turn to shear | 靱性への依存
materials | Concrete or bars outside the formulas' range | 材料強度の適用範囲
no_cores | No cores, where other storeys' fell short | コア未採取
age | An old building without a survey | 経年調査なし
weight | A weight that may be too low | 重量の不確かさ
piloti | Discontinued walls that SD does not count | ピロティの評価
shape | SD items that the plan or the storeys do not bear out | 形状指標の仮定
override | The pass rests on overrides, or on what is switched off or left out | 直接入力への依存
low_demand | A demand below the standard's least | 判定値の下限
axial_ratio | A column above the limit on its axial ratio | 柱の軸力比
transfer | A column or wall that stands on a girder or slab | 陸立ち柱・壁
expansion_joint | Girders across what may be an expansion joint | エキスパンションジョイント
higher_ground | Columns on higher ground | 傾斜地
stacked_openings | A wall parted by openings | 縦連続開口
block_wall | A block wall that may shorten a column | ブロック壁の拘束
eccentricity | Eccentricity that is not followed up | 偏心
src_limit | An SRC storey's lower limit on CTU·SD, with members that do not earn it | SRC の判定値
no_beams | Level 3 in a direction without beams | 梁の入力なし
tall | An RC building above six storeys | 適用階数
one_direction | A direction that is not diagnosed | 未診断の方向
penthouse | A penthouse that falls short | 塔屋
low_target | A retrofit target below Iso | 目標値
unplaced | Panels that are counted but not placed | ブレース未配置
unchecked | Panels under no girder to check | 既存架構の未検定
wrap | A plate or sheet round a column that walls adjoin | 壁付き柱の巻き立て
suggested | Jackets that the program has suggested | プログラムが提案した巻き立て
thin_wall | An infill wall thinner than the guideline's | 増設壁の厚さ
anchors | Added concrete with fewer anchors than it needs | 増設部のアンカー
outside_concrete | Outside panels anchored in weak concrete | 外付けブレースの母材強度
brb | A buckling-restrained brace whose capacity is not shown | 座屈拘束ブレースの性能
joint | A joint near or beyond its capacity | 接合部
beam | A girder beyond its capacity without the panels too | 梁の軸力
column | A column beyond its capacity without the panels too | 柱の軸力
other_direction | What time history finds in a direction that meets Is without measures | 補強しない方向の応答
narrow | A pass that fresh waves do not confirm | 応答の余裕不足
model | An assumption or inaccuracy of the frame model | 骨組モデル
""")
#: The names of the reasons that cannot be accepted, where a code is not among those above too.
FINAL_CODES = _codes("""
crushed | A column beyond its strength in compression | 柱の圧縮耐力
drift | A storey beyond the drift limit | 層間変形角
collapse | A storey that collapses | 層崩壊
member_limit | A member beyond the limit for carrying its load | 軸力保持の限界
brb_capacity | A buckling-restrained brace that is used up | 座屈拘束ブレースの性能
unstable | A frame model that cannot stand | 骨組モデル
no_equilibrium | A step that cannot be solved | 骨組モデル
weak_concrete | Concrete too weak for the method | 材料強度の適用範囲
bearing_walls | A building of bearing walls | 壁式構造
unverified | A direction without a fit model | 応答の未検証
""")


@dataclass(frozen=True, slots=True)
class Reason:
    """Why a verdict is no plain pass. Without a storey, block or direction it holds for all."""

    code: str
    verdict: Verdict
    text: Text
    storey: str | None = None
    direction: Direction | None = None
    member: str | None = None
    block: str | None = None
    #: What Is would be multiplied by, were the doubt to come true. It is raised only where that would fail the storey.
    factor: float = 0.0
    #: The engineer's words, once it is accepted.
    accepted: str = ""
    #: The factor is one on T, which is not in CTU·SD.
    on_T: bool = False

    def concerns(self, storey: str, block: str, direction: Direction) -> bool:
        return self.storey in (None, storey) and self.block in (None, block) and self.direction in (None, direction)

    def is_met_by(self, acceptance: Acceptance, case: str) -> bool:
        """A reason that lists several members is accepted whole, or not at all."""
        said = acceptance.storey, acceptance.direction, acceptance.member, acceptance.case
        own = self.storey, self.direction, self.member, case
        fits = all(
            one is None or one.casefold() == (other or "").casefold() for one, other in zip(said, own, strict=True)
        )
        return fits and acceptance.code == self.code and self.verdict is Verdict.REVIEW


def settled(reasons: Iterable[Reason], acceptances: Iterable[Acceptance], case: str) -> tuple[Reason, ...]:
    """Each once, the worst first, with the engineer's words on those that are accepted."""
    acceptances, found = tuple(acceptances), []
    for reason in dict.fromkeys(reasons):
        words = next((each.words for each in acceptances if reason.is_met_by(each, case)), "")
        found.append(replace(reason, accepted=words) if words else reason)
    return tuple(sorted(found, key=lambda reason: (bool(reason.accepted), -reason.verdict.rank)))


def verdict_of(reasons: Iterable[Reason]) -> Verdict:
    return max((r.verdict for r in reasons if not r.accepted), key=_RANK.__getitem__, default=Verdict.PASS)
