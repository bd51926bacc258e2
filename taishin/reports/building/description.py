"""The building, its materials and weights, and the indices that do not come from strength: Iso, SD and T."""

from collections.abc import Iterator

from diagnosis.building.building import Building
from diagnosis.building.surveys import ShapeItem
from diagnosis.results import Diagnosis
from diagnosis.standards.rc2001.ageing import FINDINGS
from taishin.reports.building import drawings, loads
from taishin.reports.building.names import cut, direction_title, of_case, place, row_name, storey_list, storey_range
from taishin.reports.content import (
    Block,
    Cell,
    Column,
    Facts,
    Paragraph,
    Section,
    Table,
    Value,
    Working,
    symbol,
)
from taishin.reports.numbers import COUNT, INDEX3, LIMIT, PLAIN, PLAIN3, STRESS
from taishin.reports.wording import Words


def building_chapter(diagnosis: Diagnosis, w: Words) -> Section:
    w, building, structure = w.within("description"), diagnosis.building, diagnosis.structure
    return Section(
        w("building"),
        [
            Section(w("weights"), list(loads.weight_tables(structure, diagnosis, w))),
            Section(w("drawings.plans"), list(drawings.plans(structure, diagnosis, w))),
            Section(w("drawings.elevations"), list(drawings.elevations(structure, w))),
            Section(w("loads.title"), list(loads.take_offs(structure, w))),
            Section(w("materials"), [*_concrete(diagnosis, w), *(cut(w, t, 30) for t in section_tables(building, w))]),
        ],
    )


def indices_chapter(diagnosis: Diagnosis, w: Words, case: str = "") -> Section:
    w, settings = w.within("description"), diagnosis.building.settings
    row = diagnosis.weakest
    facts = [
        (w("basis"), w(diagnosis.basis)),
        (w("verdict.method"), w("verdict.level", n=diagnosis.level)),
        (w("storey_factor"), "1/Ai" if settings.storey_factor == "Ai" else "(n+1)/(n+i)"),
        (w("seismic_axial"), w(f"axial.{settings.seismic_axial}")),
        (w("soil"), str(settings.soil)),
        (
            "Iso",
            LIMIT(row.Iso) if settings.Iso is None or diagnosis.level == 1 else w("typed_value", value=LIMIT(row.Iso)),
        ),
    ]
    policy: list[Block] = [Facts(facts, 1), Paragraph(w.sentences([w("details.units"), w("details.limits")]), "note")]
    if {"Iso", "CTU_SD_min"} & {step.target for step in row.calc.uses}:
        policy.append(
            Working(
                w("names.titled", title=w("demand"), part=storey_list(w, diagnosis.building, [row.storey])),
                row.calc,
                ("Iso", "CTU_SD_min"),
            )
        )
    return Section(
        w("indices"),
        [
            Section(w("policy"), policy),
            Section(w("shape"), list(shape_blocks(diagnosis, w, case))),
            Section(w("ageing"), list(_ageing(diagnosis, w))),
        ],
    )


def _concrete(diagnosis: Diagnosis, w: Words) -> Iterator[Block]:
    tested = [concrete for concrete in diagnosis.concrete if concrete.calc]
    if not tested:
        yield from [Paragraph(w("findings.no_cores"))] if diagnosis.concrete else []
        return
    columns = [Column(w("storey")), Column(w("design_strength"), STRESS), Column(w("cores"), COUNT)]
    columns += [Column(w(key), STRESS) for key in ("core_mean", "core_sd", "adopted")]
    rows = [
        [
            c.storey,
            c.design,
            c.cores,
            *(c.calc.values.get(n) if c.calc else None for n in ("core_mean", "core_sd")),
            c.Fc,
        ]
        for c in reversed(diagnosis.concrete)
    ]
    yield Table(w("concrete"), columns, rows)
    weakest = min(tested, key=lambda concrete: concrete.Fc)
    if weakest.calc:
        yield Working(w("concrete_working", storey=weakest.storey), weakest.calc)


def section_tables(building: Building, w: Words) -> Iterator[Table]:
    """Each distinct column, beam and wall section, with the storeys that have it."""
    w = w.within("description")
    found: dict[str, dict[tuple[str, ...], list[str]]] = {"columns": {}, "beams": {}, "walls": {}}
    for storey, s in dict.fromkeys((c.storey, s) for c in building.columns for s in c.ends):
        size = f"φ{s.Dx:g}" if s.circular else f"{s.Dx:g}×{s.Dy:g}"
        steel = " / ".join(dict.fromkeys(steel.name for steel in (s.steel_x, s.steel_y) if steel))
        hoops = f"{s.hoop_x} ({s.middle[0]})" if s.middle else str(s.hoop_x)
        row: tuple[str, ...] = (s.name, size, str(s.bars), hoops, f"{s.bars.fy:g} / {s.hoop_x.fy:g}", steel)
        found["columns"].setdefault(row, []).append(storey)
    for storey, b in dict.fromkeys((beam.bay.storey, end) for beam in building.beams for end in beam.ends):
        bars, strengths = f"{b.top} / {b.bottom}", f"{b.top.fy:g} / {b.stirrup.fy:g}"
        row = (b.name, f"{b.b:g}×{b.D:g}", bars, str(b.stirrup), strengths, b.steel.name if b.steel else "")
        found["beams"].setdefault(row, []).append(storey)
    for wall in building.walls:
        down, along = wall.vertical, wall.horizontal
        row = (f"{wall.thickness:g}", f"{down.legs}-{down}", f"{along.legs}-{along}", f"{down.fy:g} / {along.fy:g}")
        found["walls"].setdefault(row, []).append(wall.bay.storey)
    headers = {
        "columns": (("mark", 0.8), ("column_size", 1.1), ("bars", 1.5), ("hoops", 1.1), ("fy", 1.1), ("steel", 2.4)),
        "beams": (
            ("mark", 0.8),
            ("beam_size", 1.1),
            ("beam_bars", 1.9),
            ("stirrups", 1.1),
            ("fy", 1.1),
            ("steel", 2.0),
        ),
        "walls": (("thickness", 1.0), ("vertical", 1.3), ("horizontal", 1.3), ("fy", 1.3)),
    }
    for kind, sections in found.items():
        used = [i for i in range(len(headers[kind])) if any(row[i] for row in sections)]
        columns = [Column(w(headers[kind][i][0]), width=headers[kind][i][1]) for i in used]
        rows = [[_storeys(building, storeys, w), *(row[i] for i in used)] for row, storeys in sections.items()]
        if rows:
            yield Table(w(kind), [Column(w("storey"), width=1.3), *columns], rows)


