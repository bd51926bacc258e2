"""The schedule of quantities, the dwellings entered, and the forces added to the footings."""

from collections.abc import Iterator, Sequence
from typing import Any

from retrofit.cases import Case, Plan
from retrofit.footings import footing_forces
from retrofit.quantities import Quantity, quantities, storey_of, total
from taishin.reports.building import measures
from taishin.reports.building.names import case_name, cut
from taishin.reports.content import Block, Column, Paragraph, Section, Sheet, Table
from taishin.reports.numbers import COUNT, KN, PLAIN, Number
from taishin.reports.wording import Words
from taishin.study import Study

#: Each amount's key in the JSON, and its format.
_AMOUNTS = {
    "pieces": ("pieces", COUNT),
    "steel": ("steel_t", Number(2, "t", 9806.65)),
    "anchors": ("anchors", COUNT),
    "studs": ("studs", COUNT),
    "concrete": ("concrete_m3", Number(1, "m³", 1e9)),
    "sheet": ("sheet_m2", Number(1, "m²", 1e6)),
    "slit": ("slit_m", Number(1, "m", 1e3)),
    "cost": ("cost", PLAIN),
}
_WORKS = {
    "InfillWall": "infill_wall", "WingWall": "wing_wall", "Closure": "closed_opening", "Thickening": "thickened_wall",
    "Jacket": "jacket", "Slit": "slit",
}  # fmt: skip


def quantity_table(plan: Plan, case: Case, w: Words) -> Table:
    w, found = w.within("measures"), quantities(case, plan.existing.structure)
    whole = total(found)
    shown = [key for key in _AMOUNTS if getattr(whole, key)]
    columns = [Column(w("storey"), width=0.6), Column(w("retrofit.kind"), width=2.8, prose=True)]
    columns += [Column(w(f"amount.{key}"), _AMOUNTS[key][1]) for key in shown]

    def amounts(row: Quantity) -> measures.Row:
        return [getattr(row, key) for key in shown]

    rows: list[measures.Row] = []
    for row in found:
        names = [measures.kind_name(w, row.kind, row.name), *[row.name] * bool(row.name and row.kind != "Jacket")]
        rows.append([row.storey, w.list(names), *amounts(row)])
    rows += [[w("retrofit.total"), "", *amounts(whole)]] if found else []
    notes = [w("quantities_note")]
    notes += [w("no_joint")] * any(row.anchors is None for row in found)
    notes += [w("unit_cost")] * bool(case.panels)
    notes += [w("no_cost")] * any(measure.cost is None for measure in case.measures)
    caption = w("quantities_of", case=case_name(w, case.name))
    return Table(caption, columns, rows, w.sentences(notes), marked=frozenset({len(found)}))


def footing_table(plan: Plan, case: Case, w: Words) -> Table:
    w = w.within("measures")
    columns = [Column(w("retrofit.place"), width=2), Column(w("footing")), Column(w("direction"), width=0.6)]
    columns += [Column(w(key), KN, group=w("long_term")) for key in ("after", "added")]
    columns += [Column(w(key), KN, group=w("seismic")) for key in ("push", "pull", "shear")]
    rows: list[measures.Row] = [
        [f.name, w("new" if f.new else "old"), f.direction.value, f.long_term, f.added, f.push, f.pull, f.shear or None]
        for f in footing_forces(case, plan.cases[0].level2)
    ]
    return Table(w("footings_of", case=case_name(w, case.name)), columns, rows, w("footings_note"))


def _dwellings(case: Case, w: Words) -> Paragraph:
    w, names = w.within("measures"), sorted(case.dwellings)
    if not any(terms.dwelling for terms in case.building.retrofit.bays):
        return Paragraph(w("no_dwellings"))
    return Paragraph(w("dwellings", n=len(names), names=w.list(names)) if names else w("none_entered"))


def _scheduled(study: Study) -> Case | None:
    after = study.foremost
    return after.case if after and (after.case.panels or after.case.works) else None


def section(study: Study, w: Words) -> Section:
    """Of the recommended plan, or else of the nearest miss."""
    blocks: list[Block] = []
    if study.plan and (case := _scheduled(study)):
        if study.recommended is not study.foremost:
            blocks.append(Paragraph(w("measures.not_recommended"), "warning"))
        blocks += [quantity_table(study.plan, case, w), _dwellings(case, w)]
        blocks += [cut(w, table)] if (table := footing_table(study.plan, case, w)).rows else []
    return Section(w("measures.schedule"), blocks)


def sheets(study: Study, cases: Sequence[Case], w: Words) -> Iterator[Sheet]:
    w, tables = w.within("measures"), {"outside": measures.outside_table(cases, w)}
    if study.plan and (case := _scheduled(study)):
        warning = [Paragraph(w("not_recommended"), "warning")] * (study.recommended is not study.foremost)
        yield Sheet(w("sheet.quantities"), [*warning, quantity_table(study.plan, case, w), _dwellings(case, w)])
        tables["footings"] = footing_table(study.plan, case, w)
    if study.verification:
        tables["restrained"] = measures.restrained_table(study.verification.analyses, w)
    yield from (Sheet(w(f"sheet.{name}"), [table], frozen=3) for name, table in tables.items() if table.rows)


def case_data(plan: Plan, case: Case) -> dict[str, Any]:
    def amounts(row: Quantity) -> dict[str, Any]:
        values = ((name, number.size, getattr(row, key)) for key, (name, number) in _AMOUNTS.items())
        return {name: value if value is None or size == 1 else value / size for name, size, value in values}

    found = quantities(case, plan.existing.structure)
    works = (
        {"storey": storey_of(m), "place": measures.place_of(m), "kind": _WORKS[type(m).__name__]}
        | {"option": m.option or None, "cost": m.cost}
        for m in case.measures
    )
    footings = (
        {"name": f.name, "new": f.new, "direction": f.direction}
        | {f"{key}_kN": getattr(f, key) / 1e3 for key in ("long_term", "added", "push", "pull", "shear")}
        for f in footing_forces(case, plan.cases[0].level2)
    )
    return {
        "works": list(works),
        "dwellings": sorted(case.dwellings),
        "quantities": [
            {"storey": row.storey, "kind": _WORKS.get(row.kind, row.kind), "name": row.name or None} | amounts(row)
            for row in found
        ],
        "footings": list(footings),
    }
