"""From an ST-Bridge file to the tables of a draft workbook."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from diagnosis.building.grid import Construction
from messages.text import Text
from taishin.filenames import legible
from taishin.stbridge import weights
from taishin.stbridge.document import Document, label
from taishin.stbridge.draft import Draft
from taishin.stbridge.frames import add_columns, add_girders
from taishin.stbridge.geometry import Storey
from taishin.stbridge.sections import MISSING, concrete
from taishin.stbridge.walls import add_walls
from taishin.workbook.names import shown
from taishin.workbook.tables import Marked

#: Finishes and the seismic live load, in N/mm2: 3 kN/m2.
FLOOR_LOAD = 0.003
_READ = ("StbColumn", "StbGirder", "StbWall", "StbOpen")
_WEIGHED = ("StbPost", "StbBeam", "StbSlab", "StbParapet")
_CHECK = Text("Not in the model. Check it.", "モデルにありません。確認してください。")
_T = Text(
    "Type T, or leave it blank and fill in age_survey or damage_survey.",
    "経年指標を入力するか、空欄のまま「経年調査」「劣化調査」に入力してください。",
)
_STILL_TO_SUPPLY = Text(
    "Core strengths (cores), the surveys for SD and T (shape_survey, age_survey, damage_survey), and column axial "
    "forces (N in columns) if the tributary estimate is not good enough.",
    "コア強度（コア）、SD と T の調査（形状調査、経年調査、劣化調査）、負担面積によらない場合の柱の長期軸力（柱）。",
)


@dataclass(frozen=True)
class Imported:
    version: str
    #: Rows by sheet; marked cells are ``Marked``.
    tables: dict[str, Any]
    #: Each reason with the model's elements that it applies to.
    skipped: dict[Text, list[str]]
    assumed: dict[Text, list[str]]

    def count(self, sheet: str) -> int:
        return len(self.tables.get(sheet, ()))

    def marks(self) -> tuple[int, int]:
        """The cells to fill in, and those to check."""
        rows = [row for table in self.tables.values() for row in (table if isinstance(table, list) else [table])]
        blank = Counter(cell.value is None for row in rows for cell in row.values() if isinstance(cell, Marked))
        return blank[True], blank[False]

    def with_log(self, lang: str) -> dict[str, Any]:
        """The tables, with a sheet that lists what was skipped and assumed."""
        log: list[list[Any]] = [[Text("what", "区分"), Text("element", "要素"), Text("why", "内容")]]
        log.append([Text("to supply", "要入力"), "", _STILL_TO_SUPPLY])
        for what, entries in ((Text("assumed", "仮定"), self.assumed), (Text("skipped", "未取込"), self.skipped)):
            log += [[what, element, why] for why, elements in entries.items() for element in elements]
        return self.tables | {Text("import_log", "取込記録").to(lang): log}


def import_model(path: Path, floor_load: float = FLOOR_LOAD) -> Imported:
    """``floor_load``, in N/mm2, is added to the structure's own weight. Raises InputError."""
    document = Document(path)
    draft = Draft(document)
    columns = add_columns(draft)
    strengths = {s.name: _strength(draft, s, columns.get(s.name, [])) for s in draft.geometry.storeys}
    add_girders(draft)
    add_walls(draft, strengths)
    if not draft.rows["columns"] and not draft.rows["walls"]:
        raise _nothing_to_import(document)
    _log_the_rest(draft)
    name = legible(path.stem if draft.common is None else draft.common.get("project_name", path.stem))
    tables: dict[str, Any] = {
        "building": {"name": shown(name)} | dict.fromkeys("ZGU", Marked(1.0, _CHECK)) | {"soil": Marked(2, _CHECK)},
        "storeys": _storeys(draft, columns, strengths, floor_load),
        "axes": [
            {"direction": direction, "name": name, "position": position}
            for direction, line in zip("XY", draft.geometry.axes, strict=True)
            for position, name in line
        ],
    }
    order = {draft.geometry.under(level): level for level in range(len(draft.geometry.levels))}
    tables |= {sheet: sorted(rows, key=lambda row: order[row["storey"]]) for sheet, rows in draft.rows.items() if rows}
    return Imported(document.version, tables, dict(draft.skipped), dict(draft.assumed))


def _strength(draft: Draft, storey: Storey, columns: list[tuple[Element, Element]]) -> float | None:
    """The least of the storey's columns. Each has the member's, the section's, the level's or the model's."""
    stated = list(filter(None, map(concrete, storey.levels)))
    default = min(stated) if stated else concrete(draft.common)
    found = {concrete(*pair) or default for pair in columns} or {default}
    if len(found) > 1:
        draft.assume(
            storey.levels[0], "its columns' concrete differs; the weakest is taken", "柱の Fc の最小値を採用した"
        )
    return None if None in found else min(filter(None, found))