def _storeys(building: Building, storeys: list[str], w: Words) -> str:
    named = [name for name in storeys if building.index[name] >= 0]
    parts = [storey_range(w, building, named)] if named else []
    return w.list([w("foundation")] * (len(named) < len(storeys)) + parts)


def shape_blocks(diagnosis: Diagnosis, w: Words, case: str = "") -> Iterator[Block]:
    w = w.within("description")
    rows = [row for row in diagnosis.storeys if not row.shape.typed]
    if not rows:
        yield Paragraph(w("shape_typed"))
        return
    yield shape_table(diagnosis, w, case)
    row = min(rows, key=lambda row: round(row.SD, 9))
    where = place(w, row_name(diagnosis, row), row.direction)
    columns = [Column(w("item"), width=2.4, prose=True), Column(w("measured"), PLAIN3), Column(symbol("G_i"), PLAIN)]
    columns += [Column(symbol("R_i"), PLAIN), Column(symbol("q_i"), PLAIN3), Column(w("origin"), width=1.4)]
    calc = row.shape.calc
    ranges = {name.partition("__")[2]: calc[name] for name, of in calc.symbols().items() if of.printed == "R_i"}
    grades: list[list[Value]] = [
        [f"{item}  {w(f'shape_item.{item}')}", g.ratio, g.grade, ranges.get(item), g.q, w(f"basis_of.{g.basis}")]
        for g in row.shape.grades
        for item in [g.item.value]
    ]
    yield Table(of_case(w, case, w("grades", place=where)), columns, grades, w("grades_note"))
    # The table has each item's q, so the working keeps to what is measured.
    results, conclusion = ("l_e", "n_k", "Re", "Fes", "SD"), w("shape_result", SD=INDEX3(row.SD))
    yield Working(of_case(w, case, w("shape_working", place=where)), row.shape.calc, results, conclusion=conclusion)


def shape_table(diagnosis: Diagnosis, w: Words, case: str) -> Table:
    w = w.within("description")
    columns = [Column(w("storey"), width=0.8)]
    lines: dict[str, list[Value | Cell]] = {row_name(diagnosis, row): [] for row in reversed(diagnosis.parts)}
    rows = {(row_name(diagnosis, row), row.direction): row for row in diagnosis.parts}
    for direction in diagnosis.directions:
        group = direction_title(w, direction)
        headers = (w("eccentricity"), w("stiffness"), w("law_eccentricity"), symbol("F_es"))
        columns += [Column(header, PLAIN3, group=group) for header in headers]
        columns.append(Column(symbol("S_D"), INDEX3, group=group))
        for name, line in lines.items():
            row = rows.get((name, direction))
            if row is None:
                line += [None] * 5
                continue
            shape = row.shape
            stiffness = next((g.ratio for g in shape.grades if g.item is ShapeItem.STIFFNESS), None)
            line += [
                shape.eccentricity,
                stiffness,
                shape.Re,
                shape.Fes,
                Cell(row.SD, style="marked" if shape.typed else ""),
            ]
    return Table(
        of_case(w, case, w("shape")), columns, [[name, *line] for name, line in lines.items()], w("shape_note")
    )


def _ageing(diagnosis: Diagnosis, w: Words) -> Iterator[Block]:
    building, ageing = diagnosis.building, diagnosis.ageing
    typed = [storey.name for storey in building.storeys if storey.T is not None]
    if typed:
        yield Paragraph(w("ageing_typed", storeys=storey_list(w, building, typed)))
    if len(typed) == len(building.storeys):
        return
    yield Paragraph(w(f"ageing_by.{ageing.basis}", T=INDEX3(ageing.T)))
    if ageing.basis == "findings":
        rows: list[list[Value]] = [[w(f"finding.{f.value}"), FINDINGS[f]] for f in ageing.findings]
        yield Table(w("findings_table"), [Column(w("item"), width=3, prose=True), Column("T", PLAIN)], rows)
    if ageing.storeys:
        columns = [Column(w("storey")), Column(w("cracking"), PLAIN3, 1.6), Column(w("decay"), PLAIN3, 1.6)]
        rows = [[name, calc["p1"], calc["p2"], calc["T"]] for name, calc in reversed(ageing.storeys)]
        yield Table(w("damage_table"), [*columns, Column("T", PLAIN3)], rows, w("damage_note"))
