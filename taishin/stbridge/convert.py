"""From an ST-Bridge file to the tables of a draft workbook."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from diagnosis.messages.text import Text
from taishin.filenames import legible
from taishin.stbridge.audit import audit
from taishin.stbridge.burdens import add_loads, weigh_parapets
from taishin.stbridge.columns import add_clear_heights, add_columns, read_uprights
from taishin.stbridge.document import Document, label
from taishin.stbridge.draft import Draft
from taishin.stbridge.floors import SLAB, Floor, read_slabs, usual_thickness
from taishin.stbridge.girders import Beam, Girders, read_beams
from taishin.stbridge.materials import concrete
from taishin.stbridge.panels import read_panels
from taishin.stbridge.plan import Plan, Stack
from taishin.stbridge.sections import Cells
from taishin.stbridge.storeys import CHECK, storey_row, strengths_of
from taishin.stbridge.walls import add_walls
from taishin.workbook.names import shown
from taishin.workbook.tables import Marked

#: Finishes and the seismic live load, in N/mm2: 3 kN/m2.
FLOOR_LOAD = 0.003
_SHEETS = (
    "column_sections", "columns", "beam_sections", "beams", "walls", "openings", "spandrels", "slabs", "cantilevers",
    "point_loads", "line_loads",
)  # fmt: skip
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
    geometry, log = draft.geometry, draft.log
    audit(draft)
    storeys = _place_members(draft, floor_load)
    if geometry.angle:
        angle = f"{geometry.angle:g}°"
        log.note(label(document.root), f"X and Y follow the grid, at {angle}", f"X・Y は通り芯の向き（{angle}）とした")
    if document.guessed:
        en = "its text is not UTF-8 and was read as Shift_JIS; check the names"
        log.note(label(document.root), en, "UTF-8 でないため Shift_JIS として読んだ。名称を確認すること")
    name = legible(path.stem if draft.common is None else draft.common.get("project_name", path.stem))
    tables: dict[str, Any] = {
        "building": {"name": shown(name)} | dict.fromkeys("ZGU", Marked(1.0, CHECK)) | {"soil": Marked(2, CHECK)},
        "storeys": storeys,
        "axes": [
            {"direction": way, "name": axis.name, "position": axis.position, "angle": round(axis.angle, 6) or None}
            for way, line in zip("XY", draft.grid.axes, strict=True)
            for axis in sorted(line, key=lambda axis: axis.position)
        ],
    }
    order = {geometry.under(level): level for level in range(len(geometry.levels))}
    for sheet in _SHEETS:
        if rows := draft.rows(sheet):
            tables[sheet] = sorted(rows, key=lambda row: order[row["storey"]])
    skipped, assumed = ({why: list(names) for why, names in each.items()} for each in (log.skipped, log.assumed))
    return Imported(document.version, tables, skipped, assumed)


def _place_members(draft: Draft, floor_load: float) -> list[Cells]:
    """Each kind of member is placed against those before it. Returns the rows of the storeys."""
    plan = Plan(draft.grid, read_uprights(draft))
    beams, panels, slabs = read_beams(draft, plan), read_panels(draft, plan), read_slabs(draft)
    girders = [beam for beam in beams if beam.member.tag == "StbGirder"]
    plan.settle([*(girder.spots for girder in girders), *(panel.spots for panel in panels)])
    columns = add_columns(draft, plan, _tops(girders))
    indices = range(len(draft.geometry.storeys))
    strengths = [strengths_of(draft, index, columns[index]) for index in indices]
    thicknesses = list(map(usual_thickness, slabs))
    Girders(draft, plan, [thickness or SLAB for thickness in thicknesses]).add(beams)
    _compare_concrete(draft, girders, strengths)
    add_walls(draft, plan, panels, strengths)
    if not any(columns.values()) and not draft.rows("walls"):
        raise _nothing_to_import(draft.document)
    add_clear_heights(draft)
    weigh_parapets(draft)
    floors = {index + 1: Floor(draft, plan, index + 1, floor_load) for index in indices}
    for level, floor in floors.items():
        floor.add(slabs[level])
    rows = [storey_row(draft, floors[i + 1], columns[i], strengths[i][0], thicknesses[i + 1]) for i in indices]
    add_loads(draft, plan, floors)
    return rows


def _tops(girders: list[Beam]) -> dict[Stack, list[float]]:
    found = defaultdict(list)
    for girder in girders:
        for spot, top in zip(girder.spots, girder.tops, strict=True):
            if isinstance(spot, Stack):
                found[spot].append(top)
    return found


def _compare_concrete(draft: Draft, girders: list[Beam], strengths: list[tuple[float | None, float | None]]) -> None:
    """The workbook gives a girder its storey's concrete."""
    for girder in girders:
        Fc, default = strengths[max(draft.geometry.nearest_level(girder.tops[0]) - 1, 0)]
        own = concrete(girder.member, girder.section) or default
        if own and Fc and own < Fc:
            en = f"its concrete, Fc {own:g}, is weaker than the columns' {Fc:g}, which level 3 takes for it"
            ja = f"Fc {own:g} は柱の {Fc:g} より低いが、第 3 次診断では柱の値を用いる"
            draft.log.assume(girder.member, en, ja)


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
