"""The rows of the storeys: their concrete, and what the take-off needs."""

from collections import Counter
from typing import Any

from diagnosis.building.grid import Construction
from diagnosis.building.uses import Use
from diagnosis.messages.text import Text
from diagnosis.standards.law.loads import LIVE
from taishin.stbridge.draft import Burden, Draft
from taishin.stbridge.floors import SLAB, Floor
from taishin.stbridge.materials import MISSING, concrete, is_lightweight
from taishin.stbridge.plan import Upright
from taishin.stbridge.sections import Cells
from taishin.workbook.names import shown
from taishin.workbook.tables import Marked

#: The heaviest finish that the workbook takes, in N/mm2.
_HEAVIEST = 0.02
CHECK = Text("Not in the model. Check it.", "モデルにありません。確認してください。")
_T = Text(
    "Type T, or leave it blank and fill in age_survey or damage_survey.",
    "経年指標を入力するか、空欄のまま「経年調査」「劣化調査」に入力してください。",
)
_ESTIMATE = Text(
    "Clear this once finish and use are true, and the loads that the model lacks are added.",
    "仕上げ荷重と床の用途を確認し、モデルにない荷重を追加したら、消してください。",
)
_LIGHT = Text(
    "The model names lightweight concrete. Yes also lightens the take-off of this storey.",
    "モデルに軽量コンクリートがあります。「はい」にすると、この階の荷重拾いも軽くなります。",
)


def strengths_of(draft: Draft, index: int, columns: list[Upright]) -> tuple[float | None, float | None]:
    """The least of a storey's columns, and that of a member which states none: of the level on top, or the model's."""
    under, over = draft.geometry.storeys[index].levels
    default = concrete(over, draft.common, under)
    found = {concrete(column.member, column.section) or default for column in columns} or {default}
    if len(found) > 1:
        draft.log.assume(under, "its columns' concrete differs; the weakest is taken", "柱の Fc の最小値を採用した")
    return None if None in found else min(filter(None, found)), default


def storey_row(draft: Draft, floor: Floor, columns: list[Upright], Fc: float | None, slab: float | None) -> Cells:
    storey = draft.geometry.storeys[floor.level - 1]
    under, over = storey.levels
    if under.get("kind") == "ISOLATION":
        draft.log.assume(under, "an isolation level is taken as an ordinary one", "免震階を一般階として扱った")
    light = [is_lightweight(column.member, column.section, over, draft.common) for column in columns]
    return {
        "storey": storey.name if storey.name.isdigit() else Marked(storey.name, CHECK),
        "height": round(storey.height, 1),
        "structure": _structure(draft, storey.name, columns),
        "Fc": Fc or MISSING,
        **(_deck(draft, floor, slab) if floor.exists else {"weight": MISSING}),
        "T": Marked(None, _T),
        "lightweight": Marked(all(light), _LIGHT) if any(light) else None,
        "note": " - ".join(shown(level.get("name", "?")) for level in storey.levels),
    }


def _deck(draft: Draft, floor: Floor, slab: float | None) -> Cells:
    """The floor load is split into the seismic live load of a use, and a finish."""
    level = draft.geometry.storeys[floor.level - 1].levels[1]
    if slab is None:
        en, ja = "it has no slab; one of 150 mm lies in every panel", "スラブがないため、全体に厚さ 150 mm を見込んだ"
        draft.log.assume(level, en, ja)
    use = Use.OFFICE if floor.load >= LIVE[Use.OFFICE][1] / 1e6 else Use.ROOF
    finish = max(floor.load - LIVE[use][1] / 1e6, 0.0)
    if finish > _HEAVIEST:  # the rest becomes loads
        for face in floor.plates:
            a, b = face.bounds[:2], face.bounds[2:]
            for ends in ((a, b), ((a[0], b[1]), (b[0], a[1]))):
                draft.burdens.append(Burden(level, floor.level, *ends, (finish - _HEAVIEST) * face.area / 2))
    load = f"{floor.load * 1e3:g} kN/m²"
    note = Text(
        f"Not in the model. The finish and this use's seismic live load make the floor load of {load}. Type both.",
        f"モデルにありません。仕上げ荷重と地震用積載荷重の合計を床荷重 {load} としました。実況に合わせてください。",
    )
    return {
        "slab": slab or Marked(SLAB, CHECK),
        "finish": Marked(round(min(finish, _HEAVIEST) * 1e3, 6), note),
        "use": Marked(use, note),
        "estimated": Marked(True, _ESTIMATE),
    }


def _structure(draft: Draft, storey: str, columns: list[Upright]) -> Any:
    kinds = Counter(column.member.get("kind_structure", "RC").upper() for column in columns)
    if not kinds["SRC"]:
        walled = not kinds and any(row["storey"] == storey for row in draft.rows("walls"))
        return Construction.RC if kinds or walled else MISSING
    note = Text("Choose RC, open-web or full-web SRC.", "RC、SRC 非充腹、SRC 充腹のいずれかを確認してください。")
    if kinds["RC"]:
        return Marked(Construction.RC, note)
    sections = [row for row in draft.rows("column_sections") if row["storey"] == storey]
    solid = all(any(row.get(f"steel_{way}", MISSING).value for way in "xy") for row in sections)
    return Construction.SRC_FULL if solid else Marked(None, note)