def _storeys(
    draft: Draft,
    columns: dict[str, list[tuple[Element, Element]]],
    strengths: dict[str, float | None],
    floor_load: float,
) -> list[dict[str, Any]]:
    load = f"{floor_load * 1e3:g} kN/m²"
    estimate = Text(
        f"An estimate: the modelled concrete at 24 kN/m³, and {load} of floor. Replace it with the calculated weight, "
        "then clear 'estimated'.",
        f"概算値です（躯体 24 kN/m³ ＋ 床荷重 {load}）。計算した重量に置き換え、「重量は概算」を消してください。",
    )
    rows = []
    for storey, (weight, area) in zip(draft.geometry.storeys, weights.estimate(draft, floor_load), strict=True):
        levels = " - ".join(shown(level.get("name", "?")) for level in storey.levels)
        rows.append(
            {
                "storey": storey.name if storey.name.isdigit() else Marked(storey.name, _CHECK),
                "height": round(storey.top - storey.bottom, 1),
                "weight": Marked(round(weight / 1e3), estimate) if weight >= 1e3 else MISSING,
                "structure": _structure(draft, storey, [column for column, _ in columns.get(storey.name, [])]),
                "Fc": strengths[storey.name] or MISSING,
                "T": Marked(None, _T),
                "floor_area": round(area / 1e6, 1) if area >= 1e6 and weight >= 1e3 else None,
                "estimated": True,
                "note": levels,
            }
        )
    return rows


def _structure(draft: Draft, storey: Storey, columns: list[Element]) -> Any:
    kinds = Counter(column.get("kind_structure", "RC") for column in columns)
    if not kinds["SRC"]:
        return Construction.RC if kinds else MISSING
    note = Text("Choose RC, open-web or full-web SRC.", "RC、SRC 非充腹、SRC 充腹のいずれかを確認してください。")
    if kinds["RC"]:
        return Marked(Construction.RC, note)
    sections = [row for row in draft.rows["column_sections"] if row["storey"] == storey.name]
    solid = all(any(row.get(f"steel_{way}", MISSING).value for way in "xy") for row in sections)
    return Construction.SRC_FULL if solid else Marked(None, note)


def _log_the_rest(draft: Draft) -> None:
    root = draft.document.root
    for member in root.iterfind(".//StbMembers/*/*"):
        if member.tag in _WEIGHED:
            draft.skip(member, "a secondary member, counted in the weight only", "二次部材（重量にのみ算入）")
        elif member.tag not in _READ:
            draft.skip(member, "a kind of member that is not imported", "取り込まない種類の部材")
    for slab in root.iter("StbSlab"):
        for opening in (*slab.iter("StbOpen"), *slab.iter("StbOpenId")):
            draft.skip(opening, "an opening in a slab", "スラブの開口")
    for part in (*root.iter("StbArcAxes"), *root.iter("StbRadialAxes"), *root.iter("StbCalData")):
        draft.skip(part, "this part of the file is not read", "この部分は読み込まない")
    if draft.geometry.added:
        draft.assumed[
            Text("an axis was added for members off the grid", "通り芯上にない部材のために通りを追加した")
        ] = draft.geometry.added
    if draft.geometry.angle:
        angle = f"{draft.geometry.angle:g}°"
        draft.assumed[Text(f"X and Y follow the grid, at {angle}", f"X・Y は通り芯の向き（{angle}）とした")] = [
            label(root)
        ]


def _nothing_to_import(document: Document) -> Exception:
    found = []
    for tag in ("StbColumn", "StbGirder", "StbWall"):
        kinds = Counter(shown(member.get("kind_structure", "RC")) for member in document.root.iter(tag))
        found.append(", ".join(f"{count} {kind}" for kind, count in kinds.items()) or "0")
    return document.error(
        None,
        f"the model has no RC or SRC column or wall to import (columns: {found[0]}; girders: {found[1]}; "
        f"walls: {found[2]}). "
        "A steel frame (S) is typed on the steel sheets: see taishin new FILE --example steel-frame.",
        f"取り込める RC・SRC の柱や壁がありません（柱 {found[0]}、大梁 {found[1]}、壁 {found[2]}）。"
        "鉄骨造（S）は鉄骨のシートに入力します。taishin new FILE --example steel-frame を参照してください。",
    )
