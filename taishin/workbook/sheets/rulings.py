"""The engineer's rulings: overridden member quantities, prime elements, accepted reasons and constants."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from diagnosis.building.surveys import Acceptance, ConstantOverride, Override, PrimeRuling
from diagnosis.messages.text import Text
from diagnosis.reasons import REVIEW_CODES
from diagnosis.rules.symbols import shown_unit
from diagnosis.standards.catalogue import member_quantities
from diagnosis.standards.constants import CONSTANTS
from diagnosis.structure.structure import walls_of
from taishin.workbook.cells.kinds import Choice, Directions, Flag, Later, Name
from taishin.workbook.cells.numbers import Number
from taishin.workbook.fields import REASON, STOREY
from taishin.workbook.names import fold, suggestion
from taishin.workbook.reading import Reading
from taishin.workbook.rows import Row
from taishin.workbook.schema import UNIT, Field, Sheet
from taishin.workbook.sheets.surveys import one_direction

ORDER = 70
_VALUE = Later(Text("a number", "数値"))

# fmt: off
_MEMBER = (
    replace(STOREY, sample="1"),
    Field("member", "部材", Name(), "X1/Y1 is a column, Y1/X1-X2 a wall, and G:Y1/X1-X2 the girder above.",
          "柱は X1/Y1、壁は Y1/X1-X2、その階の上の梁は G:Y1/X1-X2 のように書きます。", required=True, sample="X1/Y1"),
    Field("direction", "方向", Directions(), "The loading. Blank: both.", "加力方向。空欄は両方向。", sample="X"),
)
OVERRIDES = Sheet(
    "overrides", "直接入力", "Replaces one derived quantity of a member. The report lists each.",
    "部材の計算値を置き換えます。置き換えた値は報告書に一覧されます。", aliases="上書き",
    fields=(
        *_MEMBER,
        Field("quantity", "記号", Name(), "A symbol of the member's calculation, such as h0, Qsu or F. Case matters.",
              "部材の計算に現れる記号（h0、Qsu、F など）。大文字と小文字を区別します。", required=True, sample="Qsu",
              aliases="項目"),
        Field("value", "値", _VALUE, "In kN, kN·m, mm or N/mm² unless a unit is typed.",
              "単位を書かなければ kN、kN·m、mm、N/mm²。", required=True, sample=420),
        UNIT, REASON,
    ),
)
PRIME = Sheet(
    "prime_elements", "第2種構造要素", "Rulings on second-class prime elements, which replace the program's judgement.",
    "第 2 種構造要素の判定。プログラムの判定に優先します。", aliases="第二種構造要素",
    fields=(
        *_MEMBER,
        Field("prime", "該当", Flag(), "Whether its failure would bring the floor down.",
              "第 2 種構造要素に該当するか。",
              required=True, sample="no", aliases="第2種構造要素"),
        replace(REASON, required=True,
                sample=Text("The wall at right angles carries its load.", "直交壁が軸力を支持できる。")),
    ),
)
ACCEPTED = Sheet(
    "accepted", "要検討事項の判断",
    "The engineer's judgement on reasons for review. Each is printed beside its reason.",
    "「要検討」の理由に対する診断者の判断。理由とともに報告書に記載されます。", aliases="acceptances|要検討",
    later=True,
    fields=(
        Field("code", "項目", Choice({code: name.ja for code, name in REVIEW_CODES.items()}),
              "The reason's code, as the report and the JSON give it.", "報告書に示される要検討の項目。", required=True,
              sample="stacked_openings"),
        replace(STOREY, required=False, sample=None, note_en="Blank: all.", note_ja="空欄はすべて。"),
        replace(_MEMBER[2], sample=None),
        replace(_MEMBER[1], required=False, sample=None, note_en="As the reason names it. Blank: all.",
                note_ja="理由に示される部材名。空欄はすべて。"),
        Field("case", "ケース", Name(), "A case such as existing or dispersed. Blank: all.",
              "existing、dispersed などのケース名。空欄はすべて。"),
        replace(REASON, required=True, note_en="Why it is acceptable.", note_ja="支障がないと判断した根拠。",
                sample=Text("The beams were checked apart.", "境界梁は別途検討し、支障がない。")),
    ),
)
CONSTANT = Sheet(
    "constants", "定数", "Replaces constants of medium or low confidence. The report lists each.",
    "確度が高くない定数や既定値を置き換えます。置き換えた値は報告書に一覧されます。",
    (
        Field("name", "名称", Choice({name: name for name in CONSTANTS}), "The constant's name.", "定数の名前。",
              required=True, sample="k_hook", aliases="constant|定数|記号"),
        Field("value", "値", _VALUE, "Within the constant's range.", "定数ごとの範囲内の値。", required=True,
              sample=0.6),
        UNIT, REASON,
    ),
)
# fmt: on
SHEETS = (OVERRIDES, PRIME, ACCEPTED, CONSTANT)


def read(reading: Reading) -> dict[str, Any]:
    reading.add({"constants": _constants(reading)})
    members = _Members(reading)
    overrides, rulings = [], []
    for row in reading.rows(OVERRIDES):
        quantity, value = _quantity(row)
        direction = one_direction(row["direction"])
        for storey, member in members.named(row):
            if members.claim(row, ("overrides", storey, member, quantity), f"{storey}:{member} {quantity}"):
                overrides.append(Override(storey, member, quantity, value, row["reason"], direction, row.origin))
    for row in reading.rows(PRIME):
        direction = one_direction(row["direction"])
        for storey, member in members.named(row):
            if members.claim(row, ("prime", storey, member), f"{storey}:{member}"):
                rulings.append(PrimeRuling(storey, member, row["prime"], row["reason"], direction, row.origin))
    index = reading.building.index
    overrides.sort(key=lambda o: (index[o.storey], o.member, o.quantity, o.direction or ""))
    rulings.sort(key=lambda r: (index[r.storey], r.member, r.direction or ""))
    return {"overrides": tuple(overrides), "prime_rulings": tuple(rulings), "acceptances": _acceptances(reading)}


def _acceptances(reading: Reading) -> tuple[Acceptance, ...]:
    found = [
        Acceptance(
            row["code"], row["reason"], storey, one_direction(row["direction"]), row["member"], row["case"], row.origin
        )
        for row in reading.rows(ACCEPTED)
        for storey in row["storey"] or (None,)
    ]
    return tuple(sorted(found, key=lambda a: (a.code, a.storey or "~", a.direction or "~", a.member or "~", a.words)))


def _number(row: Row, unit: str, low: float = -1e15, high: float = 1e15) -> Any:
    """The row's value in a symbol's run-time unit, which for ``%`` is percent. ``low`` and ``high`` are in it too."""
    label, size = shown_unit(unit)
    bounds = (low / size if low > -1e15 else low), (high / size if high < 1e15 else high)
    value = row.parse("value", Flag() if unit == "flag" else Number(label, *bounds), row["unit"])
    return None if value is None else float(f"{value * 100:.15g}") if unit == "%" else float(value)


def _quantity(row: Row) -> tuple[str, Any]:
    symbols = member_quantities()
    name, mark, tag = row["quantity"].partition("__")
    if name not in symbols:
        alike = [known for known in symbols if fold(known) == fold(name)]
        if len(alike) != 1:
            hint = suggestion(name, symbols)
            row.error("quantity", f"there is no quantity '{name}'.{hint.en}", f"記号「{name}」はありません。{hint.ja}")
            return name, None
        name = alike[0]
    unit = symbols[name].unit
    # Only axial forces and stresses have a sign.
    low, high = (0.8, 3.5) if name == "F" else (-1e15 if name.startswith(("N", "sigma", "eta")) else 0.0, 1e15)
    return name + mark + tag, _number(row, unit, low, high)


def _constants(reading: Reading) -> tuple[ConstantOverride, ...]:
    found = []
    for row in reading.rows(CONSTANT):
        name, constant = row["name"], CONSTANTS[row["name"]]
        value = _number(row, constant.symbol.unit, constant.low, constant.high)
        if row.ok and reading.claim(("constants", name), row, "name", name):
            found.append(ConstantOverride(name, value, row["reason"], row.origin))
    return tuple(sorted(found, key=lambda override: override.name))


class _Members:
    """The members of each storey by folded name."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self._names: dict[str, dict[str, str]] = {}

    def _index(self) -> dict[str, dict[str, str]]:
        building = self.reading.building
        names: dict[str, dict[str, str]] = {storey: {} for storey in building.index}
        for column in building.columns:
            names[column.storey] |= dict.fromkeys((fold(column.name), fold(f"{column.y}/{column.x}")), column.name)
        # A wall is known by each row that it was typed in, and by the whole that it becomes.
        walls = [each.bay for typed in (building.walls, building.partitions) for each in typed]
        walls += [run.bay for run in walls_of(building)] if building.walls else []
        for prefix, bays in (("G:", list(building.beam_over)), ("", walls)):
            for bay in bays:
                spellings = bay.name, f"{bay.frame}/{bay.end}-{bay.start}"
                names[bay.storey] |= {fold(prefix + name): prefix + bay.name for name in spellings}
        for member in building.strengths:
            names[member.storey][fold(member.name)] = member.name
        return names

    def named(self, row: Row) -> Iterator[tuple[str, str]]:
        self._names = self._names or self._index()
        typed = row["member"]
        for storey in row["storey"]:
            names = self._names[storey]
            if member := names.get(fold(typed)) or names.get(fold(typed).replace("~", "-")):
                yield storey, member
            elif self.reading.sound("axes", "columns", "beams", "walls", "strengths"):
                hint = suggestion(typed, dict.fromkeys(names.values()))
                en, ja = f"storey {storey} has no member '{typed}'.", f"{storey} 階に部材「{typed}」はありません。"
                row.error("member", en + hint.en, ja + hint.ja)

    def claim(self, row: Row, what: tuple[str, ...], label: str) -> bool:
        directions = row["direction"] or ("X", "Y")
        return row.ok and all(self.reading.claim((*what, d), row, "member", label) for d in directions)
